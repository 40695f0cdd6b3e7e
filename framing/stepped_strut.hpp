#pragma once

#include <array>
#include <cstddef>

namespace portique::framing {

/// A straight strut whose stiffness and compression vary, given at the middles of equal steps. Its critical factors are
/// found by Vianello's iteration, and are 0 if it has no stiffness somewhere.
struct SteppedStrut {
  static constexpr std::size_t steps = 200;

  double length = 0;
  std::array<double, steps> EI{}, compression{};

  void reverse();
  double between_hinges() const;
  /// Fixed at its start, and free at its end.
  double as_cantilever() const;
};

}  // namespace portique::framing
