#include <portique/design/wind/building.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace portique::design::nv65 {
namespace {

using model::Grid;
using model::Vec3;

constexpr double closed = 0.05;
constexpr std::array<Vec3, 4> outward{{{1, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {0, -1, 0}}};

Opening opening(const Wind& wind, std::size_t windward_face) {
  const auto face = static_cast<std::size_t>(std::ranges::max_element(wind.permeability) - wind.permeability.begin());
  // With two opposite walls open, the parts out of the stream are as in a closed building.
  return wind.permeability[(face + 2) % 4] > closed ? Opening{}
                                                    : Opening{wind.permeability[face], face == windward_face};
}

model::Loading blow(const Grid& grid, const Wind& wind, const Envelope& envelope, std::size_t toward,
                    const Coefficients& outside, double Ci) {
  const std::size_t axis = toward % 2;
  model::Loading loading;
  for (const Grid::Index& bay : grid.all_bays()) {
    if (grid.omitted[grid.bay_number(bay)]) continue;
    const std::size_t storey = bay[2];
    const Vec3 low = grid.point(bay), high = grid.far_corner(bay), centre = 0.5 * (low + high);
    const double q = wind.beta[axis] * pressure(wind.exposure[axis], grid.levels[storey] - grid.levels[0]);
    if (!grid.covers(centre, storey + 1))
      envelope.load_floor(bay, q * net_coefficient(wind.roof_Ce[axis], Ci), loading);
    for (std::size_t face = 0; face < 4; ++face) {
      const std::size_t normal = face % 2, along = 1 - normal;
      if (grid.covers(centre + ((high - low)[normal] / 2 + 2 * model::grid_tolerance) * outward[face], storey))
        continue;
      const double C = (face == (toward + 2) % 4 ? outside.windward : outside.leeward) - Ci;
      const Vec3 half =
          -q * C * (high - low)[along] * (grid.levels[storey] - grid.levels[storey - 1]) / 2 * outward[face];
      for (std::size_t side = 0; side < 2; ++side) {
        Grid::Index at = bay;
        at[normal] += face < 2 ? 1 : 0;
        at[along] += side;
        envelope.load_column(at, half, loading);
      }
    }
  }
  loading.sort();
  return loading;
}

}  // namespace

bool internal_pressure_is_known(const Wind& wind) {
  const auto open = [&](std::size_t axis) {
    return std::max(wind.permeability[axis], wind.permeability[axis + 2]) > closed;
  };
  return wind.Ci || !(open(0) && open(1));
}

std::vector<model::LoadCase> wind_cases(const Grid& grid, const Wind& wind, const Envelope& envelope) {
  std::vector<model::LoadCase> cases;
  for (std::size_t toward = 0; toward < 4; ++toward) {
    const Coefficients found = coefficients(wind.gamma0[toward % 2], opening(wind, (toward + 2) % 4));
    const std::array<double, 2> internal = wind.Ci.value_or(found.internal);
    for (std::size_t i = 0; i < 2; ++i) {
      if (internal[0] == internal[1] && i != (internal[0] > 0 ? 0 : 1)) continue;
      cases.push_back({.name = fmt::format("W{}.{}", 90 * toward, i == 0 ? "over" : "under"),
                       .nature = model::Nature::wind,
                       .loading = blow(grid, wind, envelope, toward, found, internal[i]),
                       .alternatives = "wind"});
    }
  }
  return cases;
}

std::vector<Lateral> compare_with_earthquake(const model::Model& model, const rpa::Earthquake& earthquake) {
  std::vector<Lateral> found{{0}, {1}};
  for (const model::LoadCase& load_case : model.cases) {
    if (load_case.nature != model::Nature::wind) continue;
    solver::Balance balance(model);
    balance.apply(load_case.loading);
    for (Lateral& lateral : found)
      lateral.wind = std::max(lateral.wind, std::abs(balance.result(0).applied[lateral.direction]));
  }
  for (Lateral& lateral : found) lateral.extreme_wind = extreme_wind * lateral.wind;
  for (const rpa::Action& action : earthquake.actions) found[action.direction].seismic = action.design_base_shear;
  std::erase_if(found, [](const Lateral& lateral) { return lateral.wind < 1e-3; });
  return found;
}

}  // namespace portique::design::nv65
