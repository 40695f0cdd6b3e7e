#include <portique/building/carriers.hpp>

#include <algorithm>
#include <cmath>

#include <portique/building/expansion.hpp>

namespace portique::building {

using model::global_axes;
using model::grid_tolerance;
using model::Loading;
using model::Member;
using model::MemberLoad;
using model::MemberType;
using model::Model;
using model::NodalLoad;
using model::Placement;
using model::Spanning;
using model::Vec3;

Carriers::Ramp Carriers::Ramp::part(double a, double b) const {
  return {a, b, std::lerp(start, end, (a - from) / (to - from)), std::lerp(start, end, (b - from) / (to - from))};
}

Carriers::Key Carriers::key(std::size_t axis, Vec3 point) {
  return {static_cast<long long>(axis), rounded(point.z), rounded(point[1 - axis])};
}

Carriers::Carriers(const Model& model, std::span<const std::array<std::size_t, 2>> wall_tops) : model_(model) {
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    const Member& member = model.members[m];
    if (!member.one_way()) add(member.nodes, m);
    const Vec3 along = model.nodes[member.nodes[1]].position - model.nodes[member.nodes[0]].position;
    if (member.type == MemberType::beam && std::abs(along.z) <= grid_tolerance &&
        std::min(std::abs(along.x), std::abs(along.y)) > grid_tolerance)
      skew_.push_back(m);
  }
  for (const auto& nodes : wall_tops) add(nodes, std::nullopt);
  for (auto& line : lines_) std::ranges::stable_sort(line.second, {}, &Carrier::from);
}

void Carriers::add(std::array<std::size_t, 2> nodes, std::optional<std::size_t> member) {
  const Vec3 a = model_.nodes[nodes[0]].position, b = model_.nodes[nodes[1]].position;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    if (key(axis, a) != key(axis, b) || a[axis] == b[axis]) continue;
    lines_[key(axis, a)].push_back(a[axis] < b[axis] ? Carrier{a[axis], b[axis], nodes, member}
                                                     : Carrier{b[axis], a[axis], {nodes[1], nodes[0]}, member});
  }
}

void Carriers::load(const Carrier& carrier, std::size_t axis, const Ramp& ramp, Loading& loading) const {
  const auto resultant = [](const Ramp& r, double about) {
    const double width = r.to - r.from, total = width * (r.start + r.end) / 2;
    return std::array{total, total * (r.from - about) + width * width * (r.start + 2 * r.end) / 6};
  };
  if (!carrier.member) {
    const auto [total, moment] = resultant(ramp, carrier.from);
    const double far = moment / (carrier.to - carrier.from);
    loading.nodes.insert(loading.nodes.end(),
                         {{carrier.nodes[0], {0, 0, far - total}}, {carrier.nodes[1], {0, 0, -far}}});
    return;
  }
  const Placement placement = place(model_, model_.members[*carrier.member]);
  const double cosine = placement.axes[0][axis], start = placement.start[axis], end = start + cosine * placement.length;
  const double low = std::clamp(std::min(start, end), ramp.from, ramp.to),
               high = std::clamp(std::max(start, end), ramp.from, ramp.to);
  // What stands on a rigid offset goes to its node.
  for (std::size_t side = 0; side < 2; ++side) {
    const Ramp over = side == 0 ? ramp.part(ramp.from, low) : ramp.part(high, ramp.to);
    const auto [total, moment] = resultant(over, side == 0 ? carrier.from : carrier.to);
    if (over.to - over.from > 1e-9)
      loading.nodes.push_back({carrier.nodes[side], join({0, 0, -total}, cross(global_axes[axis], {0, 0, -moment}))});
  }
  if (high - low <= 1e-9) return;
  Ramp on = ramp.part(low, high);
  if (cosine < 0) on = {on.to, on.from, on.end, on.start};
  const auto x = [&](double coordinate) { return std::clamp((coordinate - start) / cosine, 0.0, placement.length); };
  loading.members.push_back({.member = *carrier.member,
                             .value = -on.start * std::abs(cosine),
                             .end_value = -on.end * std::abs(cosine),
                             .from = x(on.from),
                             .to = x(on.to)});
}

std::optional<Gap> Carriers::spread(std::size_t axis, Vec3 on_line, const Ramp& ramp, Loading& loading) const {
  const auto gap = [&](double from, double to) {
    Gap ends{on_line, on_line};
    ends[0][axis] = from;
    ends[1][axis] = std::min(to, ramp.to);
    return ends;
  };
  if (ramp.to - ramp.from <= 1e-9) return std::nullopt;
  const auto line = lines_.find(key(axis, on_line));
  if (line == lines_.end()) return gap(ramp.from, ramp.to);
  double reached = ramp.from;
  for (const Carrier& carrier : line->second) {
    if (carrier.to <= reached + 1e-9) continue;
    if (carrier.from > reached + grid_tolerance) return gap(reached, carrier.from);
    const double next = carrier.to >= ramp.to - grid_tolerance ? ramp.to : carrier.to;
    load(carrier, axis, ramp.part(reached, next), loading);
    if (next == ramp.to) return std::nullopt;
    reached = next;
  }
  return gap(reached, ramp.to);
}

