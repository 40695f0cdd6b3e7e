#pragma once

#include <portique/design/codes/cm66/rules.hpp>
#include <portique/model/steel.hpp>

// The CM66 rules on one cross-section, in SI. Each ratio is demand over limit.
namespace portique::design::cm66 {

/// The elastic moduli about y and z. Those of an angle that nothing holds sideways allow for its oblique bending.
std::array<double, 2> bending_moduli(const model::Section& section, bool laterally_held);

/// Each hole is taken through the thickest part.
double net_area(const model::Section& section, const model::SteelData& data);

struct StressInput {
  double N = 0, area = 0;  ///< Magnitudes, like the moments.
  std::array<double, 2> M{}, W{};
  double sigma_e = 0;
  bool angle_tie = false;  ///< A single angle in tension, fixed by one leg: 0.8 of its area counts.
  double psi = 1;
};

/// Records sigma_fy and sigma_fz. A modulus of 0 gives none.
std::array<double, 2> bending_stresses(std::array<double, 2> M, std::array<double, 2> W, model::Steps* steps = nullptr);
double stress_ratio(const StressInput& input, model::Steps* steps = nullptr);

/// A shear along local z, then one along y, over the greatest shear stress that it gives. 0 without a shape.
std::array<double, 2> shear_areas(const model::Section& section);
/// `V` is along local z, then y.
double shear_ratio(const model::Section& section, std::array<double, 2> V, double sigma_e,
                   model::Steps* steps = nullptr);

/// A torque over the greatest shear stress that it gives in uniform torsion; 0 without a shape.
double torsional_modulus(const model::Section& section);

/// The rule on shear, with the stress of uniform torsion added. An open section that cannot warp carries more.
double torsion_ratio(const model::Section& section, double T, std::array<double, 2> V, double sigma_e,
                     model::Steps* steps = nullptr);
/// By von Mises, with the largest normal stress and that of uniform torsion at the same fibre.
double equivalent_ratio(const model::Section& section, double N, std::array<double, 2> M, double T, double sigma_e,
                        model::Steps* steps = nullptr);

/// The plates of a built-up or hollow section over the slenderness up to which they reach the yield stress before they
/// buckle. The limits are those of class 3 in Eurocode 3, recalled. N is a compression, and M is about y and z.
double plate_ratio(const model::Section& section, double N, std::array<double, 2> M, double Vz, double sigma_e,
                   model::Steps* steps = nullptr);

/// Whether the screen on the web's slenderness covers the section: a rolled I or channel.
bool has_rolled_web(const model::Section& section);
/// N is a compression.
double web_ratio(const model::Section& section, double N, double My, double Vz, model::Steps* steps = nullptr);

/// Of a bracing angle, over 350.
double tie_slenderness_ratio(double lf, double radius, model::Steps* steps = nullptr);

/// A displacement over span / n.
double deflection_ratio(double f, double span, double n, model::Steps* steps = nullptr);

}  // namespace portique::design::cm66
