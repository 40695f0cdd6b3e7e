#include <fmt/core.h>

#include <algorithm>

#include <portique/elements/diagram.hpp>
#include <portique/io/yaml/reading.hpp>

// Mass, modes, ground motions and moving loads.
namespace portique::io::yaml {
namespace {

namespace dim = model::dim;

model::NodalMass read_nodal_mass(const model::Model& model, const Entry& given) {
  if (!given.is_map()) return {.mass = given.non_negative(dim::mass)};
  constexpr model::Dimension rotary_inertia{.force = 1, .length = 1, .time = 2};
  const Fields fields = given.fields(model::freedom_names);
  model::NodalMass mass;
  for (std::size_t k = 0; k < mass.by_freedom.size(); ++k) {
    const Entry value = fields[model::freedom_names[k]];
    mass.by_freedom[k] = value.non_negative(k < 3 ? dim::mass : rotary_inertia);
    if (mass.by_freedom[k] > 0 && !model.active(k)) value.fail("a 2d model moves in ux, uz and ry only");
  }
  return mass;
}

void read_mass(Reading& reading, const Entry& entry) {
  model::Model& model = reading.model;
  const Fields fields = entry.fields({"cases", "nodes", "matrix", "segments"});
  model.mass.line = entry.line();
  model.mass.consistent = fields["matrix"].choice(std::array<std::string_view, 2>{"lumped", "consistent"}) == 1;
  if (const Entry segments = fields["segments"])
    model.mass.segments = segments.is("auto") ? 0 : segments.count(model::MassSource::most_segments, 1);
  for (const Entry& term : fields["cases"].named()) {
    const auto index = term.lookup_key(reading.results);
    const double factor = term.non_negative(dim::none);
    if (!index) continue;
    if (*index >= model.cases.size() || model.cases[*index].spectrum || model.cases[*index].seismic_direction) {
      term.fail("mass comes from cases of loads, not from combinations or earthquakes");
    } else {
      model.mass.cases.push_back({*index, factor});
    }
  }
  for (const Entry& given : fields["nodes"].named()) {
    model::NodalMass mass = read_nodal_mass(model, given);
    const auto node = given.lookup_key(reading.nodes);
    mass.node = node.value_or(0);
    if (node) model.mass.nodes.push_back(mass);
  }
}

/// Cases and combinations with their factors, or the name of one.
std::vector<model::Factored> read_preload(const Reading& reading, const Entry& entry) {
  const model::Model& model = reading.model;
  std::vector<model::Factored> terms;
  for (const Entry& term : entry.is_map() ? entry.named() : entry.list()) {
    const auto index = entry.is_map() ? term.lookup_key(reading.results) : term.lookup(reading.results);
    const double factor = entry.is_map() ? term.number(dim::none) : 1;
    if (!index) continue;
    for (const model::Factored& part : *index < model.cases.size()
                                           ? std::vector<model::Factored>{{*index, 1}}
                                           : model.combinations[*index - model.cases.size()].cases) {
      if (model.cases[part.index].spectrum || model.cases[part.index].seismic_direction) {
        term.fail("the modes come after cases of loads, not after an earthquake");
        break;
      }
      terms.push_back({part.index, factor * part.factor});
    }
  }
  return terms;
}

/// The building's use stands for a list of mass cases: the permanent ones whole, and a share of the live ones.
void weigh_by_use(model::Model& model, const Entry& seismic) {
  if (!model.seismic || !model.seismic->live_share) return;
  if (!model.mass.cases.empty()) {
    const double share = *model.seismic->live_share;
    for (std::size_t c = 0; c < model.cases.size(); ++c) {
      const auto listed = std::ranges::find(model.mass.cases, c, &model::Factored::index);
      const double factor = listed == model.mass.cases.end() ? 0 : listed->factor;
      if (model.cases[c].nature != model::Nature::live || model.cases[c].pattern || factor >= share) continue;
      seismic.warn(fmt::format("mass takes {:g} of case '{}', in place of the {:g} that this block asks for", factor,
                               model.cases[c].name, share));
    }
    if (model.seismic->edition == model::Edition::rpa2003) model.seismic->live_share.reset();
    return;
  }
  for (std::size_t c = 0; c < model.cases.size(); ++c) {
    if (model.cases[c].nature == model::Nature::permanent) model.mass.cases.push_back({c, 1});
    if (model.cases[c].nature == model::Nature::live && !model.cases[c].pattern)
      model.mass.cases.push_back({c, *model.seismic->live_share});
  }
}

/// A model that vibrates with a permanent load left out of its mass has periods and seismic forces that are too low.
void warn_of_missing_mass(const Reading& reading, const Entry& asking) {
  const model::Model& model = reading.model;
  if (!model.mass.nodes.empty()) return;
  for (std::size_t c = 0; c < model.cases.size(); ++c) {
    const model::LoadCase& load_case = model.cases[c];
    const bool unnamed = load_case.nature == model::Nature::unspecified && model.seismic && model.seismic->live_share;
    if ((load_case.nature != model::Nature::permanent && !unnamed) ||
        (load_case.loading.nodes.empty() && load_case.loading.members.empty()))
      continue;
    if (std::ranges::count(model.mass.cases, c, &model::Factored::index) > 0) continue;
    asking.warn(fmt::format("case '{}' is not listed under mass, so its loads do not vibrate", load_case.name));
  }
}

model::Record inline_record(const Entry& points) {
  model::Record record;
  for (const Entry& point : points.list()) {
    const std::vector<Entry> pair = point.tuple(2, "[time, acceleration]");
    if (pair.empty()) continue;
    record.times.push_back(pair[0].number(dim::time));
    record.accelerations.push_back(pair[1].number(dim::none));
    if (record.times.size() > 1 && record.times.back() <= record.times[record.times.size() - 2])
      point.fail("times must increase");
  }
  if (record.times.size() < 2) points.fail("a record needs at least two points");
  return record;
}

model::Record read_ground_motion(const Reading& reading, const Fields& fields) {
  const Entry source = fields.require("record"), unit = fields["unit"];
  const Watch watch(reading.log);
  model::Record record = source ? inline_record(source) : model::Record{};
  if (!source || !watch.clean()) return {};
  if (!unit) source.fail("say what the accelerations are in: unit: g, or for example unit: m/s2");
  double factor = reading.model.gravity;
  if (unit && !unit.is("g"))
    unit.attempt(
        [&] { factor = parse_quantity(fmt::format("1 {}", unit.text()), dim::acceleration, reading.log.units); });
  factor *= fields["scale"].number(dim::none, 1);
  for (double& acceleration : record.accelerations) acceleration *= factor;
  return record;
}

std::vector<model::MovingLoad::Leg> read_path(const Reading& reading, const Entry& entry) {
  const std::vector<Entry> names = entry.list();
  if (entry && names.empty()) entry.fail("the path has no members");
  std::vector<model::MovingLoad::Leg> path;
  for (const Entry& name : names) {
    if (const auto member = name.lookup(reading.members); member && reading.sound_members[*member])
      path.push_back({*member});
  }
  if (path.size() != names.size()) return {};
  const auto nodes = [&](std::size_t i) { return reading.model.members[path[i].member].nodes; };
  for (std::size_t i = 1; i < path.size(); ++i) {
    if (i == 1) path[0].reversed = std::ranges::count(nodes(1), nodes(0)[1]) == 0;
    const std::size_t reached = nodes(i - 1)[path[i - 1].reversed ? 0 : 1];
    path[i].reversed = nodes(i)[1] == reached;
    if (std::ranges::count(nodes(i), reached) > 0 && path[i].member != path[i - 1].member) continue;
    names[i].fail(fmt::format("member '{}' does not go on from where '{}' ends", names[i].text(), names[i - 1].text()));
    return {};
  }
  return path;
}

}  // namespace

void read_dynamics(Reading& reading, const Fields& top) {
  model::Model& model = reading.model;
  read_mass(reading, top["mass"].as("mass"));
  weigh_by_use(model, top["seismic"].as("seismic"));
  if (model.seismic && model.seismic->static_method && !model.seismic->vertical && top["seismic"].has("period_cap") &&
      !top["modal"])
    top["seismic"].as("seismic").warn("period_cap needs a computed period; add modal: {modes: auto}");
  if (top["modal"]) {
    const Fields fields = top["modal"].as("modal").fields({"modes", "after"});
    const Entry modes = fields["after"] ? fields["modes"] : fields.require("modes");
    model.modal = {.line = top["modal"].line(),
                   .modes = !modes || modes.is("auto") ? 0 : modes.count(1'000'000, 1),
                   .after = read_preload(reading, fields["after"])};
  }
  for (const Entry& entry : top["time_histories"].named("time history")) {
    const Fields fields = entry.fields({"record", "unit", "scale", "direction", "damping", "probes"});
    model.histories.push_back({std::string(entry.name()), entry.line(), read_ground_motion(reading, fields),
                               read_direction(reading, fields.require("direction")), fields["damping"].damping(0.05),
                               read_probes(reading, fields["probes"])});
  }
  for (const std::string_view key : {"seismic", "modal", "time_histories", "spectra"}) {
    if (top[key]) return warn_of_missing_mass(reading, top[key]);
  }
}

void read_moving_loads(Reading& reading, const Entry& loads) {
  model::Model& model = reading.model;
  for (const Entry& entry : loads.named("moving load")) {
    const Watch watch(reading.log);
    const Fields fields = entry.fields({"path", "train", "influence", "step"});
    model::MovingLoad load{std::string(entry.name()), entry.line(), read_path(reading, fields.require("path"))};
    double run = 0;
    for (const Entry& axle : fields["train"].list()) {
      const std::vector<Entry> pair = axle.tuple(2, "[distance behind the head, load]");
      if (!pair.empty()) load.train.push_back({pair[0].non_negative(dim::length), pair[1].number(dim::force)});
      if (!pair.empty()) run = std::max(run, load.train.back().behind);
    }
    load.influence = read_probes(reading, fields["influence"]);
    double length = 0;
    for (const model::MovingLoad::Leg& leg : load.path) length += length_of(model, model.members[leg.member]);
    load.step = fields["step"].positive(dim::length,
                                        length / static_cast<double>(100 * std::max<std::size_t>(load.path.size(), 1)));
    if (watch.clean() && !load.path.empty() && (length + run) / load.step > 1e6)
      entry.fail("this makes over a million positions; give a longer step");
    if (watch.clean() && load.train.empty() && load.influence.empty())
      entry.fail("give a train, influence lines, or both");
    model.moving_loads.push_back(std::move(load));
  }
}

}  // namespace portique::io::yaml
