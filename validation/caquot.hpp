#pragma once

#include <span>
#include <vector>

#include <portique/model/steps.hpp>
#include <portique/validation/bar_loads.hpp>

// Caquot's method for a continuous beam on simple supports (BAEL annex E.2). Loads are positive downward and moments
// positive when sagging.
namespace portique::validation {

struct CaquotSpan {
  double length = 0;
  double stiffness = 1;  ///< E I, or anything in proportion to it.
  BarLoads loads{};
};

struct CaquotMoments {
  std::vector<double> supports{};   ///< One a support, the ends included.
  std::vector<double> spans{};      ///< The largest in each span,
  std::vector<double> positions{};  ///< and how far it is from the left support.
};

/// For one set of loads. `cantilevers` are the hogging moments, positive, that overhangs put on the end supports.
CaquotMoments caquot(std::span<const CaquotSpan> spans, std::array<double, 2> cantilevers = {},
                     model::Steps* steps = nullptr);

/// The ultimate envelope under uniform loads: a span carries 1.35 g + 1.5 q when loaded, and 1.35 g otherwise.
/// Support moments have both their spans loaded; a span moment has its neighbours unloaded.
CaquotMoments caquot_envelope(std::span<const double> lengths, double g, double q, model::Steps* steps = nullptr);

}  // namespace portique::validation
