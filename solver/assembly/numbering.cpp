#include <portique/solver/assembly/numbering.hpp>

#include <Eigen/LU>
#include <algorithm>
#include <map>

#include <portique/model/disjoint_sets.hpp>

namespace portique::solver {
namespace {

using RowMatrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

std::vector<Restraint> all_restraints(const model::Model& model, const Ties& ties) {
  std::vector<Restraint> restraints = idle_directions(model, ties);
  for (const model::Support& support : model.supports) {
    for (std::size_t k = 0; k < 6; ++k) {
      if (!support.held[k] || !model.active(k)) continue;
      restraints.push_back({support.node, k < 3 ? join(support.axes[k], {}) : join({}, support.axes[k - 3])});
    }
  }
  for (const model::WallArm& arm : model.wall_arms) {
    const auto [centre, node] = arm.nodes;
    const model::Vec3 reach = model.nodes[node].position - model.nodes[centre].position;
    for (std::size_t k = 0; k < 3; ++k) {
      const model::Vec3 axis = model::global_axes[k];
      restraints.push_back({node, join(axis, {}), Restraint::Kind::arm, centre, join(-1 * axis, cross(axis, reach))});
      if (arm.turns[k]) restraints.push_back({node, join({}, axis), Restraint::Kind::arm, centre, join({}, -1 * axis)});
    }
  }
  return restraints;
}

double along(const Restraint& restraint, const NodalValues& values) {
  return dot(restraint.direction, values[restraint.node]) + dot(restraint.other_direction, values[restraint.other]);
}

}  // namespace

double largest_linear(const NodalValues& values) {
  double largest = 0;
  for (const model::Vec6& at : values) largest = std::max(largest, norm(model::linear(at)));
  return largest;
}

double largest_angular(const NodalValues& values) {
  double largest = 0;
  for (const model::Vec6& at : values) largest = std::max(largest, norm(model::angular(at)));
  return largest;
}

Numbering::Numbering(const model::Model& model) : ties_(tie(model)), restraints_(all_restraints(model, ties_)) {
  std::vector<bool> free(6 * ties_.blocks);
  for (std::size_t row = 0; row < ties_.rows.size(); ++row) {
    for (const Term& term : ties_.rows[row]) free[term.index] = true;
  }
  form_groups();
  std::vector<std::vector<Term>> dependent(free.size());
  for (Group& group : groups_) eliminate(group, free, dependent);

  std::vector<std::size_t> unknown(free.size());
  for (std::size_t coordinate = 0; coordinate < free.size(); ++coordinate) {
    if (!free[coordinate]) continue;
    unknown[coordinate] = block_of_.size();
    block_of_.push_back(coordinate / 6);
  }
  std::vector<Term> terms;
  for (std::size_t row = 0; row < ties_.rows.size(); ++row) {
    terms.clear();
    for (const Term& term : ties_.rows[row]) {
      if (free[term.index]) accumulate(terms, unknown[term.index], term.coefficient);
      for (const Term& other : dependent[term.index])
        accumulate(terms, unknown[other.index], term.coefficient * other.coefficient);
    }
    rows_.push(terms);
  }
}

void Numbering::form_groups() {
  std::vector<std::vector<Term>> rows(restraints_.size());
  model::DisjointSets sets(6 * ties_.blocks);
  for (std::size_t r = 0; r < rows.size(); ++r) {
    for (std::size_t k = 0; k < 6; ++k) {
      for (const Term& term : ties_.rows[6 * restraints_[r].node + k]) {
        accumulate(rows[r], term.index, restraints_[r].direction[k] * term.coefficient);
      }
    }
    for (std::size_t k = 0; k < 6; ++k) {
      for (const Term& term : ties_.rows[6 * restraints_[r].other + k])
        accumulate(rows[r], term.index, restraints_[r].other_direction[k] * term.coefficient);
    }
    // What a diaphragm already enforces cancels out.
    std::erase_if(rows[r], [](const Term& term) { return std::abs(term.coefficient) < 1e-9; });
    for (const Term& term : rows[r]) sets.join(rows[r][0].index, term.index);
  }
  std::map<std::size_t, Group> groups;
  for (std::size_t r = 0; r < rows.size(); ++r) {
    if (rows[r].empty()) continue;
    Group& group = groups[sets.find(rows[r][0].index)];
    group.restraints.push_back(r);
    for (const Term& term : rows[r]) {
      if (std::ranges::count(group.coordinates, term.index) == 0) group.coordinates.push_back(term.index);
    }
  }
  for (auto& [root, group] : groups) {
    group.matrix.resize(group.restraints.size() * group.coordinates.size());
    for (std::size_t i = 0; i < group.restraints.size(); ++i) {
      for (const Term& term : rows[group.restraints[i]]) {
        const auto j =
            static_cast<std::size_t>(std::ranges::find(group.coordinates, term.index) - group.coordinates.begin());
        group.matrix[i * group.coordinates.size() + j] = term.coefficient;
      }
    }
    groups_.push_back(std::move(group));
  }
}

void Numbering::eliminate(Group& group, std::vector<bool>& free, std::vector<std::vector<Term>>& dependent) {
  if (group.matrix.size() == 1) {
    group.pseudo_inverse = {1 / group.matrix[0]};
    free[group.coordinates[0]] = false;
    return;
  }
  const auto rows = static_cast<Eigen::Index>(group.restraints.size()),
             columns = static_cast<Eigen::Index>(group.coordinates.size());
  const Eigen::MatrixXd matrix = Eigen::Map<const RowMatrix>(group.matrix.data(), rows, columns);
  Eigen::FullPivLU<Eigen::MatrixXd> lu(matrix);
  const Eigen::Index rank = lu.setThreshold(1e-11).rank();
  const auto supports = [&](std::size_t r) { return restraints_[r].kind == Restraint::Kind::support; };
  if (const auto first = std::ranges::find_if(group.restraints, supports);
      rank < rows && first != group.restraints.end())
    redundant_.push_back(restraints_[*first].node);

  // matrix = basis * reduced, where `reduced` is the identity on the pivot columns.
  const Eigen::VectorXi order = lu.permutationQ().indices();
  Eigen::MatrixXd basis(rows, rank);
  for (Eigen::Index i = 0; i < rank; ++i) basis.col(i) = matrix.col(order(i));
  const Eigen::MatrixXd upper = lu.matrixLU().topRows(rank).triangularView<Eigen::Upper>();
  const Eigen::MatrixXd reduced =
      upper.leftCols(rank).triangularView<Eigen::Upper>().solve(upper) * lu.permutationQ().inverse();
  const auto coordinate = [&](Eigen::Index i) { return group.coordinates[static_cast<std::size_t>(order(i))]; };
  for (Eigen::Index i = 0; i < rank; ++i) {
    free[coordinate(i)] = false;
    for (Eigen::Index j = rank; j < columns; ++j)
      accumulate(dependent[coordinate(i)], coordinate(j), -reduced(i, order(j)));
  }
  const auto left_inverse = [](const Eigen::MatrixXd& a) -> Eigen::MatrixXd {
    const Eigen::MatrixXd square = a.rows() == a.cols() ? a : Eigen::MatrixXd(a.transpose() * a);
    const Eigen::MatrixXd inverse = Eigen::FullPivLU<Eigen::MatrixXd>(square).setThreshold(0).inverse();
    return a.rows() == a.cols() ? inverse : Eigen::MatrixXd(inverse * a.transpose());
  };
  group.pseudo_inverse.resize(group.matrix.size());
  Eigen::Map<RowMatrix>(group.pseudo_inverse.data(), rows, columns) =
      Eigen::MatrixXd(Eigen::MatrixXd(left_inverse(basis).transpose()) * left_inverse(reduced.transpose()));
}

void Numbering::reduce(const NodalValues& forces, std::span<double> unknowns) const {
  std::ranges::fill(unknowns, 0.0);
  for (std::size_t row = 0; row < rows_.size(); ++row) rows_.add_to(row, forces[row / 6][row % 6], unknowns);
}

void Numbering::expand(std::span<const double> unknowns, NodalValues& displacements) const {
  for (std::size_t row = 0; row < rows_.size(); ++row) displacements[row / 6][row % 6] += rows_.dot(row, unknowns);
}

NodalValues Numbering::follow_ground(const model::Model& model, const NodalValues& ground) const {
  const auto wanted = [&](const Restraint& r) { return r.kind == Restraint::Kind::support ? along(r, ground) : 0; };
  std::vector<double> coordinates(6 * ties_.blocks);
  double largest = 0;
  for (const Group& group : groups_) {
    for (std::size_t i = 0; i < group.restraints.size(); ++i) {
      const double movement = wanted(restraints_[group.restraints[i]]);
      largest = std::max(largest, std::abs(movement));
      for (std::size_t j = 0; j < group.coordinates.size(); ++j) {
        coordinates[group.coordinates[j]] += movement * group.pseudo_inverse[i * group.coordinates.size() + j];
      }
    }
  }
  NodalValues displacements(ground.size());
  for (std::size_t row = 0; row < ties_.rows.size(); ++row)
    displacements[row / 6][row % 6] = ties_.rows.dot(row, coordinates);
  for (const Restraint& restraint : restraints_) {
    if (std::abs(along(restraint, displacements) - wanted(restraint)) <= 1e-6 * largest) continue;
    throw model::Error(model::Failure::structure,
                       model.about(model.nodes[restraint.node],
                                   "its support cannot follow the settlements: a diaphragm or rigid "
                                   "link ties it to supports that move differently"));
  }
  return displacements;
}

std::vector<double> Numbering::restraint_forces(const NodalValues& lacking) const {
  std::vector<double> rest(6 * ties_.blocks), forces(restraints_.size());
  for (std::size_t row = 0; row < ties_.rows.size(); ++row) ties_.rows.add_to(row, lacking[row / 6][row % 6], rest);
  for (const Group& group : groups_) {
    const std::size_t width = group.coordinates.size();
    for (std::size_t i = 0; i < group.restraints.size(); ++i) {
      const Restraint& restraint = restraints_[group.restraints[i]];
      const double own = forces[group.restraints[i]] =
          restraint.kind == Restraint::Kind::arm ? 0 : along(restraint, lacking);
      for (std::size_t j = 0; j < width; ++j) rest[group.coordinates[j]] -= own * group.matrix[i * width + j];
    }
    for (std::size_t i = 0; i < group.restraints.size(); ++i) {
      for (std::size_t j = 0; j < width; ++j)
        forces[group.restraints[i]] += group.pseudo_inverse[i * width + j] * rest[group.coordinates[j]];
    }
  }
  return forces;
}

}  // namespace portique::solver
