#include <portique/solver/algebra/thin_product.hpp>

#include <algorithm>

namespace portique::solver::blas {
namespace {

using Four [[gnu::vector_size(32), gnu::aligned(8), gnu::may_alias]] = double;

[[gnu::always_inline]] inline Four* fours(Block block, std::size_t column) {
  return reinterpret_cast<Four*>(block.column(column));
}

/// `width` columns of b from j, with what they multiply or add to held in registers.
template <std::size_t height, std::size_t width>
[[gnu::always_inline]] inline void strip(Block c, Block a, Block b, bool transposed, std::size_t j) {
  Four held[width * height];
#pragma GCC unroll 12
  for (std::size_t k = 0; k < width * height; ++k) held[k] = fours(transposed ? a : c, j + k / height)[k % height];
  const double* const column = b.column(j);
  // Memory sets the pace, and the runs are too short for the processor to foresee.
  constexpr std::size_t values_ahead = 256, line = 8;
  const double* const ahead = b.column(std::min(j + std::max(width, values_ahead / b.rows), b.columns - width));
  for (std::size_t from = 0; from < b.rows; from += line) {
    const std::size_t to = std::min(from + line, b.rows);
#pragma GCC unroll 4
    for (std::size_t k = 0; k < width; ++k) __builtin_prefetch(ahead + k * b.stride + from);
    for (std::size_t i = from; i < to && transposed; ++i) {
#pragma GCC unroll 4
      for (std::size_t h = 0; h < height; ++h) {
        Four sum = fours(c, i)[h];
#pragma GCC unroll 4
        for (std::size_t k = 0; k < width; ++k) sum -= column[k * b.stride + i] * held[k * height + h];
        fours(c, i)[h] = sum;
      }
    }
    for (std::size_t i = from; i < to && !transposed; ++i) {
#pragma GCC unroll 12
      for (std::size_t k = 0; k < width * height; ++k)
        held[k] -= column[k / height * b.stride + i] * fours(a, i)[k % height];
    }
  }
#pragma GCC unroll 4
  for (std::size_t k = 0; k < width; ++k) __builtin_prefetch(ahead + k * b.stride + b.rows - 1);
  if (transposed) return;
#pragma GCC unroll 12
  for (std::size_t k = 0; k < width * height; ++k) fours(c, j + k / height)[k % height] = held[k];
}

template <std::size_t width>
[[gnu::always_inline]] inline void strips(Block c, Block a, Block b, bool transposed, std::size_t j) {
  std::size_t row = 0;
  for (; row + 8 <= c.rows; row += 8)
    strip<2, width>(c.row_range(row, row + 8), a.row_range(row, row + 8), b, transposed, j);
  if (row < c.rows) strip<1, width>(c.row_range(row, c.rows), a.row_range(row, c.rows), b, transposed, j);
}

[[gnu::always_inline]] inline void all_strips(Block c, Block a, Block b, bool transposed) {
  std::size_t j = 0;
  for (; j + 4 <= b.columns; j += 4) strips<4>(c, a, b, transposed, j);
  for (; j < b.columns; ++j) strips<1>(c, a, b, transposed, j);
}

#ifdef __x86_64__
[[gnu::target("avx2,fma")]] void with_avx2(Block c, Block a, Block b, bool transposed) {
  transposed ? all_strips(c, a, b, true) : all_strips(c, a, b, false);
}
#endif

}  // namespace

void subtract_thin_product(Block c, Block a, Block b, bool transposed) {
  if (b.rows == 0) return;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return with_avx2(c, a, b, transposed);
#endif
  all_strips(c, a, b, transposed);
}

void divide_thin(Block x, Block l, bool transposed) {
  constexpr std::size_t width = 8;
  const std::size_t parts = (l.rows + width - 1) / width;
  for (std::size_t part = 0; part < parts; ++part) {
    const std::size_t from = (transposed ? part : parts - 1 - part) * width, to = std::min(from + width, l.rows);
    const Block own = x.column_range(from, to), later = x.column_range(to, l.rows);
    const Block below = l.row_range(to, l.rows).column_range(from, to);
    if (!transposed) subtract_thin_product(own, later, below, false);
    for (std::size_t step = 0; step < to - from; ++step) {
      const std::size_t j = transposed ? from + step : to - 1 - step;
      for (std::size_t h = 0; h < x.rows / thin_step; ++h) {
        Four sum = fours(x, j)[h];
        for (std::size_t k = transposed ? from : j + 1; k < (transposed ? j : to); ++k)
          sum -= (transposed ? l.column(k)[j] : l.column(j)[k]) * fours(x, k)[h];
        fours(x, j)[h] = sum / l.column(j)[j];
      }
    }
    if (transposed) subtract_thin_product(later, own, below, true);
  }
}

}  // namespace portique::solver::blas
