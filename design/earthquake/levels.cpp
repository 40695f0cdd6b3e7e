#include <portique/design/earthquake/levels.hpp>

#include <algorithm>
#include <utility>

#include <portique/framing/storeys.hpp>
#include <portique/solver/assembly/mass.hpp>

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

/// The weights that can move sideways.
std::vector<double> moving_weights(const Model& model, std::vector<double> weights) {
  for (const model::Support& support : model.supports) {
    if (held(support, 0) && (model.planar || held(support, 1))) weights[support.node] = 0;
  }
  return weights;
}

std::vector<double> only(std::span<const double> weights, std::span<const std::size_t> nodes) {
  std::vector<double> kept(weights.size());
  for (const std::size_t node : nodes) kept[node] = weights[node];
  return kept;
}

/// Those of the block that has the most, where the structure is in several.
std::vector<double> main_floors(const Model& model, const framing::Topology& topology, std::span<const double> weights,
                                double base) {
  const std::vector<std::vector<std::size_t>> blocks = separate_blocks(model, topology);
  if (blocks.size() == 1 || blocks.size() > most_blocks) return floor_heights(model, topology, weights, base);
  std::vector<double> most;
  for (const std::vector<std::size_t>& block : blocks) {
    std::vector<double> own = floor_heights(model, topology, only(weights, block), base);
    if (!own.empty() && (most.empty() || std::pair{own.size(), own.back()} > std::pair{most.size(), most.back()}))
      most = std::move(own);
  }
  return most;
}

/// The levels, with their nodes and plans, but without those that carry no weight.
std::vector<Level> gather(const Model& model, const std::vector<double>& weights, const std::vector<double>& heights) {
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

/// The nodes of a level that are given an inertia about z, each with it as a weight times a length squared.
std::vector<model::Factored> turning_nodes(const Model& model, const Level& level) {
  std::vector<model::Factored> found;
  for (const model::NodalMass& mass : model.mass.nodes) {
    const bool on_level = std::abs(model.nodes[mass.node].position.z - level.z) <= grid_tolerance;
    if (mass.by_freedom[5] > 0 && (on_level || std::ranges::binary_search(level.nodes, mass.node)))
      found.push_back({mass.node, mass.by_freedom[5] * model.gravity});
  }
  return found;
}

/// Sets the height, the weight and the centre of each level.
void weigh(const Model& model, const std::vector<double>& weights, double below, std::vector<Level>& levels) {
  for (Level& level : levels) {
    level.height = level.z - std::exchange(below, level.z);
    for (const std::size_t node : level.nodes)
      level.centre += weights[node] / (level.weight += weights[node]) * (model.nodes[node].position - level.centre);
    for (const std::size_t node : level.nodes)
      level.gyration += weights[node] / level.weight * std::pow(norm(arm(model, level, node)), 2);
    for (const auto& [node, inertia] : turning_nodes(model, level)) level.gyration += inertia / level.weight;
    level.gyration = std::sqrt(level.gyration);
  }
}

void leave_out_basement(const Model& model, double top, std::vector<double>& weights) {
  for (std::size_t node = 0; node < weights.size(); ++node) {
    if (model.nodes[node].position.z <= top + grid_tolerance) weights[node] = 0;
  }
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
    for (const model::NodalLoad& load : loads[i]) model::add(nodal[load.node], load.values);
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

std::vector<double> Levels::heights() const {
  std::vector<double> found(list.size());
  std::ranges::transform(list, found.begin(), &Level::z);
  return found;
}

double Levels::mean(const Level& level, const solver::NodalValues& displacements, std::size_t axis) const {
  double sum = 0;
  for (const std::size_t node : level.nodes) sum += weights[node] * displacements[node][axis];
  return sum / level.weight;
}

double Levels::mean_of_floor(const Model& model, const Level& level, const solver::NodalValues& displacements,
                             std::size_t axis) const {
  double nearest = model::rigid, sum = 0, weight = 0;
  const auto distance = [&](std::size_t node) { return std::max(level.z - model.nodes[node].position.z, 0.0); };
  for (const std::size_t node : level.nodes) nearest = std::min(nearest, distance(node));
  for (const std::size_t node : level.nodes) {
    if (distance(node) > nearest + level.height / 4) continue;
    sum += weights[node] * displacements[node][axis];
    weight += weights[node];
  }
  return sum / weight;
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
  if (level.gyration <= grid_tolerance) return;
  for (const auto& [node, inertia] : turning_nodes(model, level))
    loads.push_back({node, model::join({}, {0, 0, torque * inertia / (level.weight * std::pow(level.gyration, 2))})});
}

Levels levels_of_block(const Model& model, const framing::Topology& topology, const Levels& whole,
                       std::span<const std::size_t> nodes) {
  Levels levels{whole.base, only(whole.weights, nodes)};
  std::vector<double> moving = moving_weights(model, levels.weights);
  double base = model::rigid;
  for (const std::size_t node : nodes) base = std::min(base, model.nodes[node].position.z);
  if (whole.on_basement()) leave_out_basement(model, base = std::max(base, whole.seismic_base()), moving);
  levels.list = gather(model, moving, floor_heights(model, topology, moving, base));
  weigh(model, moving, base, levels.list);
  return levels;
}

Levels find_levels(const solver::Structure& structure) {
  const Model& model = structure.model();
  Levels levels{base_of(model), solver::lumped_masses(model)};
  for (double& weight : levels.weights) weight *= model.gravity;
  const framing::Topology topology(model);
  std::vector<double> moving = moving_weights(model, levels.weights);
  double base = levels.base.low.z;
  const std::optional<double> given = model.seismic ? model.seismic->base : std::nullopt;
  const std::optional<double> rigid =
      framing::rigid_basement(structure, levels.weights, main_floors(model, topology, levels.weights, base), base);
  if (const std::optional<double> basement = given ? given : rigid; basement && *basement > base + grid_tolerance) {
    levels.soft_base = *basement > rigid.value_or(base) + grid_tolerance;
    base = *basement;
    leave_out_basement(model, base, moving);
  }
  levels.list = gather(model, moving, main_floors(model, topology, moving, base));
  if (levels.list.empty() && given)
    throw model::Error(model::Failure::input,
                       model.about("seismic", "", model.seismic.value().line, "there is no mass above its base"));
  if (levels.list.empty()) {
    throw model::Error(model::Failure::input,
                       model.about("seismic", "", model.seismic ? model.seismic->line : 0,
                                   "no mass above the supports is free to move: give the building's use, or list the "
                                   "cases that weigh, as in mass: {cases: {G: 1, Q: 0.2}}"));
  }
  weigh(model, moving, base, levels.list);
  // Each level costs a solve, and a structure with hundreds of them is not a building.
  constexpr std::size_t most_levels = 200;
  for (Level& level : levels.list) {
    if (!model.planar && level.gyration > grid_tolerance && levels.list.size() <= most_levels)
      find_rigidity(structure, levels, level);
  }
  return levels;
}

}  // namespace portique::design::rpa
