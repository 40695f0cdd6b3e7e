#include <portique/framing/axial_states.hpp>

#include <algorithm>

#include <portique/model/parallel.hpp>

namespace portique::framing {
namespace {

double axial_share(const solver::Condition& condition, std::size_t member) {
  return condition.members.empty() ? 1 : condition.members[member].axial_share;
}

/// For each spectrum, the compression of a member, with the sign that it has in the mode that responds most.
std::vector<double> signed_swings(const model::Model& model, const solver::Results& results, std::size_t member) {
  std::vector<double> swings;
  if (results.spectra.empty()) return swings;
  const solver::ModalMember shapes = in_modes(model, results, member);
  std::vector<double> modal(results.modes.value().shape_count());
  for (std::size_t k = 0; k < modal.size(); ++k) modal[k] = shapes.end_forces(k)[0];
  for (const solver::SpectralSolution& spectrum : results.spectra) {
    std::size_t main = 0;
    for (std::size_t k = 1; k < modal.size(); ++k) {
      if (spectrum.excitation_of(k) > spectrum.excitation_of(main)) main = k;
    }
    swings.push_back(std::copysign(spectrum.combine(modal), modal[main]));
  }
  return swings;
}

}  // namespace

elements::Vector12 end_forces(const model::Model& model, const solver::Results& results,
                              const solver::Solution& solution, std::size_t member) {
  const elements::Element& element = results.parts->elements[member];
  const elements::LocalLoads loads = elements::local_loads(model, member, element.placement(), solution.loading);
  elements::Vector12 forces = element.beam().forces(element.to_local(element.gather(solution.displacements)), loads);
  if (solution.condition.members.empty() || !model.members[member].one_way()) return forces;
  const double acting = axial_share(solution.condition, member) / axial_share(results.parts->condition, member);
  for (std::size_t end = 0; end < 2; ++end)
    forces[6 * end] = acting * (forces[6 * end] + loads.at_ends[end].x) - loads.at_ends[end].x;
  return forces;
}

solver::ModalMember in_modes(const model::Model& model, const solver::Results& results, std::size_t member) {
  return {model, results.parts->elements[member], member, results.modes.value()};
}

std::vector<AxialState> find_axial_states(const model::Model& model, const solver::Results& results,
                                          std::span<const std::size_t> of, std::size_t threads) {
  const std::size_t count = model.members.size();
  std::vector<AxialState> states;
  std::vector<double> senses;
  for (const std::size_t result : of) {
    for (const double sense : {1, -1}) {
      if (sense < 0 && results.list[result].spectra.empty()) continue;
      states.push_back({result, std::vector<double>(count), std::vector<double>(count)});
      senses.push_back(sense);
    }
  }
  model::parallel_for(count, threads, [&](std::size_t m) {
    std::vector<std::optional<std::array<double, 2>>> solved(results.solutions.size());
    const std::vector<double> swings = signed_swings(model, results, m);
    for (std::size_t s = 0; s < states.size(); ++s) {
      const solver::Result& recipe = results.list[states[s].result];
      std::array<double, 2> ends{};
      for (const auto& [index, factor] : recipe.statics) {
        if (!solved[index]) {
          const elements::Vector12 forces = end_forces(model, results, results.solutions[index], m);
          solved[index] = {forces[0], -forces[6]};
        }
        for (std::size_t end = 0; end < 2; ++end) ends[end] += factor * solved[index].value()[end];
      }
      double swing = 0;
      for (const auto& [index, factor] : recipe.spectra) swing += senses[s] * factor * swings[index];
      states[s].mean[m] = (ends[0] + ends[1]) / 2 + swing;
      states[s].most[m] = std::ranges::max(ends) + swing;
    }
  });
  return states;
}

}  // namespace portique::framing
