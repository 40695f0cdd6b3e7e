#include <portique/model/node_tree.hpp>

#include <algorithm>
#include <span>

namespace portique::model {

NodeTree::NodeTree(const std::vector<Node>& nodes) {
  points_.reserve(nodes.size());
  for (const Node& node : nodes)
    points_.push_back({{node.position.x, node.position.y, node.position.z}, points_.size()});
  build(0, points_.size());
}

void NodeTree::build(std::size_t first, std::size_t last) {
  constexpr std::size_t leaf = 8;
  const std::size_t cell = cells_.size();
  cells_.push_back({first, last});
  if (last - first <= leaf) return;
  const std::span points = std::span(points_).first(last).subspan(first);
  std::array<double, 3> low = points[0].at, high = low;
  for (const Point& point : points) {
    for (std::size_t i = 0; i < 3; ++i) {
      low[i] = std::min(low[i], point.at[i]);
      high[i] = std::max(high[i], point.at[i]);
    }
  }
  std::size_t axis = 0;
  for (std::size_t i = 1; i < 3; ++i) {
    if (high[i] - low[i] > high[axis] - low[axis]) axis = i;
  }
  if (high[axis] == low[axis]) return;
  const auto along = [axis](const Point& point) { return point.at[axis]; };
  std::ranges::nth_element(points, points.begin() + std::ssize(points) / 2, {}, along);
  const double median = along(points[points.size() / 2]);
  const auto upper = std::partition(points.begin(), points.end(),
                                    [&](const Point& p) { return along(p) < median || along(p) == low[axis]; });
  const std::size_t middle = first + static_cast<std::size_t>(upper - points.begin());
  cells_[cell].axis = axis;
  cells_[cell].lower_reach = along(std::ranges::max(points.first(middle - first), {}, along));
  cells_[cell].upper_start = along(std::ranges::min(points.subspan(middle - first), {}, along));
  build(first, middle);
  cells_[cell].upper = cells_.size();
  build(middle, last);
}

void NodeTree::search(std::size_t cell, const Range& range, std::vector<std::size_t>& found) const {
  const auto& [low, high] = range;
  while (cells_[cell].upper != 0) {
    const Cell& at = cells_[cell];
    const bool lower = low[at.axis] <= at.lower_reach, upper = high[at.axis] >= at.upper_start;
    if (!lower && !upper) return;
    if (lower && upper) search(cell + 1, range, found);
    cell = upper ? at.upper : cell + 1;
  }
  for (std::size_t p = cells_[cell].first; p < cells_[cell].last; ++p) {
    const auto within = [&](std::size_t i) {
      return range[0][i] <= points_[p].at[i] && points_[p].at[i] <= range[1][i];
    };
    if (within(0) && within(1) && within(2)) found.push_back(points_[p].node);
  }
}

void NodeTree::near(Vec3 a, Vec3 b, double margin, std::vector<std::size_t>& found) const {
  const Range range{{{std::min(a.x, b.x) - margin, std::min(a.y, b.y) - margin, std::min(a.z, b.z) - margin},
                     {std::max(a.x, b.x) + margin, std::max(a.y, b.y) + margin, std::max(a.z, b.z) + margin}}};
  found.clear();
  search(0, range, found);
  std::ranges::sort(found);
}

}  // namespace portique::model
