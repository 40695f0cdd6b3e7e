#pragma once

#include <portique/io/study.hpp>
#include <portique/sizing/trials.hpp>

namespace portique::sizing {

struct Sizing {
  struct Group {
    model::SizingGroup given{};
    std::string before{}, after{};  ///< Sections.
    double weight_before = 0, weight_after = 0;
    std::optional<std::size_t> governing{};  ///< Into the study's checks.
  };

  std::vector<Group> groups{};
  io::Study study{};  ///< Of the new model, whose text it holds.
  std::size_t analyses = 0;
  /// Of the sized members and the drifts. Connections, among others, are not asked to pass. It is `not_checked` if
  /// the stability or the deflection of a sized member is.
  design::Status status{};
};

/// Chooses a section for each of the model's sizing groups; without any, for each set of steel members that share a
/// role and a catalogue section. No one group of the result can take the next lighter section; another mix of
/// sections may still be lighter. Throws Error if there is nothing to size.
Sizing size_members(const model::Model& model, const Analysis& analyse);

}  // namespace portique::sizing
