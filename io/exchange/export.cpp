#include <portique/io/exchange/export.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include <portique/design/earthquake/action.hpp>
#include <portique/solver/assembly/mass.hpp>

namespace portique::io::exchange {
namespace {

using model::LoadCase;
using model::Model;

void settle_structure(Model& model, const Format& format) {
  Refusals refused(model, format.name);
  for (const model::Member& member : model.members) {
    if (!member.taper.empty()) refused.add(member, "a taper or a haunch");
    if (member.on_bed()) refused.add(member, "a Winkler bed");
    if (member.one_way() && !format.full) refused.add(member, "a tension-only or compression-only member");
  }
  for (const model::Spring& spring : model.springs) {
    if (spring.pushes != std::array<int, 3>{})
      refused.add("spring", model.nodes[spring.node].name, spring.line, "compression_only");
  }
  std::map<std::size_t, std::size_t> links;
  for (const model::WallArm& arm : model.wall_arms) {
    const model::Node &centre = model.nodes[arm.nodes[0]], &end = model.nodes[arm.nodes[1]];
    if (arm.turns != std::array{true, true, true})
      refused.add("node", end.name, end.line, "a joint between the legs of a wall");
    if (links.emplace(arm.nodes[0], model.links.size()).second)
      model.links.push_back({centre.name, {arm.nodes[0]}, centre.line});
    model.links[links[arm.nodes[0]]].nodes.push_back(arm.nodes[1]);
  }
  model.wall_arms.clear();
  refused.finish();
}

/// A table that is exact at the structure's own periods.
model::Spectrum tabulate(const LoadCase& c, const solver::Excitation& excitation, const solver::Modes& modes,
                         double scale) {
  std::map<long long, double> periods;
  const auto slot = [](double period) { return std::llround(period * 1e12); };
  for (int i = 0; i <= 400; i += i < 100 ? 1 : 5) periods[slot(i / 100.0)] = i / 100.0;
  for (const solver::Mode& mode : modes.list) periods[slot(mode.period())] = mode.period();
  model::Spectrum spectrum{c.name, c.line, excitation.damping};
  for (const auto& [key, period] : periods)
    spectrum.points.emplace_back(period, scale * excitation.amplification * excitation.acceleration(period));
  return spectrum;
}

/// What keeps the modes from being written; empty if nothing does.
std::string_view obstacle_to_modes(const Model& model) {
  if (has_one_way_parts(model)) return "with one-way members, it";
  if (model.mass.consistent) return "consistent mass";
  if (model.mass.segments.value_or(1) != 1) return "the segments of its mass";
  return model.modal && !model.modal->after.empty() ? "its loads under after" : "";
}

std::string_view obstacle_to_spectrum(const Model& model, const LoadCase& c) {
  const model::SpectrumAction& action = c.spectrum.value();
  if (c.seismic_direction && model.seismic && model.seismic->code_combination)
    return "the code's own rule for combining modes";
  if (action.modal_rule() != model::ModalRule::cqc && action.modal_rule() != model::ModalRule::srss)
    return "this rule for combining modes";
  if (action.missing_mass.value_or(model::MissingMass::none) != model::MissingMass::none) return "missing_mass";
  return action.others.empty() ? "" : "a spectrum in several directions";
}

/// Returns the number of modes.
std::size_t solve_for_loads(Model& model) {
  const std::vector<model::Combination> combinations = std::exchange(model.combinations, {});
  // Without its combinations, a case might not stand in second order.
  std::vector<bool> second_order;
  for (LoadCase& c : model.cases) second_order.push_back(std::exchange(c.second_order, false));
  model::Warnings of_a_run;
  design::rpa::Earthquake earthquake;
  solver::CodeSpectra code;
  const solver::Results results = solver::solve(
      model, {}, of_a_run, [&](const solver::Structure& structure, const std::optional<solver::Modes>& modes) {
        return code = design::rpa::prepare_earthquake(model, structure, modes, earthquake);
      });
  model.combinations = combinations;
  for (std::size_t c = 0; c < model.cases.size(); ++c) model.cases[c].second_order = second_order[c];
  for (std::size_t c = 0; c < model.cases.size() && results.modes; ++c) {
    LoadCase& made = model.cases[c];
    if (!made.spectrum || !made.seismic_direction) continue;
    const auto& excitation = code[made.spectrum->direction];
    if (!excitation) continue;
    made.spectrum = {model.spectra.size(), excitation->direction, excitation->srss};
    model.spectra.push_back(
        tabulate(made, *excitation, *results.modes, results.spectra[results.list[c].spectra[0].index].scale));
  }
  return results.modes ? results.modes->list.size() : 0;
}

}  // namespace

void Refusals::add(std::string_view kind, std::string_view name, int line, std::string_view what) {
  auto& [first, count] = found_[what];
  if (count++ == 0) first = model_.about(kind, name, line, fmt::format("{} cannot be written for {}", what, format_));
}

model::Warnings Refusals::list(std::string_view consequence) const {
  model::Warnings all;
  for (const auto& [what, found] : found_) {
    all.push_back(found.first);
    if (found.second > 1) all.back().cause += fmt::format(" (and {} more like this)", found.second - 1);
    all.back().cause += consequence;
  }
  return all;
}

void Refusals::finish() const {
  if (!found_.empty()) throw model::Error(model::Failure::input, list(""));
}

std::vector<model::Vec6> Export::masses(bool own) const {
  Model weighed = model;
  for (model::Material& material : weighed.materials) material.unit_weight *= own ? 1 : 0;
  return solver::masses_by_freedom(weighed);
}

Export prepare_export(Model source, const Format& format, bool partial, model::Warnings& warnings) {
  Export out{std::move(source)};
  Model& model = out.model;
  settle_structure(model, format);

  const bool shaken_vertically = is_shaken(model, 2);
  Refusals omitted(model, format.name);
  if (model.buckling) omitted.add("buckling", "", model.buckling->line, "a buckling analysis");
  for (const auto& load : model.moving_loads) omitted.add("moving load", load.name, load.line, "a moving load");
  for (const auto& history : model.histories) omitted.add("time history", history.name, history.line, "a time history");
  model.buckling.reset();
  model.moving_loads.clear();
  model.histories.clear();
  bool vibrates =
      model.modal || std::ranges::any_of(model.cases, [](const LoadCase& c) { return c.spectrum.has_value(); });
  if (const std::string_view obstacle = obstacle_to_modes(model); vibrates && !obstacle.empty()) {
    omitted.add("modal analysis", "", model.modal ? model.modal->line : 0, obstacle);
    vibrates = false;
  }
  if (vibrates && shaken_vertically && (!model.mass.segments || model.seismic)) {
    warnings.push_back(
        model.about("modal analysis", "", model.modal ? model.modal->line : 0,
                    fmt::format("it is written for {} with all the mass at the nodes, and without the mass "
                                "that the modes leave out, so its vertical response is lower there",
                                format.name)));
    model.mass.segments = 1;
  }
  const auto keep = [&](std::string_view kind, const auto& item, std::string_view obstacle) {
    if (obstacle.empty() && item.second_order && !format.full) obstacle = "a second-order analysis";
    if (!obstacle.empty()) omitted.add(kind, item.name, item.line, obstacle);
    out.kept.push_back(obstacle.empty());
  };
  for (const LoadCase& c : model.cases) {
    keep("case", c,
         !c.spectrum                 ? ""
         : !format.full || !vibrates ? "this spectrum case"
                                     : obstacle_to_spectrum(model, c));
  }
  for (const model::Combination& c : model.combinations) {
    const auto any = [&](const auto& test) { return std::ranges::any_of(c.cases, test, &model::Factored::index); };
    const bool shaken = any([&](std::size_t i) { return model.cases[i].spectrum.has_value(); });
    const bool nonlinear = c.second_order || any([&](std::size_t i) { return model.cases[i].second_order; });
    keep("combination", c,
         any([&](std::size_t i) { return !out.kept[i]; }) ? "a combination of a case that is left out"
         : shaken && nonlinear                            ? "a second-order combination with a spectrum"
                                                          : "");
  }
  const model::Warnings left_out = omitted.list(partial ? "; it is left out" : "; --partial leaves it out");
  if (!partial && !left_out.empty()) throw model::Error(model::Failure::input, left_out);
  warnings.insert(warnings.end(), left_out.begin(), left_out.end());

  Refusals widened(model, format.name);
  for (std::size_t c = 0; c < model.combinations.size(); ++c) {
    const model::Combination& combination = model.combinations[c];
    if (out.kept[model.cases.size() + c] && combination.scope != model::Scope::all)
      widened.add("combination", combination.name, combination.line, "the kind of member that it applies to");
  }
  std::ranges::move(widened.list("; there it applies to every member"), std::back_inserter(warnings));

  out.modes = model.modal ? model.modal->modes : 0;
  if (model.seismic || (vibrates && out.modes == 0)) out.modes = solve_for_loads(model);
  if (!vibrates) out.modes = 0;
  return out;
}

}  // namespace portique::io::exchange
