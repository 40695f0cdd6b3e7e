#pragma once

#include <vector>

#include <portique/solver/assembly/parts.hpp>

namespace portique::solver {

/// Two one-way members of the same type that cross without a node: an X brace.
struct CrossBrace {
  std::array<std::size_t, 2> members{};
  std::array<double, 2> crossing{};  ///< Where they cross, as a fraction of each one's length.
};

std::vector<CrossBrace> cross_braces(const model::Model& model);

/// The linear stand-in for a structure with one-way members: each diagonal of an X has half its stiffness, so the
/// pair has that of one diagonal. Every other one-way part acts both ways.
Condition vibrating_condition(const model::Model& model, const std::vector<CrossBrace>& braces);

/// In the stand-in both diagonals share the force, where the real panel puts it all in one. The difference is a
/// self-balanced set of forces in the panel. These are its magnitudes, to add to those of a vibration.
struct PanelForces {
  std::vector<double> axial{};  ///< For each member; empty without braces.
  NodalValues reactions{};      ///< Where a side of the panel is the ground.
};

/// `diagonal_force` is, for each member, the magnitude of the whole force of the one diagonal that works.
PanelForces panel_forces(const model::Model& model, const std::vector<CrossBrace>& braces,
                         const std::vector<double>& diagonal_force);

}  // namespace portique::solver
