#pragma once

#include <span>
#include <vector>

#include <portique/solver/response.hpp>

namespace portique::solver {

/// One extreme over several results: which result gives it, where, and the six forces that act there with it.
struct Governing {
  std::size_t result = 0;
  double x = 0;
  model::Vec6 forces{};
};

/// For each of six components, its least value and then its greatest.
using Envelope = std::array<std::array<Governing, 2>, 6>;

/// Over N, Vy, Vz, T, My and Mz. `among` lists results and is not empty; of equal extremes the first governs.
Envelope member_envelope(MemberResults& member, std::span<const std::size_t> among);
Envelope reaction_envelope(const Results& results, std::size_t node, std::span<const std::size_t> over);

}  // namespace portique::solver
