#include <portique/solver/analyses/spectrum.hpp>

#include <algorithm>
#include <numeric>
#include <utility>

#include <Eigen/Core>

#include <portique/solver/algebra/eigenpairs.hpp>

namespace portique::solver {
namespace {

using model::MissingMass;
using model::ModalRule;

template <class Value>
double combine_each(const SpectralSolution& solution, const Modes& modes, std::vector<double>& scratch,
                    const Value& value) {
  scratch.clear();
  for (std::size_t k = 0; k < modes.shape_count(); ++k) scratch.push_back(value(modes.shape(k)));
  return solution.combine(scratch);
}

ModalRule rule_of(const Excitation& excitation) { return excitation.srss ? ModalRule::srss : excitation.rule; }

bool drops_signs(const Excitation& excitation) {
  return rule_of(excitation) == ModalRule::absolute || rule_of(excitation) == ModalRule::ten_percent;
}

MissingMass missing_mass_of(const Modes& modes, const Excitation& excitation) {
  return excitation.missing_mass.value_or(modes.usual_missing_mass(excitation.direction));
}

/// How far the peaks of two shapes come together.
double correlation(const Modes& modes, const Excitation& excitation, std::size_t i, std::size_t j) {
  const auto [first, last] = std::minmax(i, j);
  const ModalRule rule = rule_of(excitation);
  if (i == j || rule == ModalRule::absolute) return 1;
  const bool residual = last >= modes.list.size();
  if (residual && missing_mass_of(modes, excitation) == MissingMass::rigid) return 0;
  const double a = modes.shape(first).period(), b = modes.shape(last).period(), ratio = std::min(a, b) / std::max(a, b);
  // Modes of one period are in phase under any rule; otherwise the result would depend on how they were mixed.
  if (1 - ratio <= repeated_tolerance || (first >= modes.list.size() && std::max(a, b) <= rigid_period)) return 1;
  if (rule == ModalRule::ten_percent) return ratio >= 1 / 1.1 ? 1 : 0;
  // Flexible residuals lie too close together for SRSS.
  return rule == ModalRule::cqc || residual ? cqc_correlation(ratio, excitation.damping) : 0;
}

std::vector<double> modal_weights(const Modes& modes, const Excitation& excitation, double gravity) {
  const std::size_t count = modes.shape_count();
  const MissingMass missing = missing_mass_of(modes, excitation);
  std::vector<double> amplitudes(count), weights(count * count);
  for (std::size_t k = 0; k < count; ++k) {
    if (!modes.takes_part(k, excitation.direction, missing)) continue;
    const Mode& mode = modes.shape(k);
    const bool with_the_ground = k >= modes.list.size() && missing == MissingMass::rigid;
    amplitudes[k] = mode.participation[excitation.direction] * gravity *
                    excitation.acceleration(with_the_ground ? 0 : mode.period()) / mode.omega_squared;
    if (drops_signs(excitation)) amplitudes[k] = std::abs(amplitudes[k]);
  }
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j < count; ++j)
      weights[i * count + j] = correlation(modes, excitation, i, j) * amplitudes[i] * amplitudes[j];
  }
  return weights;
}

std::size_t side_of(const std::vector<double>& matrix) {
  return static_cast<std::size_t>(std::lround(std::sqrt(matrix.size())));
}

double combine_modes(const SpectralSolution& solution, const std::vector<double>& weights,
                     std::span<const double> values) {
  const std::size_t side = side_of(weights), grouped = solution.joins_previous.size();
  double sum = 0, group = 0;
  for (std::size_t i = 0; i < grouped; ++i) {
    group += std::abs(values[i]) * std::sqrt(weights[i * (side + 1)]);
    if (i + 1 == grouped || !solution.joins_previous[i + 1]) sum += std::pow(std::exchange(group, 0), 2);
  }
  for (std::size_t i = grouped; i < values.size(); ++i) {
    if (values[i] != 0 && weights[i * (side + 1)] != 0)
      sum += values[i] * dot(values.subspan(grouped), std::span(weights).subspan(i * side + grouped));
  }
  return std::sqrt(std::max(sum, 0.0));
}

