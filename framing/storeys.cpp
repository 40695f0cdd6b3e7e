#include <portique/framing/storeys.hpp>

#include <algorithm>
#include <map>
#include <numbers>

#include <portique/model/disjoint_sets.hpp>
#include <portique/solver/assembly/mass.hpp>

namespace portique::framing {
namespace {

using model::grid_tolerance;

/// A member steeper than 65 degrees makes a storey.
constexpr double storey_rise = 0.9;
/// Rails and ties weigh less than this share of the heaviest floor above them, and parapets of the floor below.
constexpr double light_level = 0.2, light_top = 0.1;
constexpr double least_storey_height = 2;

/// The lines of columns and walls, each from its foot up.
std::vector<Chain> find_stacks(const model::Model& model, const Topology& topology) {
  std::vector<Chain> stacks = topology.chains(
      [&](std::size_t m) { return topology.rise(m) > storey_rise && model.members[m].role != model::Role::brace; },
      [&](std::size_t a, std::size_t b, std::size_t node) { return topology.straightness(a, b, node) > 0; });
  for (Chain& stack : stacks) {
    if (model.nodes[stack.nodes.front()].position.z < model.nodes[stack.nodes.back()].position.z) continue;
    std::ranges::reverse(stack.members);
    std::ranges::reverse(stack.nodes);
  }
  return stacks;
}

/// The nodes where a beam, a floor or a mass of their own meets the columns.
std::vector<bool> joined_nodes(const model::Model& model, const Topology& topology) {
  std::vector<bool> joined(model.nodes.size());
  for (std::size_t node = 0; node < joined.size(); ++node) {
    joined[node] = topology.diaphragm(node) || topology.linked(node) ||
                   std::ranges::any_of(topology.members_at(node), [&](std::size_t m) {
                     return topology.rise(m) <= storey_rise && model.members[m].role != model::Role::brace;
                   });
  }
  for (const model::NodalMass& mass : model.mass.nodes) joined[mass.node] = true;
  for (const model::NodalLoad& load : solver::mass_loading(model).nodes) joined[load.node] = true;
  return joined;
}

std::size_t nearest_floor(std::span<const double> floors, double z) {
  const auto k = static_cast<std::size_t>(std::lower_bound(floors.begin(), floors.end() - 1, z) - floors.begin());
  return k > 0 && z - floors[k - 1] < floors[k] - z ? k - 1 : k;
}

class FloorFinder {
 public:
  FloorFinder(const model::Model& model, const Topology& topology, std::span<const double> weights, double base)
      : model_(model), topology_(topology), weights_(weights), base_(base), stacks_(find_stacks(model, topology)) {
    std::vector<bool> weighs(model.nodes.size());
    for (const std::vector<std::size_t>& block : separate_blocks(model, topology)) {
      const bool any = std::ranges::any_of(block, [&](std::size_t node) { return weights[node] > 0; });
      for (const std::size_t node : block) weighs[node] = any;
    }
    std::erase_if(stacks_, [&](const Chain& stack) { return !weighs[stack.nodes.back()]; });
  }

  std::vector<double> heights() {
    gather();
    if (stacks_.size() > 1) {
      drop_light();
      drop_close();
      drop_ridge();
    }
    std::vector<double> found(floors_.size());
    std::ranges::transform(floors_, found.begin(), &Floor::z);
    return found;
  }

 private:
  struct Floor {
    double z = 0, weight = 0;
    bool rigid = false;   ///< It has a diaphragm.
    bool narrow = false;  ///< Under half of the columns that reach it, or stand on it, pass through it.
  };

  double z_of(std::size_t node) const { return model_.nodes[node].position.z; }

