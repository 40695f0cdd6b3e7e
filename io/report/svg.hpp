#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace portique::io::report {

/// In pixels, with y downward.
struct Point {
  double x = 0, y = 0;
};
inline Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
inline Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
inline Point operator*(double s, Point a) { return {s * a.x, s * a.y}; }
double size(Point a);
Point unit(Point a);

/// The width of a figure that fills the page, and of one that stands beside another.
inline constexpr double full_width = 700, half_width = 340;

/// An SVG picture. Each shape is styled by its class in note.css.
class Drawing {
 public:
  Drawing(double width, double height) : width_(width), height_(height) {}

  double width() const { return width_; }
  /// Lines of one class that follow one another are kept as one path.
  void line(std::string_view style, std::span<const Point> points, bool closed = false);
  void line(std::string_view style, Point a, Point b) { line(style, std::initializer_list<Point>{a, b}); }
  void box(std::string_view style, Point a, Point b) {
    line(style, std::initializer_list<Point>{a, {b.x, a.y}, b, {a.x, b.y}}, true);
  }
  void circle(std::string_view style, Point centre, double radius);
  void arrow(std::string_view style, Point from, Point to);
  /// With its ticks, and its text beside it.
  void dimension(Point a, Point b, const std::string& text);

  /// Centred on a point, whatever is there.
  void text(std::string_view style, Point centre, const std::string& text);
  /// As near a point as it can be, first toward `side`, without covering other text. False if there is no room.
  bool label(std::string_view style, Point at, Point side, const std::string& text);

  std::string svg() const;

 private:
  struct Box {
    Point centre, half;
  };

  double width_, height_;
  std::string shapes_, texts_, open_;
  std::vector<Box> taken_;
};

}  // namespace portique::io::report
