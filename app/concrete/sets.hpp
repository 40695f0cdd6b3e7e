#pragma once

#include <portique/app/calculator_sets.hpp>

// The parts of concrete_calculators().
namespace portique::app {

std::vector<Calculator> section_calculators();
std::vector<Calculator> foundation_calculators();

}  // namespace portique::app
