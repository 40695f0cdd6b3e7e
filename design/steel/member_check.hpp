#pragma once

#include <portique/design/basis/context.hpp>

namespace portique::design::cm66 {

/// Every rule that applies to a steel member, then the connections at its ends, which have a subject.
std::vector<Check> check_member(const Context& context, std::size_t member, bool record);

}  // namespace portique::design::cm66
