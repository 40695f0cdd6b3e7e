#pragma once

#include <portique/solver/algebra/blas.hpp>

// Routines for a few right-hand sides. The BLAS would first copy the factor, which costs more than the arithmetic.
namespace portique::solver::blas {

/// The rows that these routines take: a multiple of `thin_step`, up to `thickest`.
inline constexpr std::size_t thin_step = 4, thickest = 16;
inline bool is_thin(Block block) { return block.rows % thin_step == 0 && block.rows <= thickest; }

/// c -= a b, or with b transposed.
void subtract_thin_product(Block c, Block a, Block b, bool transposed);
/// As divide().
void divide_thin(Block x, Block l, bool transposed);

}  // namespace portique::solver::blas
