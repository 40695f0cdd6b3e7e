#pragma once

#include <portique/solver/blas.hpp>

namespace portique::solver::blas {

/// c -= a b, or with b transposed, for a c of 4 or 8 rows. It reads b once and in place, where the BLAS would first
/// copy it, which is most of the time of a solve.
void subtract_thin_product(Block c, Block a, Block b, bool transposed);

}  // namespace portique::solver::blas
