#pragma once

#include <array>
#include <vector>

#include <portique/elements/field.hpp>
#include <portique/model/model.hpp>

namespace portique::elements {

/// The four ways a straight member deforms, which are independent in its local axes.
enum Behaviour : std::size_t { stretching, bending_y, bending_z, twisting };

/// The loads of one behaviour. In bending, a couple and a curvature are positive when they raise the slope.
struct ActionLoads {
  struct Point {
    double x = 0;
    std::size_t component = 0;  ///< 0 for a force or torque, 1 for a bending couple.
    double value = 0;
  };

  Field spread{};  ///< Per length.
  Field strain{};  ///< Free strain or curvature.
  std::vector<Point> points{};

  bool empty() const { return spread.empty() && strain.empty() && points.empty(); }
};

/// The loads on one member, in its local axes. `actions[bending_y]` act along local y.
struct LocalLoads {
  std::array<ActionLoads, 4> actions{};
  std::array<model::Vec3, 2> at_ends{};  ///< Forces that go straight to the ends, as all do on a one-way member.
};

LocalLoads local_loads(const model::Model& model, std::size_t member, const model::Placement& placement,
                       const model::Loading& loading);

/// Replaces the forces along a one-way member by their shares at its ends: it carries one axial force, or none.
void move_to_ends(LocalLoads& loads, double length);

}  // namespace portique::elements
