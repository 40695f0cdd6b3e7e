#include <portique/building/frames.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <string>
#include <vector>

namespace portique::building {
namespace {

using model::Grid;
using model::Vec3;

bool lies_on(const Stretch& stretch, Vec3 point) {
  constexpr double rounding = 1e-6;
  return norm(point - stretch.start) + norm(stretch.end - point) < norm(stretch.end - stretch.start) + rounding;
}

/// What the walls leave of the stretch from a to b.
std::vector<Stretch> clear_of_walls(Vec3 a, Vec3 b, const std::vector<Stretch>& walls) {
  const std::size_t axis = a.x != b.x ? 0 : 1, across = 1 - axis;
  std::vector<Stretch> in_line;
  std::ranges::copy_if(walls, std::back_inserter(in_line), [&](const Stretch& wall) {
    return wall.start.z == a.z && wall.start[across] == a[across] && wall.end[across] == a[across];
  });
  std::ranges::sort(in_line, {}, [axis](const Stretch& wall) { return wall.start[axis]; });
  in_line.push_back({.start = b, .end = b});
  std::vector<Stretch> clear;
  for (const Stretch& wall : in_line) {
    const Vec3 end = wall.start[axis] < b[axis] ? wall.start : b;
    if (end[axis] > a[axis] + model::grid_tolerance) clear.push_back({.start = a, .end = end});
    if (wall.end[axis] > a[axis]) a = wall.end;
  }
  return clear;
}

}  // namespace

void add_column(Expansion& expansion, const Column& column) {
  const Grid& grid = expansion.model.grid.value();
  const Vec3 foot = grid.point(level_below(column.head)), head = grid.point(column.head);
  if (std::ranges::any_of(expansion.walls.tops, [&](const Stretch& wall) { return lies_on(wall, head); })) return;
  expansion.model.members.push_back({.name = "col-" + grid.name(column.head),
                                     .line = column.line,
                                     .nodes = {node_at(expansion, foot), node_at(expansion, head)},
                                     .section = column.section,
                                     .material = column.material,
                                     .role = model::Role::column});
}

void add_beam(Expansion& expansion, const Beam& beam) {
  const Grid& grid = expansion.model.grid.value();
  const std::string name = "beam-" + name_between(grid, beam.edge.from, beam.edge.to);
  const auto clear = clear_of_walls(grid.point(beam.edge.from), grid.point(beam.edge.to), expansion.walls.tops);
  for (std::size_t i = 0; i < clear.size(); ++i) {
    expansion.model.members.push_back({.name = clear.size() > 1 ? fmt::format("{}-{}", name, i + 1) : name,
                                       .line = beam.line,
                                       .nodes = {node_at(expansion, clear[i].start), node_at(expansion, clear[i].end)},
                                       .section = beam.section,
                                       .material = beam.material,
                                       .role = model::Role::beam});
  }
}

void add_brace(Expansion& expansion, const Brace& brace) {
  const Grid& grid = expansion.model.grid.value();
  const auto add_bar = [&](Grid::Index over_foot, Grid::Index head) {
    expansion.model.members.push_back(
        {.name = "brace-" + name_between(grid, over_foot, head),
         .line = brace.line,
         .nodes = {node_at(expansion, grid.point(level_below(over_foot))), node_at(expansion, grid.point(head))},
         .section = brace.section,
         .material = brace.material,
         .type = brace.pattern == Bracing::crossed ? model::MemberType::tension : model::MemberType::truss,
         .role = model::Role::brace});
  };
  if (brace.pattern != Bracing::falling) add_bar(brace.edge.from, brace.edge.to);
  if (brace.pattern != Bracing::rising) add_bar(brace.edge.to, brace.edge.from);
}

}  // namespace portique::building
