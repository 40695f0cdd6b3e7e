#include <portique/model/model.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <numbers>
#include <utility>

namespace portique::model {
namespace {

/// Exact at multiples of a right angle, so that a rolled member of a plane frame stays in its plane.
std::pair<double, double> cosine_and_sine(double angle) {
  const double quarters = angle / (std::numbers::pi / 2);
  if (std::abs(quarters - std::round(quarters)) > 1e-12) return {std::cos(angle), std::sin(angle)};
  return {std::round(std::cos(angle)), std::round(std::sin(angle))};
}

Vec3 end_of(const Model& model, const Member& member, std::size_t end) {
  return model.nodes[member.nodes[end]].position + member.ends[end].offset;
}

}  // namespace

Diagnostic Model::about(std::string_view kind, std::string_view name, int line, std::string cause) const {
  return {file, line, name.empty() ? std::string(kind) : fmt::format("{} '{}'", kind, name), std::move(cause)};
}

Diagnostic Model::about(const Node& node, std::string cause) const {
  return about("node", node.name, node.line, std::move(cause));
}

Diagnostic Model::about(const Member& member, std::string cause) const {
  return about("member", member.name, member.line, std::move(cause));
}

double length_of(const Model& model, const Member& member) {
  return norm(end_of(model, member, 1) - end_of(model, member, 0));
}

Placement place(const Model& model, const Member& member) {
  const Vec3 start = end_of(model, member, 0), chord = end_of(model, member, 1) - start;
  const Vec3 x = unit(chord);
  const bool vertical = x.x * x.x + x.y * x.y < 1e-12;
  const Vec3 y = unit(vertical ? global_axes[1] - x.y * x : cross(global_axes[2], x));
  const Vec3 z = cross(x, y);
  if (member.roll == 0) return {start, norm(chord), {x, y, z}};
  const auto [c, s] = cosine_and_sine(member.roll);
  return {start, norm(chord), {x, c * y + s * z, c * z - s * y}};
}

Section section_at(const Model& model, const Member& member, double x) {
  if (member.taper.empty()) return model.sections[member.section];
  std::size_t i = 1;
  while (i + 1 < member.taper.size() && member.taper[i].x <= x) ++i;
  const TaperPoint &a = member.taper[i - 1], &b = member.taper[i];
  return interpolate(model.sections[a.section], model.sections[b.section], (x - a.x) / (b.x - a.x));
}

std::vector<std::vector<std::size_t>> members_at_nodes(const Model& model) {
  std::vector<std::vector<std::size_t>> at(model.nodes.size());
  constexpr std::size_t usual = 6;
  for (std::vector<std::size_t>& members : at) members.reserve(usual);
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    for (const std::size_t node : model.members[m].nodes) at[node].push_back(m);
  }
  return at;
}

bool applies(const Model& model, const Combination& combination, const Member& member) {
  const MaterialType type = model.materials[member.material].type;
  switch (combination.scope) {
    case Scope::concrete:
      return type != MaterialType::steel;
    case Scope::steel:
      return type != MaterialType::concrete;
    case Scope::columns:
      return member.role == Role::column;
    case Scope::braces:
      return member.role == Role::brace;
    default:
      return true;
  }
}

std::vector<std::size_t> linked_nodes(const Model& model) {
  std::vector<std::size_t> nodes;
  for (const RigidLink& link : model.links) nodes.insert(nodes.end(), link.nodes.begin(), link.nodes.end());
  for (const WallArm& arm : model.wall_arms) nodes.insert(nodes.end(), arm.nodes.begin(), arm.nodes.end());
  return nodes;
}

std::vector<std::size_t> grounded_nodes(const Model& model) {
  std::vector<std::size_t> nodes;
  nodes.reserve(model.supports.size() + model.springs.size());
  for (const Support& support : model.supports) nodes.push_back(support.node);
  for (const Spring& spring : model.springs) nodes.push_back(spring.node);
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  return nodes;
}

Box bounds(const Model& model) {
  if (model.nodes.empty()) return {};
  Box box{model.nodes[0].position, model.nodes[0].position};
  for (const Node& node : model.nodes) {
    for (std::size_t i = 0; i < 3; ++i) {
      box.low[i] = std::min(box.low[i], node.position[i]);
      box.high[i] = std::max(box.high[i], node.position[i]);
    }
  }
  return box;
}

bool has_one_way_parts(const Model& model) {
  return std::ranges::any_of(model.members, [](const Member& m) { return m.one_way() || m.lift_off; }) ||
         std::ranges::any_of(model.springs, [](const Spring& s) { return s.pushes != std::array<int, 3>{}; });
}

bool is_shaken(const Model& model, std::size_t direction) {
  const auto shakes = [direction](const LoadCase& c) {
    return c.spectrum &&
           std::ranges::count(c.spectrum->components(), direction, &SpectrumAction::Component::direction) > 0;
  };
  return std::ranges::any_of(model.cases, shakes) ||
         std::ranges::count(model.histories, direction, &TimeHistory::direction) > 0;
}

std::size_t segments_of(const Model& model) { return model.mass.segments.value_or(is_shaken(model, 2) ? 0 : 1); }

}  // namespace portique::model
