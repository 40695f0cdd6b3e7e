#pragma once

#include <span>

#include <portique/design/codes/rpa/tables.hpp>
#include <portique/model/steps.hpp>

// RPA 99 version 2003 and RPA 2024, in SI. Formulas were compared with transcriptions, other programs and a design
// study; article numbers, and the rules marked as recalled, are from memory. The codes' own texts were not available.
namespace portique::design::rpa {

/// "RPA 99/2003" or "RPA 2024".
std::string_view title(Edition edition);

/// The horizontal design spectrum Sa/g. RPA 2024 stops at 4 s; its last branch and its floor are carried on.
double design_spectrum(const model::Seismic& data, double period, model::Steps* steps = nullptr);
/// The vertical design spectrum of RPA 2024.
double vertical_spectrum(const model::Seismic& data, double period, model::Steps* steps = nullptr);

/// CT h^(3/4). Under RPA 99/2003, with CT = 0.05 (infills, walls or braced bays) and a base dimension along the
/// action, it is the smaller of that and 0.09 h / sqrt(base).
double empirical_period(Edition edition, double CT, double height, double base, model::Steps* steps = nullptr);

/// V of the equivalent static method: A D Q W / R, or lambda (Sad/g) W.
double base_shear(const model::Seismic& data, double period, double weight, std::size_t levels,
                  model::Steps* steps = nullptr);

/// The part of V that is put on the top level.
double top_force(Edition edition, double period, double shear, model::Steps* steps = nullptr);

/// V less the top force in proportion to weight times height, and the top force on the highest weights.
std::vector<double> spread_shear(double shear, double top, std::span<const double> weights,
                                 std::span<const double> heights);

/// The shares of a force that parallel lines of bracing take when it acts at `eccentricity` from their centre, on the
/// worse side for each. Lines across them are left out.
std::vector<double> line_shares(std::span<const double> positions, std::span<const double> stiffnesses,
                                double eccentricity);

/// 5 % of the largest plan dimension under the static method of RPA 99/2003; else of the one across the action.
double accidental_eccentricity(const model::Seismic& data, double along, double across);

/// A modal base shear below this share of V is raised to it, and every other response with it.
inline constexpr double least_modal_share = 0.8;

/// Under RPA 99/2003, two modes are dependent when the ratio of their periods is above this.
double dependent_period_ratio(double damping);

/// What turns elastic displacements into real ones: R, or R / QF.
double displacement_factor(const model::Seismic& data);

/// The largest real drift over the storey height: 1 %, or under RPA 2024 the stricter of its two limits.
double drift_limit(const model::Seismic& data, System::Material material);

/// An elastic storey drift, made real, over its limit.
double drift_ratio(const model::Seismic& data, System::Material material, double elastic_drift, double height,
                   model::Steps* steps = nullptr);

/// The width of the joint between two blocks with these real displacements.
double joint_width(Edition edition, double own, double neighbour);

/// The factor of safety against overturning: 1.3 under RPA 2024, and under RPA 99/2003 the customary 1.5.
double overturning_factor(Edition edition);

}  // namespace portique::design::rpa
