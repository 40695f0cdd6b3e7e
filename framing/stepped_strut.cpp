#include <portique/framing/stepped_strut.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace portique::framing {
namespace {

constexpr std::size_t steps = SteppedStrut::steps;
using Samples = std::array<double, steps>;

/// The running integral from the start, at the middle of each step.
Samples integral(const Samples& values, double step) {
  Samples found{};
  double sum = 0;
  for (std::size_t i = 0; i < steps; ++i) found[i] = (sum += values[i] * step) - values[i] * step / 2;
  return found;
}

double mean(const Samples& values) {
  double sum = 0;
  for (const double value : values) sum += value;
  return sum / steps;
}

double critical_factor(const SteppedStrut& strut, bool hinged) {
  if (std::ranges::min(strut.EI) == 0) return 0;
  const double step = strut.length / steps;
  Samples slope{}, shear{}, curvature{};
  for (std::size_t i = 0; i < steps; ++i) {
    const double angle = std::numbers::pi * (static_cast<double>(i) + 0.5) / steps;
    slope[i] = hinged ? std::cos(angle) : std::sin(angle / 2);
  }
  double factor = 0;
  for (int turn = 0; turn < 30; ++turn) {
    for (std::size_t i = 0; i < steps; ++i) shear[i] = strut.compression[i] * slope[i];
    const Samples summed = integral(shear, step);
    const double whole = mean(shear) * strut.length;
    double work = 0, energy = 0;
    for (std::size_t i = 0; i < steps; ++i) {
      // The moment is 0 at the end: by the reactions of the hinges, or by the moment of the root.
      const double moment = summed[i] - whole * (hinged ? (static_cast<double>(i) + 0.5) / steps : 1);
      work += shear[i] * slope[i];
      energy += moment * moment / strut.EI[i];
      curvature[i] = -moment / strut.EI[i];
    }
    factor = work / energy;
    slope = integral(curvature, factor * step);
    const double chord = hinged ? mean(slope) : 0;
    for (double& value : slope) value -= chord;
  }
  return factor;
}

}  // namespace

void SteppedStrut::reverse() {
  std::ranges::reverse(EI);
  std::ranges::reverse(compression);
}

double SteppedStrut::between_hinges() const { return critical_factor(*this, true); }
double SteppedStrut::as_cantilever() const { return critical_factor(*this, false); }

}  // namespace portique::framing
