#include <array>
#include <map>
#include <string_view>
#include <tuple>
#include <vector>

#include <portique/building/frames.hpp>
#include <portique/building/grid.hpp>
#include <portique/io/yaml/drafts.hpp>

// The rules for columns, beams and braces.
namespace portique::io::yaml {
namespace {

using building::GridEdge;
using model::Role;

struct Rules {
  Entry first;
  std::vector<Fields> layers;
};

/// Storey by storey, and within a storey line by line.
struct GridOrder {
  bool operator()(const GridEdge& a, const GridEdge& b) const {
    return std::tie(a.from[2], a.from[1], a.from[0], a.to) < std::tie(b.from[2], b.from[1], b.from[0], b.to);
  }
};

/// The place of a column is an edge with both ends at its head.
std::vector<GridEdge> select_places(const Reading& reading, const Entry& rule, const Fields& fields, Role role) {
  if (role != Role::column) return select_edges(reading, rule, fields);
  const std::vector<model::Grid::Index> heads = select_crossings(reading, rule, fields);
  std::vector<GridEdge> places;
  places.reserve(heads.size());
  for (const model::Grid::Index& head : heads) places.push_back({.from = head, .to = head});
  return places;
}

/// Where members go, each place with the rules that pick it.
std::map<GridEdge, Rules, GridOrder> read_rules(const Reading& reading, const Entry& list,
                                                const std::vector<std::string_view>& keys, Role role) {
  std::map<GridEdge, Rules, GridOrder> places;
  for (const Entry& rule : list.list()) {
    const Fields fields = rule.fields(keys);
    const bool remove = fields["remove"].flag();
    for (const GridEdge& edge : select_places(reading, rule, fields, role)) {
      if (edge.from[2] == 0 && role != Role::beam)
        fields["storeys"].fail("only beams can lie at level 0");
      else if (remove)
        places.erase(edge);
      else
        places.try_emplace(edge, Rules{rule, {}}).first->second.layers.push_back(fields);
    }
  }
  return places;
}

building::Bracing read_bracing(const std::vector<Fields>& layers) {
  constexpr std::array<std::string_view, 3> patterns{"rising", "falling", "X"};
  auto pattern = static_cast<std::size_t>(building::Bracing::crossed);
  for (const Fields& layer : layers) pattern = layer["pattern"].choice(patterns, pattern);
  return static_cast<building::Bracing>(pattern);
}

}  // namespace

void draft_new_members(Reading& reading, const Entry& rule, const std::vector<Fields>& layers,
                       std::vector<Draft>& drafts) {
  while (drafts.size() < reading.model.members.size()) {
    const model::Member& member = reading.model.members[drafts.size()];
    drafts.push_back({.entry = rule.as("member", reading.made_names.emplace_back(member.name)),
                      .nodes = member.nodes,
                      .role = member.role,
                      .layers = layers,
                      .has_section = member.role == Role::wall});
  }
}

std::vector<Draft> draft_from_grid(Reading& reading, const Fields& top) {
  std::vector<Draft> drafts;
  if (!reading.model.grid) {
    for (const std::string_view key : {"walls", "columns", "beams", "braces"}) {
      if (top[key]) top[key].fail("this needs a grid");
    }
    return drafts;
  }
  draft_walls(reading, top["walls"], drafts);
  const std::vector<std::string_view> keys = keys_of({"remove"}, member_keys, place_keys);
  for (const auto& [edge, rules] : read_rules(reading, top["columns"].as("columns"), keys, Role::column)) {
    building::add_column(reading.expansion, {.head = edge.from, .line = rules.first.line()});
    draft_new_members(reading, rules.first, rules.layers, drafts);
  }
  for (const auto& [edge, rules] : read_rules(reading, top["beams"].as("beams"), keys, Role::beam)) {
    building::add_beam(reading.expansion, {.edge = edge, .line = rules.first.line()});
    draft_new_members(reading, rules.first, rules.layers, drafts);
  }
  for (const auto& [edge, rules] :
       read_rules(reading, top["braces"].as("braces"), keys_of({"pattern"}, keys), Role::brace)) {
    building::add_brace(reading.expansion,
                        {.edge = edge, .pattern = read_bracing(rules.layers), .line = rules.first.line()});
    draft_new_members(reading, rules.first, rules.layers, drafts);
  }
  return drafts;
}

}  // namespace portique::io::yaml
