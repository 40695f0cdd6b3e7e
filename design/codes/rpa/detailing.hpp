#pragma once

#include <algorithm>
#include <array>
#include <optional>

#include <portique/design/codes/check.hpp>
#include <portique/model/requests.hpp>

// What the RPA adds to BAEL. Most of it is recalled. Of RPA 2024, only the sizes, the reduced force and the least steel
// of columns are known, and the rules of 2003 never stand in for the rest.
namespace portique::design::rpa {

/// What the detailing of a member depends on.
struct Seismicity {
  std::optional<model::Edition> edition{};  ///< None where there is no earthquake.
  std::size_t zone = 0;                     ///< An index into zone_names().
  bool walls = false;                       ///< Walls brace the building.

  explicit operator bool() const { return edition.has_value(); }
  bool of_2003() const { return edition == model::Edition::rpa2003; }
  bool of_2024() const { return edition == model::Edition::rpa2024; }
};

/// Of a bar in tension: 40 or 50 diameters under RPA 99/2003, and otherwise 0.
double least_lap(double diameter, const Seismicity& seismicity);

struct ColumnLimits {
  double least = 0, most = 0.05;  ///< Shares of the gross area.
  double spacing = 1;             ///< Of the bars on a face.
  double nu = 0;                  ///< The reduced axial force (effort normal réduit).
};
ColumnLimits column_limits(const Seismicity& seismicity);

/// `sizes` are h and b, equal for a circle.
Check column_size(std::array<double, 2> sizes, bool round, double clear_height, const Seismicity& seismicity,
                  bool record);
Check reduced_force(double Nd, double gross_area, double fc28, const Seismicity& seismicity, bool record);

inline constexpr double thinnest_column_bar = 0.012;

/// In one direction, under RPA 99/2003.
struct ColumnShearInput {
  double Vu = 0;
  double b = 0, h = 0, d = 0;  ///< h and d are along the shear.
  double lf = 0;
  double fc28 = 0, fe = 0;
};
struct ColumnShear {
  double steel = 0;  ///< At / t.
  double ratio = 0;  ///< Of the shear stress.
};
ColumnShear column_shear(const ColumnShearInput& input, model::Steps* steps = nullptr);

/// The widest spacing of a column's ties, or of a beam's stirrups.
struct Spacing {
  double joint_zone = 0, elsewhere = 0;  ///< Zone nodale, and zone courante.
};
Spacing tie_spacing(double smaller_side, double thinnest_bar, const Seismicity& seismicity);
Spacing stirrup_spacing(double h, double thinnest_bar);
/// The length of the joint zone, from the face of the joint.
inline double beam_joint_zone(double h) { return 2 * h; }
inline double column_joint_zone(double larger_side, double clear_height) {
  return std::max({clear_height / 6, larger_side, 0.6});
}

/// Of a beam under RPA 99/2003: At / (s b), and both faces' bars over b h.
inline constexpr double least_beam_stirrups = 0.003, least_beam_steel = 0.005;

struct BeamSection {
  double b = 0, h = 0;
  double column = 0;                       ///< The width of the column that carries it; 0 if there is none.
  double least_steel = 0, most_steel = 0;  ///< Of both faces together, along the span.
};
/// Under RPA 99/2003.
Check beam_detailing(const BeamSection& beam, const Seismicity& seismicity, bool record);

/// The sums of the resisting moments at a joint, under RPA 99/2003.
Check strong_column(double columns, double beams, bool record);
inline constexpr double overstrength = 1.25;

/// RPA 99/2003 designs walls and lintels for this many times the shear of the earthquake.
inline constexpr double shear_magnifier = 1.4;
/// On the top of a lintel, and on its bottom, over b h.
inline constexpr double least_lintel_steel = 0.0015;

struct LintelInput {
  double b = 0, h = 0, span = 0, cover = 0;
  double V = 0;  ///< Under the earthquake, before its factor of 1.4.
  double fc28 = 0, fe = 0;
};
/// What RPA 99/2003 asks of a lintel beyond its bending.
struct Lintel {
  double face = 0, web = 0, diagonal = 0;  ///< Top, and bottom; both sides together; each diagonal.
  double stirrups = 0;                     ///< At / t.
  Check check{};
};
Lintel lintel(const LintelInput& input, bool record);

}  // namespace portique::design::rpa
