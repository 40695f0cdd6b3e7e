#pragma once

#include <vector>

#include <portique/solver/algebra/options.hpp>
#include <portique/solver/assembly/bracing.hpp>

namespace portique::solver {

/// Linear flexural buckling under one case or combination.
struct Buckling {
  std::size_t result = 0;
  std::vector<double> factors{};      ///< On all the loads, rising. Empty if no factor makes the structure buckle.
  std::vector<NodalValues> shapes{};  ///< Scaled so that the largest translation, inside members too, is 1.
  /// For each member, the length of the pinned column that buckles under the same force at the first factor, bending
  /// about local y and about local z; 0 where that has no meaning.
  std::vector<std::array<double, 2>> lengths{};
};

/// `loaded` holds the axial forces of the first-order solution, and says which parts act. Members are cut, out of
/// sight, until the factors are right to about 1e-4.
Buckling solve_buckling(const model::Model& model, const Options& options, Condition loaded,
                        const std::vector<CrossBrace>& braces, std::size_t count);

}  // namespace portique::solver
