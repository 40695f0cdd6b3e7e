#include <portique/model/tied_rafters.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include <portique/model/disjoint_sets.hpp>

namespace portique::model {
namespace {

/// The structure as the diaphragms part it.
class RoofFinder {
 public:
  explicit RoofFinder(const Model& model)
      : model_(model), floor_(model.nodes.size()), slopes_(model.nodes.size()), frames_(model.nodes.size()) {
    for (std::size_t d = 0; d < model.diaphragms.size(); ++d) {
      for (const std::size_t node : model.diaphragms[d].nodes) floor_[node] = d;
    }
    for (const Member& member : model.members) {
      const auto [a, b] = member.nodes;
      if (floor_[a] || floor_[b]) continue;
      frames_.join(a, b);
      if (slopes(member)) slopes_.join(a, b);
    }
    for (const Member& member : model.members) {
      const auto [foot, head] = upward(member);
      if (floor_[foot] && !floor_[head]) feet_[{frames_.find(head), floor_[foot].value_or(0)}].push_back(foot);
      if (!floor_[foot] && floor_[head] && slopes(member)) under_a_floor_.push_back(slopes_.find(foot));
    }
    std::ranges::sort(under_a_floor_);
  }

  /// The diaphragm that holds a rafter's foot, and another of its nodes on which the same roof stands, ahead of it.
  /// Sloping members that go on to a higher floor are braces or stairs.
  std::optional<std::pair<std::size_t, std::size_t>> tie_of(const Member& member) {
    const auto [foot, head] = upward(member);
    const std::optional<std::size_t> floor = floor_[foot];
    if (!floor || floor_[head] || !slopes(member) || member.one_way() ||
        (member.role_given && member.role == Role::brace) ||
        std::ranges::binary_search(under_a_floor_, slopes_.find(head)))
      return std::nullopt;
    const Vec3 start = model_.nodes[foot].position, chord = model_.nodes[head].position - start;
    const Vec3 ahead = unit({chord.x, chord.y, 0});
    std::optional<std::pair<std::size_t, std::size_t>> found;
    double best = 0.5;
    for (const std::size_t other : feet_[{frames_.find(head), *floor}]) {
      const Vec3 gap = model_.nodes[other].position - start;
      if (norm(gap) <= grid_tolerance || dot(unit(gap), ahead) <= best) continue;
      best = dot(unit(gap), ahead);
      found = {*floor, other};
    }
    return found;
  }

  std::array<std::size_t, 2> upward(const Member& member) const {
    const auto [a, b] = member.nodes;
    return model_.nodes[a].position.z <= model_.nodes[b].position.z ? std::array{a, b} : std::array{b, a};
  }

 private:
  /// Neither level nor within about 5 degrees of upright.
  bool slopes(const Member& member) const {
    constexpr double least_rise = 0.005, most_rise = 0.996;
    const Vec3 chord = model_.nodes[member.nodes[1]].position - model_.nodes[member.nodes[0]].position;
    return std::abs(chord.z) > std::max(least_rise * norm(chord), grid_tolerance) &&
           std::abs(chord.z) < most_rise * norm(chord);
  }

  const Model& model_;
  std::vector<std::optional<std::size_t>> floor_;
  DisjointSets slopes_, frames_;  // Nodes off the diaphragms, as sloping members join them, and as any do.
  std::map<std::pair<std::size_t, std::size_t>, std::vector<std::size_t>> feet_;  // By frame and diaphragm.
  std::vector<std::size_t> under_a_floor_;
};

}  // namespace

Warnings tied_rafters(const Model& model) {
  Warnings warnings;
  if (model.diaphragms.empty()) return warnings;
  RoofFinder finder(model);
  std::vector<bool> warned(model.diaphragms.size());
  for (const Member& member : model.members) {
    const auto tie = finder.tie_of(member);
    if (!tie || warned[tie->first]) continue;
    warned[tie->first] = true;
    const Diaphragm& diaphragm = model.diaphragms[tie->first];
    warnings.push_back(model.about(
        "diaphragm", diaphragm.name, diaphragm.line,
        fmt::format(
            "it ties node '{}', the foot of the sloping member '{}', to node '{}'. So it takes the thrust of the "
            "roof, which the columns and any tie then do not show; remove it unless a slab really lies there",
            model.nodes[finder.upward(member)[0]].name, member.name, model.nodes[tie->second].name)));
  }
  return warnings;
}

}  // namespace portique::model
