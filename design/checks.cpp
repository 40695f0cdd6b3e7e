#include <portique/design/checks.hpp>

#include <algorithm>
#include <iterator>

#include <portique/design/assumptions.hpp>
#include <portique/design/concrete/structure.hpp>
#include <portique/design/steel/member_check.hpp>
#include <portique/design/steel/structure.hpp>

namespace portique::design {
namespace {

using ByMember = std::vector<std::vector<Check>>;

/// Nothing for a concrete member that can be designed: those are designed together.
std::vector<Check> check_alone(const Context& context, std::size_t m, bool record) {
  const model::Member& member = context.model.members[m];
  const model::MaterialType type = context.model.materials[member.material].type;
  if (type == model::MaterialType::general) return {not_checked(m, "none", "all", "reason.no_design_data")};
  const std::string_view code = type == model::MaterialType::steel ? "cm66" : "bael";
  if (context.combinations(m).empty()) return {not_checked(m, code, "all", "reason.no_combination")};
  if (!context.framing.measured()) return {not_checked(m, code, "all", "reason.no_framing")};
  if (type == model::MaterialType::steel) return cm66::check_member(context, m, record);
  const std::string_view reason = concrete::objection(context, m);
  return reason.empty() ? std::vector<Check>() : std::vector{not_checked(m, code, "all", reason)};
}

/// The members with the highest ratios, and the worst of each rule.
std::vector<bool> governing(const ByMember& by_member) {
  std::vector<std::pair<double, std::size_t>> ranking;
  std::map<std::string_view, std::pair<double, std::size_t>> by_rule;
  for (std::size_t m = 0; m < by_member.size(); ++m) {
    double highest = -1;
    for (const Check& check : by_member[m]) {
      if (!check.computed()) continue;
      if (!check.conformity || check.status == Status::fail) highest = std::max(highest, check.ratio);
      auto& worst = by_rule.try_emplace(check.rule, -2, m).first->second;
      if (check.rank() > worst.first) worst = {check.rank(), m};
    }
    if (highest >= 0) ranking.emplace_back(-highest, m);
  }
  std::ranges::sort(ranking);
  ranking.resize(std::min<std::size_t>(ranking.size(), 200));
  for (const auto& worst : by_rule) ranking.push_back(worst.second);
  std::vector<bool> chosen(by_member.size());
  for (const auto& entry : ranking) chosen[entry.second] = true;
  return chosen;
}

void append(std::vector<Check>& all, std::vector<Check> some) { std::ranges::move(some, std::back_inserter(all)); }

void add_other_concrete(const Context& context, concrete::Members& members, Findings& found) {
  const model::Model& model = context.model;
  concrete::Details& details = members.details;
  concrete::Schedule schedule(model);
  append(found.checks, concrete::design_foundations(context, details, schedule));
  schedule.add_members(context, details, members.seismicity());
  append(found.checks, concrete::design_floors(model, schedule));
  if (!details.beams.empty() &&
      !std::ranges::all_of(model.panels, [](const model::Panel& panel) { return panel.slab.has_value(); }))
    found.checks.push_back(not_checked({}, "bael", "slab", "reason.no_slab"));
  for (const model::Panel& panel : model.panels) {
    if (!panel.unheld) continue;
    found.checks.push_back(not_checked({}, "bael", "other", "reason.unheld_cantilever"));
    found.checks.back().subject = panel.name;
  }
  if (!model.foundations && !(details.columns.empty() && details.walls.empty()))
    found.checks.push_back(not_checked({}, "bael", "foundations", "reason.no_foundations"));

  namespace dim = model::dim;
  Listing footings("footings", {{"part"},
                                {"type"},
                                {"x", dim::length},
                                {"y", dim::length},
                                {"side_x", dim::length},
                                {"side_y", dim::length},
                                {"h", dim::length}});
  for (const foundations::Footing& f : details.footings)
    footings.add({f.name, std::string(model::foundation_names[static_cast<std::size_t>(f.type)]), f.centre[0],
                  f.centre[1], f.size[0], f.size[1], f.h});
  found.listings = std::move(schedule).listings();
  if (footings.rows() > 0) found.listings.push_back(std::move(footings));
  found.concrete = std::make_shared<const concrete::Details>(std::move(details));
}

}  // namespace

Findings design_structure(const model::Model& model, const solver::Results& results, const Basis& basis,
                          std::size_t threads) {
  const Context context(model, results, basis);
  concrete::Members members(context, threads);
  ByMember by_member(model.members.size());
  for (const bool record : {false, true}) {
    const std::vector<bool> wanted = record ? governing(by_member) : std::vector(by_member.size(), true);
    model::parallel_for(by_member.size(), threads, [&](std::size_t m) {
      if (auto checks = wanted[m] ? check_alone(context, m, record) : std::vector<Check>(); !checks.empty())
        by_member[m] = std::move(checks);
    });
    members.design(wanted, record, by_member);
  }

  Findings found;
  std::size_t count = 0;
  for (const std::vector<Check>& some : by_member) count += some.size();
  found.checks.reserve(count + 8 * model.panels.size() + 1000);
  for (std::vector<Check>& some : by_member) append(found.checks, std::move(some));
  append(found.checks, check_overall_stability(context));
  add_other_concrete(context, members, found);
  cm66::check_structure(context, found);
  if (Listing assumptions = list_assumptions(context, threads); assumptions.rows() > 0)
    found.listings.push_back(std::move(assumptions));
  for (Check& check : found.checks) {
    if (const Situation* made = check.result ? context.situation(*check.result) : nullptr) {
      check.result = made->like;
      check.situation = made->combination.name;
    }
  }
  return found;
}

}  // namespace portique::design
