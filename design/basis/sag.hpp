#pragma once

#include <functional>

#include <portique/design/basis/context.hpp>

namespace portique::design {

/// The displacement of a point of a member, in global axes.
model::Vec3 displacement(const solver::Response& response, const model::Axes& axes, double x, elements::Side side);

/// How far one member of a span moves, under one result, from the line between the ends of the span, or from the root
/// of a cantilever. At least one end is held.
elements::Extreme largest_sag(const Context& context, const framing::Run& span, std::size_t member, std::size_t result,
                              const solver::Response& response);

}  // namespace portique::design