std::optional<Gap> Carriers::line(Vec3 a, Vec3 b, double weight, Loading& loading) const {
  const std::size_t axis = std::abs(b.x - a.x) > std::abs(b.y - a.y) ? 0 : 1;
  return spread(axis, a, {std::min(a[axis], b[axis]), std::max(a[axis], b[axis]), weight, weight}, loading);
}

bool Carriers::twist(Vec3 a, Vec3 b, Vec3 moment, Loading& loading) const {
  // Equal moments at the middles of equal parts give the exact torque at each end of the beam.
  constexpr int parts = 8;
  const std::size_t axis = std::abs(b.x - a.x) > std::abs(b.y - a.y) ? 0 : 1;
  const double low = std::min(a[axis], b[axis]), high = std::max(a[axis], b[axis]);
  const auto line = lines_.find(key(axis, a));
  bool held = true;
  double reached = low;
  for (std::size_t i = 0; line != lines_.end() && i < line->second.size(); ++i) {
    const Carrier& carrier = line->second[i];
    const double from = std::max(carrier.from, reached), to = std::min(carrier.to, high);
    if (to - from <= 1e-9) continue;
    reached = to;
    const double share = (to - from) / (high - low);
    const Member* member = carrier.member ? &model_.members[*carrier.member] : nullptr;
    if (member == nullptr || (member->joint(0, 3) == 0 && member->joint(1, 3) == 0)) {
      held = held && member == nullptr;
      for (const std::size_t node : carrier.nodes) loading.nodes.push_back({node, join({}, share / 2 * moment)});
      continue;
    }
    const Placement placement = place(model_, *member);
    for (int part = 0; part < parts; ++part) {
      const double x = (from + (to - from) * (part + 0.5) / parts - placement.start[axis]) / placement.axes[0][axis],
                   at = std::clamp(x, 0.0, placement.length);
      loading.members.push_back({.member = carrier.member.value(),
                                 .kind = MemberLoad::Kind::moment,
                                 .axis = axis,
                                 .value = share * moment[axis] / parts,
                                 .from = at,
                                 .to = at});
    }
  }
  return held;
}

std::optional<Gap> Carriers::panel(Vec3 low, Vec3 high, Spanning spanning, double weight, Loading& loading) const {
  const Vec3 size = high - low;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    if (static_cast<std::size_t>(spanning) == axis) continue;
    const double depth = spanning == Spanning::two_way ? std::min(size.x, size.y) / 2 : size[1 - axis] / 2;
    const double run = spanning == Spanning::two_way ? depth : 0, peak = weight * depth, a = low[axis], b = high[axis];
    for (const Vec3 side : {low, high}) {
      // The whole side first, so that a gap is reported from end to end.
      Loading unused;
      if (const auto gap = spread(axis, side, {a, b, 0, 0}, unused)) return gap;
      for (const Ramp& ramp :
           {Ramp{a, a + run, 0, peak}, Ramp{a + run, b - run, peak, peak}, Ramp{b - run, b, peak, 0}}) {
        if (const auto gap = spread(axis, side, ramp, loading)) return gap;
      }
    }
  }
  return std::nullopt;
}

std::optional<std::size_t> Carriers::member_inside(Vec3 low, Vec3 high) const {
  for (std::size_t axis = 0; axis < 2; ++axis) {
    for (auto line = lines_.upper_bound(key(axis, low)); line != lines_.end() && line->first < key(axis, high);
         ++line) {
      for (const Carrier& carrier : line->second) {
        if (carrier.member && carrier.to > low[axis] + grid_tolerance && carrier.from < high[axis] - grid_tolerance)
          return carrier.member;
      }
    }
  }
  for (const std::size_t m : skew_) {
    const Vec3 a = model_.nodes[model_.members[m].nodes[0]].position,
               b = model_.nodes[model_.members[m].nodes[1]].position;
    double enters = 0, leaves = 1;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const double first = (low[axis] + grid_tolerance - a[axis]) / (b - a)[axis],
                   second = (high[axis] - grid_tolerance - a[axis]) / (b - a)[axis];
      enters = std::max(enters, std::min(first, second));
      leaves = std::min(leaves, std::max(first, second));
    }
    if (std::abs(a.z - low.z) <= grid_tolerance && enters < leaves) return m;
  }
  return std::nullopt;
}

double total_weight(const Loading& loading) {
  double total = 0;
  for (const NodalLoad& load : loading.nodes) total -= load.values[2];
  for (const MemberLoad& load : loading.members) total -= (load.to - load.from) * (load.value + load.end_value) / 2;
  return total;
}

}  // namespace portique::building
