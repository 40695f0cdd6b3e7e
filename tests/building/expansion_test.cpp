#include <catch2/catch.hpp>

#include <vector>

#include <portique/building/cantilevers.hpp>
#include <portique/building/carriers.hpp>
#include <portique/building/diaphragms.hpp>
#include <portique/building/floors.hpp>
#include <portique/building/frames.hpp>
#include <portique/building/grid.hpp>
#include <portique/building/snow.hpp>
#include <portique/building/walls.hpp>

namespace portique::tests {

TEST_CASE("A building made from descriptions alone carries the weight of its floors and its snow") {
  model::Model model{.materials = {{}},
                     .sections = {model::make_section({.shape = model::Shape::rectangle, .b = 0.3, .h = 0.4})},
                     .cases = {{.name = "G", .nature = model::Nature::permanent}}};
  std::vector<model::Diagnostic> errors, warnings;
  building::Expansion expansion{.model = model, .errors = errors, .warnings = warnings};

  // Two storeys of 8 m by 5 m, with a wall across one gable.
  const std::vector<model::Grid::Line> x{{"1", 0}, {"2", 4}, {"3", 8}}, y{{"A", 0}, {"B", 5}};
  building::set_grid(expansion, {.lines = {x, y}, .levels = {0, 3, 6}});
  const model::Grid& grid = model.grid.value();
  building::add_wall(expansion, {.name = "gable", .legs = {{.axis = 1, .to = 5, .thickness = 0.2}}});
  building::add_wall_arms(expansion);
  for (const auto& head : building::pick_crossings(grid, {})) building::add_column(expansion, {.head = head});
  for (const auto& edge : building::pick_edges(grid, {})) building::add_beam(expansion, {.edge = edge});
  building::support_base(expansion, {true, true, true, true, true, true});

  building::Deck deck(expansion);
  const building::Floor floor{.spanning = model::Spanning::two_way, .weights = {{0, 5e3}}};
  for (const auto& bay : building::pick_bays(grid, {})) building::add_floor(deck, floor, bay);
  building::add_line_load(deck, {.edges = building::pick_edges(grid, {.perimeter = true}), .weights = {{0, 2e3}}});
  building::add_cantilever(deck,
                           {.edges = {{.from = {1, 0, 1}, .to = {2, 0, 1}}}, .length = 1.5, .weights = {{0, 4e3}}});
  building::finish_floors(deck);
  const model::Loading snow = building::lay_snow(deck, {.weight = 500});
  building::add_grid_diaphragms(expansion);

  CHECK(errors.empty());
  CHECK(warnings.empty());
  CHECK(model.members.size() == std::size_t{2} * (1 + 4 + 6));  // A wall, columns and beams in each storey.
  CHECK(model.supports.size() == 1 + 4);
  CHECK(model.diaphragms.size() == 2);
  CHECK(building::total_weight(model.cases[0].loading) == Approx(2 * (8 * 5 * 5e3 + 26 * 2e3) + 4 * 1.5 * 4e3));
  CHECK(building::total_weight(snow) == Approx((8 * 5 + 4 * 1.5) * 500));
}

}  // namespace portique::tests
