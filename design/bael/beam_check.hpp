#pragma once

#include <portique/design/context.hpp>

namespace portique::design::bael {

/// The bottom and top bending steel of a rectangular concrete beam, for durable and for accidental combinations.
/// Everything else about a concrete member comes back as not checked.
std::vector<Check> check_beam(const Context& context, std::size_t member, bool record);

}  // namespace portique::design::bael
