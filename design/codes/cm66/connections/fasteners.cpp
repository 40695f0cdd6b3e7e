#include <portique/design/codes/cm66/connections/fasteners.hpp>

#include <algorithm>
#include <cassert>
#include <numbers>
#include <numeric>

namespace portique::design::connections {
namespace {

namespace dim = model::dim;
using model::MPa;
using model::Source;

constexpr std::string_view ordinary = "NF P 22-430", high_strength = "NF P 22-460";

// In mm.
constexpr std::array<BoltSize, bolt_names.size()> sizes{{{10, 58, 11},
                                                         {12, 84.3, 13},
                                                         {14, 115, 16},
                                                         {16, 157, 18},
                                                         {18, 192, 20},
                                                         {20, 245, 22},
                                                         {22, 303, 24},
                                                         {24, 353, 26},
                                                         {27, 459, 30},
                                                         {30, 561, 33},
                                                         {36, 817, 0}}};

// In MPa: the design stress of an ordinary bolt, and the yield stress of a preloaded one.
constexpr std::array<double, class_names.size()> strengths{240, 280, 300, 340, 350, 410, 550, 670, 640, 900};

Term diameter(const model::Bolts& bolts) { return {"d", bolts.d, dim::length}; }

}  // namespace

BoltSize bolt_size(std::size_t index) {
  return {1e-3 * sizes[index].d, 1e-6 * sizes[index].As, 1e-3 * sizes[index].hole};
}

Term stress_area(double d) {
  const auto* size = std::ranges::find(sizes, std::round(1e3 * d), &BoltSize::d);
  assert(size != sizes.end());
  return {"As", 1e-6 * size->As, dim::area};
}

bool preloaded(const model::Bolts& bolts) { return class_names[bolts.grade].starts_with("HR"); }

Term reduced_stress(const model::Bolts& bolts, model::Steps* steps) {
  const std::string_view name = class_names[bolts.grade];
  const bool seen = (name == "6.6" || name == "6.8" || name == "8.8") && bolts.d > 0.011;
  return Working{steps, ordinary, seen ? Source::secondary : Source::recalled}(
      "joint.reduced_stress", {"sigma_red", strengths[bolts.grade] * MPa, dim::stress});
}

Term preload(const model::Bolts& bolts, model::Steps* steps) {
  const Working step{steps, high_strength};
  const Term As = stress_area(bolts.d), yield{"sigma_eb", strengths[bolts.grade] * MPa, dim::stress};
  const Term Pv = step("joint.preload", {"Pv", 0.8 * yield * As, dim::force}, "0.8 sigma_eb As", {yield, As});
  step("joint.torque", {"torque", 0.18 * Pv * bolts.d, dim::moment}, "0.18 Pv d", {Pv, diameter(bolts)});
  return Pv;
}

Ply ply(double t, const model::Material& steel) {
  return {{"t", t, dim::length}, {"sigma_e", yield_stress(steel, t), dim::stress}};
}

Ply weaker(const Ply& a, const Ply& b) { return a.t * a.sigma_e <= b.t * b.sigma_e ? a : b; }

void check_bolt(Assessment& found, const model::Bolts& bolts, Term N, Term V, double planes, model::Steps* steps) {
  N.symbol = "N1";
  V.symbol = "V1";
  const Term m{"m", planes};
  if (preloaded(bolts)) {
    const Working step{steps, high_strength, bolts.friction == 0.3 ? Source::secondary : Source::recalled};
    const Term Pv = preload(bolts, steps), mu{"mu_f", bolts.friction};
    step("joint.slip_resistance", {"V_max", 1.1 * mu * m * (Pv - N), dim::force}, "1.1 mu_f m (Pv - N1)",
         {mu, m, Pv, N});
    found.limit(step, "joint.slip", {"r_slip", (V / (1.1 * mu * m) + N) / Pv}, "(V1 / (1.1 mu_f m) + N1) / Pv",
                {V, mu, m, N, Pv});
    return;
  }
  const Working step{steps, ordinary};
  const Term red = reduced_stress(bolts, steps), As = stress_area(bolts.d);
  const Term Av = bolts.shank ? Term{"As", std::numbers::pi * bolts.d * bolts.d / 4, dim::area} : As;
  const Term needed =
      step("joint.area_needed", {"As_min", 1.54 * V / (m * red), dim::area}, "1.54 V1 / (m sigma_red)", {V, m, red});
  found.limit(step, "joint.bolt_shear", {"r_bolt", needed / Av}, "As_min / As", {needed, Av});
  if (N <= 0) return;
  found.limit(step, "joint.bolt_tension", {"r_tension", 1.25 * N / (As * red)}, "1.25 N1 / (As sigma_red)",
              {N, As, red});
  found.limit(step, "joint.bolt_both", {"r_both", std::sqrt(N * N + 2.36 * std::pow(V / m, 2)) / (As * red)},
              "sqrt(N1^2 + 2.36 (V1 / m)^2) / (As sigma_red)", {N, V, m, As, red});
}

void check_bearing(Assessment& found, const model::Bolts& bolts, Term V, const Ply& ply, model::Steps* steps) {
  const Working step = Working{steps, preloaded(bolts) ? high_strength : ordinary}.recalled();
  V.symbol = "V1";
  const Term p = step("joint.bearing_pressure", {"p", V / (bolts.d * ply.t), dim::stress}, "V1 / (d t)",
                      {V, diameter(bolts), ply.t});
  found.limit(step, "joint.bearing", {"r_bearing", p / (bolts.bearing * ply.sigma_e)}, "p / (kb sigma_e)",
              {p, {"kb", bolts.bearing}, ply.sigma_e});
}

void check_spacing(Assessment& found, const model::Bolts& bolts, const model::Spacing& spacing, Term V, const Ply& ply,
                   model::Steps* steps) {
  const Working step{steps, ordinary};
  V.symbol = "V1";
  const Term d0{"d0", bolts.hole, dim::length}, pitch{"pitch", spacing.pitch, dim::length},
      end{"end", spacing.end, dim::length}, edge{"edge", spacing.edge, dim::length};
  if (pitch > 0) {
    found.detail(bolts.exposed ? step.recalled() : step, "joint.pitch",
                 {"r_pitch", std::max(3 * d0 / pitch, pitch / ((bolts.exposed ? 7 : 10) * d0))},
                 bolts.exposed ? "max(3 d0 / pitch, pitch / (7 d0))" : "max(3 d0 / pitch, pitch / (10 d0))",
                 {d0, pitch});
  }
  if (edge > 0)
    found.detail(step, "joint.edge", {"r_edge", std::max(1.5 * d0 / edge, edge / (2.5 * d0))},
                 "max(1.5 d0 / edge, edge / (2.5 d0))", {d0, edge});
  if (end == 0) return;
  found.detail(step, "joint.end", {"r_end", std::max(1.5 * d0 / end, end / (4 * d0))},
               "max(1.5 d0 / end, end / (4 d0))", {d0, end});
  const Term needed = step("joint.end_needed", {"end_min", 0.8 * V / (ply.t * ply.sigma_e), dim::length},
                           "0.8 V1 / (t sigma_e)", {V, ply.t, ply.sigma_e});
  found.limit(step, "joint.tear_out", {"r_tear", needed / end}, "end_min / end", {needed, end});
}

void check_weld(Assessment& found, const model::Weld& weld, double force, double sigma_e, model::Steps* steps) {
  const Working step{steps, weld.nf_p_22_470 ? "NF P 22-470" : "CM66", Source::recalled};
  const Term a{"a", weld.throat, dim::length}, yield{"sigma_e", sigma_e, dim::stress},
      fillets{"fillets", static_cast<double>(weld.lengths.size())},
      laid{"laid", std::reduce(weld.lengths.begin(), weld.lengths.end()), dim::length};
  found.detail(step, "joint.throat", {"r_throat", 0.003 / a}, "0.003 / a", {a});
  const Term l =
      step("joint.weld_length", {"l", laid - 2 * a * fillets, dim::length}, "laid - 2 a fillets", {laid, a, fillets});
  Term most;
  if (weld.nf_p_22_470) {
    const Term kappa = step("joint.kappa", {"kappa", sigma_e <= 240 * MPa ? 0.7 : sigma_e <= 280 * MPa ? 0.85 : 1});
    if (sigma_e > 360 * MPa) found.open = "reason.weld_grade";
    most = step("joint.weld_capacity", {"F_max", yield * a * l / (kappa * std::sqrt(weld.frontal ? 2 : 3)), dim::force},
                weld.frontal ? "sigma_e a l / (kappa sqrt(2))" : "sigma_e a l / (kappa sqrt(3))", {yield, a, l, kappa});
  } else {
    const Term alpha =
        step("joint.alpha", {"alpha", std::min(1.0, 0.8 * (1 + 0.001 / a))}, "min(1, 0.8 (1 + 0.001 / a))", {a});
    most = step("joint.weld_capacity", {"F_max", (weld.frontal ? 0.85 : 0.75) * yield * a * alpha * l, dim::force},
                weld.frontal ? "0.85 sigma_e a alpha l" : "0.75 sigma_e a alpha l", {yield, a, alpha, l});
  }
  found.limit(step, "joint.weld", {"r_weld", force / most}, "F / F_max", {{"F", force, dim::force}, most});
}

void check_anchors(Assessment& found, const model::Anchors& anchors, double uplift, model::Steps* steps) {
  const Working step{steps};
  const Term phi{"phi", anchors.d, dim::length}, l1{"l1", anchors.l1, dim::length}, r{"r", anchors.r, dim::length},
      l2{"l2", anchors.l2, dim::length}, d1{"d1", anchors.d1, dim::length},
      sigma_e{"sigma_e", yield_stress(anchors.steel, anchors.d), dim::stress},
      As = stress_area(anchors.d), rods{"rods", static_cast<double>(anchors.count)};
  const Term N = step.derived()("joint.rod_force", {"N1", uplift / rods, dim::force}, "U / rods",
                                {{"U", uplift, dim::force}, rods});
  const Term needed =
      step("joint.area_needed", {"As_min", 1.25 * N / sigma_e, dim::area}, "1.25 N1 / sigma_e", {N, sigma_e});
  found.limit(step, "joint.rod_steel", {"r_rod", needed / As}, "As_min / As", {needed, As});
  const Term bond = (anchors.cement == 350 ? step : step.recalled())(
      "joint.bond_stress", {"alpha_b", MPa * (1 + 0.007 * anchors.cement), dim::stress}, "1e6 (1 + 0.007 cement)",
      {{"cement", anchors.cement}});
  const double spread = std::pow(1 + phi / d1, 2);
  const Term most = step("joint.bond_capacity", {"N_adm", bond * phi * (l1 + 6.4 * r + 3.5 * l2) / spread, dim::force},
                         "alpha_b phi (l1 + 6.4 r + 3.5 l2) / (1 + phi / d1)^2", {bond, phi, l1, r, l2, d1});
  step("joint.embedment", {"l_min", N * spread / (bond * phi), dim::length}, "N1 (1 + phi / d1)^2 / (alpha_b phi)",
       {N, phi, d1, bond});
  found.limit(step, "joint.bond", {"r_bond", N / most}, "N1 / N_adm", {N, most});
}

}  // namespace portique::design::connections
