#include <portique/building/floors.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>

namespace portique::building {
namespace {

using model::Grid;
using model::Vec3;

void add_panel(Deck& deck, const Floor& floor, std::string name, Vec3 low, Vec3 high) {
  model::Model& model = deck.model;
  model.panels.push_back({.name = std::move(name),
                          .low = low,
                          .high = high,
                          .spanning = floor.spanning,
                          .weights = by_nature(model, floor.weights),
                          .slab = floor.slab});
  if (!deck.carriers) return;
  if (const auto member = deck.carriers->member_inside(low, high)) {
    return deck.expansion.errors.push_back(floor.source.about(
        fmt::format("member '{}' crosses the panel and would get none of its load; give the panels on either side by "
                    "their corners, or load the members themselves",
                    model.members[*member].name)));
  }
  for (const auto& [load_case, weight] : floor.weights) {
    model::Loading loads;
    const auto gap = deck.carriers->panel(low, high, floor.spanning, weight, loads);
    if (gap) return report_gap(deck, floor.source, gap);
    add_weight(model, "floors", load_case, weight * (high - low).x * (high - low).y, loads);
    double& heaviest = model.cases[load_case].area_weight;
    heaviest = std::max(heaviest, weight);
  }
}

}  // namespace

std::optional<model::Box> level_rectangle(std::span<const Vec3, 4> corners) {
  Vec3 low = corners[0], high = corners[0];
  for (const Vec3 corner : corners) {
    low = {std::min(low.x, corner.x), std::min(low.y, corner.y), std::min(low.z, corner.z)};
    high = {std::max(high.x, corner.x), std::max(high.y, corner.y), low.z};
  }
  for (const Vec3 expected : {low, Vec3{low.x, high.y, low.z}, Vec3{high.x, low.y, low.z}, high}) {
    const auto here = [&](Vec3 corner) { return norm(corner - expected) <= model::grid_tolerance; };
    if (std::ranges::count_if(corners, here) != 1) return std::nullopt;
  }
  return model::Box{.low = low, .high = high};
}

void add_floor(Deck& deck, const Floor& floor, const model::Box& rectangle) {
  add_panel(deck, floor, fmt::format("floor-{}", deck.model.panels.size() + 1), rectangle.low, rectangle.high);
}

void add_floor(Deck& deck, const Floor& floor, Grid::Index bay) {
  const Grid& grid = deck.model.grid.value();
  Grid::Index far = bay;
  for (std::size_t axis = 0; axis < 2; ++axis) far[axis] = std::min(bay[axis] + 1, grid.lines[axis].size() - 1);
  deck.panel_of_bay[bay] = deck.model.panels.size();
  add_panel(deck, floor, "floor-" + name_between(grid, bay, far), grid.point(bay), grid.point(far));
}

void add_line_load(Deck& deck, const LineLoad& load) {
  if (!deck.carriers) return;
  for (const GridEdge& edge : load.edges) {
    const Grid& grid = deck.model.grid.value();
    const Vec3 a = grid.point(edge.from), b = grid.point(edge.to);
    for (const auto& [load_case, weight] : load.weights) {
      model::Loading loads;
      report_gap(deck, load.source, deck.carriers->line(a, b, weight, loads));
      add_weight(deck.model, "line_loads", load_case, weight * norm(b - a), loads);
    }
  }
}

void finish_floors(Deck& deck) {
  for (model::LoadCase& load_case : deck.model.cases) load_case.loading.sort();
}

}  // namespace portique::building
