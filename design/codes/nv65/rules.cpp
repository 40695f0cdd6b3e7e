#include <portique/design/codes/nv65/rules.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace portique::design::nv65 {
namespace {

namespace dim = model::dim;
using model::Source;
using model::Value;

constexpr double daN_m2 = 10;

void record(model::Steps* steps, std::string_view key, Value result, std::string_view formula,
            std::vector<Value> inputs, Source source = Source::secondary) {
  if (steps != nullptr) steps->push_back({key, std::move(result), formula, std::move(inputs), "NV65", source});
}

/// Ci is kept out of -0.20 to +0.15.
double away_from_zero(double Ci) { return Ci < 0 ? std::min(Ci, -0.20) : std::max(Ci, 0.15); }

}  // namespace

double base_pressure(std::size_t region) { return daN_m2 * std::array{50, 70, 90}[region]; }

double site_factor(std::size_t site, std::size_t region) {
  return std::array{1.0, 0.8, std::array{1.35, 1.30, 1.25}[region]}[site];
}

double pressure(const Exposure& exposure, double height, model::Steps* steps) {
  const double H = exposure.coastal ? std::max(height, 10.0) : height;
  const Value qH{"qH", exposure.q10 * 2.5 * (H + 18) / (H + 60), dim::pressure};
  const double corrected =
      std::clamp(qH.value * exposure.ks * std::max(exposure.km * exposure.delta, 0.67), 30 * daN_m2, 170 * daN_m2);
  record(steps, "nv65.qH", qH, "q10 2.5 (H + 18) / (H + 60)",
         {{"q10", exposure.q10, dim::pressure}, {"H", H, dim::length}});
  record(steps, "nv65.q", {"q", corrected, dim::pressure}, "qH ks max(km delta, 0.67), within 30 to 170 daN/m2",
         {qH, {"ks", exposure.ks}, {"km", exposure.km}, {"delta", exposure.delta}}, Source::recalled);
  return corrected;
}

double dynamic_factor(double theta, double xi, double tau, model::Steps* steps) {
  const double beta = std::max(1.0, theta * (1 + xi * tau));
  record(steps, "nv65.beta", {"beta", beta}, "max(1, theta (1 + xi tau))",
         {{"theta", theta}, {"xi", xi}, {"tau", tau}});
  return beta;
}

double period(double height, double along, bool steel, model::Steps* steps) {
  const double T = (steel ? 0.10 : 0.09) * height / std::sqrt(along);
  record(steps, "nv65.T", {"T", T, dim::time}, steel ? "0.10 H / sqrt(L)" : "0.09 H / sqrt(L)",
         {{"H", height, dim::length}, {"L", along, dim::length}}, steel ? Source::recalled : Source::secondary);
  return T;
}

Coefficients coefficients(double gamma0, const Opening& opening, model::Steps* steps) {
  const double suction = -(1.3 * gamma0 - 0.8), over = away_from_zero(0.6 * (1.8 - 1.3 * gamma0)),
               under = away_from_zero(0.6 * suction);
  const double open = std::clamp((opening.permeability - 0.05) / 0.30, 0.0, 1.0);
  Coefficients found{0.8, suction, {over, under}, opening.windward ? under : over, 1.3 * gamma0};
  // An opening moves the value of its own sign. The other stays possible until the wall is fully open.
  double& moved = found.internal[opening.windward ? 0 : 1];
  moved = std::lerp(moved, opening.windward ? 0.8 : away_from_zero(suction), open);
  if (open == 1) found.internal = {moved, moved};
  const Value Gamma{"gamma0", gamma0}, Mu{"mu", opening.permeability};
  record(steps, "nv65.Ce", {"Ce", suction}, "-(1.3 gamma0 - 0.8)", {Gamma});
  record(steps, "nv65.Ci", {"Ci_high", found.internal[0]}, "0.6 (1.8 - 1.3 gamma0) if closed; 0.8 if open to windward",
         {Gamma, Mu});
  record(steps, "nv65.Ci", {"Ci_low", found.internal[1]}, "min(-0.2, 0.6 Ce) if closed; Ce if open elsewhere",
         {{"Ce", suction}, Mu});
  record(steps, "nv65.drag", {"C", found.drag}, "1.3 gamma0", {Gamma}, Source::derived);
  return found;
}

double net_coefficient(double Ce, double Ci) { return std::copysign(std::max(std::abs(Ce - Ci), 0.3), Ce - Ci); }

double snow(double base, double altitude, double slope, model::Steps* steps) {
  const auto above = [altitude](double from, double to) { return std::clamp(altitude, from, to) - from; };
  const double degrees = slope * 180 / std::numbers::pi,
               added = daN_m2 * (above(200, 500) / 10 + above(500, 1500) / 4 + above(1500, 2000) / 2.5);
  const double load = (base + added) * std::clamp(1 - 0.02 * (degrees - 25), 0.0, 1.0);
  record(steps, "nv65.snow", {"pn", load, dim::pressure}, "(pn0 + altitude term) (1 - 0.02 max(slope - 25, 0))",
         {{"pn0", base, dim::pressure}, {"altitude term", added, dim::pressure}, {"slope", slope, dim::angle}},
         added > 0 || degrees > 25 ? Source::recalled : Source::secondary);
  return load;
}

}  // namespace portique::design::nv65