  /// Going up, a floor is complete once most of the columns that go on have been joined since the last one.
  void gather() {
    const std::vector<bool> joined = joined_nodes(model_, topology_);
    std::vector<std::tuple<double, std::size_t, std::size_t>> joints;
    for (std::size_t s = 0; s < stacks_.size(); ++s) {
      for (std::size_t i = 1; i < stacks_[s].nodes.size(); ++i) {
        const std::size_t node = stacks_[s].nodes[i];
        if (z_of(node) > base_ + grid_tolerance && (joined[node] || node == stacks_[s].nodes.back()))
          joints.emplace_back(z_of(node), s, node);
      }
    }
    std::ranges::sort(joints);
    std::vector<bool> met(stacks_.size());
    for (std::size_t i = 0; i < joints.size();) {
      Floor floor{std::get<0>(joints[i])};
      for (; i < joints.size() && std::get<0>(joints[i]) <= floor.z + grid_tolerance; ++i) {
        met[std::get<1>(joints[i])] = true;
        floor.rigid = floor.rigid || topology_.diaphragm(std::get<2>(joints[i]));
      }
      std::size_t held = 0, passing = 0, ended = 0, started = 0;
      for (std::size_t s = 0; s < stacks_.size(); ++s) {
        const double foot = z_of(stacks_[s].nodes.front()), head = z_of(stacks_[s].nodes.back());
        if (head <= floor.z + grid_tolerance)
          ended += met[s] ? 1 : 0;
        else if (foot < floor.z - grid_tolerance)
          ++(met[s] ? held : passing);
        else if (foot <= floor.z + grid_tolerance)
          ++started;
      }
      // A mast or a stair tower that goes on past a roof does not undo it.
      if (passing > 0 && held <= passing && ended <= 3 * passing) continue;
      floor.narrow = held + passing < std::max(ended, started);
      floors_.push_back(floor);
      std::fill(met.begin(), met.end(), false);
    }
    std::vector<double> heights(floors_.size());
    std::ranges::transform(floors_, heights.begin(), &Floor::z);
    for (std::size_t node = 0; node < weights_.size() && !heights.empty(); ++node) {
      if (z_of(node) > base_ + grid_tolerance) floors_[nearest_floor(heights, z_of(node))].weight += weights_[node];
    }
  }

  void drop_light() {
    while (floors_.size() > 1 && !floors_.back().rigid &&
           floors_.back().weight < light_top * floors_[floors_.size() - 2].weight)
      floors_.pop_back();
    double heaviest = 0;
    for (std::size_t k = floors_.size(); k-- > 0;) {
      heaviest = std::max(heaviest, floors_[k].weight);
      if (!floors_[k].rigid && floors_[k].weight < light_level * heaviest) drop(k);
    }
  }

  /// Of two floors that nobody could stand between, such as the chords of a truss, the heavier stays.
  void drop_close() {
    for (std::size_t k = floors_.size(); k-- > 1 && !model_.grid;) {
      const Floor &low = floors_[k - 1], &high = floors_[k];
      if (high.z - low.z >= least_storey_height || (low.rigid && high.rigid)) continue;
      drop(std::pair{low.rigid, low.weight} >= std::pair{high.rigid, high.weight} ? k : k - 1);
    }
  }

  /// Gable posts and the posts of a truss end on the slope of a roof that starts at the floor below.
  void drop_ridge() {
    while (floors_.size() > 1 && !floors_.back().rigid && floors_[floors_.size() - 2].narrow) {
      const double eaves = floors_[floors_.size() - 2].z;
      const bool slopes = std::ranges::any_of(model_.members, [&](const model::Member& member) {
        const model::Vec3 a = model_.nodes[member.nodes[0]].position, b = model_.nodes[member.nodes[1]].position;
        return std::abs(std::min(a.z, b.z) - eaves) <= grid_tolerance && std::abs(a.z - b.z) > grid_tolerance &&
               std::abs(unit(b - a).z) <= storey_rise;
      });
      if (!slopes) return;
      floors_.pop_back();
    }
  }

  void drop(std::size_t k) { floors_.erase(floors_.begin() + static_cast<std::ptrdiff_t>(k)); }

