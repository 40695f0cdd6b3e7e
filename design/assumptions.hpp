#pragma once

#include <portique/design/basis/context.hpp>
#include <portique/design/basis/findings.hpp>

namespace portique::design {

/// A structure must not buckle under less than this times its weighted loads. It is the margin of CM66, and Portique
/// asks the same of concrete at its long-term stiffness.
inline constexpr double stability_margin = 1.3;

/// The rule on the elastic critical factor of the whole structure, and a failure for each load that it cannot carry.
std::vector<Check> check_overall_stability(const Context& context);

/// For each member that is designed: its role, its span, its buckling lengths and their reasons, the free lengths of
/// its flanges, and the forces that were added to those of the analysis.
Listing list_assumptions(const Context& context, std::size_t threads);

}  // namespace portique::design
