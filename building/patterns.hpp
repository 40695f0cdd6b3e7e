#pragma once

#include <vector>

#include <portique/model/model.hpp>

namespace portique::building {

/// The alternatives to a case that is on every span: every other span, both ways, for the span moments; and two spans
/// out of three, three ways, for the support moments. Spans lie between grid lines, or without a grid between the
/// positions of supports; they alternate from storey to storey too. Only loads on level members along x or y are
/// switched. Patterns that would be empty, whole, or the same as another are left out.
std::vector<model::LoadCase> span_patterns(const model::Model& model, const model::LoadCase& whole);

}  // namespace portique::building
