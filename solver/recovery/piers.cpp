#include <portique/solver/recovery/piers.hpp>

#include <algorithm>

#include <portique/solver/recovery/linear_quantities.hpp>

namespace portique::solver {

std::vector<PierForces> pier_forces(const model::Model& model, const Results& results) {
  std::vector<PierForces> all;
  const auto placement = [&](std::size_t m) -> const model::Placement& {
    return results.parts->elements[m].placement();
  };
  for (const model::Pier& pier : model.piers) {
    PierForces forces{.of = std::vector<std::array<model::Vec6, 2>>(results.list.size())};
    forces.bounds.resize(results.list.size());
    double area = 0;
    for (const std::size_t m : pier.members) {
      const double own = model.sections[model.members[m].section].properties.A;
      forces.centroid += own / (area += own) * (placement(m).start - forces.centroid);
    }
    LinearQuantities sums(model, results, [&](const State& state) {
      std::array<model::Vec6, 2> ends{};
      for (const std::size_t m : pier.members) {
        const elements::Diagram diagram = state.diagram(m);
        for (const double x : {0.0, diagram.length()}) {
          model::add(ends[x == 0 ? 0 : 1], force_from_above(placement(m), diagram, x,
                                                            forces.centroid + model::Vec3{0, 0, x}, state.axial(m)));
        }
      }
      std::vector<double> values(ends[0].begin(), ends[0].end());
      values.insert(values.end(), ends[1].begin(), ends[1].end());
      return values;
    });
    for (const std::size_t r : results.solved()) {
      const std::vector<double> values = sums.of(r);
      for (std::size_t i = 0; i < values.size(); ++i) forces.of[r][i / 6][i % 6] = values[i];
      std::copy_n(sums.bound(r, -1).begin(), 6, forces.bounds[r][0].begin());
      std::copy_n(sums.bound(r, 1).begin(), 6, forces.bounds[r][1].begin());
    }
    all.push_back(std::move(forces));
  }
  return all;
}

}  // namespace portique::solver
