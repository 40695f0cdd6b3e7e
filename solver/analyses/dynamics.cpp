#include <portique/solver/analyses/dynamics.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/solver/algebra/eigenpairs.hpp>
#include <portique/solver/analyses/nonlinear.hpp>

namespace portique::solver {
namespace {

void warn_of_two_way_stand_ins(const Structure& structure, model::Warnings& warnings) {
  const model::Model& model = structure.model();
  const std::string cause =
      "it acts both ways in modes, spectra and time histories, like every one-way part that is not a diagonal of an X";
  const std::vector<elements::MemberState>& states = structure.parts()->condition.members;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    const model::Member& member = model.members[m];
    if (member.lift_off || (member.one_way() && (states.empty() || states[m].axial_share == 1)))
      return warnings.push_back(model.about(member, cause));
  }
  for (const model::Spring& spring : model.springs) {
    if (spring.pushes != std::array<int, 3>{})
      return warnings.push_back(model.about("spring", model.nodes[spring.node].name, spring.line, cause));
  }
}

void warn_of_unloaded_modes(const model::Model& model, model::Warnings& warnings) {
  if (!model.all_second_order && std::ranges::none_of(model.cases, &model::LoadCase::second_order) &&
      std::ranges::none_of(model.combinations, &model::Combination::second_order))
    return;
  warnings.push_back(model.about(
      "modal analysis", "", model.modal ? model.modal->line : 0,
      "the model asks for second order, but its modes, spectra and time histories are those of the unloaded structure, "
      "in first order; to soften them by its weight, give the loads, as in modal: {after: {G: 1, Q: 0.2}}"));
}

/// The structure as it vibrates, under the axial forces of `modal.after`. It leaves their factor.
std::shared_ptr<const Parts> preload(Structure& structure, const model::ModalRequest& request) {
  const model::Model& model = structure.model();
  Problem problem{model.about("modal analysis", "", request.line, "")};
  for (const model::Factored& term : request.after) problem.loading.add(model.cases[term.index].loading, term.factor);
  Condition bent = solve_nonlinear(structure, problem, true).condition, condition = structure.parts()->condition;
  condition.members.resize(model.members.size());
  condition.link_tension = std::move(bent.link_tension);
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    condition.members[m].axial = std::move(bent.members[m].axial);
    condition.members[m].arm_tension = bent.members[m].arm_tension;
  }
  auto parts = std::make_shared<const Parts>(model, std::move(condition));
  if (!structure.refactorise(*parts)) refuse(problem, "the loads under after are past the critical ones");
  return parts;
}

Excitation tabulated(const model::Model& model, const Modes& modes, const model::SpectrumAction& action,
                     const model::SpectrumAction::Component& component, model::Diagnostic about,
                     model::Warnings& warnings) {
  const model::Spectrum& table = model.spectra.at(component.spectrum);
  const model::MissingMass missing = action.missing_mass.value_or(modes.usual_missing_mass(component.direction));
  double longest = modes.list.front().period(), shortest = modes.list.back().period();
  for (std::size_t k = modes.list.size(); k < modes.shape_count(); ++k) {
    if (modes.takes_part(k, component.direction, missing)) shortest = 0;
  }
  if (longest > table.points.back().first || shortest < table.points.front().first) {
    about.cause =
        fmt::format("periods run from {:.3g} to {:.3g} s, outside spectrum '{}'; its end values are used there",
                    shortest, longest, table.name);
    warnings.push_back(std::move(about));
  }
  return {.acceleration = [&table,
                           factor = component.factor](double period) { return factor * interpolate(table, period); },
          .damping = table.damping,
          .direction = component.direction,
          .srss = action.srss,
          .rule = action.rule,
          .missing_mass = missing};
}

void warn_of_close_modes(const Modes& modes, std::size_t direction, model::Diagnostic about,
                         model::Warnings& warnings) {
  for (std::size_t k = 1; k < modes.list.size(); ++k) {
    const double ratio = modes.list[k].period() / modes.list[k - 1].period();
    if (ratio < 0.9 || ratio > 1 - repeated_tolerance ||
        std::min(modes.mass_ratio(k - 1, direction), modes.mass_ratio(k, direction)) < 0.01)
      continue;
    about.cause =
        fmt::format("modes {} and {} are within 10 % in period, where SRSS can be unsafe; prefer cqc", k, k + 1);
    return warnings.push_back(std::move(about));
  }
}

