#include <portique/building/grid.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace portique::building {
namespace {

using model::Grid;
using model::grid_tolerance;
using model::Vec3;

std::optional<Grid::Index> crossing_at(const Grid& grid, Vec3 point) {
  Grid::Index at{0, 0, grid.storey_of(point.z)};
  for (std::size_t axis = 0; axis < 2; ++axis) {
    at[axis] = static_cast<std::size_t>(
        std::ranges::lower_bound(grid.lines[axis], point[axis] - grid_tolerance, {}, &Grid::Line::position) -
        grid.lines[axis].begin());
    if (at[axis] == grid.lines[axis].size()) return std::nullopt;
  }
  return at[2] <= grid.storeys() && norm(grid.point(at) - point) < grid_tolerance ? std::optional(at) : std::nullopt;
}

/// Visits the crossings of the levels that a selector may pick.
template <class Visit>
void for_each_crossing(const Grid& grid, const model::Selector& selector, const Visit& visit) {
  for (std::size_t k = selector.storeys.empty() ? 1 : 0; k <= grid.storeys(); ++k) {
    for (std::size_t j = 0; j < grid.lines[1].size(); ++j) {
      for (std::size_t i = 0; i < grid.lines[0].size(); ++i) visit(Grid::Index{i, j, k});
    }
  }
}

bool built_and_picked(const Grid& grid, const model::Selector& selector, Grid::Index from, Grid::Index to) {
  const Vec3 a = grid.point(from), b = grid.point(to);
  return grid.quadrants(0.5 * (a + b), from[2]) > 0 && selector.picks(&grid, a, b);
}

}  // namespace

void set_grid(Expansion& expansion, Grid grid, int line) {
  grid.omitted.assign(grid.bays(0) * grid.bays(1) * grid.storeys(), false);
  expansion.model.grid = std::move(grid);
  expansion.grid_line = line;
}

void omit_bays(Grid& grid, std::span<const Grid::Index> bays) {
  for (const Grid::Index& bay : bays) grid.omitted[grid.bay_number(bay)] = true;
}

std::vector<Grid::Index> pick_bays(const Grid& grid, const model::Selector& selector) {
  std::vector<Grid::Index> bays = grid.all_bays();
  std::erase_if(bays, [&](const Grid::Index& bay) {
    return grid.omitted[grid.bay_number(bay)] || !selector.picks(&grid, grid.point(bay), grid.far_corner(bay));
  });
  return bays;
}

std::vector<Grid::Index> pick_crossings(const Grid& grid, const model::Selector& selector) {
  std::vector<Grid::Index> crossings;
  for_each_crossing(grid, selector, [&](Grid::Index at) {
    if (built_and_picked(grid, selector, at, at)) crossings.push_back(at);
  });
  return crossings;
}

std::vector<GridEdge> pick_edges(const Grid& grid, const model::Selector& selector) {
  std::vector<GridEdge> edges;
  for_each_crossing(grid, selector, [&](Grid::Index from) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      Grid::Index to = from;
      ++to[axis];
      if (to[axis] < grid.lines[axis].size() && built_and_picked(grid, selector, from, to))
        edges.push_back({.from = from, .to = to});
    }
  });
  return edges;
}

std::string name_between(const Grid& grid, Grid::Index from, Grid::Index to) {
  return grid.plan_name(from) + "-" + grid.name(to);
}

std::size_t node_at(Expansion& expansion, Vec3 point, const std::string& name_if_off_grid) {
  model::Model& model = expansion.model;
  const Grid& grid = model.grid.value();
  const auto at = crossing_at(grid, point);
  if (at) point = grid.point(*at);
  const auto [entry, added] = expansion.nodes.try_emplace(point_key(point), model.nodes.size());
  if (added) {
    model.nodes.push_back(
        {.name = at ? grid.name(*at) : name_if_off_grid, .position = point, .line = expansion.grid_line});
    if (expansion.on_new_node) expansion.on_new_node(model.nodes.back());
  }
  return entry->second;
}

std::vector<std::vector<std::size_t>> nodes_on_levels(const model::Model& model) {
  // Closer than the grid's tolerance, because the nodes of a diaphragm must be at one height.
  constexpr double same_level = 1e-6;
  const Grid& grid = model.grid.value();
  std::vector<std::vector<std::size_t>> on_level(grid.levels.size());
  for (std::size_t n = 0; n < model.nodes.size(); ++n) {
    const double z = model.nodes[n].position.z;
    const std::size_t k = grid.storey_of(z);
    if (k < on_level.size() && std::abs(z - grid.levels[k]) <= same_level) on_level[k].push_back(n);
  }
  return on_level;
}

void support_base(Expansion& expansion, const std::array<bool, 6>& held) {
  const std::vector<std::size_t> grounded = grounded_nodes(expansion.model);
  const std::vector<std::vector<std::size_t>> on_level = nodes_on_levels(expansion.model);
  for (const std::size_t node : on_level[0]) {
    if (!std::ranges::binary_search(grounded, node))
      expansion.model.supports.push_back({.node = node, .held = held, .line = expansion.grid_line});
  }
}

}  // namespace portique::building
