#include <portique/design/concrete/lines.hpp>

#include <algorithm>

#include <portique/model/rigid_zones.hpp>

namespace portique::design::concrete {
namespace {

using model::Vec3;

/// The member that leaves the node the way `direction` points.
std::optional<std::size_t> beyond(const Context& context, std::size_t node, Vec3 direction) {
  for (const std::size_t m : context.topology.members_at(node)) {
    const Vec3 away = (context.model.members[m].nodes[0] == node ? 1 : -1) * context.placement(m).axes[0];
    if (collinear(away, direction) && dot(away, direction) > 0) return m;
  }
  return std::nullopt;
}

bool passes_moment(const Context& context, std::size_t m, std::size_t node) {
  const model::Member& member = context.model.members[m];
  return member.joint(member.nodes[0] == node ? 0 : 1, upright(context, m).value().moment) > 0;
}

bool alike(const Context& context, std::size_t a, std::size_t b) {
  const model::Member &p = context.model.members[a], &q = context.model.members[b];
  return p.material == q.material && p.taper.empty() && q.taper.empty() && p.design.concrete == q.design.concrete &&
         upright(context, a).value().sizes == upright(context, b).value().sizes;
}

/// `before` and `after` are the parts on each side, or null.
Line::Joint joint_at(const Line& line, const Context& context, const Neighbours& neighbours, std::size_t node,
                     const Line::Part* before, const Line::Part* after) {
  const model::Model& model = context.model;
  const Vec3 across = unit(cross(model::global_axes[2], line.direction));
  const std::size_t own = (before != nullptr ? before : after)->member;
  Line::Joint joint{node, 0, context.framing.spans().of_member[own].supported[context.topology.end_at(own, node)]};
  if (before == nullptr || after == nullptr)
    joint.goes_on = beyond(context, node, (before == nullptr ? -1 : 1) * line.direction).has_value();

  for (const std::size_t m : context.topology.members_at(node)) {
    const model::Member& other = model.members[m];
    if (collinear(context.placement(m).axes[0], line.direction)) continue;
    joint.face = std::max(joint.face, distance_to_face(model, other, node, line.direction).value_or(0));
    if (context.topology.rise(m) > framing::standing_rise)
      joint.across = std::max(joint.across, 2 * distance_to_face(model, other, node, across).value_or(0));
  }
  joint.width = 2 * joint.face;
  for (const std::size_t m : neighbours.walls[node]) {
    const model::Outline& wall = model.sections[model.members[m].section].outline;
    const bool in_plane = collinear(context.placement(m).axes[2], line.direction);
    joint.wall = joint.wall || in_plane;
    joint.width = std::max(joint.width, in_plane ? wall.h : wall.b);
    if (!in_plane) joint.face = std::max(joint.face, wall.b / 2);
  }
  if (joint.width == 0) {
    joint.width = model.members[line.parts[0].member].design.concrete.bearing;
    joint.face = joint.width / 2;
  }
  if (!joint.held) joint.face = joint.width = 0;
  return joint;
}

}  // namespace

bool stands(const Context& context, std::size_t member) {
  return context.model.members[member].type == model::MemberType::beam &&
         context.topology.rise(member) > framing::standing_rise;
}

std::optional<Upright> upright(const Context& context, std::size_t member, std::optional<double> x) {
  using namespace elements;
  const model::Member& data = context.model.members[member];
  model::Outline outline = x && !data.taper.empty() ? section_at(context.model, data, *x).outline
                                                    : context.model.sections[data.section].outline;
  for (std::size_t i = 0; i < data.taper.size() && !x; ++i) {
    const model::Outline& other = context.model.sections[data.taper[i].section].outline;
    if (other.b * other.h < outline.b * outline.h) outline = other;
  }
  const model::Axes& axes = context.placement(member).axes;
  if (outline.shape == model::Shape::tee && axes[2].z > std::abs(axes[1].z))
    return Upright{{outline.tw, outline.h, outline.b, outline.tf}, My, Mz, Vz, Vy};
  if (outline.shape != model::Shape::rectangle) return std::nullopt;
  if (std::abs(axes[2].z) >= std::abs(axes[1].z))
    return Upright{{outline.b, outline.h}, My, Mz, Vz, Vy, std::copysign(1.0, axes[2].z)};
  return Upright{{outline.h, outline.b}, Mz, My, Vy, Vz, std::copysign(1.0, axes[1].z)};
}

std::string name_of(const model::Model& model, const Line& line) {
  return model.members[line.parts.front().member].name +
         (line.parts.size() > 1 ? " .. " + model.members[line.parts.back().member].name : "");
}

Neighbours::Neighbours(const model::Model& model) : walls(model.nodes.size()) {
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    for (const std::size_t node : model.members[m].nodes) {
      if (model.members[m].role == model::Role::wall) walls[node].push_back(m);
    }
  }
  if (model.wall_arms.empty()) return;
  const std::vector<std::vector<std::size_t>> members = members_at_nodes(model);
  for (const model::WallArm& arm : model.wall_arms) {
    for (const std::size_t m : members[arm.nodes[0]]) {
      if (model.members[m].role == model::Role::wall) walls[arm.nodes[1]].push_back(m);
    }
  }
}

