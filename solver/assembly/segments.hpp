#pragma once

#include <optional>
#include <vector>

#include <portique/elements/inner_mass.hpp>
#include <portique/solver/assembly/parts.hpp>

// Which members have modes of their own, and how finely their mass is cut.
namespace portique::solver {

/// One for each member; or none, where all the mass follows the nodes.
using Segmentations = std::vector<elements::Segmentation>;

/// `asked` is as segments_of gives it. An automatic cut starts from one segment. `loading` holds the loads that count
/// as mass.
Segmentations segment_members(const model::Model& model, const Parts& parts, const model::Loading& loading,
                              std::size_t asked);

/// A member's mass as its segments carry it, and what goes straight to its nodes.
elements::GatheredMass segmented_mass(const model::Model& model, std::size_t member, const model::Placement& placement,
                                      const model::Loading& loading, const elements::Segmentation& segmentation);

/// The most radians of a wave that a member can hold at a frequency.
double radians_along(const model::Model& model, const Parts& parts, std::size_t m, const model::Loading& loading,
                     const elements::Segmentation& segmentation, double omega_squared);

struct Refinement {
  bool changed = false;
  std::optional<std::size_t> too_coarse{};  ///< A member that would need more segments than are allowed.
};

/// Cuts finer the members that need it for modes up to this frequency. With none, it cuts every member finer.
Refinement refine(const model::Model& model, const Parts& parts, const model::Loading& loading,
                  std::optional<double> omega_squared, Segmentations& segmentations);

}  // namespace portique::solver
