#pragma once

#include <optional>
#include <vector>

#include <portique/building/deck.hpp>
#include <portique/building/expansion.hpp>
#include <portique/building/grid.hpp>
#include <portique/model/model.hpp>

namespace portique::building {

/// Slabs that stand out from the edge of the floor, such as balconies.
struct Cantilever {
  std::vector<GridEdge> edges{};
  double length = 0;
  Weights weights{};  ///< Per area.
  Weights tip{};      ///< Per length of the free edge.
  std::optional<model::Slab> slab{};
  Source source{};
};

/// After the floors, since the way that they span decides what takes the slab's moment.
void add_cantilever(Deck& deck, const Cantilever& cantilever);

/// The loads on the structure from a weight per length of edge, at a distance `lever` from it.
model::Loading hang(Deck& deck, const Overhang& overhang, double per_length, double lever);

}  // namespace portique::building
