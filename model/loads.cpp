#include <portique/model/loads.hpp>

#include <algorithm>

namespace portique::model {

Vec3 load_direction(const MemberLoad& load, const Axes& member_axes) {
  const Vec3 direction = (load.local ? member_axes : global_axes)[load.axis];
  return load.projected ? norm(cross(member_axes[0], direction)) * direction : direction;
}

std::span<const MemberLoad> Loading::on_member(std::size_t member) const {
  const auto first = std::ranges::lower_bound(members, member, {}, &MemberLoad::member);
  return {first,
          std::find_if(first, members.end(), [member](const MemberLoad& load) { return load.member != member; })};
}

void Loading::add(const Loading& other, double factor) {
  const auto append = [factor](std::vector<NodalLoad>& to, const std::vector<NodalLoad>& from) {
    for (NodalLoad load : from) {
      for (double& value : load.values) value *= factor;
      to.push_back(load);
    }
  };
  self_weight += factor * other.self_weight;
  append(nodes, other.nodes);
  append(settlements, other.settlements);
  if (members.empty()) members.reserve(other.members.size());
  for (MemberLoad load : other.members) {
    load.value *= factor;
    load.end_value *= factor;
    members.push_back(load);
  }
  sort();
}

void Loading::sort() {
  if (!std::ranges::is_sorted(members, {}, &MemberLoad::member))
    std::ranges::stable_sort(members, {}, &MemberLoad::member);
}

}  // namespace portique::model
