#pragma once

#include <set>
#include <vector>

#include <portique/solver/analyses/static.hpp>

namespace portique::solver {

/// Finds, one solve after another, which one-way members and springs act and where beds have lifted.
class ContactSearch {
 public:
  /// Brings `condition` in line with the displacements that `parts` gave. True if it already was.
  bool update(const model::Model& model, const Parts& parts, const model::Loading& loading, const NodalLoading& loads,
              const NodalValues& displacements, Condition& condition);

 private:
  std::set<std::vector<bool>> visited_;
  // Switching every wrong part at once can go round in circles. Switching only the first cannot (Murty's rule).
  bool one_at_a_time_ = false;
};

/// The size of the axial forces that rounding alone gives at these displacements.
double rounding_force(const model::Model& model, const Parts& parts, const NodalValues& displacements);

}  // namespace portique::solver
