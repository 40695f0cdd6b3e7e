#include <portique/solver/algebra/eigenpairs.hpp>

#include <Spectra/SymEigsSolver.h>

#include <Eigen/Eigenvalues>
#include <algorithm>

#include <portique/model/error.hpp>
#include <portique/solver/algebra/block_lanczos.hpp>
#include <portique/solver/algebra/sparse.hpp>

namespace portique::solver {
namespace {

using Eigen::Index;
using Eigen::VectorXd;

constexpr std::size_t most_extra_copies = 16;
constexpr double zero_ratio = 1e-13;  // Below this share of the largest, an eigenvalue is rounding.

struct Pair {
  double value;
  VectorXd vector;
};

std::span<double> as_span(VectorXd& v) { return {v.data(), static_cast<std::size_t>(v.size())}; }

VectorXd random_start(Index size, std::uint64_t seed) {
  const std::vector<double> values = random_vector(static_cast<std::size_t>(size), seed);
  return Eigen::Map<const VectorXd>(values.data(), size).normalized();
}

/// How many of these falling values to return.
std::size_t wanted(const std::vector<double>& values, std::size_t count, double floor) {
  std::size_t kept = 0;
  while (kept < std::min(values.size(), count + most_extra_copies) && values[kept] > floor &&
         (kept < count || values[kept] >= (1 - repeated_tolerance) * values[count - 1])) {
    ++kept;
  }
  return kept;
}

/// The operator outside the pairs found, scaled, and shifted so that Spectra's relative tolerance still means
/// something for eigenvalues near zero.
struct Deflated {
  using Scalar = double;

  Index rows() const { return size; }
  Index cols() const { return size; }
  void project(VectorXd& x) const {
    for (const Pair& pair : found) x -= pair.vector.dot(x) * pair.vector;
  }
  void perform_op(const double* in, double* out) const {
    const Eigen::Map<const VectorXd> given(in, size);
    VectorXd x = given;
    project(x);
    apply(as_span(x));
    project(x);
    Eigen::Map<VectorXd>(out, size) = x / scale + shift * given;
  }

  const Operator& apply;
  const std::vector<Pair>& found;
  Index size;
  double scale, shift;
};

struct Search {
  std::vector<Pair> pairs;
  bool converged = false;
};

Search lanczos(Deflated op, std::size_t count, const VectorXd& start, double tolerance) {
  const auto values = static_cast<Index>(count);
  Spectra::SymEigsSolver<Deflated> solver(op, values, std::min(op.size, std::max<Index>(2 * values + 8, 20)));
  solver.init(start.data());
  try {
    solver.compute(Spectra::SortRule::LargestAlge, 300, tolerance);
  } catch (const std::runtime_error& error) {
    if (dynamic_cast<const model::Error*>(&error) != nullptr) throw;
    return {};
  }
  Search search{{}, solver.info() == Spectra::CompInfo::Successful};
  const VectorXd found = solver.eigenvalues();
  const Eigen::MatrixXd vectors = solver.eigenvectors();
  for (Index i = 0; i < found.size(); ++i) search.pairs.push_back({(found(i) - op.shift) * op.scale, vectors.col(i)});
  return search;
}

/// Adds the candidates that are new and really are eigenpairs. Returns how many.
std::size_t accept(const Deflated& op, const std::vector<Pair>& candidates, std::vector<Pair>& found) {
  const std::size_t before = found.size();
  std::vector<double> products;
  for (const Pair& pair : candidates) products.insert(products.end(), pair.vector.begin(), pair.vector.end());
  op.apply(products);
  double largest = op.scale;
  for (const Pair& pair : found) largest = std::max(largest, pair.value);
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    Pair pair = candidates[i];
    const Eigen::Map<const VectorXd> product(products.data() + static_cast<Index>(i) * op.size, op.size);
    const double error = (product - pair.value * pair.vector).norm();
    op.project(pair.vector);
    if (!(error <= 1e-7 * pair.value + 1e-9 * largest) || std::abs(pair.vector.norm() - 1) > 1e-6) continue;
    largest = std::max(largest, pair.value);
    pair.vector.normalize();
    found.push_back(std::move(pair));
  }
  std::ranges::stable_sort(found, std::greater(), &Pair::value);
  return found.size() - before;
}

/// Nothing unless every pair passes the same test as those of the other search.
std::vector<Pair> search_by_blocks(const Operator& apply, Index size, std::size_t count, std::size_t threads) {
  const std::optional<Eigenpairs> pairs = block_lanczos(apply, static_cast<std::size_t>(size), count, threads);
  if (!pairs) return {};
  std::vector<Pair> candidates, found;
  for (std::size_t k = 0; k < pairs->values.size(); ++k)
    candidates.push_back(
        {pairs->values[k], Eigen::Map<const VectorXd>(pairs->vectors.data() + static_cast<Index>(k) * size, size)});
  if (accept({apply, found, size, pairs->values[0], 0}, candidates, found) < candidates.size()) found.clear();
  return found;
}

std::vector<Pair> search_until_none_is_left(const Operator& apply, Index size, std::size_t count) {
  std::vector<Pair> found;
  VectorXd probe = random_start(size, 1);
  apply(as_span(probe));
  const double scale = probe.norm();
  int failures = 0;
  for (std::uint64_t seed = 2; scale > 0 && failures < 4; ++seed) {
    const bool enough = found.size() >= count;
    double floor = zero_ratio * std::max(scale, found.empty() ? 0 : found[0].value);
    if (enough) {
      const bool room = found.size() < count + most_extra_copies ||
                        found[count + most_extra_copies - 1].value < (1 - repeated_tolerance) * found[count - 1].value;
      floor = (1 + (room ? -1 : 1) * repeated_tolerance) * found[count - 1].value;
    }
    const Deflated op{apply, found, size, scale, enough ? floor / scale : 1e-2};
    const VectorXd start = random_start(size, seed);
    if (enough) {
      const Search quick = lanczos(op, 1, start, 1e-6);
      if (quick.converged && quick.pairs[0].value < (1 - 1e-4) * floor) return found;
    }
    Search search = lanczos(op, enough ? std::min<std::size_t>(count, 4) : count - found.size(), start, 1e-11);
    std::erase_if(search.pairs, [floor](const Pair& pair) { return pair.value <= floor; });
    if (search.converged && search.pairs.empty()) return found;
    if (accept(op, search.pairs, found) == 0) ++failures;
  }
  if (scale == 0) return found;
  throw model::Error(model::Failure::structure,
                     "no convergence: the eigenvalue search could not verify that it has missed no mode");
}

}  // namespace

