#include <portique/design/codes/cm66/rules.hpp>

#include <algorithm>
#include <limits>
#include <numbers>

#include <portique/design/codes/working.hpp>

namespace portique::design::cm66 {
namespace {

namespace dim = model::dim;

/// A stress over Euler's; 0 for a member that cannot buckle in this plane.
double over_euler(double sigma, double lambda, double E) { return sigma * std::pow(lambda / std::numbers::pi, 2) / E; }

Term coefficient(const Working& step, const char* symbol, Term lambda, Term sigma_e, Term E, std::string_view formula) {
  const Term r = step.derived()("cm66.euler", {"r", over_euler(sigma_e, lambda, E)}, formula, {sigma_e, lambda, E});
  const double a = 0.5 + 0.65 * r;
  return step.recalled()("cm66.k", {symbol, a + std::sqrt(a * a - r)}, "0.5 + 0.65 r + sqrt((0.5 + 0.65 r)^2 - r)",
                         {r});
}

}  // namespace

double buckling_coefficient(double lambda, double sigma_e, double E, model::Steps* steps) {
  return coefficient({steps}, "k", {"lambda", lambda}, {"sigma_e", sigma_e, dim::stress}, {"E", E, dim::stress},
                     "sigma_e lambda^2 / (pi^2 E)");
}

double length_ratio(double KA, double KB, bool sway, model::Steps* steps) {
  const Working step{steps};
  const double sum = KA + KB, product = KA * KB;
  if (sway) {
    return step("cm66.sway_length", {"m", std::sqrt((1.6 + 2.4 * sum + 1.1 * product) / (sum + 5.5 * product))},
                "sqrt((1.6 + 2.4 (KA + KB) + 1.1 KA KB) / (KA + KB + 5.5 KA KB))", {{"KA", KA}, {"KB", KB}});
  }
  return step.recalled()("cm66.braced_length", {"m", (3 - 1.6 * sum + 0.84 * product) / (3 - sum + 0.28 * product)},
                         "(3 - 1.6 (KA + KB) + 0.84 KA KB) / (3 - (KA + KB) + 0.28 KA KB)", {{"KA", KA}, {"KB", KB}});
}

double gyration_radius(const model::Section& section, std::size_t axis) {
  const model::Properties& p = section.properties;
  return std::sqrt((section.Iv > 0 ? section.Iv : axis == 0 ? p.Iy : p.Iz) / p.A);
}

double slenderness(double lf, double radius, std::size_t axis, model::Steps* steps) {
  const bool y = axis == 0;
  return Working{steps}("step.slenderness", {y ? "lambda_y" : "lambda_z", lf / radius}, y ? "lfy / iy" : "lfz / iz",
                        {{y ? "lfy" : "lfz", lf, dim::length}, {y ? "iy" : "iz", radius, dim::length}});
}

double lateral_coefficient(const model::Section& section, const LateralInput& input, model::Steps* steps) {
  const Working step{steps};
  const model::Properties& p = section.properties;
  const Term l{"ld", input.l, dim::length}, h{"h", section.outline.h, dim::length}, Iy{"Iy", p.Iy, dim::inertia},
      Iz{"Iz", p.Iz, dim::inertia}, It{"It", p.J, dim::inertia}, sigma_e{"sigma_e", input.sigma_e, dim::stress};
  const bool span = input.moments != Moments::other, point = input.moments == Moments::point_load;
  const Term D = step("cm66.D", {"D", std::sqrt(1 + 0.156 * It / Iz * std::pow(l / h, 2))},
                      "sqrt(1 + 0.156 (It / Iz) (ld / h)^2)", {It, Iz, l, h});
  const Term C = (point ? step.recalled() : step)("cm66.C", {"C", point ? 1.365 : span ? 1.132 : 1});
  const Term beta{"beta", span ? input.level : input.bounded ? 2 * std::max(input.level, 0.0) : 0};
  const double u = 0.405 * beta * C / D;
  const Term B = (beta > 1   ? step.derived()
                  : beta > 0 ? step
                             : step.recalled())("cm66.B", {"B", std::sqrt(1 + u * u) - u},
                                                "sqrt(1 + (0.405 beta C / D)^2) - 0.405 beta C / D", {beta, C, D});
  const Term sigma_d =
      step("cm66.sigma_d", {"sigma_d", 4e11 * Iz / Iy * std::pow(h / l, 2) * (D - 1) * B * C, dim::stress},
           "4e11 (Iz / Iy) (h / ld)^2 (D - 1) B C", {Iz, Iy, h, l, D, B, C});
  if (sigma_d >= sigma_e) return step("cm66.no_lateral", {"kd", 1});
  const Term lambda0 =
      step("step.slenderness", {"lambda0", l / h * std::sqrt(4 / (B * C) * Iy / Iz * (1 - sigma_d / sigma_e))},
           "(ld / h) sqrt(4 / (B C) (Iy / Iz) (1 - sigma_d / sigma_e))", {l, h, B, C, Iy, Iz, sigma_d, sigma_e});
  const Term k0 =
      coefficient(step, "k0", lambda0, sigma_e, {"E", steel_modulus, dim::stress}, "sigma_e lambda0^2 / (pi^2 E)");
  const bool gradient = input.rho && !span;
  const Term kd0 = step("cm66.kd", {gradient ? "kd0" : "kd", k0 / (1 + sigma_d / sigma_e * (k0 - 1))},
                        "k0 / (1 + (sigma_d / sigma_e) (k0 - 1))", {k0, sigma_d, sigma_e});
  if (!gradient) return kd0;
  const Term rho{"rho", input.rho.value_or(1)};
  const Term Cm = step.recalled()("cm66.C", {"Cm", std::sqrt(3 / (1 + rho + rho * rho - 0.152 * std::pow(1 - rho, 2)))},
                                  "sqrt(3 / (1 + rho + rho^2 - 0.152 (1 - rho)^2))", {rho});
  return step.recalled()("cm66.kd", {"kd", std::max(1.0, kd0 / Cm + (Cm - 1) / (5 * kd0))},
                         "max(1, kd0 / Cm + (Cm - 1) / (5 kd0))", {kd0, Cm});
}

double lateral_ratio(double kd, std::array<double, 2> sigma_f, double sigma_e, model::Steps* steps) {
  return Working{steps}.recalled()("rule.lateral_torsional", {"r_lateral", (kd * sigma_f[0] + sigma_f[1]) / sigma_e},
                                   "(kd sigma_fy + sigma_fz) / sigma_e",
                                   {{"kd", kd},
                                    {"sigma_fy", sigma_f[0], dim::stress},
                                    {"sigma_fz", sigma_f[1], dim::stress},
                                    {"sigma_e", sigma_e, dim::stress}});
}

Buckling flexural_buckling(const BucklingInput& input, model::Steps* steps) {
  const Working step = Working{steps}.recalled();
  const Term sigma{"sigma", input.sigma, dim::stress}, fy{"sigma_fy", input.sigma_f[0], dim::stress},
      fz{"sigma_fz", input.sigma_f[1], dim::stress}, sigma_e{"sigma_e", input.sigma_e, dim::stress},
      E{"E", input.E, dim::stress}, ly{"lambda_y", input.lambda[0]}, lz{"lambda_z", input.lambda[1]},
      kd{"kd", input.kd};
  const Term lambda =
      step.derived()("step.slenderness", {"lambda", std::fmax(ly, lz)}, "max(lambda_y, lambda_z)", {ly, lz});
  const Term k{"k", buckling_coefficient(lambda, sigma_e, E, steps)};
  const Term envelope = step("cm66.envelope", {"envelope", 9.0 / 8 * (k * sigma + kd * fy + fz), dim::stress},
                             "9/8 (k sigma + kd sigma_fy + sigma_fz)", {k, sigma, kd, fy, fz});
  // The code writes these with mu, Euler's stress over sigma. Its inverse stays finite where nothing can buckle.
  const Term ny = step.derived()("cm66.inverse_mu", {"ny", over_euler(sigma, ly, E)}, "sigma lambda_y^2 / (pi^2 E)",
                                 {sigma, ly, E});
  const Term nz = step.derived()("cm66.inverse_mu", {"nz", over_euler(sigma, lz, E)}, "sigma lambda_z^2 / (pi^2 E)",
                                 {sigma, lz, E});
  const double n = std::fmax(ny, nz);
  if (1.3 * n >= 1) {
    return {k, std::numeric_limits<double>::infinity(), envelope,
            step("rule.buckling", {"r_buckling", envelope / sigma_e}, "envelope / sigma_e", {envelope, sigma_e})};
  }
  const Term delta{"delta", std::array{0.25, 0.03, -0.18}[static_cast<std::size_t>(input.moments)]};
  const Term k1 =
      step("cm66.k1", {"k1", (1 - n) / (1 - 1.3 * n)}, "(1 - max(ny, nz)) / (1 - 1.3 max(ny, nz))", {ny, nz});
  const Term kfy =
      step("cm66.kf", {"kfy", (1 + delta * ny) / (1 - 1.3 * ny)}, "(1 + delta ny) / (1 - 1.3 ny)", {delta, ny});
  const Term kfz = step("cm66.kf", {"kfz", (1 + 0.25 * nz) / (1 - 1.3 * nz)}, "(1 + 0.25 nz) / (1 - 1.3 nz)", {nz});
  const Term exact = step("cm66.exact", {"exact", k1 * sigma + kfy * kd * fy + kfz * fz, dim::stress},
                          "k1 sigma + kfy kd sigma_fy + kfz sigma_fz", {k1, sigma, kfy, kd, fy, kfz, fz});
  return {k, exact, envelope,
          step("rule.buckling", {"r_buckling", std::fmax(k * sigma, std::fmin(exact, envelope)) / sigma_e},
               "max(k sigma, min(exact, envelope)) / sigma_e", {k, sigma, exact, envelope, sigma_e})};
}

}  // namespace portique::design::cm66
