#pragma once

#include <optional>

#include <portique/solver/algebra/eigenpairs.hpp>

namespace portique::solver {

/// The `count` largest eigenpairs and the copies of the last, by Lanczos on eight vectors at a time, which cost little
/// more to solve for than one. From a random block it finds every copy of a value that has fewer than eight. It gives
/// nothing if one has as many, if they are not all positive, or if it breaks down or is slow to converge.
std::optional<Eigenpairs> block_lanczos(const Operator& apply, std::size_t size, std::size_t count,
                                        std::size_t threads = 1);

}  // namespace portique::solver
