#include <algorithm>

#include <portique/calculators/concrete/sets.hpp>
#include <portique/design/codes/values.hpp>
#include <portique/design/foundations/footings.hpp>
#include <portique/design/foundations/ribs.hpp>

namespace portique::calculators {
namespace {

namespace bael = design::bael;
namespace dim = model::dim;
namespace foundations = design::foundations;
using bael::LoadKind;
using io::Calculation;
using io::yaml::Entry;
using io::yaml::Fields;
using io::yaml::Log;

/// The limit that is given holds for the loads that are given, accidental or not.
foundations::Ground read_ground(const Fields& in, model::Soil soil, model::Cracking cracking = {}) {
  soil.seismic = soil.limit;
  return {.soil = soil,
          .materials = concrete(in).under(LoadKind::durable),
          .exposure = read_exposure(in, {0.05, cracking}),
          .backfill = in["backfill"].non_negative(dim::pressure)};
}

/// `loads(state)` gives the force on each base: 0 for the ultimate state, and 1 in service. Moments are shared equally.
template <class Loads>
foundations::Actions read_actions(const Fields& in, const model::Soil& soil, std::vector<foundations::Base> bases,
                                  const Loads& loads) {
  foundations::Actions actions{std::move(bases)};
  const auto count = static_cast<double>(actions.bases.size());
  if (soil.ultimate && in["Mser"] && !in["Nser"])
    in["Mser"].warn("without Nser there is no service state, so this is not used");
  for (std::size_t state = 0; state < (soil.ultimate && !in["Nser"] ? 1U : 2U); ++state) {
    const auto couple = [&](std::string_view ultimate, std::string_view service) {
      return (state == 0                       ? in[ultimate]
              : in[ultimate] && !soil.ultimate ? in.require(service)
                                               : in[service])
                 .number(dim::moment) /
             count;
    };
    const foundations::Plan M{couple("Mu", "Mser"), couple("Mu_across", "Mser_across")};
    std::vector<foundations::Push>& pushes = actions.states.emplace_back();
    for (const double N : loads(in.require(state == 0 ? "Nu" : "Nser"))) pushes.push_back({N, M});
    actions.combinations.push_back({state == 1                ? LoadKind::service
                                    : in["accidental"].flag() ? LoadKind::accidental
                                                              : LoadKind::durable,
                                    state,
                                    {{state, 1}}});
  }
  return actions;
}

/// On one column, with its main moment along y.
foundations::Actions read_single(const Fields& in, const model::Soil& soil) {
  return read_actions(in, soil, {{}}, [](const Entry& N) { return std::vector{N.number(dim::force)}; }).on({0}, true);
}

Calculation pad(const Fields& in, Log& log) {
  const foundations::Ground ground = read_ground(in, read_soil(in));
  const foundations::PadInput input{.column = {read_size(in.require("a")), read_size(in.require("b"))},
                                    .size = {read_size(in["side_b"] ? in.require("side_a") : in["side_a"], 0, 20),
                                             read_size(in["side_a"] ? in.require("side_b") : in["side_b"], 0, 20)},
                                    .d = read_size(in["d"]),
                                    .thrusts = read_single(in, ground.soil).thrusts({})};
  if (log.errors.empty() && input.size[1] > 0 && (input.size[0] <= input.column[0] || input.size[1] <= input.column[1]))
    in["side_a"].fail("the pad must be larger than the column");
  log.finish();
  return from_checks(pad_footing(input, ground, true).checks);
}

Calculation strip(const Fields& in, Log& log) {
  const foundations::Ground ground = read_ground(in, read_soil(in));
  foundations::StripInput s{in.require("length").positive(dim::length), read_size(in.require("width")),
                            read_size(in.require("h"))};
  s.d = read_size(in["d"], 0.9 * s.h);
  s.bay = in["bay"].positive(dim::length);
  s.weight = in["weight"].non_negative(dim::force, -1);
  const double b = read_size(in.require("b"));
  const std::size_t count = std::max<std::size_t>(in["Nu"].list().size(), 1);
  const std::vector<double> x = one_or_each(count > 1 ? in.require("x") : in["x"], &Entry::number, dim::length, count);
  std::vector<foundations::Base> bases;
  bases.reserve(count);
  for (const double place : x) bases.push_back({"", {place, 0}, {count == 1 ? 2 * s.L : b, b}, count == 1});
  const foundations::Actions actions = read_actions(
      in, ground.soil, bases, [&](const Entry& N) { return one_or_each(N, &Entry::positive, dim::force, count); });
  if (log.errors.empty() && (s.d >= s.h || s.d < s.h / 2 || b >= s.B))
    in["width"].fail("the strip is wider than what it carries, and d is between h / 2 and h");
  if (log.errors.empty() && (std::ranges::adjacent_find(x, [](double p, double q) { return q < p + 0.1; }) != x.end() ||
                             x.front() < -s.L / 2 || x.back() > s.L / 2))
    in["x"].fail("positions increase, and run from the middle of the strip to at most its ends");
  log.finish();
  return from_checks(strip_footing(s, actions, ground, true).checks);
}

Calculation raft(const Fields& in, Log& log) {
  const foundations::Ground ground = read_ground(in, read_soil(in), model::Cracking::harmful);
  foundations::RaftInput input{.lines = {numbers(in.require("x"), &Entry::number, dim::length),
                                         numbers(in.require("y"), &Entry::number, dim::length)},
                               .overhang = read_size(in["overhang"]),
                               .slab = read_size(in["h_slab"], 0, 5),
                               .rib_b = read_size(in["b_rib"]),
                               .rib_h = read_size(in["h_rib"]),
                               .water = in["water"].non_negative(dim::length),
                               .permanent = (in["water"] ? in.require("G") : in["G"]).non_negative(dim::force)};
  for (std::size_t k = 0; k < 2 && log.errors.empty(); ++k) {
    const std::vector<double>& lines = input.lines[k];
    if (lines.size() < 2 || lines.size() > 50 ||
        std::ranges::adjacent_find(lines, [](double p, double q) { return q < p + 1; }) != lines.end())
      in[k == 0 ? "x" : "y"].fail("give 2 to 50 lines, each at least 1 m after the last");
  }
  if (log.errors.empty() && input.rib_h > 0 && input.rib_h <= std::max(input.slab, 0.3))
    in["h_rib"].fail("the ribs' depth includes the slab's, and is over 30 cm");
  if (log.errors.empty() && input.slab > 0 && input.slab < 0.15)
    in["h_slab"].fail("it is too thin to hold its bars within their cover");
  const double b = read_size(in.require("b"));
  std::vector<foundations::Base> bases;
  std::vector<double> shares;
  const auto share = [&](std::size_t k, std::size_t i) {
    const std::vector<double>& lines = input.lines[k];
    return (lines[std::min(i + 1, lines.size() - 1)] - lines[i == 0 ? 0 : i - 1]) /
           (2 * (lines.back() - lines.front()));
  };
  for (std::size_t j = 0; j < input.lines[1].size(); ++j) {
    for (std::size_t i = 0; i < input.lines[0].size(); ++i) {
      bases.push_back({std::to_string(bases.size() + 1), {input.lines[0][i], input.lines[1][j]}, {b, b}});
      shares.push_back(share(0, i) * share(1, j));
    }
  }
  const foundations::Actions actions = read_actions(in, ground.soil, bases, [&](const Entry& N) {
    std::vector<double> loads = one_or_each(N, &Entry::positive, dim::force, bases.size());
    for (std::size_t i = 0; i < loads.size() && N.list().size() == 1; ++i) loads[i] *= shares[i];
    return loads;
  });
  log.finish();
  std::vector<design::Check> checks = raft_footing(input, actions, ground, true).checks;
  // Of the ribs, each rule where it is worst.
  const auto weight = [](const design::Check& check) {
    return check.subject.empty() ? 1e300 : (check.status == design::Status::pass ? 1 : 1e9) * check.values[0].value;
  };
  std::ranges::stable_sort(checks, std::greater(), weight);
  std::vector<design::Check> worst;
  std::ranges::copy_if(checks, std::back_inserter(worst), [&](const design::Check& check) {
    return std::ranges::count(worst, check.rule, &design::Check::rule) == 0;
  });
  return from_checks(worst);
}

Calculation rib(const Fields& in, Log& log) {
  const bael::Flexure section{.b = read_size(in.require("b")),
                              .h = read_size(in.require("h")),
                              .flange = 0,
                              .h0 = 0,
                              .materials = concrete(in),
                              .exposure = read_exposure(in, {0.05, model::Cracking::harmful})};
  const double l = in.require("l").positive(dim::length), width = read_size(in.require("width"), 0, 20),
               support = in["support"].between(0, 1, 0.5), pu = in.require("pu").positive(dim::pressure),
               pser = in.require("pser").positive(dim::pressure);
  const std::array given{read_bars(in["bottom"]), read_bars(in["top"])};
  log.finish();
  foundations::RibDemand demand;
  demand.add_inverted_beam({.service = pser, .durable = pu, .accidental = 0}, width, l, 3);
  for (const LoadKind kind : {LoadKind::service, LoadKind::durable, LoadKind::accidental})
    demand.M[bael::bottom][kind] *= support / 0.5;
  Calculation out = from_checks(design_rib(section, demand, l, given, true).checks);
  out.steps.insert(out.steps.begin(),
                   {"bael.M0",
                    design::moment("M0", pu * width * l * l / 8),
                    "pu width l^2 / 8",
                    {design::pressure("pu", pu), design::length("width", width), design::length("l", l)},
                    "",
                    model::Source::secondary});
  out.require(15 * section.h >= l - 1e-9, "reason.deepen");
  return out;
}

Calculation piles(const Fields& in, Log& log) {
  const foundations::Ground ground = read_ground(in, read_capacity(in));
  const double b = read_size(in.require("b")), diameter = read_size(in.require("diameter"), 0, 3);
  const std::vector<foundations::Thrust> thrusts = read_single(in, ground.soil).thrusts({});
  log.finish();
  return from_checks(pile_group({b, b}, diameter, thrusts, ground, true).checks);
}

Calculation type(const Fields& in, Log& log) {
  const double N = in.require("N").positive(dim::force), limit = read_soil(in).limit,
               footprint = in.require("footprint").positive(dim::area);
  const bool basement = in["basement"].flag();
  log.finish();
  Calculation out;
  const double share = foundations::covered_share(N, limit, footprint, &out.steps);
  out.outputs = {{"S", dim::area, {out.steps[0].result.value}},
                 {"share", dim::none, {share}, false, model::Safer::larger}};
  out.choices = {{"foundations", std::string(model::foundation_names[share > 1     ? 3
                                                                     : share > 0.5 ? 2
                                                                     : basement    ? 1
                                                                                   : 0])}};
  return out;
}

}  // namespace

std::vector<Calculator> foundation_calculators() {
  using Key = Calculator::Key;
  using keys::accidental, keys::b, keys::h, keys::cracking;
  constexpr Key soil{"soil", "kN/m2", "", "limit of the soil pressure, such as 2bar"},
      state{"soil_state", "", "", "uls or sls: the loads that this limit is meant for"},
      Nu{"Nu", "kN", "", "ultimate load"}, Nser{"Nser", "kN", "none", "service load, required with sls"},
      Mser{"Mser", "kN.m", "0", "in service"}, across{"Mu_across", "kN.m", "0", "the other ultimate moment"},
      service_across{"Mser_across", "kN.m", "0", "in service"},
      backfill{"backfill", "kN/m2", "0", "weight of the fill on it"}, K{"K", "kN/m3", "40MN/m3", "subgrade modulus"},
      cover{"cover", "m", "5cm", "to the outermost steel"}, harmful{"cracking", "", "FP", "FPP, FP or FTP"};
  return {{"foundation-type",
           "Pads, strips, a raft or piles, from the share of the footprint that the load needs",
           {{"N", "kN", "", "the whole load, at the state of the limit"},
            soil,
            state,
            {"footprint", "m2", "", "of the building"},
            {"basement", "", "false", "true if it has basement walls"}},
           type},
          {"pad-footing",
           "Size, soil pressure and steel of a pad under one column",
           {{"a", "m", "", "side of the column across Mu"},
            {"b", "m", "", "its side along Mu"},
            {"side_a", "m", "chosen", "side of the pad along a"},
            {"side_b", "m", "chosen", "along b"},
            {"d", "m", "chosen", "depth to the steel; the pad is 5 cm deeper"},
            Nu,
            {"Mu", "kN.m", "0", "ultimate moment at the underside"},
            Nser,
            Mser,
            across,
            service_across,
            soil,
            state,
            backfill,
            cracking,
            fc28_key,
            fe_key,
            accidental},
           pad},
          {"strip-footing",
           "Soil pressure and steel of a strip under a wall or a row of columns, rigid or on springs",
           {{"length", "m", "", "of the strip"},
            {"width", "m", "", "of the strip"},
            h,
            {"d", "m", "0.9 h", "depth to the steel"},
            {"b", "m", "", "width of the wall or columns"},
            {"Nu", "kN", "", "ultimate load of each column, or the total of a wall", true},
            {"Nser", "kN", "none", "service loads, required with sls", true},
            {"x", "m", "0", "their positions from the middle", true},
            {"Mu", "kN.m", "0", "sum of the moments along the strip, positive toward +x"},
            Mser,
            across,
            service_across,
            {"bay", "m", "from x", "longest bay, for the rigidity"},
            {"weight", "kN", "concrete", "of the strip and its backfill"},
            K,
            soil,
            state,
            cover,
            cracking,
            fc28_key,
            fe_key,
            accidental},
           strip},
          {"raft",
           "Sizes, soil pressure, punching and steel of a ribbed raft under a grid of columns",
           {{"x", "m", "", "lines of columns", true},
            {"y", "m", "", "the other lines", true},
            {"b", "m", "", "side of a column"},
            {"Nu", "kN", "", "ultimate load of each column, row by row along x; or the total, shared by area", true},
            {"Nser", "kN", "none", "likewise, required with sls", true},
            {"Mu", "kN.m", "0", "sum of the moments that press toward +x"},
            Mser,
            across,
            service_across,
            {"overhang", "m", "chosen", "from the outer lines"},
            {"h_slab", "m", "chosen", "depth of the slab"},
            {"b_rib", "m", "chosen", "width of the ribs"},
            {"h_rib", "m", "chosen", "their depth, slab included"},
            {"water", "m", "0", "its head at the underside"},
            {"G", "kN", "none", "permanent load, required with water"},
            backfill,
            K,
            soil,
            state,
            cover,
            harmful,
            fc28_key,
            fe_key,
            accidental},
           raft},
          {"footing-rib",
           "Bars of a rib that stiffens a strip or a raft, as an inverted beam",
           {b,
            h,
            {"l", "m", "", "longest bay"},
            {"width", "m", "", "of the soil that bears on it"},
            {"pu", "kN/m2", "", "ultimate net pressure"},
            {"pser", "kN/m2", "", "in service"},
            {"support", "", "0.5", "share of M0 at the supports"},
            {"top", "", "chosen", "bars of the span, such as 3T14"},
            {"bottom", "", "chosen", "bars of the supports"},
            cover,
            harmful,
            fc28_key,
            fe_key},
           rib},
          {"pile-group",
           "The fewest of 2, 3 or 4 piles under a square column, with their cap",
           {{"b", "m", "", "side of the column"},
            {"diameter", "m", "", "of a pile"},
            {"capacity", "kN", "", "of one pile"},
            state,
            Nu,
            {"Mu", "kN.m", "0", "ultimate moment at the underside"},
            Nser,
            Mser,
            across,
            service_across,
            backfill,
            cracking,
            fc28_key,
            fe_key,
            accidental},
           piles}};
}

}  // namespace portique::calculators
