#include <portique/design/bael/footings.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include <portique/design/bael/shear.hpp>
#include <portique/model/model.hpp>

namespace portique::design::bael {
namespace {

namespace dim = model::dim;
using model::Value;

constexpr double concrete_weight = 25e3;

bool stands(const Thrust& thrust, double along) { return thrust.N > 0 && thrust.M < thrust.N * along / 2; }
bool in_contact(const Thrust& thrust, double along) { return thrust.N > 0 && thrust.M <= thrust.N * along / 6; }

Value note_pressure(const model::Recorder& note, const char* symbol, const Thrust& thrust, double along,
                    double across) {
  const bool whole = in_contact(thrust, along);
  return (whole ? note : note.recalled())("footing.pressure",
                                          {symbol, reference_pressure(thrust, along, across), dim::pressure},
                                          whole ? "N (1 + 3 e / L) / (L W)" : "N / (2 W (L / 2 - e))",
                                          {{"N", thrust.N, dim::force},
                                           {"e", thrust.M / thrust.N, dim::length},
                                           {"L", along, dim::length},
                                           {"W", across, dim::length}});
}

PadFooting of_size(const PadInput& in, double A, double B) {
  const double d = in.d > 0 ? in.d : std::max({(A - in.a) / 4, (B - in.b) / 4, 0.15});
  return {A, B, d, d + 0.05};
}

Thrust on_soil(const PadInput& in, const PadFooting& pad) {
  const double weight = concrete_weight * pad.A * pad.B * pad.h + in.backfill * (pad.A * pad.B - in.a * in.b);
  if (!in.soil.ultimate) return {in.service.N + weight, in.service.M};
  return {in.ultimate.N + (in.materials.accidental ? 1 : 1.35) * weight, in.ultimate.M};
}

PadFooting chosen_size(const PadInput& in) {
  const auto side = [](double least) { return std::max(0.6, std::ceil(20 * least - 1e-9) / 20); };
  constexpr int most_steps = 200;
  for (int step = 0;; ++step) {
    const double B = side(in.b + 0.2) + 0.05 * step;
    const PadFooting pad = of_size(in, side(std::max(in.a + 0.2, B * in.a / in.b)), B);
    const Thrust thrust = on_soil(in, pad);
    if (step == most_steps ||
        (in_contact(thrust, B) && stands(in.ultimate, B) && reference_pressure(thrust, B, pad.A) <= in.soil.limit))
      return pad;
  }
}

void add_pad_steel(PadFooting& pad, const PadInput& in, const model::Recorder& note) {
  const double Nu = in.ultimate.N, e = in.ultimate.M / Nu, B = pad.B, b = in.b;
  const Value fsu{"fsu", in.materials.fsu(), dim::stress},
      k{"k", std::array{1.0, 1.1, 1.5}[static_cast<std::size_t>(in.cracking)]};
  const Value net = note_pressure(note, "sigma_u", in.ultimate, B, pad.A);
  const Value N =
      (e > 0 ? note.recalled() : note)("footing.load", {"N'", net.value * pad.A * B, dim::force}, "sigma_u A B",
                                       {net, {"A", pad.A, dim::length}, {"B", B, dim::length}});
  // Struts steeper than the method allows gain nothing from the extra depth.
  const auto struts = [&](const char* symbol, double side, double column) {
    const Value d{"d", std::min(pad.d, side - column), dim::length};
    return note("footing.struts", {symbol, k.value * N.value * (side - column) / (8 * d.value * fsu.value), dim::area},
                "k N' (side - column) / (8 d fsu)",
                {k, N, {"side", side, dim::length}, {"column", column, dim::length}, d, fsu})
        .value;
  };
  pad.Aa = struts("Aa", pad.A, in.a);
  if (e <= B / 24) {
    pad.Ab = struts("Ab", B, b);
    return;
  }
  const double arm = B / 2 - 0.35 * b;
  const std::size_t form = e <= B / 6 ? 0 : 3 * (B / 2 - e) >= arm ? 1 : 2;
  constexpr std::array formulas{"(B / 2 - 0.35 b)^2 (1 + 4 e / B + 1.4 e b / B^2) Nu / (2 B)",
                                "(4 B + 0.35 b - 9 e) ((B / 2 - 0.35 b) / (B / 2 - e))^2 Nu / 27", "Nu (e - 0.35 b)"};
  const std::array moments{arm * arm * (1 + 4 * e / B + 1.4 * e * b / (B * B)) * Nu / (2 * B),
                           (4 * B + 0.35 * b - 9 * e) * std::pow(arm / (B / 2 - e), 2) * Nu / 27, Nu * (e - 0.35 * b)};
  const Value M1 =
      note.recalled()("footing.moment", {"M1", moments[form], dim::moment}, formulas[form],
                      {{"B", B, dim::length}, {"b", b, dim::length}, {"e", e, dim::length}, {"Nu", Nu, dim::force}});
  pad.Ab = note.recalled()("bael.As", {"Ab", k.value * M1.value / (0.9 * pad.d * fsu.value), dim::area},
                           "k M1 / (0.9 d fsu)", {k, M1, {"d", pad.d, dim::length}, fsu})
               .value;
}

/// The sum of the columns' loads, with its signed moment about the middle of the strip.
Thrust resultant(const std::vector<double>& x, const std::vector<double>& loads, double couples) {
  return {std::accumulate(loads.begin(), loads.end(), 0.0),
          std::inner_product(x.begin(), x.end(), loads.begin(), couples)};
}

/// The largest moments that stretch the top and the bottom, and the largest shear. The couples are shared equally.
std::array<double, 3> free_body(const StripInput& in) {
  const Thrust total = resultant(in.x, in.Nu, in.Mu);
  const double start = total.N / in.L - 6 * total.M / (in.L * in.L), slope = 12 * total.M / std::pow(in.L, 3);
  std::vector<double> places;
  constexpr int intervals = 2000;
  for (int i = 0; i <= intervals; ++i) places.push_back(in.L * i / intervals);
  for (const double x : in.x) places.insert(places.end(), {x + in.L / 2 - 1e-9, x + in.L / 2 + 1e-9});
  std::array<double, 3> worst{};
  for (const double s : places) {
    double V = start * s + slope * s * s / 2, M = start * s * s / 2 + slope * s * s * s / 6;
    for (std::size_t i = 0; i < in.x.size(); ++i) {
      const double arm = s - in.L / 2 - in.x[i];
      if (arm <= 0) continue;
      V -= in.Nu[i];
      M += in.Mu / static_cast<double>(in.x.size()) - in.Nu[i] * arm;
    }
    worst = {std::max(worst[0], -M), std::max(worst[1], M), std::max(worst[2], std::abs(V))};
  }
  return worst;
}

void add_beam(StripFooting& strip, const StripInput& in, const Value& net, const model::Recorder& note) {
  const Value q =
      note("footing.line_load", {"q", net.value * in.B, dim::line_load}, "sigma_u B", {net, {"B", in.B, dim::length}});
  const Value M0 =
      note("bael.M0", {"M0", q.value * in.bay * in.bay / 8, dim::moment}, "q l^2 / 8", {q, {"l", in.bay, dim::length}});
  const std::array<double, 3> statics = free_body(in);
  const auto face = [&](const std::string& name, double share, double by_statics) {
    const Value M =
        note.recalled()("footing.beam_moment", {"M_" + name, std::max(share * M0.value, by_statics), dim::moment},
                        "max(k M0, Mfree)", {{"k", share}, M0, {"Mfree", by_statics, dim::moment}});
    const Bending steel = simple_bending({in.B, in.d, 0, M.value, in.materials});
    strip.outcome.require(steel.Asc == 0, "reason.deepen");
    return note("bael.As", {name, std::max(steel.As, steel.As_min), dim::area},
                "simple bending under M, with its minimum", {M})
        .value;
  };
  // The shares are those of the flat-rate method, and the whole of M0 for one bay.
  strip.top = face("top", in.x.size() == 2 ? 1 : 0.85, statics[0]);
  strip.bottom = face("bottom", in.x.size() == 2 ? 0 : in.x.size() == 3 ? 0.6 : 0.5, statics[1]);
  const Shear web = shear({in.B, in.h, in.d, std::max(statics[2], 1.15 * q.value * in.bay / 2), 0, 0, in.materials,
                           model::Cracking::harmful},
                          note.steps);
  strip.stirrups = web.stirrups;
  strip.outcome.require(web.tau <= web.limit, "reason.deepen");
}

}  // namespace

double reference_pressure(const Thrust& thrust, double along, double across) {
  const double e = thrust.M / thrust.N;
  return e <= along / 6 ? thrust.N * (1 + 3 * e / along) / (along * across) : thrust.N / (2 * across * (along / 2 - e));
}

PadFooting pad_footing(const PadInput& in, model::Steps* steps) {
  const model::Recorder note{steps, ""};
  PadFooting pad = in.B > 0 ? of_size(in, in.A, in.B) : chosen_size(in);
  const Thrust thrust = on_soil(in, pad);
  const Value load{"N", in.soil.ultimate ? in.ultimate.N : in.service.N, dim::force};
  pad.outcome.require(stands(thrust, pad.B), "reason.overturns");
  pad.outcome.require(stands(in.ultimate, pad.B), "reason.lifts", Status::not_checked);
  if (pad.outcome.status != Status::pass) return pad;
  note("footing.least_side", {"B_min", std::sqrt(in.b / in.a * std::max(load.value, 0.0) / in.soil.limit), dim::length},
       "sqrt(b N / (a limit))",
       {{"a", in.a, dim::length}, {"b", in.b, dim::length}, load, {"limit", in.soil.limit, dim::pressure}});
  pad.pressure = note_pressure(note, "sigma", thrust, pad.B, pad.A).value;
  pad.outcome.require(pad.pressure <= in.soil.limit, "reason.soil");
  pad.outcome.require(!in.materials.accidental || thrust.M <= thrust.N * pad.B / 4, "reason.overturns");
  pad.outcome.require(4 * pad.d >= std::max(pad.A - in.a, pad.B - in.b) - 1e-9, "reason.not_rigid_pad",
                      Status::not_checked);
  pad.outcome.require(in_contact(thrust, pad.B), "reason.lifts", Status::not_checked);
  add_pad_steel(pad, in, note);
  return pad;
}

StripFooting strip_footing(const StripInput& in, model::Steps* steps) {
  const model::Recorder note{steps, ""};
  StripFooting strip;
  Thrust ultimate = resultant(in.x, in.Nu, in.Mu),
         thrust = in.soil.ultimate ? ultimate : resultant(in.x, in.Nser, in.Mser);
  ultimate.M = std::abs(ultimate.M);
  thrust = {thrust.N + (in.soil.ultimate && !in.materials.accidental ? 1.35 : 1) * in.weight, std::abs(thrust.M)};
  strip.outcome.require(in_contact(thrust, in.L) && in_contact(ultimate, in.L), "reason.lifts", Status::not_checked);
  if (strip.outcome.status != Status::pass) return strip;
  const Value B{"B", in.B, dim::length}, d{"d", in.d, dim::length},
      E{"E", model::concrete_modulus(in.materials.fc28), dim::stress};
  const Value le =
      note("footing.elastic_length", {"le", std::pow(E.value * std::pow(in.h, 3) / (3 * in.K), 0.25), dim::length},
           "(E h^3 / (3 K))^(1/4)", {E, {"h", in.h, dim::length}, {"K", in.K, dim::unit_weight}});
  const Value longest =
      note("footing.rigid_bay", {"l_max", std::numbers::pi / 2 * le.value, dim::length}, "pi le / 2", {le});
  strip.pressure = note_pressure(note, "sigma", thrust, in.L, in.B).value;
  strip.outcome.require(strip.pressure <= in.soil.limit, "reason.soil");
  strip.outcome.require(in.bay <= longest.value, "reason.flexible_strip", Status::not_checked);

  const Value net = note_pressure(note, "sigma_u", ultimate, in.L, in.B);
  const bool struts = 4 * in.d >= in.B - in.b - 1e-9;
  const Bending slab = simple_bending({1, in.d, 0, net.value * in.B * in.B / 8, in.materials});
  const Value lever{"d", std::min(in.d, in.B - in.b), dim::length};
  const Value needed =
      struts
          ? note(
                "footing.struts",
                {"As", net.value * in.B * (in.B - in.b) / (8 * lever.value * in.materials.fsu()), dim::area_per_length},
                "sigma_u B (B - b) / (8 d fsu)",
                {net, B, {"b", in.b, dim::length}, lever, {"fsu", in.materials.fsu(), dim::stress}})
          : note("bael.As", {"As", slab.As, dim::area_per_length}, "simple bending under sigma_u B^2 / 8", {net, B, d});
  strip.outcome.require(struts || (slab.Asc == 0 && net.value * (in.B - in.b) / (2 * in.d) <=
                                                        0.07 * in.materials.fc28 / in.materials.gamma_b()),
                        "reason.deepen");
  strip.across = note("bael.As", {"across", std::max(needed.value, slab.As_min), dim::area_per_length},
                      "max(As, As_min)", {needed, {"As_min", slab.As_min, dim::area_per_length}})
                     .value;
  if (in.x.size() > 1)
    add_beam(strip, in, net, note);
  else
    strip.bottom = note("footing.distribution", {"bottom", strip.across * in.B / 4, dim::area}, "across B / 4",
                        {{"across", strip.across, dim::area_per_length}, B})
                       .value;
  return strip;
}

}  // namespace portique::design::bael
