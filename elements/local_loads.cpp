#include <portique/elements/local_loads.hpp>

#include <algorithm>

#include <portique/elements/profile.hpp>

namespace portique::elements {
namespace {

using model::MemberLoad;
using model::Vec3;

/// Without the crumbs that rounding leaves on the other axes.
Vec3 local_direction(const model::Axes& axes, Vec3 direction) {
  Vec3 local = to_local(axes, direction);
  for (std::size_t i = 0; i < 3; ++i) {
    if (std::abs(local[i]) < 1e-14) local[i] = 0;
  }
  return local;
}

void add_distributed(LocalLoads& loads, const MemberLoad& load, Vec3 direction, double length) {
  Field field;
  if (load.from <= 0 && load.to >= length && load.value == load.end_value) {
    field.constant = load.value;
  } else {
    field.patches.push_back({load.from, load.to, {load.value, (load.end_value - load.value) / (load.to - load.from)}});
  }
  for (std::size_t i = 0; i < 3; ++i) loads.actions[i].spread.add(field, direction[i]);
}

void add_concentrated(LocalLoads& loads, const MemberLoad& load, Vec3 direction, double length) {
  const double x = load.from < 1e-9 * length ? 0 : load.from > (1 - 1e-9) * length ? length : load.from;
  const auto put = [&](std::size_t behaviour, std::size_t component, double share) {
    if (share * load.value != 0) loads.actions[behaviour].points.push_back({x, component, share * load.value});
  };
  if (load.kind == MemberLoad::Kind::point) {
    for (std::size_t i = 0; i < 3; ++i) put(i, 0, direction[i]);
  } else {
    put(twisting, 0, direction.x);
    put(bending_z, 1, -direction.y);
    put(bending_y, 1, direction.z);
  }
}

}  // namespace

LocalLoads local_loads(const model::Model& model, std::size_t member, const model::Placement& placement,
                       const model::Loading& loading) {
  const model::Member& data = model.members[member];
  const double length = placement.length;
  LocalLoads loads;
  if (loading.self_weight != 0) {
    const Field weight = weight_per_length(model, data, length);
    const Vec3 down = local_direction(placement.axes, {0, 0, -1});
    for (std::size_t i = 0; i < 3; ++i) loads.actions[i].spread.add(weight, loading.self_weight * down[i]);
  }
  for (const MemberLoad& load : loading.on_member(member)) {
    const Vec3 direction = local_direction(placement.axes, load_direction(load, placement.axes));
    switch (load.kind) {
      case MemberLoad::Kind::distributed:
        add_distributed(loads, load, direction, length);
        break;
      case MemberLoad::Kind::point:
      case MemberLoad::Kind::moment:
        add_concentrated(loads, load, direction, length);
        break;
      case MemberLoad::Kind::strain:
        loads.actions[stretching].strain.constant += load.value;
        break;
      case MemberLoad::Kind::gradient: {
        const auto per_depth = [&](const model::Section& s) {
          return 1 / (load.axis == 1 ? s.outline.b : s.outline.h);
        };
        loads.actions[load.axis].strain.add(along(model, data, 0, length, per_depth), -load.value);
        break;
      }
    }
  }
  if (data.one_way()) move_to_ends(loads, length);
  return loads;
}

void move_to_ends(LocalLoads& loads, double length) {
  for (std::size_t i = 0; i < 3; ++i) {
    ActionLoads& action = loads.actions[i];
    auto [total, moment] = action.spread.moments(length);
    for (const ActionLoads::Point& point : action.points) {
      if (point.component == 0) total += point.value;
      moment += point.component == 0 ? point.value * point.x : point.value;
    }
    loads.at_ends[0][i] += total - moment / length;
    loads.at_ends[1][i] += moment / length;
    action.spread = {};
    action.points.clear();
  }
}

}  // namespace portique::elements
