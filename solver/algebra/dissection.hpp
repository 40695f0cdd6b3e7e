#pragma once

#include <cstdint>
#include <span>
#include <vector>

// Orders of elimination by nested dissection: the vertices that cut a graph in two go last, and so on in each half.
namespace portique::solver {

struct Graph {
  using Vertex = std::int32_t;

  std::vector<Vertex> starts{0}, adjacent{}, weights{};

  std::size_t size() const { return starts.size() - 1; }
  std::span<const Vertex> neighbours(std::size_t vertex) const {
    return {adjacent.data() + starts[vertex], adjacent.data() + starts[vertex + 1]};
  }
};

/// Cuts along fronts that spread from a graph's corners. In a frame without diagonals these are slanted planes, which
/// leave less work than the cuts that METIS finds, and are found several times sooner.
std::vector<Graph::Vertex> dissect_by_fronts(const Graph& graph);

/// Each attempt gives another order. Only one thread at a time may call it.
std::vector<Graph::Vertex> dissect_by_metis(const Graph& graph, int attempt);

/// Whether the graph is that of a regular frame in space, which METIS does not order better: one part, with no loop of
/// odd length, and five to six edges at a vertex.
bool is_lattice(const Graph& graph);

}  // namespace portique::solver
