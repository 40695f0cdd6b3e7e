#include <Eigen/SparseCholesky>

#include <portique/solver/algebra/factorisation.hpp>

namespace portique::solver {
namespace {

/// A simplicial factorisation that uses no BLAS: slow on large models, but an independent second route.
class Simplicial final : public Factorisation {
  using Matrix = Eigen::SparseMatrix<double, Eigen::ColMajor, std::int64_t>;

 public:
  Simplicial(const SymmetricMatrix& pattern, const std::vector<std::int64_t>& order)
      : position_(static_cast<Eigen::Index>(order.size())) {
    for (std::size_t i = 0; i < order.size(); ++i) position_.indices()(order[i]) = static_cast<std::int64_t>(i);
    factor_.analyzePattern(permuted(pattern));
  }

  bool factorise(const SymmetricMatrix& matrix) override {
    factor_.factorize(permuted(matrix));
    if (factor_.info() != Eigen::Success || !(factor_.vectorD().array() > 0).all()) return false;
    scale_ = factor_.vectorD().cwiseSqrt().cwiseInverse();
    return true;
  }

  void solve(std::span<double> columns, Part part) override {
    Eigen::Map<Eigen::MatrixXd> x(columns.data(), position_.size(),
                                  static_cast<Eigen::Index>(columns.size()) / position_.size());
    if (part != Part::backward) {
      x = position_ * x;
      factor_.matrixL().solveInPlace(x);
      x = scale_.asDiagonal() * x;
    }
    if (part != Part::forward) {
      x = scale_.asDiagonal() * x;
      factor_.matrixU().solveInPlace(x);
      x = position_.transpose() * x;
    }
  }

 private:
  Matrix permuted(const SymmetricMatrix& matrix) const {
    const Eigen::Index size = position_.size();
    const Eigen::Map<const Matrix> given(size, size, matrix.starts.back(), matrix.starts.data(), matrix.rows.data(),
                                         matrix.values.data());
    Matrix result(size, size);
    result.selfadjointView<Eigen::Upper>() = given.selfadjointView<Eigen::Lower>().twistedBy(position_);
    return result;
  }

  Eigen::PermutationMatrix<Eigen::Dynamic, Eigen::Dynamic, std::int64_t> position_;
  Eigen::SimplicialLDLT<Matrix, Eigen::Upper, Eigen::NaturalOrdering<std::int64_t>> factor_;
  Eigen::VectorXd scale_;  // G is L times the root of D, and this is one over that root.
};

}  // namespace

std::unique_ptr<Factorisation> make_eigen(const SymmetricMatrix& pattern, const std::vector<std::int64_t>& order) {
  return std::make_unique<Simplicial>(pattern, order);
}

}  // namespace portique::solver
