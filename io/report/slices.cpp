#include <portique/io/report/slices.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

namespace portique::io::report {
namespace {

using model::global_axes;
using model::Vec3;

std::string name_of(const model::Model& model, std::size_t axis, double position) {
  const auto here = [&](double place) { return std::abs(place - position) <= model::grid_tolerance; };
  if (model.grid && axis == 2 && std::ranges::any_of(model.grid->levels, here))
    return std::to_string(model.grid->storey_of(position));
  for (std::size_t i = 0; model.grid && axis < 2 && i < model.grid->lines[axis].size(); ++i) {
    if (here(model.grid->lines[axis][i].position)) return model.grid->lines[axis][i].name;
  }
  return fmt::format("{} = {:g}", model::axis_names[axis], position / model.units.length);
}

}  // namespace

Slice whole(const model::Model& model) {
  Slice slice{.members = std::vector<std::size_t>(model.members.size())};
  std::iota(slice.members.begin(), slice.members.end(), 0);
  if (model.planar) slice = {1, 0, "", std::move(slice.members), global_axes[0], global_axes[2]};
  return slice;
}

std::vector<Slice> slices(const model::Model& model, std::size_t axis) {
  std::map<long long, Slice> by_place;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    const Vec3 a = model.nodes[model.members[m].nodes[0]].position, b = model.nodes[model.members[m].nodes[1]].position;
    if (std::abs(a[axis] - b[axis]) > model::grid_tolerance) continue;
    Slice& slice = by_place[std::llround(a[axis] / model::grid_tolerance)];
    slice.position = a[axis];
    slice.members.push_back(m);
  }
  std::vector<Slice> found;
  for (auto& entry : by_place) {
    Slice& slice = entry.second;
    const auto upright = [&](std::size_t m) {
      return collinear(place(model, model.members[m]).axes[0], global_axes[2]);
    };
    if (slice.members.size() < 2 || std::ranges::all_of(slice.members, upright)) continue;
    found.push_back({axis, slice.position, name_of(model, axis, slice.position), std::move(slice.members),
                     global_axes[axis == 0 ? 1 : 0], global_axes[axis == 2 ? 1 : 2]});
  }
  return found;
}

View::View(const model::Model& of, const Slice& part, double width, double most_height, double margin, double stretch)
    : model(of), slice(part) {
  for (const std::size_t m : slice.members)
    nodes.insert(nodes.end(), model.members[m].nodes.begin(), model.members[m].nodes.end());
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  for (const std::size_t n : nodes) {
    const Point p = toward(model.nodes[n].position);
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }
  const Point span = high - low;
  scale = std::min((width - 2 * margin) / std::max(span.x, 1e-9), (most_height - 2 * margin) / std::max(span.y, 1e-9));
  drawing = Drawing(width, scale * span.y + 2 * margin);
  const bool square = std::ranges::all_of(slice.members, [&](std::size_t m) {
    const Point along =
        toward(model.nodes[model.members[m].nodes[1]].position - model.nodes[model.members[m].nodes[0]].position);
    return std::abs(along.x * along.y) < 1e-6;
  });
  if (square) stretch_ = std::min(stretch, (width - 2 * margin) / std::max(scale * span.x, 1e-9));
  origin_ = Point{(width - scaled(span).x) / 2, margin} - scaled(low);
}

Point View::at(Vec3 point) const { return origin_ + scaled(toward(point)); }

double View::typical() const {
  std::vector<double> lengths;
  for (const std::size_t m : slice.members)
    lengths.push_back(size(node(model.members[m].nodes[0]) - node(model.members[m].nodes[1])));
  std::ranges::sort(lengths);
  return lengths[lengths.size() / 2];
}

