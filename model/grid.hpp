#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include <portique/model/geometry.hpp>

namespace portique::model {

/// Points closer than this to a grid line, a level or one another are on it.
inline constexpr double grid_tolerance = 1e-3;

/// The lines and levels of a building. Storey k lies between levels k - 1 and k, and owns the floor at level k.
struct Grid {
  struct Line {
    std::string name{};
    double position = 0;
  };
  /// Line indices along x and y, then a level. As a bay: the one that starts at those lines, in that storey.
  using Index = std::array<std::size_t, 3>;

  std::array<std::vector<Line>, 2> lines{};  ///< By increasing x, and y. A 2D grid has one y line, without a name.
  std::vector<double> levels{};
  std::vector<bool> omitted{};  ///< By bay_number().

  std::size_t storeys() const { return levels.size() - 1; }
  /// A single line counts as one bay without width.
  std::size_t bays(std::size_t axis) const { return std::max<std::size_t>(lines[axis].size(), 2) - 1; }
  std::size_t bay_number(Index bay) const { return ((bay[2] - 1) * bays(1) + bay[1]) * bays(0) + bay[0]; }
  /// Every bay of storeys 1 and up, omitted or not.
  std::vector<Index> all_bays() const;
  Vec3 point(Index at) const { return {lines[0][at[0]].position, lines[1][at[1]].position, levels[at[2]]}; }
  /// The corner of a bay's floor opposite point(bay).
  Vec3 far_corner(Index bay) const;
  /// "B2.3" is on lines B and 2, at level 3.
  std::string name(Index at) const { return plan_name(at) + "." + std::to_string(at[2]); }
  std::string plan_name(Index at) const { return lines[1][at[1]].name + lines[0][at[0]].name; }

  /// The lowest level at or above z.
  std::size_t storey_of(double z) const;
  /// Whether a point of the plan lies in a bay that is built. Storey 0 has the plan of storey 1.
  bool covers(Vec3 point, std::size_t storey) const;
  /// How many of the four quadrants around a point of the plan are built: 0 outside, 4 inside.
  int quadrants(Vec3 point, std::size_t storey) const;
  /// For each point, a number for the block of a storey's floor that is nearest. Bays that touch are one block.
  std::vector<std::size_t> blocks(const std::vector<Vec3>& points, std::size_t storey) const;
};

enum class Role { other, column, beam, brace, wall };
inline constexpr std::array<std::string_view, 4> role_names{"column", "beam", "brace", "wall"};

/// Picks things by where they are. An empty part picks everything.
struct Selector {
  std::array<std::vector<std::array<double, 2>>, 2> plan{};  ///< Ranges of x, and of y.
  std::vector<std::size_t> storeys{};
  std::vector<Role> roles{};
  std::optional<std::size_t> along{};
  std::optional<bool> perimeter{};

  /// For a member from a to b, a bay with these corners, or a node if they are one point.
  /// Without a grid, only `roles` and `along` may be set.
  bool picks(const Grid* grid, Vec3 a, Vec3 b, Role role = Role::other) const;
};

}  // namespace portique::model
