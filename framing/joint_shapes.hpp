#pragma once

#include <span>
#include <vector>

#include <portique/framing/stand_in.hpp>

namespace portique::framing {

/// A member as the buckling of the joints sees it. Pairs are for bending about local y, and about z.
struct Strut {
  double length = 0;
  std::array<double, 2> EI{};  ///< Of the stand-in; 0 where it does not bend.
  /// The shares of its axial force that act on the tilt of its chord, and on its bow from the chord.
  std::array<double, 2> tilt_share{1, 1}, bow_share{1, 1};
};

/// Restraints that are given, and are not in the model, lower the shares.
std::vector<Strut> make_struts(const model::Model& model, const StandIn& stand_in, const Topology& topology);

/// Deformed shapes of the stand-in under forces at its joints. Each has unit stiffness, and none does work on another.
struct JointShapes {
  /// What is kept of each member. Its moments have the signs of the diagrams.
  enum Item : std::size_t { tilt_y, tilt_z, My_start, My_end, Mz_start, Mz_end, tension, items };

  std::size_t count = 0;
  std::vector<double> values{};  ///< By member, then item, then shape.

  std::span<const double> of(std::size_t member, std::size_t item) const {
    return {values.data() + (member * items + item) * count, count};
  }
  std::span<const double> tilt(std::size_t member, std::size_t axis) const { return of(member, tilt_y + axis); }
  std::span<const double> moment(std::size_t member, std::size_t axis, std::size_t end) const {
    return of(member, My_start + 2 * axis + end);
  }
};

/// The tilt of a member's chord under these displacements, in the plane of bending about an axis.
double chord_tilt(const model::Model& model, const Topology& topology, std::size_t member, std::size_t axis,
                  const solver::NodalValues& displacements);

/// The shapes in which the joints move most easily under these compressions. They are the leading modes of the P-Delta
/// problem of the stretches' chords: all of them in a small structure, and in a large one those that block Lanczos
/// finds within a fixed amount of work.
JointShapes find_joint_shapes(const StandIn& stand_in, const Topology& topology, std::span<const Strut> struts,
                              std::span<const double> compression);

}  // namespace portique::framing
