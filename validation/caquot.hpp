#pragma once

#include <portique/validation/beam.hpp>

// Caquot's method (BAEL annex E.2). The forms for cantilevers and for beams built into columns are from memory.
namespace portique::validation {

/// For one set of loads. With columns it needs two spans or more. In the reduced form, the support moments are those
/// of `lighter`: the same beam with less permanent load.
BeamForces caquot(const Beam& beam, const Working& working = {}, const Beam* lighter = nullptr);

/// h' of the column under a joint, and of the one over it.
inline double fictitious_below(double height, bool pinned_base) { return (pinned_base ? 1 : 0.8) * height; }
inline double fictitious_above(double height, bool last_storey) { return (last_storey ? 0.9 : 0.8) * height; }

}  // namespace portique::validation
