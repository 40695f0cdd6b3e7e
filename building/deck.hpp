#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include <portique/building/carriers.hpp>
#include <portique/building/expansion.hpp>
#include <portique/building/grid.hpp>
#include <portique/model/model.hpp>

// What floors, cantilevers, wind and snow share: the structure that takes their loads, and the slabs laid so far.
namespace portique::building {

/// For each case, a weight per area or per length, positive downward.
using Weights = std::vector<model::Factored>;

/// The places in Panel::weights and Panel::tip.
enum PanelWeight : std::size_t { permanent_weight, variable_weight };
std::array<double, 2> by_nature(const model::Model& model, const Weights& weights);

/// A cantilever slab along one edge of the grid.
struct Overhang {
  GridEdge edge{};
  model::Vec3 outward{};
  double length = 0;
  bool balanced = false;  ///< The floor behind it spans away from the edge.
  std::size_t panel = 0;  ///< Into Model::panels.
  Source source{};
};

struct Deck {
  /// After the last node and member are made.
  explicit Deck(Expansion& expanded);

  Expansion& expansion;
  model::Model& model;
  /// Absent if an earlier fault leaves the structure unfit to put loads on. Panels are then kept without their loads.
  std::optional<Carriers> carriers;
  std::unordered_map<std::string_view, std::size_t> nodes_by_name;
  std::map<model::Grid::Index, std::size_t> panel_of_bay;  ///< Into Model::panels.
  std::vector<Overhang> overhangs;
  std::size_t gaps = 0;  ///< How many unsupported sides were found.
};

/// Adds loads to a case, and to the summary of weights, where `given` is what they should total.
void add_weight(model::Model& model, std::string_view kind, std::size_t load_case, double given,
                const model::Loading& loads);
/// "from node 'A1.1' to node 'A2.1'", with coordinates where there is no node.
std::string describe_gap(const model::Model& model, const Gap& gap);
/// Records an error if there is a gap.
void report_gap(Deck& deck, const Source& source, const std::optional<Gap>& gap);

/// The node that takes a load at a crossing. Throws Error if there is none.
std::size_t loaded_node(const Deck& deck, model::Grid::Index at);
/// The bay is built, and has no storey above it.
bool is_roof(const model::Grid& grid, model::Grid::Index bay);
/// A weight per area on a bay, which spans as its panel does, or else both ways. Throws Error if a side is unsupported.
void load_roof(const Deck& deck, model::Grid::Index bay, double weight, model::Loading& loading);

}  // namespace portique::building
