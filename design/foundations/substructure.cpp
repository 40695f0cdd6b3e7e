#include <portique/design/foundations/substructure.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

#include <portique/design/codes/bael/service.hpp>
#include <portique/design/codes/bael/slab.hpp>
#include <portique/design/codes/values.hpp>

namespace portique::design::foundations {

using namespace bael;

namespace dim = model::dim;
using model::Value;
using std::numbers::pi;

Cap pile_cap(const CapInput& in, model::Steps* steps) {
  const model::Recorder note = model::Recorder{steps, ""}.recalled();
  const std::size_t kind = in.piles - 2;
  const Value N{"Nu", in.Nu, dim::force}, d{"d", in.d, dim::length}, reach{"reach", in.spacing - in.b / 2, dim::length},
      divisor{"c", std::array{2.0, std::numbers::sqrt3, std::numbers::sqrt2}[kind]},
      k{"k", std::array{1.15 / 4, 1.0 / 9, 1.0 / 8}[kind]};
  Cap cap;
  const Value theta = note("footing.angle", {"theta", std::atan(in.d * divisor.value / reach.value), dim::angle},
                           "atan(c d / reach), reach = l - b / 2", {divisor, d, reach});
  const Value squared{"s", std::pow(std::sin(theta.value), 2), dim::none, "theta"},
      piles{"Apiles", static_cast<double>(in.piles) * bar_area(in.diameter), dim::area};
  cap.angle = theta.value;
  cap.tie = note("footing.struts", {"tie", k.value * in.Nu * reach.value / (in.d * in.materials.fsu()), dim::area},
                 "k Nu reach / (d fsu)", {k, N, reach, d, {"fsu", in.materials.fsu(), dim::stress}})
                .value;
  cap.column_stress = note("footing.strut_stress", {"sigma_column", in.Nu / (in.b * in.b * squared.value), dim::stress},
                           "Nu / (b^2 s), s = sin(theta)^2", {N, {"b", in.b, dim::length}, squared})
                          .value;
  cap.pile_stress = note("footing.strut_stress", {"sigma_pile", in.Nu / (piles.value * squared.value), dim::stress},
                         "Nu / (Apiles s)", {N, piles, squared})
                        .value;
  cap.outcome.require(std::max(cap.column_stress, cap.pile_stress) <= strut_stress_limit * in.materials.fc28,
                      "reason.struts_crush");
  cap.outcome.require(in.spacing >= 3 * in.diameter - 1e-9, "reason.piles_too_close");
  // The method holds for struts between 45 and 55 degrees.
  cap.outcome.require(cap.angle >= pi / 4 - 1e-9 && cap.angle <= 55 * pi / 180, "reason.strut_angle",
                      Status::not_checked);
  return cap;
}

double tie_beam_alpha(std::size_t zone, std::size_t site) {
  constexpr std::array<std::array<double, 3>, 4> table{{{0, 0, 0}, {0, 15, 12}, {15, 12, 10}, {12, 10, 8}}};
  return table[site][(zone + 1) / 2];
}

double tie_beam_size(double b, double h, std::size_t site) {
  return std::max(over(site == 3 ? 0.30 : 0.25, std::min(b, h)), over(0.30, std::max(b, h)));
}

double tie_beam(double N, double alpha, double area, const Materials& materials, model::Steps* steps) {
  const model::Recorder note{steps, "RPA 99/2003 10.1.1"};
  const Value F = note("footing.tie_force", {"F", std::max(N / alpha, 20e3), dim::force}, "max(N / alpha, Fmin)",
                       {{"N", N, dim::force}, {"alpha", alpha}, {"Fmin", 20e3, dim::force}});
  const Value As = note("bael.As", {"As_force", F.value / materials.fsu(), dim::area}, "F / fsu",
                        {F, {"fsu", materials.fsu(), dim::stress}});
  return note("bael.As", {"As", std::max(As.value, 0.006 * area), dim::area}, "max(As_force, 0.006 B)",
              {As, {"B", area, dim::area}})
      .value;
}

Basement basement_wall(const BasementInput& in, model::Steps* steps) {
  const model::Recorder note{steps, ""};
  const Materials& m = in.materials;
  const Value phi{"phi", in.earth.friction, dim::angle}, gamma{"gamma", in.earth.gamma, dim::unit_weight},
      z{"z", in.earth.height, dim::length}, q{"q", in.earth.surcharge, dim::pressure},
      lx{"lx", std::min(in.width, in.height), dim::length};
  const Value K = in.earth.at_rest
                      ? note.recalled()("footing.thrust", {"K", 1 - std::sin(in.earth.friction)}, "1 - sin(phi)", {phi})
                      : note("footing.thrust", {"K", std::pow(std::tan(pi / 4 - in.earth.friction / 2), 2)},
                             "tan(45 - phi / 2)^2", {phi});
  const std::array pressures{
      note("footing.earth",
           {"pu", K.value * (1.35 * in.earth.gamma * in.earth.height + 1.5 * in.earth.surcharge), dim::pressure},
           "K (1.35 gamma z + 1.5 q)", {K, gamma, z, q}),
      note("footing.earth", {"pser", K.value * (in.earth.gamma * in.earth.height + in.earth.surcharge), dim::pressure},
           "K (gamma z + q)", {K, gamma, z, q})};
  const double alpha = lx.value / std::max(in.width, in.height),
               limit = steel_limit(m, model::Cracking::harmful, true, steps);
  const bool two_way = alpha >= least_two_way;
  Basement wall;
  const auto steel = [&](const std::string& name, double share, bool long_way, double least) {
    std::array<Value, 2> moments;
    for (std::size_t state = 0; state < 2; ++state) {
      const std::array<double, 2> plate =
          two_way ? plate_coefficients(alpha, state == 0 ? 0 : 0.2) : std::array{0.125, 0.0};
      const Value mu{"mu", plate[0] * (long_way ? std::max(plate[1], 0.25) : 1)},
          p{"p", pressures[state].value, dim::pressure, pressures[state].symbol};
      moments[state] = note("footing.panel_moment",
                            {(state == 0 ? "Mu_" : "Mser_") + name, share * mu.value * p.value * lx.value * lx.value,
                             dim::moment_per_length},
                            "k mu p lx^2", {{"k", share}, mu, p, lx});
    }
    const Bending ultimate = simple_bending({.b = 1, .d = in.d, .Mu = moments[0].value, .materials = m});
    Cracked section{.b = 1, .b0 = 1, .h0 = 0, .d = in.d};
    const Value Au = note("bael.As", {"Au_" + name, ultimate.As, dim::area_per_length}, "", {moments[0]}),
                Aser = note("bael.service_steel",
                            {"Aser_" + name, service_steel(section, moments[1].value, limit), dim::area_per_length}, "",
                            {moments[1]});
    section.As = note("bael.As", {name, std::max({Au.value, Aser.value, least, ultimate.As_min}), dim::area_per_length},
                      "max(Au, Aser, A_min)",
                      {{"Au", Au.value, Au.dimension, Au.symbol},
                       {"Aser", Aser.value, Aser.dimension, Aser.symbol},
                       per_length("A_min", std::max(least, ultimate.As_min))})
                     .value;
    wall.ratio = std::max({wall.ratio, ultimate.ratio_without_compression_steel(),
                           service_stresses(section, moments[1].value).concrete / concrete_limit(m)});
    return section.As;
  };
  // The RPA asks for 0.10 % each way and a thickness of 15 cm; BAEL for rho0 (3 - alpha) / 2 the short way (B.7.4).
  const double least = std::max(0.001, 0.0008 * (3 - alpha) / 2) * in.h;
  wall.short_way = steel("short_way", 0.85, false, least);
  wall.long_way = steel("long_way", 0.85, true, std::max(0.001 * in.h, wall.short_way / 4));
  wall.supports = steel("supports", 0.5, false, least);
  const Value tau =
      note("bael.tau_u", {"tau_u", pressures[0].value * lx.value / ((two_way ? 2 + alpha : 2) * in.d), dim::stress},
           two_way ? "pu lx / ((2 + alpha) d)" : "pu lx / (2 d)",
           {pressures[0], lx, {"alpha", alpha}, {"d", in.d, dim::length}});
  wall.ratio = std::max({wall.ratio, tau.value / slab_shear_limit(m), over(0.15, in.h)});
  return wall;
}

}  // namespace portique::design::foundations