/// The usual correction is right only for mass that follows the ground.
void warn_of_flexible_residual(const Modes& modes, const Excitation& excitation, model::Diagnostic about,
                               model::Warnings& warnings) {
  constexpr double tolerated = 1.1;
  for (std::size_t k = modes.list.size(); k < modes.shape_count(); ++k) {
    if (!modes.takes_part(k, excitation.direction, model::MissingMass::rigid)) continue;
    const double period = modes.shape(k).period(), own = excitation.acceleration(period);
    if (period <= rigid_period || own <= tolerated * excitation.acceleration(0)) continue;
    about.cause = fmt::format(
        "the mass that the modes leave out along {} is taken at the ground's {:.3g} g, but it has a period of about "
        "{:.2g} s, where the spectrum gives {:.3g} g; ask for more modes, or for missing_mass: flexible",
        model::axis_names[excitation.direction], excitation.acceleration(0), period, own);
    return warnings.push_back(std::move(about));
  }
}

}  // namespace

std::optional<Modes> find_modes(Structure& structure, model::Warnings& warnings) {
  const model::Model& model = structure.model();
  std::vector<std::size_t> directions;
  for (std::size_t d = 0; d < 3; ++d) {
    if (is_shaken(model, d)) directions.push_back(d);
  }
  if (directions.empty() && !model.modal) return std::nullopt;
  if (directions.empty()) directions = {0, 1};
  structure.options().announce("finding the modes");
  const model::ModalRequest request = model.modal.value_or(model::ModalRequest{});
  Modes modes = solve_modes(structure, request.modes, directions, warnings,
                            request.after.empty() ? nullptr : preload(structure, request));
  if (modes.loaded)
    structure.refactorise(*structure.parts());
  else
    warn_of_unloaded_modes(model, warnings);
  warn_of_two_way_stand_ins(structure, warnings);
  if (const auto slab = std::ranges::find(model.panels, true, &model::Panel::cantilever);
      slab != model.panels.end() && is_shaken(model, 2)) {
    warnings.push_back(
        model.about("slab", slab->name, 0,
                    "the mass of a cantilever slab lies on its edge beam, so vertical shaking neither bends "
                    "the slab nor twists the beam; to have those forces, model it with members"));
  }
  const auto unbalanced = std::ranges::find_if(modes.list, [](const Mode& mode) { return !mode.equilibrium.holds(); });
  if (unbalanced != modes.list.end()) {
    warnings.push_back(model.about("modal analysis", "", 0,
                                   fmt::format("mode {} is in equilibrium only to {:.1e} of its forces",
                                               unbalanced - modes.list.begin() + 1, unbalanced->equilibrium.error())));
  }
  return modes;
}

SpectralSolution solve_spectrum_case(const Structure& structure, const Modes& modes, const model::LoadCase& load_case,
                                     const CodeSpectra& code, const std::vector<CrossBrace>& braces,
                                     model::Warnings& warnings) {
  const model::Model& model = structure.model();
  const model::SpectrumAction& action = load_case.spectrum.value();
  const model::Diagnostic about = model.about("case", load_case.name, load_case.line, "");
  std::vector<Excitation> excitations;
  for (const model::SpectrumAction::Component& component : action.components()) {
    const std::optional<Excitation>& from_code = code[component.direction];
    const Excitation& excitation = excitations.emplace_back(
        load_case.seismic_direction && from_code ? *from_code
                                                 : tabulated(model, modes, action, component, about, warnings));
    const model::MissingMass missing = excitation.missing_mass.value_or(modes.usual_missing_mass(component.direction));
    warn_of_mass_left_out(modes, component.direction, missing, about, warnings);
    if (missing == model::MissingMass::rigid) warn_of_flexible_residual(modes, excitation, about, warnings);
    if (action.modal_rule() == model::ModalRule::srss) warn_of_close_modes(modes, component.direction, about, warnings);
  }
  return solve_spectrum(structure, modes, excitations, action.accompanying, braces);
}

void warn_of_mass_left_out(const Modes& modes, std::size_t direction, model::MissingMass missing,
                           model::Diagnostic about, model::Warnings& warnings) {
  const double ratio = modes.summed_ratio(direction);
  if (modes.free_mass[direction] == 0) {
    about.cause = fmt::format("no mass is free to move along {}", model::axis_names[direction]);
  } else if (ratio < enough_mass && missing == model::MissingMass::none) {
    about.cause = fmt::format("the {} modes carry only {:.1f} % of the mass along {}; ask for more, or for modes: auto",
                              modes.list.size(), 100 * ratio, model::axis_names[direction]);
  }
  if (!about.cause.empty()) warnings.push_back(std::move(about));
}

}  // namespace portique::solver
