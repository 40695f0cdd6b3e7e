#pragma once

#include <portique/design/context.hpp>

namespace portique::design::cm66 {

struct BucklingLength {
  double length = 0;                   ///< 0 when it cannot be told.
  std::vector<std::size_t> members{};  ///< Those that buckle as one with the member, itself first.
};

/// One section and one material, turned the same way, with no hinge about `axis` inside.
bool uniform(const Context& context, const Framing::Run& run, model::Vec3 axis);

/// For bending about local y (axis 0) or z (axis 1). In order: the member's own design data; the length of a pinned
/// bar; the length between the points that hold a level beam, or any run hinged at both ends; the frame formula, with
/// sway unless the member is declared braced. Out of the plane of a 2D model, only a braced member has one.
BucklingLength buckling_length(const Context& context, std::size_t member, std::size_t axis, model::Steps* steps);

}  // namespace portique::design::cm66
