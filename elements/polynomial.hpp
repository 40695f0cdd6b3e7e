#pragma once

#include <array>
#include <cassert>
#include <functional>
#include <initializer_list>
#include <span>
#include <vector>

namespace portique::elements {

/// The value at t of the polynomial with these coefficients, lowest power first.
inline double evaluate(std::span<const double> coefficients, double t) {
  double sum = 0;
  for (std::size_t i = coefficients.size(); i-- > 0;) sum = sum * t + coefficients[i];
  return sum;
}

/// Drops the zeros of the highest powers.
inline std::span<const double> without_zeros(std::span<const double> coefficients) {
  while (!coefficients.empty() && coefficients.back() == 0) coefficients = coefficients.first(coefficients.size() - 1);
  return coefficients;
}

/// Rewrites p(t) as p(t + by).
void shift(std::span<double> coefficients, double by);

/// A polynomial, or a power series cut where its terms no longer count in double precision.
class Polynomial {
 public:
  static constexpr std::size_t capacity = 20;

  Polynomial() = default;
  Polynomial(std::initializer_list<double> coefficients)
      : Polynomial(std::span(coefficients.begin(), coefficients.size())) {}
  /// Drops zeros of the highest powers.
  explicit Polynomial(std::span<const double> coefficients);

  std::size_t size() const { return size_; }
  double operator[](std::size_t power) const { return power < size_ ? c_[power] : 0; }
  double operator()(double t) const { return evaluate(coefficients(), t); }
  std::span<const double> coefficients() const { return {c_.data(), size_}; }

  void add(const Polynomial& other, double factor = 1);
  Polynomial scaled(double factor) const;
  Polynomial shifted(double by) const;
  Polynomial derivative() const;
  /// The integral from 0 to t.
  double integral(double t) const;
  /// The points in (0, length) where the sign changes, in order.
  std::vector<double> roots(double length) const;

 private:
  std::size_t size_ = 0;
  std::array<double, capacity> c_{};
};

/// Powers beyond the capacity are dropped.
Polynomial operator*(const Polynomial& a, const Polynomial& b);

/// The polynomial in t through f at `points` Chebyshev points of [0, length].
Polynomial fit(const std::function<double(double)>& f, double length, std::size_t points);

}  // namespace portique::elements
