#include <portique/design/steel/forces.hpp>
#include <portique/design/steel/taper.hpp>

#include <algorithm>

namespace portique::design::cm66 {
namespace {

using elements::Extreme;
using elements::Side;

/// The largest value of a quantity, and of its opposite.
std::array<Extreme, 2> both_ways(const solver::Response& response, std::size_t quantity) {
  if (response.swings()) return {worst(response, quantity, 1), worst(response, quantity, -1)};
  const elements::Extremes found = response.extremes(quantity);
  return {found.max, Extreme{-found.min.value, found.min.x, found.min.side}};
}

Extreme magnitude(const solver::Response& response, std::size_t quantity) {
  if (!response.swings()) return std::ranges::max(both_ways(response, quantity), {}, &Extreme::value);
  return response.maximise([&](double x, Side side) {
    return std::abs(response.steady().value(quantity, x, side)) + response.swing(quantity, x, side);
  });
}

Peaks peaks_of(const solver::Response& response, bool tension_only) {
  Peaks found{tension_only ? Extreme{} : worst(response, elements::N, -1), magnitude(response, elements::Mz),
              magnitude(response, elements::Vy), magnitude(response, elements::Vz), both_ways(response, elements::My)};
  for (Extreme* peak : {&found.compression, &found.My[0], &found.My[1]}) peak->value = std::max(peak->value, 0.0);
  const double length = response.length();
  for (std::size_t i = 0; i < found.moments.size(); ++i)
    found.moments[i] = response.steady().value(elements::My, elements::station(length, i, found.moments.size()));
  found.end_shears = {response.steady().value(elements::Vz, 0), response.steady().value(elements::Vz, length)};
  for (const double x : {0.0, length / 2, length})
    found.swings = found.swings || response.swing(elements::My, x, Side::after) - response.allowance(elements::My, x) >
                                       0.01 * found.largest_moment();
  found.T = magnitude(response, elements::T);
  for (const double x : response.steady().breaks()) {
    const double jump = std::abs(response.steady().value(elements::Vz, x, Side::after) -
                                 response.steady().value(elements::Vz, x, Side::before));
    if (jump > found.point_load.value) found.point_load = {jump, x};
  }
  return found;
}

void refer_to_lightest_section(Peaks& peaks, const model::Model& model, const model::Member& member,
                               const solver::Response& response) {
  const model::Section& lightest = lightest_section(model, member);
  // A sign of 0 takes the magnitude.
  const auto referred = [&](std::size_t quantity, double sign, const auto& property) {
    Extreme peak = response.maximise([&](double x, Side side) {
      const double steady = response.steady().value(quantity, x, side),
                   own = property(checked_section(model, member, x));
      return ((sign == 0 ? std::abs(steady) : sign * steady) + response.swing(quantity, x, side)) *
             (own > 0 ? property(lightest) / own : 1);
    });
    peak.value = std::max(peak.value, 0.0);
    return peak;
  };
  const auto Wy = [](const model::Section& section) { return section.Wy; };
  if (peaks.compression.value > 0)
    peaks.compression = referred(elements::N, -1, [](const model::Section& section) { return section.properties.A; });
  peaks.My = {referred(elements::My, 1, Wy), referred(elements::My, -1, Wy)};
  peaks.Mz = referred(elements::Mz, 0, [](const model::Section& section) { return section.Wz; });
  peaks.swings = true;
}

}  // namespace

const solver::Response& Forces::response(std::size_t member, std::size_t result) {
  return results_.try_emplace(member, context_, member).first->second.response(result);
}

const std::vector<Peaks>& Forces::peaks(std::size_t member) {
  std::vector<Peaks>& list = peaks_[member];
  list.reserve(combinations_.size());
  const model::Member& data = context_.model.members[member];
  for (std::size_t c = list.size(); c < combinations_.size(); ++c) {
    const solver::Response& forces = response(member, combinations_[c]);
    list.push_back(peaks_of(forces, data.type == model::MemberType::tension));
    if (!data.taper.empty()) refer_to_lightest_section(list.back(), context_.model, data, forces);
  }
  return list;
}

double Forces::sense(std::size_t member, std::size_t like) const {
  return dot(context_.placement(member).axes[2], context_.placement(like).axes[2]) < 0 ? -1 : 1;
}

Stretch Forces::stretch(std::span<const std::size_t> members, std::size_t c) {
  Stretch found;
  for (const std::size_t member : members) {
    const Peaks& own = peaks(member)[c];
    const std::size_t top = sense(member, members[0]) > 0 ? 0 : 1;
    found = {std::max(found.compression, own.compression.value),
             std::max(found.Mz, own.Mz.value),
             {std::max(found.My[0], own.My[top].value), std::max(found.My[1], own.My[1 - top].value)}};
  }
  return found;
}

Bending Forces::bending(std::span<const std::size_t> members, std::size_t c) {
  const model::Placement& first = context_.placement(members[0]);
  std::vector<std::pair<double, double>> points;
  points.reserve(9 * members.size());
  double peak = 0;
  bool swings = false;
  for (const std::size_t member : members) {
    const Peaks& own = peaks(member)[c];
    const model::Placement& place = context_.placement(member);
    const double start = dot(place.start - first.start, first.axes[0]), way = dot(place.axes[0], first.axes[0]);
    for (std::size_t i = 0; i < own.moments.size(); ++i) {
      points.emplace_back(start + way * elements::station(place.length, i, own.moments.size()),
                          sense(member, members[0]) * own.moments[i]);
    }
    peak = std::max(peak, own.largest_moment());
    swings = swings || own.swings;
  }
  const auto [start, end] = std::ranges::minmax(points);
  Bending found{end.first - start.first};
  if (swings || peak == 0) return found;
  bool straight = true, triangle = true, within_parabola = true;
  const double tolerance = 0.01 * peak;
  for (const auto& [x, moment] : points) {
    const double t = (x - start.first) / found.length, tent = peak * (1 - std::abs(2 * t - 1)), size = std::abs(moment);
    straight = straight && std::abs(moment - std::lerp(start.second, end.second, t)) <= tolerance;
    triangle = triangle && std::abs(size - tent) <= tolerance;
    // A uniform load with a point load at midspan lies between the two shapes, and is no worse than the parabola.
    within_parabola = within_parabola && size >= tent - tolerance && size <= 4 * peak * t * (1 - t) + tolerance;
  }
  found.moments = triangle ? Moments::point_load : within_parabola ? Moments::uniform_load : Moments::other;
  if (straight)
    found.rho = std::abs(start.second) < std::abs(end.second) ? start.second / end.second : end.second / start.second;
  return found;
}

bool Forces::loaded(std::span<const std::size_t> members, std::size_t c) {
  using Kind = model::MemberLoad::Kind;
  const auto& all = context_.model.members;
  for (const std::size_t member : members) {
    const model::Axes& axes = context_.placement(member).axes;
    for (const model::Factored& part : context_.results.list[combinations_[c]].statics) {
      for (const model::MemberLoad& load : context_.results.solutions[part.index].loading.on_member(member)) {
        if ((load.kind == Kind::distributed || load.kind == Kind::point) && part.factor != 0 &&
            std::abs(dot(load_direction(load, axes), axes[2])) > 1e-3)
          return true;
      }
    }
    // A load at a node between two of them shows as a jump in the shear.
    for (std::size_t end = 0; end < 2 && members.size() > 1; ++end) {
      const auto next = context_.topology.next_in_line(member, all[member].nodes[end]);
      if (!next || std::ranges::count(members, *next) == 0) continue;
      const std::size_t its_end = all[*next].nodes[0] == all[member].nodes[end] ? 0 : 1;
      const Peaks &own = peaks(member)[c], &other = peaks(*next)[c];
      const double beyond = (its_end == end ? -1 : 1) * sense(*next, member) * other.end_shears[its_end];
      if (std::abs(own.end_shears[end] - beyond) > 1e-3 * std::max(own.Vz.value, other.Vz.value)) return true;
    }
  }
  return false;
}

}  // namespace portique::design::cm66
