#pragma once

#include <numbers>
#include <string>
#include <string_view>

namespace portique::model {

/// Exponents of force, length, time and temperature. An angle has none, but a bare one is in degrees.
struct Dimension {
  int force = 0, length = 0, time = 0, temperature = 0;
  bool angle = false;
  bool on_area = false;     ///< A load on a surface, which is not shown in MPa like a stress.
  bool per_length = false;  ///< One power of length is named apart, as in m2/m.

  bool operator==(const Dimension&) const = default;
};

namespace dim {
inline constexpr Dimension none{}, angle{.angle = true}, length{0, 1}, area{0, 2}, modulus{0, 3}, inertia{0, 4},
    force{1, 0}, moment{1, 1}, line_load{1, -1}, stress{1, -2}, unit_weight{1, -3}, time{0, 0, 1}, mass{1, -1, 2},
    acceleration{0, 1, -2}, temperature{0, 0, 0, 1}, expansion{0, 0, 0, -1},
    pressure{.force = 1, .length = -2, .on_area = true}, area_per_length{.length = 1, .per_length = true},
    moment_per_length{.force = 1, .per_length = true};
}

inline constexpr double MPa = 1e6, degree = std::numbers::pi / 180;

/// The units of a file's bare numbers and of its results. Everything inside the program is SI.
struct Units {
  std::string force_name = "kN", length_name = "m";
  double force = 1e3, length = 1;

  /// Both throw Error for a name that is not such a unit.
  void set_force(std::string_view name);
  void set_length(std::string_view name);

  /// The SI value of one unit.
  double scale(Dimension dimension) const;
  /// "kN.m", "kN/m2"; empty for a pure number.
  std::string name(Dimension dimension) const;
};

/// Reads "12.5" or "30 cm" into SI. Throws Error, with a cause but no place, for anything else.
double parse_quantity(std::string_view text, Dimension dimension, const Units& units);

/// The dimension of a unit such as "kN/m2", where kg and t are weights. Throws Error for one that is not known.
Dimension dimension_of(std::string_view unit);

/// Throws Error, proposing the likely unit, when a strength or modulus lies outside [least, most] MPa.
void require_plausible_stress(double value, std::string_view text, double least, double most);

}  // namespace portique::model
