#pragma once

#include <portique/design/basis/context.hpp>
#include <portique/design/basis/findings.hpp>

namespace portique::design::cm66 {

/// Of a member's length between its offsets. A material without weight is weighed as steel.
double steel_weight(const model::Model& model, const model::Member& member);

/// Adds what concerns the steelwork as a whole: the take-off, and what the RPA asks of it that is not covered.
void check_structure(const Context& context, Findings& findings);

}  // namespace portique::design::cm66
