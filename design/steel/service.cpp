#include <algorithm>

#include <portique/design/basis/sag.hpp>
#include <portique/design/codes/cm66/section_rules.hpp>
#include <portique/design/steel/steel_member.hpp>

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

/// The lengths over which a member's deflection is judged: its span, the longer one between stiff supports, and its own
/// straight part of a span that has bends.
std::vector<framing::Run> spans_of(const SteelMember& steel) {
  const framing::Spans& spans = steel.context.framing.spans();
  std::vector<framing::Run> found;
  for (const std::optional<std::size_t> index : {spans.of_member[steel.m].own, spans.of_member[steel.m].overall}) {
    if (index && (spans.list[*index].held[0] || spans.list[*index].held[1])) found.push_back(spans.list[*index]);
  }
  if (!found.empty() && !steel.context.topology.straight(found[0]))
    found.push_back({steel.context.topology.stretch(steel.m), {true, true}});
  return found;
}

/// With a span given, it is the vertical displacement from the ground.
Check deflection(SteelMember& steel) {
  const Context& context = steel.context;
  const std::vector<std::size_t> combinations = context.combinations(steel.m, true);
  if (combinations.empty()) return steel.skip("span_deflection", "reason.steel_no_service");
  const bool given = steel.data.span > 0;
  const std::vector<framing::Run> spans = given ? std::vector<framing::Run>{{{.members = {steel.m}}}} : spans_of(steel);
  if (spans.empty()) return steel.skip("span_deflection", "reason.not_carried");
  // An angle that nothing holds sideways bends obliquely, and by no more than about its weakest axis.
  const bool oblique = steel.section.Iv > 0 && !steel.data.laterally_held() && steel.bends(0);
  const double softer = oblique ? steel.section.properties.Iy / steel.section.Iv : 1;
  Check check = steel.start("span_deflection");
  double governing = 0;
  for (const framing::Run& span : spans) {
    const double length = given ? steel.data.span : span_length(context.model, span);
    for (const std::size_t result : combinations) {
      elements::Extreme largest;
      for (const std::size_t member : span.members) {
        const solver::Response& response = steel.forces.response(member, result);
        const elements::Extreme peak =
            !given ? largest_sag(context, span, member, result, response) : response.maximise([&](double x, Side side) {
              return std::abs(displacement(response, context.placement(member).axes, x, side).z);
            });
        largest = {std::max(largest.value, peak.value), member == steel.m ? peak.x : largest.x};
      }
      // The joints of a truss move by the stretching of its bars, which is not oblique.
      if (span.members.size() == context.topology.stretch(steel.m).members.size() && !given) largest.value *= softer;
      if (takes_over(check, result, {largest.value / length, largest.x})) governing = length;
    }
  }
  check.ratio *= governing;
  return judged(steel, std::move(check), "deflection", governing, steel.data.deflection);
}

/// Under the service combinations, which hold no wind when they are generated, and under each wind case: alone, and
/// with the other loads where those are in second order.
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
  for (std::size_t r = 0; r < context.results.list.size(); ++r) {
    if (const Situation* made = context.situation(r); made != nullptr && made->use == Situation::Use::sway)
      results.push_back(r);
  }
  if (results.empty()) return steel.skip("sway", "reason.steel_no_service");
  Check check = steel.start("sway");
  double drift = 0, height = 0;
  const model::Axes& axes = context.placement(steel.m).axes;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const framing::Run& run = context.framing.between_joints(steel.m, axis);
    for (const std::size_t result : results) {
      const double moved = std::abs(dot(model::linear(context.results.displacement(result, run.nodes.back())) -
                                            model::linear(context.results.displacement(result, run.nodes.front())),
                                        axes[2 - axis]));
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
  const framing::Role role = steel.context.framing.role(steel.m);
  const framing::Spans::Of& spans = steel.context.framing.spans().of_member[steel.m];
  // A member that resists the wind like a brace, but is joined rigidly, may still be a rafter.
  const bool diagonal =
      role == framing::Role::brace &&
      (steel.member.role == model::Role::brace ||
       hinged_at_both_ends(steel.context.model, steel.context.topology, steel.context.topology.stretch(steel.m)));
  // A bracket does not deflect: it turns with what carries it.
  const auto bracket = [&](const framing::Run& span) {
    return span.held[0] != span.held[1] && span.length < 2 * steel.section.outline.h;
  };
  const bool beam = spans.own && !diagonal &&
                    (spans.overall || !bracket(steel.context.framing.spans().list[*spans.own])) &&
                    !steel.member.on_bed() && (steel.bends(0) || steel.bends(1) || spans.overall);
  if (steel.data.deflection > 0 && (beam || steel.data.span > 0)) checks.push_back(deflection(steel));
  if (steel.data.drift > 0 && role == framing::Role::column) checks.push_back(sway(steel));
}

}  // namespace portique::design::cm66
