#pragma once

#include <vector>

#include <portique/framing/joint_stiffness.hpp>

namespace portique::framing {

/// A buckling length about one axis, and where it comes from.
struct BucklingLength {
  enum class Basis {
    unknown,         ///< Out of the plane of a 2D model, which does not say what holds the member.
    given,           ///< `lfy` or `lfz`.
    restraints,      ///< The spacing of the restraints that are given on both flanges.
    between_joints,  ///< It is taken as hinged at two joints that are held.
    end_restraint,   ///< Between two joints that are held, and that the beams keep from turning.
    free_end,
    bed,
    sway  ///< A buckling mode moves its joints.
  };

  double length = 0;
  Basis basis = Basis::unknown;
};
inline constexpr std::array<std::string_view, 8> basis_names{
    "unknown", "given", "restraints", "between_joints", "end_restraint", "free_end", "bed", "sway"};
/// For bending about local y, and about z.
using BucklingLengths = std::array<BucklingLength, 2>;

/// Whether a member of a 2D model bends out of the plane about this axis.
inline bool out_of_plane(const model::Model& model, const model::Axes& axes, std::size_t axis) {
  return model.planar && std::abs(axes[1 + axis].y) < 0.5;
}

/// The length that the design data give, if any. It stands for restraints that are not in the model.
std::optional<BucklingLength> declared_length(const model::Model& model, const Topology& topology, std::size_t member,
                                              std::size_t axis);

/// The members in line between the joints where something else takes a share of a load across them, for bending about
/// this axis. A 2D model has one set for both axes, and a braced frame is taken as held out of its plane at those
/// joints.
std::vector<Run> runs_between_joints(const model::Model& model, const Topology& topology, const JointStiffness& joints,
                                     std::size_t axis);

/// Buckling length over length, for a column whose ends cannot sway. Each restraint is the share of the beams in the
/// sum of E I / L at that end: 0 for a hinge, 1 for a fixed end.
double held_length_ratio(std::array<double, 2> restraints);

/// The length of each member while the joints of the structure stay where they are. `compression` is the largest that
/// each member has, with those like it in its stretch.
std::vector<BucklingLengths> find_held_lengths(const model::Model& model, const StandIn& stand_in,
                                               const Topology& topology, const JointStiffness& joints,
                                               std::span<const double> compression, std::span<const AxialState> states);

}  // namespace portique::framing
