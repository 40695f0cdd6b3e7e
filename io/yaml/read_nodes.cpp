#include <fmt/core.h>

#include <algorithm>

#include <portique/building/grid.hpp>
#include <portique/io/yaml/commas.hpp>
#include <portique/io/yaml/reading.hpp>

// Nodes, and what holds or ties them.
namespace portique::io::yaml {
namespace {

namespace dim = model::dim;
using model::Vec3;

std::array<bool, 6> read_held(const Reading& reading, const Entry& entry) {
  if (entry.is("fixed")) return {true, true, true, true, true, true};
  if (entry.is("pinned")) return {true, true, true};
  std::array<bool, 6> held{};
  if (entry.is_list()) {
    held = read_freedoms(entry);
  } else {
    constexpr std::array<std::string_view, 8> words{"ux", "uy", "uz", "rx", "ry", "rz", "fixed", "pinned"};
    held[entry.choice(words) % 6] = true;
  }
  if (reading.model.planar && ((held[1] && !held[2]) || (held[5] && !held[4]))) {
    entry.warn(
        "uy and rz have no effect in a 2d model, which lies in the XZ plane: uz is vertical and ry is the rotation");
  }
  return held;
}

/// The support's z is the normal. Its y is level, or global Y if the normal is vertical or in the XZ plane.
model::Axes inclined_axes(const Reading& reading, const Fields& fields, const Entry& entry) {
  if (static_cast<bool>(fields["slope"]) == static_cast<bool>(fields["normal"]))
    entry.fail("an inclined support takes either slope or normal");
  const Watch watch(reading.log);
  const double slope = fields["slope"].number(dim::angle);
  const Vec3 normal =
      fields["normal"] ? read_vector(reading, fields["normal"], dim::none) : Vec3{-std::sin(slope), 0, std::cos(slope)};
  if (norm(normal) == 0 && watch.clean()) fields["normal"].fail("the normal cannot be zero");
  if (!watch.clean()) return model::global_axes;
  const Vec3 z = unit(normal), y = normal.y == 0 ? model::global_axes[1] : unit(cross(model::global_axes[2], z));
  return {cross(y, z), y, z};
}

void read_supports(Reading& reading, const Entry& supports) {
  for (const Entry& entry : supports.named("support")) {
    model::Support support{.line = entry.line()};
    if (entry.is_map()) {
      const Fields fields = entry.fields({"hold", "slope", "normal"});
      support.held = read_held(reading, fields.require("hold"));
      support.axes = inclined_axes(reading, fields, entry);
    } else {
      support.held = read_held(reading, entry);
    }
    if (const auto node = entry.lookup_key(reading.nodes)) {
      support.node = *node;
      reading.model.supports.push_back(support);
    }
  }
}

void read_springs(Reading& reading, const Entry& springs) {
  for (const Entry& entry : springs.named("spring")) {
    const Fields fields = entry.fields({"ux", "uy", "uz", "rx", "ry", "rz", "compression_only"});
    model::Spring spring{.line = entry.line()};
    const Watch watch(reading.log);
    read_stiffnesses(fields, spring.stiffness);
    for (const Entry& direction : fields["compression_only"].list()) {
      const std::size_t k = direction.choice(std::array<std::string_view, 6>{"ux", "uy", "uz", "-ux", "-uy", "-uz"});
      if (watch.clean() && spring.stiffness[k % 3] == 0)
        direction.fail(fmt::format("the node has no spring along {}", model::freedom_names[k % 3]));
      spring.pushes[k % 3] = k < 3 ? 1 : -1;
    }
    if (reading.model.planar && ((fields["uy"] && !fields["uz"]) || (fields["rz"] && !fields["ry"]))) {
      entry.warn(
          "uy and rz have no effect in a 2d model, which lies in the XZ plane: uz is vertical and ry is the rotation");
    }
    if (const auto node = entry.lookup_key(reading.nodes)) {
      spring.node = *node;
      reading.model.springs.push_back(spring);
    }
  }
}

/// At least two nodes, each once.
std::vector<std::size_t> read_node_set(const Reading& reading, const Entry& entry) {
  const Watch watch(reading.log);
  std::vector<std::size_t> nodes;
  std::set<std::size_t> seen;
  for (const Entry& name : entry.list()) {
    const auto node = name.lookup(reading.nodes);
    if (node && !seen.insert(*node).second) name.fail(fmt::format("node '{}' is listed twice", name.text()));
    if (node) nodes.push_back(*node);
  }
  if (entry && watch.clean() && nodes.size() < 2) entry.fail("at least two nodes are needed");
  return nodes;
}

std::vector<std::size_t> nodes_at_level(const Reading& reading, const Entry& level) {
  const Watch watch(reading.log);
  const double z = level.number(dim::length);
  std::vector<std::size_t> nodes;
  for (std::size_t n = 0; n < reading.model.nodes.size(); ++n) {
    if (std::abs(reading.model.nodes[n].position.z - z) <= 1e-3) nodes.push_back(n);
  }
  if (watch.clean() && nodes.size() < 2)
    level.fail(fmt::format("{} nodes lie within 1 mm of this level; at least two are needed", nodes.size()));
  return nodes;
}

void read_diaphragms(Reading& reading, const Entry& diaphragms) {
  model::Model& model = reading.model;
  std::vector<std::string_view> owner(model.nodes.size());
  for (const Entry& entry : diaphragms.named("diaphragm")) {
    const Watch watch(reading.log);
    const Fields fields = entry.fields({"nodes", "z"});
    if (watch.clean() && static_cast<bool>(fields["nodes"]) == static_cast<bool>(fields["z"]))
      entry.fail("give either nodes or z");
    const std::vector<std::size_t> nodes =
        fields["z"] ? nodes_at_level(reading, fields["z"]) : read_node_set(reading, fields["nodes"]);
    for (const std::size_t n : nodes) {
      if (!watch.clean() || !reading.sound_nodes[n] || !reading.sound_nodes[nodes[0]]) break;
      const model::Node &node = model.nodes[n], &first = model.nodes[nodes[0]];
      if (!owner[n].empty()) entry.fail(fmt::format("node '{}' is already in diaphragm '{}'", node.name, owner[n]));
      owner[n] = entry.name();
      // A level force passed between two heights would leave its moment out of the equilibrium.
      if (std::abs(node.position.z - first.position.z) > 1e-6) {
        entry.fail(fmt::format("a diaphragm is level, but node '{}' is at z = {:g} and node '{}' at z = {:g}",
                               first.name, first.position.z / model.units.length, node.name,
                               node.position.z / model.units.length));
      }
    }
    model.diaphragms.push_back({std::string(entry.name()), nodes, entry.line()});
  }
}

}  // namespace

Vec3 read_vector(const Reading& reading, const Entry& entry, model::Dimension dimension) {
  const bool pair = reading.model.planar && entry.list().size() != 3;
  const std::vector<Entry> parts =
      entry.tuple(pair ? 2 : 3, pair ? "[x, z]" : "[x, y, z] (a plane frame needs space: 2d)");
  Vec3 vector;
  for (std::size_t i = 0; i < parts.size(); ++i) vector[pair ? 2 * i : i] = parts[i].number(dimension);
  if (reading.model.planar && vector.y != 0) entry.fail("a 2d model lies in the XZ plane: write [x, z]");
  // In a plane, [0,0,15] could be two values.
  if (reading.model.planar && !pair && vector.z != 0) doubt_commas(entry);
  return vector;
}

std::array<bool, 6> read_freedoms(const Entry& entry) {
  std::array<bool, 6> listed{};
  for (const Entry& word : entry.list()) {
    if (const std::size_t k = word.choice(model::freedom_names, 6); k < 6) listed[k] = true;
  }
  return listed;
}

void read_stiffnesses(const Fields& fields, model::Vec6& stiffness) {
  for (std::size_t k = 0; k < 6; ++k)
    stiffness[k] = fields[model::freedom_names[k]].non_negative(k < 3 ? dim::line_load : dim::moment, stiffness[k]);
}

void read_nodes(Reading& reading, const Entry& nodes) {
  for (const Entry& entry : nodes.named("node")) {
    const Watch watch(reading.log);
    // Three numbers in 2D could be two with a decimal comma, so a node must have exactly two.
    const bool counted = !reading.model.planar || !entry.tuple(2, "[x, z] in a 2d model").empty();
    reading.model.nodes.push_back(
        {std::string(entry.name()), counted ? read_vector(reading, entry, dim::length) : Vec3{}, entry.line()});
    reading.nodes.add(entry.name());
    reading.sound_nodes.push_back(watch.clean());
  }
}

void read_restraints(Reading& reading, const Fields& top) {
  const Watch watch(reading.log);
  read_supports(reading, top["supports"]);
  read_springs(reading, top["springs"]);
  read_diaphragms(reading, top["diaphragms"]);
  if (const Entry base = top["grid"].as("grid").fields(grid_keys)["supports"]; base && reading.model.grid)
    building::support_base(reading.expansion, read_held(reading, base));
  reading.sound_supports = watch.clean();
  for (const Entry& entry : top["rigid_links"].named("rigid link")) {
    reading.model.links.push_back(
        {std::string(entry.name()), read_node_set(reading, entry.fields({"nodes"}).require("nodes")), entry.line()});
  }
}

}  // namespace portique::io::yaml
