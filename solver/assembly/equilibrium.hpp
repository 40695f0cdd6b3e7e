#pragma once

#include <portique/solver/assembly/parts.hpp>

namespace portique::solver {

/// Resultants about the global origin, and how far they are from cancelling.
struct Equilibrium {
  static constexpr double tolerance = 1e-6;

  model::Vec6 applied{};
  model::Vec6 reactions{};  ///< Of supports, springs and beds.
  /// What is out of balance, as a share of the sum of the magnitudes involved: over the whole structure in force and
  /// in moment, and at the worst node. In second order, moments are taken on the deflected structure.
  double force_error = 0, moment_error = 0, nodal_error = 0;

  double error() const;
  bool holds() const { return error() <= tolerance; }
};

/// Sums forces and their magnitudes.
class Balance {
 public:
  explicit Balance(const model::Model& model);

  /// Takes the loads as the model states them, not as the elements turned them into nodal forces.
  void apply(const model::Loading& loading);
  void apply(const NodalValues& forces);
  void react(const NodalValues& forces);
  /// The beds' reactions, and the moments of the axial forces about the undeflected structure.
  void add_deflected(const Ties& ties, const Parts& parts, const model::Loading& loading,
                     const NodalValues& displacements);
  /// Counts self-balancing loads, such as those of a temperature, in the magnitudes.
  void measure(const NodalValues& forces);

  /// `residual` is the largest force or moment left at an unknown.
  Equilibrium result(double residual) const;

 private:
  void add(model::Vec6& sum, model::Vec3 at, model::Vec3 force, model::Vec3 moment);
  /// Strains and settlements may cause no force at all. Then rounding is measured against what they could cause.
  void measure_imposed(const model::Loading& loading);
  /// A force per length along a member, from its integral and first moment.
  void add_spread(model::Vec6& sum, const model::Placement& placement, model::Vec3 direction,
                  std::array<double, 2> moments);

  const model::Model& model_;
  model::Vec3 centre_;
  double size_, magnitude_ = 0, largest_ = 0;
  model::Vec6 applied_{}, reactions_{}, couples_{};  // About the centre, where coordinates lose no digits.
};

}  // namespace portique::solver
