#include <portique/io/s2k/reader.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/io/s2k/reading.hpp>
#include <portique/io/text_file.hpp>
#include <portique/model/text.hpp>

namespace portique::io::s2k {
namespace {

void read_header(Reading& reading) {
  model::Model& model = reading.model;
  const std::vector<Row>& control = reading.tables["PROGRAM CONTROL"];
  if (control.empty()) refuse_file(model.file, 1, "the table PROGRAM CONTROL, which gives the units, is missing");
  const std::string given = model::lower(replaced(control[0].text("CurrUnits"), " ", ""));
  const std::vector<std::string_view> units = model::split(given, ',');
  try {
    if (units.size() != 3 || (units[2] != "c" && units[2] != "f"))
      throw model::Error(model::Failure::input, "expected a force, a length, and C or F");
    model.units.set_force(units[0] == "lb" ? "lbf" : units[0] == "tonf" || units[0] == "ton" ? "tf" : units[0]);
    model.units.set_length(units[1]);
  } catch (const model::Error& error) {
    refuse_file(model.file, control[0].line, fmt::format("CurrUnits: {}", error.what()));
  }
  reading.kelvin = units[2] == "f" ? 1.8 : 1;
  model.gravity = reading.gravity = exchange::standard_gravity / model.units.length;
  for (const Row& row : reading.tables["ACTIVE DEGREES OF FREEDOM"]) {
    for (std::size_t k = 0; k < 6; ++k) reading.active[k] = row.yes(global_fields[k], true);
  }
  for (const Row& row : reading.tables["ANALYSIS OPTIONS"]) row.require("GeomMod", "None");
  for (const Row& row : reading.tables["PROJECT INFORMATION"]) {
    if (row.text("Item", "") == "Model Name") model.title = row.text("Data", "");
  }
}

/// Cuts frames at the joints that lie on them, as SAP2000 does by default. Further cuts change only where mass is
/// lumped.
void mesh(Reading& reading) {
  model::Model& model = reading.model;
  const std::vector<Row>& preferences = reading.tables["PREFERENCES - DIMENSIONAL"];
  const double millimetre = 1e-3 / model.units.length;
  exchange::Cuts cuts =
      exchange::nodes_along(model, preferences.empty() ? millimetre : preferences[0].amount("MergeTol", millimetre));
  std::vector<const Row*> rules(model.members.size());
  for (const Row& row : reading.tables["FRAME AUTO MESH ASSIGNMENTS"]) rules[reading.frames(row, "Frame")] = &row;
  for (std::size_t m = 0; m < cuts.size(); ++m) {
    const model::Member& member = model.members[m];
    const Row rule = rules[m] != nullptr ? *rules[m] : Row{&model.file, member.line, {{"Frame", member.name}}};
    const bool meshed = rule.yes("AutoMesh", true);
    if (!meshed || !rule.yes("AtJoints", true)) cuts[m].clear();
    if (!meshed) continue;
    rule.require("AtFrames", "No");
    const model::Placement line = place(model, member);
    const double longest = rule.amount("MaxLength");
    const double pieces =
        std::max(rule.amount("NumSegments"), longest > 0 ? std::ceil(line.length / longest - 1e-9) : 0);
    if (model.modal && pieces > 1) {
      if (!cuts[m].empty()) rule.unsupported("with modes, meshing both at joints and into segments");
      if (pieces > 1000 || model.nodes.size() > 2'000'000)
        rule.refuse("the mesh has over 1000 segments in a frame, or two million joints");
      for (int i = 1; i < static_cast<int>(pieces); ++i) {
        const double x = line.length * i / std::floor(pieces);
        cuts[m].push_back({x, model.nodes.size()});
        model.nodes.push_back({fmt::format("{}~{}", member.name, i), line.start + x * line.axes[0], rule.line});
        reading.holds.push_back({.node = model.nodes.size() - 1, .line = rule.line});
      }
    }
    if (!cuts[m].empty() && (member.has_offsets() || member.one_way()))
      rule.unsupported("meshing a frame that has joint offsets or a force limit");
  }
  exchange::cut_members(model, cuts);
}

/// A freedom that is not active is held at every joint.
void hold_joints(Reading& reading) {
  for (model::Support support : reading.holds) {
    for (std::size_t k = 0; k < 6 && !reading.model.planar; ++k) {
      if (reading.active[k]) continue;
      const auto* along =
          std::ranges::find_if(support.axes, [&](model::Vec3 axis) { return std::abs(axis[k % 3]) > 1 - 1e-12; });
      if (along == support.axes.end())
        refuse_file(reading.model.file, support.line, "a joint turned out of the active freedoms is not supported");
      support.held[k / 3 * 3 + static_cast<std::size_t>(along - support.axes.begin())] = true;
    }
    reading.model.supports.push_back(support);
  }
}

}  // namespace

model::Model read(std::string_view text, const std::string& file, model::Warnings& warnings) {
  const Tables tables(text, file);
  Reading reading{tables, warnings};
  reading.model.file = file;
  read_header(reading);
  read_joints(reading);
  read_frames(reading);
  read_restraints(reading);
  read_patterns(reading);
  choose_analyses(reading);
  model::Loading mass = read_mass_source(reading);
  read_cases(reading);
  reading.model.cases.push_back({.loading = std::move(mass)});
  mesh(reading);
  settle_members(reading.model);
  hold_joints(reading);
  place_masses(reading);
  return std::move(reading.model);
}

}  // namespace portique::io::s2k
