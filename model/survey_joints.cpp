#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include <portique/model/disjoint_sets.hpp>
#include <portique/model/node_tree.hpp>
#include <portique/model/survey.hpp>
#include <portique/model/tally.hpp>

namespace portique::model {
namespace {

Tally duplicate_members(const Model& model) {
  std::vector<std::tuple<std::size_t, std::size_t, std::size_t>> keys;
  keys.reserve(model.members.size());
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    const auto [a, b] = model.members[m].nodes;
    keys.emplace_back(std::min(a, b), std::max(a, b), m);
  }
  std::ranges::sort(keys);
  Tally tally;
  for (std::size_t i = 1; i < keys.size(); ++i) {
    const auto [a, b, m] = keys[i];
    const auto [previous_a, previous_b, twin] = keys[i - 1];
    if (a != previous_a || b != previous_b) continue;
    tally.add(model.about(model.members[m],
                          fmt::format("duplicate of member '{}': both join the same two nodes, and both count",
                                      model.members[twin].name)));
  }
  return tally;
}

Tally unused_nodes(const Model& model) {
  std::vector<bool> used(model.nodes.size());
  const auto mark = [&](const auto& items) {
    for (const auto& item : items) {
      for (const std::size_t node : item.nodes) used[node] = true;
    }
  };
  mark(model.members);
  mark(model.diaphragms);
  mark(model.links);
  mark(model.wall_arms);
  Tally tally;
  for (std::size_t n = 0; n < used.size(); ++n) {
    if (!used[n]) tally.add(model.about(model.nodes[n], "unused: no member is joined to it"));
  }
  return tally;
}

template <class Item>
void join_nodes(DisjointSets& sets, const std::vector<Item>& items) {
  for (const Item& item : items) {
    for (const std::size_t node : item.nodes) sets.join(item.nodes[0], node);
  }
}

/// Finds the nodes that are close to something without being joined to it.
class Gaps {
 public:
  explicit Gaps(const Model& model)
      : model_(model),
        tree_(model.nodes),
        tolerance_(std::min(1e-3, 1e-4 * bounds(model).diagonal())),
        reach_(model.nodes.size()),
        joints_(model.nodes.size()),
        reported_(model.nodes.size()) {
    std::vector<std::size_t> ties(model.nodes.size());
    std::vector<double> longest(model.nodes.size());
    for (const Member& member : model.members) {
      const double length = norm(at(member.nodes[1]) - at(member.nodes[0]));
      if (length <= free_reach) joints_.join(member.nodes[0], member.nodes[1]);
      for (const std::size_t n : member.nodes) {
        ++ties[n];
        longest[n] = std::max(longest[n], length);
      }
    }
    join_nodes(joints_, model.links);
    join_nodes(joints_, model.wall_arms);
    for (const std::vector<std::size_t>& held : {grounded_nodes(model), linked_nodes(model)}) {
      for (const std::size_t n : held) ++ties[n];
    }
    for (std::size_t n = 0; n < reach_.size(); ++n)
      reach_[n] = std::min(ties[n] == 1 ? free_reach : joint_reach, share_of_member * longest[n]);
    for (std::size_t n = 0; n < reach_.size() && !coincident.full() && !near_misses.full(); ++n) look_around(n);
    for (std::size_t m = 0; m < model.members.size() && !on_members.full() && !near_misses.full(); ++m)
      look_along(model.members[m]);
  }

  Tally coincident, on_members, near_misses;

 private:
  /// How wide a gap is doubted, in m: at a free end, which may have been drawn to the face of a column, and at any
  /// other node. It is also at most a share of the node's longest member.
  static constexpr double free_reach = 0.25, joint_reach = 0.05, share_of_member = 0.06;

  Vec3 at(std::size_t node) const { return model_.nodes[node].position; }
  bool joined(std::size_t a, std::size_t b) { return joints_.find(a) == joints_.find(b); }

  void report_gap(std::size_t n, double gap, std::string_view kind, std::string_view name) {
    reported_[n] = true;
    near_misses.add(model_.about(
        model_.nodes[n],
        fmt::format("nearly meets {} '{}', {:.3g} mm away, but is not joined to it", kind, name, 1e3 * gap)));
  }

  void look_around(std::size_t n) {
    tree_.near(at(n), at(n), std::max(tolerance_, reach_[n]), found_);
    for (const std::size_t other : found_) {
      const Vec3 gap = at(other) - at(n);
      if (std::max({std::abs(gap.x), std::abs(gap.y), std::abs(gap.z)}) <= tolerance_) {
        if (other >= n) continue;
        return coincident.add(model_.about(
            model_.nodes[n], fmt::format("coincident with node '{}'; they stay two nodes", model_.nodes[other].name)));
      }
      if (reported_[n] || reach_[other] == 0 || norm(gap) > reach_[n] || joined(n, other)) continue;
      report_gap(n, norm(gap), "node", model_.nodes[other].name);
      reported_[other] = true;
    }
  }

  void look_along(const Member& member) {
    const Vec3 a = at(member.nodes[0]), b = at(member.nodes[1]);
    const double length = norm(b - a);
    tree_.near(a, b, std::max(tolerance_, std::min(free_reach, share_of_member * length)), found_);
    for (const std::size_t n : found_) {
      if (n == member.nodes[0] || n == member.nodes[1]) continue;
      const double along = dot(at(n) - a, b - a) / length, gap = norm(cross(at(n) - a, b - a)) / length;
      if (!(along > tolerance_ && along < length - tolerance_)) continue;
      if (gap <= tolerance_) {
        on_members.add(
            model_.about(model_.nodes[n],
                         fmt::format("lies on member '{}' but is not joined to it; cut the member there to join them",
                                     member.name)));
      } else if (gap <= reach_[n] && !reported_[n] && !joined(n, member.nodes[0]) && !joined(n, member.nodes[1])) {
        report_gap(n, gap, "member", member.name);
      }
    }
  }

  const Model& model_;
  NodeTree tree_;
  double tolerance_;
  std::vector<double> reach_;  // 0 at a node without members.
  DisjointSets joints_;        // Nodes that short members or rigid links make one joint of.
  std::vector<bool> reported_;
  std::vector<std::size_t> found_;
};

Tally separate_parts(const Model& model) {
  DisjointSets sets(model.nodes.size());
  join_nodes(sets, model.members);
  join_nodes(sets, model.diaphragms);
  join_nodes(sets, model.links);
  join_nodes(sets, model.wall_arms);
  std::vector<std::size_t> sizes(model.nodes.size());
  std::vector<const Member*> firsts;
  for (const Member& member : model.members) {
    if (sizes[sets.find(member.nodes[0])]++ == 0) firsts.push_back(&member);
  }
  Tally tally;
  if (firsts.size() < 2) return tally;
  const auto size_of = [&](const Member* member) { return sizes[sets.find(member->nodes[0])]; };
  const Member* const main = *std::ranges::max_element(firsts, {}, size_of);
  for (const Member* first : firsts) {
    if (first == main) continue;
    tally.add(
        model.about(*first, fmt::format("the structure is in {} separate parts: nothing joins this member's, with "
                                        "{} of the {} members, to that of member '{}'",
                                        firsts.size(), size_of(first), model.members.size(), main->name)));
  }
  return tally;
}

}  // namespace

Warnings survey_joints(const Model& model) {
  const Gaps gaps(model);
  Warnings warnings;
  for (Tally tally : {duplicate_members(model), gaps.coincident, unused_nodes(model), gaps.on_members, gaps.near_misses,
                      separate_parts(model)}) {
    tally.move_to(warnings);
  }
  return warnings;
}

}  // namespace portique::model
