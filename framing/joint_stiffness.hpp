#pragma once

#include <vector>

#include <portique/framing/stand_in.hpp>

namespace portique::framing {

/// What a unit load at each node does there: how far the node gives, and how the members share the load. It is read
/// from the inverse of the stiffness matrix. Directions and axes are global unit vectors.
class JointStiffness {
 public:
  /// Borrows the topology.
  JointStiffness(const StandIn& stand_in, const Topology& topology);

  /// Displacement per force, and rotation per moment; 0 where a support holds the node.
  double flexibility(std::size_t node, model::Vec3 direction) const { return along(at_nodes_[node].force, direction); }
  double turning(std::size_t node, model::Vec3 axis) const { return along(at_nodes_[node].moment, axis); }
  /// The share of a force, or of a moment, on the node that goes into this member.
  double force_taken(std::size_t member, std::size_t node, model::Vec3 direction) const {
    return along(at_ends_[member][topology_.end_at(member, node)].force, direction);
  }
  double moment_taken(std::size_t member, std::size_t node, model::Vec3 axis) const {
    return along(at_ends_[member][topology_.end_at(member, node)].moment, axis);
  }
  /// The share that everything but the chain takes, at the node that has this place in it.
  double force_held(const Chain& chain, std::size_t place, model::Vec3 direction) const;
  double moment_held(const Chain& chain, std::size_t place, model::Vec3 axis) const;

 private:
  using Matrix3 = std::array<model::Vec3, 3>;
  /// The response to a force, and to a moment.
  struct Blocks {
    Matrix3 force{}, moment{};
  };
  static double along(const Matrix3& matrix, model::Vec3 v) { return dot(v, to_local(matrix, v)); }

  const Topology& topology_;
  std::vector<Blocks> at_nodes_;
  std::vector<std::array<Blocks, 2>> at_ends_;
};

}  // namespace portique::framing
