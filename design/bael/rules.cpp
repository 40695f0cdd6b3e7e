#include <portique/design/bael/rules.hpp>

#include <algorithm>
#include <cmath>

namespace portique::design::bael {
namespace {

namespace dim = model::dim;
using model::MPa;
using model::Source;
using model::Value;

}  // namespace

Bending simple_bending(const BendingInput& input, model::Steps* steps) {
  const auto& [b, d, d2, Mu, materials] = input;
  const double fbu = materials.fbu(), fsu = materials.fsu(), ft28 = materials.ft28();
  const double alpha_l = materials.alpha_l(), mu_l = 0.8 * alpha_l * (1 - 0.4 * alpha_l), Ml = mu_l * b * d * d * fbu;
  Bending result{.mu = Mu / (b * d * d * fbu), .As_min = 0.23 * b * d * ft28 / materials.fe, .ratio = 0.6 * Mu / Ml};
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
  const auto step = [&](std::string_view key, const Value& value, std::string_view formula, std::vector<Value> inputs,
                        std::string_view clause = "BAEL A.4.3", Source source = Source::secondary) {
    steps->push_back({key, value, formula, std::move(inputs), clause, source});
  };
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
  step("bael.ft28", Ft, "0.6 MPa + 0.06 fc28", {Fc}, "BAEL");
  step("bael.As_min", {"As_min", result.As_min, dim::area}, "0.23 b d ft28 / fe", {B, D, Ft, Fe}, "BAEL A.4.2");
  step("bael.section_ratio", {"ratio", result.ratio}, "0.6 Mu / Ml", {M, Limit}, "BAEL", Source::recalled);
  return result;
}

Column centred_compression(const ColumnInput& input, model::Steps* steps) {
  const auto& [a, b, lf, Nu, materials] = input;
  const Value A{"a", a, dim::length}, B{"b", b, dim::length};
  const auto step = [&](std::string_view key, const Value& value, std::string_view formula, std::vector<Value> inputs,
                        std::string_view clause = "BAEL B.8.4") {
    if (steps != nullptr) steps->push_back({key, value, formula, std::move(inputs), clause, Source::secondary});
  };
  Column result{.lambda = lf * std::sqrt(12.0) / std::min(a, b)};
  const Value Lambda{"lambda", result.lambda};
  step("step.slenderness", Lambda, "lf sqrt(12) / min(a, b)", {{"lf", lf, dim::length}, A, B});
  result.covered = result.lambda <= 70;
  if (!result.covered) return result;

  const bool stocky = result.lambda <= 50;
  result.alpha = stocky ? 0.85 / (1 + 0.2 * std::pow(result.lambda / 35, 2)) : 0.6 * std::pow(50 / result.lambda, 2);
  const Value Alpha{"alpha", result.alpha}, Br{"Br", (a - 0.02) * (b - 0.02), dim::area};
  const Value Least{"As_min", std::max(4e-4 * 2 * (a + b), 0.002 * a * b), dim::area};
  const double needed = (Nu / result.alpha - Br.value * materials.fc28 / (0.9 * materials.gamma_b())) *
                        materials.gamma_s() / materials.fe;
  result.As = std::max(needed, Least.value);
  result.As_max = 0.05 * a * b;
  step("bael.column_alpha", Alpha, stocky ? "0.85 / (1 + 0.2 (lambda / 35)^2)" : "0.60 (50 / lambda)^2", {Lambda});
  step("bael.Br", Br, "(a - 2 cm) (b - 2 cm)", {A, B});
  step("bael.As_min", Least, "max(4 cm2/m 2 (a + b), 0.002 a b)", {A, B}, "BAEL A.8.1");
  step("bael.column_As", {"As", result.As, dim::area},
       "max(As_min, (Nu / alpha - Br fc28 / (0.9 gamma_b)) gamma_s / fe)",
       {Least,
        {"Nu", Nu, dim::force},
        Alpha,
        Br,
        {"fc28", materials.fc28, dim::stress},
        {"gamma_b", materials.gamma_b()},
        {"gamma_s", materials.gamma_s()},
        {"fe", materials.fe, dim::stress}});
  step("bael.As_max", {"As_max", result.As_max, dim::area}, "0.05 a b", {A, B}, "BAEL A.8.1");
  return result;
}

}  // namespace portique::design::bael
