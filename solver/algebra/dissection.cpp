#include <portique/solver/algebra/dissection.hpp>

#include <metis.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <type_traits>

#include <portique/model/error.hpp>

namespace portique::solver {
namespace {

using Vertex = Graph::Vertex;
using Vertices = std::vector<Vertex>;
static_assert(std::is_same_v<Vertex, idx_t>);

std::size_t slot(Vertex vertex) { return static_cast<std::size_t>(vertex); }

/// For each vertex, 0 or 1 for a half, or this.
constexpr Vertex between = 2;

/// The vertices at each number of edges from a root.
class Fronts {
 public:
  /// For each vertex its side of the best cut; nothing if no cut is worth making.
  Vertices cut(const Graph& graph) {
    spread(graph, 0);
    if (queue_.size() < graph.size()) return share_out_parts(graph);
    constexpr std::size_t large = 1000;
    Vertices sides;
    double best = INFINITY;
    nearest_.assign(graph.size(), static_cast<Vertex>(graph.size()));
    spread(graph, slot(queue_.back()));
    for (int roots = graph.size() > large ? 4 : 2;; spread(graph, next_corner(graph))) {
      if (const auto [front, cost] = best_front(); cost < best) {
        best = cost;
        sides.resize(graph.size());
        for (std::size_t v = 0; v < sides.size(); ++v)
          sides[v] = front_[v] > front ? 1 : front_[v] == front && leads_on_[v] != 0 ? between : 0;
      }
      if (--roots == 0) return sides;
    }
  }

  /// Whether every vertex is reached, and every edge leads from one front to another.
  bool alternate(const Graph& graph) {
    spread(graph, 0);
    for (std::size_t v = 0; v < graph.size(); ++v) {
      const auto beside = [&](Vertex other) { return front_[slot(other)] == front_[v]; };
      if (front_[v] < 0 || std::ranges::any_of(graph.neighbours(v), beside)) return false;
    }
    return true;
  }

 private:
  struct Weights {
    double whole = 0, leading = 0;  // Only the vertices that lead on to the next front need be in a separator.
  };

  void spread(const Graph& graph, std::size_t root) {
    front_.assign(graph.size(), -1);
    leads_on_.resize(graph.size());
    queue_.clear();
    spread_on(graph, root);
  }

  void spread_on(const Graph& graph, std::size_t root) {
    weights_.clear();
    front_[root] = 0;
    queue_.push_back(static_cast<Vertex>(root));
    for (std::size_t i = queue_.size() - 1; i < queue_.size(); ++i) {
      const std::size_t v = slot(queue_[i]);
      const Vertex next = front_[v] + 1;
      bool leads_on = false;
      for (const Vertex other : graph.neighbours(v)) {
        if (front_[slot(other)] < 0) {
          front_[slot(other)] = next;
          queue_.push_back(other);
        }
        leads_on |= front_[slot(other)] == next;
      }
      leads_on_[v] = leads_on ? 1 : 0;
      if (weights_.size() < slot(next)) weights_.emplace_back();
      weights_.back().whole += graph.weights[v];
      weights_.back().leading += leads_on ? graph.weights[v] : 0;
    }
  }

  /// A graph in several parts needs no separator.
  Vertices share_out_parts(const Graph& graph) {
    Vertices sides(graph.size());
    std::array<std::size_t, 2> counts{queue_.size(), 0};
    for (std::size_t v = 0; v < graph.size(); ++v) {
      if (front_[v] >= 0) continue;
      queue_.clear();
      spread_on(graph, v);
      const Vertex side = counts[1] < counts[0] ? 1 : 0;
      counts[slot(side)] += queue_.size();
      for (const Vertex reached : queue_) sides[slot(reached)] = side;
    }
    return sides;
  }

  std::pair<Vertex, double> best_front() const {
    double total = 0, passed = 0;
    for (const Weights& weights : weights_) total += weights.whole;
    std::pair<Vertex, double> best{0, INFINITY};
    for (std::size_t front = 0; front < weights_.size(); ++front) {
      passed += weights_[front].whole;
      const double separator = weights_[front].leading, lower = passed - separator, upper = total - passed;
      if (std::min(lower, upper) <= total / 10) continue;
      // A small separator between large halves.
      if (const double cost = separator / (lower * upper); cost < best.second)
        best = {static_cast<Vertex>(front), cost};
    }
    return best;
  }

