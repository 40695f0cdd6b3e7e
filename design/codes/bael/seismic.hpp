#pragma once

#include <optional>

#include <portique/design/codes/bael/bars.hpp>
#include <portique/design/codes/check.hpp>
#include <portique/model/requests.hpp>

// What the RPA adds to BAEL. Most of it is recalled. Of RPA 2024, only the sizes, the reduced force and the least steel
// of columns are known, and the rules of 2003 never stand in for the rest.
namespace portique::design::bael {

struct Quake {
  std::optional<model::Edition> edition{};  ///< None where there is no earthquake.
  std::size_t zone = 0;
  bool walls = false;  ///< Walls brace the building.

  explicit operator bool() const { return edition.has_value(); }
  bool of_2003() const { return edition == model::Edition::rpa2003; }
  bool of_2024() const { return edition == model::Edition::rpa2024; }
};

/// Of a bar in tension: its straight anchorage, and under RPA 99/2003 at least 40 or 50 diameters.
double lap_length(double diameter, const Materials& materials, const Quake& quake);

struct ColumnLimits {
  double least = 0, most = 0.05;  ///< Shares of the gross area.
  double spacing = 1;             ///< Of the bars on a face.
  double nu = 0;
};
ColumnLimits column_limits(const Quake& quake);

/// `sizes` are h and b, equal for a circle.
Check column_size(std::array<double, 2> sizes, bool round, double clear_height, const Quake& quake, bool record);
Check reduced_force(double Nd, double gross_area, double fc28, const Quake& quake, bool record);

/// In one direction, under RPA 99/2003.
struct ColumnShear {
  double steel = 0;  ///< At / t.
  double ratio = 0;  ///< Of the shear stress.
};
ColumnShear column_shear(double Vu, double width, double depth, double d, double lf, const Materials& materials,
                         model::Steps* steps = nullptr);
/// The widest spacing of a column's ties, and of a beam's stirrups: in the joint zone, and elsewhere.
std::array<double, 2> tie_spacing(double smaller_side, double thinnest_bar, const Quake& quake);
std::array<double, 2> stirrup_spacing(double h, double thinnest_bar);
inline double column_joint_zone(double larger_side, double clear_height) {
  return std::max({clear_height / 6, larger_side, 0.6});
}

/// Under RPA 99/2003. `steel` is the least and the most of both faces together; `column` is 0 if there is none.
Check beam_detailing(double b, double h, double column, std::array<double, 2> steel, const Quake& quake, bool record);

/// The sums of the resisting moments at a joint, under RPA 99/2003.
Check strong_column(double columns, double beams, bool record);
inline constexpr double overstrength = 1.25;

struct LintelInput {
  double b = 0, h = 0, span = 0, cover = 0;
  double V = 0;  ///< Under the earthquake, before its factor of 1.4.
  Materials materials{};
};
/// What RPA 99/2003 asks of a lintel beyond its bending.
struct Lintel {
  double face = 0, web = 0, diagonal = 0;  ///< Top, and bottom; both sides together; each diagonal.
  double stirrups = 0;                     ///< At / t.
  Check check{};
};
Lintel lintel(const LintelInput& input, bool record);

}  // namespace portique::design::bael
