#pragma once

#include <portique/solver/analyses/static.hpp>

namespace portique::solver {

/// Solves one set of loads by iteration: which one-way parts act, and with `second_order`, the axial forces that the
/// members bend under. It replaces the structure's factor. Throws Error past the critical load, when what is left
/// without the slack parts is a mechanism, or when the iteration does not settle.
Solution solve_nonlinear(Structure& structure, const Problem& problem, bool second_order);

/// Sets the axial forces of members, offsets and links in `condition` to those of a solved state, and returns the
/// largest change as a share of the largest force.
double take_axial_forces(const Structure& structure, const Parts& parts, const Problem& problem,
                         const NodalValues& displacements, Condition& condition);

}  // namespace portique::solver
