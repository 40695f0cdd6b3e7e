#pragma once

#include <span>

#include <portique/model/model.hpp>

namespace portique::model {

/// Sets each member's rigid joint zones to `shares[member]` times the distance from its node to the face of the
/// largest beam-type member that crosses it there. An end with an offset, a release or a spring gets none.
/// Returns an error for each member that its zones would fill, or that meets a section of unknown size.
std::vector<Diagnostic> set_rigid_zones(Model& model, std::span<const double> shares);

/// From the axis of `other` to its face, going along `direction`; nothing when its section has no sizes.
std::optional<double> distance_to_face(const Model& model, const Member& other, std::size_t node, Vec3 direction);

}  // namespace portique::model
