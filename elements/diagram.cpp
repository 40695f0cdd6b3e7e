#include <portique/elements/diagram.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace portique::elements {
namespace {

/// Points are taken a few at a time, so that their sums run side by side in registers.
using Run = std::array<double, 12>;

[[gnu::always_inline]] inline void evaluate_run(const double* coefficients, std::size_t terms,
                                                std::span<const double> units, const Run& t, std::span<double> rows) {
  for (std::size_t k = 0; k < units.size(); ++k) {
    const std::span<const double> c = without_zeros({coefficients + k * terms, terms});
    Run sums{};
    for (std::size_t i = c.size(); i-- > 0;) {
#pragma GCC unroll 3
      for (std::size_t s = 0; s < t.size(); ++s) sums[s] = sums[s] * t[s] + c[i];
    }
    if (const double unit = units[k]; unit != 1) {
#pragma GCC unroll 3
      for (double& sum : sums) sum /= unit;
    }
    for (std::size_t s = 0, at = k; at < rows.size(); ++s, at += units.size()) rows[at] = sums[s];
  }
}

#ifdef __x86_64__
/// Without fused products, so that the bits are those of evaluate().
template <class... Given>
[[gnu::target("avx2")]] void evaluate_run_with_avx2(const Given&... given) {
  evaluate_run(given...);
}
#endif

template <class... Given>
void evaluate_run_quickly(const Given&... given) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return evaluate_run_with_avx2(given...);
#endif
  evaluate_run(given...);
}

}  // namespace

Diagram::Diagram(std::vector<double> breaks, std::size_t terms)
    : breaks_(std::move(breaks)), terms_(terms), coefficients_(pieces() * quantity_count * terms) {}

std::size_t Diagram::piece_at(double x, Side side) const {
  if (breaks_.size() == 2) return 0;
  const double nudged = x + (side == Side::after ? 1e-9 : -1e-9) * length();
  return static_cast<std::size_t>(std::upper_bound(breaks_.begin() + 1, breaks_.end() - 1, nudged) - breaks_.begin()) -
         1;
}

double Diagram::value(std::size_t quantity, double x, Side side) const {
  const std::size_t piece = piece_at(x, side);
  return evaluate(coefficients(piece, quantity), x - breaks_[piece]);
}

model::Vec6 Diagram::forces(double x, Side side) const {
  const std::size_t piece = piece_at(x, side);
  const double t = x - breaks_[piece], *c = coefficients(piece, N).data();
  model::Vec6 sums{};
  for (std::size_t i = terms_; i-- > 0;) {
#pragma GCC unroll 6
    for (std::size_t q = 0; q < force_count; ++q) sums[q] = sums[q] * t + c[q * terms_ + i];
  }
  return sums;
}

void Diagram::sample(std::size_t first, std::span<const double> units, std::span<double> found) const {
  const std::size_t width = units.size(), stations = found.size() / width;
  for (std::size_t from = 0, count = 0; from < stations; from += count) {
    const std::size_t piece = piece_at(station(length(), from, stations), Side::after);
    Run t{};
    for (count = 0; count < std::min(t.size(), stations - from); ++count) {
      const double x = station(length(), from + count, stations);
      if (piece_at(x, Side::after) != piece) break;
      t[count] = x - breaks_[piece];
    }
    evaluate_run_quickly(coefficients(piece, first).data(), terms_, units, t,
                         found.subspan(from * width, count * width));
  }
}

Extremes Diagram::extremes(std::size_t quantity) const {
  const Extreme first{evaluate(coefficients(0, quantity), 0), 0, Side::after};
  Extremes found{first, first};
  for (std::size_t piece = 0; piece < pieces(); ++piece) {
    const std::span<const double> c = without_zeros(coefficients(piece, quantity));
    const double from = breaks_[piece], width = breaks_[piece + 1] - from;
    const auto consider = [&](double t, Side side) {
      const double value = evaluate(c, t), rounding = 1e-13 * std::abs(value);
      if (value < found.min.value - rounding) found.min = {value, from + t, side};
      if (value > found.max.value + rounding) found.max = {value, from + t, side};
    };
    consider(0, Side::after);
    if (c.size() == 3) {
      if (const double t = -c[1] / (2 * c[2]); t > 0 && t < width) consider(t, Side::after);
    } else if (c.size() > 3) {
      for (const double t : Polynomial(c).derivative().roots(width)) consider(t, Side::after);
    }
    consider(width, Side::before);
  }
  return found;
}

Field Diagram::field(std::size_t quantity) const {
  Field result;
  for (std::size_t piece = 0; piece < pieces(); ++piece) {
    const Polynomial shape(coefficients(piece, quantity));
    if (pieces() == 1 && shape.size() <= 1) return {shape[0]};
    if (shape.size() > 0) result.patches.push_back({breaks_[piece], breaks_[piece + 1], shape});
  }
  return result;
}

void Diagram::clear(double length) {
  breaks_.assign({0, length});
  terms_ = std::max<std::size_t>(terms_, 1);
  coefficients_.assign(quantity_count * terms_, 0);
}

void Diagram::add(const Diagram& other, double factor) {
  if (breaks_ != other.breaks_) {
    std::vector<double> both = breaks_;
    both.insert(both.end(), other.breaks_.begin(), other.breaks_.end());
    tidy_breaks(both, length());
    *this = refined(both, terms_);
    add(other.refined(std::move(both), other.terms_), factor);
    return;
  }
  if (terms_ < other.terms_) *this = refined(breaks_, other.terms_);
  for (std::size_t row = 0; row < pieces() * quantity_count; ++row) {
    for (std::size_t i = 0; i < other.terms_; ++i) {
      coefficients_[row * terms_ + i] += factor * other.coefficients_[row * other.terms_ + i];
    }
  }
}

Diagram Diagram::refined(std::vector<double> breaks, std::size_t terms) const {
  Diagram result(std::move(breaks), terms);
  std::size_t source = 0;
  for (std::size_t piece = 0; piece < result.pieces(); ++piece) {
    const double from = result.breaks_[piece];
    while (source + 1 < pieces() && breaks_[source + 1] <= from) ++source;
    for (std::size_t quantity = 0; quantity < quantity_count; ++quantity) {
      const std::span<double> target = result.coefficients(piece, quantity).first(terms_);
      std::ranges::copy(coefficients(source, quantity), target.begin());
      shift(target, from - breaks_[source]);
    }
  }
  return result;
}

}  // namespace portique::elements
