#include <portique/building/cantilevers.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include <portique/model/error.hpp>

namespace portique::building {
namespace {

using model::Grid;
using model::grid_tolerance;
using model::Spanning;
using model::Vec3;

/// Whether the floor behind an edge spans away from it, and so balances a cantilever there.
bool floor_balances(const model::Model& model, Vec3 edge_middle, Vec3 outward) {
  const Vec3 behind = edge_middle - 10 * grid_tolerance * outward;
  const Spanning parallel = std::abs(outward.x) > 0.5 ? Spanning::along_y : Spanning::along_x;
  return std::ranges::any_of(model.panels, [&](const model::Panel& panel) {
    return !panel.cantilever && panel.spanning != parallel && std::abs(panel.low.z - behind.z) <= grid_tolerance &&
           panel.low.x <= behind.x && behind.x <= panel.high.x && panel.low.y <= behind.y && behind.y <= panel.high.y;
  });
}

void add_overhang(Deck& deck, const Cantilever& cantilever, const GridEdge& edge) {
  model::Model& model = deck.model;
  const Grid& grid = model.grid.value();
  const double length = cantilever.length;
  const Vec3 a = grid.point(edge.from), b = grid.point(edge.to), middle = 0.5 * (a + b);
  const Vec3 left = cross(model::global_axes[2], unit(b - a));
  const Vec3 outward = (grid.covers(middle + 2 * grid_tolerance * left, edge.from[2]) ? -1 : 1) * left;
  deck.overhangs.push_back({.edge = edge,
                            .outward = outward,
                            .length = length,
                            .balanced = floor_balances(model, middle, outward),
                            .panel = model.panels.size(),
                            .source = cantilever.source});
  const Vec3 back = outward.x + outward.y < 0 ? length * outward : Vec3{};
  model.panels.push_back({.name = "cantilever-" + name_between(grid, edge.from, edge.to),
                          .low = a + back,
                          .high = b + length * outward - back,
                          .spanning = std::abs(outward.x) > 0.5 ? Spanning::along_x : Spanning::along_y,
                          .cantilever = true,
                          .weights = by_nature(model, cantilever.weights),
                          .tip = by_nature(model, cantilever.tip),
                          .slab = cantilever.slab});
  if (!deck.carriers) return;
  const auto load = [&](std::size_t load_case, double per_length, double lever) {
    add_weight(model, "cantilevers", load_case, per_length * norm(b - a),
               hang(deck, deck.overhangs.back(), per_length, lever));
  };
  for (const auto& [load_case, weight] : cantilever.weights) load(load_case, weight * length, length / 2);
  for (const auto& [load_case, weight] : cantilever.tip) load(load_case, weight, length);
}

}  // namespace

void add_cantilever(Deck& deck, const Cantilever& cantilever) {
  for (const GridEdge& edge : cantilever.edges) {
    const Grid& grid = deck.model.grid.value();
    if (grid.quadrants(0.5 * (grid.point(edge.from) + grid.point(edge.to)), edge.from[2]) != 2) {
      return deck.expansion.errors.push_back(cantilever.source.about(fmt::format(
          "the line from {} to {} is not on the edge of the floor", grid.name(edge.from), grid.name(edge.to))));
    }
    add_overhang(deck, cantilever, edge);
  }
}

model::Loading hang(Deck& deck, const Overhang& overhang, double per_length, double lever) {
  const Grid& grid = deck.model.grid.value();
  const Carriers& carriers = deck.carriers.value();
  const GridEdge& edge = overhang.edge;
  const Vec3 a = grid.point(edge.from), b = grid.point(edge.to);
  const Vec3 moment = cross(lever * overhang.outward, {0, 0, -per_length * norm(b - a)});
  model::Loading loads;
  report_gap(deck, overhang.source, carriers.line(a, b, per_length, loads));
  if (overhang.balanced) {
    // A slab that spans away from the edge takes the moment to the frames at the two ends.
    for (const Grid::Index& end : {edge.from, edge.to}) {
      try {
        loads.nodes.push_back({.node = loaded_node(deck, end), .values = join({}, 0.5 * moment)});
      } catch (const model::Error& error) {
        deck.expansion.errors.push_back(overhang.source.about(error.what()));
      }
    }
  } else if (!carriers.twist(a, b, moment, loads) && !std::exchange(deck.model.panels[overhang.panel].unheld, true)) {
    deck.expansion.warnings.push_back(overhang.source.about(
        fmt::format("from {} to {} the edge beam cannot resist a torque, and no floor spans away from it",
                    grid.name(edge.from), grid.name(edge.to))));
  }
  return loads;
}

}  // namespace portique::building
