#pragma once

#include <array>
#include <optional>

#include <portique/model/section.hpp>
#include <portique/model/steps.hpp>

// The elastic CM66 rules of stability, in SI. Formulas come from a design study and from memory: the code's own text
// was not available, so no clause numbers are given. Index 0 is bending about y, index 1 about z.
namespace portique::design::cm66 {

inline constexpr double steel_modulus = 210e9, steel_unit_weight = 78.5e3;

/// The buckling coefficient k.
double buckling_coefficient(double lambda, double sigma_e, double E = steel_modulus, model::Steps* steps = nullptr);

/// Buckling length over length for a frame column, from the restraint at each end: 0 pinned, 1 fixed.
/// With sway, one end must have some.
double length_ratio(double KA, double KB, bool sway, model::Steps* steps = nullptr);

/// The radius of gyration for buckling about an axis. An angle buckles about its weakest one.
double gyration_radius(const model::Section& section, std::size_t axis);
double slenderness(double lf, double radius, std::size_t axis, model::Steps* steps = nullptr);

/// The shape of a moment diagram. The last two are of a simple span.
enum class Moments { other, uniform_load, point_load };
inline constexpr std::array<std::string_view, 3> moments_names{"other", "uniform", "point"};

struct LateralInput {
  double l = 0;  ///< Between the restraints of the compressed flange.
  double sigma_e = 0;
  Moments moments = Moments::other;  ///< `other` is taken as a constant moment, with no load on a flange.
  /// In half depths: 1 for a load on the compressed flange, -1 for one hung from the other, 0 at the centroid.
  double level = 0;

  std::optional<double> rho{};  ///< To take the benefit of unequal end moments: the smaller over the larger.
  /// Under `other` moments, takes beta = 2 for a load on a flange. That is a bound, not a rule of CM66: it is under the
  /// critical moment of a span that is fixed at both ends, where the load is largest beside the moment.
  bool bounded = false;
};

/// The lateral-torsional buckling coefficient kd of a doubly symmetric I section.
double lateral_coefficient(const model::Section& section, const LateralInput& input, model::Steps* steps = nullptr);

/// (kd sigma_fy + sigma_fz) over the yield stress.
double lateral_ratio(double kd, std::array<double, 2> sigma_f, double sigma_e, model::Steps* steps = nullptr);

struct BucklingInput {
  double sigma = 0;  ///< Compressive stress, positive.
  std::array<double, 2> sigma_f{}, lambda{};
  double sigma_e = 0, E = steel_modulus;
  Moments moments = Moments::other;  ///< About y. About z, the shape that is safe for any diagram is taken.
  double kd = 1;
};

struct Buckling {
  double k = 0;
  double exact = 0;     ///< k1 sigma + kfy kd sigma_fy + kfz sigma_fz; infinite once 1.3 sigma reaches Euler's stress.
  double envelope = 0;  ///< 9/8 (k sigma + kd sigma_fy + sigma_fz).
  double ratio = 0;     ///< The smaller of the two, but at least k sigma, over the yield stress.
};

/// Flexural buckling with bending.
Buckling flexural_buckling(const BucklingInput& input, model::Steps* steps = nullptr);

}  // namespace portique::design::cm66