  /// Far from the roots so far, and with few neighbours.
  std::size_t next_corner(const Graph& graph) {
    std::size_t corner = 0;
    const auto merit = [&](std::size_t v) { return nearest_[v] - 3 * (graph.starts[v + 1] - graph.starts[v]); };
    for (std::size_t v = 0; v < graph.size(); ++v) {
      nearest_[v] = std::min(nearest_[v], front_[v]);
      if (merit(v) > merit(corner)) corner = v;
    }
    return corner;
  }

  Vertices front_, queue_, nearest_;
  std::vector<char> leads_on_;
  std::vector<Weights> weights_;
};

/// `order` holds the graph's vertices by the names that they have in the whole, and is rearranged.
void dissect(const Graph& graph, std::span<Vertex> order, Fronts& fronts) {
  constexpr std::size_t leaf = 8;
  const Vertices sides = graph.size() > leaf ? fronts.cut(graph) : Vertices();
  if (sides.empty()) return;
  std::array<std::size_t, 3> counts{};
  Vertices within(graph.size());
  for (std::size_t v = 0; v < graph.size(); ++v) within[v] = static_cast<Vertex>(counts[slot(sides[v])]++);
  const std::array<std::size_t, 3> firsts{0, counts[0], counts[0] + counts[1]};
  const Vertices names(order.begin(), order.end());
  for (std::size_t v = 0; v < graph.size(); ++v) order[firsts[slot(sides[v])] + slot(within[v])] = names[v];
  for (const Vertex side : {0, 1}) {
    if (counts[slot(side)] <= leaf) continue;
    Graph half;
    half.starts.reserve(counts[slot(side)] + 1);
    half.weights.reserve(counts[slot(side)]);
    half.adjacent.reserve(graph.adjacent.size());
    for (std::size_t v = 0; v < graph.size(); ++v) {
      if (sides[v] != side) continue;
      for (const Vertex other : graph.neighbours(v)) {
        if (sides[slot(other)] == side) half.adjacent.push_back(within[slot(other)]);
      }
      half.starts.push_back(static_cast<Vertex>(half.adjacent.size()));
      half.weights.push_back(graph.weights[v]);
    }
    dissect(half, order.subspan(firsts[slot(side)], half.size()), fronts);
  }
}

Vertices in_turn(const Graph& graph) {
  Vertices order(graph.size());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

}  // namespace

Vertices dissect_by_fronts(const Graph& graph) {
  Vertices order = in_turn(graph);
  Fronts fronts;
  dissect(graph, order, fronts);
  return order;
}

Vertices dissect_by_metis(const Graph& graph, int attempt) {
  Vertices order = in_turn(graph), inverse(graph.size());
  std::array<idx_t, METIS_NOPTIONS> options{};
  METIS_SetDefaultOptions(options.data());
  // Halves that may differ in size leave smaller separators.
  options[METIS_OPTION_UFACTOR] = attempt % 2 == 0 ? 300 : 600;
  options[METIS_OPTION_SEED] = attempt - 1;
  auto count = static_cast<idx_t>(graph.size());
  const auto read_only = [](const Vertices& values) { return const_cast<idx_t*>(values.data()); };
  if (!graph.adjacent.empty() &&
      METIS_NodeND(&count, read_only(graph.starts), read_only(graph.adjacent), read_only(graph.weights), options.data(),
                   order.data(), inverse.data()) != METIS_OK)
    throw model::Error(model::Failure::resource, "out of memory while ordering the unknowns");
  return order;
}

bool is_lattice(const Graph& graph) {
  const auto crowded = [](Vertex start, Vertex next) { return next - start > 6; };
  return graph.size() > 0 && graph.adjacent.size() >= 5 * graph.size() &&
         std::ranges::adjacent_find(graph.starts, crowded) == graph.starts.end() && Fronts().alternate(graph);
}

}  // namespace portique::solver
