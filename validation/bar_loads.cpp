#include <portique/validation/bar_loads.hpp>

#include <algorithm>

namespace portique::validation {

using Kind = model::MemberLoad::Kind;

std::vector<BarLoads::Point> BarLoads::sampled(double from, double to) const {
  std::vector<Point> points;
  for (const Point& force : forces) {
    if (force.x >= from && force.x <= to) points.push_back(force);
  }
  const std::array<Point, 3> gauss{{{-std::sqrt(0.6), 5.0 / 9}, {0, 8.0 / 9}, {std::sqrt(0.6), 5.0 / 9}}};
  for (const Spread& load : spread) {
    const double a = std::max(load.from, from), b = std::min(load.to, to);
    if (a >= b) continue;
    for (const auto& [position, weight] : gauss) {
      const double x = (a + b) / 2 + position * (b - a) / 2;
      points.push_back(
          {x, weight * (b - a) / 2 * std::lerp(load.start, load.end, (x - load.from) / (load.to - load.from))});
    }
  }
  return points;
}

void BarLoads::add(const BarLoads& other, double origin, double direction) {
  for (const Point& force : other.forces) forces.push_back({origin + direction * force.x, force.value});
  for (const Point& couple : other.couples) couples.push_back({origin + direction * couple.x, couple.value});
  for (const Spread& load : other.spread) {
    spread.push_back(direction > 0 ? Spread{origin + load.from, origin + load.to, load.start, load.end}
                                   : Spread{origin - load.to, origin - load.from, load.end, load.start});
  }
}

BarLoads bar_loads(const model::Model& model, std::size_t m, const model::Loading& loading, model::Vec3 direction,
                   model::Vec3 normal) {
  const model::Member& member = model.members[m];
  const model::Placement placement = place(model, member);
  BarLoads loads;
  const double weight = -direction.z * loading.self_weight * model.materials[member.material].unit_weight *
                        model.sections[member.section].properties.A;
  if (weight != 0) loads.spread.push_back({0, placement.length, weight, weight});
  for (const model::MemberLoad& load : loading.on_member(m)) {
    const double share = dot(load_direction(load, placement.axes), load.kind == Kind::moment ? normal : direction);
    if (std::abs(share) < 1e-12) continue;
    if (load.kind == Kind::point) loads.forces.push_back({load.from, share * load.value});
    if (load.kind == Kind::moment) loads.couples.push_back({load.from, share * load.value});
    if (load.kind == Kind::distributed)
      loads.spread.push_back({load.from, load.to, share * load.value, share * load.end_value});
  }
  return loads;
}

std::optional<BendingPlane> bending_plane(const model::Model& model, const model::Member& member,
                                          model::Vec3 direction) {
  const model::Vec3 local = to_local(place(model, member).axes, direction);
  const model::Properties& p = model.sections[member.section].properties;
  const double E = model.materials[member.material].E;
  if (std::abs(local.z) > 0.99999) return BendingPlane{E * p.Iy * member.modifiers.Iy, 4, std::copysign(1.0, local.z)};
  if (std::abs(local.y) > 0.99999) return BendingPlane{E * p.Iz * member.modifiers.Iz, 5, std::copysign(1.0, local.y)};
  return std::nullopt;
}

bool upright(const model::Model& model, std::size_t member) {
  return std::abs(place(model, model.members[member]).axes[0].z) > 0.99;
}

bool pushes_sideways(const model::Model& model, const model::Loading& loading) {
  const auto on_node = [](const model::NodalLoad& load) { return load.values[0] != 0 || load.values[1] != 0; };
  const auto on_member = [&](const model::MemberLoad& load) {
    const bool force = load.kind == Kind::point || load.kind == Kind::distributed;
    return force &&
           !collinear(load_direction(load, place(model, model.members[load.member]).axes), model::global_axes[2]);
  };
  return std::ranges::any_of(loading.nodes, on_node) || std::ranges::any_of(loading.members, on_member);
}

bool imposes_strain(const model::Loading& loading) {
  return std::ranges::any_of(loading.members, [](const model::MemberLoad& load) {
    return load.kind == Kind::strain || load.kind == Kind::gradient;
  });
}

bool plain(const model::Member& member) {
  const auto plain_end = [](const model::MemberEnd& end) {
    for (std::size_t k = 0; k < 6; ++k) {
      if (end.joint[k] != model::rigid && (k < 3 || end.joint[k] != 0)) return false;
    }
    return end.zone == 0;
  };
  return member.taper.empty() && !member.on_bed() && !member.has_offsets() && !member.one_way() &&
         std::ranges::all_of(member.ends, plain_end);
}

}  // namespace portique::validation
