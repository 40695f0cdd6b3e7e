#pragma once

#include <string>
#include <vector>

#include <portique/design/basis/situations.hpp>
#include <portique/framing/framing.hpp>

namespace portique::design {

/// What the checks rest on, beside the model and its results. It borrows nothing.
struct Basis {
  framing::Framing framing;
  Situations situations{};
  std::string unmeasured{};  ///< Why the framing could not be measured, if it was needed.
  /// The heights of the floors above the seismic base; empty without an earthquake.
  std::vector<double> floors{};
  /// For each member, what it gains if the walls or the bracing take the whole earthquake along x, and along y. Empty
  /// if the system does not ask for that.
  std::vector<std::array<solver::Allowance, 2>> whole_action{};
};

/// Reads the structure. Only its roles are found if no member is to be designed.
Basis read_structure(const model::Model& model, const solver::Results& results, const solver::Options& options,
                     model::Warnings& warnings);

}  // namespace portique::design
