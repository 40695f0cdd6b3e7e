#include <portique/building/deck.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/model/error.hpp>

namespace portique::building {
namespace {

using model::Grid;
using model::grid_tolerance;
using model::Vec3;

std::string place_name(const model::Model& model, Vec3 point) {
  for (const model::Node& node : model.nodes) {
    if (norm(node.position - point) <= grid_tolerance) return fmt::format("node '{}'", node.name);
  }
  const double unit = model.units.length;
  return fmt::format("({:g}, {:g}, {:g})", point.x / unit, point.y / unit, point.z / unit);
}

}  // namespace

std::array<double, 2> by_nature(const model::Model& model, const Weights& weights) {
  std::array<double, 2> sums{};
  for (const auto& [load_case, weight] : weights)
    sums[model.cases[load_case].nature == model::Nature::permanent ? permanent_weight : variable_weight] += weight;
  return sums;
}

Deck::Deck(Expansion& expanded) : expansion(expanded), model(expanded.model) {
  if (expansion.errors.empty()) carriers.emplace(model, expansion.walls.top_nodes);
  for (std::size_t n = 0; n < model.nodes.size() && model.grid; ++n) nodes_by_name.emplace(model.nodes[n].name, n);
}

void add_weight(model::Model& model, std::string_view kind, std::size_t load_case, double given,
                const model::Loading& loads) {
  auto total = std::ranges::find_if(
      model.weights, [&](const model::WeightTotal& t) { return t.source == kind && t.load_case == load_case; });
  if (total == model.weights.end()) total = model.weights.insert(total, {.source = kind, .load_case = load_case});
  total->given += given;
  total->applied += total_weight(loads);
  model::Loading& loading = model.cases[load_case].loading;
  loading.nodes.insert(loading.nodes.end(), loads.nodes.begin(), loads.nodes.end());
  loading.members.insert(loading.members.end(), loads.members.begin(), loads.members.end());
}

std::string describe_gap(const model::Model& model, const Gap& gap) {
  return fmt::format("from {} to {}", place_name(model, gap[0]), place_name(model, gap[1]));
}

void report_gap(Deck& deck, const Source& source, const std::optional<Gap>& gap) {
  // One missing rule for beams leaves a gap in every bay.
  constexpr std::size_t most_gaps = 20;
  if (!gap || ++deck.gaps > most_gaps) return;
  deck.expansion.errors.push_back(
      source.about("a side is unsupported: no beam or wall carries it " + describe_gap(deck.model, *gap)));
}

std::size_t loaded_node(const Deck& deck, Grid::Index at) {
  const model::Model& model = deck.model;
  const Grid& grid = model.grid.value();
  const std::string name = grid.name(at);
  if (const auto found = deck.nodes_by_name.find(name); found != deck.nodes_by_name.end()) return found->second;
  // Under a wall, only the centre of its foot is a node.
  const Vec3 point = grid.point(at);
  for (const model::Member& member : model.members) {
    const Vec3 foot = model.nodes[member.nodes[0]].position;
    const double reach = model.sections[member.section].outline.h / 2 + grid_tolerance;
    if (at[2] == 0 && member.role == model::Role::wall && foot.z == point.z && norm(foot - point) <= reach)
      return member.nodes[0];
  }
  throw model::Error(model::Failure::input, fmt::format("there is no node at {} to take the load", name));
}

bool is_roof(const Grid& grid, Grid::Index bay) {
  const Vec3 centre = 0.5 * (grid.point(bay) + grid.far_corner(bay));
  return grid.covers(centre, bay[2]) && !grid.covers(centre, bay[2] + 1);
}

void load_roof(const Deck& deck, Grid::Index bay, double weight, model::Loading& loading) {
  const Grid& grid = deck.model.grid.value();
  const auto panel = deck.panel_of_bay.find(bay);
  const model::Spanning spanning =
      panel == deck.panel_of_bay.end() ? model::Spanning::two_way : deck.model.panels[panel->second].spanning;
  if (const auto gap = deck.carriers.value().panel(grid.point(bay), grid.far_corner(bay), spanning, weight, loading))
    throw model::Error(model::Failure::input, "no beam or wall carries the roof " + describe_gap(deck.model, *gap));
}

}  // namespace portique::building