void View::draw_grid() {
  if (!model.grid || slice.axis == 3) return;
  const Point first = origin_ + scaled(low), last = origin_ + scaled(high);
  double before = -1e9;
  for (const model::Grid::Line& line : model.grid->lines[slice.axis == 0 ? 1 : 0]) {
    const double x = at(line.position * slice.right).x;
    if (x < first.x - 1 || x > last.x + 1) continue;
    drawing.line("axis", {x, first.y - 8}, {x, last.y + 24});
    if (x - before < 18) continue;
    drawing.circle("bubble", {before = x, last.y + 32}, 8);
    drawing.text("", {x, last.y + 32}, line.name);
  }
  std::vector<model::Grid::Line> across = model.grid->lines[1];
  if (slice.axis < 2) across.clear();
  for (std::size_t k = 0; slice.axis < 2 && k < model.grid->levels.size(); ++k)
    across.push_back({std::to_string(k), model.grid->levels[k]});
  before = 1e9;
  for (const model::Grid::Line& line : across) {
    const double y = at(line.position * slice.up).y;
    if (y < first.y - 1 || y > last.y + 1) continue;
    drawing.line("axis", {first.x - 24, y}, {last.x + 8, y});
    if (before - y < 18) continue;
    before = y;
    if (slice.axis == 2) drawing.circle("bubble", {first.x - 32, y}, 8);
    drawing.text("", {first.x - 32, y}, line.name);
  }
}

void View::draw_members(std::string_view style) {
  for (const model::WallArm& arm : model.wall_arms) {
    if (slice.holds(model.nodes[arm.nodes[0]].position) && slice.holds(model.nodes[arm.nodes[1]].position))
      drawing.line(slice.axis == 2 ? "wall-cut" : "thin", node(arm.nodes[0]), node(arm.nodes[1]));
  }
  for (const std::size_t m : slice.members) {
    if (model.members[m].role != model::Role::wall) continue;
    const Vec3 half = model.sections[model.members[m].section].outline.h / 2 * place(model, model.members[m]).axes[2],
               a = model.nodes[model.members[m].nodes[0]].position, b = model.nodes[model.members[m].nodes[1]].position;
    drawing.line("wall", std::array{at(a + half), at(b + half), at(b - half), at(a - half)}, true);
  }
  for (const std::size_t m : slice.members) {
    if (!style.empty()) drawing.line(style, node(model.members[m].nodes[0]), node(model.members[m].nodes[1]));
  }
}

void View::draw_supports() {
  const double s = std::clamp(typical() / 6, 2.0, 7.0);
  for (const model::Support& support : model.supports) {
    if (slice.axis == 2 || !std::ranges::binary_search(nodes, support.node)) continue;
    const Point p = node(support.node);
    const bool fixed = support.held[slice.axis == 0 ? 3 : 4], slides = !support.held[slice.axis == 0 ? 1 : 0];
    if (fixed)
      drawing.box("support", p + Point{-s, 0}, p + Point{s, 0.7 * s});
    else if (support.held[2] || slides)
      drawing.line("support", std::array{p, p + Point{s, 1.4 * s}, p + Point{-s, 1.4 * s}}, true);
    else
      drawing.line("support", std::array{p, p + Point{-1.4 * s, s}, p + Point{-1.4 * s, -s}}, true);
    if (slides) drawing.line("member", p + Point{-1.3 * s, 1.4 * s + 3}, p + Point{1.3 * s, 1.4 * s + 3});
  }
  for (const model::Spring& spring : model.springs) {
    if (slice.axis == 2 || !std::ranges::binary_search(nodes, spring.node)) continue;
    const Point p = node(spring.node);
    drawing.line("thin", std::array{p, p + Point{0, 3}, p + Point{4, 5}, p + Point{-4, 8}, p + Point{4, 11},
                                    p + Point{0, 13}, p + Point{0, 16}, p + Point{-6, 16}, p + Point{6, 16}});
  }
}

void View::draw_hinges() {
  const double r = std::min(typical() / 12, 2.8);
  for (const std::size_t m : slice.members) {
    const model::Member& member = model.members[m];
    for (std::size_t end = 0; end < 2; ++end) {
      const Point p = node(member.nodes[end]);
      if (member.joint(end, 4) == 0 || member.joint(end, 5) == 0)
        drawing.circle("bubble", p + 2.5 * r * unit(node(member.nodes[1 - end]) - p), r);
    }
  }
}

}  // namespace portique::io::report
