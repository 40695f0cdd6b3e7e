#include <portique/solver/assembly/ordering.hpp>

#include <algorithm>
#include <numeric>

#include <portique/solver/algebra/factorisation.hpp>

namespace portique::solver {

BlockGraph::BlockGraph(const model::Model& model, const Numbering& numbering, Share share)
    : numbering_(numbering), first_unknown_(numbering.ties().blocks + 1), neighbours_(numbering.ties().blocks) {
  for (std::size_t unknown = 0; unknown < numbering.size(); ++unknown)
    ++first_unknown_[numbering.block_of(unknown) + 1];
  std::partial_sum(first_unknown_.begin(), first_unknown_.end(), first_unknown_.begin());
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    if (share.holds(m, model.members.size())) connect(model.members[m].nodes);
  }
  for (std::size_t node = 0; node < model.nodes.size(); ++node) connect({&node, 1});
}

void BlockGraph::connect(std::span<const std::size_t> nodes) {
  const auto insert = [](std::vector<std::size_t>& sorted, std::size_t block) {
    const auto place = std::ranges::lower_bound(sorted, block);
    if (place == sorted.end() || *place != block) sorted.insert(place, block);
  };
  std::vector<std::size_t> blocks;
  for (const std::size_t node : nodes) {
    for (std::size_t k = 0; k < 6; ++k) {
      for (const Term& term : numbering_.terms(node, k)) insert(blocks, numbering_.block_of(term.index));
    }
  }
  for (const std::size_t a : blocks) {
    for (const std::size_t b : blocks) {
      if (a != b) insert(neighbours_[a], b);
    }
  }
}

SymmetricMatrix BlockGraph::pattern() const {
  SymmetricMatrix matrix;
  std::size_t entries = numbering_.size();
  for (std::size_t block = 0; block < neighbours_.size(); ++block) {
    entries += unknowns_in(block) * unknowns_in(block);
    for (const std::size_t other : neighbours_[block]) entries += unknowns_in(block) * unknowns_in(other);
  }
  matrix.rows.reserve(entries / 2);
  const auto add_rows = [&](std::size_t first, std::size_t last) {
    for (std::size_t row = first; row < last; ++row) matrix.rows.push_back(static_cast<std::int64_t>(row));
  };
  for (std::size_t column = 0; column < numbering_.size(); ++column) {
    const std::size_t block = numbering_.block_of(column);
    add_rows(column, first_unknown_[block + 1]);
    for (const std::size_t other : neighbours_[block]) {
      if (other > block) add_rows(first_unknown_[other], first_unknown_[other + 1]);
    }
    matrix.starts.push_back(static_cast<std::int64_t>(matrix.rows.size()));
  }

  matrix.values.resize(matrix.rows.size());
  return matrix;
}

Graph BlockGraph::without_hubs(std::vector<std::size_t>& blocks) const {
  // A diaphragm touches a whole floor and would spoil every separator.
  constexpr std::size_t hub_degree = 60;
  Graph graph;
  std::vector<std::size_t> hubs;
  std::vector<Graph::Vertex> vertex(neighbours_.size(), -1);
  for (std::size_t block = 0; block < neighbours_.size(); ++block) {
    if (neighbours_[block].size() > hub_degree) {
      hubs.push_back(block);
    } else if (unknowns_in(block) > 0) {
      vertex[block] = static_cast<Graph::Vertex>(blocks.size());
      blocks.push_back(block);
      graph.weights.push_back(static_cast<Graph::Vertex>(unknowns_in(block)));
    }
  }
  for (const std::size_t block : blocks) {
    for (const std::size_t other : neighbours_[block]) {
      if (vertex[other] >= 0) graph.adjacent.push_back(vertex[other]);
    }
    graph.starts.push_back(static_cast<Graph::Vertex>(graph.adjacent.size()));
  }
  blocks.insert(blocks.end(), hubs.begin(), hubs.end());
  return graph;
}

/// The symbolic analysis too is of the blocks, and is then spread over their unknowns.
Supernodes BlockGraph::analyse(const std::vector<std::size_t>& blocks) const {
  std::vector<std::int64_t> position(neighbours_.size(), -1), natural(blocks.size());
  std::iota(natural.begin(), natural.end(), 0);
  for (std::size_t i = 0; i < blocks.size(); ++i) position[blocks[i]] = natural[i];
  SymmetricMatrix graph;
  for (const std::size_t block : blocks) {
    graph.rows.push_back(position[block]);
    for (const std::size_t other : neighbours_[block]) {
      if (position[other] > position[block]) graph.rows.push_back(position[other]);
    }
    std::sort(graph.rows.begin() + graph.starts.back(), graph.rows.end());
    graph.starts.push_back(static_cast<std::int64_t>(graph.rows.size()));
  }
  const Supernodes coarse = find_supernodes(graph, std::move(natural), numbering_.size() / blocks.size());

  Supernodes fine;
  std::vector<std::size_t> first{0};
  for (const std::int64_t i : coarse.order) {
    const std::size_t block = blocks[static_cast<std::size_t>(i)];
    for (std::size_t k = 0; k < unknowns_in(block); ++k)
      fine.order.push_back(static_cast<std::int64_t>(first_unknown_[block] + k));
    first.push_back(fine.order.size());
  }
  std::size_t rows = 0;
  for (const std::uint32_t row : coarse.rows) rows += first[row + 1] - first[row];
  fine.rows.reserve(rows);
  for (std::size_t s = 0, k = 0; s < coarse.columns.size(); ++s) {
    for (; k < coarse.row_starts[s]; ++k) {
      for (std::size_t row = first[coarse.rows[k]]; row < first[coarse.rows[k] + 1]; ++row)
        fine.rows.push_back(static_cast<std::uint32_t>(row));
    }
    fine.columns.push_back(first[coarse.columns[s]]);
    fine.row_starts.push_back(fine.rows.size());
  }
  return fine;
}

Supernodes BlockGraph::supernodes() const {
  std::vector<std::size_t> blocks;
  const Graph graph = without_hubs(blocks);
  const auto shape = [&](const std::vector<Graph::Vertex>& order) {
    std::vector<std::size_t> ordered = blocks;
    std::ranges::transform(order, ordered.begin(),
                           [&](Graph::Vertex v) { return blocks[static_cast<std::size_t>(v)]; });
    return analyse(ordered);
  };
  Supernodes best = shape(dissect_by_fronts(graph));
  // METIS takes as long as about this many operations of the factorisation.
  const double metis = 4e5 * static_cast<double>(blocks.size());
  if (best.flops() < 2 * metis || is_lattice(graph)) return best;
  // Its orders differ by a tenth or so in work, so others are tried while they cost only a few percent of that work.
  constexpr int most_tries = 4;
  for (int attempt = 0; attempt < most_tries && best.flops() > attempt * 40 * metis; ++attempt) {
    if (Supernodes other = shape(dissect_by_metis(graph, attempt)); other.flops() < best.flops())
      best = std::move(other);
  }
  return best;
}

}  // namespace portique::solver
