#pragma once

#include <span>
#include <string>
#include <vector>

#include <portique/solver/assembly/equilibrium.hpp>
#include <portique/solver/assembly/structure.hpp>

namespace portique::solver {

/// Loads to solve for, with the place to name in a message: "case 'G'" and its line.
struct Problem {
  model::Diagnostic subject{};
  model::Loading loading{};
};

/// A solved set of loads. Member results are recovered from it on demand.
struct Solution {
  model::Loading loading{};
  Condition condition{};  ///< Empty for a linear solution.
  NodalValues displacements{};
  NodalValues reactions{};  ///< Of supports and springs.
  Equilibrium equilibrium{};
};

/// A loading as the nodes see it.
struct NodalLoading {
  NodalValues forces{};  ///< Applied, less the fixed-end forces, plus the pull of springs whose ground has moved.
  NodalValues ground{};
  NodalValues imposed{};  ///< Displacements that satisfy the supports.
};

/// Throws Error if a load acts where nothing can resist it.
NodalLoading load_nodes(const Structure& structure, const Parts& parts, const Problem& problem);

/// What the nodes lack for equilibrium: internal forces less loads.
NodalValues lacking_forces(const Structure& structure, const Parts& parts, const NodalValues& loads,
                           const NodalValues& displacements);

/// Reactions of supports and springs.
NodalValues reactions(const Structure& structure, const Condition& condition, const NodalValues& lacking,
                      const NodalValues& displacements, const NodalValues& ground);

/// The largest force left at an unknown.
double residual(const Structure& structure, const NodalValues& lacking);

/// One solve for what is out of balance, added to the displacements. Returns the largest change of an unknown.
double correct(const Structure& structure, const Parts& parts, const NodalLoading& loads, NodalValues& displacements);

/// Refines the displacements if asked, then finds the reactions and checks the equilibrium.
Solution finish(const Structure& structure, const Parts& parts, const Problem& problem, const NodalLoading& loads,
                NodalValues displacements, bool refine);

/// Solves all the problems together, on the parts and factor that the structure was built with. If `announced`,
/// the options are told of its phases.
std::vector<Solution> solve_linear(const Structure& structure, std::span<const Problem> problems,
                                   bool announced = false);

/// The forces and deflections along a member. `parts` are those that the structure was built with.
elements::Diagram static_diagram(const model::Model& model, const Parts& parts, const Solution& solution,
                                 std::size_t member);

/// Throws Error about a problem's subject.
[[noreturn]] void refuse(const Problem& problem, std::string cause);

}  // namespace portique::solver
