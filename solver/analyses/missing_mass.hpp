#pragma once

#include <span>
#include <vector>

#include <portique/solver/analyses/modal.hpp>
#include <portique/solver/assembly/mass.hpp>

namespace portique::solver {

/// The reactions and the balance of a structure that takes `shape` under the inertia of omega_squared times `movement`.
Mode vibrate(const Mass& mass, double omega_squared, const Movement& movement, NodalValues shape);

/// Shapes that carry, between them, exactly the inertia that `modes` leave out along a direction, that of the mass on
/// the supports included. `shortest` is the period of the last mode. A rigid kind gives one shape. A flexible kind
/// parts the inertia by period.
std::vector<Mode> residual_shapes(const Mass& mass, std::span<const Movement> modes, double shortest,
                                  std::size_t direction, model::MissingMass kind);

}  // namespace portique::solver
