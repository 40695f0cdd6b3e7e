#pragma once

#include <vector>

#include <portique/solver/analyses/results.hpp>

namespace portique::solver {

/// What the wall above a section puts on the wall below it, about the centroid of the pier's legs, in global axes:
/// fx and fy are the shears, fz is N with tension positive, mx and my the moments, mz the torque.
struct PierForces {
  model::Vec3 centroid{};                        ///< At the bottom.
  std::vector<std::array<model::Vec6, 2>> of{};  ///< For each of Results::list: at the bottom, and at the top.
  /// The same at the bottom, with the spectra taken toward the least values, and toward the greatest.
  std::vector<std::array<model::Vec6, 2>> bounds{};
};

/// One for each of the model's piers.
std::vector<PierForces> pier_forces(const model::Model& model, const Results& results);

}  // namespace portique::solver
