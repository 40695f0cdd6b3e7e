#include <portique/elements/series.hpp>

#include <algorithm>

namespace portique::elements {
namespace {

using Coefficients = std::array<double, Polynomial::capacity>;

/// One field on one piece. Constants, which most fields are, cost no polynomial.
class OnPiece {
 public:
  OnPiece(const Field& field, double from, double to) : size_(field.constant != 0 ? 1 : 0) {
    c_[0] = field.constant;
    if (field.patches.empty()) return;
    const Polynomial shape = field.on(from, to);
    size_ = shape.size();
    std::ranges::copy(shape.coefficients(), c_.begin());
  }

  double operator[](std::size_t n) const { return n < size_ ? c_[n] : 0; }
  /// Coefficient n of the product with a series.
  double times(const Coefficients& series, std::size_t n) const {
    double sum = 0;
    for (std::size_t j = 0; j < size_ && j <= n; ++j) sum += c_[j] * series[n - j];
    return sum;
  }

 private:
  std::size_t size_;
  Coefficients c_;
};

}  // namespace

std::size_t series_terms(const Law& law, const ActionLoads& loads, std::size_t half) {
  if (!law.free_body()) return Polynomial::capacity;
  const std::size_t force = loads.spread.terms() + half;
  const std::size_t strain =
      std::max(force + std::max(law.flexibility.terms(), law.shear.terms()) - 1, loads.strain.terms());
  return std::min(strain + half, Polynomial::capacity);
}

Series<1> expand(const Law& law, const ActionLoads& loads, double from, double to, const State<1>& start) {
  const OnPiece flexibility(law.flexibility, from, to), bed(law.bed, from, to);
  const OnPiece spread(loads.spread, from, to), strain(loads.strain, from, to);
  Series<1> series;
  series.terms = series_terms(law, loads, 1);
  auto& [u, force] = series.c;
  u[0] = start[0];
  force[0] = start[1];
  for (std::size_t n = 0; n + 1 < series.terms; ++n) {
    const auto power = static_cast<double>(n + 1);
    u[n + 1] = (flexibility.times(force, n) + strain[n]) / power;
    force[n + 1] = (bed.times(u, n) - spread[n]) / power;
  }
  return series;
}

Series<2> expand(const Law& law, const ActionLoads& loads, double from, double to, const State<2>& start) {
  const OnPiece flexibility(law.flexibility, from, to), shear(law.shear, from, to), bed(law.bed, from, to);
  const OnPiece axial(law.axial, from, to), spread(loads.spread, from, to), strain(loads.strain, from, to);
  Series<2> series;
  series.terms = series_terms(law, loads, 2);
  auto& [w, phi, force, moment] = series.c;
  for (std::size_t i = 0; i < 4; ++i) series.c[i][0] = start[i];
  Coefficients slope, v;  // w' and M'
  for (std::size_t n = 0; n + 1 < series.terms; ++n) {
    // Term n of each depends on term n of the other: take it without that, then solve the pair.
    slope[n] = 0;
    v[n] = axial.times(slope, n) - force[n];
    slope[n] = (phi[n] - shear.times(v, n)) / (1 + shear[0] * axial[0]);
    v[n] += axial[0] * slope[n];

    const auto power = static_cast<double>(n + 1);
    w[n + 1] = slope[n] / power;
    phi[n + 1] = (flexibility.times(moment, n) + strain[n]) / power;
    force[n + 1] = (bed.times(w, n) - spread[n]) / power;
    moment[n + 1] = v[n] / power;
  }
  return series;
}

}  // namespace portique::elements
