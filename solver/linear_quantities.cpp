#include <portique/solver/linear_quantities.hpp>

#include <portique/solver/response.hpp>

namespace portique::solver {

LinearQuantities::LinearQuantities(const model::Model& model, const Results& results, Measure measure)
    : model_(model), results_(results), measure_(std::move(measure)), statics_(results.solutions.size()) {}

std::vector<double> LinearQuantities::of(std::size_t result) {
  std::vector<double> sum;
  for (const model::Factored& part : results_.list[result].statics) {
    const Solution& solution = results_.solutions[part.index];
    std::vector<double>& values = statics_[part.index];
    if (values.empty()) {
      values = measure_({solution.displacements,
                         [&](std::size_t m) { return static_diagram(model_, *results_.parts, solution, m); }, 0,
                         &solution.loading});
    }
    sum.resize(values.size());
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += part.factor * values[i];
  }
  for (const model::Factored& part : results_.list[result].spectra) {
    const Modes& modes = results_.modes.value();
    for (std::size_t k = modal_.size(); k < modes.list.size(); ++k) {
      const auto diagram = [&](std::size_t m) {
        return modal_diagram(model_, results_.parts->elements[m], m, modes, k);
      };
      modal_.push_back(measure_({modes.list[k].shape, diagram, modes.list[k].omega_squared}));
    }
    sum.resize(modal_[0].size());
    std::vector<double> by_mode(modal_.size());
    for (std::size_t i = 0; i < sum.size(); ++i) {
      for (std::size_t k = 0; k < by_mode.size(); ++k) by_mode[k] = modal_[k][i];
      sum[i] += part.factor * results_.spectra[part.index].combine(by_mode);
    }
  }
  return sum;
}

model::Vec6 force_from_above(const model::Placement& placement, const elements::Diagram& diagram, double x,
                             model::Vec3 about) {
  using namespace elements;
  const double upward = placement.axes[0].z > 0 ? 1 : -1;
  const auto value = [&](Quantity q) { return upward * diagram.value(q, x); };
  const model::Vec3 force = to_global(placement.axes, {value(N), -value(Vy), -value(Vz)});
  return join(force, to_global(placement.axes, {value(T), -value(My), value(Mz)}) +
                         cross(placement.start + x * placement.axes[0] - about, force));
}

}  // namespace portique::solver
