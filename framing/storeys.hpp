#pragma once

#include <span>
#include <vector>

#include <portique/framing/topology.hpp>
#include <portique/solver/assembly/structure.hpp>

// `weights` are those of the nodes. A node without weight is left out, and so is a part of the structure that has none.
namespace portique::framing {

/// The heights of the floors above `base`, rising. A floor joins over half of the columns that pass it, so purlins,
/// half landings and a mezzanine make none. A roof is one floor, at the heads of its columns.
std::vector<double> floor_heights(const model::Model& model, const Topology& topology, std::span<const double> weights,
                                  double base);

/// The highest floor that moves with the ground along every horizontal axis, if any: supports hold it, or it tops a
/// rigid box that is ten times as stiff as the storey above.
std::optional<double> rigid_basement(const solver::Structure& structure, std::span<const double> weights,
                                     std::span<const double> floors, double ground);

/// The nodes of each part of the structure that is joined to the others by the ground alone.
std::vector<std::vector<std::size_t>> separate_blocks(const model::Model& model, const Topology& topology);

/// The columns and walls, each from one floor or heavy joint to the next.
std::vector<Run> storey_columns(const model::Model& model, const Topology& topology, std::span<const double> weights,
                                std::span<const double> floors);

}  // namespace portique::framing
