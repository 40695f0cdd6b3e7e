#include <fmt/core.h>

#include <algorithm>
#include <map>

#include <portique/building/deck.hpp>
#include <portique/building/patterns.hpp>
#include <portique/io/yaml/floors.hpp>

namespace portique::io::yaml {
namespace {

namespace dim = model::dim;
using model::LoadCase;

void read_spectra(Reading& reading, const Entry& spectra) {
  for (const Entry& entry : spectra.named("spectrum")) {
    const Fields fields = entry.fields({"points", "damping"});
    model::Spectrum spectrum{std::string(entry.name()), entry.line(), fields["damping"].damping(0.05)};
    const Watch watch(reading.log);
    for (const Entry& point : fields.require("points").list()) {
      const std::vector<Entry> pair = point.tuple(2, "[T, Sa/g]");
      if (pair.empty()) continue;
      const double period = pair[0].non_negative(dim::time);
      if (watch.clean() && !spectrum.points.empty() && period <= spectrum.points.back().first)
        point.fail("periods must increase");
      spectrum.points.emplace_back(period, pair[1].non_negative(dim::none));
    }
    if (watch.clean() && fields["points"] && spectrum.points.size() < 2)
      fields["points"].fail("a spectrum needs at least two points");
    reading.model.spectra.push_back(std::move(spectrum));
    reading.spectra.add(entry.name());
  }
}

/// The directions that a case shakes: one, a list, or a map that gives each a factor. Its spectrum is one name, or a
/// map that gives one to each direction.
std::vector<model::SpectrumAction::Component> read_components(const Reading& reading, const Fields& fields) {
  const Entry directions = fields.require("direction"), spectrum = fields["spectrum"];
  const Watch watch(reading.log);
  std::vector<model::SpectrumAction::Component> components;
  if (directions.is_map()) {
    const Fields factors = directions.fields(model::axis_names);
    for (std::size_t d = 0; d < 3; ++d) {
      const Entry factor = factors[model::axis_names[d]];
      if (factor && !reading.model.active(d)) factor.fail("a 2d model moves along x and z only");
      if (factor) components.push_back({.direction = d, .factor = factor.positive(dim::none)});
    }
  }
  for (const Entry& name : directions.is_map() ? std::vector<Entry>() : directions.list()) {
    const std::size_t d = read_direction(reading, name);
    if (watch.clean() && std::ranges::count(components, d, &model::SpectrumAction::Component::direction) > 0)
      name.fail("this direction is listed twice");
    components.push_back({.direction = d});
  }
  if (directions && components.empty() && watch.clean()) directions.fail("give at least one direction");
  if (components.empty() || !watch.clean()) components.assign(1, {});
  if (!spectrum.is_map()) {
    const std::size_t only = spectrum.lookup(reading.spectra).value_or(0);
    for (auto& component : components) component.spectrum = only;
    return components;
  }
  const Fields by_axis = spectrum.fields(model::axis_names);
  for (std::size_t d = 0; d < 3 && watch.clean(); ++d) {
    const auto shaken = std::ranges::find(components, d, &model::SpectrumAction::Component::direction);
    if (shaken != components.end())
      shaken->spectrum = by_axis.require(model::axis_names[d]).lookup(reading.spectra).value_or(0);
    else if (const Entry unused = by_axis[model::axis_names[d]])
      unused.fail("this axis is not listed under direction");
  }
  return components;
}

model::SpectrumAction read_spectrum_action(const Reading& reading, const Fields& fields) {
  const Watch watch(reading.log);
  const auto components = read_components(reading, fields);
  const Entry across = fields["combine_directions"];
  if (across && components.size() == 1 && watch.clean()) across.fail("this key goes with several directions");
  const auto rule = static_cast<model::ModalRule>(fields["combine"].choice(model::modal_rule_names));
  return {.spectrum = components[0].spectrum,
          .direction = components[0].direction,
          .srss = rule == model::ModalRule::srss,
          .rule = rule,
          .missing_mass = read_missing_mass(fields["missing_mass"]),
          .factor = components[0].factor,
          .others = {components.begin() + 1, components.end()},
          .accompanying = across.choice(std::array<std::string_view, 2>{"srss", "100/30"}) == 1 ? 0.3 : 0};
}

LoadCase read_case(Reading& reading, const Entry& entry, const Fields& fields) {
  LoadCase load_case{std::string(entry.name()), entry.line()};
  const bool spectral = static_cast<bool>(fields["spectrum"]);
  if (spectral) load_case.nature = model::Nature::seismic;
  if (fields["nature"]) load_case.nature = static_cast<model::Nature>(1 + fields["nature"].choice(model::nature_names));
  for (const std::string_view key :
       {"loads", "self_weight", "direction", "combine", "combine_directions", "missing_mass"}) {
    if (fields[key] && spectral == (key == "loads" || key == "self_weight"))
      fields[key].fail(spectral ? "a spectrum case has no loads" : "this key goes with spectrum");
  }
  using model::Nature;
  if (load_case.nature == Nature::wind || load_case.nature == Nature::temperature ||
      load_case.nature == Nature::accidental) {
    load_case.alternatives = model::nature_names[static_cast<std::size_t>(load_case.nature) - 1];
  }
  if (fields["alternatives"]) load_case.alternatives = fields["alternatives"].text();
  load_case.psi0 = fields["psi0"].between(0, 1, load_case.psi0);
  for (const std::string_view key : {"pattern", "psi0"}) {
    if (fields[key] && load_case.nature != Nature::live) fields[key].fail("this key goes with nature: live");
  }
  if (spectral) {
    load_case.spectrum = read_spectrum_action(reading, fields);
  } else {
    load_case.loading.self_weight = fields["self_weight"].flag() ? 1 : 0;
    read_loads(reading, fields["loads"], load_case.loading);
  }
  return load_case;
}

bool holds_spectrum(const model::Model& model, std::size_t result) {
  if (result < model.cases.size()) return model.cases[result].spectrum.has_value();
  return std::ranges::any_of(model.combinations[result - model.cases.size()].cases,
                             [&](const model::Factored& term) { return holds_spectrum(model, term.index); });
}

/// Second order belongs to a result, and does not pass to the combinations that hold it.
void warn_of_lost_second_order(const Reading& reading, const Fields& top) {
  const model::Model& model = reading.model;
  const auto second_order = [&](std::size_t r) {
    return r < model.cases.size() ? model.cases[r].second_order
                                  : model.combinations[r - model.cases.size()].second_order;
  };
  std::map<std::string_view, std::string_view> holders;
  for (const model::Combination& combination : model.combinations) {
    for (const model::Factored& term : combination.cases) {
      if (!combination.second_order && second_order(term.index))
        holders[combination.name] = model.cases[term.index].name;
    }
  }
  for (const Entry& entry :
       top["combinations"].is_map() ? top["combinations"].named("combination") : std::vector<Entry>()) {
    const auto holder = reading.results.find(entry.name());
    const Entry factors = entry.has("factors") && !reading.results.contains("factors")
                              ? entry.fields({"factors", "limit_state", "applies_to"})["factors"]
                              : entry;
    for (const Entry& term : factors.named()) {
      const auto held = reading.results.find(term.key());
      if (holder && held && !second_order(*holder) && second_order(*held)) holders[entry.name()] = term.key();
    }
  }
  if (holders.empty()) return;
  top["second_order"].warn(
      fmt::format("combination '{}'{} holds '{}', which is listed here, but is itself solved in first order; list it "
                  "too, or write all",
                  holders.begin()->first, holders.size() > 1 ? fmt::format(" (like {} more)", holders.size() - 1) : "",
                  holders.begin()->second));
}

void read_stability(Reading& reading, const Fields& top) {
  model::Model& model = reading.model;
  const bool all = top["second_order"].is("all") && !reading.results.contains("all");
  model.all_second_order = all;
  for (LoadCase& load_case : model.cases) load_case.second_order = all && !load_case.spectrum;
  for (model::Combination& combination : model.combinations) combination.second_order = all;
  for (const Entry& name : all ? std::vector<Entry>() : top["second_order"].list()) {
    const auto result = name.lookup(reading.results);
    if (!result) continue;
    const bool is_case = *result < model.cases.size();
    if (is_case && holds_spectrum(model, *result))
      name.fail(fmt::format("'{}' is a spectrum, which has no loads to take to second order", name.text()));
    (is_case ? model.cases[*result].second_order : model.combinations[*result - model.cases.size()].second_order) =
        true;
  }
  if (top["second_order"] && reading.log.errors.empty()) warn_of_lost_second_order(reading, top);
  if (!top["buckling"]) return;
  const Fields fields = top["buckling"].as("buckling").fields({"of", "modes"});
  model::BucklingRequest request{.line = top["buckling"].line(), .modes = fields["modes"].count(100, 1)};
  for (const Entry& name : fields.require("of").list()) {
    const auto result = name.lookup(reading.results);
    if (result && holds_spectrum(model, *result))
      name.fail(fmt::format("'{}' holds a spectrum, whose forces have no sign to buckle under", name.text()));
    if (result && *result >= model.cases.size() &&
        !model.combinations[*result - model.cases.size()].moving_loads.empty())
      name.warn(
          fmt::format("the buckling factors of '{}' are without its train; the check 'stability' has it", name.text()));
    if (result && std::ranges::count(request.of, *result) == 0) request.of.push_back(*result);
  }
  model.buckling = std::move(request);
}

}  // namespace

std::size_t read_direction(const Reading& reading, const Entry& entry) {
  const std::size_t direction = entry.choice(model::axis_names);
  if (!reading.model.active(direction)) entry.fail("a 2d model moves along x and z only");
  return direction;
}

std::optional<model::MissingMass> read_missing_mass(const Entry& entry) {
  if (!entry) return std::nullopt;
  if (entry.is("true") || entry.is("false")) return entry.flag() ? model::MissingMass::rigid : model::MissingMass::none;
  return static_cast<model::MissingMass>(entry.choice(model::missing_mass_names));
}

void add_case(Reading& reading, const Entry& maker, LoadCase made) {
  if (reading.results.contains(made.name))
    maker.fail(fmt::format("it makes the case '{}', which is defined under cases too", made.name));
  made.line = maker.line();
  reading.results.add(reading.made_names.emplace_back(made.name));
  reading.model.cases.push_back(std::move(made));
}

void read_cases(Reading& reading, const Fields& top) {
  read_spectra(reading, top["spectra"]);
  std::vector<std::pair<std::size_t, Entry>> patterned;
  for (const Entry& entry : top["cases"].named("case")) {
    const Fields fields = entry.fields({"loads", "nature", "self_weight", "spectrum", "direction", "combine",
                                        "combine_directions", "missing_mass", "alternatives", "pattern", "psi0"});
    if (fields["pattern"].flag()) patterned.emplace_back(reading.model.cases.size(), entry);
    reading.model.cases.push_back(read_case(reading, entry, fields));
    reading.results.add(entry.name());
  }
  building::Deck deck(reading.expansion);
  read_floors(reading, top, deck);
  for (const auto& [index, entry] : patterned) {
    if (!reading.log.errors.empty()) break;
    LoadCase& whole = reading.model.cases[index];
    if (whole.alternatives.empty()) whole.alternatives = "pattern of " + whole.name;
    for (LoadCase& part : building::span_patterns(reading.model, whole)) add_case(reading, entry, std::move(part));
  }
  read_climate(reading, top, deck);
  if (top["seismic"]) read_seismic(reading, top["seismic"].as("seismic"));
  read_combinations(reading, top);
  read_stability(reading, top);
}

}  // namespace portique::io::yaml
