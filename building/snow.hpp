#pragma once

#include <portique/building/deck.hpp>
#include <portique/building/expansion.hpp>
#include <portique/model/loads.hpp>

namespace portique::building {

struct Snow {
  double weight = 0;  ///< Per area in plan.
  Source source{};
};

/// The snow on the roofs and on the cantilever slabs that have none above them. It is also added to what their panels
/// are designed for. The deck must have its carriers.
model::Loading lay_snow(Deck& deck, const Snow& snow);

}  // namespace portique::building
