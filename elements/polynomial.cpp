#include <portique/elements/polynomial.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace portique::elements {
namespace {

/// The root of p between a and b, where p is monotonic and changes sign.
double bisect(const Polynomial& p, double a, double b) {
  const bool rising = p(a) < p(b);
  for (int i = 0; i < 52; ++i) {
    const double middle = (a + b) / 2;
    ((p(middle) < 0) == rising ? a : b) = middle;
  }
  return (a + b) / 2;
}

}  // namespace

void shift(std::span<double> coefficients, double by) {
  if (by == 0) return;
  for (std::size_t done = 1; done < coefficients.size(); ++done) {
    for (std::size_t i = coefficients.size() - 1; i >= done; --i) coefficients[i - 1] += by * coefficients[i];
  }
}

Polynomial::Polynomial(std::span<const double> coefficients) : size_(without_zeros(coefficients).size()) {
  assert(size_ <= capacity);
  std::copy_n(coefficients.begin(), size_, c_.begin());
}

void Polynomial::add(const Polynomial& other, double factor) {
  size_ = std::max(size_, other.size_);
  for (std::size_t i = 0; i < other.size_; ++i) c_[i] += factor * other.c_[i];
}

Polynomial Polynomial::scaled(double factor) const {
  Polynomial result;
  if (factor != 0) result.add(*this, factor);
  return result;
}

Polynomial Polynomial::shifted(double by) const {
  Polynomial result = *this;
  shift({result.c_.data(), size_}, by);
  return result;
}

Polynomial Polynomial::derivative() const {
  Polynomial result;
  for (std::size_t i = 1; i < size_; ++i) result.c_[result.size_++] = static_cast<double>(i) * c_[i];
  return result;
}

double Polynomial::integral(double t) const {
  double sum = 0;
  for (std::size_t i = size_; i-- > 0;) sum = (sum + c_[i] / static_cast<double>(i + 1)) * t;
  return sum;
}

std::vector<double> Polynomial::roots(double length) const {
  std::vector<double> found;
  if (size_ < 2) return found;
  if (size_ == 2) {
    if (const double root = -c_[0] / c_[1]; root > 0 && root < length) found.push_back(root);
    return found;
  }
  std::vector<double> turns = derivative().roots(length);
  turns.push_back(length);
  double from = 0;
  for (const double to : turns) {
    const double a = (*this)(from), b = (*this)(to);
    if ((a < 0 && b > 0) || (a > 0 && b < 0)) found.push_back(bisect(*this, from, to));
    if (b == 0 && to < length) found.push_back(to);
    from = to;
  }
  return found;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  std::array<double, Polynomial::capacity> c{};
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size() && i + j < c.size(); ++j) c[i + j] += a[i] * b[j];
  }
  return Polynomial(c);
}

Polynomial fit(const std::function<double(double)>& f, double length, std::size_t points) {
  std::vector<double> t(points), differences(points);
  for (std::size_t i = 0; i < points; ++i) {
    t[i] = length * (1 - std::cos(std::numbers::pi * (static_cast<double>(i) + 0.5) / static_cast<double>(points))) / 2;
    differences[i] = f(t[i]);
  }
  for (std::size_t order = 1; order < points; ++order) {
    for (std::size_t i = points - 1; i >= order; --i) {
      differences[i] = (differences[i] - differences[i - 1]) / (t[i] - t[i - order]);
    }
  }
  Polynomial result;
  for (std::size_t i = points; i-- > 0;) {
    result = result * Polynomial{-t[i], 1};
    result.add({differences[i]});
  }
  return result;
}

}  // namespace portique::elements
