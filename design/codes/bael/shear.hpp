#pragma once

#include <portique/design/codes/bael/rules.hpp>
#include <portique/design/codes/values.hpp>
#include <portique/model/concrete.hpp>

namespace portique::design::bael {

struct ShearInput {
  double b0 = 0, h = 0, d = 0;
  double Vu = 0, Tu = 0;  ///< Magnitudes.
  double Nu = 0;          ///< Compression is positive.
  Materials materials{};
  model::Cracking cracking{};
  bool joint = false;  ///< An untreated construction joint may cross it, so the concrete takes no shear.
};

struct Shear {
  double tau = 0, limit = 0;  ///< Of shear and torsion together.
  double stirrups = 0;        ///< At / st of all legs, for shear; at least the minimum.
  double torsion_leg = 0;     ///< At / st to add to each outer leg of a closed stirrup.
  double torsion_bars = 0;    ///< To add around the perimeter.
  double spacing = 0;         ///< The largest.
};

/// A solid rectangle or web with upright stirrups (A.5.1, A.5.4).
Shear shear(const ShearInput& input, model::Steps* steps = nullptr);

/// The same as a check. A torque under 1 N.m is rounding.
Check shear_check(std::string_view rule, ShearInput input, Shear& found, bool record);

/// Adds the conditions on the stirrups of two zones: the area per length that one leg needs, and the widest spacing.
void check_stirrups(Conditions& conditions, const std::array<model::Mesh, 2>& stirrups, std::array<double, 2> leg,
                    std::array<double, 2> widest);

}  // namespace portique::design::bael
