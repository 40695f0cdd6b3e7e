#include <algorithm>
#include <numbers>

#include <portique/app/concrete/sets.hpp>
#include <portique/design/bael/substructure.hpp>
#include <portique/design/rpa/tables.hpp>

namespace portique::app {
namespace {

namespace bael = design::bael;
namespace dim = model::dim;
using io::Calculation;
using io::yaml::Entry;
using io::yaml::Fields;
using io::yaml::Log;
using model::Safer;

bael::Soil read_soil(const Fields& in) {
  const bael::Soil soil{in.require("soil").positive(dim::pressure),
                        in.require("soil_state").choice(std::array<std::string_view, 2>{"uls", "sls"}) == 0};
  if (soil.limit > 0 && (soil.limit < 10e3 || soil.limit > 20e6))
    in["soil"].fail("this is no soil pressure; write its unit, as in 2bar");
  return soil;
}

Calculation& with(Calculation& out, const design::Outcome& outcome) {
  out.status = outcome.status;
  out.reason = {outcome.reason};
  return out;
}

Calculation pad(const Fields& in, Log& log) {
  const bael::Soil soil = read_soil(in);
  const bael::PadInput input{concrete_size(in.require("a")),
                             concrete_size(in.require("b")),
                             concrete_size(in["side_b"] ? in.require("side_a") : in["side_a"], 0, 20),
                             concrete_size(in["side_a"] ? in.require("side_b") : in["side_b"], 0, 20),
                             concrete_size(in["d"]),
                             {in.require("Nu").number(dim::force), in["Mu"].non_negative(dim::moment)},
                             {(soil.ultimate ? in["Nser"] : in.require("Nser")).number(dim::force),
                              (!soil.ultimate && in["Mu"] ? in.require("Mser") : in["Mser"]).non_negative(dim::moment)},
                             soil,
                             in["backfill"].non_negative(dim::pressure),
                             concrete(in),
                             read_cracking(in)};
  if (log.errors.empty() && input.B > 0 && (input.A <= input.a || input.B <= input.b))
    in["side_a"].fail("the pad must be larger than the column");
  log.finish();
  Calculation out;
  const bael::PadFooting found = pad_footing(input, &out.steps);
  if (found.Aa > 0) {
    out.outputs = {{"side_a", dim::length, {found.A}, false, Safer::larger},
                   {"side_b", dim::length, {found.B}, false, Safer::larger},
                   {"d", dim::length, {found.d}, false, Safer::larger},
                   {"h", dim::length, {found.h}, false, Safer::larger},
                   {"sigma", dim::pressure, {found.pressure}},
                   {"Aa", dim::area, {found.Aa}},
                   {"Ab", dim::area, {found.Ab}}};
  }
  return with(out, found.outcome);
}

Calculation strip(const Fields& in, Log& log) {
  bael::StripInput s{in.require("length").positive(dim::length), concrete_size(in.require("width")),
                     concrete_size(in.require("h"))};
  s.d = concrete_size(in["d"], 0.9 * s.h);
  s.b = concrete_size(in.require("b"));
  s.soil = read_soil(in);
  s.Nu = numbers(in.require("Nu"), &Entry::positive, dim::force);
  s.Nser = one_or_each(s.soil.ultimate ? in["Nser"] : in.require("Nser"), &Entry::positive, dim::force, s.Nu.size());
  s.x = one_or_each(s.Nu.size() > 1 ? in.require("x") : in["x"], &Entry::number, dim::length, s.Nu.size());
  s.bay = in["bay"].positive(dim::length);
  for (std::size_t i = 1; i < s.x.size(); ++i) s.bay = std::max(s.bay, s.x[i] - s.x[i - 1]);
  s.Mu = in["Mu"].number(dim::moment);
  s.Mser = (!s.soil.ultimate && in["Mu"] ? in.require("Mser") : in["Mser"]).number(dim::moment);
  s.weight = in["weight"].non_negative(dim::force, 25e3 * s.L * s.B * s.h);
  s.K = in["K"].positive(dim::unit_weight, 40e6);
  s.materials = concrete(in);
  if (log.errors.empty() && (s.d >= s.h || s.b >= s.B))
    in["width"].fail("the strip is wider than what it carries, and d is less than h");
  if (log.errors.empty() && (std::ranges::adjacent_find(s.x, std::greater_equal()) != s.x.end() ||
                             s.x.front() < -s.L / 2 || s.x.back() > s.L / 2))
    in["x"].fail("positions increase, and run from the middle of the strip to at most its ends");
  if (log.errors.empty() && s.K < 1e6) in["K"].fail("this is no subgrade modulus; write its unit, as in 40MN/m3");
  log.finish();
  Calculation out;
  const bael::StripFooting found = strip_footing(s, &out.steps);
  if (found.across > 0) {
    out.outputs = {{"sigma", dim::pressure, {found.pressure}},
                   {"across", dim::area_per_length, {found.across}, false, Safer::larger},
                   {"top", dim::area, {found.top}},
                   {"bottom", dim::area, {found.bottom}},
                   {"At", dim::area_per_length, {found.stirrups}, false, Safer::larger}};
  }
  return with(out, found.outcome);
}

Calculation pile_cap(const Fields& in, Log& log) {
  const bael::CapInput input{2 + in.require("piles").choice(std::array<std::string_view, 3>{"2", "3", "4"}),
                             concrete_size(in.require("spacing")),
                             concrete_size(in.require("diameter")),
                             concrete_size(in.require("b")),
                             concrete_size(in.require("d")),
                             in.require("Nu").positive(dim::force),
                             concrete(in)};
  if (log.errors.empty() && input.spacing <= input.b) in["spacing"].fail("the piles must stand wider than the column");
  log.finish();
  Calculation out;
  const bael::Cap found = bael::pile_cap(input, &out.steps);
  out.outputs = {{"theta", dim::angle, {found.angle}},
                 {"tie", dim::area, {found.tie}},
                 {"sigma_column", dim::stress, {found.column_stress}, false, Safer::larger},
                 {"sigma_pile", dim::stress, {found.pile_stress}, false, Safer::larger}};
  return with(out, found.outcome);
}

Calculation tie_beam(const Fields& in, Log& log) {
  const std::size_t zone = in.require("zone").choice(design::rpa::zone_names(model::Edition::rpa2003)),
                    site = in.require("site").choice(model::site_names);
  const double b = concrete_size(in.require("b")), h = concrete_size(in.require("h")),
               N = in.require("N").positive(dim::force), alpha = bael::tie_beam_alpha(zone, site);
  const bael::Materials materials{0, in.require("fe").strength(150, 700)};
  log.finish();
  if (alpha == 0) return {.outputs = {{"As", dim::area, {0}}}, .reason = {"reason.no_tie_beam"}};
  Calculation out{
      .steps = {{"footing.alpha", {"alpha", alpha}, "", {}, "RPA 99/2003 10.1.1", model::Source::secondary}}};
  out.outputs = {{"As", dim::area, {bael::tie_beam(N, alpha, b * h, materials, &out.steps)}}};
  design::Outcome outcome;
  outcome.require(std::min(b, h) >= (site == 3 ? 0.30 : 0.25) - 1e-9 && std::max(b, h) >= 0.30 - 1e-9,
                  "reason.tie_beam_size");
  return with(out, outcome);
}

Calculation basement_wall(const Fields& in, Log& log) {
  const bael::BasementInput input{in.require("width").positive(dim::length),
                                  in.require("height").positive(dim::length),
                                  concrete_size(in.require("h"), 0, 3),
                                  concrete_size(in.require("d")),
                                  in.require("earth").positive(dim::length),
                                  in.require("gamma").positive(dim::unit_weight),
                                  in.require("phi").non_negative(dim::angle),
                                  in["q"].non_negative(dim::pressure),
                                  in["thrust"].choice(std::array<std::string_view, 2>{"at_rest", "active"}) == 0,
                                  concrete(in)};
  if (log.errors.empty() && input.d >= input.h) in["d"].fail("the depth to the steel must be less than h");
  if (log.errors.empty() && input.friction > std::numbers::pi / 3)
    in["phi"].fail("no soil has a friction angle over 60 degrees");
  if (log.errors.empty() && (input.gamma < 5e3 || input.gamma > 30e3))
    in["gamma"].fail("this is no weight of soil; write its unit, as in 18kN/m3");
  log.finish();
  Calculation out;
  const bael::Basement found = bael::basement_wall(input, &out.steps);
  out.outputs = {{"short_way", dim::area_per_length, {found.short_way}, false, Safer::larger},
                 {"long_way", dim::area_per_length, {found.long_way}, false, Safer::larger},
                 {"supports", dim::area_per_length, {found.supports}, false, Safer::larger}};
  return with(out, found.outcome);
}

}  // namespace

std::vector<Calculator> foundation_calculators() {
  using Key = Calculator::Key;
  constexpr Key accidental{"accidental", "", "false", "true for seismic loads"},
      soil{"soil", "kN/m2", "", "limit of the soil pressure, such as 2bar"},
      state{"soil_state", "", "", "uls or sls: the loads that this limit is meant for"};
  return {
      {"pad-footing",
       "Size, soil pressure and steel of a pad under one column",
       {{"a", "m", "", "side of the column across the moment"},
        {"b", "m", "", "its side along the moment"},
        {"side_a", "m", "chosen", "side of the pad along a"},
        {"side_b", "m", "chosen", "along b"},
        {"d", "m", "chosen", "depth to the steel; the pad is 5 cm deeper"},
        {"Nu", "kN", "", "ultimate load"},
        {"Mu", "kN.m", "0", "ultimate moment at the underside"},
        {"Nser", "kN", "none", "service load, required with sls"},
        {"Mser", "kN.m", "0", "service moment"},
        soil,
        state,
        {"backfill", "kN/m2", "0", "weight of the fill on the pad"},
        {"cracking", "", "FPP", "FPP, FP or FTP"},
        fc28_key,
        fe_key,
        accidental},
       pad},
      {"strip-footing",
       "Rigidity, soil pressure and ultimate steel of a strip under a wall or a row of columns",
       {{"length", "m", "", "of the strip"},
        {"width", "m", "", "of the strip"},
        {"h", "m", "", "its depth"},
        {"d", "m", "0.9 h", "depth to the steel"},
        {"b", "m", "", "width of the wall or columns"},
        {"Nu", "kN", "", "ultimate load of each column, or the total of a wall", true},
        {"Nser", "kN", "none", "service loads, required with sls", true},
        {"x", "m", "0", "their positions from the middle", true},
        {"Mu", "kN.m", "0", "sum of the moments along the strip, positive toward +x"},
        {"Mser", "kN.m", "0", "likewise"},
        {"bay", "m", "from x", "longest bay, for the rigidity"},
        {"weight", "kN", "concrete", "of the strip and its backfill"},
        {"K", "kN/m3", "40MN/m3", "subgrade modulus"},
        soil,
        state,
        fc28_key,
        fe_key,
        accidental},
       strip},
      {"pile-cap",
       "Ties and struts of a cap on 2, 3 or 4 piles under a centred square column",
       {{"piles", "", "", "2, 3 or 4"},
        {"spacing", "m", "", "between their centres"},
        {"diameter", "m", "", "of a pile"},
        {"b", "m", "", "side of the column"},
        {"d", "m", "", "depth to the ties"},
        {"Nu", "kN", "", "ultimate load; with a moment, the count times the largest pile load"},
        fc28_key,
        fe_key,
        accidental},
       pile_cap},
      {"tie-beam",
       "Steel of a tie beam between footings, RPA 99/2003",
       {{"b", "m", "", "width"},
        {"h", "m", "", "depth"},
        {"N", "kN", "", "the larger load of the two supports"},
        {"zone", "", "", "I, IIa, IIb or III"},
        {"site", "", "", "S1 to S4"},
        fe_key},
       tie_beam},
      {"basement-wall",
       "Steel of a wall panel held on four sides, under level dry backfill",
       {{"width", "m", "", "clear, between columns"},
        {"height", "m", "", "clear, between floors"},
        {"h", "m", "", "thickness"},
        {"d", "m", "", "depth to the steel"},
        {"earth", "m", "", "height of the backfill"},
        {"gamma", "kN/m3", "", "its unit weight"},
        {"phi", "deg", "", "its friction angle"},
        {"q", "kN/m2", "0", "surcharge"},
        {"thrust", "", "at_rest", "at_rest, or active if the wall can move"},
        fc28_key,
        fe_key},
       basement_wall},
  };
}

}  // namespace portique::app
