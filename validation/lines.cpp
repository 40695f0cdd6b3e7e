#include <portique/validation/lines.hpp>

#include <algorithm>

namespace portique::validation {

using model::Vec3;

Lines::Lines(const model::Model& model) : model_(model), at_(members_at_nodes(model)), support_(model.nodes.size()) {
  for (const std::size_t node : grounded_nodes(model)) grounded_.insert(node);
  for (const std::size_t node : linked_nodes(model)) linked_.insert(node);
  for (const model::Support& support : model.supports) support_[support.node] = &support;
  for (const model::WallArm& arm : model.wall_arms) on_wall_.insert(arm.nodes[1]);
}

std::size_t Lines::other_node(std::size_t member, std::size_t node) const {
  return model_.members[member].nodes[model_.members[member].nodes[0] == node ? 1 : 0];
}

std::optional<BendingPlane> Lines::level(std::size_t member) const {
  return bending_plane(model_, model_.members[member], up);
}

bool Lines::takes_moment(std::size_t member, std::size_t node, Vec3 across) const {
  const auto plane = bending_plane(model_, model_.members[member], across);
  return plane && model_.members[member].joint(model_.members[member].nodes[0] == node ? 0 : 1, plane->moment) > 0;
}

std::optional<std::size_t> Lines::column(std::size_t node, std::size_t side) const {
  const auto found = std::ranges::find_if(at_[node], [&](std::size_t m) {
    return upright(model_, m) &&
           (model_.nodes[other_node(m, node)].position.z > model_.nodes[node].position.z) == (side == 1);
  });
  return found == at_[node].end() ? std::nullopt : std::optional(*found);
}

bool Lines::rests(std::size_t node) const {
  return on_wall_.contains(node) || (support_[node] != nullptr && support_[node]->held[2]) || column(node, 0);
}

bool Lines::clamped(std::size_t node, Vec3 along) const {
  return support_[node] != nullptr && support_[node]->held[std::abs(along.y) > 0.7 ? 3 : 4];
}

bool Lines::in_plane_of_wall(std::size_t node, Vec3 along) const {
  return on_wall_.contains(node) && std::ranges::any_of(model_.wall_arms, [&](const model::WallArm& arm) {
           return arm.nodes[1] == node &&
                  collinear(unit(model_.nodes[node].position - model_.nodes[arm.nodes[0]].position), along);
         });
}

std::optional<std::size_t> Lines::next(const Line& line) const {
  const std::size_t node = line.nodes.back();
  const Vec3 along = direction_of(model_, line);
  const auto found = std::ranges::find_if(at_[node], [&](std::size_t m) {
    return level(m) &&
           dot(along, unit(model_.nodes[other_node(m, node)].position - model_.nodes[node].position)) > 0.99999;
  });
  return found == at_[node].end() ? std::nullopt : std::optional(*found);
}

std::vector<Line> Lines::continuous() const {
  std::vector<Line> lines;
  std::vector<bool> taken(model_.members.size());
  for (std::size_t m = 0; m < taken.size(); ++m) {
    if (taken[m] || model_.members[m].type != model::MemberType::beam || !level(m)) continue;
    taken[m] = true;
    Line line{{model_.members[m].nodes[0], model_.members[m].nodes[1]}, {m}};
    for (int pass = 0; pass < 2; ++pass) {
      std::ranges::reverse(line.nodes);
      std::ranges::reverse(line.members);
      for (auto more = next(line); more && !taken[*more]; more = next(line)) {
        const std::size_t node = line.nodes.back();
        if (!takes_moment(line.members.back(), node, up) || !takes_moment(*more, node, up)) break;
        taken[*more] = true;
        line.members.push_back(*more);
        line.nodes.push_back(other_node(*more, node));
      }
    }
    describe(line);
    for (std::size_t i = 0; i < line.members.size(); ++i) {
      const bool changes = i > 0 && line.bending[i - 1].EI != line.bending[i].EI && !rests(line.nodes[i]);
      if (changes || !plain(model_.members[line.members[i]]))
        line.objection = {"hand.member", {model_.members[line.members[i]].name}};
    }
    for (const std::size_t i : line.supports) {
      const std::size_t node = line.nodes[i];
      if (clamped(node, direction_of(model_, line)) &&
          takes_moment(line.members[std::min(i, line.members.size() - 1)], node, up))
        line.objection = {"hand.clamped", {model_.nodes[node].name}};
    }
    if (line.supports.size() >= 3) lines.push_back(std::move(line));
  }
  return lines;
}

Line Lines::span_from(std::size_t node, std::size_t member) const {
  Line line{{node, other_node(member, node)}, {member}};
  for (auto more = next(line); more && !rests(line.nodes.back()); more = next(line)) {
    line.members.push_back(*more);
    line.nodes.push_back(other_node(*more, line.nodes.back()));
  }
  describe(line);
  for (const std::size_t m : line.members) {
    if (!level(m) || model_.members[m].on_bed() || model_.members[m].has_offsets())
      line.objection = {"hand.member", {model_.members[m].name}};
  }
  return line;
}

void Lines::describe(Line& line) const {
  for (const std::size_t m : line.members) line.bending.push_back(level(m).value_or(BendingPlane{}));
  for (std::size_t i = 0; i < line.nodes.size(); ++i) {
    const std::size_t node = line.nodes[i];
    const bool end = i == 0 || i == line.members.size();
    line.positions.push_back(norm(model_.nodes[node].position - model_.nodes[line.nodes[0]].position));
    if (rests(node))
      line.supports.push_back(i);
    else if (at_[node].size() > (end ? 1U : 2U))
      line.objection = {"hand.crossing", {model_.nodes[node].name}};
    else if (grounded(node) || linked(node))
      line.objection = {"hand.node", {model_.nodes[node].name}};
  }
}

BarLoads Lines::loads_between(const Line& line, const model::Loading& loading, std::size_t first,
                              std::size_t last) const {
  const Vec3 normal = cross(direction_of(model_, line), up);
  BarLoads loads;
  for (std::size_t i = first; i < last; ++i) {
    const bool forward = model_.members[line.members[i]].nodes[0] == line.nodes[i];
    loads.add(bar_loads(model_, line.members[i], loading, -1 * up, normal),
              line.positions[forward ? i : i + 1] - line.positions[first], forward ? 1 : -1);
  }
  for (const model::NodalLoad& load : loading.nodes) {
    const auto i = static_cast<std::size_t>(std::ranges::find(line.nodes, load.node) - line.nodes.begin());
    if (i < first || i > last || std::ranges::count(line.supports, i) > 0) continue;
    const double x = line.positions[i] - line.positions[first], couple = dot(model::angular(load.values), normal);
    if (load.values[2] != 0) loads.forces.push_back({x, -load.values[2]});
    if (couple != 0) loads.couples.push_back({x, couple});
  }
  return loads;
}

Vec3 direction_of(const model::Model& model, const Line& line) {
  return unit(model.nodes[line.nodes.back()].position - model.nodes[line.nodes.front()].position);
}

Station station(const model::Model& model, const Line& line, std::size_t member, std::size_t at) {
  const model::Member& beam = model.members[line.members[member]];
  return {line.members[member], line.bending[member].moment, line.bending[member].sign,
          beam.nodes[0] == line.nodes[at] ? 0 : length_of(model, beam)};
}

}  // namespace portique::validation
