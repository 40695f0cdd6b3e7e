#pragma once

#include <vector>

#include <portique/solver/equilibrium.hpp>
#include <portique/solver/structure.hpp>

namespace portique::solver {

struct Mode {
  double omega_squared = 0;
  NodalValues shape{};          ///< Of unit generalised mass.
  NodalValues reactions{};      ///< When the structure vibrates with that shape.
  model::Vec3 participation{};  ///< Along x, y and z. Its square is the effective mass.
  Equilibrium equilibrium{};    ///< Of the inertia forces.

  double period() const;
};

struct Modes {
  std::vector<Mode> list{};  ///< Longest period first.
  double total_mass = 0;
  model::Vec3 free_mass{};
  model::Loading mass_loading{};  ///< Set for consistent mass, whose inertia acts along the members.

  /// A mode's effective mass as a share of the mass free to move.
  double mass_ratio(std::size_t mode, std::size_t direction) const;
  double summed_ratio(std::size_t direction) const;
};

/// The share of the mass that a set of modes should carry.
inline constexpr double enough_mass = 0.9;

/// `count` modes, or with 0, enough to carry 90 % of the mass in each of `directions`, and at least three.
/// Modes of one period are turned so that the first takes all their participation along x, the next along y.
Modes solve_modes(const Structure& structure, std::size_t count, const std::vector<std::size_t>& directions,
                  model::Warnings& warnings);

/// For each mode, its share of the inertia of the mass in turning about the vertical through its centre. The mass is
/// taken at the nodes that no support holds along both x and y. All 0 in 2D.
std::vector<double> torsional_mass_ratios(const model::Model& model, const Modes& modes);

/// The forces and deflections along a member in one mode.
elements::Diagram modal_diagram(const model::Model& model, const elements::Element& element, std::size_t member,
                                const Modes& modes, std::size_t mode);

}  // namespace portique::solver
