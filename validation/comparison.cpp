#include <portique/validation/comparison.hpp>

#include <algorithm>
#include <iterator>

namespace portique::validation {

double Comparison::difference() const {
  double largest = 0, apart = 0;
  for (const Row& row : rows) {
    largest = std::max({largest, std::abs(row.hand), std::abs(row.solver)});
    apart = std::max(apart, std::abs(row.hand - row.solver));
  }
  // Moments under a thousandth of a newton-metre are rounding.
  return largest > 1e-3 ? apart / largest : 0;
}

std::vector<Comparison> compare_hand_methods(const model::Model& model, const solver::Results& results) {
  constexpr std::size_t most_members = 2000;
  if (model.members.size() > most_members) {
    const model::Phrase reason{"hand.too_large", {std::to_string(most_members)}};
    return {{.method = "cross", .reason = reason}, {.method = "caquot", .reason = reason}};
  }
  std::vector<StaticResult> loads;
  for (const std::size_t r : results.solved()) {
    const solver::Result& result = results.list[r];
    // A code generates scores of combinations. The hand methods follow only those of permanent with whole live load.
    const auto incidental = [&](const model::Factored& term) {
      const model::LoadCase& load_case = model.cases[term.index];
      return load_case.pattern ||
             (load_case.nature != model::Nature::permanent && load_case.nature != model::Nature::live);
    };
    const model::Combination* combination = result.combination ? &model.combinations[r - model.cases.size()] : nullptr;
    const auto live = [&](const model::Factored& term) {
      return model.cases[term.index].nature == model::Nature::live;
    };
    const bool passed_over = combination == nullptr
                                 ? model.cases[r].pattern || model.cases[r].torsion
                                 : !combination->code.empty() && (std::ranges::any_of(combination->cases, incidental) ||
                                                                  std::ranges::none_of(combination->cases, live));
    if (!result.spectra.empty() || result.second_order || passed_over) continue;
    loads.push_back({r});
    for (const model::Factored& part : result.statics)
      loads.back().loading.add(results.solutions[part.index].loading, part.factor);
  }
  if (loads.empty()) return {};
  std::vector<Comparison> all = compare_cross(model, results, loads);
  std::ranges::move(compare_caquot(model, results, loads), std::back_inserter(all));
  return all;
}

}  // namespace portique::validation
