#pragma once

#include <portique/building/expansion.hpp>

namespace portique::building {

/// A diaphragm over each block of floor, on the levels that have none of their own. It needs the loads and the masses,
/// which show where the floors are.
void add_grid_diaphragms(Expansion& expansion);

}  // namespace portique::building
