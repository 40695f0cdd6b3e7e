#pragma once

#include <portique/design/check.hpp>
#include <portique/design/framing.hpp>
#include <portique/solver/response.hpp>

namespace portique::design {

/// What every member check reads.
struct Context {
  const model::Model& model;
  const solver::Results& results;
  Framing framing;

  std::vector<bool> accidental, seismic;  ///< For each result.

  /// The ultimate and accidental combinations that are meant for a member, or else the service ones, as indices into
  /// results.list.
  std::vector<std::size_t> combinations(std::size_t member, bool service = false) const {
    std::vector<std::size_t> found;
    for (std::size_t c = 0; c < model.combinations.size(); ++c) {
      const model::Combination& combination = model.combinations[c];
      if ((combination.limit_state == model::LimitState::sls) == service &&
          applies(model, combination, model.members[member]))
        found.push_back(model.cases.size() + c);
    }
    return found;
  }

  const model::Placement& placement(std::size_t member) const { return results.parts->elements[member].placement(); }
};

/// The largest value of a force, and the combination that gives it.
struct Peak {
  std::optional<std::size_t> result{};
  elements::Extreme at{};

  void note(std::size_t of, const elements::Extreme& found) {
    if (!result || found.value > at.value) *this = {of, found};
  }
};

/// The largest value of sign * quantity along a member. Spectra have no sign, so they always add.
inline elements::Extreme worst(const solver::Response& response, std::size_t quantity, double sign) {
  if (!response.has_spectrum()) {
    const elements::Extremes extremes = response.extremes(quantity);
    return sign > 0 ? extremes.max : elements::Extreme{-extremes.min.value, extremes.min.x, extremes.min.side};
  }
  return response.maximise([&](double x, elements::Side side) {
    return sign * response.steady().value(quantity, x, side) + response.swing(quantity, x, side);
  });
}

/// The largest magnitude along a member.
inline elements::Extreme worst(const solver::Response& response, std::size_t quantity) {
  const elements::Extreme up = worst(response, quantity, 1), down = worst(response, quantity, -1);
  return up.value >= down.value ? up : down;
}

}  // namespace portique::design
