#include <fmt/core.h>

#include <algorithm>

#include <portique/io/yaml/reading.hpp>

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

LoadCase read_case(Reading& reading, const Entry& entry) {
  const Fields fields = entry.fields({"loads", "nature", "self_weight", "spectrum", "direction", "combine"});
  LoadCase load_case{std::string(entry.name()), entry.line()};
  const bool spectral = static_cast<bool>(fields["spectrum"]);
  if (spectral) load_case.nature = model::Nature::seismic;
  if (fields["nature"]) load_case.nature = static_cast<model::Nature>(1 + fields["nature"].choice(model::nature_names));
  for (const std::string_view key : {"loads", "self_weight", "direction", "combine"}) {
    if (fields[key] && spectral == (key == "loads" || key == "self_weight"))
      fields[key].fail(spectral ? "a spectrum case has no loads" : "this key goes with spectrum");
  }
  if (spectral) {
    load_case.spectrum = {fields["spectrum"].lookup(reading.spectra).value_or(0),
                          read_direction(reading, fields.require("direction")),
                          fields["combine"].choice(std::array<std::string_view, 2>{"cqc", "srss"}) == 1};
  } else {
    load_case.loading.self_weight = fields["self_weight"].flag() ? 1 : 0;
    read_loads(reading, fields["loads"], load_case.loading);
  }
  return load_case;
}

void read_seismic(Reading& reading, const Entry& entry) {
  const Fields fields = entry.fields(seismic_keys);
  fields.require("code");
  model::Seismic seismic = read_site(fields);
  seismic.line = entry.line();
  seismic.static_method = fields["method"].choice(std::array<std::string_view, 2>{"modal", "static"}) == 1;
  const Entry CT = fields.require("CT");
  const std::vector<Entry> both = CT.is_list() ? CT.tuple(2, "one value, or [along x, along y]") : std::vector{CT, CT};
  for (std::size_t d = 0; d < both.size(); ++d) seismic.CT[d] = both[d].between(0.01, 0.2);
  reading.model.seismic = seismic;

  constexpr std::array<std::string_view, 2> names{"Ex", "Ey"};
  for (std::size_t d = 0; d < (reading.model.planar ? 1 : 2); ++d) {
    if (reading.results.index.contains(names[d]))
      entry.fail(fmt::format("it makes the case '{}', which is defined under cases too", names[d]));
    LoadCase made{
        .name = std::string(names[d]), .line = entry.line(), .nature = model::Nature::seismic, .seismic_direction = d};
    if (!seismic.static_method) made.spectrum = {.direction = d};
    reading.model.cases.push_back(std::move(made));
    reading.results.add(names[d]);
  }
}

void add_term(std::vector<model::Factored>& terms, std::size_t index, double factor) {
  const auto known = std::ranges::find(terms, index, &model::Factored::index);
  if (known == terms.end())
    terms.push_back({index, factor});
  else
    known->factor += factor;
}

void read_combinations(Reading& reading, const Entry& combinations) {
  model::Model& model = reading.model;
  for (const Entry& entry : combinations.named("combination")) {
    const Watch watch(reading.log);
    if (reading.results.index.contains(entry.name())) entry.fail("a case has the same name");
    model::Combination combination{std::string(entry.name()), entry.line()};
    for (const Entry& term : entry.named()) {
      const auto index = term.lookup_key(reading.results);
      const double factor = term.number(dim::none);
      if (!index) continue;
      if (*index < model.cases.size()) {
        add_term(combination.cases, *index, factor);
      } else {
        for (const model::Factored& part : model.combinations[*index - model.cases.size()].cases)
          add_term(combination.cases, part.index, factor * part.factor);
      }
    }
    if (watch.clean() && combination.cases.empty()) entry.fail("it has no cases");
    model.combinations.push_back(std::move(combination));
    reading.results.add(entry.name());
  }
}

bool holds_spectrum(const model::Model& model, std::size_t result) {
  if (result < model.cases.size()) return model.cases[result].spectrum.has_value();
  return std::ranges::any_of(model.combinations[result - model.cases.size()].cases,
                             [&](const model::Factored& term) { return holds_spectrum(model, term.index); });
}

void read_stability(Reading& reading, const Fields& top) {
  model::Model& model = reading.model;
  for (const Entry& name : top["second_order"].list()) {
    const auto result = name.lookup(reading.results);
    if (!result) continue;
    const bool is_case = *result < model.cases.size();
    if (is_case && holds_spectrum(model, *result))
      name.fail(fmt::format("'{}' is a spectrum, which has no loads to take to second order", name.text()));
    (is_case ? model.cases[*result].second_order : model.combinations[*result - model.cases.size()].second_order) =
        true;
  }
  if (!top["buckling"]) return;
  const Fields fields = top["buckling"].as("buckling").fields({"of", "modes"});
  model::BucklingRequest request{.line = top["buckling"].line(), .modes = fields["modes"].count(100, 1)};
  for (const Entry& name : fields.require("of").list()) {
    const auto result = name.lookup(reading.results);
    if (result && holds_spectrum(model, *result))
      name.fail(fmt::format("'{}' holds a spectrum, whose forces have no sign to buckle under", name.text()));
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

model::Seismic read_site(const Fields& fields) {
  fields["code"].choice(std::array<std::string_view, 1>{"rpa99-2003"});
  return {.zone = fields.require("zone").choice(model::zone_names),
          .group = fields.require("group").choice(model::group_names),
          .site = fields.require("site").choice(model::site_names),
          .damping = fields.require("damping").damping(0.05),
          .R = fields.require("R").between(1, 8, 1),
          .Q = fields.require("Q").between(1, 1.35, 1)};
}

void read_cases(Reading& reading, const Fields& top) {
  read_spectra(reading, top["spectra"]);
  for (const Entry& entry : top["cases"].named("case")) {
    reading.model.cases.push_back(read_case(reading, entry));
    reading.results.add(entry.name());
  }
  if (top["seismic"]) read_seismic(reading, top["seismic"].as("seismic"));
  read_combinations(reading, top["combinations"]);
  read_stability(reading, top);
}

}  // namespace portique::io::yaml
