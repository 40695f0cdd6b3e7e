#include <portique/framing/collectors.hpp>

#include <algorithm>
#include <map>

#include <Eigen/Dense>
#include <Eigen/SparseCholesky>

#include <portique/framing/axial_states.hpp>
#include <portique/model/parallel.hpp>
#include <portique/solver/assembly/mass.hpp>
#include <portique/solver/assembly/ties.hpp>

namespace portique::framing {
namespace {

/// How much softer the floor is taken to be than the softest member, so that it carries only what they cannot.
constexpr double floor_softness = 1e-6;

/// The members of one diaphragm, as a plane truss on a very soft bed.
class FloorTruss {
 public:
  FloorTruss(const model::Model& model, const Topology& topology, const solver::Parts& parts, std::size_t diaphragm,
             const std::vector<Run>& runs)
      : model_(model), topology_(topology), parts_(parts) {
    for (const std::size_t node : model.diaphragms[diaphragm].nodes) places_.emplace(node, 2 * places_.size());
    double stiffest = 0, softest = model::rigid, mean_length = 0;
    for (const Run& run : runs) {
      double flexibility = 0;
      for (const std::size_t m : run.members) flexibility += 1 / parts.elements[m].beam().stiffness(0)[0][0];
      if (!(flexibility > 0 && flexibility < model::rigid)) continue;
      add(run.nodes.front(), run.nodes.back(), 1 / flexibility, &run);
      stiffest = std::max(stiffest, 1 / flexibility);
      softest = std::min(softest, 1 / (flexibility * run.length));
      mean_length += run.length / static_cast<double>(runs.size());
    }
    if (bars_.empty()) return;
    for (const model::WallArm& arm : model.wall_arms) {
      if (places_.contains(arm.nodes[0]) && places_.contains(arm.nodes[1]))
        add(arm.nodes[0], arm.nodes[1], 10 * stiffest, nullptr);
    }
    bed_ = floor_softness * softest;
    factorise(mean_length);
  }

  /// Puts the forces on the nodes, and gives each member its force at both ends, as entry `index` of `list`.
  void carry(const std::vector<model::Vec3>& forces, std::vector<solver::HiddenAxialForce>& hidden,
             std::vector<std::array<double, 2>> solver::HiddenAxialForce::*list, std::size_t index) const {
    if (bars_.empty()) return;
    Eigen::VectorXd loads(size());
    for (const auto& [node, place] : places_) loads.segment<2>(place) << forces[node].x, forces[node].y;
    const Eigen::VectorXd moved = factor_.solve(loads);
    // The soft bed leaves a trace of every load in every member.
    const double noise = 1e-4 * loads.lpNorm<Eigen::Infinity>() + 1e-3;
    for (const Bar& bar : bars_) {
      if (bar.run == nullptr) continue;
      const double a = bar.along.dot(moved.segment<2>(bar.places[0])),
                   b = bar.along.dot(moved.segment<2>(bar.places[1])), flow = bed_ * bar.length / 6,
                   first = bar.stiffness * (b - a) - flow * (2 * a + b),
                   last = bar.stiffness * (b - a) + flow * (a + 2 * b);
      if (std::max(std::abs(first), std::abs(last)) <= noise) continue;
      double x = 0;
      for (std::size_t i = 0; i < bar.run->members.size(); ++i) {
        const std::size_t m = bar.run->members[i], start = topology_.end_at(m, bar.run->nodes[i]);
        // Of the two diagonals of an X, one carries what both do here.
        const double share = parts_.condition.members.empty() ? 1 : parts_.condition.members[m].axial_share;
        std::array<double, 2>& ends = (hidden[m].*list)[index];
        ends[start] = std::lerp(first, last, x / bar.run->length) / share;
        ends[1 - start] = std::lerp(first, last, (x += topology_.length(m)) / bar.run->length) / share;
      }
    }
  }

 private:
  struct Bar {
    std::array<Eigen::Index, 2> places;
    Eigen::Vector2d along;
    double length, stiffness;
    const Run* run;  // Null for the arm of a wall.
  };

  Eigen::Index size() const { return static_cast<Eigen::Index>(2 * places_.size()); }

  void add(std::size_t a, std::size_t b, double stiffness, const Run* run) {
    const model::Vec3 chord = model_.nodes[b].position - model_.nodes[a].position;
    const Eigen::Vector2d along(chord.x, chord.y);
    if (along.norm() > 0)
      bars_.push_back({{places_.at(a), places_.at(b)}, along.normalized(), along.norm(), stiffness, run});
  }

