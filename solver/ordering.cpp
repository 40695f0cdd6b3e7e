#include <portique/solver/ordering.hpp>

#include <metis.h>

#include <algorithm>
#include <numeric>

namespace portique::solver {

BlockGraph::BlockGraph(const Numbering& numbering)
    : numbering_(numbering), first_unknown_(numbering.ties().blocks + 1), neighbours_(numbering.ties().blocks) {
  for (std::size_t unknown = 0; unknown < numbering.size(); ++unknown)
    ++first_unknown_[numbering.block_of(unknown) + 1];
  std::partial_sum(first_unknown_.begin(), first_unknown_.end(), first_unknown_.begin());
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
  matrix.rows.shrink_to_fit();
  matrix.values.resize(matrix.rows.size());
  return matrix;
}

std::vector<std::int64_t> BlockGraph::order() const {
  // A diaphragm touches a whole floor and would spoil every separator, so such hubs stay out and are numbered last.
  constexpr std::size_t hub_degree = 60;
  std::vector<std::size_t> ordinary, hubs;
  std::vector<idx_t> vertex(neighbours_.size(), -1), weights;
  for (std::size_t block = 0; block < neighbours_.size(); ++block) {
    const std::size_t unknowns = first_unknown_[block + 1] - first_unknown_[block];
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
  auto count = static_cast<idx_t>(ordinary.size());
  if (!adjacent.empty() && METIS_NodeND(&count, starts.data(), adjacent.data(), weights.data(), nullptr,
                                        sequence.data(), inverse.data()) != METIS_OK) {
    throw model::Error(model::Failure::resource, "out of memory while ordering the unknowns");
  }

  std::vector<std::int64_t> unknowns;
  const auto append = [&](std::size_t block) {
    for (std::size_t i = first_unknown_[block]; i < first_unknown_[block + 1]; ++i)
      unknowns.push_back(static_cast<std::int64_t>(i));
  };
  for (const idx_t v : sequence) append(ordinary[static_cast<std::size_t>(v)]);
  for (const std::size_t hub : hubs) append(hub);
  return unknowns;
}

}  // namespace portique::solver
