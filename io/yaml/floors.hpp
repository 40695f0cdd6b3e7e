#pragma once

#include <portique/io/yaml/reading.hpp>
#include <portique/model/panels.hpp>

namespace portique::io::yaml {

/// Reads floor panels, line loads and cantilever slabs into the cases, and remembers how each bay spans.
class Floors {
 public:
  /// After the members and the cases are read.
  explicit Floors(Reading& reading);

  void read(const Fields& top);
  /// False if an earlier fault leaves the structure unfit to put loads on.
  bool sound() const { return sound_; }
  /// Both throw Error where there is nothing to take the load.
  void load_column(model::Grid::Index top, model::Vec3 force, model::Loading& loading) const;
  void load_bay(model::Grid::Index bay, double weight, model::Loading& loading) const;
  /// Adds snow to what the panel of a bay is designed for.
  void add_snow(model::Grid::Index bay, double weight) const;
  /// Puts snow on the cantilever slabs that have none above them.
  void snow_on_cantilevers(double weight, model::Loading& loading) const;

 private:
  struct Panel {
    Entry entry;
    model::Spanning spanning;
    std::vector<model::Factored> weights;
    std::optional<model::Slab> slab;
    std::size_t kept = 0;  ///< Its place among the model's panels.
  };

  struct Cantilever {
    Entry entry;
    GridEdge edge;
    model::Vec3 outward;
    double length;
    bool balanced;
    std::size_t kept;  ///< Its place among the model's panels.
  };

  /// A weight per length of edge, at a distance from it.
  model::Loading hang(const Cantilever& slab, double per_length, double lever) const;
  std::size_t node(model::Grid::Index at) const;
  /// Whether the floor behind an edge spans away from it, and so balances a cantilever there.
  bool balances(model::Vec3 edge_middle, model::Vec3 outward) const;
  void read_floors(const Entry& floors);
  void read_line_loads(const Entry& lines);
  void read_cantilevers(const Entry& cantilevers);
  void load_panel(const Panel& panel, std::string name, model::Vec3 low, model::Vec3 high);
  void add(std::string_view source, std::size_t load_case, double given, const model::Loading& loads);
  void report(const Entry& entry, const std::optional<model::Gap>& gap) const;
  std::string place_name(model::Vec3 point) const;

  Reading& reading_;
  bool sound_;
  std::optional<model::Carriers> carriers_;
  std::map<model::Grid::Index, Panel> panels_;
  std::multimap<std::size_t, std::size_t> rising_;  ///< The vertical members, by their lower node.
  std::vector<Cantilever> cantilevers_;
  mutable std::size_t gaps_ = 0;
};

/// Adds the cases of the `wind` and `snow` blocks.
void read_climate(Reading& reading, const Fields& top, const Floors& floors);

}  // namespace portique::io::yaml
