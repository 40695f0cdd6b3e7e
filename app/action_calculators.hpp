#pragma once

#include <portique/app/calculators.hpp>

namespace portique::app {

/// The calculators for earthquakes, wind and snow.
std::vector<Calculator> action_calculators();

}  // namespace portique::app
