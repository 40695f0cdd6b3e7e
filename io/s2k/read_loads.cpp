#include <fmt/core.h>

#include <algorithm>

#include <portique/io/s2k/reading.hpp>
#include <portique/model/text.hpp>

namespace portique::io::s2k {
namespace {

using model::MemberLoad;
using Kind = MemberLoad::Kind;

model::Loading& loading_of(Reading& reading, const Row& row) {
  return reading.patterns[reading.pattern_names(row, "LoadPat")].loading;
}

model::NodalLoad joint_load(const Reading& reading, const Row& row, const Six& keys) {
  const std::size_t node = reading.joints(row, "Joint");
  const model::Vec6 given = row.numbers(keys);
  if (row.is("CoordSys", "GLOBAL")) return {node, given, row.line};
  row.require("CoordSys", "Local");
  const model::Axes& axes = reading.holds[node].axes;
  return {node, join(to_global(axes, model::linear(given)), to_global(axes, model::angular(given))), row.line};
}

/// The ground moves a joint only through a restraint or a spring.
void read_settlements(Reading& reading) {
  std::vector<model::Vec6> springs(reading.model.nodes.size());
  for (const model::Spring& spring : reading.model.springs) springs[spring.node] = spring.stiffness;
  for (const Row& row : reading.tables["JOINT LOADS - GROUND DISPLACEMENT"]) {
    model::NodalLoad load = joint_load(reading, row, freedom_fields);
    const model::Support& support = reading.holds[load.node];
    for (std::size_t k = 0; k < 6; ++k) {
      bool felt = springs[load.node][k] > 0;
      for (std::size_t i = 0; i < 3; ++i)
        felt = felt || (support.held[k / 3 * 3 + i] && std::abs(support.axes[i][k % 3]) > 1e-9);
      if (!felt || !reading.active[k]) load.values[k] = 0;
    }
    loading_of(reading, row).settlements.push_back(load);
  }
}

/// Sets the load's axis, and returns the sign of its values.
double aim(const Row& row, MemberLoad& load) {
  const std::string direction = model::lower(row.text("Dir"));
  load.local = direction == "1" || direction == "2" || direction == "3";
  row.require("CoordSys", load.local ? "Local" : "GLOBAL");
  const std::vector<std::string_view> words = model::split(direction, ' ');
  load.projected = words.size() == 2 && words[1].starts_with("proj") && load.kind == Kind::distributed;
  const bool down = words[0] == "gravity" || words[0] == "grav";
  const std::size_t axis = std::string_view(load.local ? "132" : "xyz").find(words[0]);
  if ((!down && (axis == std::string_view::npos || words[0].size() != 1)) || (words.size() > 1 && !load.projected))
    row.unsupported(fmt::format("Dir={}", row.text("Dir")));
  load.axis = down ? 2 : axis;
  return down || direction == "3" ? -1 : 1;
}

double distance(const Row& row, std::string_view end, double length) {
  const bool relative = row.is("DistType", "RelDist");
  if (!relative) row.require("DistType", "AbsDist");
  const std::string key = fmt::format("{}{}", relative ? "RelDist" : "AbsDist", end);
  const double x = row.number(key) * (relative ? length : 1);
  if (x < 0 || x > length * (1 + 1e-4)) row.refuse(fmt::format("{} lies outside the frame", key));
  return std::min(x, length);
}

void read_force(Reading& reading, const Row& row, Kind kind) {
  MemberLoad load{reading.frames(row, "Frame"), kind};
  const double length = length_of(reading.model, reading.model.members[load.member]), sign = aim(row, load);
  if (kind == Kind::distributed) {
    if (!row.is("Type", "Force")) row.unsupported("a distributed moment");
    load.value = sign * row.number("FOverLA");
    load.end_value = sign * row.number("FOverLB");
    load.from = distance(row, "A", length);
    load.to = distance(row, "B", length);
    if (load.to < load.from) row.refuse("the load ends before it starts");
    if (load.to == load.from) return;
  } else {
    if (!row.is("Type", "Force")) row.require("Type", "Moment");
    load.kind = row.is("Type", "Force") ? Kind::point : Kind::moment;
    load.value = sign * row.number(load.kind == Kind::point ? "Force" : "Moment");
    load.from = distance(row, "", length);
  }
  loading_of(reading, row).members.push_back(load);
}

void read_temperature(Reading& reading, const Row& row) {
  row.require("JtPattern", "None");
  MemberLoad load{.member = reading.frames(row, "Frame"), .kind = Kind::strain, .local = true};
  const model::Member& member = reading.model.members[load.member];
  const model::Outline& outline = reading.model.sections[member.section].outline;
  const double alpha = reading.model.materials[member.material].alpha / reading.kelvin;
  if (row.is("Type", "Temperature")) {
    load.value = alpha * row.number("Temp");
  } else {
    if (!row.is("Type", "Gradient2")) row.require("Type", "Gradient3");
    load.kind = Kind::gradient;
    load.axis = row.is("Type", "Gradient2") ? 2 : 1;
    if ((load.axis == 2 ? outline.h : outline.b) == 0) row.refuse("a gradient needs the section's sizes t3 and t2");
    load.value = alpha * (load.axis == 2 ? row.number("TempGrad2") * outline.h : -row.number("TempGrad3") * outline.b);
  }
  loading_of(reading, row).members.push_back(load);
}

}  // namespace

void add_uniform(const model::Model& model, model::Loading& loading, std::size_t member, double value,
                 std::size_t axis) {
  if (value == 0) return;
  loading.members.push_back({.member = member,
                             .axis = axis,
                             .value = value,
                             .end_value = value,
                             .to = length_of(model, model.members[member])});
}

void read_patterns(Reading& reading) {
  const Tables& tables = reading.tables;
  for (const Row& row : tables["LOAD PATTERN DEFINITIONS"]) {
    reading.pattern_names.add(row, "LoadPat");
    reading.patterns.push_back({&row, {row.number("SelfWtMult")}});
  }
  for (const Row& row : tables["JOINT LOADS - FORCE"])
    loading_of(reading, row).nodes.push_back(joint_load(reading, row, load_fields));
  read_settlements(reading);
  for (const Row& row : tables["FRAME LOADS - DISTRIBUTED"]) read_force(reading, row, Kind::distributed);
  for (const Row& row : tables["FRAME LOADS - POINT"]) read_force(reading, row, Kind::point);
  for (const Row& row : tables["FRAME LOADS - TEMPERATURE"]) read_temperature(reading, row);
  for (const Row& row : tables["FRAME LOADS - GRAVITY"]) {
    row.require("CoordSys", "GLOBAL");
    const std::size_t m = reading.frames(row, "Frame");
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double factor = row.number(fmt::format("Multiplier{}", model::axis_names[axis]), 0);
      add_uniform(reading.model, loading_of(reading, row), m, factor * reading.extras[m].weight, axis);
    }
  }
}

}  // namespace portique::io::s2k
