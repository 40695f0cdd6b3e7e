#pragma once

#include <portique/design/codes/working.hpp>
#include <portique/model/section.hpp>

namespace portique::design::steel_floors {

/// A simply supported I section, fully connected to a solid slab on its top flange. SI; loads are per length.
struct CompositeJoist {
  double L = 0, spacing = 0, h0 = 0;
  double sigma_e = 0, fc28 = 0;
  double q = 0, weighted = 0;  ///< The whole load, without and with CM66's factors.
  double wet = 0;              ///< The part of q that the bare steel carries; 0 if it is propped.
  double n = 300;              ///< The deflection is limited to L / n.
  double modular_ratio = 15, shrinkage = 4e-4;
  double connector = 0;  ///< The resistance of one; 0 if it is not known.
};

/// Elastic stresses with shrinkage, compression positive; deflection; shear flow and connectors. The limits are those
/// that a design study credits to the CTICM.
Assessment assess_composite(const CompositeJoist& joist, const model::Section& section, model::Steps* steps = nullptr);

}  // namespace portique::design::steel_floors
