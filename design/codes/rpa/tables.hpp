#pragma once

#include <span>

#include <portique/model/requests.hpp>

// The tables of both editions, from transcriptions and other programs. Height limits of RPA 99/2003 are recalled, and
// the R of RPA 2024 rests on one transcription.
namespace portique::design::rpa {

using model::Edition;

std::span<const std::string_view> zone_names(Edition edition);

/// Sets A, I, S and the corner periods from the edition, zone, group and site.
void set_ground(model::Seismic& data);

/// The vertical spectrum of RPA 2024.
struct Vertical {
  double Av = 0, T2 = 0, alpha = 0;
};
Vertical vertical_ground(const model::Seismic& data);

/// At most this many levels and this height; 0 for no limit.
struct Limit {
  double levels = 0, height = 0;
};

/// A bracing system. Shares are of the storey shear.
struct System {
  enum class Material { concrete, steel, masonry };
  /// What the system is named after.
  enum class Bracing { any, frames, walls, braces, cross_braces };

  std::string_view name{};
  double R = 1;
  Material material = Material::concrete;
  std::array<Limit, 4> limits{};  ///< Zones I, IIa, IIb, III; or I-II, III, IV, V-VI.
  char quality_class = 'a';       ///< Of RPA 2024.
  bool moment_frames = false;
  double least_frame_share = 0, most_frame_share = 1, least_wall_share = 0;
  double most_wall_gravity = 1;   ///< The walls' share of the vertical load.
  bool other_conditions = false;  ///< It has conditions or limits that are not in this table.
  Bracing bracing = Bracing::any;
  bool whole_action = false;  ///< Its walls or its braced bays are designed for the whole earthquake.
};

/// A system that is named after its walls or its bracing must have some: they take at least this share of the base
/// shear. One that is named after its frames must have them take half. The codes give no figure, so both are Portique's
/// own.
inline constexpr double least_bracing_share = 0.25, least_share_of_frames = 0.5;

std::span<const System> systems(Edition edition);
Limit height_limit(const model::Seismic& data, const System& system);
/// Of the equivalent static method.
Limit static_method_limit(const model::Seismic& data, bool regular);

/// A quality criterion, and what Q gains when it is not met. The first two are regularity in plan and in elevation.
struct Criterion {
  std::string_view name{};
  double penalty = 0;
};
/// RPA 2024 needs the system; RPA 99/2003 does not read it.
std::vector<Criterion> quality_criteria(Edition edition, const System& system);

inline constexpr std::array<std::string_view, 7> use_names{
    "dwellings", "offices", "public_standing", "public_seated", "warehouses", "archives", "other"};
/// Beta or psi. Sources disagree on psi: these are the values that three programs give, higher than beta for dwellings.
double live_share(Edition edition, std::size_t use);

inline constexpr std::array<std::string_view, 5> damping_names{"concrete_light", "concrete_dense", "steel_light",
                                                               "steel_dense", "walls"};
inline constexpr std::array<double, 5> damping_values{0.06, 0.07, 0.04, 0.05, 0.10};

inline constexpr std::array<std::string_view, 5> period_class_names{"concrete_frames", "steel_frames",
                                                                    "infilled_frames", "walls", "braced"};
inline constexpr std::array<double, 5> period_coefficients{0.075, 0.085, 0.05, 0.05, 0.05};

}  // namespace portique::design::rpa