std::vector<Line> find_lines(const Context& context, const std::vector<bool>& beams) {
  const model::Model& model = context.model;
  std::vector<Line> lines;
  std::vector<bool> free = beams;
  for (std::size_t first = 0; first < free.size(); ++first) {
    if (!free[first]) continue;
    free[first] = false;
    Line& line = lines.emplace_back(Line{.parts = {{first}}, .direction = context.placement(first).axes[0]});
    for (const double sense : {-1, 1}) {
      std::size_t last = first, node = model.members[first].nodes[sense < 0 ? 0 : 1];
      for (;;) {
        const auto next = beyond(context, node, sense * line.direction);
        if (!next || !free[*next] || !alike(context, first, *next) || !passes_moment(context, last, node) ||
            !passes_moment(context, *next, node))
          break;
        free[last = *next] = false;
        const bool leaves = model.members[last].nodes[0] == node;
        line.parts.push_back({.member = last, .reversed = leaves == (sense < 0)});
        node = model.members[last].nodes[leaves ? 1 : 0];
      }
      if (sense < 0) std::ranges::reverse(line.parts);
    }
  }
  return lines;
}

void find_spans(Line& line, const Context& context, const Neighbours& neighbours) {
  const model::Model& model = context.model;
  const auto node_of = [&](const Line::Part& part, bool last) {
    return model.members[part.member].nodes[last != part.reversed ? 1 : 0];
  };
  std::vector<double> places{0};
  for (Line::Part& part : line.parts) {
    const model::Member& member = model.members[part.member];
    part.length = context.placement(part.member).length;
    part.from = places.back() + dot(member.ends[part.reversed ? 1 : 0].offset, line.direction);
    places.push_back(part.from + part.length - dot(member.ends[part.reversed ? 0 : 1].offset, line.direction));
  }
  line.joints.clear();
  for (std::size_t i = 0; i <= line.parts.size(); ++i) {
    Line::Part *before = i > 0 ? &line.parts[i - 1] : nullptr,
               *after = i < line.parts.size() ? &line.parts[i] : nullptr;
    const std::size_t node = i == 0 ? node_of(line.parts[0], false) : node_of(line.parts[i - 1], true);
    Line::Joint joint = joint_at(line, context, neighbours, node, before, after);
    joint.at = places[i];
    if (joint.held || before == nullptr || after == nullptr) line.joints.push_back(joint);
    if (after != nullptr) after->span = line.joints.size() - 1;
  }
  // A support takes up no more than a third of a span.
  for (std::size_t i = 0; i + 1 < line.joints.size(); ++i) {
    for (Line::Joint* joint : {&line.joints[i], &line.joints[i + 1]})
      joint->face = std::min(joint->face, line.span(i) / 3);
  }
}

}  // namespace portique::design::concrete
