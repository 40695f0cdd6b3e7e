#include <portique/solver/thin_product.hpp>

namespace portique::solver::blas {
namespace {

using Four [[gnu::vector_size(32), gnu::aligned(8), gnu::may_alias]] = double;

[[gnu::always_inline]] inline Four* fours(Block block, std::size_t column) {
  return reinterpret_cast<Four*>(block.column(column));
}

/// The part of the columns of b from `first`, `width` at a time, with what they multiply or add to held in registers.
template <std::size_t height, std::size_t width>
[[gnu::always_inline]] inline void pass(Block c, Block a, Block b, bool transposed, std::size_t first) {
  for (std::size_t j = first; j + width <= b.columns; j += width) {
    Four held[width * height];
#pragma GCC unroll 8
    for (std::size_t k = 0; k < width * height; ++k) held[k] = fours(transposed ? a : c, j + k / height)[k % height];
    const double* const column = b.column(j);
    if (transposed) {
      for (std::size_t i = 0; i < b.rows; ++i) {
#pragma GCC unroll 2
        for (std::size_t h = 0; h < height; ++h) {
          Four sum = fours(c, i)[h];
#pragma GCC unroll 4
          for (std::size_t k = 0; k < width; ++k) sum -= column[k * b.stride + i] * held[k * height + h];
          fours(c, i)[h] = sum;
        }
      }
      continue;
    }
    for (std::size_t i = 0; i < b.rows; ++i) {
#pragma GCC unroll 8
      for (std::size_t k = 0; k < width * height; ++k)
        held[k] -= column[k / height * b.stride + i] * fours(a, i)[k % height];
    }
#pragma GCC unroll 8
    for (std::size_t k = 0; k < width * height; ++k) fours(c, j + k / height)[k % height] = held[k];
  }
}

[[gnu::always_inline]] inline void all_passes(Block c, Block a, Block b, bool transposed) {
  c.rows == 8 ? pass<2, 4>(c, a, b, transposed, 0) : pass<1, 4>(c, a, b, transposed, 0);
  c.rows == 8 ? pass<2, 1>(c, a, b, transposed, b.columns / 4 * 4) : pass<1, 1>(c, a, b, transposed, b.columns / 4 * 4);
}

#ifdef __x86_64__
[[gnu::target("avx2,fma")]] void with_avx2(Block c, Block a, Block b, bool transposed) {
  all_passes(c, a, b, transposed);
}
#endif

}  // namespace

void subtract_thin_product(Block c, Block a, Block b, bool transposed) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return with_avx2(c, a, b, transposed);
#endif
  all_passes(c, a, b, transposed);
}

}  // namespace portique::solver::blas
