#include <portique/design/concrete/deflections.hpp>

#include <algorithm>

#include <portique/design/basis/sag.hpp>
#include <portique/design/codes/bael/service.hpp>

namespace portique::design::concrete {
namespace {

using bael::bottom;
using bael::top;

/// Steel is added against deflection up to this share of the web.
constexpr double most_steel = 0.02;

/// The largest elastic deflection in service, times the E I of the section at x along a member.
double elastic_sag_times_stiffness(const Context& context, const framing::Run& span, std::size_t member, double x) {
  double largest = 0;
  for (const std::size_t m : span.members) {
    MemberForces forces(context, m);
    for (const std::size_t result : context.combinations(m, true))
      largest = std::max(largest, largest_sag(context, span, m, result, forces.response(result)).value);
  }
  const std::size_t axis = upright(context, member).value().moment == elements::My ? 0 : 1;
  return largest * framing::bending_stiffness(context.model, context.model.members[member], axis, x);
}

double steel_to_pass(bael::DeflectionInput input) {
  const auto passes = [&](double As) {
    input.section.As = As;
    const bael::Deflection found = bael::deflection(input);
    return found.harmful <= 0.99 * found.limit;
  };
  double low = input.section.As, high = most_steel * input.section.b0 * input.section.d;
  if (low >= high || !passes(high)) return 0;
  for (int step = 0; step < 12; ++step) (passes((low + high) / 2) ? high : low) = (low + high) / 2;
  return high;
}

}  // namespace

std::optional<SpanDeflection> check_deflection(const Context& context, std::size_t index,
                                               std::span<const std::optional<Flexed>> flexed,
                                               const std::vector<bool>& record) {
  const framing::Spans& spans = context.framing.spans();
  const framing::Run& span = spans.list[index];
  const bool cantilever = span.held[0] != span.held[1], overall = spans.of_member[span.members[0]].own != index;
  const Face face = cantilever ? top : bottom;
  std::optional<std::size_t> most;
  for (const std::size_t m : span.members) {
    const auto moment = [&](std::size_t of) { return flexed[of].value().faces[face].M; };
    if (flexed[m] && flexed[m].value().faces[face].result && (!most || moment(m) > moment(*most))) most = m;
  }
  if (!most) return std::nullopt;
  const model::Member& member = context.model.members[*most];
  if (!span.held[0] && !span.held[1]) {
    if (member.on_bed()) return std::nullopt;
    return SpanDeflection{not_checked(most, "bael", "deflection", "reason.no_span")};
  }

  const Flexed::Section& at = flexed[*most].value().faces[face];
  const model::Material& material = context.model.materials[member.material];
  const double Mp = std::max(at.M, 0.0),
               Mg = std::isnan(at.permanent) ? Mp : std::clamp(cantilever ? -at.permanent : at.permanent, 0.0, Mp);
  bael::DeflectionInput input{
      .section = at.section,
      .h = at.h,
      .span = member.design.steel.span > 0 ? member.design.steel.span : span_length(context.model, span),
      .Mj = member.design.concrete.before_partitions * Mg,
      .Mg = Mg,
      .Mp = Mp,
      .materials = {material.fc28, material.fe},
      .cantilever = cantilever};
  const bool plain = !overall && context.topology.straight(span) && member.taper.empty() &&
                     alike_in(context.model, context.topology, span, *most).size() == span.members.size();
  if ((!plain || cantilever) && Mp > 0) {
    const double measured = Mp * input.span * input.span / elastic_sag_times_stiffness(context, span, *most, at.x);
    if (!plain || measured < bael::cantilever_divisor) input.divisor = std::min(measured, 1e6);
  }
  double relief = 0;
  for (const auto& [m, node] :
       {std::pair{span.members.front(), span.nodes.front()}, {span.members.back(), span.nodes.back()}}) {
    if (flexed[m]) relief -= flexed[m].value().end_moments[context.topology.end_at(m, node)] / 2;
  }
  SpanDeflection found{deflection_check(input, bael::Spanner::beam, Mp + std::max(relief, 0.0), record[*most]), face};
  found.check.member = most;
  found.check.result = at.result;
  found.check.x = at.x;
  if (found.check.status == Status::fail) found.wanted = steel_to_pass(input);
  return found;
}

}  // namespace portique::design::concrete
