#pragma once

#include <array>
#include <memory>
#include <span>
#include <string_view>

#include <portique/solver/sparse.hpp>

namespace portique::solver {

enum class Backend { cholmod, eigen };
inline constexpr std::array<std::string_view, 2> backend_names{"cholmod", "eigen"};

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
};

/// Each does the symbolic analysis, for a matrix that is not empty. `order` lists the unknowns as they are eliminated.
std::unique_ptr<Factorisation> make_cholmod(const SymmetricMatrix& pattern, std::vector<std::int64_t> order,
                                            std::size_t threads);
std::unique_ptr<Factorisation> make_eigen(const SymmetricMatrix& pattern, const std::vector<std::int64_t>& order);

}  // namespace portique::solver
