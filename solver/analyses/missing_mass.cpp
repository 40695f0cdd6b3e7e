#include <portique/solver/analyses/missing_mass.hpp>

#include <algorithm>
#include <map>
#include <numbers>

#include <portique/solver/algebra/eigenpairs.hpp>
#include <portique/solver/analyses/static.hpp>

namespace portique::solver {
namespace {

/// Periods this close are taken as one. At 5 % damping their responses are correlated by over 0.9.
constexpr double flexible_band = 1.03;
/// Responses that follow the ground are in phase, so only the slope of the spectrum parts them, down to this period.
constexpr double rigid_band = 1.3, shortest_period = 0.005;

void add_movement(Movement& sum, const Movement& other, double factor) {
  sum.nodes.resize(other.nodes.size());
  sum.inner.resize(other.inner.size());
  for (std::size_t node = 0; node < sum.nodes.size(); ++node) model::add(sum.nodes[node], other.nodes[node], factor);
  for (std::size_t i = 0; i < sum.inner.size(); ++i) sum.inner[i] += factor * other.inner[i];
}

Movement scaled(const Movement& movement, double factor) {
  Movement product;
  add_movement(product, movement, factor);
  return product;
}

/// The products of one movement with others, through the mass.
class MassProduct {
 public:
  MassProduct(const Mass& mass, const Movement& movement) : forces_{mass.times(movement.nodes), movement.inner} {}

  double with(const Movement& other) const {
    double sum = dot(forces_.inner, other.inner);
    for (std::size_t node = 0; node < other.nodes.size(); ++node) sum += dot(forces_.nodes[node], other.nodes[node]);
    return sum;
  }

