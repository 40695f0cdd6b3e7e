#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace portique::solver {

struct Term {
  std::size_t index = 0;
  double coefficient = 0;
};

/// Adds to the term of the same index, or appends one.
inline void accumulate(std::vector<Term>& terms, std::size_t index, double coefficient) {
  if (coefficient == 0) return;
  for (Term& term : terms) {
    if (term.index != index) continue;
    term.coefficient += coefficient;
    return;
  }
  terms.push_back({index, coefficient});
}

/// A sparse matrix that is built and read row by row.
class SparseRows {
 public:
  void push(std::span<const Term> row) {
    terms_.insert(terms_.end(), row.begin(), row.end());
    starts_.push_back(terms_.size());
  }
  std::size_t size() const { return starts_.size() - 1; }
  std::span<const Term> operator[](std::size_t row) const {
    return {terms_.data() + starts_[row], terms_.data() + starts_[row + 1]};
  }

  /// The product of one row with x.
  double dot(std::size_t row, std::span<const double> x) const {
    double sum = 0;
    for (const Term& term : (*this)[row]) sum += term.coefficient * x[term.index];
    return sum;
  }
  /// Adds factor times one row to x.
  void add_to(std::size_t row, double factor, std::span<double> x) const {
    for (const Term& term : (*this)[row]) x[term.index] += factor * term.coefficient;
  }

 private:
  std::vector<std::size_t> starts_{0};
  std::vector<Term> terms_;
};

/// The lower triangle in compressed columns, rows sorted, so that each column starts with its diagonal.
struct SymmetricMatrix {
  std::vector<std::int64_t> starts{0}, rows{};
  std::vector<double> values{};

  std::size_t size() const { return starts.size() - 1; }
  double& diagonal(std::size_t i) { return values[static_cast<std::size_t>(starts[i])]; }
  std::vector<double> diagonals() const;
  /// The entry must be in the pattern, and row >= column.
  double& at(std::size_t row, std::size_t column);
  std::vector<double> times(std::span<const double> x) const;
};

double dot(std::span<const double> a, std::span<const double> b);
double largest_magnitude(std::span<const double> values);

/// Uniform in (-1, 1), and the same on every run and platform.
std::vector<double> random_vector(std::size_t size, std::uint64_t seed);

}  // namespace portique::solver
