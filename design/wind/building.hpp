#pragma once

#include <array>
#include <optional>
#include <vector>

#include <portique/building/wind_case.hpp>
#include <portique/design/codes/nv65/rules.hpp>
#include <portique/design/earthquake/action.hpp>

namespace portique::design::nv65 {

/// The wind on a building. Pairs are for wind along x, then along y.
struct Wind {
  std::array<Exposure, 2> exposure{};
  std::array<double, 2> beta{1, 1}, gamma0{1, 1}, roof_Ce{};
  std::array<double, 4> permeability{};       ///< Of the walls that face +x, +y, -x and -y.
  std::optional<std::array<double, 2>> Ci{};  ///< In place of those that the permeability gives.
};

/// Whether the rules give Ci: for at most one wall that is not closed, or two opposite ones.
bool internal_pressure_is_known(const Wind& wind);

/// The normal wind toward +x, +y, -x and -y (W0, W90, W180, W270), each with the higher and the lower internal pressure
/// (.over, .under).
std::vector<building::WindCase> wind_cases(const Wind& wind);

/// The largest horizontal forces on the whole structure along one axis.
struct Lateral {
  std::size_t direction = 0;
  double wind = 0, extreme_wind = 0;
  std::optional<double> seismic{};
};

/// For each direction in which a wind case pushes.
std::vector<Lateral> compare_with_earthquake(const model::Model& model, const rpa::Earthquake& earthquake);

}  // namespace portique::design::nv65
