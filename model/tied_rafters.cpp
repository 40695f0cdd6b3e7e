#include <portique/model/tied_rafters.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include <portique/model/disjoint_sets.hpp>

namespace portique::model {
namespace {

/// A sloping member that leaves a diaphragm, and another node of it that holds the same roof.
struct Tie {
  std::size_t diaphragm = 0, foot = 0, other = 0;
};

/// The structure as the diaphragms part it. `way` is +1 for roofs that rise from them, and -1 for those that hang.
class RoofFinder {
 public:
  RoofFinder(const Model& model, double way)
      : model_(model), way_(way), floor_(model.nodes.size()), slopes_(model.nodes.size()), frames_(model.nodes.size()) {
    for (std::size_t d = 0; d < model.diaphragms.size(); ++d) {
      for (const std::size_t node : model.diaphragms[d].nodes) floor_[node] = d;
    }
    add_short_posts();
    for (const Member& member : model.members) {
      const auto [a, b] = member.nodes;
      if (floor_[a] || floor_[b]) continue;
      frames_.join(a, b);
      if (slopes(member)) slopes_.join(a, b);
    }
    for (const Member& member : model.members) {
      const auto [foot, head] = outward(member);
      if (floor_[foot] && !floor_[head]) feet_[{frames_.find(head), floor_[foot].value_or(0)}].push_back(foot);
      // Sloping members that go on to another floor are braces or stairs. Those that hang toward a column are knees.
      if (!floor_[foot] && (slopes(member) ? floor_[head].has_value() : way < 0 && upright(member)))
        held_otherwise_.push_back(slopes_.find(foot));
    }
    for (const std::size_t node : grounded_nodes(model)) held_otherwise_.push_back(slopes_.find(node));
    std::ranges::sort(held_otherwise_);
  }

  std::optional<Tie> tie_of(const Member& member) {
    const auto [foot, head] = outward(member);
    const std::optional<std::size_t> floor = floor_[foot];
    if (!floor || floor_[head] || !slopes(member) || member.one_way() ||
        (member.role_given && member.role == Role::brace) ||
        std::ranges::binary_search(held_otherwise_, slopes_.find(head)))
      return std::nullopt;
    const Vec3 start = model_.nodes[foot].position, chord = model_.nodes[head].position - start;
    const Vec3 ahead = unit({chord.x, chord.y, 0});
    std::optional<Tie> found;
    double best = 0.5;
    for (const std::size_t other : feet_[{frames_.find(head), *floor}]) {
      const Vec3 gap = model_.nodes[other].position - start;
      if (norm(gap) <= grid_tolerance || dot(unit(gap), ahead) <= best) continue;
      best = dot(unit(gap), ahead);
      found = {*floor, foot, other};
    }
    return found;
  }

 private:
  /// The sines of the slopes between which a member is neither level nor upright.
  static constexpr double least_rise = 0.005, most_rise = 0.996;

  Vec3 chord(const Member& member) const {
    return model_.nodes[member.nodes[1]].position - model_.nodes[member.nodes[0]].position;
  }
  bool upright(const Member& member) const { return std::abs(chord(member).z) >= most_rise * norm(chord(member)); }
  bool slopes(const Member& member) const {
    return std::abs(chord(member).z) > std::max(least_rise * norm(chord(member)), grid_tolerance) && !upright(member);
  }
  std::array<std::size_t, 2> outward(const Member& member) const {
    const auto [a, b] = member.nodes;
    return way_ * chord(member).z >= 0 ? std::array{a, b} : std::array{b, a};
  }

  /// A post this short hardly bends, so the diaphragm holds its top as well.
  void add_short_posts() {
    constexpr double longest = 1;
    const std::vector<std::optional<std::size_t>> given = floor_;
    for (const Member& member : model_.members) {
      const auto [foot, head] = outward(member);
      if (way_ > 0 && given[foot] && !given[head] && upright(member) && norm(chord(member)) <= longest)
        floor_[head] = given[foot];
    }
  }

  const Model& model_;
  double way_;
  std::vector<std::optional<std::size_t>> floor_;
  DisjointSets slopes_, frames_;  // Nodes off the diaphragms, as sloping members join them, and as any do.
  std::map<std::pair<std::size_t, std::size_t>, std::vector<std::size_t>> feet_;  // By frame and diaphragm.
  std::vector<std::size_t> held_otherwise_;                                       // Sets of `slopes_`.
};

}  // namespace

Warnings tied_rafters(const Model& model) {
  Warnings warnings;
  if (model.diaphragms.empty()) return warnings;
  std::vector<bool> warned(model.diaphragms.size());
  for (const double way : {1, -1}) {
    RoofFinder finder(model, way);
    for (const Member& member : model.members) {
      const std::optional<Tie> tie = finder.tie_of(member);
      if (!tie || warned[tie->diaphragm]) continue;
      warned[tie->diaphragm] = true;
      const Diaphragm& diaphragm = model.diaphragms[tie->diaphragm];
      warnings.push_back(model.about(
          "diaphragm", diaphragm.name, diaphragm.line,
          fmt::format(
              "it ties node '{}', at the end of the sloping member '{}', to node '{}'. So it takes the thrust, which "
              "the columns and any tie then do not show; remove it unless a slab really lies there",
              model.nodes[tie->foot].name, member.name, model.nodes[tie->other].name)));
    }
  }
  return warnings;
}

}  // namespace portique::model
