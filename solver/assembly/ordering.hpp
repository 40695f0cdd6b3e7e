#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <portique/solver/algebra/dissection.hpp>
#include <portique/solver/algebra/panels.hpp>
#include <portique/solver/assembly/parts.hpp>

namespace portique::solver {

/// Which blocks of unknowns are coupled. A block is a node or a diaphragm, so this graph is far smaller than the
/// matrix's own, and orders quicker and better.
class BlockGraph {
 public:
  /// Of these members, and of every node alone.
  BlockGraph(const model::Model& model, const Numbering& numbering, Share share = {});

  /// Couples the unknowns of the nodes of one element, however many they are.
  void connect(std::span<const std::size_t> nodes);
  /// The matrix of this graph, all zero.
  SymmetricMatrix pattern() const;
  /// The factor's shape, in the best of the orders that are worth trying.
  Supernodes supernodes() const;

 private:
  std::size_t unknowns_in(std::size_t block) const { return first_unknown_[block + 1] - first_unknown_[block]; }
  /// The graph to dissect. `blocks` gets the block of each vertex, and then those that must come last.
  Graph without_hubs(std::vector<std::size_t>& blocks) const;
  Supernodes analyse(const std::vector<std::size_t>& blocks) const;

  const Numbering& numbering_;
  std::vector<std::size_t> first_unknown_;            // Of each block, and one past the last.
  std::vector<std::vector<std::size_t>> neighbours_;  // Sorted; a block is not its own.
};

}  // namespace portique::solver
