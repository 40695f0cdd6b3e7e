#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include <portique/io/s2k/reading.hpp>
#include <portique/solver/assembly/mass.hpp>

// SAP2000 keeps mass apart from weight. In a Portique model the mass of a member is its weight.
namespace portique::io::s2k {
namespace {

struct Source {
  bool elements = true, added = true;
  model::Loading loads{};
};

Source default_source(const Reading& reading) {
  Source source;
  const auto add = [&](const Row& row) {
    if (row.has("LoadPat") || row.has("Multiplier"))
      source.loads.add(reading.patterns[reading.pattern_names(row, "LoadPat")].loading, row.number("Multiplier"));
  };
  const std::vector<Row>&rows = reading.tables["MASS SOURCE"], &older = reading.tables["MASSES 1 - MASS SOURCE"];
  if (!rows.empty()) {
    const auto marked = std::ranges::find_if(rows, [](const Row& row) { return row.yes("IsDefault"); });
    const Row& first = marked == rows.end() ? rows[0] : *marked;
    source.elements = first.yes("Elements", true);
    source.added = first.yes("Masses", source.elements);
    for (const Row& row : rows) {
      if (first.yes("Loads") && row.text("MassSource") == first.text("MassSource")) add(row);
    }
  } else if (!older.empty()) {
    const bool all = !older[0].is("MassFrom", "Elements") && !older[0].is("MassFrom", "Loads");
    if (all) older[0].require("MassFrom", "All");
    source.elements = source.added = all || older[0].is("MassFrom", "Elements");
    if (all || !source.elements) std::ranges::for_each(older, add);
  }
  return source;
}

/// A mass that moves only level goes on nodes of its own, which a diaphragm ties to the joint and nothing holds up.
/// Two of them, set apart, also give its inertia about Z.
void carry_level(model::Model& model, std::size_t node, double mass, double inertia, model::Diaphragm& floor) {
  const model::Node joint = model.nodes[node];
  for (const double side : inertia > 0 ? std::vector<double>{-1, 1} : std::vector<double>{0}) {
    floor.nodes.push_back(model.nodes.size());
    model.mass.nodes.push_back({model.nodes.size(), side == 0 ? mass : mass / 2});
    model.nodes.push_back({fmt::format("{}{}{})", joint.name, exchange::carrier_mark,
                                       side == 0  ? ""
                                       : side < 0 ? " 1"
                                                  : " 2"),
                           joint.position + model::Vec3{side * std::sqrt(inertia / mass), 0, 0}, joint.line});
  }
}

void add_joint_masses(Reading& reading, std::vector<double>& masses) {
  model::Model& model = reading.model;
  std::map<std::size_t, std::pair<const Row*, model::Vec6>> given;
  const auto gather = [&](std::string_view table, const Six& keys, double factor) {
    for (const Row& row : reading.tables[table]) {
      auto& [first, sum] = given[reading.joints(row, "Joint")];
      first = &row;
      if (!row.is("CoordSys", "GLOBAL") && !row.is("CoordSys", "Local")) row.require("CoordSys", "Joint Local");
      for (std::size_t k = 0; k < 6; ++k) sum[k] += factor * row.amount(keys[k]);
    }
  };
  gather("JOINT ADDED MASS ASSIGNMENTS", {"Mass1", "Mass2", "Mass3", "MMI1", "MMI2", "MMI3"}, 1);
  gather("JOINT ADDED MASS BY WEIGHT ASSIGNMENTS", {"Weight1", "Weight2", "Weight3", "WMI1", "WMI2", "WMI3"},
         1 / reading.gravity);
  std::map<std::size_t, std::size_t> floors;
  for (std::size_t d = 0; d < model.diaphragms.size(); ++d) {
    for (const std::size_t n : model.diaphragms[d].nodes) floors[n] = d;
  }
  for (const auto& [node, entry] : given) {
    const Row& row = *entry.first;
    const model::Vec6& m = entry.second;
    const model::Support& support = reading.holds[node];
    const bool turned = support.axes != model::global_axes;
    if (turned && m != model::Vec6{m[0], m[0], m[0]})
      row.unsupported("a mass by direction at a joint with turned axes");
    const auto moves = [&](std::size_t k) { return turned || (reading.active[k] && !support.held[k]); };
    const double level = moves(0) ? m[0] : moves(1) ? m[1] : m[2], inertia = moves(5) ? m[5] : 0;
    const double upright = moves(2) ? m[2] : inertia > 0 ? 0 : level;
    if ((moves(0) && moves(1) && m[0] != m[1]) || upright > level || (moves(3) && m[3] > 0) || (moves(4) && m[4] > 0) ||
        (inertia > 0 && level == upright)) {
      model::NodalMass& own = model.mass.nodes.emplace_back(model::NodalMass{.node = node});
      for (std::size_t k = 0; k < 6; ++k) own.by_freedom[k] = moves(k) ? m[k] : 0;
      continue;
    }
    masses[node] += upright;
    if (level == upright) continue;
    if (floors.emplace(node, model.diaphragms.size()).second)
      model.diaphragms.push_back(
          {fmt::format("{}{})", model.nodes[node].name, exchange::carrier_mark), {node}, row.line});
    carry_level(model, node, level - upright, inertia, model.diaphragms[floors[node]]);
  }
}

/// The mass that the last case stands for, at the nodes.
std::vector<double> lumped(model::Model model) {
  model.mass = {.cases = {{model.cases.size() - 1, 1}}};
  for (model::Material& material : model.materials) material.unit_weight = 0;
  return solver::lumped_masses(model);
}

}  // namespace

model::Loading read_mass_source(Reading& reading) {
  model::Model& model = reading.model;
  const Source source = model.modal ? default_source(reading) : Source{};
  for (const Row& row : reading.tables["FRAME ADDED MASS ASSIGNMENTS"])
    reading.extras[reading.frames(row, "Frame")].added_mass += row.amount("MassPerLen", row.number("MassPerLen"));
  // Files often take g as 386.4 in/s2 or 9.81 m/s2 between a material's weight and its mass.
  const double ratio = reading.extras[0].weight / reading.extras[0].mass;
  if (source.elements && std::abs(ratio / reading.gravity - 1) < 0.01) model.gravity = ratio;

  std::vector<double> own, wanted;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    const Reading::Frame& frame = reading.extras[m];
    own.push_back(model.materials[model.members[m].material].unit_weight *
                  model.sections[model.members[m].section].properties.A);
    wanted.push_back(model.gravity * ((source.elements ? frame.mass : 0) + (source.added ? frame.added_mass : 0) +
                                      source.loads.self_weight * frame.weight / reading.gravity));
    if (frame.weight != own[m] || (model.modal && wanted[m] < own[m] * (1 - 1e-9))) reading.weight_as_loads = true;
  }
  for (model::Material& material : model.materials) material.unit_weight *= reading.weight_as_loads ? 0 : 1;
  model::Loading loading;
  loading.add(source.loads, model.gravity / reading.gravity);
  for (std::size_t m = 0; m < own.size(); ++m) {
    const double rest = wanted[m] - (reading.weight_as_loads ? 0 : own[m]);
    if (rest > 1e-9 * own[m]) add_uniform(model, loading, m, -rest);
  }
  return loading;
}

void place_masses(Reading& reading) {
  model::Model& model = reading.model;
  std::vector<double> masses = model.modal ? lumped(model) : std::vector<double>();
  model.cases.pop_back();
  if (!model.modal) return;
  if (default_source(reading).added) add_joint_masses(reading, masses);
  for (std::size_t n = 0; n < masses.size(); ++n) {
    if (masses[n] > 0) model.mass.nodes.push_back({n, masses[n]});
  }
  std::ranges::sort(model.mass.nodes, {}, &model::NodalMass::node);
  const bool weightless =
      std::ranges::all_of(model.materials, [](const model::Material& m) { return m.unit_weight == 0; });
  if (model.mass.nodes.empty() && weightless && model.spectra.empty()) {
    reading.warnings.push_back(
        model.about("Case", reading.modal_case, model.modal->line, "skipped: the model has no mass"));
    model.modal.reset();
  }
}

}  // namespace portique::io::s2k
