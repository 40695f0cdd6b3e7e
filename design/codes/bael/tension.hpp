#pragma once

#include <portique/design/codes/bael/rules.hpp>
#include <portique/model/concrete.hpp>

namespace portique::design::bael {

/// The steel of a member in pure tension (A.4.2, A.4.5).
double tie_steel(double Nu, double Nser, double gross_area, const Materials& materials, const model::Exposure& exposure,
                 model::Steps* steps = nullptr);

}  // namespace portique::design::bael
