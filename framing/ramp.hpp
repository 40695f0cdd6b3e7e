#pragma once

#include <algorithm>

namespace portique::framing {

/// A limit without a cliff: 0 up to `from`, 1 from `to`, and linear between them.
struct Ramp {
  double from = 0, to = 1;

  double operator()(double value) const { return std::clamp((value - from) / (to - from), 0.0, 1.0); }
};

}  // namespace portique::framing
