#pragma once

#include <array>
#include <limits>
#include <string>
#include <vector>

#include <portique/model/concrete.hpp>
#include <portique/model/geometry.hpp>
#include <portique/model/grid.hpp>
#include <portique/model/section.hpp>
#include <portique/model/steel.hpp>

namespace portique::model {

enum class MemberType { beam, truss, tension, compression };

inline constexpr double rigid = std::numeric_limits<double>::infinity();

struct MemberEnd {
  /// Stiffness of the joint in each local freedom: `rigid`, a spring, or 0 for a release.
  Vec6 joint{rigid, rigid, rigid, rigid, rigid, rigid};
  Vec3 offset{};    ///< Rigid arm from the node to the flexible end, global.
  double zone = 0;  ///< Length inside the joint that does not bend or shear.
};

/// The section at one point of a member whose section varies.
struct TaperPoint {
  double x = 0;
  std::size_t section = 0;
};

/// What the design rules need and the analysis does not. 0 leaves the choice to the rule.
struct DesignData {
  std::array<double, 2> buckling_length{};  ///< For bending about local y, and about local z.
  std::array<bool, 2> braced{};             ///< The ends cannot sway in that plane.
  SteelData steel{};
  ConcreteData concrete{};
};

struct Member {
  std::string name{};
  int line = 0;
  std::array<std::size_t, 2> nodes{};
  std::size_t section = 0, material = 0;
  MemberType type = MemberType::beam;
  double roll = 0;  ///< Radians.
  std::array<MemberEnd, 2> ends{};
  Properties modifiers{1, 1, 1, 1, 1, 1};  ///< Factors on stiffness only: weight and mass do not change.
  std::vector<TaperPoint> taper{};         ///< By increasing x, covering the member; empty for a prismatic one.
  Vec3 bed{};                              ///< Winkler moduli along the local axes, N/m per m.
  bool lift_off = false;                   ///< The bed along local z pushes but does not pull.
  DesignData design{};
  Role role = Role::other;  ///< A wall deforms in shear whatever the model says.
  bool role_given = false;  ///< The design takes `role` as it is, in place of the one that it measures.

  bool one_way() const { return type == MemberType::tension || type == MemberType::compression; }
  bool on_bed() const { return bed != Vec3{}; }
  bool has_offsets() const { return ends[0].offset != Vec3{} || ends[1].offset != Vec3{}; }
  /// The joint's stiffness, counting the rotations of a bar that is not a beam as released.
  double joint(std::size_t end, std::size_t freedom) const {
    return type != MemberType::beam && freedom >= 3 ? 0 : ends[end].joint[freedom];
  }
};

}  // namespace portique::model
