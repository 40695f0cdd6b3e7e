#pragma once

#include <cstddef>
#include <functional>
#include <string>

namespace portique::building {

/// The way that a face of the building looks, or that the wind blows.
enum class Heading { plus_x, plus_y, minus_x, minus_y };

inline std::size_t axis_of(Heading heading) {
  return heading == Heading::plus_x || heading == Heading::minus_x ? 0 : 1;
}

/// The wind from one side, as a design code gives it. The coefficients are net of the internal pressure, and positive
/// toward the surface.
struct WindCase {
  std::string name{};
  Heading toward{};
  std::function<double(double)> pressure{};  ///< At a height above level 0.
  double windward = 0;
  double leeward = 0;  ///< Also for the faces along the wind.
  double roof = 0;
};

}  // namespace portique::building
