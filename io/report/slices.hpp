#pragma once

#include <portique/io/report/svg.hpp>
#include <portique/model/model.hpp>

namespace portique::io::report {

/// A frame line, a floor, or the whole structure, as it is looked at.
struct Slice {
  std::size_t axis = 3;  ///< The global axis normal to it; 3 for the whole in perspective.
  double position = 0;
  std::string name{};  ///< That of its grid line or level, or else its place.
  std::vector<std::size_t> members{};
  model::Vec3 right{0.866, 0.5, 0}, up{-0.21, 0.364, 0.907};

  bool holds(model::Vec3 point) const { return axis == 3 || std::abs(point[axis] - position) <= model::grid_tolerance; }
};

Slice whole(const model::Model& model);
/// The planes normal to an axis in which members lie: for x and y, two or more that are not all upright.
std::vector<Slice> slices(const model::Model& model, std::size_t axis);

/// A slice fitted to a drawing.
class View {
 public:
  /// `margin` is left all around, in pixels. A frame of level and upright members may be widened by up to `stretch`.
  View(const model::Model& model, const Slice& slice, double width, double most_height, double margin,
       double stretch = 1);

  Point at(model::Vec3 point) const;
  /// The same for a vector, without the scale.
  Point toward(model::Vec3 direction) const { return {dot(direction, slice.right), -dot(direction, slice.up)}; }
  Point node(std::size_t n) const { return at(model.nodes[n].position); }
  /// The median length of the members as drawn.
  double typical() const;

  void draw_grid();
  void draw_members(std::string_view style);
  void draw_supports();
  void draw_hinges();

  const model::Model& model;
  const Slice& slice;
  std::vector<std::size_t> nodes;
  Point low{1e300, 1e300}, high{-1e300, -1e300};  ///< Before scaling.
  double scale = 1;
  Drawing drawing{0, 0};

 private:
  Point scaled(Point p) const { return {stretch_ * scale * p.x, scale * p.y}; }

  Point origin_;
  double stretch_ = 1;
};

}  // namespace portique::io::report
