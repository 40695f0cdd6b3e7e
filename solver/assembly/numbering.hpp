#pragma once

#include <span>
#include <vector>

#include <portique/solver/assembly/restraints.hpp>

namespace portique::solver {

/// Six global components for every node.
using NodalValues = std::vector<model::Vec6>;

/// The largest translation or force, and the largest rotation or moment.
double largest_linear(const NodalValues& values);
double largest_angular(const NodalValues& values);

/// The unknowns that remain when ties and restraints are eliminated, and the way back to the nodes.
class Numbering {
 public:
  explicit Numbering(const model::Model& model);

  std::size_t size() const { return block_of_.size(); }
  const Ties& ties() const { return ties_; }
  const std::vector<Restraint>& restraints() const { return restraints_; }
  /// A node's freedom as a sum of unknowns.
  std::span<const Term> terms(std::size_t node, std::size_t freedom) const { return rows_[6 * node + freedom]; }
  /// Unknowns are numbered block after block.
  std::size_t block_of(std::size_t unknown) const { return block_of_[unknown]; }
  /// A node from each set of supports that hold one rigid floor or link more than once.
  const std::vector<std::size_t>& redundant_supports() const { return redundant_; }

  /// Sets `unknowns` to the work-equivalent of nodal forces.
  void reduce(const NodalValues& forces, std::span<double> unknowns) const;
  /// Adds the nodal displacements of these unknowns.
  void expand(std::span<const double> unknowns, NodalValues& displacements) const;
  /// Displacements that make every support follow the ground. Throws Error if rigid parts prevent that.
  NodalValues follow_ground(const model::Model& model, const NodalValues& ground) const;
  /// The force in each restraint, given what the nodes lack for equilibrium. Redundant restraints take what is lacking
  /// at their own node, and share the rest by least squares.
  std::vector<double> restraint_forces(const NodalValues& lacking) const;

 private:
  /// Restraints that share coordinates. Matrices are restraints x coordinates, by rows.
  struct Group {
    std::vector<std::size_t> restraints, coordinates;
    std::vector<double> matrix, pseudo_inverse;
  };

  void form_groups();
  /// Sets, for each coordinate that the group removes, its value in terms of those it leaves.
  void eliminate(Group& group, std::vector<bool>& free, std::vector<std::vector<Term>>& dependent);

  Ties ties_;
  std::vector<Restraint> restraints_;
  std::vector<Group> groups_;
  std::vector<std::size_t> block_of_, redundant_;
  SparseRows rows_;
};

}  // namespace portique::solver
