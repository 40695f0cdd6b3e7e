#include <portique/design/wind/building.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace portique::design::nv65 {
namespace {

constexpr double closed = 0.05;  // The most permeability that a closed wall has.

Opening opening(const Wind& wind, std::size_t windward_face) {
  const auto face = static_cast<std::size_t>(std::ranges::max_element(wind.permeability) - wind.permeability.begin());
  // With two opposite walls open, the parts out of the stream are as in a closed building.
  return wind.permeability[(face + 2) % 4] > closed ? Opening{}
                                                    : Opening{wind.permeability[face], face == windward_face};
}

}  // namespace

bool internal_pressure_is_known(const Wind& wind) {
  const auto open = [&](std::size_t axis) {
    return std::max(wind.permeability[axis], wind.permeability[axis + 2]) > closed;
  };
  return wind.Ci || !(open(0) && open(1));
}

std::vector<building::WindCase> wind_cases(const Wind& wind) {
  std::vector<building::WindCase> cases;
  for (std::size_t quarter = 0; quarter < 4; ++quarter) {
    const auto toward = static_cast<building::Heading>(quarter);
    const std::size_t axis = axis_of(toward);
    const auto at_height = [beta = wind.beta[axis], exposure = wind.exposure[axis]](double height) {
      return beta * pressure(exposure, height);
    };
    const Coefficients found = coefficients(wind.gamma0[axis], opening(wind, (quarter + 2) % 4));
    const std::array<double, 2> Ci = wind.Ci.value_or(found.internal);
    for (std::size_t i = 0; i < 2; ++i) {
      if (Ci[0] == Ci[1] && i != (Ci[0] > 0 ? 0 : 1)) continue;
      cases.push_back({.name = fmt::format("W{}.{}", 90 * quarter, i == 0 ? "over" : "under"),
                       .toward = toward,
                       .pressure = at_height,
                       .windward = found.windward - Ci[i],
                       .leeward = found.leeward - Ci[i],
                       .roof = net_coefficient(wind.roof_Ce[axis], Ci[i])});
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
