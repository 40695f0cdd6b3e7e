#include <portique/design/codes/bael/shear.hpp>

#include <algorithm>
#include <cmath>

namespace portique::design::bael {
namespace {

namespace dim = model::dim;
using model::MPa;
using model::Value;

void add_torsion(Shear& found, const ShearInput& in, const model::Recorder& note) {
  const double wall = std::min(in.b0, in.h) / 6;
  const Value t{"t", wall, dim::length}, Omega{"Omega", (in.b0 - wall) * (in.h - wall), dim::area},
      u{"u", 2 * (in.b0 + in.h - 2 * wall), dim::length}, T{"Tu", in.Tu, dim::moment},
      fsu{"fsu", in.materials.fsu(), dim::stress};
  const Value tau = note("bael.tau_T", {"tau_T", in.Tu / (2 * Omega.value * wall), dim::stress},
                         "Tu / (2 Omega t), t = min(b, h) / 6", {T, Omega, t});
  found.tau = note("bael.tau", {"tau", std::hypot(found.tau, tau.value), dim::stress}, "sqrt(tau_u^2 + tau_T^2)",
                   {{"tau_u", found.tau, dim::stress}, tau})
                  .value;
  const Value leg = note.recalled()(
      "bael.torsion_leg",
      {"At_torsion", std::max(in.Tu / (2 * Omega.value * fsu.value), 0.4 * MPa * wall / in.materials.fe),
       dim::area_per_length},
      "max(Tu / (2 Omega fsu), tau_min t / fe)",
      {T, Omega, fsu, {"tau_min", 0.4 * MPa, dim::stress}, t, {"fe", in.materials.fe, dim::stress}});
  found.torsion_leg = leg.value;
  found.torsion_bars =
      note("bael.torsion_bars", {"Al", leg.value * u.value, dim::area}, "At_torsion u", {leg, u}).value;
}

}  // namespace

Shear shear(const ShearInput& in, model::Steps* steps) {
  const model::Recorder note{steps, "BAEL A.5.1"};
  const Materials& m = in.materials;
  const bool harmless = in.cracking == model::Cracking::not_harmful;
  const Value b0{"b0", in.b0, dim::length}, d{"d", in.d, dim::length}, fc{"fc28", m.fc28, dim::stress},
      fe{"fe", m.fe, dim::stress}, cap{"cap", (harmless ? 5 : 4) * MPa, dim::stress};
  const Value tau = note("bael.tau_u", {"tau_u", in.Vu / (in.b0 * in.d), dim::stress}, "Vu / (b0 d)",
                         {{"Vu", in.Vu, dim::force}, b0, d});
  Shear found{tau.value};
  found.limit = note("bael.tau_max",
                     {"tau_max", std::min((harmless ? 0.20 : 0.15) * m.fc28 / m.gamma_b(), cap.value), dim::stress},
                     harmless ? "min(0.20 fc28 / gamma_b, cap)" : "min(0.15 fc28 / gamma_b, cap)",
                     {fc, {"gamma_b", m.gamma_b()}, cap})
                    .value;
  // k, the share of the concrete, grows with compression and falls with tension. A joint or very harmful cracking
  // leaves the concrete none.
  const double by_force = 1 + (in.Nu > 0 ? 3 : 10) * in.Nu / (in.b0 * in.h * m.fc28);
  const Value k = (in.Nu == 0 ? note : note.recalled())(
      "bael.k", {"k", in.joint || in.cracking == model::Cracking::very_harmful ? std::min(by_force, 0.0) : by_force},
      "", {{"Nu", in.Nu, dim::force}});
  const Value ft{"ft28", std::min(m.ft28(), 3.3 * MPa), dim::stress};
  found.stirrups =
      note("bael.stirrups",
           {"At", in.b0 * std::max(m.gamma_s() * (tau.value - 0.3 * k.value * ft.value) / 0.9, 0.4 * MPa) / m.fe,
            dim::area_per_length},
           "b0 max(gamma_s (tau_u - 0.3 k ft28) / 0.9, tau_min) / fe",
           {b0, {"gamma_s", m.gamma_s()}, tau, k, ft, {"tau_min", 0.4 * MPa, dim::stress}, fe})
          .value;
  found.spacing =
      note("bael.spacing", {"st_max", std::min(0.9 * in.d, 0.40), dim::length}, "min(0.9 d, 0.40)", {d}).value;
  if (in.Tu > 0) add_torsion(found, in, {steps, "BAEL A.5.4"});
  return found;
}

void check_stirrups(Conditions& conditions, const std::array<model::Mesh, 2>& stirrups, std::array<double, 2> leg,
                    std::array<double, 2> widest) {
  for (std::size_t zone = 0; zone < 2; ++zone) {
    if (zone == 1 && stirrups[0] == stirrups[1] && leg[1] <= leg[0] && widest[1] >= widest[0]) break;
    const Value s = length("s", stirrups[zone].spacing), bar = area("A_bar", bar_area(stirrups[zone].diameter));
    conditions.add("bael.leg", leg[zone] * s.value, bar.value, "At_leg s / A_bar",
                   {per_length("At_leg", leg[zone]), s, bar});
    conditions.add("bael.widest", s.value, widest[zone] + 1e-9, "s / s_max", {s, length("s_max", widest[zone])});
  }
}

Check shear_check(std::string_view rule, ShearInput input, Shear& found, bool record) {
  if (input.Tu < 1) input.Tu = 0;
  Check check{.code = "bael", .rule = rule};
  found = shear(input, record ? &check.steps : nullptr);
  check.judge(found.tau / found.limit);
  if (check.status == Status::fail) check.reason = {input.Tu > 0 ? "reason.shear_and_torsion" : "reason.enlarge"};
  check.values = {{"Vu", input.Vu, dim::force},
                  {"Tu", input.Tu, dim::moment},
                  {"At", found.stirrups, dim::area_per_length},
                  {"At_torsion", found.torsion_leg, dim::area_per_length},
                  {"Al", found.torsion_bars, dim::area}};
  return check;
}

}  // namespace portique::design::bael
