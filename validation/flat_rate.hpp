#pragma once

#include <portique/validation/beam.hpp>

// The flat-rate method (methode forfaitaire, BAEL annex E.1). Where sources word a condition differently, the stricter
// reading is taken. The factors on shear are from memory.
namespace portique::validation {

struct FloorLoads {
  std::vector<double> permanent{}, live{};  ///< The unfactored total on each span.
  double live_per_area = 0;
  bool harmful_cracking = false;
};

/// Q <= 2 G on every span, and Q <= 5 kN/m2. Gives the condition that fails, if one does.
model::Phrase heavy_live_load(const FloorLoads& loads);

/// The first condition of the method that fails, if one does.
model::Phrase flat_rate_objection(const Beam& beam, const FloorLoads& loads);

/// Gives moments, shears and reactions only. An end support with columns takes 0.15 M0, which the span is not
/// credited with.
BeamForces flat_rate(const Beam& beam, const FloorLoads& loads, const Working& working = {});

}  // namespace portique::validation
