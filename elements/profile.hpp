#pragma once

#include <functional>

#include <portique/elements/field.hpp>
#include <portique/model/model.hpp>

namespace portique::elements {

/// A function of the cross-section between two points of a member. A prismatic member gives a constant, which holds
/// everywhere; a tapered one gives polynomials that follow it to about nine digits, and zero outside.
Field along(const model::Model& model, const model::Member& member, double from, double to,
            const std::function<double(const model::Section&)>& property);

/// N/m.
Field weight_per_length(const model::Model& model, const model::Member& member, double length);

}  // namespace portique::elements
