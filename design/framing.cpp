#include <portique/design/framing.hpp>

#include <algorithm>

namespace portique::design {

using model::Vec3;

Framing::Framing(const model::Model& model)
    : model_(model),
      at_(members_at_nodes(model)),
      support_(model.nodes.size()),
      floor_(model.nodes.size()),
      on_ground_(model.nodes.size()),
      tied_(model.nodes.size()),
      on_spring_or_link_(model.nodes.size()),
      stops_(model.nodes.size()) {
  for (const model::Member& member : model.members) axes_.push_back(place(model, member).axes);
  for (const model::Support& support : model.supports) support_[support.node] = &support;
  for (const std::size_t node : grounded_nodes(model)) on_ground_[node] = tied_[node] = true;
  for (const model::Spring& spring : model.springs)
    on_spring_or_link_[spring.node] = model::angular(spring.stiffness) != Vec3{};
  for (const model::Diaphragm& diaphragm : model.diaphragms) {
    for (const std::size_t node : diaphragm.nodes) floor_[node] = &diaphragm;
  }
  for (const std::size_t node : linked_nodes(model)) tied_[node] = on_spring_or_link_[node] = true;
  for (const model::WallArm& arm : model.wall_arms) stops_[arm.nodes[0]] = stops_[arm.nodes[1]] = true;
}

std::size_t Framing::other_node(std::size_t member, std::size_t node) const {
  const auto [a, b] = model_.members[member].nodes;
  return a == node ? b : a;
}

std::optional<std::size_t> Framing::next_in_line(std::size_t member, std::size_t node) const {
  const auto away = [&](std::size_t m) {
    return model_.nodes[other_node(m, node)].position - model_.nodes[node].position;
  };
  for (const std::size_t other : at_[node]) {
    if (collinear(along(other), along(member)) && dot(away(other), away(member)) < 0) return other;
  }
  return std::nullopt;
}

bool Framing::supported(std::size_t node, Vec3 direction, std::size_t first_freedom) const {
  double held = 0;
  for (std::size_t k = 0; k < 3 && support_[node] != nullptr; ++k) {
    if (support_[node]->held[first_freedom + k]) held += std::pow(dot(support_[node]->axes[k], direction), 2);
  }
  return held > (first_freedom == 0 ? 0.1 : 0.99);
}

std::optional<std::size_t> Framing::across_ridge(std::size_t member, std::size_t node, Vec3 axis) const {
  if (tied_[node] || std::abs(axis.z) > 0.1 ||
      model_.materials[model_.members[member].material].type != model::MaterialType::steel)
    return std::nullopt;
  std::optional<std::size_t> found;
  for (const std::size_t other : at_[node]) {
    if (std::abs(dot(along(other), axis)) > 0.3) continue;
    if (std::abs(along(other).z) > 0.9 || (other != member && found)) return std::nullopt;
    if (other != member) found = other;
  }
  return found && !collinear(along(*found), along(member)) ? found : std::nullopt;
}

bool Framing::dangles(std::size_t member, std::size_t from) const {
  std::size_t node = other_node(member, from);
  while (at_[node].size() == 2 && !tied_[node] && node != from) {
    member = at_[node][at_[node][0] == member ? 1 : 0];
    node = other_node(member, node);
  }
  return at_[node].size() == 1 && !tied_[node];
}

bool Framing::holds(std::size_t node, std::size_t member, Vec3 direction) const {
  if (stops_[node] || supported(node, direction, 0) || (floor_[node] != nullptr && std::abs(direction.z) < 0.7))
    return true;
  const bool level = std::abs(along(member).z) < 0.02;
  return std::ranges::any_of(at_[node], [&](std::size_t other) {
    const bool column = level && std::abs(along(other).z) > 0.9;
    return !collinear(along(other), along(member)) && (column || std::abs(dot(along(other), direction)) > 0.3) &&
           !dangles(other, node);
  });
}

bool Framing::propped(std::size_t node) const { return stops_[node] || supported(node, {0, 0, 1}, 0); }

Framing::Run Framing::run(std::size_t member, Vec3 direction) const {
  return run_between(member, [&](std::size_t node, std::size_t last) { return holds(node, last, direction); });
}

Framing::Run Framing::run_between(std::size_t member, const Holds& held) const {
  Run found{{member}, model_.members[member].nodes, {member, member}};
  for (std::size_t end = 0; end < 2; ++end) {
    std::size_t &node = found.nodes[end], &last = found.end_members[end];
    for (;;) {
      found.held[end] = held(node, last);
      const auto next = found.held[end] ? std::nullopt : next_in_line(last, node);
      if (!next || found.members.size() >= model_.members.size()) break;
      found.members.push_back(last = *next);
      node = other_node(last, node);
    }
  }
  found.length = norm(model_.nodes[found.nodes[1]].position - model_.nodes[found.nodes[0]].position);
  return found;
}

bool Framing::in_diaphragm(std::size_t member) const {
  const auto [a, b] = model_.members[member].nodes;
  return floor_[a] != nullptr && floor_[a] == floor_[b];
}

bool Framing::rigidly_joined(std::size_t member, std::size_t node, Vec3 axis) const {
  const model::Member& data = model_.members[member];
  for (std::size_t k = 1; k < 3; ++k) {
    if (std::abs(dot(axes_[member][k], axis)) > 0.1 && data.joint(data.nodes[0] == node ? 0 : 1, 3 + k) != model::rigid)
      return false;
  }
  return true;
}

double Framing::restraint(const Run& run_of_member, std::size_t end, Vec3 axis) const {
  const std::size_t node = run_of_member.nodes[end], own = run_of_member.end_members[end];
  if (!rigidly_joined(own, node, axis) || across_ridge(own, node, axis)) return 0;
  if (supported(node, axis, 3)) return 1;
  double beams = 0, all = 0;
  for (const std::size_t other : at_[node]) {
    const Vec3 sideways = cross(axis, along(other));
    if (norm(sideways) < 0.1 || !rigidly_joined(other, node, axis)) continue;
    const model::Member& data = model_.members[other];
    const model::Properties& p = model_.sections[data.section].properties;
    const Vec3 local = to_local(axes_[other], axis);
    const Run bar = run(other, unit(sideways));
    const double inertia = p.Iy * data.modifiers.Iy * local.y * local.y + p.Iz * data.modifiers.Iz * local.z * local.z;
    double stiffness = model_.materials[data.material].E * inertia / bar.length;
    if (!collinear(along(other), along(own))) {
      const std::size_t far = data.nodes[0] == node ? 1 : 0;
      const bool far_pinned = hinged(bar, far, axis) || !rigidly_joined(bar.end_members[far], bar.nodes[far], axis);
      const auto beyond = across_ridge(bar.end_members[far], bar.nodes[far], axis);
      if (beyond && !dangles(*beyond, bar.nodes[far]))
        stiffness *= std::min(0.5, bar.length / (bar.length + run(*beyond, unit(cross(axis, along(*beyond)))).length));
      else
        stiffness *= !bar.held[far] || beyond ? 0 : far_pinned ? 0.5 : 1;
      beams += stiffness;
    }
    all += stiffness;
  }
  return all > 0 ? beams / all : 0;
}

bool Framing::hinged(const Run& run, std::size_t end, Vec3 axis) const {
  const std::size_t node = run.nodes[end], own = run.end_members[end];
  const auto passes_moment = [&](std::size_t m) {
    const model::Member& data = model_.members[m];
    const auto held = [&](std::size_t k) {
      return std::abs(dot(axes_[m][k], axis)) > 0.1 && data.joint(data.nodes[0] == node ? 0 : 1, 3 + k) > 0;
    };
    return held(1) || held(2);
  };
  if (!passes_moment(own)) return true;
  return !supported(node, axis, 3) && !on_spring_or_link_[node] &&
         std::ranges::none_of(at_[node], [&](std::size_t other) { return other != own && passes_moment(other); });
}

}  // namespace portique::design
