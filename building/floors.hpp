#pragma once

#include <optional>
#include <span>
#include <vector>

#include <portique/building/deck.hpp>
#include <portique/building/expansion.hpp>
#include <portique/building/grid.hpp>
#include <portique/model/model.hpp>

// Floor panels and line loads. They add load to the cases, and no stiffness.
namespace portique::building {

/// What a panel is made of, wherever it lies.
struct Floor {
  model::Spanning spanning{};
  Weights weights{};                  ///< Per area.
  std::optional<model::Slab> slab{};  ///< If the floor itself is to be designed.
  Source source{};
};

/// Such as that of a partition or a parapet.
struct LineLoad {
  std::vector<GridEdge> edges{};
  Weights weights{};  ///< Per length.
  Source source{};
};

/// Nothing unless the points are the corners of a level rectangle with sides along x and y.
std::optional<model::Box> level_rectangle(std::span<const model::Vec3, 4> corners);

/// For both, it is an error if a side is unsupported or a beam crosses the panel.
void add_floor(Deck& deck, const Floor& floor, const model::Box& rectangle);
void add_floor(Deck& deck, const Floor& floor, model::Grid::Index bay);
void add_line_load(Deck& deck, const LineLoad& load);
/// Puts the loads of each case back in the order of the members. Call it after the last floor, line load and
/// cantilever.
void finish_floors(Deck& deck);

}  // namespace portique::building
