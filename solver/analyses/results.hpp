#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <portique/solver/analyses/buckling.hpp>
#include <portique/solver/analyses/history.hpp>
#include <portique/solver/analyses/moving_load.hpp>
#include <portique/solver/analyses/spectrum.hpp>
#include <portique/solver/analyses/static.hpp>

namespace portique::solver {

/// A case or a combination, as a sum of solved things.
struct Result {
  std::string name{};
  bool combination = false;
  bool second_order = false;
  bool superposed = false;                 ///< It is the sum of its cases' results, times their factors.
  std::vector<model::Factored> statics{};  ///< Into Results::solutions.
  std::vector<model::Factored> spectra{};  ///< Into Results::spectra.
  /// Why a case has no results: with one-way parts, it may not stand without the other cases of its combinations.
  std::string unsolved{};
};

/// Everything the solver found. Member results are derived from it, one member at a time, by MemberResults.
struct Results {
  std::size_t unknowns = 0;
  std::shared_ptr<const Parts> parts{};
  std::vector<Solution> solutions{};
  std::vector<SpectralSolution> spectra{};
  std::vector<Result> list{};  ///< The model's cases, then its combinations.
  std::optional<Modes> modes{};
  std::vector<Buckling> buckling{};
  std::vector<MovingSolution> moving_loads{};  ///< In the model's order, like the next.
  std::vector<HistorySolution> histories{};

  /// The indices of those in `list` that have results.
  std::vector<std::size_t> solved() const;
  /// What envelopes run over: the combinations, or the cases of a model that has none.
  std::vector<std::size_t> enveloped() const;
  model::Vec6 displacement(std::size_t result, std::size_t node) const;
  model::Vec6 reaction(std::size_t result, std::size_t node) const;
  /// With every spectrum taken the same way, whatever the sign of its factor. `sense` is +1 or -1.
  model::Vec6 reaction_bound(std::size_t result, std::size_t node, double sense) const;
  /// The summed resultants, and the worst errors, of what the result is made of.
  Equilibrium equilibrium(std::size_t result) const;
};

/// A design code's spectra along x, y and z, for the cases that the model's seismic block makes.
using CodeSpectra = std::array<std::optional<Excitation>, 3>;
/// Called once the structure is factorised and its modes, if any, are known, and before any case is solved. It may
/// fill in the loads of the cases that the seismic block makes.
using SeismicCode = std::function<CodeSpectra(const Structure&, const std::optional<Modes>&)>;

/// Runs every analysis the model asks for, on one symbolic factorisation. Throws Error if one cannot be done.
Results solve(const model::Model& model, const Options& options, model::Warnings& warnings,
              const SeismicCode& code = {});

}  // namespace portique::solver
