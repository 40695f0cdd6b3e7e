#include <portique/solver/ordering.hpp>

#include <metis.h>

#include <algorithm>
#include <numeric>

#include <portique/solver/factorisation.hpp>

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

std::vector<std::size_t> BlockGraph::order(int attempt) const {
  // A diaphragm touches a whole floor and would spoil every separator, so such hubs stay out and are numbered last.
  constexpr std::size_t hub_degree = 60;
  std::vector<std::size_t> ordinary, hubs;
  std::vector<idx_t> vertex(neighbours_.size(), -1), weights;
  for (std::size_t block = 0; block < neighbours_.size(); ++block) {
    const std::size_t unknowns = unknowns_in(block);
    if (neighbours_[block].size() > hub_degree) {
      hubs.push_back(block);
    } else if (unknowns > 0) {
      vertex[block] = static_cast<idx_t>(ordinary.size());
      ordinary.push_back(block);
      weights.push_back(static_cast<idx_t>(unknowns));
    }
  }
  std::vector<idx_t> starts{0}, adjacent, sequence(ordinary.size()), inverse(ordinary.size());
  for (const std::size_t block : ordinary) {
    for (const std::size_t other : neighbours_[block]) {
      if (vertex[other] >= 0) adjacent.push_back(vertex[other]);
    }
    starts.push_back(static_cast<idx_t>(adjacent.size()));
  }
  std::iota(sequence.begin(), sequence.end(), 0);
  std::array<idx_t, METIS_NOPTIONS> options{};
  METIS_SetDefaultOptions(options.data());
  // Halves that may differ in size leave smaller separators.
  options[METIS_OPTION_UFACTOR] = attempt % 2 == 0 ? 300 : 600;
  options[METIS_OPTION_SEED] = attempt - 1;
  auto count = static_cast<idx_t>(ordinary.size());
  if (!adjacent.empty() && METIS_NodeND(&count, starts.data(), adjacent.data(), weights.data(), options.data(),
                                        sequence.data(), inverse.data()) != METIS_OK) {
    throw model::Error(model::Failure::resource, "out of memory while ordering the unknowns");
  }

  std::vector<std::size_t> blocks(sequence.size());
  std::ranges::transform(sequence, blocks.begin(), [&](idx_t v) { return ordinary[static_cast<std::size_t>(v)]; });
  blocks.insert(blocks.end(), hubs.begin(), hubs.end());
  return blocks;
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
  // Orders differ by a tenth or so in work, so others are tried while they cost only a few percent of that work.
  constexpr double flops_per_block = 1.5e7;
  constexpr int most_tries = 4;
  Supernodes best = analyse(order(0));
  for (int attempt = 1;
       attempt < most_tries && best.flops() > attempt * flops_per_block * static_cast<double>(neighbours_.size());
       ++attempt) {
    if (Supernodes other = analyse(order(attempt)); other.flops() < best.flops()) best = std::move(other);
  }
  return best;
}

}  // namespace portique::solver
