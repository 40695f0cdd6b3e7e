#include <portique/design/codes/bael/bending.hpp>

#include <algorithm>
#include <cmath>

namespace portique::design::bael {

namespace dim = model::dim;
using model::Value;

double minimum_steel(double I, double h, double v, const Materials& m, model::Steps* steps) {
  if (steps != nullptr) std::erase_if(*steps, [](const model::Step& step) { return step.key == "bael.As_min"; });
  return model::Recorder{steps, "BAEL A.4.2"}
      .recalled()("bael.As_min", {"As_min", I * m.ft28() / (0.81 * h * v * m.fe), dim::area}, "I ft28 / (0.81 h v fe)",
                  {{"I", I, dim::inertia},
                   {"ft28", m.ft28(), dim::stress},
                   {"h", h, dim::length},
                   {"v", v, dim::length},
                   {"fe", m.fe, dim::stress}})
      .value;
}

Bending tee_bending(const BendingInput& input, double b0, double h0, double h, model::Steps* steps) {
  const model::Recorder note{steps, "BAEL A.4.3"};
  const Materials& m = input.materials;
  const Value B{"b", input.b, dim::length}, B0{"b0", b0, dim::length}, H0{"h0", h0, dim::length},
      D{"d", input.d, dim::length}, fbu{"fbu", m.fbu(), dim::stress};
  const Value Mtu = note("bael.Mtu", {"Mtu", input.b * h0 * m.fbu() * (input.d - h0 / 2), dim::moment},
                         "b h0 fbu (d - h0 / 2)", {B, H0, fbu, D});
  Bending found;
  // A rectangle of width b while the flange alone is compressed; otherwise the overhangs take Ff and the web the rest.
  if (input.Mu <= Mtu.value || h0 > 0.8 * m.alpha_l() * input.d) {
    found = simple_bending(input, steps);
  } else {
    const Value Ff = note.recalled()("bael.Ff", {"Ff", (input.b - b0) * h0 * m.fbu(), dim::force}, "(b - b0) h0 fbu",
                                     {B, B0, H0, fbu});
    const Value web = note.recalled()("bael.web_moment", {"Mu", input.Mu - Ff.value * (input.d - h0 / 2), dim::moment},
                                      "M - Ff (d - h0 / 2)", {{"M", input.Mu, dim::moment}, Ff, D, H0});
    found = simple_bending({b0, input.d, input.d2, web.value, m}, steps);
    found.As = note.recalled()("bael.As", {"As", found.As + Ff.value / m.fsu(), dim::area}, "As + Ff / fsu",
                               {{"As", found.As, dim::area}, Ff, {"fsu", m.fsu(), dim::stress}})
                   .value;
  }
  const double overhangs = (input.b - b0) * h0, area = b0 * h + overhangs,
               above = (b0 * h * h + overhangs * h0) / (2 * area);
  found.As_min =
      minimum_steel((b0 * h * h * h + overhangs * h0 * h0) / 3 - area * above * above, h, h - above, m, steps);
  return found;
}

Eccentricity eccentricity(const Slender& in, model::Steps* steps) {
  const model::Recorder note{steps, "BAEL A.4.3,5"};
  const Value ea = note("bael.ea", {"ea", std::max(0.02, in.length / 250), dim::length}, "max(0.02, l / 250)",
                        {{"l", in.length, dim::length}});
  const double e1 = note("bael.e1", {"e1", in.Mu / in.Nu + ea.value, dim::length}, "M / N + ea",
                         {{"M", in.Mu, dim::moment}, {"N", in.Nu, dim::force}, ea})
                        .value;
  const double e2 = note("bael.e2", {"e2", 3 * in.lf * in.lf * (2 + 2 * in.alpha) / (1e4 * in.h), dim::length},
                         "3 lf^2 (2 + 2 alpha) / (10000 h)",
                         {{"lf", in.lf, dim::length}, {"alpha", in.alpha}, {"h", in.h, dim::length}})
                        .value;
  // The method holds while lf / h < max(15, 20 e1 / h).
  return {e1, e2, in.lf < std::max(15 * in.h, 20 * e1)};
}

Bending combined_bending(const BendingInput& input, double h, double Nu, model::Steps* steps, const Tee& tee) {
  const model::Recorder note = model::Recorder{steps, "BAEL A.4.3"}.recalled();
  const double b = input.b, d = input.d, d2 = input.d2, fsu = input.materials.fsu(),
               whole = b * h * input.materials.fbu();
  const Value N{"Nu", Nu, dim::force}, D{"d", d, dim::length}, D2{"d2", d2, dim::length}, H{"h", h, dim::length},
      Fsu{"fsu", fsu, dim::stress}, Nb{"Nb", whole, dim::force};
  const Value v{"v", tee.centre > 0 ? tee.centre : h / 2, dim::length};
  const Value MuA = note("bael.MuA", {"MuA", input.Mu + Nu * (d - v.value), dim::moment}, "MuG + Nu (d - v)",
                         {{"MuG", input.Mu, dim::moment}, N, D, v});
  const Value X{"X", Nu * (d - d2) - MuA.value, dim::moment},
      sigma{"sigma_2", std::min(fsu, 400 * model::MPa), dim::stress};
  Bending found{.As_min = 0.23 * b * d * input.materials.ft28() / input.materials.fe};
  const auto area = [&](const char* symbol, double value, std::string_view formula,
                        std::initializer_list<Value> inputs) {
    return note(symbol == std::string_view("As") ? "bael.As" : "bael.Asc", {symbol, std::max(0.0, value), dim::area},
                formula, inputs)
        .value;
  };
  if (Nu < 0 && MuA.value <= 0) {
    // Wholly in tension: the force acts between the two layers.
    found.Asc = note("bael.other_layer", {"Asc", -MuA.value / ((d - d2) * fsu), dim::area}, "-MuA / ((d - d2) fsu)",
                     {MuA, D, D2, Fsu})
                    .value;
    found.As = area("As", -Nu / fsu - found.Asc, "-Nu / fsu - Asc", {N, Fsu, {"Asc", found.Asc, dim::area}});
  } else if (Nu <= 0 || X.value <= (0.337 * h - 0.81 * d2) * whole) {
    // Partly compressed: simple bending about the tension steel, less the force.
    const BendingInput about_steel{.b = b, .d = d, .d2 = d2, .Mu = MuA.value, .materials = input.materials};
    found = tee.h0 > 0 ? tee_bending(about_steel, tee.b0, tee.h0, h, steps) : simple_bending(about_steel, steps);
    found.As = area("As", found.As - Nu / fsu, "max(0, As - Nu / fsu)", {{"As", found.As, dim::area}, N, Fsu});
  } else if (X.value < (0.5 * h - d2) * whole) {
    // Wholly compressed, and one layer is enough.
    const Value psi =
        note("bael.psi", {"psi", (0.3571 + X.value / (whole * h)) / (0.8571 - d2 / h)},
             "(0.3571 + X / (Nb h)) / (0.8571 - d2 / h), Nb = b h fbu, X = Nu (d - d2) - MuA", {X, Nb, H, D2});
    found.Asc =
        area("Asc", (Nu - psi.value * whole) / sigma.value, "max(0, (Nu - psi Nb) / sigma_2)", {N, psi, Nb, sigma});
  } else {
    // Wholly compressed, with both layers at a strain of 2 per mille.
    found.Asc = area("Asc", (MuA.value - whole * (d - h / 2)) / ((d - d2) * sigma.value),
                     "max(0, (MuA - Nb (d - h / 2)) / ((d - d2) sigma_2)), Nb = b h fbu", {MuA, Nb, D, H, D2, sigma});
    found.As = area("As", (Nu - whole) / sigma.value - found.Asc, "max(0, (Nu - Nb) / sigma_2 - Asc)",
                    {N, Nb, sigma, {"Asc", found.Asc, dim::area}});
  }
  return found;
}

}  // namespace portique::design::bael
