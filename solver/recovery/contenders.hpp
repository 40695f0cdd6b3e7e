#pragma once

#include <span>
#include <vector>

#include <portique/solver/recovery/response.hpp>

namespace portique::solver {

/// Of these results, in their order, those that may give an extreme force in this member. A sum of solutions is ruled
/// out by its values at a few points and a bound on its curvature between them, at a small part of the cost of its
/// extremes.
std::vector<std::size_t> contenders(MemberResults& member, std::span<const std::size_t> over);

}  // namespace portique::solver
