#include <portique/model/section.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace portique::model {
namespace {

using std::numbers::pi;

double cube(double x) { return x * x * x; }

/// Saint-Venant's series for a solid rectangle.
double rectangle_torsion(double b, double h) {
  const double thin = std::min(b, h), wide = std::max(b, h);
  // The sum of 1 / n^5 over odd n, less what tanh takes from its first terms.
  double sum = 1.0045237627951396;
  for (int n = 1; n < 9; n += 2) sum -= 2 / (std::exp(n * pi * wide / thin) + 1) / (n * n * n * n * n);
  return wide * cube(thin) / 3 * (1 - 192 * thin / (std::pow(pi, 5) * wide) * sum);
}

Properties rectangle(double b, double h) {
  return {b * h, b * cube(h) / 12, h * cube(b) / 12, rectangle_torsion(b, h), 5 * b * h / 6, 5 * b * h / 6};
}

/// The depth of a T's centroid below the top of its flange.
double tee_centroid(const Outline& o) {
  const double overhangs = (o.b - o.tw) * o.tf, web = o.tw * o.h;
  return (overhangs * o.tf + web * o.h) / (2 * (overhangs + web));
}

Properties tee(const Outline& o) {
  const double stem = o.h - o.tf, area = o.b * o.tf + o.tw * stem, depth = tee_centroid(o);
  // Any division into rectangles underestimates J, so the larger of the two is the nearer.
  const double torsion = std::max(rectangle_torsion(o.b, o.tf) + rectangle_torsion(o.tw, stem),
                                  rectangle_torsion(o.tw, o.h) + 2 * rectangle_torsion((o.b - o.tw) / 2, o.tf));
  return {area,
          ((o.b - o.tw) * cube(o.tf) + o.tw * cube(o.h)) / 3 - area * depth * depth,
          (o.tf * cube(o.b) + stem * cube(o.tw)) / 12,
          torsion,
          5 * o.b * o.tf / 6,
          5 * o.tw * o.h / 6};
}

Properties ring(double outer, double inner, double shear_share) {
  const double area = pi * (outer * outer - inner * inner) / 4;
  const double inertia = pi * (std::pow(outer, 4) - std::pow(inner, 4)) / 64;
  return {area, inertia, inertia, 2 * inertia, shear_share * area, shear_share * area};
}

Properties box(const Outline& o) {
  const double t = o.tw, b = o.b - 2 * t, h = o.h - 2 * t, enclosed = (o.b - t) * (o.h - t);
  return {o.b * o.h - b * h,
          (o.b * cube(o.h) - b * cube(h)) / 12,
          (o.h * cube(o.b) - h * cube(b)) / 12,
          2 * t * enclosed * enclosed / (o.b + o.h - 2 * t),
          2 * t * o.b,
          2 * t * o.h};
}

Properties i_shape(const Outline& o) {
  const double web = o.h - 2 * o.tf;
  return {2 * o.b * o.tf + web * o.tw,
          (o.b * cube(o.h) - (o.b - o.tw) * cube(web)) / 12,
          (2 * o.tf * cube(o.b) + web * cube(o.tw)) / 12,
          (2 * o.b * cube(o.tf) + web * cube(o.tw)) / 3,
          5 * o.b * o.tf / 3,
          o.h * o.tw};
}

Properties from_outline(const Outline& o) {
  switch (o.shape) {
    case Shape::rectangle:
      return rectangle(o.b, o.h);
    case Shape::tee:
      return tee(o);
    case Shape::circle:
      return ring(o.h, 0, 0.9);
    case Shape::tube:
      return ring(o.h, o.h - 2 * o.tw, 0.5);
    case Shape::box:
      return box(o);
    case Shape::i:
      return i_shape(o);
    default:
      return {};
  }
}

}  // namespace

Section make_section(const Outline& outline) {
  Section section{.outline = outline, .properties = from_outline(outline)};
  if (section.properties.A == 0) return section;
  const double fibre = outline.shape == Shape::tee ? outline.h - tee_centroid(outline) : outline.h / 2;
  section.Wy = section.properties.Iy / fibre;
  section.Wz = section.properties.Iz / (outline.b / 2);
  return section;
}

double thickest_part(const Outline& outline) {
  const bool solid = outline.shape == Shape::rectangle || outline.shape == Shape::circle;
  return solid ? std::min(outline.b, outline.h) : std::max(outline.tw, outline.tf);
}

Section interpolate(const Section& a, const Section& b, double t) {
  const auto between = [t](double from, double to) { return from + t * (to - from); };
  const Outline &p = a.outline, &q = b.outline;
  Section section =
      make_section({p.shape, between(p.b, q.b), between(p.h, q.h), between(p.tw, q.tw), between(p.tf, q.tf)});
  const Properties bare_a = from_outline(p), bare_b = from_outline(q);
  for (const auto field :
       {&Properties::A, &Properties::Iy, &Properties::Iz, &Properties::J, &Properties::Avy, &Properties::Avz}) {
    const double from = a.properties.*field, to = b.properties.*field;
    const bool inertia = field == &Properties::Iy || field == &Properties::Iz || field == &Properties::J;
    if (bare_a.*field > 0) {
      // What the outline leaves out, such as fillets, is carried along as a ratio.
      section.properties.*field *= between(from / bare_a.*field, to / bare_b.*field);
    } else {
      section.properties.*field = inertia ? cube(between(std::cbrt(from), std::cbrt(to))) : between(from, to);
    }
  }
  return section;
}

}  // namespace portique::model
