#include <portique/validation/planes.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/model/disjoint_sets.hpp>

namespace portique::validation {

using model::Model;
using model::Vec3;

std::vector<Plane> find_planes(const Model& model) {
  std::vector<Plane> planes;
  for (std::size_t along = 0; along < (model.planar ? 1 : 2); ++along) {
    const auto level = [&](std::size_t node) {
      return std::round(1e3 * model.nodes[node].position[1 - along]) / 1e3 + 0.0;
    };
    const auto in_plane = [&](const model::Member& member) { return level(member.nodes[0]) == level(member.nodes[1]); };
    model::DisjointSets sets(model.nodes.size());
    for (const model::Member& member : model.members) {
      if (in_plane(member)) sets.join(member.nodes[0], member.nodes[1]);
    }
    std::map<std::pair<double, std::size_t>, std::vector<std::size_t>> groups;
    for (std::size_t m = 0; m < model.members.size(); ++m) {
      const std::size_t node = model.members[m].nodes[0];
      if (in_plane(model.members[m])) groups[{level(node), sets.find(node)}].push_back(m);
    }
    for (const auto& [key, members] : groups) {
      const auto column = [&](std::size_t m) { return upright(model, m); };
      const auto bends = [&](std::size_t m) {
        return model.members[m].joint(0, 4) > 0 || model.members[m].joint(1, 4) > 0;
      };
      const auto framing = [&](std::size_t m) { return bends(m) && (model.planar || !column(m)); };
      if (std::ranges::none_of(members, framing) || (!model.planar && std::ranges::none_of(members, column))) continue;
      planes.push_back(
          {model.planar ? "XZ" : fmt::format("{} = {:g}", model::axis_names[1 - along], key.first / model.units.length),
           model::global_axes[along], members});
    }
  }
  return planes;
}

PlaneFrame::PlaneFrame(const Model& model, const Plane& plane) : model_(model), plane_(plane) {
  for (const std::size_t m : plane.members) add_bar(m);
  const auto modulus = [&](std::size_t m) { return model.materials[model.members[m].material].E; };
  if (std::ranges::all_of(plane.members, [&](std::size_t m) { return modulus(m) == modulus(plane.members[0]); }))
    frame.modulus = modulus(plane.members[0]);
  for (const model::Support& support : model.supports) {
    if (!joint_of_.contains(support.node)) continue;
    if (support.axes != model::global_axes) object("hand.node", model.nodes[support.node].name);
    const std::size_t h = plane.horizontal.x > 0.5 ? 0 : 1;
    frame.joints[joint_of_[support.node]].held = {support.held[h], support.held[2], support.held[4 - h]};
  }
  const auto object_if_here = [&](std::size_t node) {
    if (joint_of_.contains(node)) object("hand.node", model.nodes[node].name);
  };
  for (const model::Spring& spring : model.springs) object_if_here(spring.node);
  std::ranges::for_each(linked_nodes(model), object_if_here);
  if (!model.planar) require_columns();
  constexpr std::size_t most_joints = 200;
  if (frame.joints.size() > most_joints) object("hand.too_many_joints", std::to_string(most_joints));
}

CrossLoads PlaneFrame::loads(const model::Loading& loading) const {
  CrossLoads result{in_plane(loading.nodes), in_plane(loading.settlements)};
  for (const std::size_t m : plane_.members) {
    const Vec3 axis = place(model_, model_.members[m]).axes[0];
    result.across.push_back(bar_loads(model_, m, loading, cross(plane_.normal(), axis), plane_.normal()));
    double along = 0;
    for (const BarLoads::Point& force : bar_loads(model_, m, loading, axis, {}).sampled()) along += force.value;
    result.along.push_back(along);
  }
  return result;
}

void PlaneFrame::object(std::string_view key, const std::string& argument) {
  if (objection.key.empty()) objection = {key, {argument}};
}

void PlaneFrame::add_bar(std::size_t m) {
  const model::Member& member = model_.members[m];
  const auto found = bending_plane(model_, member, cross(plane_.normal(), place(model_, member).axes[0]));
  if (!found || !plain(member)) object("hand.member", member.name);
  bending.push_back(found.value_or(BendingPlane{}));
  CrossFrame::Bar bar{.EI = bending.back().EI};
  for (std::size_t end = 0; end < 2; ++end) {
    const auto [entry, added] = joint_of_.try_emplace(member.nodes[end], frame.joints.size());
    const Vec3 position = model_.nodes[member.nodes[end]].position;
    if (added) {
      frame.joints.push_back(
          {{dot(position, plane_.horizontal), position.z}, {}, model_.nodes[member.nodes[end]].name});
      nodes.push_back(member.nodes[end]);
    }
    bar.joints[end] = entry->second;
    bar.hinged[end] = member.joint(end, bending.back().moment) == 0;
  }
  frame.bars.push_back(bar);
}

/// A beam from another plane must arrive on a column: the frame knows nothing of the load it brings.
void PlaneFrame::require_columns() {
  const auto at = members_at_nodes(model_);
  for (const auto& [node, joint] : joint_of_) {
    const auto foreign = [&](std::size_t m) { return !std::ranges::binary_search(plane_.members, m); };
    const auto column = [&](std::size_t m) { return upright(model_, m); };
    if (!frame.joints[joint].held[1] && std::ranges::any_of(at[node], foreign) &&
        std::ranges::none_of(at[node], column)) {
      object("hand.crossing", model_.nodes[node].name);
    }
  }
}

std::vector<std::array<double, 3>> PlaneFrame::in_plane(const std::vector<model::NodalLoad>& given) const {
  std::vector<std::array<double, 3>> values(frame.joints.size());
  for (const model::NodalLoad& load : given) {
    const auto joint = joint_of_.find(load.node);
    if (joint == joint_of_.end()) continue;
    values[joint->second][0] += dot(model::linear(load.values), plane_.horizontal);
    values[joint->second][1] += load.values[2];
    values[joint->second][2] += dot(model::angular(load.values), plane_.normal());
  }
  return values;
}

std::vector<model::Support> PlaneFrame::supports() const {
  const std::size_t h = plane_.horizontal.x > 0.5 ? 0 : 1;
  std::vector<model::Support> found;
  for (std::size_t j = 0; j < nodes.size(); ++j) {
    model::Support& support = found.emplace_back(model::Support{nodes[j], {true, true, true, true, true, true}});
    support.held[h] = frame.joints[j].held[0];
    support.held[2] = frame.joints[j].held[1];
    support.held[4 - h] = frame.joints[j].held[2];
  }
  return found;
}

}  // namespace portique::validation
