#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include <portique/design/codes/values.hpp>
#include <portique/design/foundations/substructure.hpp>

namespace portique::design::foundations {

using namespace bael;

namespace {

/// From the centre, one spacing apart. Two piles stand along `axis`.
std::vector<Plan> layout(std::size_t count, std::size_t axis, double l) {
  const double r = l / std::numbers::sqrt3;
  if (count == 4) return {{l / 2, l / 2}, {-l / 2, l / 2}, {-l / 2, -l / 2}, {l / 2, -l / 2}};
  if (count == 3) return {{0, r}, {-l / 2, -r / 2}, {l / 2, -r / 2}};
  return axis == 0 ? std::vector<Plan>{{l / 2, 0}, {-l / 2, 0}} : std::vector<Plan>{{0, l / 2}, {0, -l / 2}};
}

/// The most that the moments add to a pile, or take from one.
double from_moments(const std::vector<Plan>& piles, Plan M) {
  Plan squares{1e-30, 1e-30};
  for (const Plan& pile : piles) squares = {squares[0] + pile[0] * pile[0], squares[1] + pile[1] * pile[1]};
  double most = 0;
  for (const Plan& pile : piles)
    most = std::max(most, M[0] * std::abs(pile[0]) / squares[0] + M[1] * std::abs(pile[1]) / squares[1]);
  return most;
}

Footing with_piles(std::size_t count, std::size_t axis, Plan column, double diameter,
                   const std::vector<Thrust>& thrusts, const Ground& ground, bool record) {
  const double b = std::ranges::min(column), l = std::max(3 * diameter, 2 * std::ranges::max(column)),
               n = static_cast<double>(count);
  // The struts stand at about 50 degrees.
  const double d = round_up(1.15 * (l - b / 2) / std::array{2.0, std::numbers::sqrt3, std::numbers::sqrt2}[count - 2],
                            0.05),
               edge = diameter + 0.3;
  Footing cap{.type = model::FoundationType::piles,
              .size = {l + edge, l + edge},
              .h = d + 0.1,
              .piles = layout(count, axis, l)};
  if (count == 2) cap.size[1 - axis] = std::max(edge, column[1 - axis] + 0.1);
  cap.volume = cap.size[0] * cap.size[1] * cap.h;
  const double weight = concrete_weight * cap.volume + ground.on_top(cap.h) * cap.size[0] * cap.size[1];

  Check load{.code = "bael", .rule = "piles", .choice = fmt::format("{} x {:g} cm", count, 100 * diameter)}, struts;
  double least = 0, tie = -1;
  bool covered = true;
  for (const Thrust& thrust : thrusts) {
    const double added = from_moments(cap.piles, thrust.at_depth(cap.h)), limit = ground.limit(thrust.kind, thrusts);
    const Value N = force("N", thrust.N + weight_factor(thrust.kind) * weight);
    least = std::min(least, (thrust.N + holding_factor(thrust.kind) * weight) / n - added);
    if (limit > 0 && (!load.result || (N.value / n + added) / limit > load.ratio)) {
      load.steps.clear();
      load.values = {{"piles", n},
                     length("spacing", l),
                     working(load, record, "")
                         .recalled()("footing.pile_load", force("N_pile", N.value / n + added), "N / n + N_moment",
                                     {N, {"n", n}, force("N_moment", added)}),
                     force("capacity", limit)};
      load.result = thrust.result;
      load.judge(load.values[2].value / limit, "reason.more_piles");
    }
    if (thrust.kind == LoadKind::service) continue;
    Check check{.code = "bael", .rule = "pile_cap", .result = thrust.result};
    const Cap found = pile_cap({.piles = count,
                                .spacing = l,
                                .diameter = diameter,
                                .b = b,
                                .d = d,
                                .Nu = std::max(thrust.N + n * added, 0.0),
                                .materials = ground.materials.under(thrust.kind)},
                               record ? &check.steps : nullptr);
    check.judge(std::max(found.column_stress, found.pile_stress) / (strut_stress_limit * ground.materials.fc28),
                "reason.struts_crush");
    if (!struts.result || check.ratio > struts.ratio) struts = check;
    tie = std::max(tie, found.tie * ground.cracking_factor());
    covered = covered && found.outcome.status != Status::not_checked;
  }
  if (least < 0) load.leave_open({"reason.pile_in_tension"});
  if (!covered || std::ranges::max(column) > 2 * b)
    struts.leave_open({covered ? "reason.cap_under_wall" : "reason.strut_angle"});
  const Bars bars =
      choose_bars({.b = edge, .cover = ground.exposure.cover}, [&](double As, double) { return As >= tie; });
  if (bars.empty()) struts.judge(2, "reason.bars_do_not_fit");
  struts.values = {length("d", d), length("h", cap.h), area("tie", tie), area("A_top", 0.2 * tie)};
  struts.choice = bars.text();
  const double sides = count == 2 ? 1 : n;
  for (const Bars::Group& group : bars.groups)
    cap.pieces.push_back({"bottom", "hooked", sides * static_cast<double>(group.count), group.diameter,
                          l + edge - 2 * ground.exposure.cover + 2 * hook_length(group.diameter)});
  cap.pieces.push_back(
      {"top", "straight", sides * std::ceil(0.2 * tie / bar_area(0.012)), 0.012, l + edge - 2 * ground.exposure.cover});
  cap.checks = {load, struts};
  return cap;
}

}  // namespace

Footing pile_group(Plan column, double diameter, const std::vector<Thrust>& thrusts, const Ground& ground,
                   bool record) {
  // Two piles take no moment across their line: only an eccentricity of 2 cm, that of any column, is let pass.
  const auto small_across = [&](std::size_t across) {
    return std::ranges::all_of(
        thrusts, [&](const Thrust& thrust) { return thrust.at_depth(1)[across] <= 0.02 * std::abs(thrust.N); });
  };
  const std::size_t axis = small_across(1) ? 0 : 1;
  for (std::size_t count = small_across(1 - axis) ? 2 : 3;; ++count) {
    Footing found = with_piles(count, axis, column, diameter, thrusts, ground, record);
    if (count == 4 || found.passes()) return found;
  }
}

}  // namespace portique::design::foundations
