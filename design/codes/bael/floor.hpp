#pragma once

#include <portique/design/codes/bael/bars.hpp>
#include <portique/design/codes/check.hpp>
#include <portique/model/concrete.hpp>

// Floors under 1.35 G + 1.5 Q and G + Q, with their bars.
namespace portique::design::bael {

/// Permanent, and live.
using Weights = std::array<double, 2>;

struct FloorBay {
  double length = 0;
  Weights weights{};
};

struct FloorDesign {
  std::vector<Check> checks{};
  /// Those along the span are counted for one metre of width. Those across it have no length: it is the floor's width.
  std::vector<Piece> along{}, across{};
};

/// Joists or a solid slab over a row of bays, as an elastic beam on simple supports under every pattern of live load.
/// An end support takes 0.15 M0, or 0.3 M0 in a slab, for which the span gets no credit.
std::vector<FloorDesign> one_way_floor(const std::vector<FloorBay>& bays, const model::Slab& slab,
                                       const Materials& materials, bool record);

/// `continuous` counts the supports, of the two of each way, beyond which the slab goes on. The first way is the span.
FloorDesign two_way_floor(double lx, double ly, std::array<int, 2> continuous, const Weights& weights,
                          const model::Slab& slab, const Materials& materials, bool record);

FloorDesign cantilever_floor(const FloorBay& bay, const Weights& tip, const model::Slab& slab,
                             const Materials& materials, bool record);

}  // namespace portique::design::bael
