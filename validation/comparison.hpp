#pragma once

#include <optional>
#include <string>
#include <vector>

#include <portique/model/steps.hpp>
#include <portique/solver/results.hpp>

namespace portique::validation {

/// One hand method on one frame or beam, under one result, beside the stiffness method.
struct Comparison {
  /// A bending moment: in the member's own convention for Cross, sagging for Caquot.
  struct Row {
    std::string_view kind{};  ///< "end", "support" or "span".
    std::size_t member = 0;
    double x = 0;  ///< Where the solver's value is taken.
    double hand = 0, solver = 0;
  };

  std::string_view method{};  ///< "cross" or "caquot".
  std::string subject{};
  std::optional<std::size_t> result{};
  std::vector<Row> rows{};
  model::Phrase reason{};  ///< Why the method does not apply, when there are no rows.
  model::Steps steps{};

  /// The largest difference, as a share of the largest moment.
  double difference() const;
};

/// A first-order result made of static loads only.
struct StaticResult {
  std::size_t result = 0;
  model::Loading loading{};
};

/// Cross on each plane frame: the whole of a 2D model, or in 3D each vertical frame along x or y, under vertical loads.
std::vector<Comparison> compare_cross(const model::Model& model, const solver::Results& results,
                                      const std::vector<StaticResult>& loads);

/// Caquot on each level beam of two spans or more, with the loads as they are in each result.
std::vector<Comparison> compare_caquot(const model::Model& model, const solver::Results& results,
                                       const std::vector<StaticResult>& loads);

/// Both, on models of up to 2000 members.
std::vector<Comparison> compare_hand_methods(const model::Model& model, const solver::Results& results);

}  // namespace portique::validation
