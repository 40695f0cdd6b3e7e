#include <portique/design/rpa/rules.hpp>

#include <algorithm>
#include <cmath>

namespace portique::design::rpa {
namespace {

namespace dim = model::dim;
using model::Source;
using model::Value;

/// Table 4.1, by group and zone.
constexpr std::array<std::array<double, 4>, 4> zone_acceleration{
    {{0.15, 0.25, 0.30, 0.40}, {0.12, 0.20, 0.25, 0.30}, {0.10, 0.15, 0.20, 0.25}, {0.07, 0.10, 0.14, 0.18}}};
/// Table 4.7, by site.
constexpr double T1 = 0.15;
constexpr std::array<double, 4> site_T2{0.30, 0.40, 0.50, 0.70};

struct Ground {
  Value A, eta, D, Q, R;
};

/// The factors that the spectrum and the static base shear share.
Ground ground(const model::Seismic& data, double period, model::Steps* steps) {
  const double T2 = site_T2[data.site], eta = std::max(0.7, std::sqrt(7 / (2 + 100 * data.damping)));
  const double fall =
      period <= T2 ? 1 : std::pow(T2 / std::min(period, 3.0), 2.0 / 3) * std::pow(3 / std::max(period, 3.0), 5.0 / 3);
  Ground g{{"A", zone_acceleration[data.group][data.zone]},
           {"eta", eta},
           {"D", 2.5 * eta * fall},
           {"Q", data.Q},
           {"R", data.R}};
  if (steps != nullptr) {
    const Value Corner{"T2", T2, dim::time};
    steps->push_back({"rpa.A", g.A, "", {}, "RPA 99/2003 table 4.1", Source::secondary});
    steps->push_back({"rpa.T2", Corner, "", {}, "RPA 99/2003 table 4.7", Source::secondary});
    steps->push_back({"rpa.eta",
                      g.eta,
                      "max(0.7, sqrt(7 / (2 + xi)))",
                      {{"xi", 100 * data.damping}},
                      "RPA 99/2003",
                      Source::secondary});
    steps->push_back({"rpa.D",
                      g.D,
                      period <= T2  ? "2.5 eta"
                      : period <= 3 ? "2.5 eta (T2 / T)^(2/3)"
                                    : "2.5 eta (T2 / 3)^(2/3) (3 / T)^(5/3)",
                      {g.eta, Corner, {"T", period, dim::time}},
                      "RPA 99/2003",
                      Source::secondary});
  }
  return g;
}

}  // namespace

double design_spectrum(const model::Seismic& data, double period, model::Steps* steps) {
  const Ground g = ground(data, period, steps);
  const double plateau = g.D.value * data.Q / data.R;
  const double Sa_g = 1.25 * g.A.value * (period < T1 ? 1 + period / T1 * (plateau - 1) : plateau);
  if (steps != nullptr) {
    std::vector<Value> inputs{g.A, g.D, g.Q, g.R};
    if (period < T1) inputs.insert(inputs.end(), {{"T", period, dim::time}, {"T1", T1, dim::time}});
    steps->push_back({"rpa.Sa",
                      {"Sa_g", Sa_g},
                      period < T1 ? "1.25 A (1 + T / T1 (D Q / R - 1))" : "1.25 A D Q / R",
                      inputs,
                      "RPA 99/2003 (4.13)",
                      Source::secondary});
  }
  return Sa_g;
}

double empirical_period(double CT, double height, double base, model::Steps* steps) {
  const bool both = std::abs(CT - 0.05) < 1e-9 && base > 0;
  const double by_height = CT * std::pow(height, 0.75),
               period = both ? std::min(by_height, 0.09 * height / std::sqrt(base)) : by_height;
  if (steps != nullptr) {
    std::vector<Value> inputs{{"CT", CT}, {"hN", height, dim::length}};
    if (both) inputs.push_back({"L", base, dim::length});
    steps->push_back({"rpa.T",
                      {"T", period, dim::time},
                      both ? "min(CT hN^(3/4), 0.09 hN / sqrt(L))" : "CT hN^(3/4)",
                      inputs,
                      "RPA 99/2003 4.2.4",
                      both ? Source::recalled : Source::secondary});
  }
  return period;
}

double base_shear(const model::Seismic& data, double period, double weight, model::Steps* steps) {
  const Ground g = ground(data, period, steps);
  const double shear = g.A.value * g.D.value * data.Q * weight / data.R;
  if (steps != nullptr) {
    steps->push_back({"rpa.V",
                      {"V", shear, dim::force},
                      "A D Q W / R",
                      {g.A, g.D, g.Q, {"W", weight, dim::force}, g.R},
                      "RPA 99/2003",
                      Source::secondary});
  }
  return shear;
}

double top_force(double period, double shear, model::Steps* steps) {
  const double force = period <= 0.7 ? 0 : std::min(0.07 * period, 0.25) * shear;
  if (steps != nullptr) {
    steps->push_back({"rpa.Ft",
                      {"Ft", force, dim::force},
                      period <= 0.7 ? "0 (T <= 0.7 s)" : "min(0.07 T, 0.25) V",
                      {{"T", period, dim::time}, {"V", shear, dim::force}},
                      "RPA 99/2003",
                      Source::secondary});
  }
  return force;
}

double drift_ratio(double elastic_drift, double R, double height, model::Steps* steps) {
  const double drift = R * elastic_drift, ratio = drift / (0.01 * height);
  if (steps != nullptr) {
    const Value Drift{"Delta", drift, dim::length};
    steps->push_back({"rpa.drift",
                      Drift,
                      "R Delta_e",
                      {{"R", R}, {"Delta_e", elastic_drift, dim::length}},
                      "RPA 99/2003 4.4.3",
                      Source::secondary});
    steps->push_back({"step.ratio",
                      {"ratio", ratio},
                      "Delta / (0.01 h)",
                      {Drift, {"h", height, dim::length}},
                      "RPA 99/2003 5.10",
                      Source::secondary});
  }
  return ratio;
}

}  // namespace portique::design::rpa
