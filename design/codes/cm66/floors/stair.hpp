#pragma once

#include <portique/design/codes/cm66/presizing.hpp>

namespace portique::design::steel_floors {

/// A straight flight on two stringers, with an angle under each tread. SI; G and Q are per area in plan.
struct Stair {
  double rise = 0, risers = 0, going = 0, width = 0;
  double L = 0;  ///< The stringers' span, in plan.
  double G = 0, Q = 0;
  double n = 300;  ///< Deflections are limited to the span over n.
  model::Material steel{};
};

Assessment assess_tread(const Stair& stair, const model::Section& angle, model::Steps* steps = nullptr);
Assessment assess_stringer(const Stair& stair, const model::Section& section, model::Steps* steps = nullptr);
/// Both, and Blondel's rule.
Assessment assess_stair(const Stair& stair, const model::Section& angle, const model::Section& stringer,
                        model::Steps* steps = nullptr);

}  // namespace portique::design::steel_floors
