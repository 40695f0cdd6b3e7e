#include <portique/design/codes/bael/rules.hpp>

#include <algorithm>
#include <cmath>

#include <portique/design/codes/values.hpp>

namespace portique::design::bael {

namespace dim = model::dim;
using model::MPa;

Bending simple_bending(const BendingInput& input, model::Steps* steps) {
  const auto& [b, d, d2, Mu, materials] = input;
  const double fbu = materials.fbu(), fsu = materials.fsu(), ft28 = materials.ft28();
  const double alpha_l = materials.alpha_l(), mu_l = 0.8 * alpha_l * (1 - 0.4 * alpha_l), Ml = mu_l * b * d * d * fbu;
  Bending result{.mu = Mu / (b * d * d * fbu),
                 .As_min = 0.23 * b * d * ft28 / materials.fe,
                 .ratio = least_concrete_share * Mu / Ml};
  const bool doubly = result.mu > mu_l;
  const double alpha = doubly ? alpha_l : 1.25 * (1 - std::sqrt(1 - 2 * result.mu)), z = d * (1 - 0.4 * alpha);
  const double sigma_sc = std::min(fsu, 700 * MPa * (alpha_l * d - d2) / (alpha_l * d));
  result.Asc = doubly ? (Mu - Ml) / ((d - d2) * sigma_sc) : 0;
  result.As = (std::min(Mu, Ml) / z + result.Asc * sigma_sc) / fsu;
  if (steps == nullptr) return result;

  const Value B{"b", b, dim::length}, D{"d", d, dim::length}, M{"Mu", Mu, dim::moment},
      Fc{"fc28", materials.fc28, dim::stress}, Fe{"fe", materials.fe, dim::stress}, Fbu{"fbu", fbu, dim::stress},
      Fsu{"fsu", fsu, dim::stress}, Reduced{"mu", result.mu}, AlphaL{"alpha_l", alpha_l}, MuL{"mu_l", mu_l},
      Alpha{"alpha", alpha}, Z{"z", z, dim::length}, Limit{"Ml", Ml, dim::moment}, As{"As", result.As, dim::area},
      Ft{"ft28", ft28, dim::stress};
  const model::Recorder step{steps, "BAEL A.4.3"};
  step("bael.fbu", Fbu, "0.85 fc28 / gamma_b", {Fc, {"gamma_b", materials.gamma_b()}});
  step("bael.fsu", Fsu, "fe / gamma_s", {Fe, {"gamma_s", materials.gamma_s()}});
  step("bael.mu", Reduced, "Mu / (b d^2 fbu)", {M, B, D, Fbu});
  step("bael.alpha_l", AlphaL, "3.5 / (3.5 + 1000 fsu / Es)", {Fsu, {"Es", steel_modulus, dim::stress}});
  step("bael.mu_l", MuL, "0.8 alpha_l (1 - 0.4 alpha_l)", {AlphaL});
  step("bael.Ml", Limit, "mu_l b d^2 fbu", {MuL, B, D, Fbu});
  step("bael.alpha", Alpha, doubly ? "alpha_l" : "1.25 (1 - sqrt(1 - 2 mu))", {doubly ? AlphaL : Reduced});
  step("bael.z", Z, "d (1 - 0.4 alpha)", {D, Alpha});
  if (doubly) {
    const Value D2{"d2", d2, dim::length}, Sigma{"sigma_sc", sigma_sc, dim::stress}, Asc{"Asc", result.Asc, dim::area};
    step("bael.sigma_sc", Sigma, "min(fsu, 700 MPa (alpha d - d2) / (alpha d))", {Fsu, Alpha, D, D2});
    step("bael.Asc", Asc, "(Mu - Ml) / ((d - d2) sigma_sc)", {M, Limit, D, D2, Sigma});
    step("bael.As", As, "(Ml / z + Asc sigma_sc) / fsu", {Limit, Z, Asc, Sigma, Fsu});
  } else {
    step("bael.As", As, "Mu / (z fsu)", {M, Z, Fsu});
  }
  model::Recorder{steps, "BAEL"}("bael.ft28", Ft, "0.6 MPa + 0.06 fc28", {Fc});
  model::Recorder{steps, "BAEL A.4.2"}("bael.As_min", area("As_min", result.As_min), "0.23 b d ft28 / fe",
                                       {B, D, Ft, Fe});
  model::Recorder{steps, "BAEL"}.recalled()("bael.section_ratio", {"ratio", result.ratio}, "0.6 Mu / Ml", {M, Limit});
  return result;
}

Value buckling_factor(const Value& lambda, const model::Recorder& note) {
  const bool stocky = lambda.value <= 50;
  return note(
      "bael.column_alpha",
      {"alpha", stocky ? 0.85 / (1 + 0.2 * std::pow(lambda.value / 35, 2)) : 0.6 * std::pow(50 / lambda.value, 2)},
      stocky ? "0.85 / (1 + 0.2 (lambda / 35)^2)" : "0.60 (50 / lambda)^2", {lambda});
}

Value reduced_area(double a, double b, bool round, const model::Recorder& note) {
  if (round) return note("bael.Br", area("Br", bar_area(a - 0.02)), "pi (a - 0.02)^2 / 4", {length("a", a)});
  return note("bael.Br", area("Br", (a - 0.02) * (b - 0.02)), "(a - 0.02) (b - 0.02)",
              {length("a", a), length("b", b)});
}

Column centred_compression(const ColumnInput& input, model::Steps* steps) {
  const auto& [a, b, lf, Nu, materials, round] = input;
  const model::Recorder note{steps, "BAEL B.8.4"}, limit{steps, "BAEL A.8.1"};
  const Value lambda =
      note("step.slenderness", {"lambda", lf * (round ? 4 : std::sqrt(12.0)) / std::min(a, b)},
           round ? "4 lf / min(a, b)" : "lf sqrt(12) / min(a, b)", {length("lf", lf), length("a", a), length("b", b)});
  if (lambda.value > most_slender_column) return {.lambda = lambda.value};

  const Value alpha = buckling_factor(lambda, note), Br = reduced_area(a, b, round, note),
              gross = area("B", round ? bar_area(a) : a * b),
              u = length("u", round ? std::numbers::pi * a : 2 * (a + b));
  const Value least = limit(
      "bael.As_min", area("As_min", std::max(least_steel_per_perimeter * u.value, least_column_steel * gross.value)),
      "max(0.0004 u, 0.002 B)", {u, gross});
  const double needed = (Nu / alpha.value - Br.value * materials.fc28 / (0.9 * materials.gamma_b())) / materials.fsu();
  const Value As = note("bael.column_As", area("As", std::max(needed, least.value)),
                        "max(As_min, (Nu / alpha - Br fc28 / (0.9 gamma_b)) gamma_s / fe)",
                        {least,
                         force("Nu", Nu),
                         alpha,
                         Br,
                         stress("fc28", materials.fc28),
                         {"gamma_b", materials.gamma_b()},
                         {"gamma_s", materials.gamma_s()},
                         stress("fe", materials.fe)});
  return {.lambda = lambda.value,
          .covered = true,
          .alpha = alpha.value,
          .As = As.value,
          .As_max = limit("bael.As_max", area("As_max", most_column_steel * gross.value), "0.05 B", {gross}).value};
}

}  // namespace portique::design::bael
