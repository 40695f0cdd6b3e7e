#pragma once

#include <algorithm>

#include <portique/design/codes/bael/bars.hpp>
#include <portique/design/codes/rpa/detailing.hpp>

namespace portique::design::concrete {

/// Of a bar in tension: its straight anchorage, and no less than the RPA asks.
inline double lap_length(double diameter, const bael::Materials& materials, const rpa::Seismicity& seismicity) {
  return std::max(bael::anchorage(diameter, materials).straight, rpa::least_lap(diameter, seismicity));
}

}  // namespace portique::design::concrete
