#pragma once

#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include <portique/model/model.hpp>

namespace portique::building {

/// Where a description came from, for the errors and warnings about it.
struct Source {
  std::string file{};
  int line = 0;
  std::string item{};

  model::Diagnostic about(std::string cause) const {
    return {.file = file, .line = line, .item = item, .cause = std::move(cause)};
  }
};

/// A coordinate in whole steps of the grid's tolerance.
inline long long rounded(double coordinate) {
  // Off the half step, where coordinates typed to a few decimals would round either way.
  constexpr double shift = 0.0123;
  return std::llround(coordinate / model::grid_tolerance + shift);
}
using PointKey = std::array<long long, 3>;
inline PointKey point_key(model::Vec3 point) { return {rounded(point.x), rounded(point.y), rounded(point.z)}; }

/// A straight stretch along a grid line, by increasing x or y.
struct Stretch {
  model::Vec3 start{}, end{};
};

/// What the walls that stand so far mean to other walls, to the frames and to the floors.
struct StandingWalls {
  /// A leg at one level: the node at its centre, and the axis that it runs along.
  struct Leg {
    std::size_t centre = 0, axis = 0;

    bool operator==(const Leg&) const = default;
  };

  std::vector<Stretch> tops{};                          ///< Of each leg in each storey.
  std::vector<std::array<std::size_t, 2>> top_nodes{};  ///< Pairs of neighbouring nodes along them.
  std::map<std::size_t, std::vector<Leg>> legs_at{};    ///< For each node, the legs that it lies on.
};

/// A model that descriptions are being expanded into, in this order: the grid, walls, frames, supports, floors, wind
/// and snow, diaphragms. A fault is recorded and the work goes on, so that independent errors are reported together.
struct Expansion {
  model::Model& model;
  std::vector<model::Diagnostic>& errors;
  model::Warnings& warnings;
  std::function<void(const model::Node&)> on_new_node{};  ///< Optional, for a caller that keeps an index of names.

  int grid_line = 0;                        ///< The line that the grid's nodes, supports and diaphragms carry.
  std::map<PointKey, std::size_t> nodes{};  ///< Those that node_at() has made.
  StandingWalls walls{};
};

}  // namespace portique::building
