#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include <portique/building/grid.hpp>
#include <portique/io/yaml/commas.hpp>
#include <portique/io/yaml/drafts.hpp>
#include <portique/model/text.hpp>

// The grid, the names of its nodes, and the selectors that refer to it.
namespace portique::io::yaml {
namespace {

namespace dim = model::dim;
using model::Grid;

constexpr std::size_t most_grid_points = 2'000'000;

std::string letters(std::size_t index) {
  return (index < 26 ? "" : letters(index / 26 - 1)) + static_cast<char>('A' + index % 26);
}

/// `what` is a bay or a storey, which is doubted over `usual` metres.
void check_grid_step(const Entry& entry, std::string_view what, double size, double usual) {
  constexpr double impossible = 1000;
  if (size <= usual) return;
  const std::string cause = fmt::format("this makes a {} of {:g} m; check the unit: a bare length is in {}", what, size,
                                        entry.log().units.length_name);
  size >= impossible ? entry.reject(cause) : entry.warn(cause);
}

/// The longest bay over the shortest.
double unevenness(const std::vector<double>& positions) {
  double least = INFINITY, most = 0;
  for (std::size_t i = 1; i < positions.size(); ++i) {
    least = std::min(least, positions[i] - positions[i - 1]);
    most = std::max(most, positions[i] - positions[i - 1]);
  }
  return most / least;
}

/// `[0,4,8,12]` is taken at its word. `[0,3,5,7]` is not, since its bays are more even with 3.5, nor is `[0,4,5]`, for
/// its narrow bay.
bool likelier_with_decimals(const Entry& entry, const std::vector<Grid::Line>& lines) {
  constexpr double narrow = 2.5;
  constexpr std::size_t most_lines = 200;
  if (!entry.is_list() || lines.size() > most_lines) return false;
  const auto items = entry.node()->children;
  std::vector<double> positions(lines.size());
  std::ranges::transform(lines, positions.begin(), &Grid::Line::position);
  const double as_written = unevenness(positions);
  if (as_written >= narrow) return true;
  for (std::size_t i = 1; i < items.size() && items.size() > 3; ++i) {
    if (!could_be_one_number(items[i - 1]->text, items[i]->text)) continue;
    std::vector<double> joined = positions;
    const double unit = entry.log().units.length;
    joined[i - 1] += positions[i] / std::pow(10.0, std::floor(std::log10(std::max(positions[i] / unit, 1.0))) + 1);
    joined.erase(joined.begin() + static_cast<std::ptrdiff_t>(i));
    if (unevenness(joined) < as_written) return true;
  }
  return false;
}

std::vector<Grid::Line> read_lines(const Entry& entry, bool lettered) {
  std::vector<Grid::Line> lines;
  const Watch watch(entry.log());
  for (const Entry& line : entry.is_map() ? entry.named("grid line") : entry.list()) {
    lines.push_back({entry.is_map() ? std::string(line.name())
                     : lettered     ? letters(lines.size())
                                    : std::to_string(lines.size() + 1),
                     line.number(dim::length)});
    if (lines.back().name.find("..") != std::string::npos) line.fail("the name of a grid line cannot hold '..'");
    if (!watch.clean() || lines.size() < 2) continue;
    constexpr double longest_bay = 100;
    const double before = lines[lines.size() - 2].position;
    if (lines.back().position < before + 0.01)
      line.fail("grid lines are positions, which must increase" + line.comma_hint());
    check_grid_step(line, "bay", lines.back().position - before, longest_bay);
  }
  if (watch.clean() && likelier_with_decimals(entry, lines)) doubt_commas(entry);
  if (entry && watch.clean() && lines.empty()) entry.fail("give at least one line");
  return lines;
}

/// Whether those above the first are all of one height, and that of rooms, as in `[4,3,3]` and unlike `[3,4,3,4]`.
bool usual_storeys(const std::vector<double>& levels) {
  constexpr double lowest = 2.5, highest = 4.5;
  if (levels.size() < 3) return true;
  const double second = levels[2] - levels[1];
  return second >= lowest && second <= highest && unevenness({levels.begin() + 1, levels.end()}) < 1 + 1e-9;
}

std::vector<double> read_levels(const Entry& storeys, double base) {
  std::vector<double> levels{base};
  for (const Entry& storey : storeys.list()) {
    const bool repeated = storey.is_map();
    const std::optional<Fields> fields = repeated ? std::optional(storey.fields({"count", "height"})) : std::nullopt;
    const Entry given = fields ? fields->require("height") : storey;
    const double height = given.positive(dim::length, 1);
    if (height > 0 && height < 0.01) given.fail("a storey is at least 1 cm high");
    constexpr double highest_storey = 25;
    check_grid_step(given, "storey", height, highest_storey);
    for (std::size_t i = fields ? fields->require("count").count(1000, 1) : 1; i > 0; --i)
      levels.push_back(levels.back() + height);
  }
  if (!usual_storeys(levels)) doubt_commas(storeys);
  if (storeys && levels.size() == 1) storeys.fail("give at least one storey's height");
  return levels;
}

/// "a..b" as its two ends; a single name as both.
std::array<std::string_view, 2> range_ends(const Entry& entry) {
  const std::string_view text = entry.text();
  const std::size_t dots = text.find("..");
  return {model::trim(text.substr(0, dots)),
          model::trim(dots == std::string_view::npos ? text : text.substr(dots + 2))};
}

std::optional<std::array<double, 2>> read_plan_range(const Entry& entry, const std::vector<Grid::Line>& lines) {
  std::array<double, 2> range{};
  const auto ends = range_ends(entry);
  for (std::size_t i = 0; i < 2; ++i) {
    const auto line = std::ranges::find(lines, ends[i], &Grid::Line::name);
    if (line == lines.end()) {
      entry.fail(fmt::format("there is no grid line '{}' on this axis, whose lines run from {} to {}", ends[i],
                             lines.front().name, lines.back().name));
      return std::nullopt;
    }
    range[i] = line->position;
  }
  return std::array{std::min(range[0], range[1]), std::max(range[0], range[1])};
}

void read_storey_range(const Entry& entry, const Grid& grid, std::vector<std::size_t>& storeys) {
  std::array<std::size_t, 2> range{grid.storeys(), grid.storeys()};
  const auto ends = range_ends(entry);
  for (std::size_t i = 0; i < 2; ++i) {
    if (model::same_word(ends[i], "top")) continue;
    const auto [end, status] = std::from_chars(ends[i].data(), ends[i].data() + ends[i].size(), range[i]);
    if (status != std::errc() || end != ends[i].data() + ends[i].size() || range[i] > grid.storeys()) {
      return entry.fail(fmt::format("'{}' is not a storey: they run from 1 to {}, or top, and 0 is the ground", ends[i],
                                    grid.storeys()));
    }
  }
  for (std::size_t k = std::min(range[0], range[1]); k <= std::max(range[0], range[1]); ++k) storeys.push_back(k);
}

void name_made_node(Reading& reading, const model::Node& node) {
  if (const auto known = reading.nodes.find(node.name)) {
    reading.log.errors.push_back(
        reading.model.about(reading.model.nodes[*known], "the grid makes a node of this name"));
  }
  reading.nodes.add(reading.made_names.emplace_back(node.name));
  reading.sound_nodes.push_back(true);
}

/// What `pick` finds on the grid with the selector of these fields.
template <class Place>
std::vector<Place> select_on_grid(const Reading& reading, const Entry& entry, const Fields& fields,
                                  std::vector<Place> (*pick)(const Grid&, const model::Selector&)) {
  const auto selector = read_selector(reading, fields);
  if (selector && !reading.model.grid) entry.fail("this needs a grid");
  if (!selector || !reading.model.grid) return {};
  std::vector<Place> places = pick(*reading.model.grid, *selector);
  if (places.empty()) entry.fail("this picks nothing on the grid");
  return places;
}

void name_points(Reading& reading, const Entry& entry, const Grid& grid) {
  for (std::size_t j = 0; j < grid.lines[1].size(); ++j) {
    for (std::size_t i = 0; i < grid.lines[0].size(); ++i) {
      if (!reading.grid_points.emplace(grid.plan_name({i, j}), Grid::Index{i, j}).second) {
        return entry.fail(
            fmt::format("two crossings would be called '{}': name one axis with letters, the other with numbers",
                        grid.plan_name({i, j})));
      }
    }
  }
}

}  // namespace

std::vector<std::string_view> keys_of(std::initializer_list<std::string_view> own,
                                      std::span<const std::string_view> some, std::span<const std::string_view> more) {
  std::vector<std::string_view> keys(own);
  for (const auto& part : {some, more}) keys.insert(keys.end(), part.begin(), part.end());
  return keys;
}

void read_grid(Reading& reading, const Entry& entry) {
  const Watch watch(reading.log);
  const bool planar = reading.model.planar;
  const Fields fields = entry.fields(grid_keys);
  if (planar && fields["y"]) fields["y"].fail("a 2d grid has x lines only");
  Grid grid{{read_lines(fields.require("x"), planar),
             planar ? std::vector<Grid::Line>(1) : read_lines(fields.require("y"), true)},
            read_levels(fields.require("storeys"), fields["base"].number(dim::length))};
  if (grid.lines[0].size() * grid.lines[1].size() * grid.levels.size() > most_grid_points)
    entry.fail("the grid has over two million points");
  if (watch.clean()) name_points(reading, entry, grid);
  // Everything else is placed by the grid.
  if (!watch.clean()) reading.log.finish();
  building::set_grid(reading.expansion, std::move(grid), entry.line());
  reading.expansion.on_new_node = [&reading](const model::Node& node) { name_made_node(reading, node); };
  for (const Entry& omission : fields["omit"].list())
    building::omit_bays(reading.model.grid.value(),
                        select_bays(reading, omission, omission.fields({"x", "y", "storeys"})));
}

std::optional<model::Selector> read_selector(const Reading& reading, const Fields& fields) {
  const Watch watch(reading.log);
  const std::optional<Grid>& grid = reading.model.grid;
  model::Selector selector;
  for (const std::string_view key : {"x", "y", "storeys", "perimeter"}) {
    if (fields[key] && !grid) fields[key].fail("this needs a grid");
    if (fields[key] && fields[key].list().empty()) fields[key].fail("this picks nothing");
  }
  if (fields["along"]) selector.along = fields["along"].choice(std::span(model::axis_names).first(2));
  for (const Entry& role : fields["role"].list())
    selector.roles.push_back(static_cast<model::Role>(1 + role.choice(model::role_names)));
  if (grid) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      for (const Entry& range : fields[model::axis_names[axis]].list())
        selector.plan[axis].push_back(read_plan_range(range, grid->lines[axis]).value_or(std::array<double, 2>{}));
    }
    for (const Entry& range : fields["storeys"].list()) read_storey_range(range, *grid, selector.storeys);
    if (fields["perimeter"]) selector.perimeter = fields["perimeter"].flag();
  }
  return watch.clean() ? std::optional(selector) : std::nullopt;
}

