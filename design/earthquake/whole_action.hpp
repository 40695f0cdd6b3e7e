#pragma once

#include <vector>

#include <portique/design/earthquake/action.hpp>
#include <portique/framing/framing.hpp>

namespace portique::design::rpa {

/// Where the declared system gives the walls or the bracing the whole earthquake: what each of them gains, along x and
/// along y, when the storey forces are applied again to the structure with columns that resist no sway. Lintels gain
/// too, and so do the columns of braced bays, in axial force. Empty if no system asks for it.
std::vector<std::array<solver::Allowance, 2>> whole_action(const model::Model& model, const solver::Results& results,
                                                           const framing::Framing& framing,
                                                           const Earthquake& earthquake,
                                                           const solver::Options& options);

}  // namespace portique::design::rpa
