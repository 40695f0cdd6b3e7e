#pragma once

#include <memory>

#include <portique/solver/algebra/options.hpp>
#include <portique/solver/assembly/parts.hpp>

namespace portique::solver {

/// The refusal of a structure that can move without straining, with how it does.
class Mechanism : public model::Error {
 public:
  Mechanism(model::Diagnostic diagnostic, NodalValues shape)
      : Error(model::Failure::structure, std::move(diagnostic)),
        shape_(std::make_shared<const NodalValues>(std::move(shape))) {}

  const NodalValues& shape() const { return *shape_; }

 private:
  std::shared_ptr<const NodalValues> shape_;
};

/// A model numbered, assembled and factorised. It borrows the model.
class Structure {
 public:
  /// Throws Error, naming the nodes that move most, if the structure in this condition is a mechanism.
  Structure(const model::Model& model, const Options& options, Condition condition = {});

  const model::Model& model() const { return model_; }
  const Options& options() const { return options_; }
  /// The threads worth starting for work that grows with the model.
  std::size_t busy_threads() const { return numbering_.size() > 5000 ? options_.threads : 1; }
  const Numbering& numbering() const { return numbering_; }
  /// The parts that the structure was built with.
  const std::shared_ptr<const Parts>& parts() const { return parts_; }
  /// In a team, rank 0's share of it.
  const SymmetricMatrix& matrix() const { return matrix_; }
  /// With the back ends that serve as a second opinion, other analyses take their plainer route too.
  bool plain() const { return options_.backend == Backend::cholmod || options_.backend == Backend::eigen; }
  /// About how many of a double's 16 digits a solve loses.
  double lost_digits() const { return lost_digits_; }
  /// Names the nodes that move most in the softest way to deform.
  const std::string& softest_motion() const { return softest_motion_; }

  /// Replaces the factor by that of other parts, on the same symbolic analysis. False if they are not stable.
  bool refactorise(const Parts& parts);
  /// With the latest factor, in place, on any number of columns.
  void solve(std::span<double> columns, Factorisation::Part part = Factorisation::Part::whole) const;

  /// The inverse of the latest factor, at the entries that the matrix has: the flexibilities between the nodes of each
  /// member. The back end must be `panels`.
  SymmetricMatrix flexibilities() const;

 private:
  void factorise_or_refuse(const std::vector<double>& diagonal, const std::vector<double>& typical);

  const model::Model& model_;
  Options options_;
  Numbering numbering_;
  std::shared_ptr<const Parts> parts_;
  Share share_;
  SymmetricMatrix matrix_;
  std::unique_ptr<Factorisation> factor_;
  double lost_digits_ = 0;
  std::string softest_motion_;
};

/// The nodes that move most, each with its direction, and the first of them.
struct Motion {
  std::size_t node = 0;
  std::string text{};
};
Motion describe_motion(const model::Model& model, const NodalValues& displacements);

}  // namespace portique::solver
