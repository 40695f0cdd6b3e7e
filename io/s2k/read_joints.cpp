#include <fmt/core.h>

#include <algorithm>

#include <portique/io/s2k/reading.hpp>
#include <portique/model/text.hpp>

// Joints, and what holds or ties them.
namespace portique::io::s2k {
namespace {

using model::degree;
using model::Vec3;

Vec3 position(const Row& row) {
  if (!row.is("CoordSys", "GLOBAL") || !row.is("CoordType", "Cartesian")) {
    if (row.has("GlobalX")) return {row.number("GlobalX"), row.number("GlobalY"), row.number("GlobalZ")};
    row.require("CoordSys", "GLOBAL");
    row.require("CoordType", "Cylindrical");
    const double radius = row.number("XorR"), angle = row.number("T") * degree;
    return {radius * std::cos(angle), radius * std::sin(angle), row.number("Z")};
  }
  return {row.number("XorR"), row.number("Y"), row.number("Z")};
}

/// Turned about axis 3, then about the new 2, then about the new 1.
model::Axes joint_axes(const Row& row) {
  model::Axes axes = model::global_axes;
  std::size_t about = 3;
  for (const std::string_view key : {"AngleA", "AngleB", "AngleC"}) {
    --about;
    const double angle = row.number(key, 0) * degree;
    const Vec3 a = axes[(about + 1) % 3], b = axes[(about + 2) % 3];
    axes[(about + 1) % 3] = std::cos(angle) * a + std::sin(angle) * b;
    axes[(about + 2) % 3] = std::cos(angle) * b - std::sin(angle) * a;
  }
  return axes;
}

void add_diaphragm(model::Model& model, const Row& row, const std::vector<std::size_t>& nodes) {
  row.require("CoordSys", "GLOBAL");
  if (!row.is("Axis", "Auto")) row.require("Axis", "Z");
  std::map<double, std::vector<std::size_t>> levels;
  for (const std::size_t n : nodes) {
    const double z = model.nodes[n].position.z, tolerance = 1e-3 / model.units.length;
    const auto near = levels.lower_bound(z - tolerance);
    levels[!row.yes("MultiLevel")                                 ? 0
           : near != levels.end() && near->first <= z + tolerance ? near->first
                                                                  : z]
        .push_back(n);
  }
  for (const auto& [z, level] : levels) {
    const std::string name(row.text("Name"));
    if (level.size() > 1)
      model.diaphragms.push_back({levels.size() > 1 ? fmt::format("{} at {}", name, z) : name, level, row.line});
  }
}

void read_constraints(Reading& reading) {
  std::map<const Row*, std::vector<std::size_t>> floors, bodies;
  for (const Row& row : reading.tables["JOINT CONSTRAINT ASSIGNMENTS"]) {
    const std::string_view name = row.text("Constraint");
    const auto &floor = reading.tables.about("CONSTRAINT DEFINITIONS - DIAPHRAGM", name),
               &body = reading.tables.about("CONSTRAINT DEFINITIONS - BODY", name);
    if (floor.empty() && body.empty())
      row.unsupported(fmt::format("the constraint '{}', which is no diaphragm or body,", name));
    (floor.empty() ? bodies[body[0]] : floors[floor[0]]).push_back(reading.joints(row, "Joint"));
  }
  for (const auto& [row, nodes] : floors) add_diaphragm(reading.model, *row, nodes);
  for (const auto& [row, nodes] : bodies) {
    for (std::size_t k = 0; k < 6; ++k) {
      if (reading.active[k] || !row->is("CoordSys", "GLOBAL")) row->require(global_fields[k], "Yes");
    }
    if (nodes.size() > 1) reading.model.links.push_back({std::string(row->text("Name")), nodes, row->line});
  }
}

}  // namespace

void read_joints(Reading& reading) {
  for (const Row& row : reading.tables["JOINT COORDINATES"]) {
    reading.joints.add(row, "Joint");
    reading.holds.push_back({.node = reading.model.nodes.size(), .line = row.line});
    reading.model.nodes.push_back({std::string(row.text("Joint")), position(row), row.line});
  }
  for (const Row& row : reading.tables["JOINT LOCAL AXES ASSIGNMENTS 1 - TYPICAL"]) {
    row.require("AdvanceAxes", "No");
    reading.holds[reading.joints(row, "Joint")].axes = joint_axes(row);
  }
}

void read_restraints(Reading& reading) {
  for (const Row& row : reading.tables["JOINT RESTRAINT ASSIGNMENTS"]) {
    model::Support& support = reading.holds[reading.joints(row, "Joint")];
    support.line = row.line;
    for (std::size_t k = 0; k < 6; ++k) support.held[k] = row.yes(freedom_fields[k]);
  }
  for (const Row& row : reading.tables["JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED"]) {
    model::Spring spring{.node = reading.joints(row, "Joint"), .line = row.line};
    if (!row.has("CoordSys") || !row.is("CoordSys", "GLOBAL")) {
      row.require("CoordSys", "Local");
      if (reading.holds[spring.node].axes != model::global_axes) row.unsupported("a spring along turned axes");
    }
    for (std::size_t k = 0; k < 6; ++k) spring.stiffness[k] = reading.active[k] ? row.amount(freedom_fields[k]) : 0;
    reading.model.springs.push_back(spring);
  }
  read_constraints(reading);
}

}  // namespace portique::io::s2k
