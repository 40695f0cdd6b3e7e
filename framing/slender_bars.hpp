#pragma once

#include <functional>
#include <span>
#include <vector>

#include <portique/framing/topology.hpp>

namespace portique::framing {

/// A restraint must be able to carry this share of the compression that it holds.
inline constexpr double restraint_force = 0.01;

/// For each member, how far it can be counted on to push: 0 for a steel bar that would buckle under the force of the
/// restraint that it gives, such as a rod, and 1 from twice that strength. One member stands for its whole stretch.
/// `compression` is the largest in each member, and `largest_moment` gives its largest My.
std::vector<double> pushing_shares(const model::Model& model, const Topology& topology,
                                   std::span<const double> compression,
                                   const std::function<double(std::size_t)>& largest_moment);

}  // namespace portique::framing
