#pragma once

#include <portique/model/requests.hpp>
#include <portique/model/steps.hpp>

// RPA 99 version 2003, in SI. Tables and formulas were compared with other programs and a design study; article
// numbers, and the rules marked as recalled, are from memory. The code's own text was not available.
namespace portique::design::rpa {

/// The design spectrum Sa/g at a period (formula 4.13).
double design_spectrum(const model::Seismic& data, double period, model::Steps* steps = nullptr);

/// CT h^(3/4) (formula 4.6). With CT = 0.05, which stands for infills, walls or braced bays, and a base dimension along
/// the action, it is the smaller of that and 0.09 h / sqrt(base) (formula 4.7).
double empirical_period(double CT, double height, double base, model::Steps* steps = nullptr);

/// V = A D Q W / R, of the equivalent static method.
double base_shear(const model::Seismic& data, double period, double weight, model::Steps* steps = nullptr);

/// The part of V that is put on the top level.
double top_force(double period, double shear, model::Steps* steps = nullptr);

/// A modal base shear below this share of V is raised to it, and every other response with it (4.3.6, recalled).
inline constexpr double least_modal_share = 0.8;

/// R times an elastic storey drift, over 1 % of the storey's height (4.4.3 and 5.10).
double drift_ratio(double elastic_drift, double R, double height, model::Steps* steps = nullptr);

}  // namespace portique::design::rpa
