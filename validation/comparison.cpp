#include <portique/validation/comparison.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/validation/lines.hpp>

namespace portique::validation {
namespace {

using model::Model;
using model::Nature;

constexpr std::array<std::string_view, 6> methods{"cross", "three_moment", "caquot", "flat_rate", "muto", "take_down"};

template <class Measure>
double largest_share(const Comparison& comparison, const Measure& measure) {
  double largest = 0, worst = 0;
  for (const Comparison::Row& row : comparison.rows) {
    largest = std::max({largest, std::abs(row.hand), std::abs(row.solver)});
    worst = std::max(worst, std::abs(measure(row)));
  }
  // Under a thousandth of a newton, or a nanometre, all is rounding.
  return largest > (comparison.dimension == model::dim::length ? 1e-9 : 1e-3) ? worst / largest : 0;
}

std::vector<model::Factored> terms_of(const Model& model, std::size_t result) {
  return result < model.cases.size() ? std::vector<model::Factored>{{result, 1}}
                                     : model.combinations[result - model.cases.size()].cases;
}

/// A code generates scores of combinations. The hand methods follow only those of permanent with whole live load.
bool passed_over(const Model& model, std::size_t result) {
  if (result < model.cases.size()) return model.cases[result].pattern || model.cases[result].torsion;
  const model::Combination& combination = model.combinations[result - model.cases.size()];
  const auto live = [&](const model::Factored& term) {
    return model.cases[term.index].nature == Nature::live && !model.cases[term.index].pattern;
  };
  const auto usual = [&](const model::Factored& term) {
    return live(term) || model.cases[term.index].nature == Nature::permanent;
  };
  return !combination.code.empty() &&
         !(std::ranges::all_of(combination.cases, usual) && std::ranges::any_of(combination.cases, live));
}

StaticResult static_result(const Model& model, const solver::Results& results, std::size_t result) {
  StaticResult found{result};
  for (const model::Factored& part : results.list[result].statics)
    found.loading.add(results.solutions[part.index].loading, part.factor);
  std::array<model::Loading, 2> parts;
  for (const model::Factored& term : terms_of(model, result)) {
    const model::LoadCase& load_case = model.cases[term.index];
    if (load_case.nature != Nature::permanent && load_case.nature != Nature::live) return found;
    parts[load_case.nature == Nature::live ? 1 : 0].add(load_case.loading, 1);
    if (load_case.nature == Nature::live) found.live_per_area += load_case.area_weight;
  }
  if (results.list[result].combination) found.parts = std::move(parts);
  return found;
}

}  // namespace

double Comparison::Row::shortfall() const {
  return std::max(0.0, std::abs(solver) - std::max(0.0, solver < 0 ? -hand : hand));
}

double Comparison::difference() const {
  return largest_share(*this, [](const Row& row) { return row.hand - row.solver; });
}

double Comparison::shortfall() const {
  return largest_share(*this, [](const Row& row) { return row.shortfall(); });
}

double Comparison::share(Cause cause) const {
  return largest_share(*this, [cause](const Row& row) { return row.causes[static_cast<std::size_t>(cause)]; });
}

Comparisons compare_hand_methods(const Model& model, const solver::Results& results, model::Warnings& warnings) {
  Comparisons found;
  constexpr std::size_t most_members = 2000;
  if (model.members.size() > most_members) {
    for (const std::string_view method : methods)
      found.push_back({.method = method, .reason = {"hand.too_large", {std::to_string(most_members)}}});
    return found;
  }
  std::vector<StaticResult> loads;
  for (const std::size_t r : results.solved()) {
    if (results.list[r].spectra.empty() && !results.list[r].second_order && !passed_over(model, r))
      loads.push_back(static_result(model, results, r));
  }
  for (std::size_t i = 0; loads.empty() && model.all_second_order && i < methods.size(); ++i)
    found.push_back({.method = methods[i], .reason = {"hand.second_order"}});
  if (loads.empty()) return found;
  compare_frames(model, results, loads, found);
  const Lines lines(model);
  compare_lines(model, results, lines, loads, found);
  compare_stacks(model, results, lines, loads, found);
  std::ranges::stable_sort(found, {}, [](const Comparison& c) { return std::ranges::find(methods, c.method); });
  for (const Comparison& comparison : found) {
    if (!comparison.flagged() || !comparison.result) continue;
    warnings.push_back(model.about(
        "hand method", comparison.method, 0,
        fmt::format("on {} under '{}' it differs from the stiffness method by {:.2g} % that nothing explains",
                    comparison.subject, results.list[*comparison.result].name,
                    100 * comparison.share(Cause::unexplained))));
  }
  return found;
}

}  // namespace portique::validation
