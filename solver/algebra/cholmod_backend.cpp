#include <cholmod.h>
#include <fmt/core.h>

#include <algorithm>

#include <portique/model/error.hpp>
#include <portique/solver/algebra/blas.hpp>
#include <portique/solver/algebra/factorisation.hpp>

namespace portique::solver {
namespace {

static_assert(sizeof(SuiteSparse_long) == sizeof(std::int64_t));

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
  sparse.nzmax = matrix.rows.size();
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
  Cholmod(const SymmetricMatrix& pattern, std::vector<std::int64_t> order, std::size_t threads,
          std::size_t unknowns_in_column = 1)
      : size_(pattern.size()), threads_(threads) {
    cholmod_common& common = handles_.common;
    common.print = 0;
    common.supernodal = CHOLMOD_SUPERNODAL;
    common.nmethods = 1;
    common.method[0].ordering = CHOLMOD_GIVEN;
    common.quick_return_if_not_posdef = 1;
    for (std::size_t& columns : common.nrelax) columns /= unknowns_in_column;
    cholmod_sparse sparse = view(pattern);
    if (pattern.values.empty()) sparse.xtype = CHOLMOD_PATTERN;
    handles_.factor = cholmod_l_analyze_p(&sparse, order.data(), nullptr, 0, &common);
    check();
  }

  Supernodes supernodes() const {
    const cholmod_factor& factor = *handles_.factor;
    const auto *order = static_cast<const std::int64_t*>(factor.Perm),
               *columns = static_cast<const std::int64_t*>(factor.super),
               *starts = static_cast<const std::int64_t*>(factor.pi),
               *rows = static_cast<const std::int64_t*>(factor.s);
    return {{order, order + size_},
            {columns, columns + factor.nsuper + 1},
            {starts, starts + factor.nsuper + 1},
            {rows, rows + starts[factor.nsuper]}};
  }

  bool factorise(const SymmetricMatrix& matrix) override {
    cholmod_sparse sparse = view(matrix);
    blas::with_threads(threads_, [&] { cholmod_l_factorize(&sparse, handles_.factor, &handles_.common); });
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
    blas::with_threads(threads_, [&] {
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

  std::size_t size_, threads_;
  Handles handles_;
};

}  // namespace

Supernodes find_supernodes(const SymmetricMatrix& pattern, std::vector<std::int64_t> order,
                           std::size_t unknowns_in_column) {
  return Cholmod(pattern, std::move(order), 1, unknowns_in_column).supernodes();
}

std::unique_ptr<Factorisation> make_cholmod(const SymmetricMatrix& pattern, std::vector<std::int64_t> order,
                                            std::size_t threads) {
  return std::make_unique<Cholmod>(pattern, std::move(order), threads);
}

}  // namespace portique::solver
