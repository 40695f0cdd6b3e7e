#include <portique/design/rpa/levels.hpp>

#include <algorithm>
#include <utility>

#include <portique/solver/mass.hpp>

namespace portique::design::rpa {
namespace {

using model::grid_tolerance;
using model::Model;
using model::Vec3;

model::Box base_of(const Model& model) {
  Model supported;
  for (const std::size_t node : grounded_nodes(model)) supported.nodes.push_back(model.nodes[node]);
  for (const model::Member& member : model.members) {
    if (member.on_bed())
      supported.nodes.insert(supported.nodes.end(), {model.nodes[member.nodes[0]], model.nodes[member.nodes[1]]});
  }
  return bounds(supported);
}

std::vector<double> floor_heights(const Model& model) {
  if (model.grid) return model.grid->levels;
  std::vector<double> heights;
  heights.reserve(model.diaphragms.size());
  for (const model::Diaphragm& diaphragm : model.diaphragms)
    heights.push_back(model.nodes[diaphragm.nodes[0]].position.z);
  if (!heights.empty()) return heights;
  std::vector<std::array<bool, 2>> reached(model.nodes.size());
  for (const model::Member& member : model.members) {
    if (member.role == model::Role::brace) continue;
    for (const std::size_t node : member.nodes)
      reached[node][std::abs(place(model, member).axes[0].z) > 0.99 ? 0 : 1] = true;
  }
  for (const model::NodalMass& mass : model.mass.nodes) reached[mass.node] = {true, true};
  for (const model::NodalLoad& load : solver::mass_loading(model).nodes) reached[load.node] = {true, true};
  for (std::size_t node = 0; node < reached.size(); ++node) {
    if (reached[node][0] && reached[node][1]) heights.push_back(model.nodes[node].position.z);
  }
  return heights;
}

/// The levels, with their nodes and plans, but without those that carry no weight.
std::vector<Level> gather(const Model& model, const std::vector<double>& weights, double base) {
  std::vector<double> heights = floor_heights(model);
  double top = base;
  for (std::size_t node = 0; node < weights.size(); ++node)
    top = std::max(top, weights[node] > 0 ? model.nodes[node].position.z : base);
  heights.push_back(top);
  std::erase_if(heights, [=](double z) { return z <= base + grid_tolerance; });
  std::ranges::sort(heights);
  heights.erase(std::unique(heights.begin(), heights.end(), [](double a, double b) { return b - a <= grid_tolerance; }),
                heights.end());
  std::vector<Level> levels(heights.size());
  std::vector<Model> floors(heights.size());
  for (std::size_t node = 0; node < weights.size() && !heights.empty(); ++node) {
    const double z = model.nodes[node].position.z;
    auto k = static_cast<std::size_t>(std::lower_bound(heights.begin(), heights.end() - 1, z) - heights.begin());
    if (k > 0 && z - heights[k - 1] < heights[k] - z) --k;
    if (weights[node] > 0) levels[k].nodes.push_back(node);
    if (weights[node] > 0 || std::abs(z - heights[k]) <= grid_tolerance)
      floors[k].nodes.push_back({.position = model.nodes[node].position});
  }
  for (std::size_t k = 0; k < levels.size(); ++k) {
    levels[k].z = heights[k];
    levels[k].plan = bounds(floors[k]);
  }
  std::erase_if(levels, [](const Level& level) { return level.nodes.empty(); });
  return levels;
}

Vec3 arm(const Model& model, const Level& level, std::size_t node) {
  const Vec3 offset = model.nodes[node].position - level.centre;
  return {offset.x, offset.y, 0};
}

/// From a unit force along x, one along y and a unit torque, each spread over the level like its mass.
void find_rigidity(const solver::Structure& structure, const Levels& levels, Level& level) {
  const Model& model = structure.model();
  const std::size_t size = structure.numbering().size();
  std::array<std::vector<model::NodalLoad>, 3> loads;
  for (const std::size_t node : level.nodes) {
    for (std::size_t axis = 0; axis < 2; ++axis)
      loads[axis].push_back({node, join(levels.weights[node] / level.weight * model::global_axes[axis], {})});
  }
  levels.add_torque(model, level, 1, loads[2]);
  std::vector<double> forces(3 * size);
  for (std::size_t i = 0; i < 3; ++i) {
    solver::NodalValues nodal(model.nodes.size());
    for (const model::NodalLoad& load : loads[i]) nodal[load.node] = load.values;
    structure.numbering().reduce(nodal, std::span(forces).subspan(i * size, size));
  }
  std::vector<double> moves = forces;
  structure.solve(moves);
  const auto flexibility = [&](std::size_t i, std::size_t j) {
    return solver::dot(std::span(forces).subspan(i * size, size), std::span(moves).subspan(j * size, size));
  };
  const double twist = flexibility(2, 2);
  if (!(twist > 0)) return;
  level.rigidity = level.centre + Vec3{-flexibility(1, 2) / twist, flexibility(0, 2) / twist, 0};
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const std::size_t force = 1 - axis;
    level.torsional_radius[axis] =
        std::sqrt(std::max(flexibility(force, force) - std::pow(flexibility(force, 2), 2) / twist, 0.0) / twist);
  }
}

}  // namespace

