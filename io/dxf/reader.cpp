#include <portique/io/dxf/reader.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include <portique/io/csv/table.hpp>
#include <portique/io/dxf/drawing.hpp>
#include <portique/io/dxf/scale.hpp>
#include <portique/io/exchange/foreign.hpp>
#include <portique/io/text_file.hpp>
#include <portique/model/survey.hpp>
#include <portique/model/text.hpp>

namespace portique::io::dxf {
namespace {

using model::Model;
using model::Vec3;

constexpr double tolerance = 1e-3;

/// Finds the node within the tolerance of a point.
class Points {
 public:
  explicit Points(Model& model) : model_(model) {}

  std::optional<std::size_t> find(Vec3 point) const {
    for (int corner = 0; corner < 8; ++corner) {
      const Vec3 side{corner % 2 - 0.5, (corner >> 1) % 2 - 0.5, (corner >> 2) - 0.5};
      const auto [first, last] = cells_.equal_range(cell(point + 2 * tolerance * side));
      const auto found = std::find_if(
          first, last, [&](const auto& in) { return norm(model_.nodes[in.second].position - point) <= tolerance; });
      if (found != last) return found->second;
    }
    return std::nullopt;
  }
  std::size_t at(Vec3 point, int line) {
    if (const auto found = find(point)) return *found;
    cells_.emplace(cell(point), model_.nodes.size());
    model_.nodes.push_back({fmt::format("N{}", model_.nodes.size() + 1), point, line});
    return model_.nodes.size() - 1;
  }

 private:
  using Cell = std::array<long long, 3>;
  static Cell cell(Vec3 p) { return {std::llround(p.x * 100), std::llround(p.y * 100), std::llround(p.z * 100)}; }

