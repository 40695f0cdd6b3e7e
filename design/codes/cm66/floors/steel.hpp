#pragma once

#include <portique/design/codes/cm66/rules.hpp>
#include <portique/design/codes/working.hpp>

namespace portique::design::steel_floors {

inline constexpr Term E{"E", cm66::steel_modulus, model::dim::stress};

}  // namespace portique::design::steel_floors