  void factorise(double mean_length) {
    std::vector<Eigen::Triplet<double>> entries;
    const auto add_block = [&](Eigen::Index row, Eigen::Index column, const Eigen::Matrix2d& block) {
      for (Eigen::Index i = 0; i < 4; ++i) entries.emplace_back(row + i / 2, column + i % 2, block(i / 2, i % 2));
    };
    std::vector<Eigen::Matrix2d> reached(places_.size(), Eigen::Matrix2d::Zero());
    for (const Bar& bar : bars_) {
      const Eigen::Matrix2d line = bar.along * bar.along.transpose();
      for (std::size_t i = 0; i < 2; ++i) {
        reached[static_cast<std::size_t>(bar.places[i] / 2)] += line;
        add_block(bar.places[i], bar.places[i], (bar.stiffness + bed_ * bar.length / 3) * line);
        add_block(bar.places[i], bar.places[1 - i], (bed_ * bar.length / 6 - bar.stiffness) * line);
      }
    }
    // In a direction that no member reaches, the floor takes the node's force at once.
    for (std::size_t i = 0; i < reached.size(); ++i) {
      const Eigen::SelfAdjointEigenSolver<Eigen::Matrix2d> directions(reached[i]);
      const Eigen::Vector2d open = (1 - directions.eigenvalues().array()).max(0);
      add_block(
          static_cast<Eigen::Index>(2 * i), static_cast<Eigen::Index>(2 * i),
          bed_ * mean_length * directions.eigenvectors() * open.asDiagonal() * directions.eigenvectors().transpose());
    }
    Eigen::SparseMatrix<double> matrix(size(), size());
    matrix.setFromTriplets(entries.begin(), entries.end());
    factor_.compute(matrix);
  }

  const model::Model& model_;
  const Topology& topology_;
  const solver::Parts& parts_;
  std::map<std::size_t, Eigen::Index> places_;
  std::vector<Bar> bars_;
  double bed_ = 0;
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factor_;
};

/// For each diaphragm, the straight runs of members between two of its nodes.
std::vector<std::vector<Run>> runs_in_diaphragms(const model::Model& model, const Topology& topology) {
  std::vector<std::vector<Run>> runs(model.diaphragms.size());
  for (const Chain& line : topology.chains(
           [&](std::size_t m) { return topology.rise(m) < 0.01; },
           [&](std::size_t a, std::size_t b, std::size_t node) { return topology.next_in_line(a, node) == b; })) {
    for (Run& run :
         topology.split(line, [&](std::size_t i) { return topology.diaphragm(line.nodes[i]).has_value(); })) {
      const std::optional<std::size_t> floor = topology.diaphragm(run.nodes.front());
      if (floor && floor == topology.diaphragm(run.nodes.back())) runs[*floor].push_back(std::move(run));
    }
  }
  return runs;
}

}  // namespace

std::vector<solver::HiddenAxialForce> find_collector_forces(const model::Model& model, const Topology& topology,
                                                            const solver::Results& results, std::size_t threads) {
  std::vector<solver::HiddenAxialForce> hidden(model.members.size());
  if (model.diaphragms.empty()) return hidden;
  const std::size_t statics = results.solutions.size(),
                    modes = results.spectra.empty() ? 0 : results.modes.value().shape_count();
  const std::vector<std::vector<Run>> runs = runs_in_diaphragms(model, topology);
  std::vector<std::unique_ptr<FloorTruss>> floors;
  for (std::size_t d = 0; d < runs.size(); ++d) {
    floors.push_back(std::make_unique<FloorTruss>(model, topology, *results.parts, d, runs[d]));
    for (const Run& run : runs[d]) {
      for (const std::size_t m : run.members) {
        hidden[m].solutions.resize(statics);
        hidden[m].modes.resize(modes);
      }
    }
  }
  const std::vector<std::size_t> leader = solver::tie(model).leader;
  const solver::NodalValues masses =
      modes > 0 ? solver::masses_by_freedom(model, results.modes.value().segmentations) : solver::NodalValues();
  model::parallel_tasks(statics + modes, threads, [&](std::size_t i, std::size_t) {
    const solver::Mode* mode = i < statics ? nullptr : &results.modes.value().shape(i - statics);
    std::vector<model::Vec3> forces(model.nodes.size());
    const auto add = [&](std::size_t node, model::Vec3 force) {
      forces[topology.diaphragm(node) ? node : leader[node]] += force;
    };
    for (std::size_t node = 0; node < forces.size(); ++node) {
      add(node, model::linear(mode == nullptr ? results.solutions[i].reactions[node] : mode->reactions[node]));
      if (mode == nullptr) continue;
      const model::Vec6 acceleration = mode->acceleration_at(node);
      add(node, {masses[node][0] * acceleration[0], masses[node][1] * acceleration[1], 0});
    }
    if (mode == nullptr) {
      for (const model::NodalLoad& load : results.solutions[i].loading.nodes)
        add(load.node, model::linear(load.values));
    }
    for (std::size_t m = 0; m < model.members.size(); ++m) {
      elements::Vector12 f = mode == nullptr ? end_forces(model, results, results.solutions[i], m)
                                             : in_modes(model, results, m).end_forces(i - statics);
      // What the floor holds back in one of its own members, as under a rise of temperature, stays there.
      const double restrained = hidden[m].solutions.empty() ? 0 : (f[0] - f[6]) / 2;
      f[0] -= restrained;
      f[6] += restrained;
      for (std::size_t end = 0; end < 2; ++end)
        add(model.members[m].nodes[end], to_global(topology.axes(m), {-f[6 * end], -f[6 * end + 1], -f[6 * end + 2]}));
    }
    for (const std::unique_ptr<FloorTruss>& floor : floors) {
      floor->carry(forces, hidden,
                   mode == nullptr ? &solver::HiddenAxialForce::solutions : &solver::HiddenAxialForce::modes,
                   mode == nullptr ? i : i - statics);
    }
  });
  return hidden;
}

}  // namespace portique::framing
