#include <fmt/core.h>

#include <algorithm>

#include <portique/io/yaml/drafts.hpp>

// The columns, beams and braces that rules put on the grid.
namespace portique::io::yaml {
namespace {

using model::Grid;
using model::grid_tolerance;
using model::Role;
using model::Vec3;

struct Rules {
  Entry first;
  std::vector<Fields> layers;
};

/// Storey by storey, and within a storey line by line.
struct GridOrder {
  bool operator()(const GridEdge& a, const GridEdge& b) const {
    return std::tie(a[0][2], a[0][1], a[0][0], a[1]) < std::tie(b[0][2], b[0][1], b[0][0], b[1]);
  }
};

/// Where members go, each place with the rules that pick it.
std::map<GridEdge, Rules, GridOrder> read_rules(const Reading& reading, const Entry& list,
                                                const std::vector<std::string_view>& keys, Role role) {
  std::map<GridEdge, Rules, GridOrder> places;
  for (const Entry& rule : list.list()) {
    const Fields fields = rule.fields(keys);
    const bool remove = fields["remove"].flag();
    for (const GridEdge& edge : select_edges(reading, rule, fields, role == Role::column)) {
      if (edge[0][2] == 0 && role != Role::beam)
        fields["storeys"].fail("only beams can lie at level 0");
      else if (remove)
        places.erase(edge);
      else
        places.try_emplace(edge, Rules{rule, {}}).first->second.layers.push_back(fields);
    }
  }
  return places;
}

bool on_leg(const Leg& leg, Vec3 point) {
  return norm(point - leg.a) + norm(leg.b - point) < norm(leg.b - leg.a) + 1e-6;
}

/// What the walls leave of the stretch from a to b.
std::vector<std::array<Vec3, 2>> clear_of_walls(Vec3 a, Vec3 b, const std::vector<Leg>& legs) {
  const std::size_t axis = a.x != b.x ? 0 : 1;
  std::vector<Leg> in_line;
  std::ranges::copy_if(legs, std::back_inserter(in_line), [&](const Leg& leg) {
    return leg.a.z == a.z && leg.a[1 - axis] == a[1 - axis] && leg.b[1 - axis] == a[1 - axis];
  });
  std::ranges::sort(in_line, {}, [axis](const Leg& leg) { return leg.a[axis]; });
  in_line.push_back({b, b});
  std::vector<std::array<Vec3, 2>> clear;
  for (const Leg& leg : in_line) {
    const Vec3 end = leg.a[axis] < b[axis] ? leg.a : b;
    if (end[axis] > a[axis] + grid_tolerance) clear.push_back({a, end});
    if (leg.b[axis] > a[axis]) a = leg.b;
  }
  return clear;
}

Grid::Index below(Grid::Index at) { return {at[0], at[1], at[2] - 1}; }

}  // namespace

Draft make_draft(Reading& reading, const Entry& rule, std::string name, std::array<std::size_t, 2> nodes, Role role) {
  return {rule.as("member", reading.made_names.emplace_back(std::move(name))), nodes, role};
}

std::vector<Draft> draft_from_grid(Reading& reading, const Fields& top) {
  std::vector<Draft> drafts;
  if (!reading.model.grid) {
    for (const std::string_view key : {"walls", "columns", "beams", "braces"}) {
      if (top[key]) top[key].fail("this needs a grid");
    }
    return drafts;
  }
  const Grid& grid = *reading.model.grid;
  const std::vector<Leg> legs = draft_walls(reading, top["walls"], drafts);
  const auto add = [&](const Rules& rules, std::string name, Vec3 a, Vec3 b, Role role) -> Draft& {
    drafts.push_back(
        make_draft(reading, rules.first, std::move(name), {node_at(reading, a), node_at(reading, b)}, role));
    drafts.back().layers = rules.layers;
    return drafts.back();
  };
  const std::vector<std::string_view> keys = keys_of({"remove"}, member_keys, place_keys);
  for (const auto& [edge, rules] : read_rules(reading, top["columns"].as("columns"), keys, Role::column)) {
    const Vec3 head = grid.point(edge[0]);
    if (std::ranges::none_of(legs, [&](const Leg& leg) { return on_leg(leg, head); }))
      add(rules, "col-" + grid.name(edge[0]), grid.point(below(edge[0])), head, Role::column);
  }
  for (const auto& [edge, rules] : read_rules(reading, top["beams"].as("beams"), keys, Role::beam)) {
    const auto clear = clear_of_walls(grid.point(edge[0]), grid.point(edge[1]), legs);
    for (std::size_t i = 0; i < clear.size(); ++i) {
      add(rules,
          fmt::format("beam-{}-{}{}", grid.plan_name(edge[0]), grid.name(edge[1]),
                      clear.size() > 1 ? fmt::format("-{}", i + 1) : ""),
          clear[i][0], clear[i][1], Role::beam);
    }
  }
  for (const auto& [edge, rules] :
       read_rules(reading, top["braces"].as("braces"), keys_of({"pattern"}, keys), Role::brace)) {
    std::size_t pattern = 2;
    for (const Fields& layer : rules.layers)
      pattern = layer["pattern"].choice(std::array<std::string_view, 3>{"rising", "falling", "X"}, pattern);
    for (std::size_t foot = 0; foot < 2; ++foot) {
      if (pattern == 1 - foot) continue;
      add(rules, fmt::format("brace-{}-{}", grid.plan_name(edge[foot]), grid.name(edge[1 - foot])),
          grid.point(below(edge[foot])), grid.point(edge[1 - foot]), Role::brace)
          .type = pattern == 2 ? model::MemberType::tension : model::MemberType::truss;
    }
  }
  return drafts;
}

}  // namespace portique::io::yaml
