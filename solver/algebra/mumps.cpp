#include <portique/solver/algebra/mumps.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cassert>

#include <portique/model/error.hpp>
#include <portique/solver/algebra/blas.hpp>
#include <portique/solver/algebra/factorisation.hpp>
#include <portique/solver/algebra/team.hpp>

namespace portique::solver {

void Mumps::call(Job job, const SymmetricMatrix& share) {
  if (job == Job::start) {
    constexpr int every_rank = -987654;
    state = {};
    state.sym = 1;  // Positive definite.
    state.par = 1;  // Rank 0 works too.
    state.comm_fortran = every_rank;
  } else if (job == Job::analyse) {
    rows_.resize(share.rows.size());
    std::ranges::transform(share.rows, rows_.begin(), [](std::int64_t row) { return static_cast<int>(row + 1); });
    columns_.clear();
    for (std::size_t j = 1; j <= share.size(); ++j)
      columns_.resize(static_cast<std::size_t>(share.starts[j]), static_cast<int>(j));
    state.nnz_loc = static_cast<std::int64_t>(rows_.size());
    state.irn_loc = rows_.data();
    state.jcn_loc = columns_.data();
  } else if (job == Job::factorise) {
    state.a_loc = const_cast<double*>(share.values.data());
  }
  state.job = static_cast<int>(job);
  blas::with_threads(threads_, [&] { dmumps_c(&state); });
  if (job == Job::end) scratch_.reset();
  if (job != Job::start) return;
  control(1) = control(2) = control(3) = control(4) = 0;  // No printing.
  control(7) = 1;                                         // The order is given.
  control(8) = 0;                                         // Cholesky needs no scaling.
  control(18) = 3;                                        // Each rank gives its own entries, which are summed.
}

void Mumps::go_out_of_core(double bytes) {
  const std::string& folder = scratch_.emplace(bytes).path();
  std::copy_n(folder.c_str(), folder.size() + 1, state.ooc_tmpdir);
  control(22) = 1;
}

namespace {

/// Rank 0's side, which is all there is without a team.
class MumpsLeader final : public Factorisation {
 public:
  MumpsLeader(std::size_t threads, Team* team) : mumps_(threads), team_(team) { call(Mumps::Job::start); }
  ~MumpsLeader() override { call(Mumps::Job::end); }

  MumpsPlan prepare(const SymmetricMatrix& pattern, const std::vector<std::int64_t>& order, double memory) {
    positions_.resize(order.size());
    for (std::size_t i = 0; i < order.size(); ++i)
      positions_[static_cast<std::size_t>(order[i])] = static_cast<int>(i + 1);
    mumps_.state.n = static_cast<int>(order.size());
    mumps_.state.perm_in = positions_.data();
    // Without pivoting, its estimate of the workspace needs little margin; `factorise` widens it if it must.
    mumps_.control(14) = team_ != nullptr ? 20 : 5;
    call(Mumps::Job::analyse, pattern);
    check();
    const auto ranks = static_cast<double>(team_ != nullptr ? team_->size() : 1);
    const double scale = 1e6 * static_cast<double>(team_ != nullptr ? team_->neighbours() : 1);
    if (scale * mumps_.global(16) <= memory) return {scale * mumps_.global(16), 0};
    // A negative count is in millions.
    const MumpsPlan plan{scale * mumps_.global(26), 8.0 * mumps_.global(3) * (mumps_.global(3) < 0 ? -1e6 : 1)};
    if (plan.memory > memory) return plan;
    const double here = plan.disk * scale / 1e6 / ranks;
    mumps_.go_out_of_core(here);
    tell(team_, {Order::Kind::scratch, here});
    return plan;
  }

  bool factorise(const SymmetricMatrix& matrix) override {
    call(Mumps::Job::factorise, matrix);
    for (int retry = 0; retry < 5 && failed({-8, -9, -17, -20}); ++retry) {
      mumps_.control(14) = 2 * mumps_.control(14) + 10;
      call(Mumps::Job::factorise, matrix);
    }
    if (failed({-10, -40})) return false;
    check();
    return mumps_.global(12) == 0;  // Negative pivots.
  }

  void solve(std::span<double> columns, Part part) override {
    assert(part == Part::whole);
    if (columns.empty()) return;
    mumps_.state.rhs = columns.data();
    mumps_.state.lrhs = mumps_.state.n;
    mumps_.state.nrhs = static_cast<int>(columns.size() / positions_.size());
    call(Mumps::Job::solve);
    check();
  }

 private:
  void call(Mumps::Job job, const SymmetricMatrix& share = {}) {
    tell(team_, {Order::Kind::call, static_cast<double>(job)});
    mumps_.call(job, share);
  }
  bool failed(std::initializer_list<int> codes) const { return std::ranges::count(codes, mumps_.global(1)) > 0; }

  /// MUMPS tells every rank of a failure on any.
  void check() const {
    if (mumps_.global(1) >= 0) return;
    const char* cause = failed({-5, -7, -13}) ? "out of memory"
                        : failed({-90})       ? "the factor's scratch files cannot be written or read"
                                              : "the solver failed";
    throw model::Error(model::Failure::resource,
                       fmt::format("{} (MUMPS error {}, {})", cause, mumps_.global(1), mumps_.global(2)));
  }

  Mumps mumps_;
  Team* team_;
  std::vector<int> positions_;
};

}  // namespace

std::unique_ptr<Factorisation> make_mumps(const SymmetricMatrix& pattern, const std::vector<std::int64_t>& order,
                                          std::size_t threads, Team* team, double memory, MumpsPlan& plan) {
  auto leader = std::make_unique<MumpsLeader>(threads, team);
  plan = leader->prepare(pattern, order, memory);
  return leader;
}

}  // namespace portique::solver
