#include <portique/solver/recovery/linear_quantities.hpp>

#include <portique/solver/recovery/response.hpp>

namespace portique::solver {

const elements::Field& State::axial(std::size_t member) const {
  static const elements::Field none;
  return condition == nullptr || condition->members.empty() ? none : condition->members[member].axial;
}

LinearQuantities::LinearQuantities(const model::Model& model, const Results& results, Measure measure)
    : model_(model),
      results_(results),
      measure_(std::move(measure)),
      statics_(results.solutions.size()),
      spectra_(results.spectra.size()) {}

std::vector<double> LinearQuantities::sum(std::size_t result, double sense) {
  std::vector<double> sum;
  for (const model::Factored& part : results_.list[result].statics) {
    const Solution& solution = results_.solutions[part.index];
    std::vector<double>& values = statics_[part.index];
    if (values.empty()) {
      values = measure_({solution.displacements,
                         [&](std::size_t m) { return static_diagram(model_, *results_.parts, solution, m); }, 0,
                         &solution.loading, &solution.condition});
    }
    sum.resize(values.size());
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += part.factor * values[i];
  }
  for (const model::Factored& part : results_.list[result].spectra) {
    const Modes& modes = results_.modes.value();
    for (std::size_t k = modal_.size(); k < modes.shape_count(); ++k) {
      const auto diagram = [&](std::size_t m) {
        return modal_diagram(model_, results_.parts->elements[m], m, modes, k);
      };
      modal_.push_back(measure_({modes.shape(k).shape, diagram, modes.shape(k).omega_squared, nullptr,
                                 modes.loaded ? &modes.loaded->condition : nullptr}));
    }
    sum.resize(modal_[0].size());
    std::vector<double> by_mode(modal_.size());
    std::vector<double>& magnitudes = spectra_[part.index];
    for (std::size_t i = magnitudes.size(); i < sum.size(); ++i) {
      for (std::size_t k = 0; k < by_mode.size(); ++k) by_mode[k] = modal_[k][i];
      magnitudes.push_back(results_.spectra[part.index].combine(by_mode));
    }
    const double factor = sense == 0 ? part.factor : sense * std::abs(part.factor);
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += factor * magnitudes[i];
  }
  return sum;
}

model::Vec6 force_from_above(const model::Placement& placement, const elements::Diagram& diagram, double x,
                             model::Vec3 about, const elements::Field& axial) {
  using namespace elements;
  const double upward = placement.axes[0].z > 0 ? 1 : -1;
  const auto value = [&](Quantity q) { return upward * diagram.value(q, x); };
  const auto leaning = [&](Quantity displacement) {
    if (axial.empty()) return 0.0;
    const std::size_t piece = diagram.piece_at(x, Side::after);
    const double from = diagram.breaks()[piece];
    const Polynomial slope = Polynomial(diagram.coefficients(piece, displacement)).derivative();
    return upward * axial.on(from, diagram.breaks()[piece + 1])(x - from) * slope(x - from);
  };
  const model::Vec3 force = to_global(placement.axes, {value(N), leaning(Uy) - value(Vy), leaning(Uz) - value(Vz)});
  return join(force, to_global(placement.axes, {value(T), -value(My), value(Mz)}) +
                         cross(placement.start + x * placement.axes[0] - about, force));
}

}  // namespace portique::solver