bool held(const model::Support& support, std::size_t axis) {
  double share = 0;
  for (std::size_t k = 0; k < 3; ++k) share += support.held[k] ? std::pow(support.axes[k][axis], 2) : 0;
  return share > 1 - 1e-9;
}

double Levels::mean(const Level& level, const solver::NodalValues& displacements, std::size_t axis) const {
  double sum = 0;
  for (const std::size_t node : level.nodes) sum += weights[node] * displacements[node][axis];
  return sum / level.weight;
}

void Levels::add_torque(const Model& model, const Level& level, double torque,
                        std::vector<model::NodalLoad>& loads) const {
  for (const std::size_t node : level.nodes) {
    const double share = torque * weights[node] / level.weight;
    loads.push_back(
        {node,
         level.gyration > grid_tolerance
             ? join(share / std::pow(level.gyration, 2) * cross(model::global_axes[2], arm(model, level, node)), {})
             : model::join({}, {0, 0, share})});
  }
}

Levels find_levels(const solver::Structure& structure) {
  const Model& model = structure.model();
  Levels levels{base_of(model), solver::lumped_masses(model)};
  for (double& weight : levels.weights) weight *= model.gravity;
  std::vector<double> moving = levels.weights;
  for (const model::Support& support : model.supports) {
    if (held(support, 0) && (model.planar || held(support, 1))) moving[support.node] = 0;
  }
  levels.list = gather(model, moving, levels.base.low.z);
  if (levels.list.empty()) {
    throw model::Error(model::Failure::input,
                       model.about("seismic", "", model.seismic ? model.seismic->line : 0,
                                   "no mass above the supports is free to move: give the building's use, or list the "
                                   "cases that weigh, as in mass: {cases: {G: 1, Q: 0.2}}"));
  }
  double below = levels.base.low.z;
  for (Level& level : levels.list) {
    level.height = level.z - std::exchange(below, level.z);
    for (const std::size_t node : level.nodes)
      level.centre += moving[node] / (level.weight += moving[node]) * (model.nodes[node].position - level.centre);
    for (const std::size_t node : level.nodes)
      level.gyration += moving[node] / level.weight * std::pow(norm(arm(model, level, node)), 2);
    level.gyration = std::sqrt(level.gyration);
  }
  // Each level costs a solve, and a structure with hundreds of them is not a building.
  constexpr std::size_t most_levels = 200;
  for (Level& level : levels.list) {
    if (!model.planar && level.gyration > grid_tolerance && levels.list.size() <= most_levels)
      find_rigidity(structure, levels, level);
  }
  return levels;
}

}  // namespace portique::design::rpa
