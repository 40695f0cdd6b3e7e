#include <portique/elements/field.hpp>

#include <algorithm>
#include <cmath>

namespace portique::elements {

Polynomial Field::on(double from, double to) const {
  Polynomial sum{constant};
  for (const Patch& patch : patches) {
    if (patch.from <= from && to <= patch.to) sum.add(patch.shape.shifted(from - patch.from));
  }
  return sum;
}

std::size_t Field::terms() const {
  std::size_t most = constant != 0 ? 1 : 0;
  for (const Patch& patch : patches) most = std::max(most, patch.shape.size());
  return most;
}

double Field::peak(double length) const {
  if (patches.empty()) return std::abs(constant);
  std::vector<double> breaks;
  add_breaks(breaks);
  tidy_breaks(breaks, length);
  double largest = 0;
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    const Polynomial shape = on(breaks[i - 1], breaks[i]);
    const double width = breaks[i] - breaks[i - 1];
    largest = std::max({largest, std::abs(shape(0)), std::abs(shape(width))});
    for (const double t : shape.derivative().roots(width)) largest = std::max(largest, std::abs(shape(t)));
  }
  return largest;
}

void Field::add(const Field& other, double factor) {
  if (factor == 0) return;
  constant += factor * other.constant;
  for (const Patch& patch : other.patches) patches.push_back({patch.from, patch.to, patch.shape.scaled(factor)});
}

void Field::add_breaks(std::vector<double>& breaks) const {
  for (const Patch& patch : patches) breaks.insert(breaks.end(), {patch.from, patch.to});
}

Field Field::slice(double from, double to) const {
  Field part{constant};
  for (const Patch& patch : patches) {
    const double a = std::max(patch.from, from), b = std::min(patch.to, to);
    // An open end stays past the slice, whatever rounding does to the length of the member it is given to.
    if (a < b)
      part.patches.push_back({a - from, b < to ? b - from : 2 * (to - from), patch.shape.shifted(a - patch.from)});
  }
  return part;
}

std::array<double, 2> Field::moments(double length) const {
  std::array<double, 2> sums{constant * length, constant * length * length / 2};
  for (const Patch& patch : patches) {
    const double width = std::min(patch.to, length) - patch.from;
    sums[0] += patch.shape.integral(width);
    sums[1] += (patch.shape * Polynomial{patch.from, 1}).integral(width);
  }
  return sums;
}

void tidy_breaks(std::vector<double>& breaks, double length) {
  std::erase_if(breaks, [length](double x) { return x <= 0 || x >= length; });
  breaks.insert(breaks.end(), {0, length});
  std::ranges::sort(breaks);
  breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
}

}  // namespace portique::elements
