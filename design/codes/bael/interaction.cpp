#include <portique/design/codes/bael/interaction.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace portique::design::bael {
namespace {

using Point = Reinforced::Point;
using std::numbers::pi;

/// A ratio that stands for "far over", and is still a number.
constexpr double hopeless = 99;

/// The root of a function that rises through zero between a and b, by the Illinois form of false position.
template <class Function>
double root(double a, double b, const Function& f, double tolerance) {
  double fa = f(a), fb = f(b), x = fa >= 0 ? a : b;
  for (int turn = 0, side = 0; turn < 100 && fa < 0 && fb > 0; ++turn) {
    x = (a * fb - b * fa) / (fb - fa);
    const double value = f(x);
    if (std::abs(value) <= tolerance) break;
    const int moved = value < 0 ? -1 : 1;
    (moved < 0 ? a : b) = x;
    (moved < 0 ? fa : fb) = value;
    if (moved == side) (moved < 0 ? fb : fa) /= 2;
    side = moved;
  }
  return x;
}

/// The diagram is convex, so chords lie inside it.
Resultant on_chord(const std::vector<Resultant>& curve, double N) {
  const auto after = std::ranges::upper_bound(curve.begin() + 1, curve.end() - 1, N, {}, &Resultant::N);
  const Resultant &a = *(after - 1), &b = *after;
  const double t = (N - a.N) / (b.N - a.N);
  return {N, std::lerp(a.My, b.My, t), std::lerp(a.Mz, b.Mz, t)};
}

}  // namespace

Reinforced Reinforced::rectangle(double b, double h) {
  return {{{b / 2, h / 2}, {-b / 2, h / 2}, {-b / 2, -h / 2}, {b / 2, -h / 2}}};
}

Reinforced Reinforced::rectangle(double b, double h, std::size_t along_b, std::size_t along_h, double diameter,
                                 double inset) {
  Reinforced section = rectangle(b, h);
  const auto place = [inset](double size, std::size_t i, std::size_t count) {
    return (size - 2 * inset) * (static_cast<double>(i) / static_cast<double>(count - 1) - 0.5);
  };
  for (std::size_t i = 0; i < along_b; ++i) {
    for (std::size_t j = 0; j < along_h; ++j) {
      if (i == 0 || j == 0 || i + 1 == along_b || j + 1 == along_h)
        section.bars.push_back({{place(b, i, along_b), place(h, j, along_h)}, bar_area(diameter)});
    }
  }
  return section;
}

Reinforced Reinforced::circle(double size, std::size_t count, double diameter, double inset) {
  const auto around = [](double radius, std::size_t i, std::size_t of) {
    const double angle = 2 * pi * static_cast<double>(i) / static_cast<double>(of);
    return Point{radius * std::sin(angle), radius * std::cos(angle)};
  };
  constexpr std::size_t sides = 48;
  Reinforced section;
  // A polygon of the circle's area.
  const double radius = size / 2 * std::sqrt(2 * pi / sides / std::sin(2 * pi / sides));
  for (std::size_t i = sides; i-- > 0;) section.outline.push_back(around(radius, i, sides));
  for (std::size_t i = 0; i < count; ++i)
    section.bars.push_back({around(size / 2 - inset, i, count), bar_area(diameter)});
  return section;
}

double Reinforced::steel() const {
  double sum = 0;
  for (const Bar& bar : bars) sum += bar.area;
  return sum;
}

Interaction::Interaction(Reinforced section, const Materials& materials)
    : section_(std::move(section)), fbu_(materials.fbu()), fsu_(materials.fsu()) {
  curves_ = {traced(0), traced(pi / 2)};
}

std::vector<Resultant> Interaction::traced(double angle) const {
  constexpr int points = 30;
  std::vector<Resultant> found;
  found.reserve(points + 1);
  for (int i = 0; i <= points; ++i) found.push_back(at_failure(angle, 3.0 * i / points));
  return found;
}

