#pragma once

#include <optional>
#include <span>

#include <portique/design/concrete/beam.hpp>

namespace portique::design::concrete {

/// The deflection of one span, by fictitious inertias at its most bent section.
struct SpanDeflection {
  Check check{};  ///< It is given to the member that has that section.
  Face face = bael::bottom;
  double wanted = 0;  ///< The steel on that face with which a span that fails would pass; 0 if none would do.
};

/// `flexed` has each member that is designed in bending. Nothing if the span has none that its loads bend.
/// A straight span of one section, between its own supports, follows BAEL's formula. For any other, and for a
/// cantilever whose root turns, the formula's coefficient is taken from the elastic deflection of the structure.
std::optional<SpanDeflection> check_deflection(const Context& context, std::size_t span,
                                               std::span<const std::optional<Flexed>> flexed,
                                               const std::vector<bool>& record);

}  // namespace portique::design::concrete
