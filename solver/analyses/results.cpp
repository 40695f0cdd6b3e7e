#include <portique/solver/analyses/results.hpp>

#include <algorithm>

namespace portique::solver {
namespace {

/// Calls visit(solution, factor) for each static or spectral part of a result.
template <class Visit>
void for_each_part(const Results& results, std::size_t result, const Visit& visit) {
  for (const model::Factored& part : results.list[result].statics) visit(results.solutions[part.index], part.factor);
  for (const model::Factored& part : results.list[result].spectra) visit(results.spectra[part.index], part.factor);
}

}  // namespace

std::vector<std::size_t> Results::solved() const {
  std::vector<std::size_t> indices;
  for (std::size_t r = 0; r < list.size(); ++r) {
    if (list[r].unsolved.empty()) indices.push_back(r);
  }
  return indices;
}

std::vector<std::size_t> Results::enveloped() const {
  std::vector<std::size_t> indices = solved();
  if (!list.empty() && list.back().combination)
    std::erase_if(indices, [&](std::size_t r) { return !list[r].combination; });
  return indices;
}

model::Vec6 Results::displacement(std::size_t result, std::size_t node) const {
  model::Vec6 sum{};
  for_each_part(*this, result,
                [&](const auto& part, double factor) { model::add(sum, part.displacements[node], factor); });
  return sum;
}

model::Vec6 Results::reaction(std::size_t result, std::size_t node) const {
  model::Vec6 sum{};
  for_each_part(*this, result, [&](const auto& part, double factor) { model::add(sum, part.reactions[node], factor); });
  return sum;
}

model::Vec6 Results::reaction_bound(std::size_t result, std::size_t node, double sense) const {
  model::Vec6 sum{};
  for (const auto& [index, factor] : list[result].statics) model::add(sum, solutions[index].reactions[node], factor);
  for (const auto& [index, factor] : list[result].spectra)
    model::add(sum, spectra[index].reactions[node], sense * std::abs(factor));
  return sum;
}

Equilibrium Results::equilibrium(std::size_t result) const {
  Equilibrium sum;
  for_each_part(*this, result, [&](const auto& part, double factor) {
    model::add(sum.applied, part.equilibrium.applied, factor);
    model::add(sum.reactions, part.equilibrium.reactions, factor);
    sum.force_error = std::max(sum.force_error, part.equilibrium.force_error);
    sum.moment_error = std::max(sum.moment_error, part.equilibrium.moment_error);
    sum.nodal_error = std::max(sum.nodal_error, part.equilibrium.nodal_error);
  });
  return sum;
}

}  // namespace portique::solver
