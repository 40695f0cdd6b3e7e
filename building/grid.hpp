#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include <portique/building/expansion.hpp>
#include <portique/model/grid.hpp>

// The places of a grid, and the nodes and supports at them.
namespace portique::building {

/// From one crossing to the next along x or y, at one level.
struct GridEdge {
  model::Grid::Index from{}, to{};
};

/// Gives the model its grid, with every bay built.
void set_grid(Expansion& expansion, model::Grid grid, int line = 0);
void omit_bays(model::Grid& grid, std::span<const model::Grid::Index> bays);

/// What a selector picks of the part that is built, storey by storey. Level 0 is picked only if the selector names it.
std::vector<model::Grid::Index> pick_bays(const model::Grid& grid, const model::Selector& selector);
std::vector<model::Grid::Index> pick_crossings(const model::Grid& grid, const model::Selector& selector);
std::vector<GridEdge> pick_edges(const model::Grid& grid, const model::Selector& selector);

/// "A1-B1.3" runs from A1 to B1, and ends at level 3.
std::string name_between(const model::Grid& grid, model::Grid::Index from, model::Grid::Index to);
inline model::Grid::Index level_below(model::Grid::Index at) { return {at[0], at[1], at[2] - 1}; }

/// The node at a point, which is made if it is new. A crossing of the grid has its own name.
std::size_t node_at(Expansion& expansion, model::Vec3 point, const std::string& name_if_off_grid = {});
/// For each level of the grid, its nodes in order.
std::vector<std::vector<std::size_t>> nodes_on_levels(const model::Model& model);

/// Supports each node of level 0 that has no support or spring of its own.
void support_base(Expansion& expansion, const std::array<bool, 6>& held);

}  // namespace portique::building
