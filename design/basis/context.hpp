#pragma once

#include <portique/design/basis/basis.hpp>
#include <portique/design/codes/check.hpp>
#include <portique/solver/response.hpp>

namespace portique::design {

/// What every member check reads. It borrows all that it is given.
struct Context {
  Context(const model::Model& of, const solver::Results& solved, const Basis& read);

  const model::Model& model;
  const solver::Results& results;  ///< Those of the model, then those of the situations.
  const Basis& basis;
  const framing::Framing& framing;
  const framing::Topology& topology;
  std::vector<bool> accidental, seismic;  ///< For each result.

  /// Null for one of the model's own results.
  const Situation* situation(std::size_t result) const;
  /// Of a result that is not a case.
  const model::Combination& combination(std::size_t result) const;
  /// The ultimate and accidental combinations that are meant for a member, or else the service ones, as indices into
  /// results.list.
  std::vector<std::size_t> combinations(std::size_t member, bool service = false) const;
  const model::Placement& placement(std::size_t member) const { return results.parts->elements[member].placement(); }
};

/// The forces that one member is checked for. They are those of the analysis, with the axial force that a diaphragm
/// hides. Second order, and the earthquake that the system takes from the frames, add to their swing.
class MemberForces {
 public:
  MemberForces(const Context& context, std::size_t member)
      : context_(context),
        member_(member),
        results_(context.model, context.results, member, context.framing.collector_force(member)) {}

  /// Valid until the next call.
  const solver::Response& response(std::size_t result);

 private:
  const Context& context_;
  std::size_t member_;
  solver::MemberResults results_;
};

/// The step that gives a buckling length about local y (axis 0) or z, with its reason.
model::Step length_step(const framing::BucklingLength& length, std::size_t axis);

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
  if (!response.swings()) {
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
