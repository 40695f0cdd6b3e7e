#include <portique/io/dxf/drawing.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>

#include <portique/io/encoding.hpp>
#include <portique/io/exchange/foreign.hpp>
#include <portique/io/text_file.hpp>
#include <portique/model/text.hpp>

namespace portique::io::dxf {
namespace {

using model::Vec3;

/// A group code and its value.
struct Group {
  int code = 0, line = 0;
  std::string_view text{};
};

/// The groups from one code 0 to the next.
struct Entity {
  const std::string& file;
  std::vector<Group> groups;

  std::string_view kind() const { return groups[0].text; }
  std::string_view text(int code, std::string_view fallback = {}) const {
    const auto found = std::ranges::find(groups, code, &Group::code);
    return found == groups.end() ? fallback : found->text;
  }
  double number(const Group& group) const {
    const auto value = exchange::number_in(group.text);
    if (!value || std::abs(*value) > 1e12)
      refuse_file(file, group.line, fmt::format("'{}' is not a number of a usable size", group.text));
    return *value;
  }
  double number(int code, double fallback = 0) const {
    const auto found = std::ranges::find(groups, code, &Group::code);
    return found == groups.end() ? fallback : number(*found);
  }
  bool flag(unsigned bit) const { return (static_cast<unsigned long long>(std::abs(number(70))) & bit) != 0; }
  Vec3 point(int code) const {
    if (text(code).empty() || text(code + 10).empty())
      refuse_file(file, groups[0].line, fmt::format("this {} lacks a coordinate", kind()));
    return {number(code), number(code + 10), number(code + 20)};
  }
  /// The axes in which a flat entity is given, by the format's arbitrary axis rule.
  model::Axes axes() const {
    const Vec3 normal{number(210), number(220), number(230, 1)};
    if (norm(normal) < 1e-9) refuse_file(file, groups[0].line, "the extrusion direction is zero");
    const Vec3 z = unit(normal),
               x = unit(cross(model::global_axes[std::max(std::abs(z.x), std::abs(z.y)) < 1.0 / 64 ? 1 : 2], z));
    return {x, cross(z, x), z};
  }
};

std::vector<Entity> read_entities(std::string_view text, const std::string& file, int& line_after_end) {
  const std::vector<std::string_view> lines = model::split(text, '\n');
  std::vector<Entity> entities;
  std::size_t i = 0;
  while (i < lines.size() && model::trim(lines[i]).empty()) ++i;
  for (; i + 1 < lines.size(); i += 2) {
    const int line = static_cast<int>(i) + 1;
    const double code = exchange::number_in(model::trim(lines[i])).value_or(0.5);
    if (code != std::floor(code) || std::abs(code) > 1071)
      refuse_file(file, line, fmt::format("expected a DXF group code, found '{}'", lines[i].substr(0, 40)));
    const Group group{static_cast<int>(code), line + 1, model::trim(lines[i + 1])};
    if (group.code == 0 && group.text == "EOF") {
      for (i += 2; i < lines.size() && line_after_end == 0; ++i)
        line_after_end = model::trim(lines[i]).empty() ? 0 : static_cast<int>(i) + 1;
      return entities;
    }
    if (group.code == 0) entities.push_back({file, {}});
    if (!entities.empty()) entities.back().groups.push_back(group);
  }
  refuse_file(file, static_cast<int>(lines.size()), "the drawing is cut short: EOF is missing");
}

/// `rest` follows the entity, and starts with the vertices of a POLYLINE.
void add_polyline(Drawing& drawing, const Entity& entity, std::span<const Entity> rest) {
  const std::string_view layer = entity.text(8, "0");
  const bool light = entity.kind() == "LWPOLYLINE", flat = light || !entity.flag(8);
  bool straight = light || !entity.flag(2 + 4 + 16 + 64);
  std::vector<Vec3> points;
  const double elevation = entity.number(light ? 38 : 30);
  for (const Group& group : light ? entity.groups : std::vector<Group>()) {
    if (group.code == 10) points.push_back({entity.number(group), 0, elevation});
    if (group.code == 20 && !points.empty()) points.back().y = entity.number(group);
    if (group.code == 42 && entity.number(group) != 0) straight = false;
  }
  for (std::size_t i = 0; !light && straight && i < rest.size() && rest[i].kind() == "VERTEX"; ++i) {
    points.push_back(rest[i].point(10));
    if (flat) points.back().z = elevation;
    straight = rest[i].number(42) == 0;
  }
  const int line = entity.groups[0].line;
  if (!straight) {
    add_shape(drawing.others, layer, "curved or meshed POLYLINE", line);
    return;
  }
  if (points.size() < 2) add_shape(drawing.unused, layer, "POLYLINE of one point", line);
  if (entity.flag(1) && points.size() > 2) points.push_back(points.front());
  const model::Axes axes = flat ? entity.axes() : model::global_axes;
  for (std::size_t i = 1; i < points.size(); ++i)
    drawing.lines.push_back({layer, to_global(axes, points[i - 1]), to_global(axes, points[i]), line});
}

}  // namespace

std::string without_escapes(std::string_view text) {
  constexpr std::string_view mark = "\\U+";
  constexpr std::size_t digits = 4;
  std::string result;
  for (std::size_t at = text.find(mark); at != std::string_view::npos; at = text.find(mark)) {
    result += text.substr(0, at);
    text.remove_prefix(at + mark.size());
    const std::string_view written = text.substr(0, digits);
    unsigned code = 0;
    const char* const end = std::from_chars(written.data(), written.data() + written.size(), code, 16).ptr;
    // A control character would change the file's lines.
    const auto character =
        end == written.data() + digits && code >= ' '
            ? from_encoding(std::string{static_cast<char>(code / 256), static_cast<char>(code % 256)}, "UTF-16BE")
            : std::nullopt;
    result += character.value_or(std::string(mark));
    if (character) text.remove_prefix(digits);
  }
  return result.append(text);
}

Drawing read_drawing(std::string_view text, const std::string& file) {
  Drawing drawing;
  const std::vector<Entity> entities = read_entities(text, file, drawing.line_after_end);
  std::set<std::string> hidden{"defpoints"};
  std::string_view section;
  constexpr auto notes = std::to_array<std::string_view>(
      {"TEXT", "MTEXT", "DIMENSION", "HATCH", "LEADER", "MULTILEADER", "ATTRIB", "ATTDEF", "XLINE", "RAY"});
  for (std::size_t e = 0; e < entities.size(); ++e) {
    const Entity& entity = entities[e];
    const std::string_view kind = entity.kind(), layer = entity.text(8, "0");
    const int line = entity.groups[0].line;
    if (kind == "SECTION") {
      section = entity.text(2);
      for (std::size_t i = 1; i < entity.groups.size(); ++i) {
        if (entity.groups[i - 1].text == "$INSUNITS")
          drawing.unit_code = static_cast<int>(std::clamp(entity.number(entity.groups[i]), 0.0, 99.0));
      }
    } else if (kind == "LAYER" && (entity.flag(1) || entity.number(62) < 0)) {
      hidden.insert(model::lower(entity.text(2)));
    } else if (section != "ENTITIES" || kind == "VERTEX" || kind == "SEQEND" || kind == "VIEWPORT" ||
               kind == "ENDSEC") {
      continue;
    } else if (std::ranges::count(notes, kind) > 0) {
      ++drawing.notes[kind];
    } else if (entity.number(67) == 1 || !model::same_word(entity.text(410, "model"), "model")) {
      add_shape(drawing.unused, layer, fmt::format("{} in paper space", kind), line);
    } else if (entity.number(60) == 1 || hidden.contains(model::lower(layer))) {
      add_shape(drawing.unused, layer, fmt::format("frozen or hidden {}", kind), line);
    } else if (kind == "LINE") {
      drawing.lines.push_back({layer, entity.point(10), entity.point(11), line});
    } else if (kind == "POINT") {
      drawing.points.push_back({layer, entity.point(10), entity.point(10), line});
    } else if (kind == "LWPOLYLINE" || kind == "POLYLINE") {
      add_polyline(drawing, entity, std::span(entities).subspan(e + 1));
    } else {
      add_shape(drawing.others, layer, std::string(kind), line);
    }
  }
  return drawing;
}

}  // namespace portique::io::dxf
