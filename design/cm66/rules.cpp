#include <portique/design/cm66/rules.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace portique::design::cm66 {
namespace {

namespace dim = model::dim;
using model::Source;
using model::Value;

constexpr std::string_view code = "CM66";

/// A stress over Euler's; 0 for a member that cannot buckle in this plane.
double over_euler(double sigma, double lambda, double E) { return sigma * std::pow(lambda / std::numbers::pi, 2) / E; }

Value stress(const char* symbol, double value) { return {symbol, value, dim::stress}; }

}  // namespace

double buckling_coefficient(double lambda, double sigma_e, double E, model::Steps* steps) {
  const double r = over_euler(sigma_e, lambda, E), a = 0.5 + 0.65 * r, k = a + std::sqrt(a * a - r);
  if (steps != nullptr) {
    steps->push_back({"cm66.euler",
                      {"r", r},
                      "sigma_e lambda^2 / (pi^2 E)",
                      {stress("sigma_e", sigma_e), {"lambda", lambda}, stress("E", E)},
                      code,
                      Source::derived});
    steps->push_back(
        {"cm66.k", {"k", k}, "0.5 + 0.65 r + sqrt((0.5 + 0.65 r)^2 - r)", {{"r", r}}, code, Source::recalled});
  }
  return k;
}

double length_ratio(double KA, double KB, bool sway, model::Steps* steps) {
  const double sum = KA + KB, product = KA * KB;
  const double ratio = sway ? std::sqrt((1.6 + 2.4 * sum + 1.1 * product) / (sum + 5.5 * product))
                            : (3 - 1.6 * sum + 0.84 * product) / (3 - sum + 0.28 * product);
  if (steps != nullptr) {
    steps->push_back({sway ? "cm66.sway_length" : "cm66.braced_length",
                      {"lf/l", ratio},
                      sway ? "sqrt((1.6 + 2.4 (KA + KB) + 1.1 KA KB) / (KA + KB + 5.5 KA KB))"
                           : "(3 - 1.6 (KA + KB) + 0.84 KA KB) / (3 - (KA + KB) + 0.28 KA KB)",
                      {{"KA", KA}, {"KB", KB}},
                      code,
                      sway ? Source::secondary : Source::recalled});
  }
  return ratio;
}

double stress_ratio(const StressInput& input, model::Steps* steps) {
  const auto bending = [&](std::size_t axis) { return input.W[axis] > 0 ? input.M[axis] / input.W[axis] : 0; };
  const double sigma = input.N / ((input.angle_tie ? 0.8 : 1) * input.area),
               ratio = (sigma + bending(0) + bending(1)) / input.sigma_e;
  if (steps != nullptr) {
    const Value Sigma = stress("sigma", sigma), Fy = stress("sigma_fy", bending(0)),
                Fz = stress("sigma_fz", bending(1));
    steps->push_back({"cm66.sigma",
                      Sigma,
                      input.angle_tie ? "N / (0.8 A)" : "N / A",
                      {{"N", input.N, dim::force}, {"A", input.area, dim::area}},
                      code,
                      Source::secondary});
    steps->push_back({"cm66.sigma_f",
                      Fy,
                      "My / Wy",
                      {{"My", input.M[0], dim::moment}, {"Wy", input.W[0], dim::modulus}},
                      code,
                      Source::secondary});
    steps->push_back({"cm66.sigma_f",
                      Fz,
                      "Mz / Wz",
                      {{"Mz", input.M[1], dim::moment}, {"Wz", input.W[1], dim::modulus}},
                      code,
                      Source::recalled});
    steps->push_back({"step.ratio",
                      {"ratio", ratio},
                      "(sigma + sigma_fy + sigma_fz) / sigma_e",
                      {Sigma, Fy, Fz, stress("sigma_e", input.sigma_e)},
                      code,
                      Source::recalled});
  }
  return ratio;
}

