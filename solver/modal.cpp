#include <portique/solver/modal.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

#include <portique/solver/eigenpairs.hpp>
#include <portique/solver/mass.hpp>
#include <portique/solver/static.hpp>

namespace portique::solver {
namespace {

/// Modes on the unknowns.
struct Basis {
  std::vector<double> omega_squared;
  std::vector<std::vector<double>> shapes;

  std::size_t size() const { return shapes.size(); }
  bool repeats(std::size_t i) const {
    return i > 0 && i < size() && omega_squared[i] <= (1 + repeated_tolerance) * omega_squared[i - 1];
  }
};

using Shaking = std::array<std::vector<double>, 3>;

/// Solves LT K^-1 L y = y / omega^2, which is symmetric and as small as the number of masses.
Basis find_basis(const Structure& structure, const SparseRows& factor, std::size_t count) {
  const std::size_t unknowns = structure.numbering().size(), masses = factor.size();
  const std::size_t threads = structure.busy_threads();
  std::vector<double> x;
  const auto shape = [&](std::size_t k) { return std::span(x).subspan(k * unknowns, unknowns); };
  const auto deflect = [&](std::span<const double> columns) {
    x.resize(columns.size() / masses * unknowns);
    model::parallel_tasks(columns.size() / masses, threads, [&](std::size_t k, std::size_t) {
      std::ranges::fill(shape(k), 0.0);
      for (std::size_t i = 0; i < masses; ++i) factor.add_to(i, columns[k * masses + i], shape(k));
    });
    structure.solve(x);
  };
  const Operator apply = [&](std::span<double> columns) {
    deflect(columns);
    model::parallel_tasks(columns.size() / masses, threads, [&](std::size_t k, std::size_t) {
      for (std::size_t i = 0; i < masses; ++i) columns[k * masses + i] = factor.dot(i, shape(k));
    });
  };
  const Eigenpairs pairs = largest_eigenpairs(apply, masses, std::min(count, masses), !structure.plain(), threads);
  deflect(pairs.vectors);
  Basis basis;
  for (std::size_t k = 0; k < pairs.values.size(); ++k) {
    basis.omega_squared.push_back(1 / pairs.values[k]);
    basis.shapes.emplace_back(shape(k).begin(), shape(k).end());
    for (double& value : basis.shapes.back()) value /= pairs.values[k];
  }
  return basis;
}

/// Any mix of modes of one period is a mode too. Plane rotations choose the mix that separates the directions.
void align_repeated(Basis& basis, const Shaking& shaking, double total_mass) {
  for (std::size_t first = 0, last = 1; first < basis.size(); first = last++) {
    while (basis.repeats(last)) ++last;
    std::size_t lead = first;
    for (std::size_t d = 0; d < 3 && lead + 1 < last; ++d) {
      std::vector<double>& a = basis.shapes[lead];
      for (std::size_t other = lead + 1; other < last; ++other) {
        std::vector<double>& b = basis.shapes[other];
        const double p = dot(a, shaking[d]), q = dot(b, shaking[d]), r = std::hypot(p, q);
        if (r * r <= 1e-16 * total_mass) continue;
        for (std::size_t i = 0; i < a.size(); ++i)
          std::tie(a[i], b[i]) = std::pair{(p * a[i] + q * b[i]) / r, (p * b[i] - q * a[i]) / r};
      }
      if (std::pow(dot(a, shaking[d]), 2) > 1e-16 * total_mass) ++lead;
    }
  }
}

/// The fewest modes that carry enough mass, without splitting a repeated period; nothing if these do not.
std::optional<std::size_t> sufficient(const Basis& basis, const Shaking& shaking, const Modes& modes,
                                      const std::vector<std::size_t>& directions) {
  model::Vec3 carried;
  for (std::size_t k = 0; k < basis.size(); ++k) {
    for (std::size_t d = 0; d < 3; ++d) carried[d] += std::pow(dot(basis.shapes[k], shaking[d]), 2);
    const bool enough =
        std::ranges::all_of(directions, [&](std::size_t d) { return carried[d] >= enough_mass * modes.free_mass[d]; });
    if (enough && k >= 2 && !basis.repeats(k + 1)) return k + 1;
  }
  return std::nullopt;
}

Mode recover(const Structure& structure, const Mass& mass, const Shaking& shaking, double omega_squared,
             std::vector<double> shape) {
  const model::Model& model = structure.model();
  const double largest = largest_magnitude(shape);
  if (*std::ranges::find_if(shape, [=](double value) { return std::abs(value) >= 0.999 * largest; }) < 0) {
    for (double& value : shape) value = -value;
  }
  Mode mode{omega_squared,
            NodalValues(model.nodes.size()),
            {},
            {dot(shape, shaking[0]), dot(shape, shaking[1]), dot(shape, shaking[2])}};
  structure.numbering().expand(shape, mode.shape);
  NodalValues inertia = mass.times(mode.shape);
  for (model::Vec6& at : inertia) {
    for (double& value : at) value *= omega_squared;
  }
  const Parts& parts = *structure.parts();
  const NodalValues lacking = lacking_forces(structure, parts, inertia, mode.shape);
  mode.reactions = reactions(structure, parts.condition, lacking, mode.shape, NodalValues(model.nodes.size()));
  Balance balance(model);
  balance.apply(inertia);
  balance.react(mode.reactions);
  balance.add_deflected(structure.numbering().ties(), parts, {}, mode.shape);
  mode.equilibrium = balance.result(0);
  return mode;
}

}  // namespace

double Mode::period() const { return 2 * std::numbers::pi / std::sqrt(omega_squared); }

double Modes::mass_ratio(std::size_t mode, std::size_t direction) const {
  return free_mass[direction] > 0 ? std::pow(list[mode].participation[direction], 2) / free_mass[direction] : 0;
}

double Modes::summed_ratio(std::size_t direction) const {
  double sum = 0;
  for (std::size_t mode = 0; mode < list.size(); ++mode) sum += mass_ratio(mode, direction);
  return sum;
}

Modes solve_modes(const Structure& structure, std::size_t count, const std::vector<std::size_t>& directions,
                  model::Warnings& warnings) {
  const model::Model& model = structure.model();
  const int line = model.modal ? model.modal->line : model.seismic ? model.seismic->line : 0;
  const auto remark = [&](std::string cause) {
    return model.about(model.seismic && !model.modal ? "seismic" : "modal analysis", "", line, std::move(cause));
  };
  const Mass mass(structure);
  if (mass.factor().size() == 0) {
    throw model::Error(
        model::Failure::input,
        remark("no mass is free to move: give the materials a unit_weight, or list cases or nodes under mass"));
  }
  Modes modes{.total_mass = mass.total(),
              .free_mass = {mass.free_to_move(0), mass.free_to_move(1), mass.free_to_move(2)}};
  if (model.mass.consistent) modes.mass_loading = mass_loading(model);
  const Shaking shaking{mass.shaking(0), mass.shaking(1), mass.shaking(2)};

  constexpr std::size_t most_automatic = 768;
  Basis basis;
  for (std::size_t asked = count > 0 ? count : 12;; asked *= 2) {
    basis = find_basis(structure, mass.factor(), asked);
    align_repeated(basis, shaking, modes.total_mass);
    if (count > 0) break;
    const auto enough = sufficient(basis, shaking, modes, directions);
    if (!enough && basis.size() >= asked && asked < most_automatic) continue;
    count = enough.value_or(basis.size());
    break;
  }
  if (basis.size() < count) {
    warnings.push_back(remark(fmt::format(
        "{} modes were asked for, but the masses allow only {}; all of those are given", count, basis.size())));
  }
  if (basis.repeats(count)) {
    warnings.push_back(remark(
        fmt::format("mode {} has the same period as mode {}, which is left out; ask for more modes to have them all",
                    count, count + 1)));
  }
  modes.list.resize(std::min(count, basis.size()));
  model::parallel_tasks(modes.list.size(), structure.busy_threads(), [&](std::size_t k, std::size_t) {
    modes.list[k] = recover(structure, mass, shaking, basis.omega_squared[k], std::move(basis.shapes[k]));
  });
  return modes;
}

std::vector<double> torsional_mass_ratios(const model::Model& model, const Modes& modes) {
  std::vector<double> ratios(modes.list.size());
  if (model.planar) return ratios;
  std::vector<double> masses = lumped_masses(model);
  for (const model::Support& support : model.supports) {
    if (support.held[0] && support.held[1]) masses[support.node] = 0;
  }
  model::Vec3 centre;
  double total = 0, inertia = 0;
  for (std::size_t node = 0; node < masses.size(); ++node) {
    if (masses[node] > 0) centre += masses[node] / (total += masses[node]) * (model.nodes[node].position - centre);
  }
  const auto turn = [&](std::size_t node) { return cross(model::global_axes[2], model.nodes[node].position - centre); };
  for (std::size_t node = 0; node < masses.size(); ++node) inertia += masses[node] * dot(turn(node), turn(node));
  if (inertia <= total * model::grid_tolerance * model::grid_tolerance) return ratios;
  for (std::size_t k = 0; k < ratios.size(); ++k) {
    double participation = 0;
    for (std::size_t node = 0; node < masses.size(); ++node)
      participation += masses[node] * dot(turn(node), model::linear(modes.list[k].shape[node]));
    ratios[k] = participation * participation / inertia;
  }
  return ratios;
}

elements::Diagram modal_diagram(const model::Model& model, const elements::Element& element, std::size_t member,
                                const Modes& modes, std::size_t mode) {
  const elements::Vector12 ends = element.gather(modes.list[mode].shape);
  if (!model.mass.consistent) return element.diagram(ends, {});
  const elements::MemberMass mass = elements::member_mass(model, member, element.placement(), modes.mass_loading);
  elements::LocalLoads loads = inertia_loads(element, mass, ends, modes.list[mode].omega_squared);
  if (model.members[member].one_way()) move_to_ends(loads, element.placement().length);
  return element.diagram(ends, loads);
}

}  // namespace portique::solver
