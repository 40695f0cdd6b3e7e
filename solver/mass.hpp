#pragma once

#include <vector>

#include <portique/elements/shapes.hpp>
#include <portique/solver/structure.hpp>

namespace portique::solver {

/// The loads whose downward parts count as mass: the model's mass cases, factored and summed.
model::Loading mass_loading(const model::Model& model);

/// The whole mass gathered at the nodes, in kg. Throws Error where it comes out negative.
std::vector<double> lumped_masses(const model::Model& model);

/// The mass matrix M, lumped or consistent as the model asks.
class Mass {
 public:
  explicit Mass(const Structure& structure);

  double total() const { return total_; }
  /// M times nodal accelerations, supports included.
  NodalValues times(const NodalValues& accelerations) const;
  /// The rows of LT, where L LT is M on the unknowns. M is usually singular; this factor is not square.
  const SparseRows& factor() const { return factor_; }
  /// The forces on the unknowns when the whole structure accelerates by 1 along a global axis.
  std::vector<double> shaking(std::size_t direction) const;
  /// The sum of the effective masses of all modes.
  double free_to_move(std::size_t direction) const;

 private:
  const Structure& structure_;
  double total_ = 0;
  std::vector<double> at_nodes_;
  std::vector<elements::Matrix12> of_members_;  // Empty for lumped mass.
  SparseRows factor_;
};

}  // namespace portique::solver
