#include <portique/solver/algebra/panel_inverse.hpp>

#include <algorithm>

namespace portique::solver {
namespace {

blas::Block scratch_block(std::vector<double>& values, std::size_t rows, std::size_t columns) {
  if (values.size() < rows * columns) values.resize(rows * columns);
  return {values.data(), rows, columns, rows};
}

}  // namespace

blas::Block invert_panel(const Panels& panels, std::size_t p, blas::Block factor, double* inverse, InverseSpace& space,
                         const Panels::Await& await) {
  const Panels::Panel& panel = panels[p];
  const std::size_t width = panel.width, count = panel.rows.size() - width;
  const std::span<const std::uint32_t> rows = panel.rows.subspan(width);
  double* const first = inverse + panel.offset;
  const blas::Block own{first, factor.rows, width, factor.rows},
      top = own.row_range(0, width), below = own.row_range(width, own.rows), pivots = factor.row_range(0, width);
  std::fill_n(first, own.rows * width, 0.0);
  for (std::size_t j = 0; j < width; ++j) top.column(j)[j] = 1;
  blas::divide(top, pivots, true);
  blas::divide(top, pivots, false);
  if (count == 0) return own;

  const blas::Block multipliers = scratch_block(space.multipliers, count, width);
  for (std::size_t j = 0; j < width; ++j) std::copy_n(factor.column(j) + width, count, multipliers.column(j));
  blas::divide(multipliers, pivots, false);
  const auto subtract_inner_product = [&](blas::Block target, blas::Block a, blas::Block b) {
    const blas::Block product = scratch_block(space.product, target.rows, width);
    blas::inner_product(product, a, b);
    for (std::size_t j = 0; j < width; ++j) {
      for (std::size_t i = 0; i < target.rows; ++i) target.column(j)[i] -= product.column(j)[i];
    }
  };
  // Z22 is gathered a later panel at a time: its columns from..to, on and below the diagonal block.
  for (std::size_t from = 0, to = 0; from < count; from = to) {
    const std::size_t holder = panels.holding(rows[from]);
    while (to < count && panels.holding(rows[to]) == holder) ++to;
    await(holder);
    const Panels::Panel& source = panels[holder];
    for (std::size_t i = from, at = 0; i < count; ++i) {
      while (source.rows[at] != rows[i]) ++at;
      space.place[i] = static_cast<std::uint32_t>(at);
    }
    const blas::Block known = scratch_block(space.gathered, count - from, to - from);
    for (std::size_t j = from; j < to; ++j) {
      const double* const column = inverse + source.offset + (rows[j] - source.first) * source.rows.size();
      for (std::size_t i = from; i < count; ++i) known.column(j - from)[i - from] = column[space.place[i]];
    }
    blas::subtract_product(below.row_range(from, count), 1, known, multipliers.row_range(from, to), false);
    if (to < count)
      subtract_inner_product(below.row_range(from, to), known.row_range(to - from, known.rows),
                             multipliers.row_range(to, count));
  }
  subtract_inner_product(top, multipliers, below);
  return own;
}

}  // namespace portique::solver
