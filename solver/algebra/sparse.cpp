#include <portique/solver/algebra/sparse.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>
#include <random>

namespace portique::solver {

double& SymmetricMatrix::at(std::size_t row, std::size_t column) {
  const auto wanted = static_cast<std::int64_t>(row);
  const auto last = rows.begin() + starts[column + 1];
  // The rows of the column's own node come first, one after another.
  const auto first = rows.begin() + starts[column];
  const auto own = static_cast<std::ptrdiff_t>(row - column);
  const auto found = own < last - first && first[own] == wanted ? first + own : std::lower_bound(first, last, wanted);
  assert(found != last && *found == wanted);
  return values[static_cast<std::size_t>(found - rows.begin())];
}

std::vector<double> SymmetricMatrix::diagonals() const {
  std::vector<double> result(size());
  for (std::size_t i = 0; i < size(); ++i) result[i] = values[static_cast<std::size_t>(starts[i])];
  return result;
}

std::vector<double> SymmetricMatrix::times(std::span<const double> x) const {
  std::vector<double> y(size());
  for (std::size_t column = 0; column < size(); ++column) {
    for (auto k = static_cast<std::size_t>(starts[column]); k < static_cast<std::size_t>(starts[column + 1]); ++k) {
      const auto row = static_cast<std::size_t>(rows[k]);
      y[row] += values[k] * x[column];
      if (row != column) y[column] += values[k] * x[row];
    }
  }
  return y;
}

double dot(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

double largest_magnitude(std::span<const double> values) {
  double largest = 0;
  for (const double value : values) {
    if (std::isnan(value)) return value;
    largest = std::max(largest, std::abs(value));
  }
  return largest;
}

std::vector<double> random_vector(std::size_t size, std::uint64_t seed) {
  std::mt19937_64 generator(seed);
  std::vector<double> values(size);
  for (double& value : values) value = std::ldexp(static_cast<double>(generator() >> 11U), -52) - 1;
  return values;
}

}  // namespace portique::solver
