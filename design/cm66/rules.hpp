#pragma once

#include <array>

#include <portique/model/steps.hpp>

// The elastic CM66 rules, in SI. Formulas come from a design study and from memory: the code's own text was not
// available, so no clause numbers are given. Index 0 is bending about y, index 1 about z.
namespace portique::design::cm66 {

inline constexpr double steel_modulus = 210e9;

/// The buckling coefficient k.
double buckling_coefficient(double lambda, double sigma_e, double E = steel_modulus, model::Steps* steps = nullptr);

/// Buckling length over length for a frame column, from the restraint at each end: 0 pinned, 1 fixed.
/// With sway, one end must have some.
double length_ratio(double KA, double KB, bool sway, model::Steps* steps = nullptr);

struct StressInput {
  double N = 0, area = 0;  ///< Magnitudes, like the moments.
  std::array<double, 2> M{}, W{};
  double sigma_e = 0;
  bool angle_tie = false;  ///< A single angle in tension, fixed by one leg: 0.8 of its area counts.
};

/// Normal stress over the yield stress, with no plastic adaptation.
double stress_ratio(const StressInput& input, model::Steps* steps = nullptr);

/// 1.54 tau over the yield stress, in the web of an I section.
double shear_ratio(double V, double web_area, double sigma_e, model::Steps* steps = nullptr);

struct BucklingInput {
  double sigma = 0;  ///< Compressive stress, positive.
  std::array<double, 2> sigma_f{}, lambda{};
  double sigma_e = 0, E = steel_modulus;
  double delta = 0.25;  ///< For the shape of the moment diagram; 0.25 is safe for any.
};

struct Buckling {
  double k = 0;
  double exact = 0;     ///< k1 sigma + kf sigma_f; infinite once 1.3 sigma reaches Euler's stress.
  double envelope = 0;  ///< 9/8 (k sigma + sigma_f).
  double ratio = 0;     ///< The smaller of the two, but at least k sigma, over the yield stress.
};

/// Flexural buckling with bending. Lateral-torsional buckling is left out: kd = 1.
Buckling flexural_buckling(const BucklingInput& input, model::Steps* steps = nullptr);

}  // namespace portique::design::cm66
