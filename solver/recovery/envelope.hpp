#pragma once

#include <span>
#include <vector>

#include <portique/solver/recovery/response.hpp>

namespace portique::solver {

/// One extreme over several results: which result gives it, where, and the six forces that act there with it.
struct Governing {
  std::size_t result = 0;
  double x = 0;
  model::Vec6 forces{};
};

/// For each of six components, its least value and then its greatest.
using Envelope = std::array<std::array<Governing, 2>, 6>;

/// A spectrum has no sign, so an envelope takes it both ways. These are the results to try for the least values
/// (`sense` -1) or the greatest (+1). Those whose factors already take their spectra that way come first, and one that
/// differs from an earlier one only by those signs is left out.
std::vector<std::size_t> toward(const Results& results, std::span<const std::size_t> among, double sense);

/// Over N, Vy, Vz, T, My and Mz. `among` lists results and is not empty; of equal extremes the first governs.
Envelope member_envelope(MemberResults& member, std::span<const std::size_t> among);
Envelope reaction_envelope(const Results& results, std::size_t node, std::span<const std::size_t> over);

}  // namespace portique::solver