double shear_ratio(double V, double web_area, double sigma_e, model::Steps* steps) {
  const double tau = V / web_area, ratio = 1.54 * tau / sigma_e;
  if (steps != nullptr) {
    steps->push_back({"cm66.tau",
                      stress("tau", tau),
                      "V / Aw",
                      {{"V", V, dim::force}, {"Aw", web_area, dim::area}},
                      code,
                      Source::secondary});
    steps->push_back({"step.ratio",
                      {"ratio", ratio},
                      "1.54 tau / sigma_e",
                      {stress("tau", tau), stress("sigma_e", sigma_e)},
                      code,
                      Source::secondary});
  }
  return ratio;
}

Buckling flexural_buckling(const BucklingInput& input, model::Steps* steps) {
  const auto& [sigma, sigma_f, lambda, sigma_e, E, delta] = input;
  // The code writes these with mu, Euler's stress over sigma. Its inverse stays finite where nothing can buckle.
  const std::array<double, 2> n{over_euler(sigma, lambda[0], E), over_euler(sigma, lambda[1], E)};
  const double worst = std::max(n[0], n[1]), k1 = (1 - worst) / (1 - 1.3 * worst);
  const auto kf = [&](std::size_t axis) { return (1 + input.delta * n[axis]) / (1 - 1.3 * n[axis]); };
  Buckling result{.k = buckling_coefficient(std::max(lambda[0], lambda[1]), sigma_e, E, steps)};
  const bool stable = 1.3 * worst < 1;
  result.exact =
      stable ? k1 * sigma + kf(0) * sigma_f[0] + kf(1) * sigma_f[1] : std::numeric_limits<double>::infinity();
  result.envelope = 9.0 / 8 * (result.k * sigma + sigma_f[0] + sigma_f[1]);
  result.ratio = std::max(result.k * sigma, std::min(result.exact, result.envelope)) / sigma_e;
  if (steps == nullptr) return result;

  const Value Sigma = stress("sigma", sigma), Fy = stress("sigma_fy", sigma_f[0]), Fz = stress("sigma_fz", sigma_f[1]),
              K{"k", result.k};
  const Value Envelope = stress("envelope", result.envelope), Exact = stress("exact", result.exact),
              Yield = stress("sigma_e", sigma_e);
  steps->push_back(
      {"cm66.envelope", Envelope, "9/8 (k sigma + sigma_fy + sigma_fz)", {K, Sigma, Fy, Fz}, code, Source::recalled});
  if (!stable) {
    steps->push_back(
        {"step.ratio", {"ratio", result.ratio}, "envelope / sigma_e", {Envelope, Yield}, code, Source::recalled});
    return result;
  }
  const Value Ny{"ny", n[0]}, Nz{"nz", n[1]}, K1{"k1", k1}, Kfy{"kfy", kf(0)}, Kfz{"kfz", kf(1)}, Delta{"delta", delta},
      Modulus = stress("E", E);
  steps->push_back({"cm66.inverse_mu",
                    Ny,
                    "sigma lambda_y^2 / (pi^2 E)",
                    {Sigma, {"lambda_y", lambda[0]}, Modulus},
                    code,
                    Source::derived});
  steps->push_back({"cm66.inverse_mu",
                    Nz,
                    "sigma lambda_z^2 / (pi^2 E)",
                    {Sigma, {"lambda_z", lambda[1]}, Modulus},
                    code,
                    Source::derived});
  steps->push_back({"cm66.k1", K1, "(1 - max(ny, nz)) / (1 - 1.3 max(ny, nz))", {Ny, Nz}, code, Source::recalled});
  steps->push_back({"cm66.kf", Kfy, "(1 + delta ny) / (1 - 1.3 ny)", {Delta, Ny}, code, Source::recalled});
  steps->push_back({"cm66.kf", Kfz, "(1 + delta nz) / (1 - 1.3 nz)", {Delta, Nz}, code, Source::recalled});
  steps->push_back({"cm66.exact",
                    Exact,
                    "k1 sigma + kfy sigma_fy + kfz sigma_fz",
                    {K1, Sigma, Kfy, Fy, Kfz, Fz},
                    code,
                    Source::recalled});
  steps->push_back({"step.ratio",
                    {"ratio", result.ratio},
                    "max(k sigma, min(exact, envelope)) / sigma_e",
                    {K, Sigma, Exact, Envelope, Yield},
                    code,
                    Source::recalled});
  return result;
}

}  // namespace portique::design::cm66
