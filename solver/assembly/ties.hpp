#pragma once

#include <optional>
#include <vector>

#include <portique/model/model.hpp>
#include <portique/solver/algebra/sparse.hpp>

namespace portique::solver {

/// The nodes' freedoms in terms of independent coordinates, once rigid links and diaphragms are applied.
/// Coordinate 6 * block + k is freedom k of a block: a node, or the diaphragm (block - number of nodes).
struct Ties {
  /// One straight arm of a rigid link.
  struct Arm {
    std::size_t parent = 0, child = 0;
  };

  std::size_t blocks = 0;
  SparseRows rows{};                                    ///< Row 6 * node + freedom; empty out of a 2D model's plane.
  std::vector<std::size_t> leader{};                    ///< The node whose coordinates move each node.
  std::vector<std::optional<std::size_t>> diaphragm{};  ///< Of each node.
  std::vector<Arm> arms{};                              ///< Parents come before their children.
};

/// Throws Error if a rigid link joins two diaphragms.
Ties tie(const model::Model& model);

}  // namespace portique::solver
