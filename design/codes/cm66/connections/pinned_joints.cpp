#include <algorithm>

#include <portique/design/codes/cm66/connections/joints.hpp>

namespace portique::design::connections {
namespace {

namespace dim = model::dim;

/// A capacity that the holes have eaten away fails, by a finite ratio.
double over(double demand, double capacity) { return capacity > 0 ? demand / capacity : 999; }

}  // namespace

Assessment assess_gusset(const model::Gusset& gusset, const Part& angle, const model::Material& plate, double N,
                         model::Steps* steps) {
  const Working step{steps, "NF P 22-430"};
  const Term force{"N", std::abs(N), dim::force}, n{"n", static_cast<double>(gusset.count)},
      d0{"d0", gusset.bolts.hole, dim::length}, pitch{"pitch", gusset.spacing.pitch, dim::length};
  const Ply own = ply(gusset.t, plate), thinner = weaker(own, ply(angle.section.outline.tf, angle.steel));
  const Term V = step("joint.bolt_force", {"V1", force / n, dim::force}, "N / n", {force, n});
  Assessment found;
  check_bolt(found, gusset.bolts, {"N1", 0, dim::force}, V, 1, steps);
  step.derived()("joint.bolts_needed", {"n_min", std::ceil(n * found.worst)});
  check_bearing(found, gusset.bolts, V, thinner, steps);
  check_spacing(found, gusset.bolts, gusset.spacing, V, thinner, steps);
  const model::Outline& o = angle.section.outline;
  found.detail(step.derived(), "joint.leg", {"r_leg", (gusset.spacing.edge + d0 / 2) / (o.h - o.tf)},
               "(edge + d0 / 2) / leg",
               {{"edge", gusset.spacing.edge, dim::length}, d0, {"leg", o.h - o.tf, dim::length}});
  const Working practice = Working{steps, ""}.recalled();
  Term w = practice("joint.spread", {"w", 2 * (n - 1) * pitch / std::sqrt(3), dim::length}, "2 (n - 1) pitch / sqrt(3)",
                    {n, pitch});
  if (gusset.width > 0 && (gusset.width < w || gusset.count == 1))
    w = practice("joint.gusset_width", {"w", gusset.width, dim::length});
  if (w > 0)
    found.limit(practice, "joint.gusset", {"r_gusset", over(force, (w - d0) * own.t * own.sigma_e)},
                "N / ((w - d0) t sigma_e)", {force, w, d0, own.t, own.sigma_e});
  else
    found.open = "reason.one_bolt";
  if (gusset.weld) check_weld(found, *gusset.weld, force, own.sigma_e, steps);
  return found;
}

Assessment assess_cleats(const model::Cleats& cleats, const Part& joist, const Ply& support,
                         const model::Material& steel, double shear, double opposite, model::Steps* steps) {
  const Working step{steps, "NF P 22-430"};
  const model::Outline& o = joist.section.outline;
  const model::Bolts& bolts = cleats.bolts;
  const auto size = [](const char* symbol, double value) { return Term{symbol, value, dim::length}; };
  const Term V{"V", shear, dim::force}, V2{"V2", opposite, dim::force}, n{"n", static_cast<double>(cleats.count)},
      n2{"n2", static_cast<double>(cleats.support_count)}, kb{"kb", bolts.bearing},
      d = size("d", bolts.d), d0 = size("d0", bolts.hole), pitch = size("pitch", cleats.spacing.pitch),
      ex = size("ex", cleats.ex), tc = size("tc", cleats.t), hc = size("hc", cleats.height), tw = size("tw", o.tw),
      ha = size("ha", cleats.ha > 0 ? cleats.ha : o.h - 2 * o.tf), As = stress_area(bolts.d);
  const Ply web = ply(o.tw, joist.steel), cleat = ply(cleats.t, steel);
  const Term g = (cleats.count == 2 ? step : step.derived())("joint.eccentricity",
                                                             {"g", std::hypot(1, 6 * ex / ((n + 1) * pitch))},
                                                             "sqrt(1 + (6 ex / ((n + 1) pitch))^2)", {ex, n, pitch});
  const Term V1 = step("joint.bolt_force", {"V1", V * g / n, dim::force}, "V g / n", {V, g, n}),
             red = reduced_stress(bolts, steps);
  Assessment found;
  const Term joist_side =
      step("joint.area_needed", {"As_joist", V1 / (1.3 * red), dim::area}, "V1 / (1.3 sigma_red)", {V1, red});
  const Term support_side = step.derived()("joint.area_needed", {"As_support", 1.54 * V / (n2 * red), dim::area},
                                           "1.54 V / (n2 sigma_red)", {V, n2, red});
  found.limit(step, "joint.bolt_shear", {"r_bolt", std::fmax(joist_side, support_side) / As},
              "max(As_joist, As_support) / As", {joist_side, support_side, As});

  // Each is the shear that a part can take.
  const auto part = [&](const Working& how, std::string_view key, const char* symbol, double capacity,
                        std::string_view formula, std::initializer_list<Term> inputs) {
    how(key, {symbol, capacity, dim::force}, formula, inputs);
    return std::pair{capacity, key};
  };
  const Term Wc = step("joint.cleat_modulus",
                       {"Wc", tc * (hc * hc / 6 - d0 * pitch * pitch * n * (n * n - 1) / (12 * hc)), dim::modulus},
                       "tc (hc^2 / 6 - d0 pitch^2 n (n^2 - 1) / (12 hc))", {tc, hc, d0, pitch, n});
  const auto [capacity, weakest] = std::min(
      {part(step, "joint.web_bearing", "V_web", kb * n * d * tw * web.sigma_e / g, "kb n d tw sigma_e / g",
            {kb, n, d, tw, web.sigma_e, g}),
       part(step, "joint.cleat_bearing", "V_cleats", 2 * kb * n * d * tc * cleat.sigma_e / g, "2 kb n d tc sigma_e / g",
            {kb, n, d, tc, cleat.sigma_e, g}),
       part(step.derived(), "joint.cleat_bearing", "V_cleats2", kb * n2 * d * tc * cleat.sigma_e, "kb n2 d tc sigma_e",
            {kb, n2, d, tc, cleat.sigma_e}),
       part(step, "joint.cleat_shear", "V_shear", 0.866 * tc * (hc - std::fmax(n, n2 / 2) * d0) * cleat.sigma_e,
            "0.866 tc (hc - max(n, n2 / 2) d0) sigma_e", {tc, hc, n, n2, d0, cleat.sigma_e}),
       part(step, "joint.cleat_bending", "V_bending", 2 * Wc * cleat.sigma_e / ex, "2 Wc sigma_e / ex",
            {Wc, cleat.sigma_e, ex}),
       part(step, "joint.cleat_bending", "V_bending2", tc * hc * hc * cleat.sigma_e / (3 * (ex - tc)),
            "tc hc^2 sigma_e / (3 (ex - tc))", {tc, hc, cleat.sigma_e, ex}),
       part(step, "joint.net_web", "V_net", 0.65 * (ha - n * d0) * tw * web.sigma_e, "0.65 (ha - n d0) tw sigma_e",
            {ha, n, d0, tw, web.sigma_e})});
  const Term most = step.derived()("joint.least_capacity", {"V_max", capacity, dim::force});
  found.limit(step, weakest, {"r_plies", over(V, most)}, "V / V_max", {V, most});
  const Term carried =
      step.derived()("joint.support_bearing", {"V_support", kb * n2 * d * support.t * support.sigma_e, dim::force},
                     "kb n2 d t sigma_e", {kb, n2, d, support.t, support.sigma_e});
  found.limit(step.derived(), "joint.support_bearing", {"r_support", (V + V2) / carried}, "(V + V2) / V_support",
              {V, V2, carried});
  if (cleats.notch > 0) {
    const Term Aw{"Aw", ha * tw, dim::area}, Af{"Af", o.b * o.tf, dim::area}, tf = size("tf", o.tf);
    const Term Wt = step(
        "joint.tee_modulus",
        {"Wt",
         (Aw * Aw * ha * ha + Af * Af * tf * tf + Aw * Af * (4 * ha * ha + 6 * ha * tf + 4 * tf * tf)) /
             (6 * Af * (2 * ha + tf) + 6 * Aw * ha),
         dim::modulus},
        "(Aw^2 ha^2 + Af^2 tf^2 + Aw Af (4 ha^2 + 6 ha tf + 4 tf^2)) / (6 Af (2 ha + tf) + 6 Aw ha)", {Aw, ha, Af, tf});
    const Term sigma = step("cm66.sigma_f", {"sigma_notch", V * cleats.notch / Wt, dim::stress}, "V f / Wt",
                            {V, size("f", cleats.notch), Wt});
    found.limit(step, "joint.notch", {"r_notch", sigma / web.sigma_e}, "sigma_notch / sigma_e", {sigma, web.sigma_e});
  }
  // The web takes all of a bolt's force, and each cleat half.
  check_spacing(found, bolts, cleats.spacing, V1, weaker(web, {{"t", 2 * cleats.t, dim::length}, cleat.sigma_e}),
                steps);
  const Term end = size("end", cleats.spacing.end),
             room = size("room", std::fmin(ha, o.h - (cleats.ha > 0 ? 1 : 2) * o.tf));
  found.detail(step.derived(), "joint.cleat_fit",
               {"r_fit", std::max(((std::fmax(n, n2 / 2) - 1) * pitch + 2 * end) / hc, hc / room)},
               "max(((max(n, n2 / 2) - 1) pitch + 2 end) / hc, hc / room)", {n, n2, pitch, end, hc, room});
  found.detail(step.derived(), "joint.notch_fit", {"r_web_left", ha / (o.h - o.tf)}, "ha / (h - tf)",
               {ha, size("h", o.h), size("tf", o.tf)});
  return found;
}

Assessment assess_base_plate(const model::BasePlate& plate, const model::Section& column, const model::Material& steel,
                             double N, double U, model::Steps* steps) {
  const Working step{steps};
  const model::Outline& o = column.outline;
  const auto size = [](const char* symbol, double value) { return Term{symbol, value, dim::length}; };
  const Term A = size("A", plate.length), B = size("B", plate.width), h = size("h", o.h), b = size("b", o.b),
             force{"N", N, dim::force}, fc28{"fc28", plate.fc28, dim::stress};
  const auto [t, sigma_e] = ply(plate.t, steel);
  Assessment found;
  found.detail(step.derived(), "joint.plate_fit", {"r_fit", std::max(h / A, b / B)}, "max(h / A, b / B)", {h, A, b, B});
  step("joint.area_needed", {"area_min", N / (0.6 * fc28), dim::area}, "N / (0.6 fc28)", {force, fc28});
  const Term p = step("joint.pressure", {"p", N / (A * B), dim::stress}, "N / (A B)", {force, A, B});
  found.limit(step, "joint.concrete", {"r_concrete", p / (0.6 * fc28)}, "p / (0.6 fc28)", {p, fc28});
  const Term u =
      step("joint.overhang", size("u", std::max({A - h, B - b, 0.0}) / 2), "max(A - h, B - b, 0) / 2", {A, h, B, b});
  const Term needed =
      step("joint.thickness", size("t_min", u * std::sqrt(3 * p / sigma_e)), "u sqrt(3 p / sigma_e)", {u, p, sigma_e});
  found.limit(step, "joint.plate_bending", {"r_plate", std::pow(needed / t, 2)}, "(t_min / t)^2", {needed, t});
  if (U <= 0) return found;
  found.open = "reason.plate_uplift";
  if (!plate.anchors) {
    found.open = "reason.no_anchors";
    return found;
  }
  if (o.shape == model::Shape::i && plate.anchors->count == 2 && plate.rod_offset > 0) {
    const Term a = size("a", (o.b - o.tw) / 2), hw = size("hw", o.h - 2 * o.tf), x = size("x", plate.rod_offset);
    const Term lifted = step("joint.thickness", size("t_uplift", std::sqrt(2 * U / (sigma_e * (4 * a / hw + hw / x)))),
                             "sqrt(2 U / (sigma_e (4 a / hw + hw / x)))", {{"U", U, dim::force}, sigma_e, a, hw, x});
    found.limit(step, "joint.plate_uplift", {"r_uplift", std::pow(lifted / t, 2)}, "(t_uplift / t)^2", {lifted, t});
  }
  check_anchors(found, *plate.anchors, U, steps);
  return found;
}

}  // namespace portique::design::connections
