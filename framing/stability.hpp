#pragma once

#include <optional>
#include <vector>

#include <portique/framing/held_lengths.hpp>
#include <portique/framing/sway.hpp>

namespace portique::framing {

/// The lowest elastic critical factor of the structure.
struct Stability {
  std::optional<std::size_t> result{};  ///< None if nothing is in compression.
  double factor = 0;
  bool refined = false;                ///< It is that of members cut finely, and not the estimate from the joints.
  std::vector<std::size_t> members{};  ///< Some of those that bow most.
  bool snaps = false;                  ///< The factor is that at which a shallow part snaps through.
};

/// What the search reads.
struct StabilityInput {
  const model::Model& model;
  const solver::Results& results;
  const Topology& topology;
  const StandIn& stand_in;
  std::span<const Strut> struts;
  std::span<const BucklingLengths> held;
  std::span<const AxialState> states;
};

/// Over the states that `counts` marks. Each is estimated from the modes of the joints and the lengths of the members
/// between them. The worst are then solved with the members cut finely, unless the structure is large and far from
/// buckling, and `sway` is corrected by what that shows.
Stability find_stability(const StabilityInput& input, const std::vector<bool>& counts, Sway& sway);

}  // namespace portique::framing