  const model::Model& model_;
  const Topology& topology_;
  std::span<const double> weights_;
  double base_;
  std::vector<Chain> stacks_;
  std::vector<Floor> floors_;
};

}  // namespace

std::vector<double> floor_heights(const model::Model& model, const Topology& topology, std::span<const double> weights,
                                  double base) {
  std::vector<double> heights = FloorFinder(model, topology, weights, base).heights();
  if (!heights.empty()) return heights;
  double top = base;
  for (std::size_t node = 0; node < weights.size(); ++node)
    top = std::max(top, weights[node] > 0 ? model.nodes[node].position.z : base);
  return top > base + grid_tolerance ? std::vector{top} : heights;
}

std::optional<double> rigid_basement(const solver::Structure& structure, std::span<const double> weights,
                                     std::span<const double> floors, double ground) {
  // The box has a period of its own under 0.05 s, and is no stiff house under a light penthouse.
  constexpr double stiffer = 10, rigid_period = 0.05, least_weight_above = 0.5;
  const model::Model& model = structure.model();
  if (floors.size() < 2) return std::nullopt;
  std::vector<bool> rigid(floors.size() - 1, true);
  for (std::size_t axis = 0; axis < (model.planar ? 1 : 2); ++axis) {
    solver::NodalValues nodal(model.nodes.size());
    for (std::size_t node = 0; node < nodal.size(); ++node) nodal[node][axis] = weights[node];
    std::vector<double> unknowns(structure.numbering().size());
    structure.numbering().reduce(nodal, unknowns);
    structure.solve(unknowns);
    std::ranges::fill(nodal, model::Vec6{});
    structure.numbering().expand(unknowns, nodal);
    std::vector<double> weight(floors.size(), 1e-300), moved(floors.size());
    double total = 0, below = 0;
    for (std::size_t node = 0; node < nodal.size(); ++node) {
      if (model.nodes[node].position.z <= ground + grid_tolerance) continue;
      const std::size_t k = nearest_floor(floors, model.nodes[node].position.z);
      total += weights[node];
      if (weights[node] > 0) moved[k] += weights[node] / (weight[k] += weights[node]) * (nodal[node][axis] - moved[k]);
    }
    for (std::size_t k = 0; k < rigid.size(); ++k) {
      below += weight[k];
      const double own_period = 2 * std::numbers::pi * std::sqrt(std::abs(moved[k]) * below / total / model.gravity);
      const bool held = std::abs(moved[k]) < 1e-3 * (moved[k + 1] - moved[k]);
      rigid[k] = rigid[k] && (held || (stiffer * moved[k] < moved[k + 1] - moved[k] && own_period < rigid_period &&
                                       total - below > least_weight_above * below));
    }
  }
  for (std::size_t k = rigid.size(); k-- > 0;) {
    if (rigid[k]) return floors[k];
  }
  return std::nullopt;
}

std::vector<std::vector<std::size_t>> separate_blocks(const model::Model& model, const Topology& topology) {
  model::DisjointSets sets(model.nodes.size());
  for (const model::Member& member : model.members) sets.join(member.nodes[0], member.nodes[1]);
  for (const model::WallArm& arm : model.wall_arms) sets.join(arm.nodes[0], arm.nodes[1]);
  const auto join_all = [&](const auto& groups) {
    for (const auto& group : groups) {
      for (const std::size_t node : group.nodes) sets.join(group.nodes[0], node);
    }
  };
  join_all(model.diaphragms);
  join_all(model.links);
  std::map<std::size_t, std::vector<std::size_t>> by_root;
  for (std::size_t node = 0; node < model.nodes.size(); ++node) {
    if (!topology.members_at(node).empty() || topology.linked(node) || topology.diaphragm(node))
      by_root[sets.find(node)].push_back(node);
  }
  std::vector<std::vector<std::size_t>> blocks;
  blocks.reserve(by_root.size());
  for (auto& block : by_root) blocks.push_back(std::move(block.second));
  return blocks;
}

std::vector<Run> storey_columns(const model::Model& model, const Topology& topology, std::span<const double> weights,
                                std::span<const double> floors) {
  constexpr double heavy_joint = 0.25;  // Of the heaviest on the same line of columns.
  const std::vector<bool> joined = joined_nodes(model, topology);
  std::vector<Run> columns;
  for (const Chain& stack : find_stacks(model, topology)) {
    double heaviest = 0;
    for (const std::size_t node : stack.nodes) heaviest = std::max(heaviest, weights[node]);
    const auto stops = [&](std::size_t i) {
      const std::size_t node = stack.nodes[i];
      const double z = model.nodes[node].position.z;
      return topology.grounded(node) ||
             (joined[node] && (std::abs(floors[nearest_floor(floors, z)] - z) <= grid_tolerance ||
                               topology.diaphragm(node) || weights[node] > heavy_joint * heaviest));
    };
    std::ranges::move(topology.split(stack, stops), std::back_inserter(columns));
  }
  std::ranges::sort(columns, {}, [](const Run& column) { return std::ranges::min(column.members); });
  return columns;
}

}  // namespace portique::framing
