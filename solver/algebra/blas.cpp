#include <portique/solver/algebra/blas.hpp>

#include <cblas.h>

#include <algorithm>
#include <chrono>
#include <vector>

#include <portique/solver/algebra/thin_product.hpp>

extern "C" {
// NOLINTNEXTLINE(readability-identifier-naming): LAPACK's name
void dpotrf_(const char* part, const int* size, double* a, const int* stride, int* status, std::size_t part_length);
// What OpenBLAS calls before a fork. It starts its threads again when it needs them.
// NOLINTNEXTLINE(readability-identifier-naming): its name
[[gnu::weak]] int blas_thread_shutdown_();
int omp_get_max_active_levels();
void omp_set_max_active_levels(int levels);
}

namespace portique::solver::blas {
namespace {

int n(std::size_t size) { return static_cast<int>(size); }
CBLAS_TRANSPOSE way(bool transposed) { return transposed ? CblasTrans : CblasNoTrans; }

}  // namespace

void rest() {
  use_threads(1);
  if (openblas_get_parallel() == OPENBLAS_THREAD && blas_thread_shutdown_ != nullptr) blas_thread_shutdown_();
}

void with_threads(std::size_t threads, const std::function<void()>& work) {
  [[maybe_unused]] const int allowed = n(use_threads(threads));
  const Turn turn;
  if (openblas_get_parallel() == OPENBLAS_OPENMP) {
    // The BLAS shares the OpenMP pool. A teams region is the only way to cap it without an environment variable.
#pragma omp teams num_teams(1) thread_limit(allowed)
    work();
    return;
  }
  const int levels = omp_get_max_active_levels();
  omp_set_max_active_levels(0);
  work();
  omp_set_max_active_levels(levels);
}

double core_speed() {
  constexpr std::size_t size = 256;
  std::vector<double> given(size * size, 1.0), product(given.size());
  const Block a{given.data(), size, size, size};
  use_threads(1);
  double best = 1;
  for (int trial = 0; trial < 4; ++trial) {
    const auto start = std::chrono::steady_clock::now();
    subtract_product({product.data(), size, size, size}, 1, a, a, true);
    best = std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  return 2.0 * size * size * size / best;
}

void subtract_product(Block c, double keep, Block a, Block b, bool transposed) {
  if (c.rows == 0 || a.columns == 0) return;
  if (is_thin(c)) {
    for (std::size_t j = 0; j < c.columns && keep == 0; ++j) std::fill_n(c.column(j), c.rows, 0.0);
    return subtract_thin_product(c, a, b, transposed);
  }
  const Turn turn;
  if (c.rows == 1) {
    // A product of matrices would first copy b.
    cblas_dgemv(CblasColMajor, way(!transposed), n(b.rows), n(b.columns), -1, b.data, n(b.stride), a.data, n(a.stride),
                keep, c.data, n(c.stride));
    return;
  }
  cblas_dgemm(CblasColMajor, CblasNoTrans, way(transposed), n(c.rows), n(c.columns), n(a.columns), -1, a.data,
              n(a.stride), b.data, n(b.stride), keep, c.data, n(c.stride));
}

void subtract_square(Block c, double keep, Block a) {
  const Turn turn;
  cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, n(c.rows), n(a.columns), -1, a.data, n(a.stride), keep, c.data,
              n(c.stride));
}

void inner_product(Block c, Block a, Block b) {
  const Turn turn;
  cblas_dgemm(CblasColMajor, CblasTrans, CblasNoTrans, n(c.rows), n(c.columns), n(a.rows), 1, a.data, n(a.stride),
              b.data, n(b.stride), 0, c.data, n(c.stride));
}

bool cholesky(Block a) {
  const int size = n(a.rows), stride = n(a.stride);
  int status = 0;
  const Turn turn;
  dpotrf_("L", &size, a.data, &stride, &status, 1);
  // OpenBLAS lets a NaN through.
  return status == 0 && a.column(a.rows - 1)[a.rows - 1] > 0;
}

void divide(Block x, Block l, bool transposed) {
  if (x.rows == 0) return;
  if (is_thin(x)) return divide_thin(x, l, transposed);
  if (x.rows == 1) {
    const Turn turn;
    cblas_dtrsv(CblasColMajor, CblasLower, way(!transposed), CblasNonUnit, n(l.rows), l.data, n(l.stride), x.data,
                n(x.stride));
    return;
  }
  // Halving turns most of the work into products, which run about twice as fast.
  if (constexpr std::size_t narrow = 32; transposed && l.rows > narrow && x.rows > narrow) {
    const std::size_t half = l.rows / 16 * 8;
    const Block left = x.column_range(0, half), right = x.column_range(half, l.rows), lower = l.row_range(half, l.rows);
    divide(left, l.row_range(0, half).column_range(0, half), true);
    subtract_product(right, 1, left, lower.column_range(0, half), true);
    return divide(right, lower.column_range(half, l.rows), true);
  }
  const Turn turn;
  cblas_dtrsm(CblasColMajor, CblasRight, CblasLower, way(transposed), CblasNonUnit, n(x.rows), n(x.columns), 1, l.data,
              n(l.stride), x.data, n(x.stride));
}

}  // namespace portique::solver::blas
