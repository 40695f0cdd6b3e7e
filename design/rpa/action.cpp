#include <portique/design/rpa/action.hpp>

#include <algorithm>

#include <portique/design/framing.hpp>
#include <portique/design/rpa/rules.hpp>
#include <portique/solver/mass.hpp>

namespace portique::design::rpa {
namespace {

namespace dim = model::dim;
using model::Model;

/// The box around the nodes that rest on a support, a spring or a bed.
model::Box base_of(const Model& model) {
  Model supported;
  for (const std::size_t node : grounded_nodes(model)) supported.nodes.push_back(model.nodes[node]);
  for (const model::Member& member : model.members) {
    if (member.on_bed())
      supported.nodes.insert(supported.nodes.end(), {model.nodes[member.nodes[0]], model.nodes[member.nodes[1]]});
  }
  return bounds(supported);
}

std::vector<double> moving_weights(const Model& model, std::vector<double> masses, std::size_t direction) {
  for (const model::Support& support : model.supports) {
    double held = 0;
    for (std::size_t k = 0; k < 3; ++k) held += support.held[k] ? std::pow(support.axes[k][direction], 2) : 0;
    if (held > 1 - 1e-9) masses[support.node] = 0;
  }
  for (double& mass : masses) mass *= model.gravity;
  return masses;
}

/// V less the top force in proportion to weight times height, and the top force in proportion to the top weights.
model::Loading static_forces(const Model& model, const std::vector<double>& weights, double base, Action& action) {
  const double top = top_force(action.period, action.static_base_shear, &action.steps);
  const auto height = [&](std::size_t node) { return std::max(model.nodes[node].position.z - base, 0.0); };
  const auto top_weight = [&](std::size_t node) { return height(node) > action.height - 1e-3 ? weights[node] : 0; };
  double moment = 0, on_top = 0;
  for (std::size_t node = 0; node < weights.size(); ++node) {
    moment += weights[node] * height(node);
    on_top += top_weight(node);
  }
  model::Loading loading;
  for (std::size_t node = 0; node < weights.size(); ++node) {
    const double force =
        (action.static_base_shear - top) * weights[node] * height(node) / moment + top * top_weight(node) / on_top;
    if (force > 0) loading.nodes.push_back({node, join(force * model::global_axes[action.direction], {})});
  }
  return loading;
}

/// Under a spectrum, the drift is combined from the drifts of the modes, not from the magnitudes at its two ends.
double elastic_drift(const solver::Results& results, const Action& action, const std::array<std::size_t, 2>& nodes) {
  const auto [a, b] = nodes;
  const std::size_t k = action.direction;
  const solver::Result& result = results.list[action.load_case];
  if (result.spectra.empty() || !results.modes)
    return std::abs(results.displacement(action.load_case, b)[k] - results.displacement(action.load_case, a)[k]);
  std::vector<double> drifts;
  for (const solver::Mode& mode : results.modes->list) drifts.push_back(mode.shape[b][k] - mode.shape[a][k]);
  return results.spectra[result.spectra[0].index].combine(drifts);
}

void check_drifts(const Model& model, const solver::Results& results, const Action& action, double R,
                  std::vector<Check>& checks) {
  const std::string_view rule = action.direction == 0 ? "drift_x" : "drift_y";
  // A mass of its own makes a node a level even where no beam arrives, as in a stick model.
  Framing framing(model);
  for (const model::NodalMass& mass : model.mass.nodes) framing.stop_at(mass.node);
  for (const model::NodalLoad& load : solver::mass_loading(model).nodes) framing.stop_at(load.node);
  const std::size_t before = checks.size();
  for (std::size_t m = 0; m < model.members.size() && results.list[action.load_case].unsolved.empty(); ++m) {
    if (std::abs(results.parts->elements[m].placement().axes[0].z) < 0.99) continue;
    const Framing::Run column = framing.run(m, model::global_axes[action.direction]);
    if (m != std::ranges::min(column.members)) continue;
    Check check{
        .member = m, .code = "rpa", .rule = rule, .result = action.load_case, .source = model::Source::secondary};
    const double drift = elastic_drift(results, action, column.nodes);
    check.judge(drift_ratio(drift, R, column.length, model.members.size() <= 1000 ? &check.steps : nullptr));
    check.values = {{"drift", R * drift, dim::length}, {"limit", 0.01 * column.length, dim::length}};
    checks.push_back(std::move(check));
  }
  if (checks.size() == before) checks.push_back(not_checked(std::nullopt, "rpa", rule, "reason.no_drift"));
}

Check check_modal_mass(const solver::Modes& modes, const Action& action) {
  const double carried = modes.summed_ratio(action.direction);
  Check check{.code = "rpa",
              .rule = action.direction == 0 ? "modal_mass_x" : "modal_mass_y",
              .result = action.load_case,
              .values = {{"mass_ratio", carried}}};
  check.judge(solver::enough_mass / carried);
  if (check.status == Status::fail) check.reason = {"reason.too_few_modes"};
  return check;
}

}  // namespace

std::vector<Action> prepare_actions(Model& model) {
  if (!model.seismic) return {};
  const model::Seismic data = *model.seismic;
  const std::vector<double> masses = solver::lumped_masses(model);
  const model::Box base = base_of(model);
  std::vector<Action> actions;
  for (std::size_t c = 0; c < model.cases.size(); ++c) {
    const auto direction = model.cases[c].seismic_direction;
    if (!direction) continue;
    Action action{*direction, c};
    const std::vector<double> weights = moving_weights(model, masses, *direction);
    for (std::size_t node = 0; node < weights.size(); ++node) {
      action.weight += weights[node];
      if (weights[node] > 0) action.height = std::max(action.height, model.nodes[node].position.z - base.low.z);
    }
    if (action.height <= 0) {
      throw model::Error(
          model::Failure::input,
          model.about("seismic", "", data.line,
                      "no mass above the supports is free to move along " + std::string(model::axis_names[*direction]) +
                          ": list the cases that weigh under mass, for example mass: {cases: {G: 1, Q: 0.2}}"));
    }
    action.period =
        empirical_period(data.CT[*direction], action.height, (base.high - base.low)[*direction], &action.steps);
    action.static_base_shear = base_shear(data, action.period, action.weight, &action.steps);
    if (data.static_method) model.cases[c].loading = static_forces(model, weights, base.low.z, action);
    actions.push_back(std::move(action));
  }
  return actions;
}

solver::CodeSpectra code_spectra(const Model& model, const std::vector<Action>& actions) {
  solver::CodeSpectra spectra;
  if (!model.seismic) return spectra;
  const model::Seismic data = *model.seismic;
  for (const Action& action : actions) {
    spectra[action.direction] = {[data](double period) { return design_spectrum(data, period); }, data.damping,
                                 action.direction, false, least_modal_share * action.static_base_shear};
  }
  return spectra;
}

std::vector<Check> check_actions(const Model& model, const solver::Results& results, std::vector<Action>& actions) {
  std::vector<Check> checks;
  if (!model.seismic) return checks;
  const model::Seismic data = *model.seismic;
  for (Action& action : actions) {
    if (!data.static_method && results.modes) {
      const solver::SpectralSolution& solution = results.spectra[results.list[action.load_case].spectra[0].index];
      action.modal_base_shear = solution.base_shear;
      action.scale = solution.scale;
      action.steps.push_back({"rpa.scale",
                              {"scale", action.scale},
                              "max(1, 0.8 V / Vt)",
                              {{"V", action.static_base_shear, dim::force}, {"Vt", solution.base_shear, dim::force}},
                              "RPA 99/2003 4.3.6",
                              model::Source::recalled});
      checks.push_back(check_modal_mass(*results.modes, action));
    }
    check_drifts(model, results, action, data.R, checks);
  }
  if (data.static_method) checks.push_back(not_checked(std::nullopt, "rpa", "static_method", "reason.static_method"));
  if (!model.planar)
    checks.push_back(not_checked(std::nullopt, "rpa", "accidental_torsion", "reason.accidental_torsion"));
  checks.push_back(not_checked(std::nullopt, "rpa", "other", "reason.rpa_rest"));
  return checks;
}

}  // namespace portique::design::rpa
