#pragma once

#include <functional>
#include <list>
#include <map>

#include <portique/solver/response.hpp>
#include <portique/validation/comparison.hpp>

namespace portique::validation {

/// One result of the model, or of a part of it, read by the whole model's indices.
struct View {
  using Indices = std::map<std::size_t, std::size_t>;

  const model::Model& model;
  const solver::Results& results;
  std::size_t result = 0;
  const Indices *members = nullptr, *nodes = nullptr;

  double value(std::size_t member, std::size_t quantity, double x) const;
  elements::Extremes extremes(std::size_t member, std::size_t quantity) const;
  model::Vec3 translation(std::size_t node) const;
};

/// The part of a model that a hand method looks at, solved alone by the stiffness method: without axial and shear
/// strain, then with the first, then with both. The steps between them measure what each is worth.
class Isolated {
 public:
  struct Part {
    std::vector<std::size_t> members{};
    std::vector<model::Support> supports{};
    bool stretches = true;  ///< False where the supports leave axial strain nothing to change.
    bool whole = false;     ///< Nothing else acts on it, so the model itself must give the same.
  };

  /// Loads outside the part are left out.
  Isolated(const model::Model& model, const Part& part, const std::vector<model::Loading>& loadings);

  /// Fills in the causes of a row whose two values are set. An `exact` method must agree with the part without strain.
  /// If the part could not be solved, the whole difference is unexplained.
  void explain(Comparison::Row& row, std::size_t loading, bool exact,
               const std::function<double(const View&)>& measure) const;

 private:
  struct Variant {
    model::Model model;
    solver::Results results{};
    std::array<double, 3> weights{};  // In the value without strain, with axial strain, and with both.
  };

  model::Loading restricted(const model::Loading& loading, const model::Model& part) const;
  void add_variant(model::Model model, std::array<double, 3> weights);

  View::Indices members_, nodes_;
  std::list<Variant> variants_;
  bool whole_;
};

}  // namespace portique::validation
