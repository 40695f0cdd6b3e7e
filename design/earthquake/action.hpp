#pragma once

#include <optional>
#include <vector>

#include <portique/design/codes/check.hpp>
#include <portique/design/earthquake/levels.hpp>
#include <portique/framing/framing.hpp>
#include <portique/solver/results.hpp>

namespace portique::design::rpa {

/// One storey under the earthquake along one axis. Each value is combined from its own modal values. Displacements
/// and drifts are real ones, at the centre of mass.
struct Storey {
  double force = 0, shear = 0;
  double overturning = 0;  ///< At the bottom of the storey.
  double displacement = 0, drift = 0;
  double largest_drift = 0;  ///< Of its columns and walls, with accidental torsion.
  double theta = 0;
  double frame_share = 0, wall_share = 0, brace_share = 0;  ///< Of the shear.
  std::optional<double> wall_gravity_share{};               ///< Of the permanent load.
  Status drift_status = Status::not_checked, theta_status = Status::not_checked, share_status = Status::not_checked;
  double chevron_share = 0;  ///< The part of `brace_share` of the braces that end on a beam, as in a V.
  double concrete_share = 0, steel_share = 0;  ///< Of the shear.
  double cantilever_share = 0;  ///< Of the overturning moment, which the feet of the columns take by bending.
  /// What theta is made of. They are those of the worst block, where the structure is in several.
  struct {
    double weight = 0, drift = 0, shear = 0, height = 0;
  } p_delta{};
  double fixed_stiffness = 0;  ///< Of its walls, columns and braces, between floors that do not turn.
};

/// The earthquake along one horizontal axis.
struct Action {
  std::size_t direction = 0, load_case = 0;
  std::optional<std::size_t> torsion_case{};
  double weight = 0;  ///< Of the nodes above the seismic base that no support holds in this direction.
  double height = 0;  ///< From the seismic base to the highest mass.
  double period = 0;  ///< The one that V is taken at.
  double static_base_shear = 0;
  /// Before scaling; none under the static method. By the rule in use, by CQC, and by the edition's own rule.
  std::optional<double> modal_base_shear{}, cqc_base_shear{}, code_base_shear{};
  double scale = 1;
  double design_base_shear = 0;   ///< What the case carries.
  std::vector<Storey> storeys{};  ///< One for each level; empty if the case has no results of its own.
  double joint_width = 0;
  model::Steps steps{};
};

/// A measure of regularity over its limit, so that above 1 is irregular.
struct Indicator {
  std::string_view name{};
  bool in_plan = true;
  double ratio = 0;
};

/// Everything about the model's seismic block.
struct Earthquake {
  Levels levels{};
  std::vector<Action> actions{};
  std::vector<Indicator> regularity{};
  std::vector<model::Phrase> choices{};  ///< What was used where the sources disagree or practice varies.
};

/// Works out the actions, fills in the loads of the static and torsion cases, and returns the spectra for the solver.
/// `structure` is that of `model`. Throws Error when there is no weight or no height.
solver::CodeSpectra prepare_earthquake(model::Model& model, const solver::Structure& structure,
                                       const std::optional<solver::Modes>& modes, Earthquake& earthquake);

/// Completes the storeys from the results, and checks the building.
std::vector<Check> check_earthquake(const model::Model& model, const solver::Results& results,
                                    const framing::Framing& framing, Earthquake& earthquake);

}  // namespace portique::design::rpa
