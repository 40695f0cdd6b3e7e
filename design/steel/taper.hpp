#pragma once

#include <portique/model/model.hpp>

// The sections of a steel member that is haunched or tapered.
namespace portique::design::cm66 {

/// The section at x, with its moduli. Between two rolled sections it counts as rolled.
model::Section checked_section(const model::Model& model, const model::Member& member, double x);

/// The rules on buckling take this one, under forces that stress it as much as the real ones stress their own sections.
const model::Section& lightest_section(const model::Model& model, const model::Member& member);

}  // namespace portique::design::cm66
