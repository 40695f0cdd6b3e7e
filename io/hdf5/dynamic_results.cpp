#include <fmt/core.h>

#include <portique/io/hdf5/parts.hpp>

namespace portique::io::hdf5 {
namespace {

namespace dim = model::dim;

void write_series(const Handle& group, const char* name, std::vector<double> values, const std::string& axes,
                  const model::Units& units, model::Dimension dimension) {
  for (double& value : values) value /= units.scale(dimension);
  group.numbers(name, {values.size()}, values).describe(axes, units.name(dimension));
}

/// The series are multiplied by `per`, which turns "per newton" into "per unit of force".
void write_probes(const Handle& group, const char* name, const char* axis, const model::Units& units,
                  const std::vector<model::Probe>& probes, const std::vector<std::vector<double>>& series, double per) {
  std::vector<double> values;
  for (std::size_t p = 0; p < probes.size(); ++p) {
    const double factor = per / units.scale(probe_dimension(probes[p]));
    for (const double value : series[p]) values.push_back(factor * value);
  }
  group.texts("probe_names", column<std::string>(probes, &model::Probe::name));
  group.texts("probe_units", column<std::string>(probes, [&](const model::Probe& probe) {
                return probe_dimension(probe) == dim::none ? "rad" : units.name(probe_dimension(probe));
              }));
  group.numbers(name, {probes.size(), series.empty() ? 0 : series[0].size()}, values)
      .describe(fmt::format("probe, {}", axis));
}

/// Writes one field of the items kept for every node, support and member station. With `times`, it is not scaled.
template <class Item, class MemberItem>
void write_field(const Handle& group, const Study& study, const std::vector<std::array<Item, 6>>& displacements,
                 const std::vector<std::array<Item, 6>>& reactions, const MemberItem& member_item, double Item::*field,
                 bool times = false) {
  const model::Model& model = study.model;
  const std::vector<std::size_t> grounded = grounded_nodes(model);
  const auto six = [&](const auto& item) {
    model::Vec6 values{};
    for (std::size_t k = 0; k < 6; ++k) values[k] = item(k).*field;
    return values;
  };
  const Sixes forces(model.units, times ? Sixes::Kind::time : Sixes::Kind::force);
  Sixes(model.units, times ? Sixes::Kind::time : Sixes::Kind::displacement)
      .write(group, "displacements", {model.nodes.size()}, fmt::format("node, {}", freedom_axis),
             [&](std::size_t n) { return six([&](std::size_t k) { return displacements[n][k]; }); });
  forces.write(group, "reactions", {grounded.size()}, fmt::format("support, {}", load_axis),
               [&](std::size_t i) { return six([&](std::size_t k) { return reactions[grounded[i]][k]; }); });
  forces.write(group, "member_forces", {model.members.size(), study.stations},
               fmt::format("member, station, {}", force_axis), [&](std::size_t i) {
                 return six([&](std::size_t q) { return member_item(i / study.stations, q, i % study.stations); });
               });
}

void write_modes(const Handle& group, const model::Model& model, const solver::Modes& modes) {
  const model::Units& units = model.units;
  const double root = std::sqrt(units.scale(dim::mass));
  const std::size_t count = modes.list.size(), nodes = model.nodes.size();
  std::vector<double> ratios, participation;
  for (std::size_t i = 0; i < 3 * count; ++i) {
    ratios.push_back(modes.mass_ratio(i / 3, i % 3));
    participation.push_back(modes.list[i / 3].participation[i % 3] / root);
  }
  write_series(group, "periods", column<double>(modes.list, &solver::Mode::period), "mode", units, dim::time);
  write_series(group, "free_mass", {modes.free_mass.x, modes.free_mass.y, modes.free_mass.z}, "x y z", units,
               dim::mass);
  group.numbers("total_mass", {}, std::array{modes.total_mass / units.scale(dim::mass)})
      .describe("", units.name(dim::mass));
  group.numbers("mass_ratios", {count, 3}, ratios).describe("mode, x y z");
  group.numbers("torsional_mass_ratios", {count}, torsional_mass_ratios(model, modes)).describe("mode");
  group.numbers("participation", {count, 3}, participation)
      .describe("mode, x y z", fmt::format("sqrt({})", units.name(dim::mass)));
  Sixes(units, Sixes::Kind::displacement)
      .write(group, "shapes", {count, nodes}, fmt::format("mode, node, {}", freedom_axis), [&](std::size_t i) {
        model::Vec6 scaled{};
        model::add(scaled, modes.list[i / nodes].shape[i % nodes], root * units.length);
        return scaled;
      });
}

void write_moving_load(const Handle& group, const Study& study, const model::MovingLoad& load,
                       const solver::MovingSolution& solution) {
  const model::Units& units = study.model.units;
  group.note("name", load.name);
  write_series(group, "positions", solution.positions, "position", units, dim::length);
  write_probes(group, "influence", "position", units, load.influence, solution.influence, units.force);
  if (load.train.empty()) return;
  const auto range = [&](std::size_t m, std::size_t q, std::size_t i) { return solution.members[m].stations[q][i]; };
  write_field(group.group("min"), study, solution.displacements, solution.reactions, range, &solver::Range::min);
  write_field(group.group("max"), study, solution.displacements, solution.reactions, range, &solver::Range::max);
}

void write_history(const Handle& group, const Study& study, const model::TimeHistory& history,
                   const solver::HistorySolution& solution) {
  const model::Units& units = study.model.units;
  group.note("name", history.name).note("direction", model::axis_names[history.direction]);
  write_series(group, "record_times", history.record.times, "sample", units, dim::time);
  write_series(group, "record", history.record.accelerations, "sample", units, dim::acceleration);
  write_series(group, "spectrum_periods", solution.periods, "period", units, dim::time);
  write_series(group, "spectrum_Sa_g", solution.spectrum, "period", units, dim::none);
  write_series(group, "times", solution.times, "time", units, dim::time);
  write_series(group, "base_shear", solution.base_shear, "time", units, dim::force);
  write_probes(group, "probes", "time", units, history.probes, solution.probes, 1);
  const auto peak = [&](std::size_t m, std::size_t q, std::size_t i) { return solution.members[m][q][i]; };
  write_field(group.group("peak"), study, solution.displacements, solution.reactions, peak, &solver::Peak::value);
  write_field(group.group("peak_time"), study, solution.displacements, solution.reactions, peak, &solver::Peak::time,
              true);
}

}  // namespace

void write_dynamic(const Handle& file, const Study& study) {
  const model::Model& model = study.model;
  if (const auto& modes = study.results.modes) write_modes(file.group("modal"), model, *modes);
  if (!model.moving_loads.empty()) {
    const Handle all = file.group("moving_loads");
    for (std::size_t i = 0; i < model.moving_loads.size(); ++i)
      write_moving_load(all.group(std::to_string(i)), study, model.moving_loads[i], study.results.moving_loads[i]);
  }
  if (!model.histories.empty()) {
    const Handle all = file.group("time_histories");
    for (std::size_t i = 0; i < model.histories.size(); ++i)
      write_history(all.group(std::to_string(i)), study, model.histories[i], study.results.histories[i]);
  }
}

}  // namespace portique::io::hdf5
