#pragma once

#include <vector>

#include <portique/solver/assembly/ties.hpp>

namespace portique::solver {

/// One direction in which a node is held.
struct Restraint {
  enum class Kind {
    support,
    arm,   ///< Ties the node to another.
    idle,  ///< Nothing resists it and nothing depends on it, like the rotation of a truss joint.
    spin   ///< The same for hinged nodes that turn together, tied only by the torsion of their members.
  };

  std::size_t node = 0;
  model::Vec6 direction{};  ///< A unit translation or a unit rotation, global.
  Kind kind = Kind::support;
  std::size_t other = 0;
  model::Vec6 other_direction{};  ///< For an arm: what the other node's movement adds to the one that is held.
};

/// The directions that are free without making the structure a mechanism. They are held at zero, and a load that
/// would need them is refused.
std::vector<Restraint> idle_directions(const model::Model& model, const Ties& ties);

}  // namespace portique::solver
