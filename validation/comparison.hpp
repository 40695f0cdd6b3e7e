#pragma once

#include <optional>
#include <string>
#include <vector>

#include <portique/model/steps.hpp>
#include <portique/solver/results.hpp>

namespace portique::validation {

class Lines;

/// What sets the stiffness method's value apart from the hand method's. Each is measured.
enum class Cause {
  design,        ///< The hand method's own approximation.
  axial,         ///< Axial strain.
  shear,         ///< Shear strain.
  surroundings,  ///< The rest of the structure: 3D action, supports that move, bracing.
  unexplained
};
inline constexpr std::array<std::string_view, 5> cause_names{"by_design", "axial_strain", "shear_strain",
                                                             "surroundings", "unexplained"};

/// One hand method on one frame, beam or stack of columns, under one result, beside the stiffness method.
struct Comparison {
  struct Row {
    /// "end": a moment in the member's own convention. "support", "span": a sagging moment. "foot": a column's
    /// compression. "storey": a drift.
    std::string_view kind{};
    std::size_t member = 0;
    double x = 0;  ///< Where the solver's value is taken.
    double hand = 0, solver = 0;
    std::array<double, 5> causes{};  ///< By Cause. They add up to solver less hand.

    double& operator[](Cause cause) { return causes[static_cast<std::size_t>(cause)]; }
    /// How much of the solver's value the hand method misses; 0 on the safe side.
    double shortfall() const;
  };

  std::string_view method{};  ///< "cross", "muto", "three_moment", "caquot", "flat_rate" or "take_down".
  std::string subject{};
  std::optional<std::size_t> result{};
  model::Dimension dimension = model::dim::moment;
  std::vector<Row> rows{};
  model::Phrase reason{};  ///< Why the method does not apply, when there are no rows.
  model::Steps steps{};
  std::vector<model::Tableau> tables{};
  /// Of Caquot's method along its spans: the place, its moment and the solver's. Then for each span, the place and its
  /// moment at the first support, at the peak and at the second.
  std::vector<std::array<double, 3>> curve{};
  std::vector<std::array<double, 2>> peaks{};

  // Each is the largest over the rows, as a share of the largest value.
  double difference() const;
  double shortfall() const;
  double share(Cause cause) const;

  /// More than rounding is unexplained, so one of the two methods is wrong.
  bool flagged() const { return share(Cause::unexplained) > 1e-6; }
};

/// A first-order result made of static loads only.
struct StaticResult {
  std::size_t result = 0;
  model::Loading loading{};
  /// The unfactored permanent and live parts, if it has only those.
  std::optional<std::array<model::Loading, 2>> parts{};
  double live_per_area = 0;
};

using Comparisons = std::vector<Comparison>;

/// Cross and Muto on each plane frame: the whole of a 2D model, or in 3D each vertical frame along x or y.
void compare_frames(const model::Model& model, const solver::Results& results, const std::vector<StaticResult>& loads,
                    Comparisons& found);

/// The three-moment equation, Caquot and the flat-rate method on each level beam of two spans or more, with the loads
/// as they are in each result.
void compare_lines(const model::Model& model, const solver::Results& results, const Lines& lines,
                   const std::vector<StaticResult>& loads, Comparisons& found);

/// The load take-down of each stack of columns.
void compare_stacks(const model::Model& model, const solver::Results& results, const Lines& lines,
                    const std::vector<StaticResult>& loads, Comparisons& found);

/// All of them, on models of up to 2000 members. What is flagged gives a warning.
Comparisons compare_hand_methods(const model::Model& model, const solver::Results& results, model::Warnings& warnings);

}  // namespace portique::validation
