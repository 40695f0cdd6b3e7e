#include <algorithm>

#include <portique/design/cm66/section_rules.hpp>
#include <portique/design/cm66/steel_member.hpp>

namespace portique::design::cm66 {
namespace {

namespace dim = model::dim;
using elements::Side;
using model::Vec3;

/// `check.ratio` holds the largest displacement.
Check judged(const SteelMember& steel, Check check, const char* symbol, double length, double n) {
  check.values = {{symbol, check.ratio, dim::length}, {"limit", length / n, dim::length}};
  check.source = model::Source::secondary;
  check.judge(deflection_ratio(check.ratio, length, n, steel.steps(check)));
  return check;
}

Vec3 displacement(const solver::Response& response, const model::Axes& axes, double x, Side side = Side::after) {
  return to_global(axes, {response.value(elements::Ux, x, side), response.value(elements::Uy, x, side),
                          response.value(elements::Uz, x, side)});
}

/// From the line between the ends of the span, or from the root of a cantilever. With a span given, from the ground.
Check deflection(SteelMember& steel) {
  const Context& context = steel.context;
  const std::vector<std::size_t> combinations = context.combinations(steel.m, true);
  if (combinations.empty()) return steel.skip("span_deflection", "reason.steel_no_service");
  if (steel.section.Iv > 0 && !steel.data.laterally_held())
    return steel.skip("span_deflection", "reason.angle_deflection");
  const bool given = steel.data.span > 0;
  const Framing::Run span = given ? Framing::Run{.members = {steel.m}, .length = steel.data.span} : steel.span();
  if (!given && !span.held[0] && !span.held[1]) return steel.skip("span_deflection", "reason.not_carried");
  const Vec3 origin = context.model.nodes[span.nodes[0]].position, along = context.placement(steel.m).axes[0];
  Check check = steel.start("span_deflection");
  for (const std::size_t result : combinations) {
    const auto base = [&](std::size_t end) {
      return model::linear(context.results.displacement(result, span.nodes[span.held[end] ? end : 1 - end]));
    };
    const Vec3 first = base(0), chord = base(1) - first;
    elements::Extreme largest;
    for (const std::size_t member : span.members) {
      const model::Placement& place = context.placement(member);
      const solver::Response& response = steel.forces.response(member, result);
      const elements::Extreme peak = response.maximise([&](double x, Side side) {
        const Vec3 moved = displacement(response, place.axes, x, side);
        if (given) return std::abs(moved.z);
        const double t = norm(place.start + x * place.axes[0] - origin) / span.length;
        return norm(cross(moved - first - t * chord, along));
      });
      largest = {std::max(largest.value, peak.value), member == steel.m ? peak.x : largest.x};
    }
    takes_over(check, result, largest);
  }
  check = judged(steel, std::move(check), "deflection", span.length, steel.data.deflection);
  for (std::size_t end = 0; end < 2 && !given; ++end) {
    if (steel.kinks(span.nodes[end], span.end_members[end])) check.leave_open({"reason.kinked_span"});
  }
  return check;
}

/// Under the service combinations, which hold no wind when they are generated, and under each wind case.
Check sway(SteelMember& steel) {
  const Context& context = steel.context;
  std::vector<std::size_t> results = context.combinations(steel.m, true);
  bool unsolved = false;
  for (std::size_t c = 0; c < context.model.cases.size(); ++c) {
    if (context.model.cases[c].nature != model::Nature::wind) continue;
    if (context.results.list[c].unsolved.empty())
      results.push_back(c);
    else
      unsolved = true;
  }
  if (results.empty()) return steel.skip("sway", "reason.steel_no_service");
  Check check = steel.start("sway");
  double drift = 0, height = 0;
  for (std::size_t direction = 0; direction < (context.model.planar ? 1 : 2); ++direction) {
    const Framing::Run run = context.framing.run(steel.m, model::global_axes[direction]);
    for (const std::size_t result : results) {
      const double moved = std::abs(context.results.displacement(result, run.nodes[1])[direction] -
                                    context.results.displacement(result, run.nodes[0])[direction]);
      if (takes_over(check, result, {moved / run.length})) std::tie(drift, height) = std::pair{moved, run.length};
    }
  }
  check.ratio = drift;
  check = judged(steel, std::move(check), "drift", height, steel.data.drift);
  check.source = model::Source::derived;
  if (unsolved) check.leave_open({"reason.wind_unsolved"});
  return check;
}

}  // namespace

void check_service(SteelMember& steel, std::vector<Check>& checks) {
  const bool beam = steel.lies() && steel.member.role != model::Role::brace && (steel.bends(0) || steel.bends(1));
  if (steel.data.deflection > 0 && (beam || steel.data.span > 0)) checks.push_back(deflection(steel));
  if (steel.data.drift > 0 && steel.member.role == model::Role::column) checks.push_back(sway(steel));
}

}  // namespace portique::design::cm66
