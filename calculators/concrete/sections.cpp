#include <fmt/core.h>

#include <algorithm>

#include <portique/calculators/concrete/sets.hpp>
#include <portique/design/codes/bael/bending.hpp>
#include <portique/design/codes/bael/flexure.hpp>
#include <portique/design/codes/bael/interaction.hpp>
#include <portique/design/codes/bael/service.hpp>
#include <portique/design/codes/bael/shear.hpp>
#include <portique/design/codes/bael/slab.hpp>

namespace portique::calculators {
namespace {

namespace bael = design::bael;
namespace dim = model::dim;
using design::Status;
using io::Calculation;
using io::yaml::Entry;
using io::yaml::Fields;
using io::yaml::Log;
using model::Safer;

/// A rectangle or a T, with its depth. An area of steel typed in cm2 without its unit is refused.
std::pair<bael::Cracked, double> read_section(const Fields& in, const Log& log) {
  const double b = read_size(in.require("b")), h = read_size(in.require("h")), d = read_size(in["d"], 0.9 * h);
  const bael::Cracked section{.b = b,
                              .b0 = read_size(in["h0"] ? in.require("b0") : in["b0"], b),
                              .h0 = read_size(in["b0"] ? in.require("h0") : in["h0"]),
                              .d = d,
                              .d2 = read_size(in["d2"], std::min(h - d, 0.4 * d)),
                              .As = in["As"].positive(dim::area),
                              .Asc = in["Asc"].non_negative(dim::area)};
  if (log.errors.empty() && d >= h) in["d"].fail("the depth to the steel must be less than h");
  if (log.errors.empty() && section.d2 >= 0.45 * d)
    in["d2"].fail("compression steel must lie within 0.45 d of the compressed face");
  if (log.errors.empty() && (section.b0 > b || section.h0 >= d))
    in["b0"].fail("the web is narrower than the flange, and the flange thinner than d");
  if (log.errors.empty() && section.As + section.Asc > 0.2 * section.b0 * h)
    in["As"].fail("this is over a fifth of the section; write its unit, as in 6.88cm2");
  return {section, h};
}

void add_steel(Calculation& out, const bael::Bending& found) {
  out.outputs.insert(
      out.outputs.end(),
      {{"As", dim::area, {found.As}}, {"Asc", dim::area, {found.Asc}}, {"As_min", dim::area, {found.As_min}}});
  out.require(found.ratio <= 1, "reason.section_too_small");
}

Calculation bending(const Fields& in, Log& log) {
  const auto [s, h] = read_section(in, log);
  const bael::BendingInput input{
      .b = s.b, .d = s.d, .d2 = s.d2, .Mu = in.require("Mu").non_negative(dim::moment), .materials = concrete(in)};
  log.finish();
  Calculation out;
  const bael::Bending found =
      s.h0 > 0 ? tee_bending(input, s.b0, s.h0, h, &out.steps) : simple_bending(input, &out.steps);
  out.outputs = {{"mu", dim::none, {found.mu}, false, Safer::larger}};
  add_steel(out, found);
  return out;
}

Calculation combined(const Fields& in, Log& log) {
  const auto [s, h] = read_section(in, log);
  bael::BendingInput input{
      .b = s.b, .d = s.d, .d2 = s.d2, .Mu = in.require("Mu").non_negative(dim::moment), .materials = concrete(in)};
  const double Nu = in.require("Nu").number(dim::force),
               lf = (Nu > 0 ? in.require("lf") : in["lf"]).non_negative(dim::length);
  const bael::Slender slender{.Nu = Nu,
                              .Mu = input.Mu,
                              .h = h,
                              .length = in["l"].positive(dim::length, lf),
                              .lf = lf,
                              .alpha = in["alpha"].between(0, 1, 1)};
  if (log.errors.empty() && s.h0 > 0 && Nu > 0.2 * s.b0 * h * input.materials.fbu())
    in["Nu"].fail("a T is covered up to a compression of 0.2 b0 h fbu");
  if (log.errors.empty() && s.d <= h / 2) in["d"].fail("the tension steel lies beyond the middle of the section");
  log.finish();
  Calculation out;
  if (Nu > 0 && lf > 0) {
    const bael::Eccentricity e = eccentricity(slender, &out.steps);
    if (!e.covered)
      return {.steps = out.steps, .status = Status::not_checked, .reason = {"reason.too_slender_to_bend"}};
    input.Mu = Nu * (e.e1 + e.e2);
    out.steps.push_back({"bael.MuG",
                         {"MuG", input.Mu, dim::moment},
                         "Nu (e1 + e2)",
                         {{"Nu", Nu, dim::force}, {"e1", e.e1, dim::length}, {"e2", e.e2, dim::length}},
                         "BAEL A.4.3,5",
                         model::Source::secondary});
  }
  const bael::Flexure shape{.b = s.b0, .h = h, .flange = s.h0 > 0 ? s.b : 0, .h0 = s.h0};
  const bael::Bending found = combined_bending(input, h, Nu, &out.steps, {s.b0, s.h0, shape.to_centre(bael::top)});
  add_steel(out, found);
  out.require(found.As + found.Asc <= 0.05 * s.b * h, "reason.too_much_steel");
  return out;
}

Calculation centred_column(const Fields& in, Log& log) {
  const bool round = in["round"].flag();
  const double a = read_size(in.require("a"));
  if (round && in["b"]) in["b"].fail("a circle has only its diameter, a");
  const bael::ColumnInput input{.a = a,
                                .b = round ? a : read_size(in.require("b")),
                                .lf = in.require("lf").positive(dim::length),
                                .Nu = in.require("Nu").non_negative(dim::force),
                                .materials = concrete(in),
                                .round = round};
  if (log.errors.empty() && std::min(input.a, input.b) <= 0.02)
    in[input.a < input.b ? "a" : "b"].fail("a side must be more than 2 cm");
  log.finish();
  Calculation out;
  const bael::Column found = centred_compression(input, &out.steps);
  out.outputs = {{"lambda", dim::none, {found.lambda}, false, Safer::larger}};
  if (found.covered)
    out.outputs.insert(out.outputs.end(),
                       {{"alpha", dim::none, {found.alpha}, false, Safer::smaller}, {"As", dim::area, {found.As}}});
  out.require(found.covered, "reason.too_slender", Status::not_checked);
  out.require(found.As <= found.As_max, "reason.too_much_steel");
  return out;
}

bael::Reinforced read_reinforced(const Fields& in, Log& log) {
  const bool round = !in["b"];
  const double h = read_size(in.require("h")), b = read_size(in["b"], h), inset = read_size(in.require("inset")),
               diameter = in.require("diameter").positive(dim::length);
  std::vector<std::size_t> counts;
  for (const Entry& count : in.require("bars").list()) counts.push_back(count.count(100, 4));
  if (log.errors.empty() && diameter > 0.05) in["diameter"].fail("this is no bar; write its unit, as in 16mm");
  if (log.errors.empty() && (2 * inset >= std::min(b, h) || 2 * inset < diameter))
    in["inset"].fail("the bars must lie inside the section");
  if (log.errors.empty() && (round ? counts.size() != 1 || counts[0] < 6 || counts[0] % 2 == 1
                                   : counts.size() != 2 || std::ranges::min(counts) < 2))
    in["bars"].fail(round ? "a circle has one even count, of six or more"
                          : "give the counts on a face of width b and on one of depth h, corners included, as in 3,3");
  log.finish();
  return round ? bael::Reinforced::circle(h, counts[0], diameter, inset)
               : bael::Reinforced::rectangle(b, h, counts[0], counts[1], diameter, inset);
}

Calculation section(const Fields& in, Log& log) {
  const bael::Materials materials = concrete(in);
  const bael::Resultant demand{in.require("Nu").number(dim::force), in["My"].number(dim::moment),
                               in["Mz"].number(dim::moment)};
  const bael::Reinforced reinforced = read_reinforced(in, log);
  const bael::Interaction diagram(reinforced, materials);
  Calculation out;
  out.steps = {{"bael.resisted",
                {"Mr", diagram.resisted(demand), dim::moment},
                "",
                {{"Nu", demand.N, dim::force}, {"My", demand.My, dim::moment}, {"Mz", demand.Mz, dim::moment}},
                "BAEL A.4.3",
                model::Source::recalled}};
  out.outputs = {{"As", dim::area, {reinforced.steel()}, false, Safer::smaller},
                 {"N_min", dim::force, {diagram.greatest_tension()}, false, Safer::smaller},
                 {"N_max", dim::force, {diagram.greatest_compression()}, false, Safer::smaller},
                 {"Mr", dim::moment, {out.steps[0].result.value}, false, Safer::smaller},
                 {"ratio", dim::none, {diagram.ratio(demand)}, false, Safer::larger}};
  model::Tableau table{{"bael.diagram"},
                       {},
                       {{{"bael.axial"}, "", dim::force},
                        {{"bael.about", {"y"}}, "", dim::moment},
                        {{"bael.about", {"z"}}, "", dim::moment}}};
  constexpr int points = 15;
  for (int i = 0; i <= points; ++i) {
    const double N =
        std::lerp(diagram.greatest_tension(), diagram.greatest_compression(), static_cast<double>(i) / points);
    table.columns.push_back(std::to_string(i + 1));
    table.rows[0].values.push_back(N);
    table.rows[1].values.push_back(diagram.resisted({N, 1, 0}));
    table.rows[2].values.push_back(diagram.resisted({N, 0, 1}));
  }
  out.tables = {table};
  out.require(diagram.ratio(demand) <= 1, "reason.outside_diagram");
  return out;
}

Calculation service(const Fields& in, Log& log) {
  in.require("As");
  const auto [s, h] = read_section(in, log);
  const bael::Materials materials = concrete(in);
  const double Mser = in.require("Mser").non_negative(dim::moment), Nser = in["Nser"].number(dim::force);
  const model::Cracking cracking = read_cracking(in);
  const bool revised = in["code"].choice(model::concrete_code_names) == 0;
  log.finish();
  Calculation out;
  const bael::Flexure shape{.b = s.b0,
                            .h = h,
                            .flange = s.h0 > 0 ? s.b : 0,
                            .h0 = s.h0,
                            .materials = materials,
                            .exposure = {0, cracking, revised}};
  const bael::Stresses found = shape.stresses(bael::bottom, {h - s.d, s.d2}, s.As, s.Asc, Mser, Nser, &out.steps);
  const double limit = steel_limit(materials, cracking, revised, &out.steps);
  out.outputs = {
      {"sigma_bc", dim::stress, {found.concrete}, false, Safer::larger},
      {"sigma_bc_max", dim::stress, {concrete_limit(materials)}, false, Safer::smaller},
      {"sigma_s", dim::stress, {found.steel}, false, Safer::larger},
      {"sigma_s_max", dim::stress, {limit}, false, Safer::smaller},
      {"As_needed",
       dim::area,
       {Nser < 0 ? shape.for_service(bael::bottom, h - s.d, 0, Mser, -Nser) : service_steel(s, Mser, limit)}}};
  out.require(found.concrete <= concrete_limit(materials), "reason.concrete_stress");
  out.require(found.steel <= limit, "reason.steel_stress");
  return out;
}

Calculation deflection(const Fields& in, Log& log) {
  in.require("As");
  const auto [s, h] = read_section(in, log);
  const bael::DeflectionInput input{.section = s,
                                    .h = h,
                                    .span = in.require("l").positive(dim::length),
                                    .Mj = in.require("Mj").non_negative(dim::moment),
                                    .Mg = in.require("Mg").non_negative(dim::moment),
                                    .Mp = in.require("Mp").non_negative(dim::moment),
                                    .materials = {in.require("fc28").strength(5, bael::highest_fc28 / model::MPa),
                                                  (in["M0"] ? in.require("fe") : in["fe"]).strength(150, 700)},
                                    .cantilever = in["cantilever"].flag()};
  const double M0 = in["M0"].positive(dim::moment);
  const auto kind =
      static_cast<bael::Spanner>(in["kind"].choice(std::array<std::string_view, 3>{"beam", "joist", "slab"}));
  if (log.errors.empty() && (input.Mj > input.Mg || input.Mg > input.Mp))
    in["Mg"].fail("the moments must not decrease from Mj to Mg to Mp");
  log.finish();
  if (M0 > 0 || input.cantilever) return from_checks({deflection_check(input, kind, M0, true)});
  Calculation out;
  const bael::Deflection found = bael::deflection(input, &out.steps);
  out.outputs = {{"f", dim::length, {found.harmful}, false, Safer::larger},
                 {"f_max", dim::length, {found.limit}, false, Safer::smaller}};
  out.require(found.harmful <= found.limit, "reason.enlarge");
  return out;
}

Calculation shear(const Fields& in, Log& log) {
  const auto [s, h] = read_section(in, log);
  const bael::ShearInput input{.b0 = s.b,
                               .h = h,
                               .d = s.d,
                               .Vu = in.require("Vu").non_negative(dim::force),
                               .Tu = in["Tu"].non_negative(dim::moment),
                               .Nu = in["Nu"].number(dim::force),
                               .materials = concrete(in),
                               .cracking = read_cracking(in),
                               .joint = in["joint"].flag()};
  log.finish();
  Calculation out;
  const bael::Shear found = bael::shear(input, &out.steps);
  out.outputs = {{"tau", dim::stress, {found.tau}, false, Safer::larger},
                 {"tau_max", dim::stress, {found.limit}, false, Safer::smaller},
                 {"At", dim::area_per_length, {found.stirrups}, false, Safer::larger},
                 {"st_max", dim::length, {found.spacing}, false, Safer::smaller},
                 {"At_torsion", dim::area_per_length, {found.torsion_leg}, false, Safer::larger},
                 {"Al", dim::area, {found.torsion_bars}}};
  out.require(found.tau <= found.limit, "reason.enlarge");
  return out;
}

Calculation slab(const Fields& in, Log& log) {
  const double h = read_size(in.require("h"), 0, 3);
  const std::size_t edges =
      in.require("edges").choice(std::array<std::string_view, 3>{"simple", "edge_panel", "continuous"});
  const bael::SlabInput input{.lx = in.require("lx").positive(dim::length),
                              .ly = in.require("ly").positive(dim::length),
                              .h = h,
                              .d = read_size(in.require("d")),
                              .p = in.require("p").non_negative(dim::pressure),
                              .span_share = std::array{1.0, 0.85, 0.75}[edges],
                              .support_share = edges == 0 ? 0 : 0.5,
                              .materials = concrete(in),
                              .pser = in["pser"].non_negative(dim::pressure),
                              .exposure = read_exposure(in)};
  if (log.errors.empty() && input.lx > input.ly) in["lx"].fail("lx is the shorter side");
  if (log.errors.empty() && (input.d >= h || input.d < 0.02))
    in["d"].fail("the depth to the steel is from 2 cm to less than h");
  log.finish();
  Calculation out;
  const bael::Slab found = bael::slab(input, &out.steps);
  out.outputs = {{"Ax", dim::area_per_length, {found.Ax}, false, Safer::larger},
                 {"Ay", dim::area_per_length, {found.Ay}, false, Safer::larger},
                 {"top", dim::area_per_length, {found.top}, false, Safer::larger}};
  out.require(found.bending_ratio <= 1 && found.shear_ratio <= 1, "reason.slab_too_thin");
  return needing_service(out, in, "pser");
}

Calculation punching(const Fields& in, Log& log) {
  const double a = read_size(in.require("a")), b = read_size(in.require("b")), h = read_size(in.require("h"), 0, 3),
               Qu = in.require("Qu").non_negative(dim::force);
  const bael::Materials materials{in.require("fc28").strength(5, bael::highest_fc28 / model::MPa), 0,
                                  in["accidental"].flag()};
  log.finish();
  Calculation out;
  const double limit = punching_limit(a, b, h, materials, &out.steps);
  out.outputs = {{"Qu_max", dim::force, {limit}, false, Safer::smaller}};
  out.require(Qu <= limit, "reason.slab_too_thin");
  return out;
}

}  // namespace

std::vector<Calculator> section_calculators() {
  using Key = Calculator::Key;
  using namespace keys;
  constexpr Key d{"d", "m", "0.9 h", "depth to the tension steel"},
      d2{"d2", "m", "h - d", "depth to the compression steel"},
      b0{"b0", "m", "none", "web of a T whose flange, b wide, is compressed"},
      h0{"h0", "m", "none", "depth of that flange"}, As{"As", "m2", "", "tension steel, such as 6.88cm2"},
      Asc{"Asc", "m2", "0", "compression steel"}, Mu{"Mu", "kN.m", "", "ultimate moment"},
      Nu{"Nu", "kN", "", "ultimate force, compression positive"};
  return {
      {"bael-bending",
       "Steel of a rectangle or a T in simple bending, BAEL 91 revised 99",
       {b, h, d, d2, b0, h0, Mu, fc28_key, fe_key, accidental},
       bending},
      {"bael-combined",
       "Steel of a rectangle or a T in bending with axial force, for one sign of the moment",
       {b,
        h,
        d,
        d2,
        b0,
        h0,
        Mu,
        Nu,
        {"lf", "m", "none", "buckling length, required in compression; 0 if Mu already holds the added eccentricities"},
        {"l", "m", "lf", "length of the member"},
        {"alpha", "", "1", "permanent share of the moment"},
        fc28_key,
        fe_key,
        accidental},
       combined},
      {"bael-column",
       "Steel of a column in centred compression, BAEL 91 revised 99",
       {{"a", "m", "", "one side"},
        {"b", "m", "", "the other side"},
        {"round", "", "false", "true for a circle of diameter a, without b"},
        {"lf", "m", "", "buckling length, taken across the smaller side"},
        {"Nu", "kN", "", "ultimate compression"},
        fc28_key,
        fe_key,
        accidental},
       centred_column},
      {"bael-section",
       "Strength of a rectangle or a circle with given bars in biaxial bending, and its interaction diagram",
       {{"b", "m", "a circle", "width"},
        {"h", "m", "", "depth, or diameter"},
        {"bars", "", "", "on a face of width b and on one of depth h, such as 3,3; or around the circle", true, true},
        {"diameter", "m", "", "of the bars, such as 16mm"},
        {"inset", "m", "", "from a face to the bars' axes"},
        Nu,
        {"My", "kN.m", "0", "moment that bends it in the depth h, eccentricities included"},
        {"Mz", "kN.m", "0", "the other moment"},
        fc28_key,
        fe_key,
        accidental},
       section},
      {"bael-shear",
       "Shear and torsion of a rectangle or a web, with upright stirrups",
       {b,
        h,
        d,
        {"Vu", "kN", "", "ultimate shear"},
        {"Tu", "kN.m", "0", "ultimate torque"},
        {"Nu", "kN", "0", "compression positive"},
        cracking,
        {"joint", "", "false", "true across an untreated construction joint"},
        fc28_key,
        fe_key,
        accidental},
       shear},
      {"bael-service",
       "Service stresses of a cracked rectangle or T",
       {b,
        h,
        d,
        d2,
        b0,
        h0,
        As,
        Asc,
        {"Mser", "kN.m", "", "service moment"},
        {"Nser", "kN", "0", "service force, compression positive"},
        cracking,
        code,
        fc28_key,
        fe_key},
       service},
      {"bael-deflection",
       "Deflection of a span that harms its partitions, by fictitious inertias",
       {b,
        h,
        d,
        d2,
        b0,
        h0,
        As,
        Asc,
        {"l", "m", "", "span"},
        {"Mj", "kN.m", "", "service moment before the partitions are built"},
        {"Mg", "kN.m", "", "under all permanent load"},
        {"Mp", "kN.m", "", "with the live load"},
        {"M0", "kN.m", "none", "Mp on simple supports, to try the exemption first"},
        {"kind", "", "beam", "beam, joist or slab, for the exemption"},
        {"cantilever", "", "false", "true for one"},
        fc28_key,
        {"fe", "kN/m2", "none", "required with M0"}},
       deflection},
      {"bael-slab",
       "Steel of a solid slab panel on four sides, one-way or two-way",
       {{"lx", "m", "", "shorter side"},
        {"ly", "m", "", "longer side"},
        h,
        {"d", "m", "", "depth to the bars along lx"},
        {"p", "kN/m2", "", "ultimate load"},
        {"pser", "kN/m2", "none", "service load"},
        {"edges", "", "", "simple, edge_panel or continuous"},
        cracking,
        code,
        fc28_key,
        fe_key,
        accidental},
       slab},
      {"bael-punching",
       "Punching of a slab under a centred load, away from its edges",
       {{"a", "m", "", "one side of the loaded area"},
        {"b", "m", "", "the other"},
        h,
        {"Qu", "kN", "", "ultimate load"},
        fc28_key,
        accidental},
       punching},
  };
}

}  // namespace portique::calculators
