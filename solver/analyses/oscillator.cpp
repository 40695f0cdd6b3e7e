#include <portique/solver/analyses/oscillator.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

#include <portique/solver/algebra/sparse.hpp>

namespace portique::solver {

model::Record resample(const model::Record& record, std::size_t parts) {
  model::Record fine{{record.times[0]}, {record.accelerations[0]}};
  for (std::size_t i = 1; i < record.times.size(); ++i) {
    for (std::size_t part = 1; part <= parts; ++part) {
      const double t = static_cast<double>(part) / static_cast<double>(parts);
      fine.times.push_back(std::lerp(record.times[i - 1], record.times[i], t));
      fine.accelerations.push_back(std::lerp(record.accelerations[i - 1], record.accelerations[i], t));
    }
  }
  return fine;
}

std::vector<double> oscillate(const model::Record& record, double omega, double damping) {
  const double decay = damping * omega, damped = omega * std::sqrt(1 - damping * damping), stiffness = omega * omega;
  std::vector<double> displacements{0};
  displacements.reserve(record.times.size());
  double u = 0, v = 0, step = 0, cosine = 0, sine = 0;
  for (std::size_t i = 1; i < record.times.size(); ++i) {
    if (const double dt = record.times[i] - record.times[i - 1]; std::abs(dt - step) > 1e-10 * dt) {
      step = dt;
      cosine = std::exp(-decay * step) * std::cos(damped * step);
      sine = std::exp(-decay * step) * std::sin(damped * step);
    }
    // The particular solution offset + drift t, plus a free vibration that meets the state at the start of the step.
    const double drift = -(record.accelerations[i] - record.accelerations[i - 1]) / (step * stiffness);
    const double offset = -(record.accelerations[i - 1] + 2 * decay * drift) / stiffness;
    const double a = u - offset, b = (v - drift + decay * a) / damped;
    u = offset + drift * step + a * cosine + b * sine;
    v = drift + (damped * b - decay * a) * cosine - (damped * a + decay * b) * sine;
    displacements.push_back(u);
  }
  return displacements;
}

std::size_t parts_for(const model::Record& record, double period, double per_period, std::size_t most) {
  double longest = 0;
  for (std::size_t i = 1; i < record.times.size(); ++i)
    longest = std::max(longest, record.times[i] - record.times[i - 1]);
  // A record of a few long intervals can afford finer parts than `most`.
  const double limit = std::max(static_cast<double>(most), 2e4 / static_cast<double>(record.times.size()));
  return static_cast<std::size_t>(std::clamp(std::ceil(per_period * longest / period - 1e-6), 1.0, limit));
}

double spectral_acceleration(const model::Record& record, double period, double damping) {
  if (period == 0) return largest_magnitude(record.accelerations);
  const double omega = 2 * std::numbers::pi / period;
  return omega * omega *
         largest_magnitude(oscillate(resample(record, parts_for(record, period, 100, 50)), omega, damping));
}

}  // namespace portique::solver
