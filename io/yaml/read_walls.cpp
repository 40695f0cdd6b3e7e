#include <fmt/core.h>

#include <algorithm>
#include <numbers>

#include <portique/io/yaml/drafts.hpp>

// Shear walls, as a column on the centre line of each leg with rigid arms at each level.
namespace portique::io::yaml {
namespace {

namespace dim = model::dim;
using model::Grid;
using model::grid_tolerance;
using model::Vec3;

constexpr std::array<std::string_view, 5> leg_keys{"x", "y", "from", "to", "thickness"};

/// A leg in plan.
struct Trace {
  std::size_t axis;
  Vec3 a, b;
  std::size_t section;
};

/// For each node, the centres of the legs it lies on, each with the axis that the leg runs along.
using LegsAtNodes = std::map<std::size_t, std::vector<std::array<std::size_t, 2>>>;

std::optional<Trace> read_trace(Reading& reading, const Entry& entry, const Fields& fields) {
  const Watch watch(reading.log);
  auto selector = read_selector(reading, fields);
  const double thickness = fields.require("thickness").positive(dim::length, 1),
               from = fields["from"].non_negative(dim::length);
  if (!selector || !watch.clean()) return std::nullopt;
  constexpr double thinnest = 0.05, thickest = 1.5;
  fields["thickness"].doubt_outside(thickness, thinnest, thickest, dim::length);
  auto& plan = selector->plan;
  if (reading.model.planar) plan[1] = {{0, 0}};
  const auto is_line = [&](std::size_t axis) { return plan[axis][0][0] == plan[axis][0][1]; };
  if (plan[0].size() != 1 || plan[1].size() != 1 || is_line(0) == is_line(1)) {
    entry.fail("a leg lies on one grid line, between two others, as in {x: 1..2, y: A}");
    return std::nullopt;
  }
  const std::size_t axis = is_line(0) ? 1 : 0;
  const Vec3 origin{plan[0][0][0], plan[1][0][0], 0};
  const double whole = plan[axis][0][1] - plan[axis][0][0], to = fields["to"].positive(dim::length, whole);
  if (watch.clean() && (to > whole + grid_tolerance || to - from < thickness)) {
    entry.fail(
        fmt::format("from and to are measured from the first line, within the {:g} {} to the second, and a leg is "
                    "longer than its thickness, here {:g} m",
                    whole / reading.model.units.length, reading.model.units.length_name, thickness));
  }
  if (!watch.clean()) return std::nullopt;
  const auto point = [&](double distance) {
    Vec3 found = origin + distance * model::global_axes[axis];
    for (const Grid::Line& line : reading.model.grid.value().lines[axis]) {
      if (std::abs(found[axis] - line.position) <= grid_tolerance) found[axis] = line.position;
    }
    return found;
  };
  const Trace trace{axis, point(from), point(to), reading.model.sections.size()};
  const double length = norm(trace.b - trace.a), unit = reading.model.units.length;
  reading.model.sections.push_back(model::make_section({model::Shape::rectangle, thickness, length}));
  reading.model.sections.back().name = fmt::format("wall {:g} x {:g}", thickness / unit, length / unit);
  reading.sections.add_unnamed();
  reading.sound_sections.push_back(true);
  return trace;
}

/// Makes the nodes of a leg at one level, and returns its centre. At the ground only the centre is needed.
std::size_t place_level(Reading& reading, const Trace& trace, const std::string& leg, std::size_t level, bool is_top,
                        LegsAtNodes& legs_at) {
  const Grid& grid = reading.model.grid.value();
  const Vec3 up{0, 0, grid.levels[level]};
  const std::size_t centre = node_at(reading, 0.5 * (trace.a + trace.b) + up, fmt::format("{}.{}", leg, level));
  if (level == 0) return centre;
  std::vector<std::size_t> nodes{node_at(reading, trace.a + up, fmt::format("{}-start.{}", leg, level))};
  for (const Grid::Line& line : grid.lines[trace.axis]) {
    Vec3 point = trace.a + up;
    point[trace.axis] = line.position;
    if (line.position > trace.a[trace.axis] && line.position < trace.b[trace.axis])
      nodes.push_back(node_at(reading, point));
  }
  nodes.push_back(node_at(reading, trace.b + up, fmt::format("{}-end.{}", leg, level)));
  for (std::size_t i = 1; i < nodes.size() && is_top; ++i) reading.wall_tops.push_back({nodes[i - 1], nodes[i]});
  nodes.push_back(centre);
  for (const std::size_t node : nodes) {
    auto& legs = legs_at[node];
    if (std::ranges::count(legs, std::array{centre, trace.axis}) == 0)
      legs.insert(node == centre ? legs.begin() : legs.end(), {centre, trace.axis});
  }
  return centre;
}

/// A node turns with each leg in that leg's plane, and otherwise with the first.
void add_arms(model::Model& model, const LegsAtNodes& legs_at) {
  for (const auto& [node, legs] : legs_at) {
    for (std::size_t i = 0; i < legs.size(); ++i) {
      const auto [centre, axis] = legs[i];
      if (centre == node) continue;
      model::WallArm arm{{centre, node}};
      const bool crossed = std::ranges::any_of(legs, [axis = axis](const auto& other) { return other[1] != axis; });
      arm.turns[1 - axis] = true;
      arm.turns[axis] = i == 0 && !crossed;
      arm.turns[2] = i == 0;
      model.wall_arms.push_back(arm);
    }
  }
}

bool overlap(const Leg& p, const Leg& q, std::size_t axis) {
  return p.a.z == q.a.z && p.a[1 - axis] == q.a[1 - axis] && p.b[1 - axis] == q.b[1 - axis] &&
         std::min(p.b[axis], q.b[axis]) - std::max(p.a[axis], q.a[axis]) > grid_tolerance;
}

}  // namespace

std::vector<Leg> draft_walls(Reading& reading, const Entry& walls, std::vector<Draft>& drafts) {
  const Grid& grid = reading.model.grid.value();
  std::vector<Leg> legs;
  LegsAtNodes legs_at;
  for (const Entry& wall : walls.named("wall")) {
    const Watch watch(reading.log);
    const Fields fields = wall.fields(keys_of({"legs", "storeys", "material", "modifiers", "design"}, leg_keys));
    const auto where = read_selector(reading, fields);
    const bool several = static_cast<bool>(fields["legs"]);
    std::vector<Trace> traces;
    for (const Entry& leg : several ? fields["legs"].list() : std::vector{wall}) {
      if (!where) break;
      if (const auto trace = read_trace(reading, leg, several ? leg.fields(leg_keys).over(fields) : fields))
        traces.push_back(*trace);
    }
    const std::size_t piers = reading.model.piers.size();
    for (std::size_t k = 1; k <= grid.storeys() && where && watch.clean(); ++k) {
      if (!where->storeys.empty() && std::ranges::count(where->storeys, k) == 0) continue;
      model::Pier pier{std::string(wall.name()), k};
      for (std::size_t i = 0; i < traces.size(); ++i) {
        const Trace& trace = traces[i];
        const Leg leg{trace.a + Vec3{0, 0, grid.levels[k]}, trace.b + Vec3{0, 0, grid.levels[k]}};
        if (grid.quadrants(0.5 * (leg.a + leg.b), k) == 0) continue;
        if (std::ranges::any_of(legs, [&](const Leg& other) { return overlap(leg, other, trace.axis); }))
          wall.fail(fmt::format("it overlaps another wall in storey {}", k));
        legs.push_back(leg);
        const std::string name =
            traces.size() > 1 ? fmt::format("{}-{}", wall.name(), i + 1) : std::string(wall.name());
        const std::array nodes{place_level(reading, trace, name, k - 1, false, legs_at),
                               place_level(reading, trace, name, k, true, legs_at)};
        pier.members.push_back(drafts.size());
        Draft& draft = drafts.emplace_back(
            make_draft(reading, wall, fmt::format("wall-{}.{}", name, k), nodes, model::Role::wall));
        draft.layers = {fields};
        draft.section = trace.section;
        draft.roll = trace.axis == 0 ? 0 : std::numbers::pi / 2;
      }
      if (!pier.members.empty()) reading.model.piers.push_back(std::move(pier));
    }
    if (watch.clean() && reading.model.piers.size() == piers) wall.fail("it stands in no storey that is built");
  }
  add_arms(reading.model, legs_at);
  return legs;
}

}  // namespace portique::io::yaml