  Model& model_;
  std::multimap<Cell, std::size_t> cells_;
};

/// "IPE 300" is steel from the catalogue, and "Beam 30x50" concrete in centimetres.
void add_layer(Model& model, std::string_view layer, int line, model::Warnings& warnings) {
  model::Section section{std::string(layer)};
  model::Material material{std::string(layer)};
  const std::string name = model::lower(layer);
  const std::size_t words = name.find_last_not_of("0123456789x") + 1;
  const std::vector<std::string_view> sizes = model::split(std::string_view(name).substr(words), 'x');
  const double b = exchange::number_in(sizes[0]).value_or(0), h = exchange::number_in(sizes.back()).value_or(0);
  const std::string kind = csv::fold(name.substr(0, words));
  const auto concrete = model::split("|r|ba|b|c|p|beam|col|column|pot|poteau|pout|poutre", '|');
  std::string taken = "its name gives no section: fill in its section and material in the converted model";
  if (model::find_in_catalogue(layer)) {
    material.type = model::MaterialType::steel;
    taken.clear();
  } else if (sizes.size() == 2 && std::min(b, h) >= 10 && std::max(b, h) < 200 &&
             std::ranges::count(concrete, kind) > 0) {
    section.outline = {model::Shape::rectangle, b / 100, h / 100};
    material.type = model::MaterialType::concrete;
    material.fc28 = 25 * model::MPa;
    taken = fmt::format("taken as concrete of 25 MPa, {:g} cm wide and {:g} cm deep", b, h);
  }
  if (!taken.empty()) warnings.push_back(model.about("layer", layer, line, taken));
  model.sections.push_back(section);
  model.materials.push_back(material);
}

void add_supports(Model& model, Drawing& drawing, const Points& points, model::Warnings& warnings) {
  std::map<std::size_t, std::array<bool, 6>> held_at;
  for (const Drawing::Stroke& point : drawing.points) {
    const std::string layer = csv::fold(point.layer);
    const bool fixed = layer == "fixed" || layer == "encastrement", roller = layer == "roller" || layer == "rouleau";
    if (!fixed && !roller && layer != "pinned" && layer != "articulation") {
      add_shape(drawing.unused, point.layer, "POINT that is not on a layer FIXED, PINNED or ROLLER", point.line);
      continue;
    }
    const auto node = points.find(point.a);
    if (!node) refuse_file(model.file, point.line, "this support is not at the end of a line");
    const std::array held{!roller, !roller, true, fixed, fixed, fixed};
    const auto [earlier, added] = held_at.emplace(*node, held);
    if (earlier->second != held) refuse_file(model.file, point.line, "a support of another kind is at the same point");
    if (added)
      model.supports.push_back({.node = *node, .held = held, .line = point.line});
    else
      add_shape(drawing.unused, point.layer, "duplicate POINT", point.line);
  }
  if (model.supports.empty())
    warnings.push_back(
        {model.file, 0, "",
         "there are no supports: draw points on a layer FIXED, PINNED or ROLLER, or add them to the converted model"});
}

/// Lines that overlap on one layer are one member.
void drop_repeats(Model& model, Drawing& drawing) {
  std::set<std::array<std::size_t, 3>> seen;
  std::erase_if(model.members, [&](const model::Member& m) {
    if (seen.insert({std::min(m.nodes[0], m.nodes[1]), std::max(m.nodes[0], m.nodes[1]), m.section}).second)
      return false;
    add_shape(drawing.unused, model.sections[m.section].name, "duplicate or overlapping line", m.line);
    return true;
  });
  for (std::size_t m = 0; m < model.members.size(); ++m) model.members[m].name = fmt::format("M{}", m + 1);
}

void say_what_is_left_out(const Model& model, const Drawing& drawing, model::Warnings& warnings) {
  for (const Drawing::Inventory* inventory : {&drawing.others, &drawing.unused}) {
    for (const auto& [what, shapes] : *inventory) {
      warnings.push_back(model.about("layer", what.first, shapes.line,
                                     fmt::format("each {} is left out ({} in all)", what.second, shapes.count)));
    }
  }
  std::string notes;
  for (const auto& [kind, count] : drawing.notes)
    notes += fmt::format("{}{} {}", notes.empty() ? "" : ", ", count, kind);
  if (!notes.empty()) warnings.push_back({model.file, 0, "", "annotations are left out: " + notes});
  if (drawing.line_after_end > 0)
    warnings.push_back({model.file, drawing.line_after_end, "", "what follows EOF is left out"});
}

}  // namespace

Model read(std::string_view text, const std::string& file, const Options& options, model::Warnings& warnings) {
  const std::string plain = without_escapes(text);
  Drawing drawing = read_drawing(plain, file);
  if (drawing.lines.empty())
    refuse_file(file, 0, "the drawing has no lines in its model space; explode its blocks, and thaw its layers");
  const double scale = metres_per_unit(drawing, file, options.unit, warnings), level = drawing.lines[0].a.z;
  Model model{.file = file};
  model.planar = !options.plan && std::ranges::all_of(drawing.lines, [&](const Drawing::Stroke& s) {
    return std::max(std::abs(s.a.z - level), std::abs(s.b.z - level)) * scale <= tolerance;
  });
  if (model.planar)
    warnings.push_back(
        {file, 0, "",
         "the drawing is flat, and is read as an elevation with Y up; for a plan, convert it with --plan"});
  // To the micron, so that a column drawn upright is upright.
  const auto metres = [&](double x) { return std::round(x * scale * 1e6) / 1e6; };
  for (auto* strokes : {&drawing.lines, &drawing.points}) {
    for (Drawing::Stroke& s : *strokes) {
      for (Vec3* p : {&s.a, &s.b})
        *p = {metres(p->x), model.planar ? 0 : metres(p->y), metres(model.planar ? p->y : p->z)};
    }
  }
  Points points(model);
  std::map<std::string, std::size_t> layers;
  for (const Drawing::Stroke& stroke : drawing.lines) {
    if (norm(stroke.b - stroke.a) <= 2 * tolerance) {
      add_shape(drawing.unused, stroke.layer, "line of zero length, or of 2 mm at most,", stroke.line);
      continue;
    }
    const auto [layer, added] = layers.emplace(model::lower(stroke.layer), layers.size());
    if (added) add_layer(model, stroke.layer, stroke.line, warnings);
    model.members.push_back({"",
                             stroke.line,
                             {points.at(stroke.a, stroke.line), points.at(stroke.b, stroke.line)},
                             layer->second,
                             layer->second});
  }
  for (const auto& [what, shapes] : drawing.others) {
    if (layers.contains(model::lower(what.first)))
      throw model::Error(
          model::Failure::input,
          model.about("layer", what.first, shapes.line,
                      fmt::format("a {} among its members is not supported; redraw it as lines", what.second)));
  }
  exchange::cut_members(model, exchange::nodes_along(model, tolerance));
  drop_repeats(model, drawing);
  add_supports(model, drawing, points, warnings);
  say_what_is_left_out(model, drawing, warnings);
  // Here too, since a drawing is converted without being read as a model.
  const model::Warnings of_joints = survey_joints(model);
  warnings.insert(warnings.end(), of_joints.begin(), of_joints.end());
  model.cases.push_back({"G", 0, model::Nature::permanent, {1}});
  return model;
}

}  // namespace portique::io::dxf
