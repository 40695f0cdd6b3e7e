#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include <portique/io/yaml/concrete.hpp>
#include <portique/io/yaml/drafts.hpp>
#include <portique/io/yaml/floors.hpp>

namespace portique::io::yaml {
namespace {

namespace dim = model::dim;
using model::Grid;
using model::Vec3;

/// For each case, a weight per area or per length.
using Weights = std::vector<model::Factored>;

/// One value, or layers by name, each a value or [thickness, unit weight].
double read_weight(const Entry& entry, model::Dimension dimension) {
  if (entry.is_list() && dimension == dim::pressure) {
    const std::vector<Entry> pair = entry.tuple(2, "[thickness, unit weight]");
    if (pair.empty()) return 0;
    constexpr double thickest_layer = 1, lightest_layer = 50, densest_layer = 120e3;
    const double thickness = pair[0].positive(dim::length), unit_weight = pair[1].positive(dim::unit_weight);
    pair[0].doubt_outside(thickness, 0, thickest_layer, dim::length);
    pair[1].doubt_outside(unit_weight, lightest_layer, densest_layer, dim::unit_weight);
    return thickness * unit_weight;
  }
  double sum = 0;
  if (entry.is_map()) {
    for (const Entry& layer : entry.named()) sum += read_weight(layer, dimension);
    return sum;
  }
  sum = entry.number(dimension);
  if (sum < 0) entry.fail("a weight is positive, and acts downward");
  return sum;
}

Weights read_weights(const Reading& reading, const Entry& entry, model::Dimension dimension) {
  Weights weights;
  for (const Entry& given : entry.named()) {
    const auto load_case = given.lookup_key(reading.results);
    const double weight = read_weight(given, dimension);
    // In N/m2 and in N/m.
    constexpr double lightest = 60, heaviest_floor = 45e3, heaviest_line = 150e3;
    given.doubt_outside(weight, lightest, dimension == dim::pressure ? heaviest_floor : heaviest_line, dimension);
    if (load_case && reading.model.cases[*load_case].spectrum)
      given.fail("a spectrum case has no loads");
    else if (load_case)
      weights.push_back({*load_case, weight});
  }
  return weights;
}

/// The sum of those that are permanent, and of the rest.
std::array<double, 2> by_nature(const model::Model& model, const Weights& weights) {
  std::array<double, 2> sums{};
  for (const auto& [load_case, weight] : weights)
    sums[model.cases[load_case].nature == model::Nature::permanent ? 0 : 1] += weight;
  return sums;
}

std::optional<std::array<Vec3, 2>> read_corners(const Reading& reading, const Entry& entry) {
  model::Model corners;
  for (const Entry& name : entry.tuple(4, "four nodes")) {
    if (const auto node = name.lookup(reading.nodes)) corners.nodes.push_back(reading.model.nodes[*node]);
  }
  if (corners.nodes.size() < 4) return std::nullopt;
  const auto [low, high] = bounds(corners);
  for (const Vec3 corner : {low, Vec3{low.x, high.y, low.z}, Vec3{high.x, low.y, low.z}, Vec3{high.x, high.y, low.z}}) {
    const auto here = [&](const model::Node& node) { return norm(node.position - corner) <= model::grid_tolerance; };
    if (std::ranges::count_if(corners.nodes, here) == 1) continue;
    entry.fail("a panel is a level rectangle with sides along x and y");
    return std::nullopt;
  }
  return std::array{low, Vec3{high.x, high.y, low.z}};
}

}  // namespace

Floors::Floors(Reading& reading)
    : reading_(reading),
      sound_(reading.log.errors.empty()),
      carriers_(sound_ ? std::optional(model::Carriers(reading.model, reading.wall_tops)) : std::nullopt) {
  const model::Model& model = reading.model;
  for (std::size_t m = 0; m < model.members.size() && sound_ && model.grid; ++m) {
    const auto [a, b] = model.members[m].nodes;
    const Vec3 along = model.nodes[b].position - model.nodes[a].position;
    if (std::hypot(along.x, along.y) <= model::grid_tolerance && model.members[m].role != model::Role::wall &&
        !model.members[m].one_way())
      rising_.emplace(along.z > 0 ? a : b, m);
  }
}

std::string Floors::place_name(Vec3 point) const {
  const double unit = reading_.model.units.length;
  for (const model::Node& node : reading_.model.nodes) {
    if (norm(node.position - point) <= model::grid_tolerance) return fmt::format("node '{}'", node.name);
  }
  return fmt::format("({:g}, {:g}, {:g})", point.x / unit, point.y / unit, point.z / unit);
}

void Floors::report(const Entry& entry, const std::optional<model::Gap>& gap) const {
  constexpr std::size_t most_gaps = 20;
  if (!gap || ++gaps_ > most_gaps) return;
  entry.fail(fmt::format("a side is unsupported: no beam or wall carries it from {} to {}", place_name((*gap)[0]),
                         place_name((*gap)[1])));
}

void Floors::add(std::string_view source, std::size_t load_case, double given, const model::Loading& loads) {
  model::Model& model = reading_.model;
  auto total = std::ranges::find_if(
      model.weights, [&](const model::WeightTotal& t) { return t.source == source && t.load_case == load_case; });
  if (total == model.weights.end()) total = model.weights.insert(total, {source, load_case});
  total->given += given;
  total->applied += total_weight(loads);
  model::Loading& loading = model.cases[load_case].loading;
  loading.nodes.insert(loading.nodes.end(), loads.nodes.begin(), loads.nodes.end());
  loading.members.insert(loading.members.end(), loads.members.begin(), loads.members.end());
}

void Floors::load_panel(const Panel& panel, std::string name, Vec3 low, Vec3 high) {
  reading_.model.panels.push_back({.name = std::move(name),
                                   .low = low,
                                   .high = high,
                                   .spanning = panel.spanning,
                                   .weights = by_nature(reading_.model, panel.weights),
                                   .slab = panel.slab});
  if (!carriers_) return;
  if (const auto member = carriers_->member_inside(low, high)) {
    return panel.entry.fail(
        fmt::format("member '{}' crosses the panel and would get none of its load; give the panels on either side by "
                    "their corners, or load the members themselves",
                    reading_.model.members[*member].name));
  }
  for (const auto& [load_case, weight] : panel.weights) {
    model::Loading loads;
    const auto gap = carriers_->panel(low, high, panel.spanning, weight, loads);
    if (gap) return report(panel.entry, gap);
    add("floors", load_case, weight * (high - low).x * (high - low).y, loads);
    double& heaviest = reading_.model.cases[load_case].area_weight;
    heaviest = std::max(heaviest, weight);
  }
}

void Floors::read_floors(const Entry& floors) {
  const std::optional<Grid>& grid = reading_.model.grid;
  if (floors && reading_.model.planar) return floors.fail("a 2d model has no floor panels; use line_loads");
  for (const Entry& entry : floors.list()) {
    const Fields fields = entry.fields({"weights", "span", "x", "y", "storeys", "corners", "remove", "slab", "joists"});
    const bool remove = fields["remove"].flag();
    const Panel panel{entry,
                      static_cast<model::Spanning>((remove ? fields["span"] : fields.require("span"))
                                                       .choice(std::array<std::string_view, 3>{"x", "y", "two_way"})),
                      read_weights(reading_, remove ? fields["weights"] : fields.require("weights"), dim::pressure),
                      read_slab(reading_, fields)};
    if (fields["joists"] && panel.spanning == model::Spanning::two_way)
      fields["joists"].fail("joists span along x or y");
    if (fields["corners"] || !grid) {
      if (fields["x"] || fields["y"] || fields["storeys"] || remove)
        entry.fail("a panel is picked on a grid, or given by its corners");
      else if (const auto box = read_corners(reading_, fields.require("corners")))
        load_panel(panel, fmt::format("floor-{}", reading_.model.panels.size() + 1), (*box)[0], (*box)[1]);
      continue;
    }
    for (const Grid::Index& bay : select_bays(reading_, entry, fields)) {
      panels_.erase(bay);
      if (!remove) panels_.emplace(bay, panel);
    }
  }
  for (auto& [bay, panel] : panels_) {
    const Grid& lines = grid.value();
    const Grid::Index far{std::min(bay[0] + 1, lines.lines[0].size() - 1),
                          std::min(bay[1] + 1, lines.lines[1].size() - 1), bay[2]};
    panel.kept = reading_.model.panels.size();
    load_panel(panel, fmt::format("floor-{}-{}", lines.plan_name(bay), lines.name(far)), lines.point(bay),
               lines.far_corner(bay));
  }
}

void Floors::read_line_loads(const Entry& lines) {
  for (const Entry& entry : lines.list()) {
    const Fields fields = entry.fields(keys_of({"weights", "height"}, place_keys));
    constexpr double highest_wall = 20;
    const double height = fields["height"].positive(dim::length, 1);
    fields["height"].doubt_outside(height, 0, highest_wall, dim::length);
    const Weights weights =
        read_weights(reading_, fields.require("weights"), fields["height"] ? dim::pressure : dim::line_load);
    for (const GridEdge& edge : select_edges(reading_, entry, fields)) {
      const Vec3 a = reading_.model.grid.value().point(edge[0]), b = reading_.model.grid.value().point(edge[1]);
      for (std::size_t i = 0; i < weights.size() && carriers_; ++i) {
        model::Loading loads;
        report(entry, carriers_->line(a, b, height * weights[i].factor, loads));
        add("line_loads", weights[i].index, height * weights[i].factor * norm(b - a), loads);
      }
    }
  }
}

void Floors::read_cantilevers(const Entry& cantilevers) {
  if (cantilevers && reading_.model.planar) return cantilevers.fail("a 2d model has no cantilever slabs; use members");
  for (const Entry& entry : cantilevers.list()) {
    const Fields fields = entry.fields(keys_of({"weights", "length", "tip", "slab"}, place_keys));
    const std::optional<model::Slab> slab = read_slab(reading_, fields);
    constexpr double longest_cantilever = 10;
    const double length = fields.require("length").positive(dim::length);
    fields["length"].doubt_outside(length, 0, longest_cantilever, dim::length);
    const std::array parts{read_weights(reading_, fields.require("weights"), dim::pressure),
                           read_weights(reading_, fields["tip"], dim::line_load)};
    for (const GridEdge& edge : select_edges(reading_, entry, fields)) {
      const Grid& grid = reading_.model.grid.value();
      const Vec3 a = grid.point(edge[0]), b = grid.point(edge[1]), left = cross(model::global_axes[2], unit(b - a));
      if (grid.quadrants(0.5 * (a + b), edge[0][2]) != 2) {
        entry.fail(fmt::format("the line from {} to {} is not on the edge of the floor", grid.name(edge[0]),
                               grid.name(edge[1])));
        break;
      }
      const Vec3 outward = (grid.covers(0.5 * (a + b) + 2 * model::grid_tolerance * left, edge[0][2]) ? -1 : 1) * left;
      const Cantilever& made = cantilevers_.emplace_back(
          Cantilever{entry, edge, outward, length, balances(0.5 * (a + b), outward), reading_.model.panels.size()});
      const Vec3 back = outward.x + outward.y < 0 ? length * outward : Vec3{};
      reading_.model.panels.push_back(
          {fmt::format("cantilever-{}-{}", grid.plan_name(edge[0]), grid.name(edge[1])), a + back,
           b + length * outward - back, std::abs(outward.x) > 0.5 ? model::Spanning::along_x : model::Spanning::along_y,
           true, by_nature(reading_.model, parts[0]), by_nature(reading_.model, parts[1]), slab});
      for (std::size_t at_tip = 0; at_tip < 2 && carriers_; ++at_tip) {
        for (const auto& [load_case, weight] : parts[at_tip]) {
          const double per_length = at_tip == 1 ? weight : weight * length;
          add("cantilevers", load_case, per_length * norm(b - a),
              hang(made, per_length, at_tip == 1 ? length : length / 2));
        }
      }
    }
  }
}

model::Loading Floors::hang(const Cantilever& slab, double per_length, double lever) const {
  const Grid& grid = reading_.model.grid.value();
  const Vec3 a = grid.point(slab.edge[0]), b = grid.point(slab.edge[1]);
  const Vec3 moment = cross(lever * slab.outward, {0, 0, -per_length * norm(b - a)});
  model::Loading loads;
  report(slab.entry, carriers_.value().line(a, b, per_length, loads));
  if (!slab.balanced && !carriers_.value().twist(a, b, moment, loads) &&
      !std::exchange(reading_.model.panels[slab.kept].unheld, true)) {
    slab.entry.warn(fmt::format("from {} to {} the edge beam cannot resist a torque, and no floor spans away from it",
                                grid.name(slab.edge[0]), grid.name(slab.edge[1])));
  }
  // A slab that spans away from the edge takes the moment to the frames at the two ends.
  for (std::size_t end = 0; end < 2 && slab.balanced; ++end)
    slab.entry.attempt([&] { loads.nodes.push_back({node(slab.edge[end]), join({}, 0.5 * moment)}); });
  return loads;
}

void Floors::snow_on_cantilevers(double weight, model::Loading& loading) const {
  for (const Cantilever& slab : cantilevers_) {
    const auto shelters = [&](const Cantilever& other) {
      const auto same = [&](std::size_t end) {
        return other.edge[end][0] == slab.edge[end][0] && other.edge[end][1] == slab.edge[end][1];
      };
      return same(0) && same(1) && other.edge[0][2] > slab.edge[0][2] && other.length >= slab.length;
    };
    if (std::ranges::any_of(cantilevers_, shelters)) continue;
    loading.add(hang(slab, weight * slab.length, slab.length / 2), 1);
    reading_.model.panels[slab.kept].weights[1] += weight;
  }
}

void Floors::read(const Fields& top) {
  read_floors(top["floors"].as("floors"));
  read_line_loads(top["line_loads"].as("line_loads"));
  read_cantilevers(top["cantilevers"].as("cantilevers"));
  for (model::LoadCase& load_case : reading_.model.cases) load_case.loading.sort();
}

std::size_t Floors::node(Grid::Index at) const {
  const Grid& grid = reading_.model.grid.value();
  if (const auto found = reading_.nodes.find(grid.name(at))) return *found;
  // Under a wall, only the centre of its foot is a node.
  const Vec3 point = grid.point(at);
  for (const model::Member& member : reading_.model.members) {
    const Vec3 foot = reading_.model.nodes[member.nodes[0]].position;
    const double reach = reading_.model.sections[member.section].outline.h / 2 + model::grid_tolerance;
    if (at[2] == 0 && member.role == model::Role::wall && foot.z == point.z && norm(foot - point) <= reach)
      return member.nodes[0];
  }
  throw model::Error(model::Failure::input, fmt::format("there is no node at {} to take the load", grid.name(at)));
}

void Floors::load_column(Grid::Index top, Vec3 force, model::Loading& loading) const {
  const model::Model& model = reading_.model;
  const std::size_t head = node(top), foot = node({top[0], top[1], top[2] - 1});
  const double height = model.nodes[head].position.z - model.nodes[foot].position.z;
  std::vector<std::size_t> column;
  std::size_t reached = foot;
  for (auto next = rising_.find(reached); reached != head && next != rising_.end(); next = rising_.find(reached)) {
    column.push_back(next->second);
    const auto [a, b] = model.members[next->second].nodes;
    reached = a == reached ? b : a;
  }
  // Where a wall stands, or no column does, the floors above and below take it.
  if (reached != head)
    return void(
        loading.nodes.insert(loading.nodes.end(), {{foot, join(0.5 * force, {})}, {head, join(0.5 * force, {})}}));
  for (const std::size_t m : column) {
    const auto [a, b] = model.members[m].nodes;
    const double length = length_of(model, model.members[m]),
                 share = std::abs(model.nodes[b].position.z - model.nodes[a].position.z) / (height * length);
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (force[axis] != 0)
        loading.members.push_back(
            {.member = m, .axis = axis, .value = share * force[axis], .end_value = share * force[axis], .to = length});
    }
  }
}

