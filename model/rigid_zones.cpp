#include <portique/model/rigid_zones.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace portique::model {

std::optional<double> distance_to_face(const Model& model, const Member& other, std::size_t node, Vec3 direction) {
  const Placement placement = place(model, other);
  const Vec3 local = to_local(placement.axes, direction);
  // Members that meet at less than 30 degrees continue one another. A wall's node is not where its face is measured
  // from.
  if (other.type != MemberType::beam || other.role == Role::wall || std::hypot(local.y, local.z) < 0.5) return 0;
  const Outline outline = section_at(model, other, other.nodes[0] == node ? 0 : placement.length).outline;
  double distance = rigid;
  for (const auto& [size, share] : {std::pair{outline.b, std::abs(local.y)}, std::pair{outline.h, std::abs(local.z)}}) {
    if (share < 1e-6) continue;
    if (size == 0) return std::nullopt;
    distance = std::min(distance, size / (2 * share));
  }
  const bool round = outline.shape == Shape::circle || outline.shape == Shape::tube;
  return round ? outline.h / (2 * std::hypot(local.y, local.z)) : distance;
}

std::vector<Diagnostic> set_rigid_zones(Model& model, std::span<const double> shares) {
  std::vector<Diagnostic> errors;
  if (std::ranges::all_of(shares, [](double share) { return share == 0; })) return errors;
  const auto at = members_at_nodes(model);
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    Member& member = model.members[m];
    if (shares[m] == 0 || member.type != MemberType::beam || member.role == Role::wall) continue;
    const Placement placement = place(model, member);
    for (std::size_t e = 0; e < 2; ++e) {
      MemberEnd& end = member.ends[e];
      if (end.offset != Vec3{} || end.joint != MemberEnd{}.joint) continue;
      for (const std::size_t other : at[member.nodes[e]]) {
        if (const auto face = distance_to_face(model, model.members[other], member.nodes[e], placement.axes[0])) {
          end.zone = std::max(end.zone, shares[m] * *face);
        } else {
          errors.push_back(model.about(member, fmt::format("rigid zones need the sizes b and h of the section of '{}'",
                                                           model.members[other].name)));
        }
      }
    }
    if (member.ends[0].zone + member.ends[1].zone > 0.99 * placement.length) {
      errors.push_back(model.about(member, "its rigid zones fill its whole length; give it rigid_zones: 0"));
    }
  }
  return errors;
}

}  // namespace portique::model
