#pragma once

#include <cstddef>
#include <functional>

#include <portique/solver/algebra/blas_room.hpp>

// The few dense routines that the factorisation needs, on blocks stored column by column. Any number of
// threads may call them.
namespace portique::solver::blas {

/// OpenBLAS has room for only so many threads that call it at once.
inline constexpr std::size_t most_callers = 64;

/// Stops the threads that OpenBLAS starts on loading, which otherwise spin on every core for a tenth of a second. No
/// other thread may be using it.
void rest();
/// Runs a library that has OpenMP loops of its own, which would fight the BLAS for the cores.
void with_threads(std::size_t threads, const std::function<void()>& work);
/// Operations a second of one core, measured in a few milliseconds.
double core_speed();

struct Block {
  double* data;
  std::size_t rows, columns, stride;

  Block row_range(std::size_t from, std::size_t to) const { return {data + from, to - from, columns, stride}; }
  Block column_range(std::size_t from, std::size_t to) const { return {data + from * stride, rows, to - from, stride}; }
  double* column(std::size_t j) const { return data + j * stride; }
};

/// c = keep c - a b, or with b transposed. `keep` is 0 or 1.
void subtract_product(Block c, double keep, Block a, Block b, bool transposed);
/// The same for the lower triangle of a aT.
void subtract_square(Block c, double keep, Block a);
/// c = aT b.
void inner_product(Block c, Block a, Block b);
/// Replaces the lower triangle by its Cholesky factor. False if it is not positive definite.
bool cholesky(Block a);
/// x = x / l, or x / lT, where l is a lower triangle.
void divide(Block x, Block l, bool transposed);

}  // namespace portique::solver::blas
