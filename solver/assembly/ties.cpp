#include <portique/solver/assembly/ties.hpp>

#include <fmt/core.h>

#include <map>
#include <numeric>

namespace portique::solver {
namespace {

using model::Model;
using model::Vec3;

/// Grows a tree over each set of linked nodes, from a node of a diaphragm where there is one.
void grow_bodies(const Model& model, Ties& ties) {
  std::map<std::size_t, std::vector<std::size_t>> neighbours;
  for (const model::RigidLink& link : model.links) {
    for (std::size_t i = 1; i < link.nodes.size(); ++i) {
      neighbours[link.nodes[0]].push_back(link.nodes[i]);
      neighbours[link.nodes[i]].push_back(link.nodes[0]);
    }
  }
  std::vector<bool> reached(model.nodes.size());
  const auto grow = [&](std::size_t root) {
    reached[root] = true;
    std::vector<std::size_t> queue{root};
    for (std::size_t i = 0; i < queue.size(); ++i) {
      for (const std::size_t child : neighbours.at(queue[i])) {
        if (reached[child]) continue;
        if (ties.diaphragm[child] && ties.diaphragm[child] != ties.diaphragm[root]) {
          const std::string cause =
              fmt::format("rigid links join it to node '{}' of another diaphragm", model.nodes[root].name);
          throw model::Error(model::Failure::input, model.about(model.nodes[child], cause));
        }
        reached[child] = true;
        ties.leader[child] = root;
        ties.arms.push_back({queue[i], child});
        queue.push_back(child);
      }
    }
  };
  for (const bool on_floor : {true, false}) {
    for (const auto& entry : neighbours) {
      if (!reached[entry.first] && ties.diaphragm[entry.first].has_value() == on_floor) grow(entry.first);
    }
  }
}

/// Freedom k of a point at `arm` from a body's reference point, per unit of the body's freedom j.
double rigid_motion(std::size_t k, std::size_t j, Vec3 arm) {
  return k == j ? 1 : k < 3 && j >= 3 ? cross(model::global_axes[j - 3], arm)[k] : 0;
}

bool in_floor_plane(std::size_t freedom) { return freedom == 0 || freedom == 1 || freedom == 5; }

}  // namespace

Ties tie(const Model& model) {
  const std::size_t count = model.nodes.size();
  Ties ties{.blocks = count + model.diaphragms.size()};
  ties.leader.resize(count);
  std::iota(ties.leader.begin(), ties.leader.end(), std::size_t{0});
  ties.diaphragm.resize(count);
  std::vector<Vec3> centres(model.diaphragms.size());
  for (std::size_t d = 0; d < centres.size(); ++d) {
    for (const std::size_t node : model.diaphragms[d].nodes) {
      ties.diaphragm[node] = d;
      centres[d] += (1 / static_cast<double>(model.diaphragms[d].nodes.size())) * model.nodes[node].position;
    }
  }
  grow_bodies(model, ties);

  std::vector<Term> row;
  const auto add_leader_freedom = [&](std::size_t leader, std::size_t j, double share) {
    const auto floor = ties.diaphragm[leader];
    if (!floor || !in_floor_plane(j)) return accumulate(row, 6 * leader + j, share);
    for (std::size_t i = 0; i < 6; ++i) {
      if (!in_floor_plane(i) || !model.active(i)) continue;
      accumulate(row, 6 * (count + *floor) + i,
                 share * rigid_motion(j, i, model.nodes[leader].position - centres[*floor]));
    }
  };
  for (std::size_t node = 0; node < count; ++node) {
    const std::size_t leader = ties.leader[node];
    const Vec3 arm = model.nodes[node].position - model.nodes[leader].position;
    for (std::size_t k = 0; k < 6; ++k) {
      row.clear();
      for (std::size_t j = 0; j < 6 && model.active(k); ++j) {
        if (model.active(j)) add_leader_freedom(leader, j, rigid_motion(k, j, arm));
      }
      ties.rows.push(row);
    }
  }
  return ties;
}

}  // namespace portique::solver
