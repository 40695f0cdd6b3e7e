#pragma once

#include <memory>
#include <span>
#include <vector>

#include <portique/elements/beam.hpp>

namespace portique::elements {

/// A member between its two nodes: a Beam, turned to global axes and carried on its rigid offsets.
/// Vectors and matrices are global and refer to the nodes.
class Element {
 public:
  Element(const model::Model& model, std::size_t member, const MemberState& state = {});
  /// Shares the mechanics of an element that has the same properties, length and joints.
  Element(const model::Model& model, std::size_t member, const Element& twin);

  const model::Placement& placement() const { return placement_; }
  const Beam& beam() const { return *beam_; }

  /// The member's twelve values out of six a node.
  Vector12 gather(std::span<const model::Vec6> at_nodes) const;
  /// Adds twelve values to the member's two nodes.
  void scatter(const Vector12& values, std::span<model::Vec6> at_nodes, double factor = 1) const;

  /// Displacements of the joints at the ends of the flexible part, in local axes.
  Vector12 to_local(const Vector12& displacements) const;
  Matrix12 to_global(const Matrix12& local) const;

  Matrix12 stiffness(double slack_share = 0) const;
  /// Whether the other shares its mechanics, axes and offsets, and so its stiffness.
  bool stiff_as(const Element& other) const {
    return beam_ == other.beam_ && placement_.axes == other.placement_.axes && offsets_ == other.offsets_;
  }
  /// The geometric stiffness of the rigid offsets under these products of tension and length.
  Matrix12 arm_stiffness(const std::array<double, 2>& tension) const;
  /// Tension times length in each rigid offset, under these end forces.
  std::array<double, 2> arm_tension(const Vector12& forces) const;
  /// What the nodes put on the member.
  Vector12 forces(const Vector12& displacements, const LocalLoads& loads) const;
  Diagram diagram(const Vector12& displacements, const LocalLoads& loads) const {
    return beam_->diagram(to_local(displacements), loads);
  }

 private:
  Vector12 to_global(const Vector12& forces) const;

  model::Placement placement_;
  std::array<std::size_t, 2> nodes_;
  std::array<model::Vec3, 2> offsets_;
  std::array<double, 2> arm_tension_{};
  std::shared_ptr<const Beam> beam_;
};

/// One element a member. `states` is empty for linear members.
std::vector<Element> make_elements(const model::Model& model, std::span<const MemberState> states = {});

/// The moment it takes to turn a rigid arm by `rotation` while it carries `tension` (force times length).
model::Vec3 arm_moment(model::Vec3 arm, double tension, model::Vec3 rotation);

Vector12 multiply(const Matrix12& matrix, const Vector12& vector);

}  // namespace portique::elements