 private:
  Movement forces_;
};

double generalised_mass(const Mass& mass, const Movement& movement) {
  return MassProduct(mass, movement).with(movement);
}

/// Takes out what a movement has in common with others, which are of unit mass and orthogonal. Rounding needs it twice.
void orthogonalise(const Mass& mass, Movement& movement, std::span<const Movement> first,
                   std::span<const Movement> second) {
  for (int pass = 0; pass < 2; ++pass) {
    const MassProduct product(mass, movement);
    for (const std::span<const Movement>& others : {first, second}) {
      for (const Movement& other : others) add_movement(movement, other, -product.with(other));
    }
  }
}

/// An acceleration, and the deflection that its inertia causes.
struct Loaded {
  Movement acceleration, deflection;
};

double band_of(double period) {
  return period > rigid_period
             ? 1 + std::floor(std::log(period / rigid_period) / std::log(flexible_band))
             : -std::floor(std::log(rigid_period / std::max(period, shortest_period)) / std::log(rigid_band));
}

/// Parts an acceleration by period. Lanczos' method, started from it, gives the Ritz vectors that it excites most;
/// those of one band of periods are then summed. The longer the periods that are left, the more steps it takes to tell
/// the short ones apart.
std::vector<Loaded> part_by_period(const Mass& mass, std::span<const Movement> modes, double shortest,
                                   const Movement& whole) {
  constexpr double period_per_step = 0.001, least_steps = 24, most_steps = 200;
  const auto steps = static_cast<std::size_t>(std::clamp(shortest / period_per_step, least_steps, most_steps));
  const double size = std::sqrt(generalised_mass(mass, whole));
  std::vector<Movement> basis{scaled(whole, 1 / size)}, deflections;
  std::vector<double> diagonal, beside;
  for (;;) {
    Movement next = deflections.emplace_back(mass.deflect(basis.back()));
    const MassProduct product(mass, next);
    diagonal.push_back(product.with(basis.back()));
    if (basis.size() == steps) break;
    const double before = product.with(next);
    orthogonalise(mass, next, modes, basis);
    const double left = generalised_mass(mass, next);
    if (!(left > 1e-14 * before) || left < 1e-20 * std::pow(std::ranges::max(diagonal), 2)) break;
    beside.push_back(std::sqrt(left));
    basis.push_back(scaled(next, 1 / beside.back()));
  }

  const std::size_t count = basis.size();
  std::vector<double> matrix(count * count);
  for (std::size_t i = 0; i < count; ++i) matrix[i * (count + 1)] = diagonal[i];
  for (std::size_t i = 1; i < count; ++i) matrix[i * (count + 1) - 1] = matrix[i * (count + 1) - count] = beside[i - 1];
  const Eigenpairs ritz = all_eigenpairs(matrix, count);
  std::map<double, std::vector<double>, std::greater<>> bands;
  for (std::size_t k = 0; k < count; ++k) {
    std::vector<double>& mix = bands[band_of(2 * std::numbers::pi * std::sqrt(std::max(ritz.values[k], 0.0)))];
    mix.resize(count);
    for (std::size_t i = 0; i < count; ++i) mix[i] += size * ritz.vectors[k * count] * ritz.vectors[k * count + i];
  }
  std::vector<Loaded> parts;
  for (const auto& [band, mix] : bands) {
    if (dot(mix, mix) < 1e-12 * size * size) continue;
    Loaded& part = parts.emplace_back();
    for (std::size_t i = 0; i < count; ++i) {
      add_movement(part.acceleration, basis[i], mix[i]);
      add_movement(part.deflection, deflections[i], mix[i]);
    }
  }
  return parts;
}

/// Scaled like a mode, with the period that Rayleigh's quotient gives its deflection.
Mode as_mode(const Mass& mass, const Loaded& part, std::size_t direction) {
  constexpr double highest = 1e12;
  const MassProduct deflected(mass, part.deflection);
  const double quotient = deflected.with(part.acceleration) / deflected.with(part.deflection);
  const double omega_squared = quotient > 0 && quotient < highest ? quotient : highest;
  const double size = std::sqrt(generalised_mass(mass, part.acceleration));
  Mode mode = vibrate(mass, omega_squared, scaled(part.acceleration, 1 / size),
                      scaled(part.deflection, omega_squared / size).nodes);
  mode.acceleration = scaled(part.acceleration, omega_squared / size).nodes;
  mode.participation[direction] = size;
  return mode;
}

}  // namespace

Mode vibrate(const Mass& mass, double omega_squared, const Movement& movement, NodalValues shape) {
  const Structure& structure = mass.structure();
  const Parts& parts = mass.parts();
  const Movement acceleration = scaled(movement, omega_squared);
  const NodalValues inertia = mass.inertia(acceleration);
  Mode mode{.omega_squared = omega_squared, .shape = std::move(shape), .inner = mass.cubics(acceleration.inner)};
  const NodalValues lacking = lacking_forces(structure, parts, inertia, mode.shape);
  mode.reactions = reactions(structure, parts.condition, lacking, mode.shape, NodalValues(inertia.size()));
  Balance balance(structure.model());
  balance.apply(inertia);
  balance.react(mode.reactions);
  balance.add_deflected(structure.numbering().ties(), parts, {}, mode.shape);
  mode.equilibrium = balance.result(0);
  const model::Vec6 on_beds = mass.inertia_on_beds(acceleration.inner);
  model::add(mode.equilibrium.applied, on_beds);
  model::add(mode.equilibrium.reactions, on_beds, -1);
  return mode;
}

std::vector<Mode> residual_shapes(const Mass& mass, std::span<const Movement> modes, double shortest,
                                  std::size_t direction, model::MissingMass kind) {
  Movement left = mass.with_the_ground(direction);
  orthogonalise(mass, left, modes, {});
  if (!(generalised_mass(mass, left) > 1e-12 * mass.total())) return {};
  if (kind == model::MissingMass::rigid) return {as_mode(mass, {left, mass.deflect(left)}, direction)};
  std::vector<Mode> shapes;
  for (const Loaded& part : part_by_period(mass, modes, shortest, left))
    shapes.push_back(as_mode(mass, part, direction));
  return shapes;
}

}  // namespace portique::solver
