#include <portique/solver/algebra/block_lanczos.hpp>

#include <Eigen/Core>
#include <algorithm>

#include <portique/model/parallel.hpp>
#include <portique/solver/algebra/blas.hpp>
#include <portique/solver/algebra/sparse.hpp>

namespace portique::solver {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;

constexpr Index block_width = 8;

blas::Block as_block(MatrixXd& matrix) {
  const auto rows = static_cast<std::size_t>(matrix.rows());
  return {matrix.data(), rows, static_cast<std::size_t>(matrix.cols()), rows};
}

/// Takes from `block` its part along the orthonormal `basis`, and returns that part's coefficients. Threads take fixed
/// runs of rows, so that the sums do not depend on their number.
MatrixXd remove_part(MatrixXd& block, blas::Block basis, std::size_t threads) {
  constexpr std::size_t run = 2048;
  const std::size_t runs = (basis.rows + run - 1) / run;
  const auto each_run = [&](const auto& work) {
    model::parallel_tasks(runs, std::min(threads, blas::most_callers), [&](std::size_t i, std::size_t) {
      blas::use_threads(1);
      const std::size_t from = i * run, to = std::min(from + run, basis.rows);
      work(i, as_block(block).row_range(from, to), basis.row_range(from, to));
    });
  };
  MatrixXd shares = MatrixXd::Zero(static_cast<Index>(basis.columns), block_width);
  std::vector<MatrixXd> parts(runs, shares);
  each_run(
      [&](std::size_t i, blas::Block own, blas::Block known) { blas::inner_product(as_block(parts[i]), known, own); });
  for (const MatrixXd& part : parts) shares += part;
  each_run([&](std::size_t, blas::Block own, blas::Block known) {
    blas::subtract_product(own, 1, known, as_block(shares), false);
  });
  return shares;
}

/// Makes the columns orthonormal, and returns R such that they were Q R; nothing if they are dependent, beside `scale`.
std::optional<MatrixXd> orthonormalise(MatrixXd& block, double scale) {
  MatrixXd r = MatrixXd::Zero(block_width, block_width);
  for (Index j = 0; j < block_width; ++j) {
    for (Index k = 0; k < 2 * j; ++k) {
      const double share = block.col(k % j).dot(block.col(j));
      block.col(j) -= share * block.col(k % j);
      r(k % j, j) += share;
    }
    r(j, j) = block.col(j).norm();
    if (!(r(j, j) > 1e-7 * scale)) return std::nullopt;
    block.col(j) /= r(j, j);
  }
  return r;
}

/// How many of the Ritz pairs to return, or 0 until they and the next one have converged. `tail` gives their residuals.
std::size_t converged(const Eigenpairs& ritz, const MatrixXd& tail, std::size_t count) {
  const std::size_t size = ritz.values.size();
  for (std::size_t k = 0; k < size; ++k) {
    const double residual =
        (tail * Eigen::Map<const Eigen::VectorXd>(&ritz.vectors[(k + 1) * size - block_width], block_width)).norm();
    if (k >= count && ritz.values[k] + residual < (1 - repeated_tolerance) * ritz.values[count - 1])
      return residual <= 1e-4 * ritz.values[count - 1] ? k : 0;
    if (!(residual <= 1e-10 * std::abs(ritz.values[k]))) break;
  }
  return 0;
}

}  // namespace

std::optional<Eigenpairs> block_lanczos(const Operator& apply, std::size_t size, std::size_t count,
                                        std::size_t threads) {
  const auto n = static_cast<Index>(size);
  const Index most = std::min(static_cast<Index>(count) / 2 + 24, n / (2 * block_width));
  MatrixXd block = Eigen::Map<const MatrixXd>(random_vector(size * block_width, 1).data(), n, block_width);
  MatrixXd projected = MatrixXd::Zero(most * block_width, most * block_width);
  // Its columns take memory only as they are filled.
  MatrixXd basis(n, most * block_width);
  std::optional<MatrixXd> tail = orthonormalise(block, 1);
  for (Index step = 0; step < most && tail; ++step) {
    const Index known = (step + 1) * block_width;
    basis.middleCols<block_width>(step * block_width) = block;
    apply({block.data(), static_cast<std::size_t>(block.size())});
    const double scale = block.norm();
    // The last two blocks take nearly all, and a pass over every block then removes what rounding has left.
    for (const Index first : {std::max<Index>(known - 2 * block_width, 0), Index{0}}) {
      projected.block(first, step * block_width, known - first, block_width) += remove_part(
          block, as_block(basis).column_range(static_cast<std::size_t>(first), static_cast<std::size_t>(known)),
          threads);
    }
    tail = orthonormalise(block, scale);
    if (!tail || static_cast<std::size_t>(known) < 2 * count) continue;
    const MatrixXd whole = projected.topLeftCorner(known, known).selfadjointView<Eigen::Upper>();
    Eigenpairs pairs =
        all_eigenpairs({whole.data(), static_cast<std::size_t>(whole.size())}, static_cast<std::size_t>(known));
    const std::size_t kept = converged(pairs, *tail, count);
    if (kept == 0) continue;
    for (std::size_t k = block_width - 1; k < kept; ++k) {
      if (pairs.values[k] > (1 - 1e-6) * pairs.values[k + 1 - block_width]) return std::nullopt;
    }
    if (!(pairs.values[kept - 1] > 1e-9 * largest_magnitude(pairs.values))) return std::nullopt;
    MatrixXd mixes = -Eigen::Map<const MatrixXd>(pairs.vectors.data(), known, static_cast<Index>(kept));
    std::vector<double> vectors(size * kept);
    blas::subtract_product({vectors.data(), size, kept, size}, 0,
                           as_block(basis).column_range(0, static_cast<std::size_t>(known)), as_block(mixes), false);
    pairs.values.resize(kept);
    return Eigenpairs{std::move(pairs.values), std::move(vectors)};
  }
  return std::nullopt;
}

}  // namespace portique::solver