bool Floors::balances(Vec3 edge_middle, Vec3 outward) const {
  const Vec3 behind = edge_middle - 10 * model::grid_tolerance * outward;
  const model::Spanning parallel = std::abs(outward.x) > 0.5 ? model::Spanning::along_y : model::Spanning::along_x;
  return std::ranges::any_of(reading_.model.panels, [&](const model::Panel& panel) {
    return !panel.cantilever && panel.spanning != parallel &&
           std::abs(panel.low.z - behind.z) <= model::grid_tolerance && panel.low.x <= behind.x &&
           behind.x <= panel.high.x && panel.low.y <= behind.y && behind.y <= panel.high.y;
  });
}

void Floors::add_snow(Grid::Index bay, double weight) const {
  if (const auto panel = panels_.find(bay); panel != panels_.end())
    reading_.model.panels[panel->second.kept].weights[1] += weight;
}

void Floors::load_bay(Grid::Index bay, double weight, model::Loading& loading) const {
  const Grid& grid = reading_.model.grid.value();
  const auto panel = panels_.find(bay);
  const auto gap = carriers_.value().panel(grid.point(bay), grid.far_corner(bay),
                                           panel == panels_.end() ? model::Spanning::two_way : panel->second.spanning,
                                           weight, loading);
  if (gap)
    throw model::Error(model::Failure::input, fmt::format("no beam or wall carries the roof from {} to {}",
                                                          place_name((*gap)[0]), place_name((*gap)[1])));
}

}  // namespace portique::io::yaml
