#include <portique/design/codes/cm66/floors/stair.hpp>

#include <portique/design/codes/cm66/section_rules.hpp>

#include <portique/design/codes/cm66/floors/steel.hpp>

namespace portique::design::steel_floors {
namespace {

namespace dim = model::dim;

/// What the tread's angle and the stringer have in common.
struct Part {
  Part(const Stair& stair, const model::Section& section)
      : G{"G", stair.G, dim::pressure},
        Q{"Q", stair.Q, dim::pressure},
        g{"g", stair.going, dim::length},
        b{"b", stair.width, dim::length},
        n{"n", stair.n},
        own{"own", section.properties.A * cm66::steel_unit_weight, dim::line_load},
        I{"I", section.properties.Iy, dim::inertia},
        W{"W", section.Wy, dim::modulus},
        sigma_e{"sigma_e", yield_stress(stair.steel, thickest_part(section.outline)), dim::stress} {}

  Term G, Q, g, b, n, own, I, W, sigma_e;
};

}  // namespace

Assessment assess_tread(const Stair& stair, const model::Section& angle, model::Steps* steps) {
  const Working step{steps};
  const auto [G, Q, g, b, n, own, I, W, sigma_e] = Part(stair, angle);
  const Term q = step("stair.tread_load", {"q_tread", (G + Q) * g, dim::line_load}, "(G + Q) g", {G, Q, g});
  const Term needed = step("cm66.inertia", {"I_tread", 5 * n * q * std::pow(b, 3) / (384 * E), dim::inertia},
                           "5 n q_tread b^3 / (384 E)", {n, q, b, E});
  const Term qu = step("stair.weighted", {"qu_tread", 4 * (G * g + own) / 3 + 1.5 * Q * g, dim::line_load},
                       "(4/3) (G g + own) + 1.5 Q g", {G, g, own, Q});
  const Term sigma =
      step("cm66.sigma_f", {"sigma_tread", qu * b * b / (8 * W), dim::stress}, "qu_tread b^2 / (8 W)", {qu, b, W});
  Assessment found;
  found.limit(step, "stair.tread_sag", {"r_tread_f", (1 + own / q) * needed / I}, "(1 + own / q_tread) I_tread / I",
              {own, q, needed, I});
  found.limit(step, "stair.tread_stress", {"r_tread", sigma / sigma_e}, "sigma_tread / sigma_e", {sigma, sigma_e});
  return found;
}

Assessment assess_stringer(const Stair& stair, const model::Section& section, model::Steps* steps) {
  const Working step{steps};
  const auto [G, Q, g, b, n, own, I, W, sigma_e] = Part(stair, section);
  const Term r{"r", stair.rise / stair.risers, dim::length}, L{"L", stair.L, dim::length},
      A{"A", section.properties.A, dim::area};
  const Term c = step.derived()("stair.cosine", {"c", g / std::hypot(g, r)}, "g / sqrt(g^2 + r^2)", {g, r});
  const Term q = step("stair.stringer_load", {"q", (G + Q) * b / 2, dim::line_load}, "(G + Q) b / 2", {G, Q, b});
  const Term needed = step("cm66.inertia", {"I_stringer", 5 * n * q * c * std::pow(L / c, 3) / (384 * E), dim::inertia},
                           "5 n q c (L / c)^3 / (384 E)", {n, q, c, L, E});
  const Term qu = step("stair.weighted", {"qu", 4 * (G * b / 2 + own) / 3 + 0.75 * Q * b, dim::line_load},
                       "(4/3) (G b / 2 + own) + 1.5 Q b / 2", {G, b, own, Q});
  step("stair.reaction", {"R", q * L / 2, dim::force}, "q L / 2", {q, L});
  const Term V = step("cm66.end_shear", {"V", qu * L / 2, dim::force}, "qu L / 2", {qu, L});
  const Term M = step("cm66.moment", {"M", qu * L * L / 8, dim::moment}, "qu L^2 / 8", {qu, L});
  const Term N = step("stair.axial", {"N", V * c * r / g, dim::force}, "V c r / g", {V, c, r, g});
  const Term sigma = step("cm66.stress", {"sigma_stringer", N / A + M / W, dim::stress}, "N / A + M / W", {N, A, M, W});
  Assessment found;
  found.limit(step, "stair.stringer_sag", {"r_stringer_f", (1 + own / q) * needed / I}, "(1 + own / q) I_stringer / I",
              {own, q, needed, I});
  found.limit(step, "stair.stringer_stress", {"r_stringer", sigma / sigma_e}, "sigma_stringer / sigma_e",
              {sigma, sigma_e});
  found.note("rule.shear", {"r_shear", cm66::shear_ratio(section, {V, 0}, sigma_e, steps)});
  return found;
}

Assessment assess_stair(const Stair& stair, const model::Section& angle, const model::Section& stringer,
                        model::Steps* steps) {
  const Working step{steps, "Blondel"};
  const Term H{"H", stair.rise, dim::length}, g{"g", stair.going, dim::length};
  const Term r =
      step.derived()("stair.riser", {"r", H / stair.risers, dim::length}, "H / risers", {H, {"risers", stair.risers}});
  const Term pace = step("stair.pace", {"pace", g + 2 * r, dim::length}, "g + 2 r", {g, r});
  step.derived()("stair.slope", {"alpha", std::atan2(r, g), dim::angle});
  Assessment found;
  found.detail(step, "stair.blondel", {"r_pace", std::max(0.6 / pace, pace / 0.65)}, "max(0.6 / pace, pace / 0.65)",
               {pace});
  for (const Assessment& part : {assess_tread(stair, angle, steps), assess_stringer(stair, stringer, steps)})
    found.note(part.governing, part.worst);
  return found.conclude({steps});
}

}  // namespace portique::design::steel_floors
