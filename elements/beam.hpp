#pragma once

#include <array>
#include <optional>
#include <vector>

#include <portique/elements/action.hpp>
#include <portique/elements/diagram.hpp>
#include <portique/model/model.hpp>

namespace portique::elements {

/// Six freedoms at the start of a member, then six at its end.
using Vector12 = std::array<double, 12>;
using Matrix12 = std::array<Vector12, 12>;

/// What an iteration has found out about a member. The default is the linear member.
struct MemberState {
  double axial_share = 1;                       ///< Of the axial stiffness: 0 for a slack member.
  Field axial{};                                ///< The axial force that second order is taken under.
  std::array<double, 2> arm_tension{};          ///< The same for the rigid offsets: tension times length.
  std::vector<std::array<double, 2>> lifted{};  ///< Stretches that have left the bed.
  /// In a buckling analysis, the share of `axial` that acts in bending about local y and z. It is under 1 where
  /// restraints that are not in the model hold the member.
  std::array<double, 2> buckling_share{1, 1};
};

/// The mechanics of a member's flexible part, in its local axes. Equal members share one.
class Beam {
 public:
  Beam(const model::Model& model, const model::Member& member, const model::Placement& placement,
       const MemberState& state);

  /// The local freedom in which the member can move or buckle between its joints, if there is one.
  /// Nothing else may then be asked.
  std::optional<std::size_t> unstable_freedom() const;
  bool resists_twist() const { return twisting_.has_value(); }
  /// A slack member counts `slack_share` of its axial stiffness.
  Matrix12 stiffness(double slack_share) const;
  /// What the joints put on the member.
  Vector12 forces(const Vector12& displacements, const LocalLoads& loads) const;
  /// The axial force at the start if the member were not slack.
  double taut_force(const Vector12& displacements, const LocalLoads& loads) const;
  Diagram diagram(const Vector12& displacements, const LocalLoads& loads) const;

 private:
  template <class Visit>
  void for_each_action(const Visit& visit) const;

  double length_, axial_share_;
  double string_stiffness_ = 0;  // N / L of a pinned bar, which does not bow under its axial force.
  std::optional<Action<1>> stretching_, twisting_;
  std::array<std::optional<Action<2>>, 2> bending_;
};

}  // namespace portique::elements
