#pragma once

#include <dmumps_c.h>

#include <optional>

#include <portique/solver/algebra/resources.hpp>
#include <portique/solver/algebra/sparse.hpp>

namespace portique::solver {

/// One rank's instance of MUMPS. Whether that is the sequential library or the parallel one is settled by the linker.
class Mumps {
 public:
  enum class Job { end = -2, start = -1, analyse = 1, factorise = 2, solve = 3 };

  explicit Mumps(std::size_t threads) : threads_(threads) {}

  /// Every rank makes the same call, with its own share of the matrix. Failures are left in global(1).
  void call(Job job, const SymmetricMatrix& share);
  /// Before factorising. Throws Error if the disk has not these bytes.
  void go_out_of_core(double bytes);

  /// ICNTL and INFOG, numbered from 1 as in MUMPS's guide.
  int& control(int number) { return state.icntl[number - 1]; }
  int global(int number) const { return state.infog[number - 1]; }

  DMUMPS_STRUC_C state{};

 private:
  std::size_t threads_;
  std::vector<int> rows_, columns_;
  std::optional<Scratch> scratch_;
};

}  // namespace portique::solver
