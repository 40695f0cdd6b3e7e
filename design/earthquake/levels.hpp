#pragma once

#include <optional>
#include <vector>

#include <portique/framing/topology.hpp>
#include <portique/solver/assembly/structure.hpp>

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

/// A structure in more separate parts than this is read as one.
inline constexpr std::size_t most_blocks = 20;

struct Levels {
  model::Box base{};              ///< Around the nodes that rest on a support, a spring or a bed.
  std::vector<double> weights{};  ///< Of each node, supports included.
  std::vector<Level> list{};      ///< Upward.

  bool soft_base = false;  ///< The base is given, and what is under it is not rigid.

  /// Where the earthquake enters: the lowest support, or the top of a rigid basement.
  double seismic_base() const { return list.front().z - list.front().height; }
  double height() const { return list.back().z - seismic_base(); }
  bool on_basement() const { return seismic_base() > base.low.z + model::grid_tolerance; }
  std::vector<double> heights() const;
  /// The weighted mean of a level's displacements along an axis.
  double mean(const Level& level, const solver::NodalValues& displacements, std::size_t axis) const;
  /// The same over its floor alone. A mezzanine or a landing weighs on the nearest level, but does not move with it.
  double mean_of_floor(const model::Model& model, const Level& level, const solver::NodalValues& displacements,
                       std::size_t axis) const;
  /// Forces in proportion to weight and distance from the centre, whose resultant is this torque about z.
  void add_torque(const model::Model& model, const Level& level, double torque,
                  std::vector<model::NodalLoad>& loads) const;
};

/// The floors that the framing finds above the seismic base. A node that a support holds horizontally weighs on none.
/// Throws Error if none has weight.
Levels find_levels(const solver::Structure& structure);

/// The same for these nodes alone, without the centres of rigidity; none if they have no weight.
Levels levels_of_block(const model::Model& model, const framing::Topology& topology, const Levels& whole,
                       std::span<const std::size_t> nodes);

/// Whether a support holds the node along a global axis.
bool held(const model::Support& support, std::size_t axis);

}  // namespace portique::design::rpa
