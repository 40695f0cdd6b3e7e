#include <portique/solver/assembly/bracing.hpp>

#include <algorithm>

namespace portique::solver {
namespace {

using model::Vec3;

struct Segment {
  std::size_t member;
  Vec3 start, chord;
  double low, high;  // Its extent along a direction that no usual grid is square to.
};

std::optional<std::array<double, 2>> crossing(const Segment& a, const Segment& b) {
  const Vec3 normal = cross(a.chord, b.chord), gap = b.start - a.start;
  if (model::collinear(unit(a.chord), unit(b.chord)) || std::abs(dot(gap, unit(normal))) > 0.01 * norm(a.chord))
    return std::nullopt;
  const double s = dot(cross(gap, b.chord), normal) / dot(normal, normal),
               t = dot(cross(gap, a.chord), normal) / dot(normal, normal);
  if (std::min(s, t) < 0.1 || std::max(s, t) > 0.9) return std::nullopt;
  return std::array{s, t};
}

}  // namespace

std::vector<CrossBrace> cross_braces(const model::Model& model) {
  constexpr Vec3 sweep{0.48, 0.6, 0.64};
  std::vector<Segment> segments;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    if (!model.members[m].one_way()) continue;
    const Vec3 a = model.nodes[model.members[m].nodes[0]].position, b = model.nodes[model.members[m].nodes[1]].position;
    const double margin = 0.01 * norm(b - a);
    segments.push_back({m, a, b - a, std::min(dot(a, sweep), dot(b, sweep)) - margin,
                        std::max(dot(a, sweep), dot(b, sweep)) + margin});
  }
  std::ranges::stable_sort(segments, {}, &Segment::low);
  std::vector<CrossBrace> braces;
  std::vector<bool> paired(segments.size());
  for (std::size_t i = 0; i < segments.size(); ++i) {
    for (std::size_t j = i + 1; j < segments.size() && !paired[i] && segments[j].low <= segments[i].high; ++j) {
      if (paired[j] || model.members[segments[i].member].type != model.members[segments[j].member].type) continue;
      if (const auto where = crossing(segments[i], segments[j])) {
        braces.push_back({{segments[i].member, segments[j].member}, *where});
        paired[i] = paired[j] = true;
      }
    }
  }
  return braces;
}

Condition vibrating_condition(const model::Model& model, const std::vector<CrossBrace>& braces) {
  Condition condition;
  if (!braces.empty()) condition.members.resize(model.members.size());
  for (const CrossBrace& brace : braces) {
    for (const std::size_t member : brace.members) condition.members[member].axial_share = 0.5;
  }
  return condition;
}

PanelForces panel_forces(const model::Model& model, const std::vector<CrossBrace>& braces,
                         const std::vector<double>& diagonal_force) {
  if (braces.empty()) return {};
  PanelForces forces{std::vector<double>(model.members.size()), NodalValues(model.nodes.size())};
  const auto at = members_at_nodes(model);
  const std::vector<std::size_t> grounded = grounded_nodes(model);
  const auto add_side = [&](std::size_t p, std::size_t q, double per_length) {
    const Vec3 force = per_length * (model.nodes[q].position - model.nodes[p].position);
    for (const std::size_t m : at[p]) {
      if (std::ranges::count(model.members[m].nodes, q) > 0) forces.axial[m] += norm(force);
    }
    if (!std::ranges::binary_search(grounded, p) || !std::ranges::binary_search(grounded, q)) return;
    for (const std::size_t node : {p, q})
      model::add(forces.reactions[node], {std::abs(force.x), std::abs(force.y), std::abs(force.z)});
  };
  for (const CrossBrace& brace : braces) {
    // The force per length between two corners is proportional to the product of their weights at the crossing.
    const auto weight = [&](std::size_t diagonal, std::size_t end) {
      return end == 0 ? 1 - brace.crossing[diagonal] : brace.crossing[diagonal];
    };
    double scale = 0;
    for (std::size_t d = 0; d < 2; ++d) {
      const double length = length_of(model, model.members[brace.members[d]]);
      scale = std::max(scale, diagonal_force[brace.members[d]] / (2 * length * weight(d, 0) * weight(d, 1)));
    }
    for (std::size_t side = 0; side < 4; ++side) {
      add_side(model.members[brace.members[0]].nodes[side / 2], model.members[brace.members[1]].nodes[side % 2],
               scale * weight(0, side / 2) * weight(1, side % 2));
    }
  }
  return forces;
}

}  // namespace portique::solver