Eigenpairs all_eigenpairs(std::span<const double> matrix, std::size_t size) {
  if (size == 0) return {};
  const auto n = static_cast<Index>(size);
  const Eigen::Map<const Eigen::MatrixXd> given(matrix.data(), n, n);
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(Eigen::MatrixXd((given + given.transpose()) / 2));
  if (solver.info() != Eigen::Success)
    throw model::Error(model::Failure::structure, "no convergence of the dense eigenvalue solver");
  Eigenpairs pairs;
  for (Index i = n; i-- > 0;) {
    pairs.values.push_back(solver.eigenvalues()(i));
    pairs.vectors.insert(pairs.vectors.end(), &solver.eigenvectors()(0, i), &solver.eigenvectors()(0, i) + n);
  }
  return pairs;
}

Eigenpairs largest_eigenpairs(const Operator& apply, std::size_t size, std::size_t count, bool by_blocks,
                              std::size_t threads) {
  constexpr std::size_t small = 200, large = 2000, most_by_blocks = 100;
  Eigenpairs pairs;
  double floor = 0;
  if (size <= small || count > size / 4) {
    constexpr std::size_t largest_dense = 10000;
    if (size > largest_dense) {
      throw model::Error(model::Failure::resource,
                         "too many modes for a model of this size: ask for at most " + std::to_string(size / 4));
    }
    std::vector<double> matrix(size * size);
    for (std::size_t i = 0; i < size; ++i) matrix[i * size + i] = 1;
    constexpr std::size_t batch = 32;
    for (std::size_t i = 0; i < size; i += batch)
      apply(std::span(matrix).subspan(i * size, std::min(batch, size - i) * size));
    pairs = all_eigenpairs(matrix, size);
    floor = zero_ratio * largest_magnitude(pairs.values);
  } else {
    std::vector<Pair> found;
    if (by_blocks && size > large && count <= most_by_blocks)
      found = search_by_blocks(apply, static_cast<Index>(size), count, threads);
    if (found.empty()) found = search_until_none_is_left(apply, static_cast<Index>(size), count);
    for (const Pair& pair : found) {
      pairs.values.push_back(pair.value);
      pairs.vectors.insert(pairs.vectors.end(), pair.vector.begin(), pair.vector.end());
    }
    floor = zero_ratio * largest_magnitude(pairs.values);
  }
  pairs.values.resize(wanted(pairs.values, count, floor));
  pairs.vectors.resize(pairs.values.size() * size);
  return pairs;
}

}  // namespace portique::solver
