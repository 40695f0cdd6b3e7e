#pragma once

#include <array>
#include <memory>
#include <span>
#include <string_view>

#include <portique/solver/algebra/panels.hpp>
#include <portique/solver/algebra/sparse.hpp>

namespace portique::solver {

class Team;

/// `automatic` is `panels` if the factor fits in memory, and else `mumps`, which keeps it on disk if it must.
enum class Backend { automatic, panels, cholmod, mumps, eigen };
inline constexpr std::array<std::string_view, 5> backend_names{"auto", "panels", "cholmod", "mumps", "eigen"};

/// K = G GT for one pattern and any number of sets of values. Running out of memory throws Error.
class Factorisation {
 public:
  enum class Part {
    whole,    ///< Solve with K,
    forward,  ///< with G,
    backward  ///< with GT.
  };

  Factorisation() = default;
  Factorisation(const Factorisation&) = delete;
  Factorisation& operator=(const Factorisation&) = delete;
  virtual ~Factorisation() = default;

  /// False if the matrix is not positive definite.
  virtual bool factorise(const SymmetricMatrix& matrix) = 0;
  /// In place, on any number of columns stored one after another.
  virtual void solve(std::span<double> columns, Part part) = 0;
  /// Sets `entries`, in the order of the matrix's values, to those of its inverse. False if the back end cannot.
  virtual bool invert_on_pattern(std::span<double> /*entries*/) { return false; }
};

/// CHOLMOD's symbolic analysis, in a postorder of this order. A column of the pattern may stand for several unknowns.
Supernodes find_supernodes(const SymmetricMatrix& pattern, std::vector<std::int64_t> order,
                           std::size_t unknowns_in_column);
std::unique_ptr<Factorisation> make_panel_cholesky(std::unique_ptr<const Panels> panels);

/// In bytes. The memory is that of all the ranks on this machine.
struct MumpsPlan {
  double memory = 0, disk = 0;
};

/// Each does the symbolic analysis, for a matrix that is not empty. `order` lists the unknowns as they are eliminated.
std::unique_ptr<Factorisation> make_cholmod(const SymmetricMatrix& pattern, std::vector<std::int64_t> order,
                                            std::size_t threads);
std::unique_ptr<Factorisation> make_eigen(const SymmetricMatrix& pattern, const std::vector<std::int64_t>& order);
/// It solves only with the whole factor. It goes out of core past `memory`, and must not be used if its plan still
/// needs more.
std::unique_ptr<Factorisation> make_mumps(const SymmetricMatrix& pattern, const std::vector<std::int64_t>& order,
                                          std::size_t threads, Team* team, double memory, MumpsPlan& plan);

}  // namespace portique::solver
