#pragma once

#include <array>
#include <optional>

#include <portique/model/steps.hpp>

// NV65 wind and snow on a rectangular building, in SI. The rules come from a design study, other programs and memory:
// the code's own text was not available. What the code gives only as a chart is an input.
namespace portique::design::nv65 {

/// Extreme over normal.
inline constexpr double extreme_wind = 1.75, extreme_snow = 5.0 / 3;

inline constexpr std::array<std::string_view, 3> region_names{"I", "II", "III"},
    site_names{"normal", "sheltered", "exposed"};
/// The normal pressure at 10 m, and the site factor, of the 1965 regions.
double base_pressure(std::size_t region);
double site_factor(std::size_t site, std::size_t region);

struct Exposure {
  double q10 = 0;
  double ks = 1, km = 1;
  double delta = 1;      ///< For size, from a chart; 1 is safe.
  bool coastal = false;  ///< The pressure does not fall below 10 m.
};

/// The normal pressure at a height up to 500 m, corrected, within the code's limits.
double pressure(const Exposure& exposure, double height, model::Steps* steps = nullptr);

/// Theta (1 + xi tau), but at least 1. Xi and tau come from charts.
double dynamic_factor(double theta, double xi, double tau, model::Steps* steps = nullptr);

/// The period to read xi at, from the plan dimension along the wind.
double period(double height, double along, bool steel, model::Steps* steps = nullptr);

/// One wall that is not closed.
struct Opening {
  double permeability = 0;  ///< Open area over wall area. Closed up to 0.05, open from 0.35.
  bool windward = true;
};

struct Coefficients {
  double windward = 0, leeward = 0;  ///< Ce; side walls have the leeward one.
  std::array<double, 2> internal{};  ///< Ci on the closed walls and the roof: the higher, then the lower.
  double on_open_wall = 0;           ///< Ci on the wall that is open.
  double drag = 0;                   ///< For the whole building, where Ci cancels.
};

/// Gamma0 comes from a chart.
Coefficients coefficients(double gamma0, const Opening& opening = {}, model::Steps* steps = nullptr);

/// Ce - Ci for one surface, kept at least 0.3 from zero.
double net_coefficient(double Ce, double Ci);

/// The normal snow load on plan, at an altitude up to 2000 m and a roof slope in radians. The law for altitude is the
/// French one.
double snow(double base, double altitude, double slope, model::Steps* steps = nullptr);

}  // namespace portique::design::nv65
