#include <portique/solver/spectrum.hpp>

#include <algorithm>
#include <utility>

#include <portique/solver/eigenpairs.hpp>

namespace portique::solver {
namespace {

template <class Value>
double combine_each(const SpectralSolution& solution, const Modes& modes, std::vector<double>& scratch,
                    const Value& value) {
  scratch.clear();
  for (const Mode& mode : modes.list) scratch.push_back(value(mode));
  return solution.combine(scratch);
}

std::vector<double> modal_weights(const Modes& modes, const Excitation& excitation, double gravity) {
  std::vector<double> amplitudes, weights;
  for (const Mode& mode : modes.list) {
    amplitudes.push_back(mode.participation[excitation.direction] * gravity * excitation.acceleration(mode.period()) /
                         mode.omega_squared);
  }
  for (std::size_t i = 0; i < amplitudes.size(); ++i) {
    for (std::size_t j = 0; j < amplitudes.size(); ++j) {
      // Modes of one period are in phase under any rule; otherwise the result would depend on how they were mixed.
      const double ratio = modes.list[i].period() / modes.list[j].period();
      const double correlation = std::abs(ratio - 1) <= repeated_tolerance ? 1
                                 : excitation.srss                         ? 0
                                                                           : cqc_correlation(ratio, excitation.damping);
      weights.push_back(correlation * amplitudes[i] * amplitudes[j]);
    }
  }
  return weights;
}

/// The weights, groups and base shear.
SpectralSolution unscaled(const Modes& modes, const Excitation& excitation, double gravity) {
  SpectralSolution solution{.weights = modal_weights(modes, excitation, gravity)};
  for (std::size_t k = 0; k < modes.list.size() && excitation.group_ratio > 0; ++k) {
    solution.joins_previous.push_back(k > 0 &&
                                      modes.list[k].period() > excitation.group_ratio * modes.list[k - 1].period());
  }
  std::vector<double> scratch;
  solution.base_shear = combine_each(solution, modes, scratch, [&](const Mode& mode) {
    return mode.omega_squared * mode.participation[excitation.direction];
  });
  return solution;
}

void add_panel_forces(const Structure& structure, const Modes& modes, const std::vector<CrossBrace>& braces,
                      SpectralSolution& solution) {
  std::vector<double> diagonal_force(structure.model().members.size()), scratch;
  for (const CrossBrace& brace : braces) {
    for (const std::size_t m : brace.members) {
      const elements::Element& element = structure.parts()->elements[m];
      diagonal_force[m] = combine_each(solution, modes, scratch, [&](const Mode& mode) {
        return element.beam().taut_force(element.to_local(element.gather(mode.shape)), {});
      });
    }
  }
  PanelForces panel = panel_forces(structure.model(), braces, diagonal_force);
  solution.added_axial = std::move(panel.axial);
  for (std::size_t node = 0; node < panel.reactions.size(); ++node)
    model::add(solution.reactions[node], panel.reactions[node]);
}

}  // namespace

double SpectralSolution::combine(std::span<const double> modal_values) const {
  double sum = 0, group = 0;
  for (std::size_t i = 0; i < joins_previous.size(); ++i) {
    group += std::abs(modal_values[i]) * std::sqrt(weights[i * (modal_values.size() + 1)]);
    if (i + 1 == joins_previous.size() || !joins_previous[i + 1]) sum += std::pow(std::exchange(group, 0), 2);
  }
  for (std::size_t i = 0; i < modal_values.size() && joins_previous.empty(); ++i) {
    if (modal_values[i] != 0)
      sum += modal_values[i] * dot(modal_values, std::span(weights).subspan(i * modal_values.size()));
  }
  return std::sqrt(std::max(sum, 0.0));
}

elements::Diagram SpectralSolution::squares(std::span<const elements::Diagram> modal_diagrams) const {
  const std::size_t count = modal_diagrams.size(), terms = modal_diagrams[0].terms();
  elements::Diagram result(modal_diagrams[0].breaks(), 2 * terms - 1);
  std::vector<double> mixed(terms);
  for (std::size_t piece = 0; piece < result.pieces(); ++piece) {
    for (std::size_t quantity = 0; quantity < elements::quantity_count; ++quantity) {
      const std::span<double> square = result.coefficients(piece, quantity);
      for (std::size_t i = 0; i < count; ++i) {
        const std::span<const double> own = modal_diagrams[i].coefficients(piece, quantity);
        if (std::ranges::all_of(own, [](double c) { return c == 0; })) continue;
        std::ranges::fill(mixed, 0.0);
        for (std::size_t j = 0; j < count; ++j) {
          const std::span<const double> other = modal_diagrams[j].coefficients(piece, quantity);
          for (std::size_t b = 0; b < terms; ++b) mixed[b] += weights[i * count + j] * other[b];
        }
        for (std::size_t a = 0; a < terms; ++a) {
          for (std::size_t b = 0; b < terms; ++b) square[a + b] += own[a] * mixed[b];
        }
      }
    }
  }
  return result;
}

double magnitude(const elements::Diagram& squares, std::size_t quantity, double x, elements::Side side) {
  const std::size_t piece = squares.piece_at(x, side);
  const std::span<const double> c = squares.coefficients(piece, quantity);
  const double t = x - squares.breaks()[piece];
  double square = 0, gross = 0;
  for (std::size_t i = c.size(); i-- > 0;) {
    square = square * t + c[i];
    gross = gross * std::abs(t) + std::abs(c[i]);
  }
  // The root would blow the rounding left at a hinge up to the eighth digit.
  return square <= 1e-15 * gross ? 0 : std::sqrt(square);
}

double cqc_correlation(double period_ratio, double damping) {
  const double r = period_ratio, z = damping * damping;
  return 8 * z * (1 + r) * r * std::sqrt(r) / (std::pow(1 - r * r, 2) + 4 * z * r * std::pow(1 + r, 2));
}

double interpolate(const model::Spectrum& spectrum, double period) {
  const auto& points = spectrum.points;
  const auto after = std::ranges::upper_bound(points, period, {}, &std::pair<double, double>::first);
  if (after == points.begin()) return points.front().second;
  if (after == points.end()) return points.back().second;
  const auto before = after - 1;
  return std::lerp(before->second, after->second, (period - before->first) / (after->first - before->first));
}

double base_shear(const Modes& modes, const Excitation& excitation, double gravity) {
  return unscaled(modes, excitation, gravity).base_shear;
}

SpectralSolution solve_spectrum(const Structure& structure, const Modes& modes, const Excitation& excitation,
                                const std::vector<CrossBrace>& braces) {
  const model::Model& model = structure.model();
  SpectralSolution solution = unscaled(modes, excitation, model.gravity);
  std::vector<double> scratch;
  const auto combine = [&](const auto& value) { return combine_each(solution, modes, scratch, value); };

  if (solution.base_shear < excitation.least_base_shear) {
    if (solution.base_shear < 1e-6 * excitation.least_base_shear) {
      throw model::Error(model::Failure::input, model.about("modal analysis", "", model.modal ? model.modal->line : 0,
                                                            "the modes carry no mass along " +
                                                                std::string(model::axis_names[excitation.direction]) +
                                                                "; ask for more, or for modes: auto"));
    }
    solution.scale = excitation.least_base_shear / solution.base_shear;
  }
  for (double& weight : solution.weights) weight *= std::pow(solution.scale * excitation.amplification, 2);

  solution.displacements.resize(model.nodes.size());
  solution.reactions.resize(model.nodes.size());
  Equilibrium& total = solution.equilibrium;
  for (std::size_t k = 0; k < 6; ++k) {
    for (std::size_t node = 0; node < model.nodes.size(); ++node) {
      solution.displacements[node][k] = combine([&](const Mode& mode) { return mode.shape[node][k]; });
      solution.reactions[node][k] = combine([&](const Mode& mode) { return mode.reactions[node][k]; });
    }
    total.applied[k] = combine([&](const Mode& mode) { return mode.equilibrium.applied[k]; });
    total.reactions[k] = combine([&](const Mode& mode) { return mode.equilibrium.reactions[k]; });
  }
  for (const Mode& mode : modes.list) {
    total.force_error = std::max(total.force_error, mode.equilibrium.force_error);
    total.moment_error = std::max(total.moment_error, mode.equilibrium.moment_error);
  }
  add_panel_forces(structure, modes, braces, solution);
  return solution;
}

}  // namespace portique::solver
