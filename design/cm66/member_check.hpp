#pragma once

#include <portique/design/context.hpp>

namespace portique::design::cm66 {

/// Normal stress, web shear and flexural buckling of a steel member. The other rules come back as not checked.
std::vector<Check> check_member(const Context& context, std::size_t member, bool record);

}  // namespace portique::design::cm66
