#pragma once

#include <functional>
#include <span>
#include <vector>

namespace portique::solver {

/// Replaces each column by its product with a symmetric matrix. Columns are stored one after another.
using Operator = std::function<void(std::span<double>)>;

struct Eigenpairs {
  std::vector<double> values{};   ///< Falling.
  std::vector<double> vectors{};  ///< Orthonormal, one after another.
};

/// Eigenvalues this close, relatively, are one repeated value.
inline constexpr double repeated_tolerance = 1e-8;

/// The `count` largest positive eigenvalues, or all there are if they are fewer, followed by further copies of the
/// last one (at most 16). Small problems are solved whole. Large ones use Lanczos, which can miss copies of a repeated
/// value, so each pair's residual is checked and the search is repeated outside the pairs found until it finds
/// nothing as large. Throws Error if that cannot be done. `by_blocks` first tries block Lanczos on a large problem.
Eigenpairs largest_eigenpairs(const Operator& apply, std::size_t size, std::size_t count, bool by_blocks = false,
                              std::size_t threads = 1);

/// All the eigenpairs of a dense symmetric matrix.
Eigenpairs all_eigenpairs(std::span<const double> matrix, std::size_t size);

}  // namespace portique::solver
