#include <portique/solver/analyses/history.hpp>

#include <algorithm>

#include <portique/solver/analyses/oscillator.hpp>

namespace portique::solver {
namespace {

/// Sums the modes' time histories.
class Superposition {
 public:
  Superposition(const Modes& modes, const model::TimeHistory& history) {
    // Sampling a sine 50 times a period misses its peak by 0.2 % at most. Modes with hardly any mass do not set the
    // pace.
    double shortest = modes.list[0].period();
    const model::MissingMass missing = modes.usual_missing_mass(history.direction);
    const auto with_the_ground = [&](std::size_t k) {
      return k >= modes.list.size() && modes.shape(k).period() <= rigid_period;
    };
    for (std::size_t k = 0; k < modes.shape_count(); ++k) {
      if (modes.takes_part(k, history.direction, missing) && !with_the_ground(k) &&
          modes.mass_ratio(k, history.direction) > 1e-3)
        shortest = std::min(shortest, modes.shape(k).period());
    }
    const model::Record record = resample(history.record, parts_for(history.record, shortest, 50, 10));
    times = record.times;
    coordinates_.resize(modes.shape_count());
    for (std::size_t k = 0; k < coordinates_.size(); ++k) {
      if (!modes.takes_part(k, history.direction, missing)) continue;
      const Mode& mode = modes.shape(k);
      coordinates_[k] =
          with_the_ground(k) ? record.accelerations : oscillate(record, std::sqrt(mode.omega_squared), history.damping);
      const double factor = mode.participation[history.direction] * (with_the_ground(k) ? -1 / mode.omega_squared : 1);
      for (double& value : coordinates_[k]) value *= factor;
    }
  }

  /// The history of the quantity whose value in mode k is modal_value(k).
  template <class Value>
  std::vector<double> series(const Value& modal_value) const {
    std::vector<double> sum(times.size());
    for (std::size_t k = 0; k < coordinates_.size(); ++k) {
      const double value = modal_value(k);
      for (std::size_t i = 0; value != 0 && i < coordinates_[k].size(); ++i) sum[i] += value * coordinates_[k][i];
    }
    return sum;
  }

  Peak peak(const std::vector<double>& values) const {
    const auto found = std::ranges::max_element(values, {}, [](double value) { return std::abs(value); });
    return {*found, times[static_cast<std::size_t>(found - values.begin())]};
  }

  std::vector<double> times;

 private:
  std::vector<std::vector<double>> coordinates_;
};

std::vector<elements::Diagram> modal_diagrams(const Structure& structure, const Modes& modes, std::size_t member) {
  std::vector<elements::Diagram> diagrams;
  const ModalMember shapes(structure.model(), structure.parts()->elements[member], member, modes);
  diagrams.reserve(modes.shape_count());
  for (std::size_t k = 0; k < modes.shape_count(); ++k) diagrams.push_back(shapes.diagram(k));
  return diagrams;
}

void enlarge(Peak& peak, double by) { peak.value += std::copysign(by, peak.value); }

void add_panel_forces(const model::Model& model, const std::vector<CrossBrace>& braces, HistorySolution& solution) {
  std::vector<double> axial;
  for (const auto& member : solution.members) axial.push_back(std::abs(member[elements::N][0].value));
  const PanelForces panel = panel_forces(model, braces, axial);
  for (std::size_t m = 0; m < panel.axial.size(); ++m) {
    for (Peak& peak : solution.members[m][elements::N]) enlarge(peak, panel.axial[m]);
  }
  for (std::size_t i = 0; i < 6 * panel.reactions.size(); ++i)
    enlarge(solution.reactions[i / 6][i % 6], panel.reactions[i / 6][i % 6]);
}

}  // namespace

HistorySolution solve_history(const Structure& structure, const Modes& modes, const model::TimeHistory& history,
                              const std::vector<CrossBrace>& braces, const Options& options) {
  const model::Model& model = structure.model();
  const Superposition sum(modes, history);
  const auto nodal = [&](NodalValues Mode::*values, std::size_t node, std::size_t freedom) {
    return sum.series([&](std::size_t k) { return (modes.shape(k).*values)[node][freedom]; });
  };
  HistorySolution solution{.times = sum.times};
  solution.base_shear =
      sum.series([&](std::size_t k) { return modes.shape(k).equilibrium.reactions[history.direction]; });
  solution.peak_base_shear = sum.peak(solution.base_shear);
  for (const model::Probe& probe : history.probes) {
    if (probe.kind == model::Probe::Kind::force) {
      const std::vector<elements::Diagram> diagrams = modal_diagrams(structure, modes, probe.index);
      solution.probes.push_back(sum.series([&](std::size_t k) { return diagrams[k].value(probe.component, probe.x); }));
    } else {
      solution.probes.push_back(nodal(probe.kind == model::Probe::Kind::reaction ? &Mode::reactions : &Mode::shape,
                                      probe.index, probe.component));
    }
  }

  solution.displacements.resize(model.nodes.size());
  solution.reactions.resize(model.nodes.size());
  model::parallel_for(6 * model.nodes.size(), options.threads, [&](std::size_t i) {
    solution.displacements[i / 6][i % 6] = sum.peak(nodal(&Mode::shape, i / 6, i % 6));
  });
  for (const std::size_t node : grounded_nodes(model)) {
    for (std::size_t k = 0; k < 6; ++k) solution.reactions[node][k] = sum.peak(nodal(&Mode::reactions, node, k));
  }
  solution.members.resize(model.members.size());
  model::parallel_for(model.members.size(), options.threads, [&](std::size_t m) {
    const std::vector<elements::Diagram> diagrams = modal_diagrams(structure, modes, m);
    for (std::size_t q = 0; q < elements::force_count; ++q) {
      std::vector<Peak>& peaks = solution.members[m][q];
      std::vector<double> values(diagrams.size()), previous;
      for (std::size_t i = 0; i < options.stations; ++i) {
        for (std::size_t k = 0; k < values.size(); ++k)
          values[k] = diagrams[k].value(q, elements::station(diagrams[k].length(), i, options.stations));
        peaks.push_back(values == previous ? peaks.back()
                                           : sum.peak(sum.series([&](std::size_t k) { return values[k]; })));
        previous = values;
      }
    }
  });
  add_panel_forces(model, braces, solution);

  // Every 0.02 s up to 1 s, then every 0.1 s up to 5 s.
  for (int hundredths = 0; hundredths <= 500; hundredths += hundredths < 100 ? 2 : 10) {
    solution.periods.push_back(hundredths / 100.0);
    solution.spectrum.push_back(spectral_acceleration(history.record, solution.periods.back(), history.damping) /
                                model.gravity);
  }
  return solution;
}

}  // namespace portique::solver
