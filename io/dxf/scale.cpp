#include <portique/io/dxf/scale.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/io/text_file.hpp>

namespace portique::io::dxf {
namespace {

/// In the drawing's unit.
struct Extent {
  model::Vec3 size{};
  double usual_line = 0;
};

Extent extent_of(const Drawing& drawing) {
  model::Vec3 low = drawing.lines[0].a, high = low;
  std::vector<double> lengths;
  for (const Drawing::Stroke& stroke : drawing.lines) {
    if (stroke.a == stroke.b) continue;
    if (lengths.empty()) low = high = stroke.a;
    lengths.push_back(norm(stroke.b - stroke.a));
    for (std::size_t i = 0; i < 3; ++i) {
      low[i] = std::min({low[i], stroke.a[i], stroke.b[i]});
      high[i] = std::max({high[i], stroke.a[i], stroke.b[i]});
    }
  }
  std::ranges::sort(lengths);
  return {high - low, lengths.empty() ? 0 : lengths[lengths.size() / 2]};
}

/// Whether the lines are those of a usual frame, at so many metres to the unit.
bool likely(const Extent& extent, double scale) {
  constexpr double smallest = 2.5, largest = 250, short_line = 1, small_frame = 10, long_line = 20;
  const double size = scale * std::max({extent.size.x, extent.size.y, extent.size.z}), line = scale * extent.usual_line;
  return size >= smallest && size <= largest && line <= long_line && (line >= short_line || size >= small_frame);
}

std::string overall(const Extent& extent, double scale) {
  const model::Vec3 size = scale * extent.size;
  return fmt::format("{:.5g} m by {:.5g} m{}", size.x, size.y,
                     size.z > 1e-3 ? fmt::format(" by {:.5g} m", size.z) : "");
}

/// What the drawing would measure in a metric unit that makes it likely.
std::string other_reading(const Extent& extent, const model::Units& taken) {
  for (const char* name : {"m", "cm", "mm"}) {
    model::Units units;
    units.set_length(name);
    if (units.length != taken.length && likely(extent, units.length))
      return fmt::format("in {} it would be {}; if so, give portique convert --unit {}", name,
                         overall(extent, units.length), name);
  }
  return "give another with portique convert --unit";
}

/// Empty for one that no structure is drawn in.
std::string_view unit_named(int code) {
  constexpr std::array<std::string_view, 7> names{"m", "in", "ft", "", "mm", "cm", "m"};
  constexpr int decimetres = 14;
  return code == decimetres ? "dm" : code < std::ssize(names) ? names[static_cast<std::size_t>(code)] : "";
}

}  // namespace

double metres_per_unit(const Drawing& drawing, const std::string& file, const std::string& given,
                       model::Warnings& warnings) {
  const std::string_view name = given.empty() ? unit_named(drawing.unit_code) : std::string_view(given);
  model::Units units;
  if (!name.empty()) units.set_length(name);
  const Extent extent = extent_of(drawing);
  constexpr double shortest_line = 0.2, longest_line = 50;
  const double usual = extent.usual_line * units.length;
  if (given.empty() && (name.empty() || usual < shortest_line || usual > longest_line)) {
    refuse_file(
        file, 0,
        fmt::format("the drawing's unit is in doubt: in {}, it is {} overall and its usual line is {:g} m long; {}",
                    units.length_name, overall(extent, units.length), usual,
                    name.empty() ? "give it, as in portique convert --unit m" : other_reading(extent, units)));
  }
  const std::string_view source = !given.empty()           ? "as --unit says"
                                  : drawing.unit_code == 0 ? "since it states no unit"
                                                           : "as it states";
  warnings.push_back({file, 0, "",
                      fmt::format("the drawing is read in {}, {}, and is {} overall", units.length_name, source,
                                  overall(extent, units.length))});
  // AutoCAD's first template is in inches.
  const bool imperial = given.empty() && (name == "in" || name == "ft");
  if (imperial || !likely(extent, units.length)) {
    warnings.push_back({file, 0, "",
                        fmt::format("the drawing's unit is in doubt, as that {} is unlikely: {}",
                                    imperial ? "unit" : "size", other_reading(extent, units))});
  }
  return units.length;
}

}  // namespace portique::io::dxf
