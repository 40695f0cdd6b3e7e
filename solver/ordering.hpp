#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <portique/solver/numbering.hpp>

namespace portique::solver {

/// Which blocks of unknowns are coupled. A block is a node or a diaphragm, so this graph is far smaller than the
/// matrix's own, and orders quicker and better.
class BlockGraph {
 public:
  explicit BlockGraph(const Numbering& numbering);

  /// Couples the unknowns of the nodes of one element, however many they are.
  void connect(std::span<const std::size_t> nodes);
  /// The matrix of this graph, all zero.
  SymmetricMatrix pattern() const;
  /// The unknowns in a fill-reducing order, by METIS's nested dissection.
  std::vector<std::int64_t> order() const;

 private:
  const Numbering& numbering_;
  std::vector<std::size_t> first_unknown_;            // Of each block, and one past the last.
  std::vector<std::vector<std::size_t>> neighbours_;  // Sorted; a block is not its own.
};

}  // namespace portique::solver
