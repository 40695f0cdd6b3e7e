#pragma once

#include <optional>
#include <vector>

#include <portique/solver/structure.hpp>

namespace portique::design::rpa {

/// A floor, with the weight of every node that is nearer to it than to another.
struct Level {
  double z = 0, height = 0;  ///< `height` is that of the storey below.
  double weight = 0;
  model::Vec3 centre{};  ///< Of mass.
  model::Box plan{};
  double gyration = 0;  ///< The radius of gyration of the mass in plan.
  /// Where a force on this level alone does not turn it. None in 2D, or where the level is a point.
  std::optional<model::Vec3> rigidity{};
  std::array<double, 2> torsional_radius{};  ///< Along x and y: the root of torsional over lateral stiffness.
  std::vector<std::size_t> nodes{};          ///< Those with weight.

  double size(std::size_t axis) const { return (plan.high - plan.low)[axis]; }
};

struct Levels {
  model::Box base{};              ///< Around the nodes that rest on a support, a spring or a bed.
  std::vector<double> weights{};  ///< Of each node, supports included.
  std::vector<Level> list{};      ///< Upward.

  double height() const { return list.back().z - base.low.z; }
  /// The weighted mean of a level's displacements along an axis.
  double mean(const Level& level, const solver::NodalValues& displacements, std::size_t axis) const;
  /// Forces in proportion to weight and distance from the centre, whose resultant is this torque about z.
  void add_torque(const model::Model& model, const Level& level, double torque,
                  std::vector<model::NodalLoad>& loads) const;
};

/// Levels are those of the grid, else of the diaphragms, else where beams meet columns or masses are given; the highest
/// mass always makes one. A node that a support holds horizontally weighs on none. Throws Error if none has weight.
Levels find_levels(const solver::Structure& structure);

/// Whether a support holds the node along a global axis.
bool held(const model::Support& support, std::size_t axis);

}  // namespace portique::design::rpa
