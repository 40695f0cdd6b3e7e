#include <portique/building/walls.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

#include <portique/building/grid.hpp>
#include <portique/model/section.hpp>

namespace portique::building {
namespace {

using model::Grid;
using model::grid_tolerance;
using model::Vec3;

/// A leg in plan.
struct Trace {
  std::string name;
  std::size_t axis;
  Stretch plan;
  std::size_t section;

  Stretch at_height(double z) const { return {.start = plan.start + Vec3{0, 0, z}, .end = plan.end + Vec3{0, 0, z}}; }
};

/// Makes the leg's section. An end within the tolerance of a grid line is moved onto it.
Trace trace_leg(model::Model& model, const WallLeg& leg, std::string name) {
  const auto point = [&](double distance) {
    Vec3 found = leg.origin + distance * model::global_axes[leg.axis];
    for (const Grid::Line& line : model.grid.value().lines[leg.axis]) {
      if (std::abs(found[leg.axis] - line.position) <= grid_tolerance) found[leg.axis] = line.position;
    }
    return found;
  };
  const Stretch plan{.start = point(leg.from), .end = point(leg.to)};
  const double length = norm(plan.end - plan.start), unit = model.units.length;
  model.sections.push_back(model::make_section({.shape = model::Shape::rectangle, .b = leg.thickness, .h = length}));
  model.sections.back().name = fmt::format("wall {:g} x {:g}", leg.thickness / unit, length / unit);
  return {.name = std::move(name), .axis = leg.axis, .plan = plan, .section = model.sections.size() - 1};
}

enum class LegEnd { foot, top };

/// Makes the nodes of a leg at one level, and returns its centre. At the ground only the centre is needed.
std::size_t place_level(Expansion& expansion, const Trace& trace, std::size_t level, LegEnd which) {
  const Grid& grid = expansion.model.grid.value();
  const auto [start, end] = trace.at_height(grid.levels[level]);
  const std::size_t centre = node_at(expansion, 0.5 * (start + end), fmt::format("{}.{}", trace.name, level));
  if (level == 0) return centre;
  std::vector<std::size_t> nodes{node_at(expansion, start, fmt::format("{}-start.{}", trace.name, level))};
  for (const Grid::Line& line : grid.lines[trace.axis]) {
    Vec3 point = start;
    point[trace.axis] = line.position;
    if (line.position > start[trace.axis] && line.position < end[trace.axis])
      nodes.push_back(node_at(expansion, point));
  }
  nodes.push_back(node_at(expansion, end, fmt::format("{}-end.{}", trace.name, level)));
  for (std::size_t i = 1; i < nodes.size() && which == LegEnd::top; ++i)
    expansion.walls.top_nodes.push_back({nodes[i - 1], nodes[i]});
  nodes.push_back(centre);
  const StandingWalls::Leg leg{.centre = centre, .axis = trace.axis};
  for (const std::size_t node : nodes) {
    auto& legs = expansion.walls.legs_at[node];
    if (std::ranges::count(legs, leg) == 0) legs.insert(node == centre ? legs.begin() : legs.end(), leg);
  }
  return centre;
}

bool overlap(const Stretch& p, const Stretch& q, std::size_t axis) {
  const std::size_t across = 1 - axis;
  return p.start.z == q.start.z && p.start[across] == q.start[across] && p.end[across] == q.end[across] &&
         std::min(p.end[axis], q.end[axis]) - std::max(p.start[axis], q.start[axis]) > grid_tolerance;
}

/// The legs that stand in a built part of the storey, if there are any.
void add_pier(Expansion& expansion, const Wall& wall, const std::vector<Trace>& traces, std::size_t storey) {
  model::Model& model = expansion.model;
  const Grid& grid = model.grid.value();
  model::Pier pier{.name = wall.name, .storey = storey};
  for (const Trace& trace : traces) {
    const Stretch top = trace.at_height(grid.levels[storey]);
    if (grid.quadrants(0.5 * (top.start + top.end), storey) == 0) continue;
    if (std::ranges::any_of(expansion.walls.tops,
                            [&](const Stretch& other) { return overlap(top, other, trace.axis); }))
      expansion.errors.push_back(wall.source.about(fmt::format("it overlaps another wall in storey {}", storey)));
    expansion.walls.tops.push_back(top);
    pier.members.push_back(model.members.size());
    model.members.push_back({.name = fmt::format("wall-{}.{}", trace.name, storey),
                             .line = wall.source.line,
                             .nodes = {place_level(expansion, trace, storey - 1, LegEnd::foot),
                                       place_level(expansion, trace, storey, LegEnd::top)},
                             .section = trace.section,
                             .material = wall.material,
                             .roll = trace.axis == 0 ? 0 : std::numbers::pi / 2,
                             .role = model::Role::wall});
  }
  if (!pier.members.empty()) model.piers.push_back(std::move(pier));
}

}  // namespace

void add_wall(Expansion& expansion, const Wall& wall) {
  model::Model& model = expansion.model;
  std::vector<Trace> traces;
  traces.reserve(wall.legs.size());
  for (const WallLeg& leg : wall.legs) {
    traces.push_back(
        trace_leg(model, leg, wall.legs.size() > 1 ? fmt::format("{}-{}", wall.name, traces.size() + 1) : wall.name));
  }
  const std::size_t errors = expansion.errors.size(), piers = model.piers.size();
  for (std::size_t storey = 1; storey <= model.grid.value().storeys(); ++storey) {
    if (wall.storeys.empty() || std::ranges::count(wall.storeys, storey) > 0) add_pier(expansion, wall, traces, storey);
    // The storeys above would repeat the fault.
    if (expansion.errors.size() > errors) return;
  }
  if (model.piers.size() == piers)
    expansion.errors.push_back(wall.source.about("it stands in no storey that is built"));
}

void add_wall_arms(Expansion& expansion) {
  // A node turns with each leg in that leg's plane, and otherwise with the first.
  for (const auto& [node, legs] : expansion.walls.legs_at) {
    for (std::size_t i = 0; i < legs.size(); ++i) {
      const StandingWalls::Leg leg = legs[i];
      if (leg.centre == node) continue;
      const bool first = i == 0;
      const bool crossed = std::ranges::any_of(legs, [&](const auto& other) { return other.axis != leg.axis; });
      model::WallArm arm{.nodes = {leg.centre, node}};
      arm.turns[1 - leg.axis] = true;
      arm.turns[leg.axis] = first && !crossed;
      arm.turns[2] = first;
      expansion.model.wall_arms.push_back(arm);
    }
  }
}

}  // namespace portique::building