std::vector<Grid::Index> select_bays(const Reading& reading, const Entry& entry, const Fields& fields) {
  const auto selector = read_selector(reading, fields);
  if (!selector || !reading.model.grid) return {};
  std::vector<Grid::Index> bays = building::pick_bays(*reading.model.grid, *selector);
  if (bays.empty()) entry.fail("this picks no bay; a bay lies between two lines, as in x: 1..2");
  return bays;
}

std::vector<Grid::Index> select_crossings(const Reading& reading, const Entry& entry, const Fields& fields) {
  return select_on_grid(reading, entry, fields, building::pick_crossings);
}

std::vector<building::GridEdge> select_edges(const Reading& reading, const Entry& entry, const Fields& fields) {
  return select_on_grid(reading, entry, fields, building::pick_edges);
}

std::optional<std::size_t> find_or_make_node(Reading& reading, const Entry& name) {
  const Watch watch(reading.log);
  const std::string_view text = name.text();
  if (!watch.clean()) return std::nullopt;
  const std::size_t dot = text.rfind('.');
  if (const auto& grid = reading.model.grid; grid && dot != std::string_view::npos && !reading.nodes.contains(text)) {
    const auto point = reading.grid_points.find(std::string(text.substr(0, dot)));
    for (std::size_t k = 0; point != reading.grid_points.end() && k <= grid->storeys(); ++k) {
      if (text.substr(dot + 1) == std::to_string(k))
        return building::node_at(reading.expansion, grid->point({point->second[0], point->second[1], k}));
    }
  }
  return name.lookup(reading.nodes);
}

}  // namespace portique::io::yaml
