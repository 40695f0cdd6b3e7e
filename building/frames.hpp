#pragma once

#include <cstddef>

#include <portique/building/expansion.hpp>
#include <portique/building/grid.hpp>
#include <portique/model/grid.hpp>

// Columns, beams and braces on the grid. Each function appends its members to the model, after the walls.
namespace portique::building {

/// In the storey under a crossing.
struct Column {
  model::Grid::Index head{};
  std::size_t section = 0, material = 0;
  int line = 0;
};

struct Beam {
  GridEdge edge{};
  std::size_t section = 0, material = 0;
  int line = 0;
};

/// One truss bar that rises or falls with x or y, or two crossed bars that take tension only.
enum class Bracing { rising, falling, crossed };

/// In the storey under an edge.
struct Brace {
  GridEdge edge{};
  Bracing pattern = Bracing::crossed;
  std::size_t section = 0, material = 0;
  int line = 0;
};

/// Makes nothing where a wall stands.
void add_column(Expansion& expansion, const Column& column);
/// Makes a member for each stretch of the edge that the walls leave clear.
void add_beam(Expansion& expansion, const Beam& beam);
void add_brace(Expansion& expansion, const Brace& brace);

}  // namespace portique::building
