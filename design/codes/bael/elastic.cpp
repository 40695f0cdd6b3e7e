#include <portique/design/codes/bael/elastic.hpp>

#include <algorithm>

#include <portique/model/geometry.hpp>

namespace portique::design::bael {
namespace {

using model::Vec3;
using Point = Reinforced::Point;

/// A stress is the product of a plane with (1, z, y).
Vec3 basis(Point p) { return {1, p.z, p.y}; }

void add_outer(model::Axes& matrix, Point at, double weight) {
  const Vec3 v = basis(at);
  for (std::size_t i = 0; i < 3; ++i) matrix[i] += weight * v[i] * v;
}

/// The stiffness of the part that the plane compresses, by triangles from the origin.
model::Axes compressed_part(const std::vector<Point>& outline, Vec3 plane) {
  std::vector<Point> kept;
  kept.reserve(outline.size() + 2);
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const Point p = outline[i], q = outline[(i + 1) % outline.size()];
    const double at_p = dot(plane, basis(p)), at_q = dot(plane, basis(q)), t = at_p / (at_p - at_q);
    if (at_p >= 0) kept.push_back(p);
    if ((at_p >= 0) != (at_q >= 0)) kept.push_back({std::lerp(p.y, q.y, t), std::lerp(p.z, q.z, t)});
  }
  model::Axes matrix{};
  for (std::size_t i = 0; i < kept.size(); ++i) {
    const Point p = kept[i], q = kept[(i + 1) % kept.size()];
    for (const Point middle : {Point{p.y / 2, p.z / 2}, {q.y / 2, q.z / 2}, {(p.y + q.y) / 2, (p.z + q.z) / 2}})
      add_outer(matrix, middle, (p.y * q.z - q.y * p.z) / 6);
  }
  return matrix;
}

}  // namespace

ElasticStresses elastic_stresses(const Reinforced& section, const Resultant& forces) {
  Vec3 plane{1, 0, 0};
  // A trace of the whole section keeps the equations regular where the bars lie on one line.
  model::Axes steel = compressed_part(section.outline, plane);
  for (Vec3& row : steel) row = 1e-12 * row;
  for (const Reinforced::Bar& bar : section.bars) add_outer(steel, bar.at, 15 * bar.area);
  for (int turn = 0; turn < 200; ++turn) {
    model::Axes k = compressed_part(section.outline, plane);
    for (std::size_t i = 0; i < 3; ++i) k[i] += steel[i];
    const Vec3 before = plane;
    plane = 1 / dot(k[0], cross(k[1], k[2])) *
            (forces.N * cross(k[1], k[2]) + forces.My * cross(k[2], k[0]) + forces.Mz * cross(k[0], k[1]));
    if (norm(plane - before) <= 1e-9 * norm(plane)) break;
  }
  ElasticStresses found;
  for (const Point corner : section.outline) found.concrete = std::max(found.concrete, dot(plane, basis(corner)));
  for (const Reinforced::Bar& bar : section.bars) found.steel = std::max(found.steel, -15 * dot(plane, basis(bar.at)));
  return found;
}

}  // namespace portique::design::bael
