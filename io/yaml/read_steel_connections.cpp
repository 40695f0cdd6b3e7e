#include <fmt/core.h>

#include <algorithm>

#include <portique/design/codes/cm66/connections/fasteners.hpp>
#include <portique/framing/topology.hpp>
#include <portique/io/yaml/drafts.hpp>
#include <portique/io/yaml/steel.hpp>
#include <portique/model/text.hpp>

namespace portique::io::yaml {
namespace {

namespace connections = design::connections;

constexpr std::size_t most_bolts = 100;

model::Spacing read_spacing(const Fields& in, bool several) {
  return {several ? part_size(in.require("pitch")) : 0, part_size(in.require("end")), part_size(in.require("edge"))};
}

connections::BoltSize read_bolt_size(const Entry& entry) {
  return connections::bolt_size(entry.choice(connections::bolt_names));
}

bool any_of(const Fields& in, std::initializer_list<std::string_view> keys) {
  return std::ranges::any_of(keys, [&](std::string_view key) { return static_cast<bool>(in[key]); });
}

model::ConnectionDetail read_detail(std::size_t type, const Entry& entry) {
  constexpr std::array<std::string_view, 4> common{"type", "members", "at", "steel"};
  constexpr std::array<std::string_view, 7> bolts{"bolt", "class", "hole", "friction", "bearing", "shank", "exposed"};
  const auto bolted = [&](std::initializer_list<std::string_view> own) {
    return entry.fields(keys_of(own, common, bolts));
  };
  switch (type) {
    case 0:
      return read_gusset(
          bolted({"count", "pitch", "end", "edge", "t", "width", "throat", "lengths", "frontal", "method"}));
    case 1:
      return read_end_plate(bolted({"rows", "t", "throat", "gauge", "pitch", "ts", "te", "te_bottom", "stiffened"}));
    case 2:
      return read_cleats(
          bolted({"count", "support_count", "pitch", "end", "edge", "t", "height", "ex", "ha", "notch", "support_t"}));
    case 3:
      return read_weld(entry.fields(keys_of({"throat", "lengths", "frontal", "method"}, common)));
    default:
      return read_base_plate(entry.fields(keys_of(
          {"length", "width", "t", "fc28", "rod_offset", "rod", "rods", "l1", "r", "l2", "d1", "cement", "rod_steel"},
          common)));
  }
}

/// Whether a member is of the kind that a connection's rules are for; if not, what it should be.
std::string_view misfit(const model::Model& model, const model::Member& member, const model::ConnectionDetail& detail) {
  const model::Shape shape = model.sections[member.section].outline.shape;
  if (model.materials[member.material].type != model::MaterialType::steel || !member.taper.empty())
    return "of steel and of one section";
  if (std::holds_alternative<model::Gusset>(detail)) return shape == model::Shape::angle ? "" : "an angle";
  if (std::holds_alternative<model::Weld>(detail)) return "";
  if (std::holds_alternative<model::BasePlate>(detail)) return shape != model::Shape::general ? "" : "of a known shape";
  return shape == model::Shape::i ? "" : "an I or H section";
}

/// Where a connection goes when `at` does not say.
bool usual_place(const model::Model& model, const framing::Topology& topology, const model::ConnectionDetail& detail,
                 std::size_t m, std::size_t end) {
  const std::size_t node = model.members[m].nodes[end];
  if (std::holds_alternative<model::Cleats>(detail)) return model.members[m].joint(end, 4) == 0;
  if (std::holds_alternative<model::BasePlate>(detail))
    return model.nodes[node].position.z <= model.nodes[topology.other_node(m, node)].position.z;
  if (!std::holds_alternative<model::EndPlate>(detail))
    return model.members[m].joint(end, 4) == 0 || !topology.next_in_line(m, node);
  return std::ranges::any_of(topology.members_at(node), [&](std::size_t other) {
    return model.members[m].role != model::Role::column && model.members[other].role == model::Role::column;
  });
}

void read_connection(Reading& reading, const Entry& entry, const std::optional<framing::Topology>& topology) {
  const Watch watch(reading.log);
  const auto value = [&](std::string_view key) {
    for (const Entry& given : entry.named()) {
      if (model::same_word(given.key(), key)) return given;
    }
    if (key == "type" || key == "members") entry.fail(fmt::format("the key '{}' is missing", key));
    return entry.absent();
  };
  const std::size_t type = value("type").choice(model::connection_names);
  if (!watch.clean()) return;
  model::Connection connection{std::string(entry.name()), read_detail(type, entry)};
  if (const Entry steel = value("steel")) connection.steel = read_steel(steel);
  const Entry at = value("at");
  const std::vector<std::size_t> members = select_members(reading, value("members")), nodes = select_nodes(reading, at);
  if (!watch.clean() || !topology) return;
  model::Model& model = reading.model;
  const bool foot = std::holds_alternative<model::BasePlate>(connection.detail);
  for (const std::size_t m : members) {
    model::Member& member = model.members[m];
    if (const std::string_view kind = misfit(model, member, connection.detail); !kind.empty())
      return entry.fail(
          fmt::format("member '{}' is not {}, as a {} needs", member.name, kind, model::connection_names[type]));
    for (std::size_t end = 0; end < 2; ++end) {
      const bool here = at ? std::ranges::binary_search(nodes, member.nodes[end])
                           : usual_place(model, *topology, connection.detail, m, end);
      if (!here || (foot && !topology->grounded(member.nodes[end]))) continue;
      connection.ends.push_back({m, end});
      if (const auto* gusset = std::get_if<model::Gusset>(&connection.detail))
        member.design.steel.holes = std::max(member.design.steel.holes, gusset->bolts.hole);
    }
  }
  if (connection.ends.empty()) {
    entry.fail(foot ? "none of these members ends at a support"
               : at ? "none of these members ends at these nodes"
                    : "no end of these members is a usual place for it: name the nodes with 'at'");
  }
  model.steelwork.connections.push_back(std::move(connection));
}

}  // namespace

model::Bolts read_bolts(const Fields& in) {
  const connections::BoltSize size = read_bolt_size(in.require("bolt"));
  const model::Bolts bolts{size.d,
                           thickness(size.hole > 0 ? in["hole"] : in.require("hole"), size.hole),
                           in.require("class").choice(connections::class_names),
                           in["friction"].between(0.1, 0.6, 0.3),
                           in["bearing"].between(2, 3, 3),
                           in["shank"].flag(),
                           in["exposed"].flag()};
  if (in["hole"] && in["bolt"] && bolts.hole < bolts.d) in["hole"].fail("the hole is smaller than the bolt");
  return bolts;
}

model::Weld read_weld(const Fields& in) {
  model::Weld weld{thickness(in.require("throat")),
                   {},
                   in["frontal"].flag(),
                   in["method"].choice(std::array<std::string_view, 2>{"cm66", "nfp22-470"}) == 1};
  for (const Entry& length : in.require("lengths").list()) {
    weld.lengths.push_back(part_size(length, 0, 5));
    if (weld.lengths.back() <= 2 * weld.throat) length.fail("a fillet must be longer than twice its throat");
  }
  if (in["lengths"] && weld.lengths.empty()) in["lengths"].fail("give at least one fillet");
  return weld;
}

model::Gusset read_gusset(const Fields& in) {
  const std::size_t count = in.require("count").count(most_bolts, 2);
  model::Gusset gusset{read_bolts(in), count, read_spacing(in, count > 1), thickness(in.require("t")),
                       part_size(in["width"])};
  if (any_of(in, {"throat", "lengths", "frontal", "method"})) gusset.weld = read_weld(in);
  return gusset;
}

model::EndPlate read_end_plate(const Fields& in) {
  const Watch watch(in["class"].log());
  model::EndPlate plate{read_bolts(in),
                        in.require("rows").count(most_bolts, 1),
                        thickness(in.require("t")),
                        thickness(in.require("throat")),
                        part_size(in.require("gauge")),
                        part_size(in.require("pitch")),
                        part_size(in.require("ts")),
                        {part_size(in["te"]), part_size(in["te_bottom"])},
                        in["stiffened"].flag()};
  if (watch.clean() && in["class"] && !connections::preloaded(plate.bolts))
    in["class"].fail("the rules of end plates are for HR8.8 and HR10.9 bolts");
  return plate;
}

model::Cleats read_cleats(const Fields& in) {
  const Watch watch(in["class"].log());
  const std::size_t count = in.require("count").count(most_bolts, 2);
  const model::Cleats cleats{read_bolts(in),
                             count,
                             in["support_count"].count(2 * most_bolts, 2 * count),
                             read_spacing(in, true),
                             thickness(in.require("t")),
                             part_size(in.require("height")),
                             part_size(in.require("ex")),
                             part_size(in["notch"] ? in.require("ha") : in["ha"]),
                             part_size(in["ha"] ? in.require("notch") : in["notch"]),
                             thickness(in["support_t"])};
  if (!watch.clean()) return cleats;
  if (connections::preloaded(cleats.bolts)) in["class"].fail("the rules of cleats are for ordinary bolts");
  if (count < 2) in["count"].fail("it takes two bolts to resist the moment of the eccentricity");
  if (cleats.support_count % 2 == 1) in["support_count"].fail("this is the total through both cleats, so it is even");
  if (in["ex"] && cleats.ex <= cleats.t) in["ex"].fail("the bolts lie within the thickness of the cleat");
  return cleats;
}

model::Anchors read_anchors(const Fields& in) {
  const double d = read_bolt_size(in.require("rod")).d;
  return {in["rods"].count(most_bolts, 2),
          d,
          part_size(in.require("l1"), 0, 5),
          in["r"].is("0") ? 0 : part_size(in["r"], 3 * d),
          in["l2"].is("0") ? 0 : part_size(in["l2"], 2 * d),
          part_size(in.require("d1"), 0, 5),
          in["cement"].between(200, 500, 350),
          read_steel(in["rod_steel"])};
}

model::BasePlate read_base_plate(const Fields& in) {
  model::BasePlate plate{part_size(in.require("length"), 0, 3), part_size(in.require("width"), 0, 3),
                         thickness(in.require("t")), in.require("fc28").strength(5, 150), part_size(in["rod_offset"])};
  if (any_of(in, {"rod", "rods", "rod_offset", "l1", "r", "l2", "d1", "cement", "rod_steel"}))
    plate.anchors = read_anchors(in);
  return plate;
}

void read_connections(Reading& reading, const Entry& all) {
  std::optional<framing::Topology> topology;
  if (all && reading.log.errors.empty()) topology.emplace(reading.model);
  for (const Entry& entry : all.named("connection")) read_connection(reading, entry, topology);
}

}  // namespace portique::io::yaml
