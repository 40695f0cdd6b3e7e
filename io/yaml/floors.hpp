#pragma once

#include <portique/building/deck.hpp>
#include <portique/io/yaml/reading.hpp>

// The loads that a building's rules make. They are read after the members and the cases.
namespace portique::io::yaml {

/// Floor panels, line loads and cantilever slabs.
void read_floors(Reading& reading, const Fields& top, building::Deck& deck);
/// Adds the cases of the `wind` and `snow` blocks.
void read_climate(Reading& reading, const Fields& top, building::Deck& deck);

}  // namespace portique::io::yaml
