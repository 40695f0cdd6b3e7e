#pragma once

#include <portique/model/steps.hpp>

// First sizes, by rules of thumb. They check nothing.
namespace portique::design::concrete {

/// All but the span may be 0, for not given.
struct BeamSizing {
  double span = 0, Mu = 0, fc28 = 0;
  double b = 0, h = 0, column_width = 0;
};

/// False if the chosen b and h are outside the limits of RPA 99/2003 for a beam of a frame.
bool size_beam(const BeamSizing& input, model::Steps& steps);

struct ColumnSizing {
  double Nu = 0, lf = 0, fc28 = 0, fe = 0;
  double steel = 0.01, lambda = 35;
};

/// The rule for centred compression, turned round to give the section.
void size_column(const ColumnSizing& input, model::Steps& steps);

}  // namespace portique::design::concrete
