#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include <portique/model/model.hpp>

namespace portique::building {

/// A stretch of a line under which nothing was found.
using Gap = std::array<model::Vec3, 2>;

/// Puts weights on the level beams and wall tops that run along x or y. Weights are positive downward. Each function
/// returns the first stretch that has no carrier, and the loading is then incomplete.
class Carriers {
 public:
  /// Borrows the model. `wall_tops` are pairs of neighbouring nodes on top of a wall.
  Carriers(const model::Model& model, std::span<const std::array<std::size_t, 2>> wall_tops);

  /// N/m, from a to b.
  std::optional<Gap> line(model::Vec3 a, model::Vec3 b, double weight, model::Loading& loading) const;
  /// Spreads a moment about the line from a to b evenly along it, where line() finds no gap. Beams take their part in
  /// torsion. False if one of them is free to twist: its part then goes to its nodes.
  bool twist(model::Vec3 a, model::Vec3 b, model::Vec3 moment, model::Loading& loading) const;
  /// N/m2, on the level rectangle from `low` to `high`.
  std::optional<Gap> panel(model::Vec3 low, model::Vec3 high, model::Spanning spanning, double weight,
                           model::Loading& loading) const;
  /// A level beam with a part strictly inside the rectangle, which panel() would leave unloaded.
  std::optional<std::size_t> member_inside(model::Vec3 low, model::Vec3 high) const;

 private:
  struct Carrier {
    double from, to;
    std::array<std::size_t, 2> nodes;  // At `from` and at `to`.
    std::optional<std::size_t> member;
  };
  /// A weight per length that is linear between two coordinates along a line.
  struct Ramp {
    double from, to, start, end;

    Ramp part(double a, double b) const;
  };
  using Key = std::array<long long, 3>;  // Axis, level, position across.

  static Key key(std::size_t axis, model::Vec3 point);
  void add(std::array<std::size_t, 2> nodes, std::optional<std::size_t> member);
  std::optional<Gap> spread(std::size_t axis, model::Vec3 on_line, const Ramp& ramp, model::Loading& loading) const;
  void load(const Carrier& carrier, std::size_t axis, const Ramp& ramp, model::Loading& loading) const;

  const model::Model& model_;
  std::map<Key, std::vector<Carrier>> lines_;
  std::vector<std::size_t> skew_;  ///< Level beams along neither axis.
};

/// The downward resultant of nodal forces and of global member loads along z.
double total_weight(const model::Loading& loading);

}  // namespace portique::building
