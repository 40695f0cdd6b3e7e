#include <portique/design/codes/bael/service.hpp>

#include <algorithm>
#include <cmath>

#include <portique/design/codes/values.hpp>

namespace portique::design::bael {

namespace dim = model::dim;
using model::MPa;
using model::Value;

Stresses service_stresses(const Cracked& s, double Mser, model::Steps* steps) {
  const model::Recorder note{steps, "BAEL A.4.5"};
  // With the overhangs counted, the web and they give b0 y^2 / 2 + linear y - constant = 0.
  const auto axis = [&](double web, double overhangs) {
    const double linear = overhangs + modular_ratio * (s.As + s.Asc),
                 constant = overhangs * s.h0 / 2 + modular_ratio * (s.As * s.d + s.Asc * s.d2);
    return 2 * constant / (linear + std::sqrt(linear * linear + 2 * web * constant));
  };
  const double y = axis(s.b, 0) > s.h0 ? axis(s.b0, (s.b - s.b0) * s.h0) : axis(s.b, 0);
  const double I = (s.b * y * y * y - (s.b - s.b0) * std::pow(std::max(y - s.h0, 0.0), 3)) / 3 +
                   modular_ratio * (s.Asc * (y - s.d2) * (y - s.d2) + s.As * (s.d - y) * (s.d - y));
  const Stresses found{.y = y, .I = I, .concrete = Mser * y / I, .steel = modular_ratio * Mser * (s.d - y) / I};
  if (steps == nullptr) return found;
  const Value B{"b", s.b, dim::length}, B0{"b0", s.b0, dim::length}, H0{"h0", s.h0, dim::length},
      D{"d", s.d, dim::length}, D2{"d2", s.d2, dim::length}, As{"As", s.As, dim::area}, Asc{"Asc", s.Asc, dim::area},
      M{"Mser", Mser, dim::moment};
  const Value Y = note("bael.y", {"y", y, dim::length}, "", {B, B0, H0, D, D2, As, Asc});
  const Value Inertia = note("bael.I", {"I", I, dim::inertia},
                             "(b y^3 - (b - b0) max(y - h0, 0)^3) / 3 + 15 Asc (y - d2)^2 + 15 As (d - y)^2",
                             {B, B0, H0, Y, Asc, D2, As, D});
  note("bael.sigma_bc", {"sigma_bc", found.concrete, dim::stress}, "Mser y / I", {M, Y, Inertia});
  note("bael.sigma_s", {"sigma_s", found.steel, dim::stress}, "15 Mser (d - y) / I", {M, D, Y, Inertia});
  return found;
}

double steel_limit(const Materials& m, model::Cracking cracking, bool revised_99, model::Steps* steps) {
  if (cracking == model::Cracking::not_harmful) return m.fe;
  const bool very = cracking == model::Cracking::very_harmful;
  const double bond = std::sqrt(1.6 * m.ft28() * MPa), xi = std::min(2 * m.fe / 3, std::max(m.fe / 2, 110 * bond));
  const double limit = revised_99 ? (very ? 0.8 : 1) * xi
                       : very     ? std::min(m.fe / 2, 90 * bond)
                                  : std::min(2 * m.fe / 3, 110 * bond);
  constexpr std::array formulas{"min(2 fe / 3, 110 s), s = sqrt(1.6 MPa ft28)",
                                "min(fe / 2, 90 s), s = sqrt(1.6 MPa ft28)",
                                "min(2 fe / 3, max(fe / 2, 110 s)), s = sqrt(1.6 MPa ft28)",
                                "0.8 min(2 fe / 3, max(fe / 2, 110 s)), s = sqrt(1.6 MPa ft28)"};
  return model::Recorder{steps, "BAEL A.4.5"}("bael.steel_limit", {"sigma_s_max", limit, dim::stress},
                                              formulas[(revised_99 ? 2U : 0U) + (very ? 1U : 0U)],
                                              {{"fe", m.fe, dim::stress}, {"s", bond, dim::stress}})
      .value;
}

double service_steel(Cracked section, double Mser, double limit) {
  // The lever arm changes little with the steel, and shortens as it grows: from above, each try is still enough.
  section.As = 2 * Mser / (section.d * limit);
  for (int turn = 0; turn < 20 && Mser > 0; ++turn) {
    const double used = service_stresses(section, Mser).steel / limit;
    section.As *= used;
    if (std::abs(used - 1) < 1e-8) break;
  }
  return section.As * (1 + 1e-8);
}

Deflection deflection(const DeflectionInput& in, model::Steps* steps) {
  const model::Recorder note{steps, "BAEL B.6.5"};
  const Cracked& s = in.section;
  const double overhangs = (s.b - s.b0) * s.h0, web = s.b0 * in.h,
               area = web + overhangs + modular_ratio * (s.As + s.Asc);
  const double centre = (web * in.h / 2 + overhangs * s.h0 / 2 + modular_ratio * (s.As * s.d + s.Asc * s.d2)) / area;
  const double about_top =
      (web * in.h * in.h + overhangs * s.h0 * s.h0) / 3 + modular_ratio * (s.As * s.d * s.d + s.Asc * s.d2 * s.d2);
  const Value I0 = note("bael.I0", {"I0", about_top - area * centre * centre, dim::inertia}, "", {});
  const Value rho{"rho", s.As / (s.b0 * s.d)}, ft{"ft28", in.materials.ft28(), dim::stress},
      l{"l", in.span, dim::length};
  const Value lambda = note("bael.lambda_i", {"lambda_i", 0.05 * ft.value / MPa / ((2 + 3 * s.b0 / s.b) * rho.value)},
                            "0.05 ft28 / (1 MPa (2 + 3 b0 / b) rho)", {ft, length("b0", s.b0), length("b", s.b), rho});
  const Value divisor{"kf", in.divisor > 0 ? in.divisor : in.cantilever ? cantilever_divisor : span_divisor};
  const auto sag = [&](const std::string& name, double moment) {
    const bool long_term = name.ends_with('v');
    const Value sigma{"sigma_s", service_stresses(s, moment).steel, dim::stress}, k{"k", long_term ? 0.4 : 1},
        E{"E", (long_term ? 3700 : 11000) * std::cbrt(in.materials.fc28 / MPa) * MPa, dim::stress};
    const double mu = std::max(0.0, 1 - 1.75 * ft.value / (4 * rho.value * sigma.value + ft.value));
    const Value If = note("bael.If", {"If_" + name, 1.1 * I0.value / (1 + k.value * lambda.value * mu), dim::inertia},
                          "1.1 I0 / (1 + k lambda_i max(0, 1 - 1.75 ft28 / (4 rho sigma_s + ft28)))",
                          {I0, k, lambda, ft, rho, sigma});
    return note("bael.f", {"f" + name, moment * in.span * in.span / (divisor.value * E.value * If.value), dim::length},
                "M l^2 / (kf E If)",
                {{"M", moment, dim::moment}, l, divisor, E, {"If", If.value, If.dimension, If.symbol}});
  };
  // g is all the permanent load, j that before the partitions and p the whole load; v is long-term and i short-term.
  const Value gv = sag("gv", in.Mg), ji = sag("ji", in.Mj), pi = sag("pi", in.Mp), gi = sag("gi", in.Mg);
  // BAEL limits a cantilever of up to 2 m. A longer one also keeps to the limit of a span twice as long.
  return {note("bael.harmful", {"f", gv.value - ji.value + pi.value - gi.value, dim::length}, "fgv - fji + fpi - fgi",
               {gv, ji, pi, gi})
              .value,
          note("bael.f_max",
               length("f_max", in.cantilever  ? std::min(in.span / 250, 0.005 + in.span / 500)
                               : in.span <= 5 ? in.span / 500
                                              : 0.005 + in.span / 1000),
               in.cantilever  ? "min(l / 250, 0.005 + l / 500)"
               : in.span <= 5 ? "l / 500"
                              : "0.005 + l / 1000",
               {l})
              .value};
}

Check deflection_check(const DeflectionInput& in, Spanner kind, double M0, bool record) {
  Check check{.code = "bael",
              .rule = "deflection",
              .source = in.cantilever || kind == Spanner::slab ? model::Source::recalled : model::Source::secondary};
  if (in.cantilever && in.span > 2) check.source = model::Source::derived;
  if (!in.cantilever && in.divisor == 0) {
    // No calculation is needed if h / l >= 1 / k1, h / l >= Mt / (k2 M0) and rho <= k3 / fe.
    struct Exemption {
      double k1, k2, k3;
    };
    constexpr Exemption of_beams{16, 10, 4.2}, of_joists{22.5, 15, 3.6}, of_slabs{0, 20, 2};
    const Exemption row = kind == Spanner::beam ? of_beams : kind == Spanner::joist ? of_joists : of_slabs;
    const Value h = length("h", in.h), l = length("l", in.span), slenderest{"k1", row.k1}, share{"k2", row.k2},
                steel = stress("k3", row.k3 * MPa), rho{"rho", in.section.As / (in.section.b0 * in.section.d)};
    Conditions all({record ? &check.steps : nullptr, "BAEL B.6.5", check.source});
    if (kind != Spanner::slab)
      all.add("bael.exemption", in.span, slenderest.value * in.h, "l / (k1 h)", {l, slenderest, h});
    if (M0 > 0)
      all.add("bael.exemption", in.span * in.Mp, share.value * in.h * M0, "l Mt / (k2 h M0)",
              {l, moment("Mt", in.Mp), share, h, moment("M0", M0)});
    all.add("bael.exemption", rho.value * in.materials.fe, steel.value, "rho fe / k3",
            {rho, stress("fe", in.materials.fe), steel});
    if (kind == Spanner::beam) all.add("bael.exemption", in.span, 8, "l / 8", {l});
    check.judge(all.worst());
    check.conformity = check.status == Status::pass;
    check.values = {l};
    check.reason = {"reason.exempt"};
    if (check.status == Status::pass) return check;
  }
  const Deflection found = deflection(in, record ? &check.steps : nullptr);
  check.values = {length("l", in.span), length("f", found.harmful), length("f_max", found.limit)};
  check.judge(found.harmful / found.limit, "reason.deflection");

  return check;
}

}  // namespace portique::design::bael
