#pragma once

#include <vector>

#include <portique/model/model.hpp>

namespace portique::model {

/// Finds nodes by their position. It is a k-d tree that cuts only between different coordinates, since a building's
/// nodes share few.
class NodeTree {
 public:
  explicit NodeTree(const std::vector<Node>& nodes);

  /// Sets `found` to the nodes in the box spanned by a and b and widened by `margin`, in rising order.
  void near(Vec3 a, Vec3 b, double margin, std::vector<std::size_t>& found) const;

 private:
  struct Point {
    std::array<double, 3> at;
    std::size_t node;
  };
  /// A run of points. Unless it is a leaf, its lower half is the next cell.
  struct Cell {
    std::size_t first, last;
    std::size_t upper = 0, axis = 0;  // No upper half in a leaf.
    double lower_reach = 0, upper_start = 0;
  };
  using Range = std::array<std::array<double, 3>, 2>;

  void build(std::size_t first, std::size_t last);
  void search(std::size_t cell, const Range& range, std::vector<std::size_t>& found) const;

  std::vector<Point> points_;
  std::vector<Cell> cells_;
};

}  // namespace portique::model