/// The weights, groups and base shear.
SpectralSolution unscaled(const Modes& modes, const Excitation& excitation, double gravity) {
  SpectralSolution solution{.weights = modal_weights(modes, excitation, gravity),
                            .on_magnitudes = drops_signs(excitation)};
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

double SpectralSolution::excitation_of(std::size_t shape) const {
  double sum = 0;
  for (std::size_t d = 0; d < directions(); ++d) sum += weights_of(d)[shape * (side_of(weights) + 1)];
  return sum;
}

double SpectralSolution::combine(std::span<const double> modal_values) const {
  std::vector<double> magnitudes;
  for (std::size_t k = 0; k < modal_values.size() && on_magnitudes; ++k)
    magnitudes.push_back(std::abs(modal_values[k]));
  std::array<double, 3> by_direction{};
  for (std::size_t d = 0; d < directions(); ++d)
    by_direction.at(d) = combine_modes(*this, weights_of(d), on_magnitudes ? magnitudes : modal_values);
  return combine_directions(std::span(by_direction).first(directions()));
}

double SpectralSolution::combine_directions(std::span<const double> magnitudes) const {
  if (magnitudes.size() == 1) return magnitudes[0];
  if (accompanying == 0) return std::sqrt(dot(magnitudes, magnitudes));
  return (1 - accompanying) * std::ranges::max(magnitudes) +
         accompanying * std::accumulate(magnitudes.begin(), magnitudes.end(), 0.0);
}

elements::Diagram SpectralSolution::squares(std::span<const elements::Diagram> modal_diagrams,
                                            std::size_t direction) const {
  const std::vector<double>& weighed = weights_of(direction);
  const std::size_t count = side_of(weighed), terms = modal_diagrams[0].terms();
  std::vector<std::size_t> excited;
  for (std::size_t k = 0; k < modal_diagrams.size(); ++k) {
    if (weighed[k * (count + 1)] != 0) excited.push_back(k);
  }
  const auto rows = static_cast<Eigen::Index>(excited.size());
  const auto shape = [&](Eigen::Index row) { return excited[static_cast<std::size_t>(row)]; };
  const Eigen::MatrixXd products = Eigen::MatrixXd::NullaryExpr(
      rows, rows, [&](Eigen::Index i, Eigen::Index j) { return weighed[shape(i) * count + shape(j)]; });
  elements::Diagram result(modal_diagrams[0].breaks(), 2 * terms - 1);
  // A row for each shape, and a column for each power.
  Eigen::MatrixXd powers(rows, static_cast<Eigen::Index>(terms));
  Eigen::VectorXd mixed(rows);
  for (std::size_t piece = 0; piece < result.pieces(); ++piece) {
    for (std::size_t quantity = 0; quantity < elements::quantity_count; ++quantity) {
      Eigen::Index used = 0;
      for (Eigen::Index i = 0; i < rows; ++i) {
        const std::span<const double> own = modal_diagrams[shape(i)].coefficients(piece, quantity);
        powers.row(i) = Eigen::RowVectorXd::Map(own.data(), powers.cols());
        used = std::max(used, std::ssize(elements::without_zeros(own)));
      }
      const std::span<double> square = result.coefficients(piece, quantity);
      for (Eigen::Index a = 0; a < used; ++a) {
        mixed.noalias() = products * powers.col(a);
        for (Eigen::Index b = 0; b <= a; ++b)
          square[static_cast<std::size_t>(a + b)] += (a == b ? 1 : 2) * mixed.dot(powers.col(b));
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
  return solve_spectrum(structure, modes, {&excitation, 1}, 0, braces);
}

SpectralSolution solve_spectrum(const Structure& structure, const Modes& modes, std::span<const Excitation> excitations,
                                double accompanying, const std::vector<CrossBrace>& braces) {
  const model::Model& model = structure.model();
  const Excitation& excitation = excitations[0];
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
  solution.accompanying = accompanying;
  for (const Excitation& other : excitations.subspan(1)) {
    std::vector<double> weights = modal_weights(modes, other, model.gravity);
    // Under SRSS the squares add, and so do the weights that give them.
    if (accompanying == 0)
      std::ranges::transform(solution.weights, weights, solution.weights.begin(), std::plus());
    else
      solution.other_weights.push_back(std::move(weights));
  }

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
  for (std::size_t k = 0; k < modes.shape_count(); ++k) {
    const Mode& mode = modes.shape(k);
    total.force_error = std::max(total.force_error, mode.equilibrium.force_error);
    total.moment_error = std::max(total.moment_error, mode.equilibrium.moment_error);
  }
  add_panel_forces(structure, modes, braces, solution);
  return solution;
}

}  // namespace portique::solver
