#include <portique/design/codes/cm66/floors/composite.hpp>

#include <portique/design/codes/cm66/section_rules.hpp>

#include <portique/design/codes/cm66/floors/steel.hpp>

namespace portique::design::steel_floors {
namespace {

namespace dim = model::dim;

/// In concrete units. Depths run from the top of the slab.
struct Composite {
  Term h, ht, x, S, I0, c;
};

Composite transformed(const Working& step, const model::Section& section, Term L, Term spacing, Term h0, Term n) {
  const Term A{"A", section.properties.A, dim::area}, Ia{"Ia", section.properties.Iy, dim::inertia},
      ha{"ha", section.outline.h, dim::length};
  const Term be =
      step("composite.width", {"be", std::fmin(L / 5, spacing), dim::length}, "min(L / 5, spacing)", {L, spacing});
  const Term h = step("composite.depth", {"h", h0 + ha / 2, dim::length}, "h0 + ha / 2", {h0, ha}),
             ht{"ht", h0 + ha, dim::length};
  const Term Ib =
      step("composite.slab_inertia", {"Ib", be * std::pow(h0, 3) / 12, dim::inertia}, "be h0^3 / 12", {be, h0});
  Composite s{h, ht, {}, {}, {}, {}};
  if (be * h0 / (n * A) > 2 * (h - h0) / h0) {
    s.x = step("composite.axis_in_slab", {"x", 2 * h / (1 + std::sqrt(1 + 2 * be * h / (n * A))), dim::length},
               "2 h / (1 + sqrt(1 + 2 be h / (n A)))", {h, be, n, A});
    s.S = step("composite.first_moment", {"S", be * s.x * s.x / 2, dim::modulus}, "be x^2 / 2", {be, s.x});
    s.I0 = step("composite.inertia",
                {"I0", be * std::pow(s.x, 3) / 3 + n * Ia + n * A * std::pow(h - s.x, 2), dim::inertia},
                "be x^3 / 3 + n Ia + n A (h - x)^2", {be, s.x, n, Ia, A, h});
  } else {
    s.x = step.derived()("composite.axis_in_steel",
                         {"x", (be * h0 * h0 / 2 + n * A * h) / (be * h0 + n * A), dim::length},
                         "(be h0^2 / 2 + n A h) / (be h0 + n A)", {be, h0, n, A, h});
    s.S = step.derived()("composite.first_moment", {"S", be * h0 * (s.x - h0 / 2), dim::modulus}, "be h0 (x - h0 / 2)",
                         {be, h0, s.x});
    s.I0 = step.derived()("composite.inertia", {"I0", Ib + n * Ia + s.S * ht / 2, dim::inertia}, "Ib + n Ia + S ht / 2",
                          {Ib, n, Ia, s.S, ht});
  }
  s.c = step("composite.c", {"c", (Ib + n * Ia) / (n * A * ht / 2), dim::length}, "(Ib + n Ia) / (n A ht / 2)",
             {Ib, n, Ia, A, ht});
  return s;
}

}  // namespace

Assessment assess_composite(const CompositeJoist& joist, const model::Section& section, model::Steps* steps) {
  const Working step{steps, "CTICM"};
  const Term L{"L", joist.L, dim::length}, spacing{"spacing", joist.spacing, dim::length},
      h0{"h0", joist.h0, dim::length}, n{"n", joist.modular_ratio}, eps{"eps", joist.shrinkage},
      q{"q", joist.q, dim::line_load}, qu{"qu", joist.weighted, dim::line_load},
      wet{"q_wet", joist.wet, dim::line_load}, sigma_e{"sigma_e", joist.sigma_e, dim::stress},
      fc28{"fc28", joist.fc28, dim::stress}, A{"A", section.properties.A, dim::area},
      Ia{"Ia", section.properties.Iy, dim::inertia}, W{"W", section.Wy, dim::modulus};
  const auto [h, ht, x, S, I0, c] = transformed(step, section, L, spacing, h0, n);
  const auto stress = [](const char* symbol, double value) { return Term{symbol, value, dim::stress}; };

  Term bare = stress("sigma_bare", 0), f_bare{"f_bare", 0, dim::length};
  if (wet > 0) {
    bare = step.derived()("composite.bare", stress("sigma_bare", wet * L * L / (6 * W)), "(4/3) q_wet L^2 / (8 W)",
                          {wet, L, W});
    f_bare = step.derived()("composite.bare_sag", {"f_bare", 5 * wet * std::pow(L, 4) / (384 * E * Ia), dim::length},
                            "5 q_wet L^4 / (384 E Ia)", {wet, L, E, Ia});
  }
  const Term M = step("cm66.moment", {"M", (qu - 4 * wet / 3) * L * L / 8, dim::moment}, "(qu - (4/3) q_wet) L^2 / 8",
                      {qu, wet, L});
  const Term load_c = step("composite.load", stress("load_c", M * x / I0), "M x / I0", {M, x, I0});
  const Term load_top =
      step("composite.load", stress("load_top", n * M * (x - h0) / I0), "n M (x - h0) / I0", {n, M, x, h0, I0});
  const Term load_bottom =
      step("composite.load", stress("load_bottom", n * M * (x - ht) / I0), "n M (x - ht) / I0", {n, M, x, ht, I0});
  const Term shrink_c = step("composite.shrinkage", stress("shrink_c", eps * E / n * (S * (h + c) / I0 - 1)),
                             "eps (E / n) (S (h + c) / I0 - 1)", {eps, E, n, S, h, c, I0});
  const Term shrink_top = step("composite.shrinkage", stress("shrink_top", eps * E * S * (h + c - h0) / I0),
                               "eps E S (h + c - h0) / I0", {eps, E, S, h, c, h0, I0});
  const Term shrink_bottom = step("composite.shrinkage", stress("shrink_bottom", eps * E * S * (h + c - ht) / I0),
                                  "eps E S (h + c - ht) / I0", {eps, E, S, h, c, ht, I0});
  const Term concrete =
      step("composite.total", stress("sigma_c", load_c + shrink_c), "load_c + shrink_c", {load_c, shrink_c});
  const Term top = step("composite.total", stress("sigma_top", bare + load_top + shrink_top),
                        "sigma_bare + load_top + shrink_top", {bare, load_top, shrink_top});
  const Term bottom = step("composite.total", stress("sigma_bottom", load_bottom + shrink_bottom - bare),
                           "load_bottom + shrink_bottom - sigma_bare", {load_bottom, shrink_bottom, bare});
  // Each is taken before the slab has shrunk too, since shrinkage may relieve it.
  Assessment found;
  found.limit(step, "composite.concrete", {"r_concrete", std::fmax(concrete, load_c) / (0.6 * fc28)},
              "max(sigma_c, load_c) / (0.6 fc28)", {concrete, load_c, fc28});
  found.limit(step, "composite.top", {"r_top", std::fmax(top, bare) / (0.875 * sigma_e)},
              "max(sigma_top, sigma_bare) / (0.875 sigma_e)", {top, bare, sigma_e});
  found.limit(step, "composite.bottom", {"r_bottom", std::fmax(-bottom, bare - load_bottom) / (0.75 * sigma_e)},
              "max(-sigma_bottom, sigma_bare - load_bottom) / (0.75 sigma_e)", {bottom, bare, load_bottom, sigma_e});

  const Term f_load =
      step("composite.load_sag", {"f_load", 5 * (q - wet) * std::pow(L, 4) * n / (384 * E * I0), dim::length},
           "5 (q - q_wet) L^4 n / (384 E I0)", {q, wet, L, n, E, I0});
  const Term f_shrink = step("composite.shrinkage_sag", {"f_shrink", eps * S * L * L / (8 * I0), dim::length},
                             "eps S L^2 / (8 I0)", {eps, S, L, I0});
  const Term f = step("cm66.sag", {"f", f_bare + f_load + f_shrink, dim::length}, "f_bare + f_load + f_shrink",
                      {f_bare, f_load, f_shrink});
  found.note("rule.span_deflection", {"r_deflection", cm66::deflection_ratio(f, L, joist.n, steps)});

  const Term V = step("cm66.end_shear", {"V", qu * L / 2, dim::force}, "qu L / 2", {qu, L});
  found.note("rule.shear", {"r_shear", cm66::shear_ratio(section, {V, 0}, sigma_e, steps)});
  const Term flow = step("composite.flow", {"s", V * S / I0, dim::line_load}, "V S / I0", {V, S, I0});
  const Term end = step.derived()("composite.end_force", {"F_end", A * (shrink_top + shrink_bottom) / 2, dim::force},
                                  "A (shrink_top + shrink_bottom) / 2", {A, shrink_top, shrink_bottom});
  if (const Term P{"P", joist.connector, dim::force}; P > 0) {
    step.derived()("composite.pitch", {"pitch", P / flow, dim::length}, "P / s", {P, flow});
    step.derived()("composite.end_connectors", {"end_connectors", end / P}, "F_end / P", {end, P});
  } else {
    found.open = "reason.no_connector";
  }
  const Term M0 =
      step("composite.slab_moment", {"M0", qu * spacing / 8, dim::moment_per_length}, "qu spacing / 8", {qu, spacing});
  step("composite.slab_support", {"M_support", 0.5 * M0, dim::moment_per_length}, "0.5 M0", {M0});
  step("composite.slab_span", {"M_span", 0.75 * M0, dim::moment_per_length}, "0.75 M0", {M0});
  return found.conclude(step);
}

}  // namespace portique::design::steel_floors
