#include <portique/io/report/svg.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include <portique/io/report/table.hpp>

namespace portique::io::report {
namespace {

/// A little over the size of the text in any usual font.
Point half_size(const std::string& text) { return {3.3 * static_cast<double>(width(text)) + 1.5, 6.6}; }

}  // namespace

double size(Point a) { return std::hypot(a.x, a.y); }
Point unit(Point a) { return 1 / std::max(size(a), 1e-12) * a; }

void Drawing::line(std::string_view style, std::span<const Point> points, bool closed) {
  if (points.empty()) return;
  // Filled shapes are kept apart, since overlaps in one path would cancel.
  if (open_ == style && !closed)
    shapes_.erase(shapes_.size() - 3);
  else
    shapes_ += fmt::format("<path class=\"{}\" d=\"", style);
  for (const Point& p : points) shapes_ += fmt::format("{}{:.1f} {:.1f}", &p == points.data() ? 'M' : 'L', p.x, p.y);
  shapes_ += closed ? "Z\"/>" : "\"/>";
  open_ = closed ? "" : style;
}

void Drawing::circle(std::string_view style, Point centre, double radius) {
  shapes_ +=
      fmt::format(R"(<circle class="{}" cx="{:.1f}" cy="{:.1f}" r="{:.1f}"/>)", style, centre.x, centre.y, radius);
  open_.clear();
}

void Drawing::arrow(std::string_view style, Point from, Point to) {
  const Point back = std::min(5.0, size(from - to)) * unit(from - to), side{0.45 * back.y, -0.45 * back.x};
  line(style, from, to);
  line(style, std::initializer_list<Point>{to + back + side, to, to + back - side});
}

void Drawing::dimension(Point a, Point b, const std::string& text) {
  line("thin", a, b);
  for (const Point end : {a, b}) line("thin", end + Point{-3, 3}, end + Point{3, -3});
  label("size", 0.5 * (a + b), a.y == b.y ? Point{0, -1} : Point{-1, 0}, text);
}

void Drawing::text(std::string_view style, Point centre, const std::string& text) {
  taken_.push_back({centre, half_size(text)});
  texts_ += fmt::format(R"(<text class="{}" x="{:.1f}" y="{:.1f}">{}</text>)", style, centre.x, centre.y + 3.5,
                        escaped(text));
}

bool Drawing::label(std::string_view style, Point at, Point side, const std::string& text) {
  const Point half = half_size(text);
  side = unit(side);
  for (const Point way : {side, side + Point{side.y, -side.x}, side - Point{side.y, -side.x}, -1 * side}) {
    const double reach = std::max(std::abs(way.x), std::abs(way.y));
    const Point centre = at + Point{way.x / reach * (half.x + 1), way.y / reach * (half.y + 1)};
    const auto covers = [&](const Box& box) {
      return std::abs(box.centre.x - centre.x) < box.half.x + half.x &&
             std::abs(box.centre.y - centre.y) < box.half.y + half.y;
    };
    if (!(centre.x >= half.x && centre.x <= width_ - half.x && centre.y >= half.y && centre.y <= height_ - half.y) ||
        std::ranges::any_of(taken_, covers))
      continue;
    this->text(style, centre, text);
    return true;
  }
  return false;
}

std::string Drawing::svg() const {
  return fmt::format(R"(<svg viewBox="0 0 {0:.0f} {1:.0f}" width="{0:.0f}" height="{1:.0f}" role="img">{2}{3}</svg>)",
                     width_, height_, shapes_, texts_);
}

}  // namespace portique::io::report
