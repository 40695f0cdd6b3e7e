#pragma once

#include <portique/design/context.hpp>

namespace portique::design::bael {

/// Chooses the bars of a rectangular column and checks it with them, in biaxial bending under each combination.
/// The material has its strengths. `record` keeps the working.
std::vector<Check> check_column(const Context& context, std::size_t member, bool record);

}  // namespace portique::design::bael
