#pragma once

#include <vector>

#include <portique/elements/element.hpp>

// Matrices that are integrals of a member's own deflected shapes. Those shapes already follow its releases, springs,
// shear strain, taper and bed, so the matrices do too.
namespace portique::elements {

/// Mass along a member, in kg/m and kg.
struct MemberMass {
  struct Point {
    double x = 0, mass = 0;
  };

  Field spread{};
  Field polar{};  ///< Inertia about the member's axis, per length.
  std::vector<Point> points{};

  bool empty() const { return spread.empty() && points.empty(); }
  /// The two ends' shares, by the lever rule.
  std::array<double, 2> lumped(double length) const;
  /// The integrals of the mass, and of its products with t and t squared, where t runs from 0 to 1 along the member.
  std::array<double, 3> moments(double length) const;
};

/// The member's own mass, and that of the downward loads on it. The loading's self-weight is ignored.
MemberMass member_mass(const model::Model& model, std::size_t member, const model::Placement& placement,
                       const model::Loading& loading);

/// Global, without rotary inertia in bending.
Matrix12 consistent_mass(const Element& element, const MemberMass& mass);

/// The loads of the mass when the unloaded member vibrates with these end displacements.
LocalLoads inertia_loads(const Element& element, const MemberMass& mass, const Vector12& displacements,
                         double omega_squared);

/// The work that forces and torques along a member do on its displacements.
double work(const LocalLoads& loads, const Diagram& diagram);

/// The first-order change of stiffness under an axial force, global.
Matrix12 geometric_stiffness(const Element& element, const MemberState& under);

/// The integral of weight(x) times the slope of a displacement along the member.
double integral_of_slope(const Diagram& diagram, std::size_t displacement, const Field& weight);

}  // namespace portique::elements
