#pragma once

#include <vector>

#include <portique/framing/joint_stiffness.hpp>
#include <portique/framing/roles.hpp>

namespace portique::framing {

/// Members up to this slope, 60 degrees, have spans. Those over 45 degrees are columns as well.
inline constexpr double spanning_rise = 0.87;

/// Whether `b` carries on the beam `a` past their node: straight on, or round a bend in elevation as at a ridge or a
/// landing.
bool continues_beam(const Topology& topology, std::size_t a, std::size_t b, std::size_t node);

/// The lengths over which beams deflect.
struct Spans {
  struct Of {
    /// Into `list`. The first runs between the points that hold the member up. Where some of those are far more
    /// flexible than others, as are the joints of a truss, the second runs between the stiff ones.
    std::optional<std::size_t> own{}, overall{};
    std::array<bool, 2> supported{};  ///< At each end of the member.
  };

  std::vector<Run> list{};
  std::vector<Of> of_member{};
};

/// Between its ends in a straight line; for a cantilever, from its root to its farthest point.
double span_length(const model::Model& model, const Run& span);

/// A node holds a beam up if it stands on the ground through columns or walls, or if the rest of the structure takes
/// two thirds of a vertical load put there.
Spans find_spans(const model::Model& model, const Topology& topology, std::span<const Role> roles,
                 const JointStiffness& joints);

}  // namespace portique::framing
