#pragma once

#include <vector>

#include <portique/framing/topology.hpp>
#include <portique/solver/results.hpp>

namespace portique::framing {

/// A tie is a level bar, hinged at both ends, that carries no load across it. It may be in compression.
enum class Role { beam, column, wall, brace, tie };
inline constexpr std::array<std::string_view, 5> role_names{"beam", "column", "wall", "brace", "tie"};

/// The length of a rectangle over its thickness; 0 for any other shape, and for a tapered member.
double blade_ratio(const model::Model& model, const model::Member& member);
/// From this ratio a concrete rectangle is a wall: 5 in BAEL, and 4 under the RPA.
inline double wall_ratio(const model::Model& model) { return model.seismic ? 4 : 5; }
/// The axis, 0 for local y and 1 for z, about which a wall bends in its own plane.
std::size_t wall_axis(const model::Model& model, const model::Member& member);

/// Whether both ends of a stretch are hinged for bending in the vertical plane.
bool hinged_at_both_ends(const model::Model& model, const Topology& topology, const Chain& stretch);

/// What each member does, however it was drawn. A sloping member is a brace if it carries no floor or roof, and is
/// hinged at both ends or resists the horizontal load cases mostly by axial force. A role that is given stands.
std::vector<Role> find_roles(const model::Model& model, const Topology& topology, const solver::Results& results);

}  // namespace portique::framing
