#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include <portique/building/expansion.hpp>
#include <portique/model/geometry.hpp>

// Shear walls, as a column on the centre line of each leg with rigid arms at each level.
namespace portique::building {

/// A straight part of a wall, on a grid line.
struct WallLeg {
  model::Vec3 origin{};     ///< In plan, with z = 0.
  std::size_t axis = 0;     ///< It runs along x, or y.
  double from = 0, to = 0;  ///< Its ends, as distances from the origin.
  double thickness = 0;
};

struct Wall {
  std::string name{};
  std::vector<WallLeg> legs{};
  std::vector<std::size_t> storeys{};  ///< Empty for all of them.
  std::size_t material = 0;
  Source source{};
};

/// Appends a section for each leg, and in each storey that is built a member for each leg and a pier. It is an error to
/// overlap an earlier wall, or to stand in no storey.
void add_wall(Expansion& expansion, const Wall& wall);
/// Ties the nodes along the legs to their centres. Call it once, after the last wall.
void add_wall_arms(Expansion& expansion);

}  // namespace portique::building
