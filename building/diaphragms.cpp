#include <portique/building/diaphragms.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <vector>

#include <portique/building/carriers.hpp>
#include <portique/building/grid.hpp>

namespace portique::building {
namespace {

using model::Grid;
using model::Vec3;

/// Finds the bays that have a floor: those under a panel, between two beams or walls that face each other, or with a
/// weight or a mass at a corner.
class FloorFinder {
 public:
  explicit FloorFinder(const Expansion& expansion)
      : model_(expansion.model),
        grid_(expansion.model.grid.value()),
        carriers_(expansion.model, expansion.walls.top_nodes) {
    const auto add = [&](std::size_t node) { weighted_.insert(point_key(model_.nodes[node].position)); };
    for (const model::NodalMass& mass : model_.mass.nodes) add(mass.node);
    for (const model::LoadCase& load_case : model_.cases) {
      for (const model::NodalLoad& load : load_case.loading.nodes) {
        if (load.values[2] != 0) add(load.node);
      }
    }
    for (const model::Panel& panel : model_.panels) panels_.emplace(rounded(panel.low.z), &panel);
  }

  bool has_floor(Grid::Index bay) const {
    const Vec3 low = grid_.point(bay), high = grid_.far_corner(bay), centre = 0.5 * (low + high);
    const std::array<Vec3, 4> corners{low, Vec3{high.x, low.y, low.z}, high, Vec3{low.x, high.y, low.z}};
    const auto carried = [&](std::size_t side) {
      model::Loading unused;
      return corners[side] != corners[(side + 1) % 4] &&
             !carriers_.line(corners[side], corners[(side + 1) % 4], 0, unused);
    };
    if ((carried(0) && carried(2)) || (carried(1) && carried(3)) ||
        std::ranges::any_of(corners, [&](Vec3 corner) { return weighted_.contains(point_key(corner)); }))
      return true;
    const auto [first, last] = panels_.equal_range(rounded(low.z));
    return std::any_of(first, last, [&](const auto& entry) {
      const model::Panel& panel = *entry.second;
      return panel.low.x <= centre.x && centre.x <= panel.high.x && panel.low.y <= centre.y && centre.y <= panel.high.y;
    });
  }

 private:
  const model::Model& model_;
  const Grid& grid_;
  Carriers carriers_;
  std::set<PointKey> weighted_;
  std::multimap<long long, const model::Panel*> panels_;
};

/// The grid, without the bays that have no floor. In a model without any beam, the diaphragms are flat slabs.
Grid floored_bays(const Expansion& expansion) {
  Grid grid = expansion.model.grid.value();
  if (std::ranges::count(expansion.model.members, model::Role::beam, &model::Member::role) == 0) return grid;
  const FloorFinder finder(expansion);
  for (const Grid::Index& bay : grid.all_bays()) {
    if (!grid.omitted[grid.bay_number(bay)] && !finder.has_floor(bay)) grid.omitted[grid.bay_number(bay)] = true;
  }
  return grid;
}

}  // namespace

void add_grid_diaphragms(Expansion& expansion) {
  model::Model& model = expansion.model;
  const Grid floors = floored_bays(expansion);
  std::vector<std::vector<std::size_t>> on_level = nodes_on_levels(model);
  for (const model::Diaphragm& own : model.diaphragms) {
    for (std::vector<std::size_t>& nodes : on_level) {
      if (!own.nodes.empty() && std::ranges::binary_search(nodes, own.nodes[0])) nodes.clear();
    }
  }
  // Off the grid, a node belongs to the floor if a level beam reaches it, as on a balcony.
  std::vector<bool> on_beam(model.nodes.size());
  for (const model::Member& member : model.members) {
    const auto [a, b] = member.nodes;
    if (std::abs(model.nodes[a].position.z - model.nodes[b].position.z) <= model::grid_tolerance)
      on_beam[a] = on_beam[b] = true;
  }
  for (std::size_t k = 1; k < on_level.size(); ++k) {
    const bool any = std::ranges::any_of(
        on_level[k], [&](std::size_t n) { return floors.quadrants(model.nodes[n].position, k) > 0; });
    std::erase_if(on_level[k], [&](std::size_t n) {
      const Vec3 point = model.nodes[n].position;
      return floors.quadrants(point, k) == 0 && !(any && on_beam[n] && model.grid.value().quadrants(point, k) == 0);
    });
    std::vector<Vec3> points(on_level[k].size());
    std::ranges::transform(on_level[k], points.begin(), [&](std::size_t n) { return model.nodes[n].position; });
    const std::vector<std::size_t> blocks = floors.blocks(points, k);
    std::map<std::size_t, std::vector<std::size_t>> by_block;
    for (std::size_t i = 0; i < blocks.size(); ++i) by_block[blocks[i]].push_back(on_level[k][i]);
    for (const auto& [block, nodes] : by_block) {
      if (nodes.size() < 2) continue;
      model.diaphragms.push_back(
          {.name = by_block.size() > 1 ? fmt::format("level {}, block {}", k, block + 1) : fmt::format("level {}", k),
           .nodes = nodes,
           .line = expansion.grid_line});
    }
  }
}

}  // namespace portique::building
