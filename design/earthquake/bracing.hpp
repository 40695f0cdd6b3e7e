#pragma once

#include <optional>

#include <portique/design/codes/rpa/tables.hpp>
#include <portique/design/earthquake/action.hpp>

namespace portique::design::rpa {

/// Whether the structure has what its system is named after, in the worst storey of the lower half of its height.
/// Nothing for a system that is named after nothing that can be measured.
std::optional<Check> check_bracing(const Action& action, const System& chosen, const Levels& levels);

}  // namespace portique::design::rpa
