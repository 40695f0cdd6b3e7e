#include <portique/design/assumptions.hpp>

#include <algorithm>

#include <portique/design/steel/steel_member.hpp>
#include <portique/model/parallel.hpp>

namespace portique::design {
namespace {

namespace dim = model::dim;

struct Assumed {
  double span = NAN;
  std::string supports{};
  std::array<double, 2> lengths{NAN, NAN}, flanges{NAN, NAN};
  std::array<std::string, 2> bases{};
  double collector = NAN, second_order = NAN;
};

void add_span(const Context& context, std::size_t m, Assumed& found) {
  const std::optional<std::size_t> index = context.framing.spans().of_member[m].own;
  if (const double given = context.model.members[m].design.steel.span; given > 0) found.span = given;
  if (!index || context.framing.role(m) == framing::Role::brace || found.span > 0) return;
  const framing::Run& span = context.framing.spans().list[*index];
  found.span = span_length(context.model, span);
  for (std::size_t end = 0; end < 2; ++end) {
    if (span.held[end])
      found.supports += (found.supports.empty() ? "" : " - ") +
                        context.model.nodes[end == 0 ? span.nodes.front() : span.nodes.back()].name;
  }
}

/// The lengths are those under the combination that compresses the member most.
Assumed assumed(const Context& context, std::size_t m) {
  Assumed found;
  add_span(context, m, found);
  const std::vector<std::size_t> combinations = context.combinations(m);
  const std::size_t heaviest =
      std::ranges::max(combinations, {}, [&](std::size_t result) { return context.framing.compression(m, result); });
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const framing::BucklingLength length = context.framing.buckling_length(m, axis, heaviest);
    found.bases[axis] = framing::basis_names[static_cast<std::size_t>(length.basis)];
    if (context.framing.belied(m, axis))
      found.bases[axis] = length.basis == framing::BucklingLength::Basis::sway ? "claim_overruled" : "claim_believed";
    if (length.basis != framing::BucklingLength::Basis::unknown) found.lengths[axis] = length.length;
    if (context.framing.flanges().of_member[m]) found.flanges[axis] = cm66::free_length(context, m, axis).value_or(NAN);
  }
  const solver::HiddenAxialForce& hidden = context.framing.collector_force(m);
  double collector = 0, moment = 0;
  for (const std::size_t result : combinations) {
    const solver::Allowance added = context.framing.second_order(m, result);
    moment = std::max({moment, solver::largest_magnitude(added.My), solver::largest_magnitude(added.Mz)});
    for (std::size_t end = 0; end < 2 && !hidden.solutions.empty(); ++end) {
      double steady = 0, swing = 0;
      for (const auto& [index, factor] : context.results.list[result].statics)
        steady += factor * hidden.solutions[index][end];
      std::vector<double> modal(hidden.modes.size());
      for (std::size_t k = 0; k < modal.size(); ++k) modal[k] = hidden.modes[k][end];
      for (const auto& [index, factor] : context.results.list[result].spectra)
        swing += std::abs(factor) * context.results.spectra[index].combine(modal);
      collector = std::max(collector, std::abs(steady) + swing);
    }
  }
  // Under 1 N and 1 N.m, they are rounding.
  if (collector > 1) found.collector = collector;
  if (moment > 1) found.second_order = moment;
  return found;
}

}  // namespace

std::vector<Check> check_overall_stability(const Context& context) {
  const model::Model& model = context.model;
  const bool steel = std::ranges::any_of(model.members, [&](const model::Member& member) {
    return model.materials[member.material].type == model::MaterialType::steel;
  });
  const Check start{.code = steel ? "cm66" : "bael",
                    .rule = "stability",
                    .source = steel ? model::Source::recalled : model::Source::derived};
  std::vector<Check> checks;
  if (!context.basis.unmeasured.empty()) {
    checks.emplace_back(start).reason = {"reason.unmeasured", {context.basis.unmeasured}};
  } else if (context.framing.measured()) {
    const framing::Stability& found = context.framing.stability();
    Check& check = checks.emplace_back(start);
    check.result = found.result;
    check.judge(found.result ? stability_margin / found.factor : 0);
    if (found.result) {
      std::string names;
      for (const std::size_t m : found.members) names += (names.empty() ? "" : ", ") + model.members[m].name;
      check.reason = {check.status == Status::fail ? "reason.buckles" : "reason.first_to_buckle", {names}};
      const model::Recorder note{&check.steps, steel ? "CM66" : "", check.source};
      check.values = {note.derived()(found.snaps     ? "step.snap_factor"
                                     : found.refined ? "step.critical_factor"
                                                     : "step.estimated_factor",
                                     {"alpha_cr", found.factor}, "", {})};
      note("step.ratio", {"ratio", check.ratio}, "margin / alpha_cr", {{"margin", stability_margin}, check.values[0]});
    }
  }
  if (const std::vector<Situations::Collapse>& collapses = context.basis.situations.collapses; !collapses.empty()) {
    Check& check = checks.emplace_back(start);
    // Its critical factor is 1 at the most.
    check.judge(stability_margin);
    check.result = collapses[0].like;
    check.situation = collapses[0].name;
    check.reason = {"reason.collapses", {collapses[0].cause}};
  }
  return checks;
}

Listing list_assumptions(const Context& context, std::size_t threads) {
  Listing listing("assumptions", {{"member"},
                                  {"role"},
                                  {"span", dim::length},
                                  {"supports"},
                                  {"lfy", dim::length},
                                  {"lfy_from"},
                                  {"lfz", dim::length},
                                  {"lfz_from"},
                                  {"ld_top", dim::length},
                                  {"ld_bottom", dim::length},
                                  {"floor_force", dim::force},
                                  {"second_order_moment", dim::moment}});
  const model::Model& model = context.model;
  std::vector<std::optional<Assumed>> rows(context.framing.measured() ? model.members.size() : 0);
  model::parallel_for(rows.size(), threads, [&](std::size_t m) {
    if (model.materials[model.members[m].material].type != model::MaterialType::general &&
        !context.combinations(m).empty())
      rows[m] = assumed(context, m);
  });
  for (std::size_t m = 0; m < rows.size(); ++m) {
    if (!rows[m]) continue;
    const Assumed& row = rows[m].value();
    listing.add({model.members[m].name,
                 std::string(framing::role_names[static_cast<std::size_t>(context.framing.role(m))]), row.span,
                 row.supports, row.lengths[0], row.bases[0], row.lengths[1], row.bases[1], row.flanges[0],
                 row.flanges[1], row.collector, row.second_order});
  }
  return listing;
}

}  // namespace portique::design
