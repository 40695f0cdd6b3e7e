#pragma once

#include <vector>

#include <portique/elements/polynomial.hpp>

namespace portique::elements {

/// Something that varies along a member: a constant plus polynomial patches, which may overlap.
struct Field {
  struct Patch {
    double from = 0, to = 0;
    Polynomial shape{};  ///< In x - from.
  };

  double constant = 0;
  std::vector<Patch> patches{};

  bool empty() const { return constant == 0 && patches.empty(); }
  /// The field in x - from, on an interval that holds no end of a patch.
  Polynomial on(double from, double to) const;
  /// No polynomial of the field has more coefficients than this.
  std::size_t terms() const;
  /// The largest magnitude on [0, length].
  double peak(double length) const;
  void add(const Field& other, double factor);
  /// Appends the ends of the patches.
  void add_breaks(std::vector<double>& breaks) const;
  /// The part from `from` to `to`, with x measured from `from`.
  Field slice(double from, double to) const;
  /// The integrals of the field, and of x times the field, over [0, length].
  std::array<double, 2> moments(double length) const;
};

/// Sorts points of [0, length], adds both ends, and drops repeats.
void tidy_breaks(std::vector<double>& breaks, double length);

}  // namespace portique::elements
