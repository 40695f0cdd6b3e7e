#include <portique/io/exchange/foreign.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <numbers>
#include <numeric>

namespace portique::io::exchange {
namespace {

using model::Member;
using model::MemberLoad;
using model::Model;
using model::Vec3;

/// The part of a load that lies on the stretch of its member from a to b.
std::optional<MemberLoad> part_of(MemberLoad load, double a, double b, bool last) {
  const double from = load.from, to = load.to, value = load.value, rise = load.end_value - load.value;
  if (load.kind == MemberLoad::Kind::distributed) {
    load.from = std::max(from, a);
    load.to = std::min(to, b);
    if (load.to - load.from <= 1e-8 * (b - a)) return std::nullopt;
    load.value = value + rise * (load.from - from) / (to - from);
    load.end_value = value + rise * (load.to - from) / (to - from);
  } else if (load.kind == MemberLoad::Kind::point || load.kind == MemberLoad::Kind::moment) {
    if (from < a || (from >= b && !last)) return std::nullopt;
  }
  load.from -= a;
  load.to -= a;
  return load;
}

}  // namespace

double roll_towards(const Model& model, Member member, Vec3 z) {
  member.roll = 0;
  const model::Axes axes = place(model, member).axes;
  const double quarters = std::atan2(-dot(z, axes[1]), dot(z, axes[2])) / (std::numbers::pi / 2);
  return std::numbers::pi / 2 * (std::abs(quarters - std::round(quarters)) < 1e-9 ? std::round(quarters) : quarters);
}

Cuts nodes_along(const Model& model, double tolerance) {
  std::array<std::vector<std::size_t>, 3> sorted;
  for (std::size_t i = 0; i < 3; ++i) {
    sorted[i].resize(model.nodes.size());
    std::iota(sorted[i].begin(), sorted[i].end(), std::size_t{0});
    std::ranges::stable_sort(sorted[i], {}, [&](std::size_t n) { return model.nodes[n].position[i]; });
  }
  Cuts cuts;
  for (const Member& member : model.members) {
    const Vec3 a = model.nodes[member.nodes[0]].position, b = model.nodes[member.nodes[1]].position;
    std::span<const std::size_t> near = sorted[0];
    for (std::size_t i = 0; i < 3; ++i) {
      const auto along = [&](std::size_t n) { return model.nodes[n].position[i]; };
      const std::span<const std::size_t> slice(
          std::ranges::lower_bound(sorted[i], std::min(a[i], b[i]) - tolerance, {}, along),
          std::ranges::upper_bound(sorted[i], std::max(a[i], b[i]) + tolerance, {}, along));
      if (slice.size() < near.size()) near = slice;
    }
    const double length = norm(b - a);
    std::vector<Cut>& found = cuts.emplace_back();
    for (const std::size_t n : near) {
      const Vec3 arm = model.nodes[n].position - a;
      const double x = dot(arm, b - a) / length;
      if (x > tolerance && x < length - tolerance && norm(cross(arm, b - a)) <= tolerance * length)
        found.push_back({x, n});
    }
    std::ranges::stable_sort(found, {}, &Cut::x);
  }
  return cuts;
}

void cut_members(Model& model, const Cuts& cuts) {
  std::vector<Member> pieces;
  std::vector<std::size_t> first;
  std::vector<std::vector<double>> breaks;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    const Member& whole = model.members[m];
    const model::Placement placement = place(model, whole);
    first.push_back(pieces.size());
    breaks.push_back({0});
    pieces.push_back(whole);
    for (const Cut& cut : cuts[m]) {
      breaks[m].push_back(cut.x);
      pieces.back().nodes[1] = cut.node;
      pieces.back().ends[1] = {};
      pieces.push_back(whole);
      pieces.back().nodes[0] = cut.node;
      pieces.back().ends[0] = {};
    }
    breaks[m].push_back(placement.length);
    for (std::size_t p = first[m]; p < pieces.size() && !cuts[m].empty(); ++p) {
      pieces[p].name = fmt::format("{}-{}", whole.name, p - first[m] + 1);
      pieces[p].roll = roll_towards(model, pieces[p], placement.axes[2]);
    }
  }
  for (model::LoadCase& load_case : model.cases) {
    std::vector<MemberLoad> parts;
    for (const MemberLoad& load : load_case.loading.members) {
      const std::vector<double>& x = breaks[load.member];
      for (std::size_t p = 0; p + 1 < x.size(); ++p) {
        if (const auto part = part_of(load, x[p], x[p + 1], p + 2 == x.size()))
          parts.emplace_back(*part).member = first[load.member] + p;
      }
    }
    load_case.loading.members = std::move(parts);
    load_case.loading.sort();
  }
  model.members = std::move(pieces);
}

std::optional<double> number_in(std::string_view text) {
  std::string digits(text.substr(text.starts_with('+') && !text.starts_with("+-") ? 1 : 0));
  std::ranges::replace(digits, ',', '.');
  double value = 0;
  const auto [end, status] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (status != std::errc() || end != digits.data() + digits.size() || !(std::abs(value) < 1e30)) return std::nullopt;
  return value;
}

}  // namespace portique::io::exchange
