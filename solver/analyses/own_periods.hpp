#pragma once

#include <portique/solver/assembly/segments.hpp>

namespace portique::solver {

struct SlowMembers {
  std::size_t slowest = 0, count = 0;
  double period = 0;  ///< Of the slowest.
};

/// The members whose own period, between nodes that turn but do not move, is over `period`. For a member that is cut
/// into a given number of segments, it is the period of one segment as a simple span.
std::optional<SlowMembers> slow_members(const model::Model& model, const Parts& parts, const model::Loading& loading,
                                        const Segmentations& segmentations, double period);

}  // namespace portique::solver
