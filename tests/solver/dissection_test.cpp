#include <algorithm>
#include <numeric>
#include <random>
#include <set>

#include <portique/solver/algebra/dissection.hpp>

#include "support/solved.hpp"

namespace portique::tests {
namespace {

using solver::Graph;
using Edges = std::vector<std::pair<int, int>>;

Graph graph_of(int size, const Edges& edges) {
  std::vector<std::set<int>> neighbours(size);
  for (const auto& [a, b] : edges) {
    if (a == b) continue;
    neighbours[a].insert(b);
    neighbours[b].insert(a);
  }
  Graph graph;
  for (const std::set<int>& some : neighbours) {
    graph.adjacent.insert(graph.adjacent.end(), some.begin(), some.end());
    graph.starts.push_back(static_cast<int>(graph.adjacent.size()));
    graph.weights.push_back(6);
  }
  return graph;
}

Edges cube(int side) {
  Edges edges;
  for (int v = 0; v < side * side * side; ++v) {
    for (const int step : {1, side, side * side}) {
      if (v / step % side > 0) edges.emplace_back(v - step, v);
    }
  }
  return edges;
}

/// The sum of the squares of the factor's column counts, by playing the elimination out.
double elimination_work(const Graph& graph, const std::vector<Graph::Vertex>& order) {
  std::vector<std::size_t> place(order.size());
  for (std::size_t i = 0; i < order.size(); ++i) place[order[i]] = i;
  std::vector<std::set<std::size_t>> below(order.size());
  double work = 0;
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (const Graph::Vertex other : graph.neighbours(order[i])) {
      if (place[other] > i) below[i].insert(place[other]);
    }
    work += std::pow(below[i].size() + 1, 2);
    if (!below[i].empty()) below[*below[i].begin()].insert(std::next(below[i].begin()), below[i].end());
  }
  return work;
}

}  // namespace

TEST_CASE("Each dissection orders every vertex once, whatever the graph") {
  std::mt19937 random(1);
  for (const int size : {0, 1, 9, 40, 1500}) {
    // From no edges, through many parts, to a nearly complete graph.
    for (const int count : {0, size / 3, size, 30 * size}) {
      Edges edges(count);
      for (auto& [a, b] : edges) a = static_cast<int>(random() % size), b = static_cast<int>(random() % size);
      const Graph graph = graph_of(size, edges);
      std::vector<Graph::Vertex> all(size);
      std::iota(all.begin(), all.end(), 0);
      for (std::vector<Graph::Vertex> order : {dissect_by_fronts(graph), dissect_by_metis(graph, 0)}) {
        std::ranges::sort(order);
        CHECK(order == all);
      }
    }
  }
}

TEST_CASE("Fronts order a frame with less work than METIS, which is kept for what is not a regular frame") {
  constexpr int side = 13, size = side * side * side;
  Edges edges = cube(side);
  const Graph frame = graph_of(size, edges);
  CHECK(is_lattice(frame));
  CHECK(elimination_work(frame, dissect_by_fronts(frame)) < elimination_work(frame, dissect_by_metis(frame, 0)));
  // A stay between two corners, and then a frame in two parts.
  edges.emplace_back(0, size - 1);
  CHECK_FALSE(is_lattice(graph_of(size, edges)));
  CHECK_FALSE(is_lattice(graph_of(size + 1, cube(side))));
}

}  // namespace portique::tests
