#pragma once

#include <portique/design/codes/bael/interaction.hpp>

namespace portique::design::bael {

/// The largest compression in the concrete and the largest tension in a bar, both positive or 0.
struct ElasticStresses {
  double concrete = 0, steel = 0;
};

/// Of a section that is elastic, takes no tension but in its bars, and has n = 15. Without bars it is a rigid base on
/// soil, and the force must be a compression that falls within it.
ElasticStresses elastic_stresses(const Reinforced& section, const Resultant& forces);

}  // namespace portique::design::bael
