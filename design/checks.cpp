#include <portique/design/checks.hpp>

#include <algorithm>
#include <iterator>

#include <portique/design/bael/beam_check.hpp>
#include <portique/design/bael/column_check.hpp>
#include <portique/design/bael/rules.hpp>
#include <portique/design/cm66/member_check.hpp>
#include <portique/design/cm66/structure.hpp>

namespace portique::design {
namespace {

std::vector<Check> check_concrete(const Context& context, std::size_t m, bool record) {
  const model::Member& member = context.model.members[m];
  const model::Material& material = context.model.materials[member.material];
  const auto nothing = [m](std::string_view reason) { return std::vector{not_checked(m, "bael", "all", reason)}; };
  if (material.fc28 == 0 || material.fe == 0) return nothing("reason.no_concrete_strength");
  if (material.fc28 > bael::highest_fc28) return nothing("reason.strong_concrete");
  if (member.type != model::MemberType::beam || member.role == model::Role::wall)
    return nothing("reason.concrete_wall");
  if (std::abs(context.placement(m).axes[0].z) <= 0.71) return bael::check_beam(context, m, record);
  if (context.model.sections[member.section].outline.shape != model::Shape::rectangle)
    return nothing("reason.concrete_shape");
  return bael::check_column(context, m, record);
}

std::vector<Check> check_member(const Context& context, std::size_t m, bool record) {
  const model::Member& member = context.model.members[m];
  const model::MaterialType type = context.model.materials[member.material].type;
  if (type == model::MaterialType::general) return {not_checked(m, "none", "all", "reason.no_design_data")};
  const std::string_view code = type == model::MaterialType::steel ? "cm66" : "bael";
  if (context.combinations(m).empty()) return {not_checked(m, code, "all", "reason.no_combination")};
  if (!member.taper.empty()) return {not_checked(m, code, "all", "reason.tapered")};
  return type == model::MaterialType::steel ? cm66::check_member(context, m, record)
                                            : check_concrete(context, m, record);
}

}  // namespace

Context make_context(const model::Model& model, const solver::Results& results) {
  const std::vector<bool> none(results.list.size());
  Context context{model, results, Framing(model), none, none};
  for (std::size_t c = 0; c < model.combinations.size(); ++c) {
    const auto holds = [&](model::Nature nature) {
      return std::ranges::any_of(model.combinations[c].cases, [&](const model::Factored& term) {
        return term.factor != 0 && model.cases[term.index].nature == nature;
      });
    };
    const model::LimitState state = model.combinations[c].limit_state;
    context.seismic[model.cases.size() + c] = holds(model::Nature::seismic);
    context.accidental[model.cases.size() + c] =
        state != model::LimitState::unspecified ? state == model::LimitState::accidental
                                                : holds(model::Nature::seismic) || holds(model::Nature::accidental);
  }
  return context;
}

Findings design_structure(const model::Model& model, const solver::Results& results, std::size_t threads) {
  const Context context = make_context(model, results);
  std::vector<std::vector<Check>> by_member(model.members.size());
  model::parallel_for(by_member.size(), threads,
                      [&](std::size_t m) { by_member[m] = check_member(context, m, false); });

  std::vector<std::pair<double, std::size_t>> ranking;
  for (std::size_t m = 0; m < by_member.size(); ++m) {
    if (std::ranges::none_of(by_member[m], [](const Check& check) { return check.result.has_value(); })) continue;
    ranking.emplace_back(-std::ranges::max_element(by_member[m], {}, &Check::ratio)->ratio, m);
  }
  std::ranges::sort(ranking);
  constexpr std::size_t recorded = 200;
  model::parallel_for(std::min(ranking.size(), recorded), threads, [&](std::size_t i) {
    by_member[ranking[i].second] = check_member(context, ranking[i].second, true);
  });

  Findings found;
  for (std::vector<Check>& some : by_member) std::ranges::move(some, std::back_inserter(found.checks));
  cm66::check_structure(context, found);
  return found;
}

}  // namespace portique::design
