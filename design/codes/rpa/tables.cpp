#include <portique/design/codes/rpa/tables.hpp>

namespace portique::design::rpa {
namespace {

using Limits = std::array<Limit, 4>;
constexpr auto concrete = System::Material::concrete, steel = System::Material::steel,
               masonry = System::Material::masonry;

using Bracing = System::Bracing;

/// A system whose walls or braced bays take the whole earthquake.
constexpr System braced(System system, Bracing bracing) {
  system.bracing = bracing;
  system.whole_action = true;
  return system;
}

constexpr Limits everywhere(double levels, double height) {
  return {{{levels, height}, {levels, height}, {levels, height}, {levels, height}}};
}
constexpr Limits bare_frames{{{5, 17}, {4, 14}, {3, 11}, {3, 11}}},
    infilled_frames{{{5, 17}, {4, 14}, {3, 11}, {2, 8}}};

/// Table 4.3.
constexpr auto systems_2003 = std::to_array<System>({
    {.name = "1a", .R = 5, .limits = bare_frames, .moment_frames = true, .bracing = Bracing::frames},
    {.name = "1b", .R = 3.5, .limits = infilled_frames, .moment_frames = true},
    braced({.name = "2", .R = 3.5}, Bracing::walls),
    braced({.name = "3", .R = 3.5}, Bracing::walls),
    {.name = "4a", .R = 5, .least_frame_share = 0.25, .most_wall_gravity = 0.2, .bracing = Bracing::walls},
    braced({.name = "4b", .R = 4, .limits = everywhere(10, 33), .most_wall_gravity = 0.2, .other_conditions = true},
           Bracing::walls),
    {"5", 2},
    {"6", 2},
    {.name = "7", .R = 6, .material = steel, .moment_frames = true, .bracing = Bracing::frames},
    {.name = "8",
     .R = 4,
     .material = steel,
     .limits = everywhere(5, 17),
     .moment_frames = true,
     .bracing = Bracing::frames},
    braced({"9a", 4, steel, everywhere(10, 33)}, Bracing::cross_braces),
    braced({"9b", 3, steel, everywhere(10, 33)}, Bracing::braces),
    {.name = "10a",
     .R = 5,
     .material = steel,
     .least_frame_share = 0.25,
     .other_conditions = true,
     .bracing = Bracing::cross_braces},
    {.name = "10b",
     .R = 4,
     .material = steel,
     .least_frame_share = 0.25,
     .other_conditions = true,
     .bracing = Bracing::braces},
    {"11", 2, steel},
    {.name = "12", .R = 2.5, .material = masonry, .other_conditions = true},
    {"13", 2, steel},
    braced({"14", 3, steel}, Bracing::walls),
    braced({"15", 3.5, steel}, Bracing::walls),
    {.name = "16", .R = 4, .material = steel, .bracing = Bracing::walls},
    {"17", 2},
});

/// Table 3.18, without cold-formed steel and timber.
constexpr auto systems_2024 = std::to_array<System>({
    {"1", 5.5, concrete, bare_frames, 'a', true, 0.65},
    {"2", 5.5, concrete, {{{7, 23}, {6, 20}, {5, 17}, {5, 17}}}, 'a', true, 0.5, 0.65},
    {"3", 3.5, concrete, infilled_frames, 'a', true, 0.5},
    {.name = "4", .R = 4.5, .quality_class = 'b', .least_wall_share = 0.5},
    {.name = "5", .R = 4.5, .quality_class = 'b', .least_wall_share = 0.65},
    {.name = "6", .R = 3, .quality_class = 'b', .bracing = Bracing::walls},
    {"7", 3, concrete, {}, 'b'},
    {"8", 2, concrete, {}, 'c'},
    {"9", 1.5, concrete, {}, 'c'},
    {.name = "10",
     .R = 6.5,
     .material = steel,
     .moment_frames = true,
     .other_conditions = true,
     .bracing = Bracing::frames},
    {.name = "11", .R = 3, .material = steel, .moment_frames = true, .other_conditions = true},
    braced({"12a", 4, steel, everywhere(10, 32), 'b'}, Bracing::cross_braces),
    braced({"12b", 2.5, steel, everywhere(10, 32), 'b'}, Bracing::braces),
    {.name = "13a", .R = 4.5, .material = steel, .quality_class = 'b', .bracing = Bracing::cross_braces},
    {.name = "13b", .R = 3.5, .material = steel, .quality_class = 'b', .bracing = Bracing::braces},
    {"14", 2, steel, {}, 'b'},
    {"17", 2.5, masonry, infilled_frames, 'b'},
    {"22", 2, steel, {}, 'b'},
    braced({"23", 2.5, steel, {}, 'b'}, Bracing::walls),
    braced({"24", 3.5, steel, {}, 'b'}, Bracing::walls),
    {.name = "25", .R = 2.5, .material = steel, .quality_class = 'b', .bracing = Bracing::walls},
    {.name = "26", .R = 3.5, .material = steel, .quality_class = 'b', .bracing = Bracing::walls},
});

/// Zones IV to VI of RPA 2024 have the spectrum of type 1.
bool type_1(const model::Seismic& data) { return data.zone >= 3; }

}  // namespace

std::span<const std::string_view> zone_names(Edition edition) {
  static constexpr std::array<std::string_view, 4> old_zones{"I", "IIa", "IIb", "III"};
  static constexpr std::array<std::string_view, 6> new_zones{"I", "II", "III", "IV", "V", "VI"};
  if (edition == Edition::rpa2003) return old_zones;
  return new_zones;
}

void set_ground(model::Seismic& data) {
  if (data.edition == Edition::rpa2003) {
    // Tables 4.1, by group and zone, and 4.7.
    constexpr std::array<std::array<double, 4>, 4> A{
        {{0.15, 0.25, 0.30, 0.40}, {0.12, 0.20, 0.25, 0.30}, {0.10, 0.15, 0.20, 0.25}, {0.07, 0.10, 0.14, 0.18}}};
    data.A = A[data.group][data.zone];
    data.T1 = 0.15;
    data.T2 = std::array{0.30, 0.40, 0.50, 0.70}[data.site];
    data.T3 = 3;
    return;
  }
  // S, T1 and T2 by site.
  constexpr std::array<std::array<double, 3>, 4> strong{
      {{1.00, 0.10, 0.40}, {1.20, 0.10, 0.50}, {1.30, 0.15, 0.60}, {1.35, 0.15, 0.70}}};
  constexpr std::array<std::array<double, 3>, 4> weak{
      {{1.00, 0.05, 0.25}, {1.30, 0.05, 0.30}, {1.55, 0.10, 0.40}, {1.80, 0.10, 0.50}}};
  const std::array<double, 3>& site = (type_1(data) ? strong : weak)[data.site];
  data.A = std::array{0.07, 0.10, 0.15, 0.20, 0.25, 0.30}[data.zone];
  data.I = std::array{1.40, 1.20, 1.00, 0.80}[data.group];
  data.S = site[0];
  data.T1 = site[1];
  data.T2 = site[2];
  data.T3 = type_1(data) ? 2.0 : 1.2;
}

Vertical vertical_ground(const model::Seismic& data) {
  if (type_1(data)) return {0.90 * data.A, std::array{0.20, 0.30, 0.40, 0.50}[data.site], 0.6};
  return {0.55 * data.A, std::array{0.15, 0.20, 0.25, 0.30}[data.site], 0.8};
}

std::span<const System> systems(Edition edition) {
  if (edition == Edition::rpa2003) return systems_2003;
  return systems_2024;
}

Limit height_limit(const model::Seismic& data, const System& system) {
  constexpr std::array<std::size_t, 6> column_2024{0, 0, 1, 2, 3, 3};
  return system.limits[data.edition == Edition::rpa2003 ? data.zone : column_2024[data.zone]];
}

Limit static_method_limit(const model::Seismic& data, bool regular) {
  const bool old = data.edition == Edition::rpa2003;
  const double highest = old ? (data.zone < 2 ? 65 : 30) : (data.zone < 3 ? 65 : 32);
  // For irregular buildings: low, moderate and high seismicity, by group.
  constexpr std::array<Limits, 3> irregular_2003{
      {{}, {{{3, 10}, {5, 17}, {7, 23}, {}}}, {{{2, 8}, {3, 10}, {5, 17}, {5, 17}}}}};
  constexpr std::array<Limits, 3> irregular_2024{
      {{}, {{{3, 11}, {5, 17}, {7, 23}, {}}}, {{{2, 8}, {3, 11}, {5, 17}, {5, 17}}}}};
  const Limit further =
      old ? irregular_2003[data.zone < 2 ? data.zone : 2][data.group] : irregular_2024[data.zone / 2][data.group];
  return regular || further.height == 0 ? Limit{0, highest} : further;
}

std::vector<Criterion> quality_criteria(Edition edition, const System& system) {
  if (edition == Edition::rpa2003)
    return {{"plan", 0.05},       {"elevation", 0.05}, {"bracing_lines", 0.05},
            {"redundancy", 0.05}, {"materials", 0.05}, {"execution", 0.10}};
  const double any = system.quality_class == 'c' ? 0 : 1, frames = system.quality_class == 'a' ? 1 : 0;
  return {{"plan", 0.05 * any},
          {"elevation", 0.20 * any},
          {"levels", 0.20 * frames},
          {"bays", 0.10 * frames},
          {"wall_lines", system.least_wall_share > 0 ? 0.05 : 0}};
}

double live_share(Edition edition, std::size_t use) {
  constexpr std::array<double, 7> beta{0.20, 0.20, 0.30, 0.40, 0.50, 1.00, 0.60},
      psi{0.30, 0.30, 0.40, 0.40, 0.50, 1.00, 0.60};
  return (edition == Edition::rpa2003 ? beta : psi)[use];
}

}  // namespace portique::design::rpa
