#include <portique/design/codes/rpa/rules.hpp>

#include <algorithm>
#include <cmath>

namespace portique::design::rpa {
namespace {

namespace dim = model::dim;
using model::Source;
using model::Value;

constexpr std::string_view old_code = "RPA 99/2003", new_code = "RPA 2024";

Value seconds(const char* symbol, double value) { return {symbol, value, dim::time}; }

/// The dynamic amplification factor of RPA 99/2003.
Value amplification(const model::Seismic& data, double period, model::Steps* steps) {
  const Value Eta{"eta", std::max(0.7, std::sqrt(7 / (2 + 100 * data.damping)))};
  const double fall = period <= data.T2 ? 1
                                        : std::pow(data.T2 / std::min(period, 3.0), 2.0 / 3) *
                                              std::pow(3 / std::max(period, 3.0), 5.0 / 3);
  Value D{"D", 2.5 * Eta.value * fall};
  if (steps != nullptr) {
    steps->push_back({"rpa.A", {"A", data.A}, "", {}, "RPA 99/2003 table 4.1", Source::secondary});
    steps->push_back({"rpa.T2", seconds("T2", data.T2), "", {}, "RPA 99/2003 table 4.7", Source::secondary});
    steps->push_back(
        {"rpa.eta", Eta, "max(0.7, sqrt(7 / (2 + xi)))", {{"xi", 100 * data.damping}}, old_code, Source::secondary});
    steps->push_back({"rpa.D",
                      D,
                      period <= data.T2 ? "2.5 eta"
                      : period <= 3     ? "2.5 eta (T2 / T)^(2/3)"
                                        : "2.5 eta (T2 / 3)^(2/3) (3 / T)^(5/3)",
                      {Eta, seconds("T2", data.T2), seconds("T", period)},
                      old_code,
                      Source::secondary});
  }
  return D;
}

/// The shape that the horizontal and vertical spectra of RPA 2024 share.
struct Shape {
  double A, I, S, k, T1, T2, T3, alpha;
};

double spectrum_2024(const Shape& s, double period, std::string_view clause, model::Steps* steps) {
  const double fall = std::pow(s.T2 / std::max(period, s.T2) * s.T3 / std::max(period, s.T3), s.alpha);
  const double Sa_g = std::max(
      0.2 * s.A * s.I, s.A * s.I * s.S * (period < s.T1 ? 2.0 / 3 + period / s.T1 * (s.k - 2.0 / 3) : s.k * fall));
  if (steps != nullptr) {
    const std::string_view formula = period < s.T1   ? "max(0.2 A I, A I S (2/3 + T / T1 (k - 2/3)))"
                                     : period < s.T2 ? "max(0.2 A I, A I S k)"
                                     : period < s.T3 ? "max(0.2 A I, A I S k (T2 / T)^a)"
                                                     : "max(0.2 A I, A I S k (T2 T3 / T^2)^a)";
    steps->push_back({"rpa.Sa",
                      {"Sa_g", Sa_g},
                      formula,
                      {{"A", s.A},
                       {"I", s.I},
                       {"S", s.S},
                       {"k", s.k},
                       {"a", s.alpha},
                       seconds("T", period),
                       seconds("T1", s.T1),
                       seconds("T2", s.T2),
                       seconds("T3", s.T3)},
                      clause,
                      Source::secondary});
  }
  return Sa_g;
}

double plateau(double Q, double R, model::Steps* steps) {
  if (steps != nullptr)
    steps->push_back({"rpa.k", {"k", 2.5 * Q / R}, "2.5 QF / R", {{"QF", Q}, {"R", R}}, new_code, Source::secondary});
  return 2.5 * Q / R;
}

}  // namespace

std::string_view title(Edition edition) { return edition == Edition::rpa2003 ? old_code : new_code; }

double design_spectrum(const model::Seismic& data, double period, model::Steps* steps) {
  if (data.edition == Edition::rpa2024) {
    return spectrum_2024({data.A, data.I, data.S, plateau(data.Q, data.R, steps), data.T1, data.T2, data.T3, 1}, period,
                         "RPA 2024 (3.15)", steps);
  }
  const Value D = amplification(data, period, steps);
  const double top = D.value * data.Q / data.R;
  const bool rising = period < data.T1;
  const double Sa_g = 1.25 * data.A * (rising ? 1 + period / data.T1 * (top - 1) : top);
  if (steps != nullptr) {
    std::vector<Value> inputs{{"A", data.A}, D, {"Q", data.Q}, {"R", data.R}};
    if (rising) inputs.insert(inputs.end(), {seconds("T", period), seconds("T1", data.T1)});
    steps->push_back({"rpa.Sa",
                      {"Sa_g", Sa_g},
                      rising ? "1.25 A (1 + T / T1 (D Q / R - 1))" : "1.25 A D Q / R",
                      inputs,
                      "RPA 99/2003 (4.13)",
                      Source::secondary});
  }
  return Sa_g;
}

double vertical_spectrum(const model::Seismic& data, double period, model::Steps* steps) {
  const Vertical ground = vertical_ground(data);
  return spectrum_2024({ground.Av, data.I, 1, plateau(1, 1.5, steps), 0.05, ground.T2, 1.0, ground.alpha}, period,
                       "RPA 2024 (3.16)", steps);
}

double empirical_period(Edition edition, double CT, double height, double base, model::Steps* steps) {
  const bool both = edition == Edition::rpa2003 && std::abs(CT - 0.05) < 1e-9 && base > 0;
  const double by_height = CT * std::pow(height, 0.75),
               period = both ? std::min(by_height, 0.09 * height / std::sqrt(base)) : by_height;
  if (steps != nullptr) {
    std::vector<Value> inputs{{"CT", CT}, {"hN", height, dim::length}};
    if (both) inputs.push_back({"L", base, dim::length});
    steps->push_back({"rpa.T", seconds("Temp", period), both ? "min(CT hN^(3/4), 0.09 hN / sqrt(L))" : "CT hN^(3/4)",
                      inputs, edition == Edition::rpa2003 ? "RPA 99/2003 4.2.4" : new_code,
                      both ? Source::recalled : Source::secondary});
  }
  return period;
}

double base_shear(const model::Seismic& data, double period, double weight, std::size_t levels, model::Steps* steps) {
  const Value W{"W", weight, dim::force};
  if (data.edition == Edition::rpa2024) {
    const Value Sa{"Sa_g", design_spectrum(data, period, steps)},
        Lambda{"lambda", period <= 2 * data.T2 && levels > 2 ? 0.85 : 1};
    const double shear = Lambda.value * Sa.value * weight;
    if (steps != nullptr)
      steps->push_back(
          {"rpa.V", {"V", shear, dim::force}, "lambda Sa_g W", {Lambda, Sa, W}, new_code, Source::secondary});
    return shear;
  }
  const Value D = amplification(data, period, steps);
  const double shear = data.A * D.value * data.Q * weight / data.R;
  if (steps != nullptr)
    steps->push_back({"rpa.V",
                      {"V", shear, dim::force},
                      "A D Q W / R",
                      {{"A", data.A}, D, {"Q", data.Q}, W, {"R", data.R}},
                      old_code,
                      Source::secondary});
  return shear;
}

double top_force(Edition edition, double period, double shear, model::Steps* steps) {
  const double force = period <= 0.7 ? 0 : std::min(0.07 * period, 0.25) * shear;
  if (steps != nullptr) {
    steps->push_back({"rpa.Ft",
                      {"Ft", force, dim::force},
                      period <= 0.7 ? "0 (T <= 0.7 s)" : "min(0.07 T, 0.25) V",
                      {seconds("T", period), {"V", shear, dim::force}},
                      title(edition),
                      Source::secondary});
  }
  return force;
}

std::vector<double> spread_shear(double shear, double top, std::span<const double> weights,
                                 std::span<const double> heights) {
  double highest = 0, moment = 0, on_top = 0;
  for (std::size_t i = 0; i < weights.size(); ++i) highest = std::max(highest, weights[i] > 0 ? heights[i] : 0);
  const auto top_weight = [&](std::size_t i) { return heights[i] > highest - 1e-3 ? weights[i] : 0; };
  for (std::size_t i = 0; i < weights.size(); ++i) {
    moment += weights[i] * heights[i];
    on_top += top_weight(i);
  }
  std::vector<double> forces(weights.size());
  for (std::size_t i = 0; i < forces.size(); ++i)
    forces[i] = (shear - top) * weights[i] * heights[i] / moment + top * top_weight(i) / on_top;
  return forces;
}

std::vector<double> line_shares(std::span<const double> positions, std::span<const double> stiffnesses,
                                double eccentricity) {
  double total = 0, centre = 0, torsional = 0;
  for (std::size_t i = 0; i < positions.size(); ++i)
    centre += stiffnesses[i] / (total += stiffnesses[i]) * (positions[i] - centre);
  for (std::size_t i = 0; i < positions.size(); ++i) torsional += stiffnesses[i] * std::pow(positions[i] - centre, 2);
  std::vector<double> shares(positions.size());
  for (std::size_t i = 0; i < shares.size(); ++i)
    shares[i] = stiffnesses[i] * (1 / total + eccentricity * std::abs(positions[i] - centre) / torsional);
  return shares;
}

double accidental_eccentricity(const model::Seismic& data, double along, double across) {
  return 0.05 * (data.edition == Edition::rpa2003 && data.static_method ? std::max(along, across) : across);
}

double dependent_period_ratio(double damping) { return 10 / (10 + 100 * damping); }

double displacement_factor(const model::Seismic& data) { return data.displacement_over_Q ? data.R / data.Q : data.R; }

double drift_limit(const model::Seismic& data, System::Material material) {
  if (data.edition == Edition::rpa2003) return 0.01;
  const double collapse = material == System::Material::steel      ? 0.020
                          : material == System::Material::concrete ? 0.015
                                                                   : 0.010;
  return std::min(collapse, (data.ductile_partitions ? 0.0075 : 0.005) / 0.5);
}

double drift_ratio(const model::Seismic& data, System::Material material, double elastic_drift, double height,
                   model::Steps* steps) {
  const Value Drift{"Delta", displacement_factor(data) * elastic_drift, dim::length},
      Limit{"limit", drift_limit(data, material)};
  const double ratio = Drift.value / (Limit.value * height);
  if (steps != nullptr) {
    const bool old = data.edition == Edition::rpa2003;
    std::vector<Value> inputs{{"R", data.R}, {"Delta_e", elastic_drift, dim::length}};
    if (data.displacement_over_Q) inputs.push_back({"QF", data.Q});
    steps->push_back({"rpa.drift", Drift, data.displacement_over_Q ? "R Delta_e / QF" : "R Delta_e", inputs,
                      old ? "RPA 99/2003 4.4.3" : new_code, Source::secondary});
    steps->push_back({"step.ratio",
                      {"ratio", ratio},
                      "Delta / (limit h)",
                      {Drift, Limit, {"h", height, dim::length}},
                      old ? "RPA 99/2003 5.10" : "RPA 2024 table 5.2, 5.10.2",
                      Source::secondary});
  }
  return ratio;
}

double joint_width(Edition edition, double own, double neighbour) {
  return std::max(0.04, edition == Edition::rpa2003 ? 0.015 + own + neighbour : std::hypot(own, neighbour));
}

double overturning_factor(Edition edition) { return edition == Edition::rpa2003 ? 1.5 : 1.3; }

}  // namespace portique::design::rpa
