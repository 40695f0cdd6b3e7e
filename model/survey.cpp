#include <portique/model/survey.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include <portique/model/node_tree.hpp>

namespace portique::model {
namespace {

/// Keeps the first few warnings of one kind and counts the rest.
class Tally {
 public:
  void add(Diagnostic diagnostic) {
    if (++count_ <= shown) kept_.push_back(std::move(diagnostic));
  }
  void move_to(Warnings& warnings) {
    if (count_ > shown) kept_.back().cause += fmt::format(" (and {} more like this)", count_ - shown);
    warnings.insert(warnings.end(), kept_.begin(), kept_.end());
  }

 private:
  static constexpr std::size_t shown = 10;
  std::size_t count_ = 0;
  Warnings kept_;
};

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

Tally coincident_nodes(const Model& model, const NodeTree& tree, double tolerance) {
  Tally tally;
  std::vector<std::size_t> found;
  for (std::size_t n = 0; n < model.nodes.size(); ++n) {
    const Node& node = model.nodes[n];
    tree.near(node.position, node.position, tolerance, found);
    const std::size_t first = found.empty() ? n : found[0];
    if (first == n) continue;
    tally.add(
        model.about(node, fmt::format("coincident with node '{}'; they stay two nodes", model.nodes[first].name)));
  }
  return tally;
}

Tally nodes_on_members(const Model& model, const NodeTree& tree, double tolerance) {
  Tally tally;
  std::vector<std::size_t> found;
  for (const Member& member : model.members) {
    const Vec3 a = model.nodes[member.nodes[0]].position, b = model.nodes[member.nodes[1]].position;
    const double length = norm(b - a);
    tree.near(a, b, tolerance, found);
    for (const std::size_t n : found) {
      if (n == member.nodes[0] || n == member.nodes[1]) continue;
      const Vec3 arm = model.nodes[n].position - a;
      const double along = dot(arm, b - a) / length;
      if (!(along > tolerance && along < length - tolerance) || norm(cross(arm, b - a)) > tolerance * length) continue;
      tally.add(model.about(
          model.nodes[n],
          fmt::format("lies on member '{}' but is not joined to it; cut the member there to join them", member.name)));
    }
  }
  return tally;
}

Tally doubtful_members(const Model& model) {
  const bool self_weight =
      std::ranges::any_of(model.cases, [](const LoadCase& c) { return c.loading.self_weight != 0; });
  std::vector<bool> material_seen(model.materials.size()), section_seen(model.sections.size());
  Tally tally;
  for (const Member& member : model.members) {
    const Material& material = model.materials[member.material];
    const Section& section = model.sections[member.section];
    if (self_weight && material.unit_weight == 0 && !material_seen[member.material]) {
      material_seen[member.material] = true;
      tally.add(model.about(
          member, fmt::format("material '{}' has no unit_weight, so self_weight adds nothing for it", material.name)));
    }
    if (section.outline.shape == Shape::angle && member.type == MemberType::beam && !section_seen[member.section]) {
      section_seen[member.section] = true;
      tally.add(model.about(
          member,
          fmt::format("the angle {} bends about axes parallel to its legs, as if held sideways", section.name)));
    }
  }
  return tally;
}

Tally doubtful_cases(const Model& model) {
  std::vector<bool> used(model.cases.size(), model.combinations.empty());
  for (const Combination& combination : model.combinations) {
    for (const Factored& term : combination.cases) used[term.index] = true;
  }
  Tally tally;
  for (std::size_t c = 0; c < used.size(); ++c) {
    const LoadCase& load_case = model.cases[c];
    const Loading& loading = load_case.loading;
    const auto warn = [&](const char* cause) { tally.add(model.about("case", load_case.name, load_case.line, cause)); };
    if (!used[c] && !load_case.torsion) warn("no combination uses it, so the envelopes and member checks leave it out");
    if (!load_case.spectrum && !load_case.seismic_direction && loading.self_weight == 0 && loading.nodes.empty() &&
        loading.members.empty() && loading.settlements.empty()) {
      warn("it has no loads");
    }
  }
  return tally;
}

}  // namespace

Warnings survey(const Model& model) {
  const double tolerance = std::min(1e-3, 1e-4 * bounds(model).diagonal());
  const NodeTree tree(model.nodes);
  Warnings warnings;
  for (Tally tally : {duplicate_members(model), coincident_nodes(model, tree, tolerance), unused_nodes(model),
                      nodes_on_members(model, tree, tolerance), doubtful_members(model), doubtful_cases(model)}) {
    tally.move_to(warnings);
  }
  return warnings;
}

}  // namespace portique::model
