#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <portique/design/codes/bael/rules.hpp>
#include <portique/model/bars.hpp>

// Real bars: their anchorage, how they lie in a section, and their choice.
namespace portique::design::bael {

using model::Bars;
using model::Mesh;

inline constexpr double steel_density = 7850;
inline constexpr std::array bar_diameters{0.006, 0.008, 0.010, 0.012, 0.014, 0.016, 0.020, 0.025, 0.032};
/// Bars are sold no longer than this.
inline constexpr double stock_length = 12;
/// No bars are sought for a wider section, in m: the search would grow as its square.
inline constexpr double widest_web = 12;

/// Bars under 300 MPa are taken as plain, the rest as ribbed.
struct Anchorage {
  double straight = 0;
  double hooked = 0;  ///< The length that a bar with a standard hook takes up.
};
Anchorage anchorage(double diameter, const Materials& materials, model::Steps* steps = nullptr);

/// The part of a section that holds the bars of one face.
struct Web {
  double b = 0, cover = 0.03, stirrup = 0.008;
  double aggregate = 0.025;
  double thinnest = 0.012, thickest = 0.032;  ///< Of the bars that may be chosen.

  /// Between two bars, across the width.
  double gap(double diameter) const { return std::max(diameter, 1.5 * aggregate); }
  double clear() const { return b - 2 * (cover + stirrup); }
};

struct Layer {
  double depth = 0;  ///< Of the axes, from the face.
  Bars::Group bars{};
};

/// Each group goes beside the last if all of it fits there, and otherwise starts a layer. Nothing if that takes over
/// three layers.
std::vector<Layer> lay(const Web& web, const Bars& bars);
/// From the face to the centre of the steel; 0 if the bars do not fit.
double inset(const Web& web, const Bars& bars);

/// Bars of one kind, for the schedule. Its position and shape are wordings, under "position." and "shape.".
struct Piece {
  std::string_view position{}, shape{};
  double count = 0, diameter = 0, length = 0;
  std::string part{};  ///< Where that is not what the piece was designed for.

  double mass() const { return count * length * bar_area(diameter) * steel_density; }
};

/// What a hook adds to a bar: a quarter turn on 5.5 diameters, and a tail of ten.
inline double hook_length(double diameter) { return 14 * diameter; }
/// Of a stirrup around a section, with its two hooks.
inline double closed_length(double b, double h, double cover, double diameter) {
  return 2 * (b + h - 4 * cover) + 24 * diameter;
}
/// Bars of this length with so many hooks, cut from stock and lapped where they are longer.
void add_running(std::vector<Piece>& pieces, std::string_view position, Bars::Group bars, double length, int hooks,
                 double lap);
/// `sets` of one closed stirrup, with a cross-tie for each further leg along h, and along b.
void add_stirrups(std::vector<Piece>& pieces, double sets, std::array<std::size_t, 2> legs, double diameter, double b,
                  double h, double cover);

/// Whether this area is enough at this inset.
using Enough = std::function<bool(double area, double inset)>;

/// Sets of one diameter that fill the width evenly, by increasing area. None beyond `widest_web`.
std::vector<Bars::Group> running_options(const Web& web);
/// The lightest bars, of about their size and no more steel, to add to `running`. Nothing if none are enough.
std::optional<Bars::Group> choose_extra(const Web& web, const Bars& running, const Enough& enough);
/// The lightest running bars with any others, such as 3T14 + 2T12. None if nothing fits.
Bars choose_bars(const Web& web, const Enough& enough);

/// An even count of one size, with at least this area and this count.
Bars even_bars(double area, double fewest, double thinnest);

/// The lightest, with at least this area per length. None if the thickest at 10 cm is too little.
Mesh choose_mesh(double area, double thinnest, double thickest, double widest);
/// Of this size, as far apart as `leg`, the area per length of one leg, allows: in whole centimetres, and 5 at least.
Mesh space_stirrups(std::size_t legs, double diameter, double leg, double widest);

}  // namespace portique::design::bael
