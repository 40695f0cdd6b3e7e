#include <portique/solver/assembly/restraints.hpp>

#include <Eigen/Eigenvalues>
#include <Eigen/SparseCholesky>
#include <map>

namespace portique::solver {
namespace {

using Eigen::Matrix3d;
using model::Vec3;

Matrix3d outer(Vec3 v) {
  const Eigen::Vector3d a(v.x, v.y, v.z);
  return a * a.transpose();
}

/// The turns that move the tip of an arm.
Matrix3d across(Vec3 arm) {
  return arm == Vec3{} ? Matrix3d(Matrix3d::Zero()) : Matrix3d(Matrix3d::Identity() - outer(unit(arm)));
}

/// Sums of d dT over the unit directions d in which something holds one node.
struct Holds {
  Matrix3d translation = Matrix3d::Zero(), rotation = Matrix3d::Zero(), torsion = Matrix3d::Zero();
  bool hinged = true;  // Every member end here is released in bending.

  void add(std::size_t freedom, Vec3 direction) { (freedom < 3 ? translation : rotation) += outer(direction); }
};

bool carries_torsion(const model::Model& model, const model::Member& member) {
  return !model.planar && member.joint(0, 3) > 0 && member.joint(1, 3) > 0;
}

void add_members(const model::Model& model, const Ties& ties, std::vector<Holds>& holds) {
  for (const model::Member& member : model.members) {
    const model::Axes axes = place(model, member).axes;
    for (std::size_t end = 0; end < 2; ++end) {
      Holds& at = holds[ties.leader[member.nodes[end]]];
      at.translation.setIdentity();
      at.rotation += across(member.ends[end].offset);
      if (carries_torsion(model, member)) at.torsion += outer(axes[0]);
      for (std::size_t k = 4; k < 6; ++k) {
        if (member.joint(end, k) > 0) at.add(k, axes[k - 3]);
      }
      if (member.joint(end, 4) > 0 && member.joint(end, 5) > 0) at.hinged = false;
    }
  }
}

std::vector<Holds> what_holds(const model::Model& model, const Ties& ties) {
  std::vector<Holds> holds(model.nodes.size());
  add_members(model, ties, holds);
  for (std::size_t k = 0; k < 6; ++k) {
    const Vec3 axis = model::global_axes[k % 3];
    for (const model::Support& support : model.supports) {
      if (support.held[k]) holds[ties.leader[support.node]].add(k, support.axes[k % 3]);
    }
    for (const model::Spring& spring : model.springs) {
      if (spring.stiffness[k] > 0) holds[ties.leader[spring.node]].add(k, axis);
    }
    for (std::size_t node = 0; node < holds.size(); ++node) {
      if (!model.active(k) || (ties.diaphragm[node] && (k < 2 || k == 5))) holds[node].add(k, axis);
    }
  }
  for (const model::WallArm& arm : model.wall_arms) {
    Holds& at = holds[ties.leader[arm.nodes[1]]];
    at.translation.setIdentity();
    at.rotation.setIdentity();
  }
  for (const Ties::Arm& arm : ties.arms) {
    Holds& at = holds[ties.leader[arm.child]];
    at.rotation += across(model.nodes[arm.child].position - model.nodes[arm.parent].position);
  }
  return holds;
}

/// Directions less than 1e-5 rad apart count as one, which forgives rounded coordinates.
std::vector<Vec3> unheld(const Matrix3d& held) {
  constexpr double tolerance = 1e-10;
  std::vector<Vec3> directions;
  if (held.determinant() > 1e-3) return directions;
  if (held.isDiagonal(0)) {
    for (std::size_t i = 0; i < 3; ++i) {
      if (held.diagonal()(static_cast<Eigen::Index>(i)) < tolerance) directions.push_back(model::global_axes[i]);
    }
    return directions;
  }
  const Eigen::SelfAdjointEigenSolver<Matrix3d> eigen(held);
  for (int i = 0; i < 3 && eigen.eigenvalues()(i) < tolerance; ++i) {
    directions.push_back({eigen.eigenvectors()(0, i), eigen.eigenvectors()(1, i), eigen.eigenvectors()(2, i)});
  }
  return directions;
}

/// Finds the turns of hinged nodes that twist no member, as the zero pivots of the network's matrix.
void add_spins(const model::Model& model, const Ties& ties, const std::vector<Holds>& holds,
               std::vector<Restraint>& found) {
  std::vector<std::size_t> nodes;
  std::map<std::size_t, int> first_row;
  std::vector<Eigen::Triplet<double>> entries;
  const auto add = [&](int row, int column, const Matrix3d& block) {
    for (int i = 0; i < 9; ++i) entries.emplace_back(row + i / 3, column + i % 3, block(i / 3, i % 3));
  };
  const auto row_of = [&](std::size_t node) {
    const auto [entry, added] = first_row.try_emplace(node, static_cast<int>(3 * nodes.size()));
    if (added) {
      nodes.push_back(node);
      add(entry->second, entry->second, holds[node].rotation + holds[node].torsion);
    }
    return entry->second;
  };
  for (const model::Member& member : model.members) {
    const std::size_t a = ties.leader[member.nodes[0]], b = ties.leader[member.nodes[1]];
    if (!carries_torsion(model, member) || !holds[a].hinged || !holds[b].hinged) continue;
    const Matrix3d coupling = -outer(place(model, member).axes[0]);
    const int row = row_of(a), column = row_of(b);
    add(row, column, coupling);
    add(column, row, coupling);
  }
  if (nodes.empty()) return;

  const auto size = static_cast<Eigen::Index>(3 * nodes.size());
  Eigen::SparseMatrix<double> network(size, size);
  network.setFromTriplets(entries.begin(), entries.end());
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factor;
  factor.setShift(1e-14);
  factor.compute(network);
  if (factor.info() != Eigen::Success) return;
  const Eigen::VectorXd pivots = factor.permutationPinv() * factor.vectorD();
  for (std::size_t i = 0; i < 3 * nodes.size(); ++i) {
    if (pivots(static_cast<Eigen::Index>(i)) < 1e-8) {
      found.push_back({nodes[i / 3], join({}, model::global_axes[i % 3]), Restraint::Kind::spin});
    }
  }
}

}  // namespace

std::vector<Restraint> idle_directions(const model::Model& model, const Ties& ties) {
  std::vector<Holds> holds = what_holds(model, ties);
  std::vector<Restraint> found;
  for (std::size_t node = 0; node < holds.size(); ++node) {
    if (ties.leader[node] != node) continue;
    for (const Vec3 direction : unheld(holds[node].translation))
      found.push_back({node, join(direction, {}), Restraint::Kind::idle});
    for (const Vec3 direction : unheld(holds[node].rotation + holds[node].torsion)) {
      found.push_back({node, join({}, direction), Restraint::Kind::idle});
      holds[node].rotation += outer(direction);
    }
  }
  add_spins(model, ties, holds, found);
  return found;
}

}  // namespace portique::solver
