#include <array>
#include <deque>
#include <map>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include <portique/building/cantilevers.hpp>
#include <portique/building/floors.hpp>
#include <portique/io/yaml/concrete.hpp>
#include <portique/io/yaml/drafts.hpp>
#include <portique/io/yaml/floors.hpp>

namespace portique::io::yaml {
namespace {

namespace dim = model::dim;
using building::Weights;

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

std::optional<model::Box> read_corners(const Reading& reading, const Entry& entry) {
  std::vector<model::Vec3> corners;
  for (const Entry& name : entry.tuple(4, "four nodes")) {
    if (const auto node = name.lookup(reading.nodes)) corners.push_back(reading.model.nodes[*node].position);
  }
  if (corners.size() < 4) return std::nullopt;
  auto rectangle = building::level_rectangle(std::span(corners).first<4>());
  if (!rectangle) entry.fail("a panel is a level rectangle with sides along x and y");
  return rectangle;
}

void read_panels(Reading& reading, const Entry& list, building::Deck& deck) {
  if (list && reading.model.planar) return list.fail("a 2d model has no floor panels; use line_loads");
  constexpr std::array<std::string_view, 3> spans{"x", "y", "two_way"};
  std::deque<building::Floor> floors;
  std::map<model::Grid::Index, const building::Floor*> last_on_bay;
  for (const Entry& entry : list.list()) {
    const Fields fields = entry.fields({"weights", "span", "x", "y", "storeys", "corners", "remove", "slab", "joists"});
    const bool remove = fields["remove"].flag();
    floors.push_back(
        {.spanning = static_cast<model::Spanning>((remove ? fields["span"] : fields.require("span")).choice(spans)),
         .weights = read_weights(reading, remove ? fields["weights"] : fields.require("weights"), dim::pressure),
         .slab = read_slab(reading, fields),
         .source = source_of(entry)});
    const building::Floor& floor = floors.back();
    if (fields["joists"] && floor.spanning == model::Spanning::two_way)
      fields["joists"].fail("joists span along x or y");
    if (fields["corners"] || !reading.model.grid) {
      if (fields["x"] || fields["y"] || fields["storeys"] || remove)
        entry.fail("a panel is picked on a grid, or given by its corners");
      else if (const auto rectangle = read_corners(reading, fields.require("corners")))
        building::add_floor(deck, floor, *rectangle);
      continue;
    }
    for (const model::Grid::Index& bay : select_bays(reading, entry, fields)) {
      last_on_bay.erase(bay);
      if (!remove) last_on_bay.emplace(bay, &floor);
    }
  }
  for (const auto& [bay, floor] : last_on_bay) building::add_floor(deck, *floor, bay);
}

building::LineLoad read_line_load(const Reading& reading, const Entry& entry) {
  const Fields fields = entry.fields(keys_of({"weights", "height"}, place_keys));
  constexpr double highest_wall = 20;
  const double height = fields["height"].positive(dim::length, 1);
  fields["height"].doubt_outside(height, 0, highest_wall, dim::length);
  Weights weights = read_weights(reading, fields.require("weights"), fields["height"] ? dim::pressure : dim::line_load);
  for (model::Factored& weight : weights) weight.factor *= height;
  return {.edges = select_edges(reading, entry, fields), .weights = weights, .source = source_of(entry)};
}

building::Cantilever read_cantilever(Reading& reading, const Entry& entry) {
  const Fields fields = entry.fields(keys_of({"weights", "length", "tip", "slab"}, place_keys));
  building::Cantilever cantilever{.slab = read_slab(reading, fields), .source = source_of(entry)};
  constexpr double longest_cantilever = 10;
  cantilever.length = fields.require("length").positive(dim::length);
  fields["length"].doubt_outside(cantilever.length, 0, longest_cantilever, dim::length);
  cantilever.weights = read_weights(reading, fields.require("weights"), dim::pressure);
  cantilever.tip = read_weights(reading, fields["tip"], dim::line_load);
  cantilever.edges = select_edges(reading, entry, fields);
  return cantilever;
}

}  // namespace

void read_floors(Reading& reading, const Fields& top, building::Deck& deck) {
  read_panels(reading, top["floors"].as("floors"), deck);
  for (const Entry& entry : top["line_loads"].as("line_loads").list())
    building::add_line_load(deck, read_line_load(reading, entry));
  if (const Entry cantilevers = top["cantilevers"].as("cantilevers"); cantilevers && reading.model.planar) {
    cantilevers.fail("a 2d model has no cantilever slabs; use members");
  } else {
    for (const Entry& entry : cantilevers.list()) building::add_cantilever(deck, read_cantilever(reading, entry));
  }
  building::finish_floors(deck);
}

}  // namespace portique::io::yaml
