#pragma once

#include <functional>
#include <span>
#include <vector>

#include <portique/solver/analyses/results.hpp>

namespace portique::solver {

/// One static solution or one mode shape, as a quantity that is linear in it needs to see it.
struct State {
  const NodalValues& displacements;
  std::function<elements::Diagram(std::size_t member)> diagram;
  double omega_squared = 0;               ///< Of a mode.
  const model::Loading* loads = nullptr;  ///< Of a static solution.
  const Condition* condition = nullptr;   ///< What the members bend under, in second order.

  /// The axial force that a member bends under; empty in first order.
  const elements::Field& axial(std::size_t member) const;
};

/// Quantities such as drifts and sums of member forces, for any result. Each static solution and each mode is looked
/// at once, and a spectrum combines every quantity from its own modal values.
class LinearQuantities {
 public:
  using Measure = std::function<std::vector<double>(const State&)>;

  /// Borrows the model and the results.
  LinearQuantities(const model::Model& model, const Results& results, Measure measure);

  /// With each spectrum taken with the sign of its factor. The result must have been solved.
  std::vector<double> of(std::size_t result) { return sum(result, 0); }
  /// With every spectrum taken the same way, whatever the sign of its factor. `sense` is +1 or -1.
  std::vector<double> bound(std::size_t result, double sense) { return sum(result, sense); }

 private:
  std::vector<double> sum(std::size_t result, double sense);

  const model::Model& model_;
  const Results& results_;
  Measure measure_;
  std::vector<std::vector<double>> statics_, modal_, spectra_;
};

/// The global force and moment, about a point, that the part of a member above one of its sections puts on the part
/// below. In second order the diagram's shears act across the deflected member, and `axial` turns them back.
model::Vec6 force_from_above(const model::Placement& placement, const elements::Diagram& diagram, double x,
                             model::Vec3 about, const elements::Field& axial = {});

}  // namespace portique::solver
