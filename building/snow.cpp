#include <portique/building/snow.hpp>

#include <algorithm>

#include <portique/building/cantilevers.hpp>
#include <portique/model/error.hpp>
#include <portique/model/grid.hpp>

namespace portique::building {
namespace {

using model::Grid;

bool shelters(const Overhang& upper, const Overhang& lower) {
  const auto plumb = [](Grid::Index a, Grid::Index b) { return a[0] == b[0] && a[1] == b[1]; };
  return plumb(upper.edge.from, lower.edge.from) && plumb(upper.edge.to, lower.edge.to) &&
         upper.edge.from[2] > lower.edge.from[2] && upper.length >= lower.length;
}

}  // namespace

model::Loading lay_snow(Deck& deck, const Snow& snow) {
  const Grid& grid = deck.model.grid.value();
  model::Loading loading;
  for (const Grid::Index& bay : grid.all_bays()) {
    if (!is_roof(grid, bay)) continue;
    try {
      load_roof(deck, bay, snow.weight, loading);
    } catch (const model::Error& error) {
      deck.expansion.errors.push_back(snow.source.about(error.what()));
    }
    if (const auto panel = deck.panel_of_bay.find(bay); panel != deck.panel_of_bay.end())
      deck.model.panels[panel->second].weights[variable_weight] += snow.weight;
  }
  loading.sort();
  for (const Overhang& overhang : deck.overhangs) {
    if (std::ranges::any_of(deck.overhangs, [&](const Overhang& other) { return shelters(other, overhang); })) continue;
    loading.add(hang(deck, overhang, snow.weight * overhang.length, overhang.length / 2), 1);
    deck.model.panels[overhang.panel].weights[variable_weight] += snow.weight;
  }
  return loading;
}

}  // namespace portique::building