Resultant Interaction::at_failure(double angle, double stage) const {
  // u runs toward the most compressed fibre, and v along the neutral axis.
  const double c = std::cos(angle), s = std::sin(angle);
  const auto u = [&](Point p) { return p.z * c + p.y * s; };
  const auto v = [&](Point p) { return p.y * c - p.z * s; };
  double top = -1e9, bottom = 1e9, last_bar = 1e9;
  for (const Point corner : section_.outline) {
    top = std::max(top, u(corner));
    bottom = std::min(bottom, u(corner));
  }
  for (const Reinforced::Bar& bar : section_.bars) last_bar = std::min(last_bar, u(bar.at));
  // Strains are in thousandths.
  const double h = top - bottom, d = top - last_bar;
  const double slope = stage <= 1   ? 13.5 * stage / d
                       : stage <= 2 ? 3.5 / std::lerp(d * 3.5 / 13.5, h, stage - 1)
                                    : 3.5 * (3 - stage) / h;
  const double peak = stage <= 1 ? 13.5 * stage - 10 : stage <= 2 ? 3.5 : 2 + slope * 3 * h / 7;
  const auto strain = [&](double at) { return peak - slope * (top - at); };

  // By Green's theorem along each side, in pieces on which the stress is one polynomial.
  double N = 0, Mu = 0, Mv = 0;
  const double neutral = slope > 0  ? top - peak / slope
                         : peak > 0 ? bottom
                                    : top,
               plateau = slope > 0 ? top - (peak - 2) / slope : neutral;
  for (std::size_t i = 0; i < section_.outline.size(); ++i) {
    const Point p = section_.outline[i], q = section_.outline[(i + 1) % section_.outline.size()];
    if (std::abs(u(q) - u(p)) < 1e-12 * h) continue;
    for (const auto& [low, high] : {std::pair{neutral, plateau}, {plateau, std::max(top, plateau)}}) {
      const double from = std::clamp(u(p), low, high), to = std::clamp(u(q), low, high);
      if (from == to) continue;
      for (const auto& [place, weight] :
           {std::pair{-0.7745966692414834, 5.0 / 18}, {0.0, 8.0 / 18}, {0.7745966692414834, 5.0 / 18}}) {
        const double at = (from + to + place * (to - from)) / 2,
                     side = v(p) + (v(q) - v(p)) * (at - u(p)) / (u(q) - u(p));
        const double rest = 1 - std::min(strain(at), 2.0) / 2,
                     force = weight * (to - from) * fbu_ * (1 - rest * rest) * side;
        N += force;
        Mu += force * at;
        Mv += force * side / 2;
      }
    }
  }
  for (const Reinforced::Bar& bar : section_.bars) {
    const double force = bar.area * std::clamp(steel_modulus * strain(u(bar.at)) / 1000, -fsu_, fsu_);
    N += force;
    Mu += force * u(bar.at);
    Mv += force * v(bar.at);
  }
  return {N, Mu * c - Mv * s, Mu * s + Mv * c};
}

Resultant Interaction::with_force(double angle, double N) const {
  return at_failure(
      angle, root(
                 0, 3, [&](double stage) { return at_failure(angle, stage).N - N; }, 1e-9 * greatest_compression()));
}

double Interaction::resisted(const Resultant& demand) const {
  if (axial_ratio(demand.N) >= 1) return 0;
  if (demand.Mz == 0 || demand.My == 0)
    return demand.Mz == 0 ? with_force(0, demand.N).My : with_force(pi / 2, demand.N).Mz;
  const double wanted = std::atan2(std::abs(demand.Mz), std::abs(demand.My));
  const auto off_course = [&](double angle) {
    const Resultant found = with_force(angle, demand.N);
    return std::atan2(found.Mz, found.My) - wanted;
  };
  const Resultant found = with_force(root(0, pi / 2, off_course, 1e-7), demand.N);
  return std::hypot(found.My, found.Mz);
}

double Interaction::ratio(const Resultant& demand) const {
  const double moment = std::hypot(demand.My, demand.Mz);
  return std::max(axial_ratio(demand.N), moment == 0 ? 0 : moment / std::max(resisted(demand), moment / hopeless));
}

double Interaction::resisted_at_least(std::size_t axis, double N) const {
  if (axial_ratio(N) >= 1) return 0;
  const Resultant point = on_chord(curves_[axis], N);
  return axis == 0 ? point.My : point.Mz;
}

void Interaction::refine() {
  // The angles are spread as they would be on a square.
  double width = 0, depth = 0;
  for (const Point corner : section_.outline) {
    width = std::max(width, corner.y);
    depth = std::max(depth, corner.z);
  }
  constexpr int slices = 6;
  for (int k = 1; k < slices; ++k) oblique_.push_back(traced(std::atan(depth / width * std::tan(pi / 2 * k / slices))));
}

double Interaction::ratio_at_most(const Resultant& demand) const {
  if (axial_ratio(demand.N) >= 1) return std::max(hopeless, axial_ratio(demand.N));
  // The side of the polygon of chords that the demand points at.
  const double My = std::abs(demand.My), Mz = std::abs(demand.Mz);
  Resultant a{demand.N, std::max(resisted_at_least(0, demand.N), 1e-9), 0},
      b{demand.N, 0, std::max(resisted_at_least(1, demand.N), 1e-9)};
  for (const std::vector<Resultant>& slice : oblique_) {
    const Resultant point = on_chord(slice, demand.N);
    if (!(point.My > 0 && point.Mz > 0)) continue;
    const bool passed = point.Mz * My > point.My * Mz;
    (passed ? b : a) = point;
    if (passed) break;
  }
  const double area = a.My * b.Mz - a.Mz * b.My,
               sum = area > 0 ? (My * (b.Mz - a.Mz) + Mz * (a.My - b.My)) / area : hopeless;
  return std::max(axial_ratio(demand.N), std::min(sum, hopeless));
}

bool Interaction::carries(const Resultant& demand) const {
  if (axial_ratio(demand.N) >= 1) return false;
  // One moment alone is quicker to test, and often enough to fail.
  const bool about_y =
      std::abs(demand.My) * resisted_at_least(1, demand.N) > std::abs(demand.Mz) * resisted_at_least(0, demand.N);
  return ratio({demand.N, about_y ? demand.My : 0, about_y ? 0 : demand.Mz}) <= 1 && ratio(demand) <= 1;
}

}  // namespace portique::design::bael
