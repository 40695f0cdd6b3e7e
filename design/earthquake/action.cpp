#include <portique/design/earthquake/action.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include <portique/design/codes/rpa/rules.hpp>
#include <portique/solver/assembly/mass.hpp>

namespace portique::design::rpa {
namespace {

namespace dim = model::dim;
using model::Model;
using model::Seismic;
using solver::Excitation;
using solver::Modes;

/// RPA 99/2003 adds the magnitudes of dependent modes; a chain of them is taken as one group. RPA 2024 takes SRSS if
/// no two periods are within 10 %, and CQC otherwise.
Excitation by_code_rule(Excitation excitation, const Seismic& data, const Modes& modes) {
  const auto close = [](const solver::Mode& a, const solver::Mode& b) { return b.period() > 0.9 * a.period(); };
  if (data.edition == Edition::rpa2003)
    excitation.group_ratio = dependent_period_ratio(data.damping);
  else
    excitation.srss = std::ranges::adjacent_find(modes.list, close) == modes.list.end();
  return excitation;
}

double period_for_shear(const Seismic& data, const Levels& levels, const std::optional<Modes>& modes, Action& action) {
  const std::size_t d = action.direction;
  const double empirical =
      empirical_period(data.edition, data.CT[d], action.height, (levels.base.high - levels.base.low)[d], &action.steps);
  if (data.period_cap == 0 || !modes) return empirical;
  const double computed = std::ranges::max_element(modes->list, {}, [d](const solver::Mode& mode) {
                            return std::abs(mode.participation[d]);
                          })->period();
  const double period = std::min(computed, data.period_cap * empirical);
  action.steps.push_back({"rpa.T0",
                          {"T", period, dim::time},
                          "min(Tmode, cap Temp)",
                          {{"Tmode", computed, dim::time}, {"cap", data.period_cap}, {"Temp", empirical, dim::time}},
                          title(data.edition),
                          model::Source::secondary});
  return period;
}

/// The modes as the top of a basement feels them: without the shear of the masses under it. They have no shapes.
Modes above_basement(const Model& model, const Modes& modes, const std::vector<double>& weights, std::size_t d) {
  Modes found{.total_mass = modes.total_mass, .free_mass = modes.free_mass, .completed = modes.completed};
  const auto felt = [&](const solver::Mode& mode) {
    double above = 0;
    for (std::size_t node = 0; node < weights.size(); ++node)
      above += weights[node] / model.gravity * mode.acceleration_at(node)[d] / mode.omega_squared;
    return solver::Mode{.omega_squared = mode.omega_squared,
                        .participation = std::sqrt(std::abs(above * mode.participation[d])) * model::global_axes[d]};
  };
  std::ranges::transform(modes.list, std::back_inserter(found.list), felt);
  for (const solver::Residual& residual : modes.residuals)
    found.residuals.push_back({residual.direction, residual.kind, felt(residual.mode)});
  return found;
}

/// `felt` are the modes that give the shear at the seismic base.
Excitation modal_method(const Model& model, const Seismic& data, const Modes& modes, const Modes& felt,
                        Action& action) {
  const Excitation cqc{.acceleration = [data](double period) { return design_spectrum(data, period); },
                       .damping = data.damping,
                       .direction = action.direction,
                       .least_base_shear = least_modal_share * action.static_base_shear,
                       .amplification = data.amplification,
                       .missing_mass = model.cases[action.load_case].spectrum.value().missing_mass};
  const Excitation own = by_code_rule(cqc, data, modes);
  const double by_cqc = base_shear(felt, cqc, model.gravity), by_own = base_shear(felt, own, model.gravity),
               shear = data.code_combination ? by_own : by_cqc;
  action.cqc_base_shear = by_cqc;
  action.code_base_shear = by_own;
  action.modal_base_shear = shear;
  action.scale = std::max(1.0, cqc.least_base_shear / shear);
  action.design_base_shear = data.amplification * std::max(shear, cqc.least_base_shear);
  action.steps.push_back({"rpa.scale",
                          {"scale", action.scale},
                          "max(1, 0.8 V / Vt)",
                          {{"V", action.static_base_shear, dim::force}, {"Vt", shear, dim::force}},
                          data.edition == Edition::rpa2003 ? "RPA 99/2003 4.3.6" : "RPA 2024",
                          data.edition == Edition::rpa2003 ? model::Source::recalled : model::Source::secondary});
  Excitation chosen = data.code_combination ? own : cqc;
  // The solver holds the shear at the supports against this.
  if (&felt != &modes) chosen.least_base_shear *= base_shear(modes, chosen, model.gravity) / shear;
  return chosen;
}

/// The static forces under the static method, and the torque that their 5 % eccentricity adds under either.
void fill_cases(Model& model, const Seismic& data, const Levels& levels, const std::vector<double>& weights,
                Action& action) {
  const std::size_t d = action.direction;
  std::vector<double> heights;
  heights.reserve(model.nodes.size());
  for (const model::Node& node : model.nodes) heights.push_back(std::max(node.position.z - levels.seismic_base(), 0.0));
  const double top =
      top_force(data.edition, action.period, action.design_base_shear, data.static_method ? &action.steps : nullptr);
  const std::vector<double> forces = spread_shear(action.design_base_shear, top, weights, heights);
  for (std::size_t node = 0; node < forces.size() && data.static_method; ++node) {
    if (forces[node] > 0)
      model.cases[action.load_case].loading.nodes.push_back({node, join(forces[node] * model::global_axes[d], {})});
  }
  if (!action.torsion_case) return;
  std::vector<model::NodalLoad>& loads = model.cases[*action.torsion_case].loading.nodes;
  for (const Level& level : levels.list) {
    double force = 0;
    for (const std::size_t node : level.nodes) force += forces[node];
    const double torque = force * accidental_eccentricity(data, level.size(d), level.size(1 - d));
    if (torque > 0) levels.add_torque(model, level, torque, loads);
  }
}

std::vector<model::Phrase> choices(const Seismic& data, bool has_modes) {
  const auto number = [](double value) { return fmt::format("{:g}", value); };
  std::vector<model::Phrase> made{{"choice.factors", {number(data.R), number(data.Q), number(100 * data.damping)}}};
  made.push_back(data.period_cap == 0 || !has_modes ? model::Phrase{"choice.empirical"}
                                                    : model::Phrase{"choice.period_cap", {number(data.period_cap)}});
  if (!data.static_method) made.push_back({data.code_combination ? "choice.code_rule" : "choice.cqc"});
  if (data.live_share)
    made.push_back({data.edition == Edition::rpa2003 ? "choice.beta" : "choice.psi", {number(*data.live_share)}});
  if (data.edition == Edition::rpa2024) made.push_back({data.displacement_over_Q ? "choice.R_over_Q" : "choice.R"});
  if (data.amplification != 1) made.push_back({"choice.amplification", {number(data.amplification)}});
  return made;
}

}  // namespace

solver::CodeSpectra prepare_earthquake(Model& model, const solver::Structure& structure,
                                       const std::optional<Modes>& modes, Earthquake& earthquake) {
  solver::CodeSpectra spectra;
  if (!model.seismic) return spectra;
  const Seismic data = *model.seismic;
  earthquake.levels = find_levels(structure);
  earthquake.choices = choices(data, modes.has_value());
  const Levels& levels = earthquake.levels;
  double top = levels.list.back().z;
  for (const std::size_t node : levels.list.back().nodes) top = std::max(top, model.nodes[node].position.z);
  if (levels.on_basement()) {
    earthquake.choices.push_back({data.base ? "choice.base_given" : "choice.basement",
                                  {fmt::format("{:g}", levels.seismic_base() / model.units.length + 0.0)}});
  }
  for (std::size_t c = 0; c < model.cases.size(); ++c) {
    const auto direction = model.cases[c].seismic_direction;
    if (direction && model.cases[c].torsion) earthquake.actions[*direction].torsion_case = c;
    if (direction && !model.cases[c].torsion && *direction < 2)
      earthquake.actions.push_back({.direction = *direction, .load_case = c, .height = top - levels.seismic_base()});
  }
  const solver::NodalValues masses = solver::masses_by_freedom(model);
  for (Action& action : earthquake.actions) {
    std::vector<double> weights;
    weights.reserve(masses.size());
    for (const model::Vec6& at : masses) weights.push_back(at[action.direction] * model.gravity);

    for (const model::Support& support : model.supports) {
      if (held(support, action.direction)) weights[support.node] = 0;
    }
    for (std::size_t node = 0; node < weights.size() && levels.on_basement(); ++node) {
      if (model.nodes[node].position.z <= levels.seismic_base() + model::grid_tolerance) weights[node] = 0;
    }
    const auto weighs = [&](std::size_t node) {
      return weights[node] > 0 && model.nodes[node].position.z > levels.base.low.z;
    };
    if (std::ranges::none_of(levels.list,
                             [&](const Level& level) { return std::ranges::any_of(level.nodes, weighs); })) {
      throw model::Error(model::Failure::input,
                         model.about("seismic", "", data.line,
                                     fmt::format("no mass above the supports is free to move along {}",
                                                 model::axis_names[action.direction])));
    }
    action.weight = std::accumulate(weights.begin(), weights.end(), 0.0);
    action.period = period_for_shear(data, levels, modes, action);
    action.static_base_shear = base_shear(data, action.period, action.weight, levels.list.size(), &action.steps);
    action.design_base_shear = data.amplification * action.static_base_shear;
    if (!data.static_method && modes) {
      spectra[action.direction] =
          levels.on_basement()
              ? modal_method(model, data, *modes, above_basement(model, *modes, weights, action.direction), action)
              : modal_method(model, data, *modes, *modes, action);
    }
    fill_cases(model, data, levels, weights, action);
  }
  if (data.vertical && modes) {
    const Excitation vertical{[data](double period) { return vertical_spectrum(data, period); }, data.damping, 2};
    spectra[2] = data.code_combination ? by_code_rule(vertical, data, *modes) : vertical;
  }
  return spectra;
}

}  // namespace portique::design::rpa
