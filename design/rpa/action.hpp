#pragma once

#include <optional>
#include <vector>

#include <portique/design/check.hpp>
#include <portique/solver/results.hpp>

namespace portique::design::rpa {

/// The earthquake along one axis.
struct Action {
  std::size_t direction = 0, load_case = 0;
  double weight = 0;  ///< Of the nodes that no support holds in this direction.
  double height = 0;  ///< From the lowest support to the highest of those masses.
  double period = 0;  ///< Empirical.
  double static_base_shear = 0;
  std::optional<double> modal_base_shear{};  ///< Before scaling; none under the static method.
  double scale = 1;
  model::Steps steps{};
};

/// Works out the actions of the model's seismic block. Under the static method it fills Ex and Ey with nodal loads.
/// Throws Error when there is no weight or no height.
std::vector<Action> prepare_actions(model::Model& model);

/// The spectra for the solver, each with the base shear that it must reach.
solver::CodeSpectra code_spectra(const model::Model& model, const std::vector<Action>& actions);

/// Completes the actions with what the solver found, and checks the modal mass and the drift of each column.
std::vector<Check> check_actions(const model::Model& model, const solver::Results& results,
                                 std::vector<Action>& actions);

}  // namespace portique::design::rpa
