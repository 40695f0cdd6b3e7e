#include <cholmod.h>
#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include <portique/model/error.hpp>
#include <portique/solver/factorisation.hpp>

extern "C" {
int openblas_get_parallel();
void openblas_set_num_threads(int count);
int omp_get_max_active_levels();
void omp_set_max_active_levels(int levels);
}

namespace portique::solver {
namespace {

static_assert(sizeof(SuiteSparse_long) == sizeof(std::int64_t));

/// CHOLMOD's own loops ask OpenMP for four threads whatever the machine has, and then fight the BLAS for the cores.
void with_blas_threads(int threads, const std::function<void()>& work) {
  openblas_set_num_threads(threads);
  constexpr int openmp_build = 2;
  if (openblas_get_parallel() == openmp_build) {
    // The BLAS shares the OpenMP pool. A teams region is the only way to cap it without an environment variable.
#pragma omp teams num_teams(1) thread_limit(threads)
    work();
    return;
  }
  const int levels = omp_get_max_active_levels();
  omp_set_max_active_levels(0);
  work();
  omp_set_max_active_levels(levels);
}

/// CHOLMOD's workspace and everything allocated from it.
struct Handles {
  Handles() { cholmod_l_start(&common); }
  Handles(const Handles&) = delete;
  Handles& operator=(const Handles&) = delete;
  ~Handles() {
    for (cholmod_dense*& dense : work) cholmod_l_free_dense(&dense, &common);
    cholmod_l_free_factor(&factor, &common);
    cholmod_l_finish(&common);
  }

  cholmod_common common{};
  cholmod_factor* factor = nullptr;
  std::array<cholmod_dense*, 3> work{};
};

/// CHOLMOD reads the arrays and does not write to them.
cholmod_sparse view(const SymmetricMatrix& matrix) {
  cholmod_sparse sparse{};
  sparse.nrow = sparse.ncol = matrix.size();
  sparse.nzmax = matrix.values.size();
  sparse.p = const_cast<std::int64_t*>(matrix.starts.data());
  sparse.i = const_cast<std::int64_t*>(matrix.rows.data());
  sparse.x = const_cast<double*>(matrix.values.data());
  sparse.stype = -1;
  sparse.itype = CHOLMOD_LONG;
  sparse.xtype = CHOLMOD_REAL;
  sparse.dtype = CHOLMOD_DOUBLE;
  sparse.sorted = sparse.packed = 1;
  return sparse;
}

class Cholmod final : public Factorisation {
 public:
  Cholmod(const SymmetricMatrix& pattern, std::vector<std::int64_t> order, std::size_t threads)
      : size_(pattern.size()), threads_(static_cast<int>(threads)) {
    cholmod_common& common = handles_.common;
    common.print = 0;
    common.supernodal = CHOLMOD_SUPERNODAL;
    common.nmethods = 1;
    common.method[0].ordering = CHOLMOD_GIVEN;
    common.quick_return_if_not_posdef = 1;
    cholmod_sparse sparse = view(pattern);
    handles_.factor = cholmod_l_analyze_p(&sparse, order.data(), nullptr, 0, &common);
    check();
  }

  bool factorise(const SymmetricMatrix& matrix) override {
    cholmod_sparse sparse = view(matrix);
    with_blas_threads(threads_, [&] { cholmod_l_factorize(&sparse, handles_.factor, &handles_.common); });
    check();
    return handles_.factor->minor == size_;
  }

  void solve(std::span<double> columns, Part part) override {
    if (part == Part::forward) apply(CHOLMOD_P, columns);
    apply(part == Part::whole ? CHOLMOD_A : part == Part::forward ? CHOLMOD_L : CHOLMOD_Lt, columns);
    if (part == Part::backward) apply(CHOLMOD_Pt, columns);
  }

 private:
  void apply(int system, std::span<double> columns) {
    if (columns.empty()) return;
    cholmod_dense given{size_,   columns.size() / size_, columns.size(), size_, columns.data(),
                        nullptr, CHOLMOD_REAL,           CHOLMOD_DOUBLE};
    std::array<cholmod_dense*, 3>& work = handles_.work;
    with_blas_threads(threads_, [&] {
      cholmod_l_solve2(system, handles_.factor, &given, nullptr, &work[0], nullptr, &work[1], &work[2],
                       &handles_.common);
    });
    check();
    std::copy_n(static_cast<const double*>(work[0]->x), columns.size(), columns.begin());
  }

  /// After a failure CHOLMOD only sets its status and carries on.
  void check() const {
    const int status = handles_.common.status;
    if (status >= CHOLMOD_OK) return;
    throw model::Error(model::Failure::resource,
                       status == CHOLMOD_OUT_OF_MEMORY || status == CHOLMOD_TOO_LARGE
                           ? fmt::format("out of memory: the factor of {} unknowns needs over {:.2f} GB", size_,
                                         std::max(8e-9 * handles_.common.lnz, 0.0))
                           : fmt::format("CHOLMOD failed with status {}", status));
  }

  std::size_t size_;
  int threads_;
  Handles handles_;
};

}  // namespace

std::unique_ptr<Factorisation> make_cholmod(const SymmetricMatrix& pattern, std::vector<std::int64_t> order,
                                            std::size_t threads) {
  return std::make_unique<Cholmod>(pattern, std::move(order), threads);
}

}  // namespace portique::solver
