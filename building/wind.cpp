#include <portique/building/wind.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include <portique/building/grid.hpp>
#include <portique/model/error.hpp>
#include <portique/model/model.hpp>

namespace portique::building {
namespace {

using model::Grid;
using model::grid_tolerance;
using model::Vec3;

/// The vertical members that can take wind, by their lower node.
using ColumnsByFoot = std::multimap<std::size_t, std::size_t>;

ColumnsByFoot columns_by_foot(const model::Model& model) {
  ColumnsByFoot columns;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    const model::Member& member = model.members[m];
    const auto [a, b] = member.nodes;
    const Vec3 along = model.nodes[b].position - model.nodes[a].position;
    if (std::hypot(along.x, along.y) <= grid_tolerance && member.role != model::Role::wall && !member.one_way())
      columns.emplace(along.z > 0 ? a : b, m);
  }
  return columns;
}

/// Spreads a force over the height of the storey under a crossing.
void load_column(const Deck& deck, const ColumnsByFoot& columns, Grid::Index top, Vec3 force, model::Loading& loading) {
  const model::Model& model = deck.model;
  const std::size_t head = loaded_node(deck, top), foot = loaded_node(deck, level_below(top));
  const double height = model.nodes[head].position.z - model.nodes[foot].position.z;
  std::vector<std::size_t> column;
  std::size_t reached = foot;
  for (auto next = columns.find(reached); reached != head && next != columns.end(); next = columns.find(reached)) {
    column.push_back(next->second);
    const auto [a, b] = model.members[next->second].nodes;
    reached = a == reached ? b : a;
  }
  // Where a wall stands, or no column does, the floors above and below take it.
  if (reached != head) {
    for (const std::size_t node : {foot, head})
      loading.nodes.push_back({.node = node, .values = join(0.5 * force, {})});
    return;
  }
  for (const std::size_t m : column) {
    const auto [a, b] = model.members[m].nodes;
    const double length = length_of(model, model.members[m]),
                 share = std::abs(model.nodes[b].position.z - model.nodes[a].position.z) / (height * length);
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (force[axis] != 0)
        loading.members.push_back(
            {.member = m, .axis = axis, .value = share * force[axis], .end_value = share * force[axis], .to = length});
    }
  }
}

Vec3 direction_of(Heading heading) {
  Vec3 direction;
  direction[axis_of(heading)] = heading == Heading::plus_x || heading == Heading::plus_y ? 1 : -1;
  return direction;
}

model::Loading blow(const Deck& deck, const ColumnsByFoot& columns, const WindCase& wind) {
  const Grid& grid = deck.model.grid.value();
  model::Loading loading;
  for (const Grid::Index& bay : grid.all_bays()) {
    if (grid.omitted[grid.bay_number(bay)]) continue;
    const std::size_t storey = bay[2];
    const Vec3 low = grid.point(bay), high = grid.far_corner(bay), centre = 0.5 * (low + high), size = high - low;
    const double height = grid.levels[storey] - grid.levels[storey - 1];
    const double q = wind.pressure(grid.levels[storey] - grid.levels[0]);
    if (is_roof(grid, bay)) load_roof(deck, bay, q * wind.roof, loading);
    for (const Heading face : {Heading::plus_x, Heading::plus_y, Heading::minus_x, Heading::minus_y}) {
      const Vec3 outward = direction_of(face);
      const std::size_t normal = axis_of(face), along = 1 - normal;
      if (grid.covers(centre + (size[normal] / 2 + 2 * grid_tolerance) * outward, storey)) continue;
      const double C = dot(outward, direction_of(wind.toward)) < 0 ? wind.windward : wind.leeward;
      const Vec3 half = -q * C * size[along] * height / 2 * outward;
      Grid::Index corner = bay;
      if (outward[normal] > 0) ++corner[normal];
      load_column(deck, columns, corner, half, loading);
      ++corner[along];
      load_column(deck, columns, corner, half, loading);
    }
  }
  loading.sort();
  return loading;
}

void warn_of_parts_without_wind(const model::Model& model, const Source& source, model::Warnings& warnings) {
  const Grid& grid = model.grid.value();
  const Vec3 low = grid.point({0, 0, 0}),
             high = grid.point({grid.lines[0].size() - 1, grid.lines[1].size() - 1, grid.storeys()});
  const auto outside = [&](std::size_t node) {
    const Vec3 at = model.nodes[node].position;
    const auto beyond = [](double place, double last) { return place > last + grid_tolerance; };
    return !beyond(low.z, at.z) && (beyond(at.x, high.x) || beyond(at.y, high.y) || beyond(at.z, high.z) ||
                                    beyond(low.x, at.x) || beyond(low.y, at.y));
  };
  const auto member = std::ranges::find_if(
      model.members, [&](const model::Member& m) { return std::ranges::any_of(m.nodes, outside); });
  if (member != model.members.end()) {
    warnings.push_back(source.about(fmt::format(
        "it loads the faces of the grid only, so member '{}' and any other outside it get no wind", member->name)));
  }
  if (std::ranges::any_of(model.panels, &model::Panel::cantilever))
    warnings.push_back(source.about("it puts no wind on the cantilever slabs"));
}

}  // namespace

std::vector<model::LoadCase> wind_load_cases(const Deck& deck, const Wind& wind) {
  warn_of_parts_without_wind(deck.model, wind.source, deck.expansion.warnings);
  const ColumnsByFoot columns = columns_by_foot(deck.model);
  std::vector<model::LoadCase> cases;
  cases.reserve(wind.cases.size());
  try {
    for (const WindCase& wind_case : wind.cases) {
      cases.push_back({.name = wind_case.name,
                       .line = wind.source.line,
                       .nature = model::Nature::wind,
                       .loading = blow(deck, columns, wind_case),
                       .alternatives = "wind"});
    }
  } catch (const model::Error& error) {
    deck.expansion.errors.push_back(wind.source.about(error.what()));
    cases.clear();
  }
  return cases;
}

}  // namespace portique::building
