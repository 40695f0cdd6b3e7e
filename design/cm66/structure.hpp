#pragma once

#include <portique/design/context.hpp>
#include <portique/design/findings.hpp>

namespace portique::design::cm66 {

/// Adds what concerns the steelwork as a whole.
void check_structure(const Context& context, Findings& findings);

}  // namespace portique::design::cm66
