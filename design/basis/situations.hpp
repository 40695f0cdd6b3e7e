#pragma once

#include <optional>
#include <span>
#include <vector>

#include <portique/framing/roles.hpp>
#include <portique/solver/results.hpp>

namespace portique::design {

/// Loads that the checks need, and that are not among the model's combinations.
struct Situation {
  enum class Use {
    by_scope,     ///< The RPA's combinations for columns or braces that were not drawn as such.
    foundations,  ///< The wind at its service value, on the soil.
    sway,         ///< The wind at its service value, with the loads that it makes lean, in second order.
    listed        ///< A combination with trains at the places that are worst for the members that list it.
  };

  model::Combination combination{};  ///< Its name says where the trains stand.
  std::size_t like = 0;              ///< The result of the model that it is made from.
  Use use = Use::listed;
};

struct Situations {
  /// Loads under which the structure does not stand, and why.
  struct Collapse {
    std::size_t like = 0;
    std::string name{}, cause{};
  };

  std::vector<Situation> list{};
  /// The model's results, followed by one for each situation; none if there is no situation.
  std::optional<solver::Results> results{};
  std::vector<std::vector<std::size_t>> of_member{};  ///< Those that are listed, as results; empty without trains.
  std::vector<Collapse> collapses{};
};

/// Whether a combination is meant for a member, as it was drawn or as it works.
bool applies(const model::Model& model, const model::Combination& combination, std::size_t member, framing::Role role);

/// Whether the combination has a case of this nature.
bool holds(const model::Model& model, const model::Combination& combination, model::Nature nature);

/// Under accidental loads the materials have other factors.
bool is_accidental(const model::Model& model, const model::Combination& combination);

Situations find_situations(const model::Model& model, const solver::Results& results,
                           std::span<const framing::Role> roles, const solver::Options& options,
                           model::Warnings& warnings);

}  // namespace portique::design
