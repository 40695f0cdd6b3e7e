#include <algorithm>

#include <portique/calculators/concrete/sets.hpp>
#include <portique/design/codes/bael/flexure.hpp>
#include <portique/design/codes/bael/floor.hpp>
#include <portique/design/codes/bael/tension.hpp>
#include <portique/design/codes/values.hpp>
#include <portique/design/concrete/sections/wall.hpp>

namespace portique::calculators {
namespace {

namespace bael = design::bael;
namespace dim = model::dim;
using bael::LoadKind;
using io::Calculation;
using io::yaml::Entry;
using io::yaml::Fields;
using io::yaml::Log;

Calculation bars(const Fields& in, Log& log) {
  const bael::Materials materials = concrete(in);
  const double b = read_size(in.require("b")), h = read_size(in.require("h")), As = read_steel(in["As"], b * h),
               Mu = (in["As"] ? in["Mu"] : in.require("Mu")).non_negative(dim::moment),
               Mser = in["Mser"].non_negative(dim::moment);
  const bael::Flexure section{.b = b,
                              .h = h,
                              .flange = read_size(in["h0"] ? in.require("flange") : in["flange"]),
                              .h0 = read_size(in["flange"] ? in.require("h0") : in["h0"]),
                              .materials = materials.under(LoadKind::durable),
                              .exposure = read_exposure(in)};
  const model::Bars given = read_bars(in["bars"]);
  if (in["As"] && (in["Mu"] || in["bars"])) in["As"].fail("give an area to choose bars for, or a moment");
  if (log.errors.empty() && in["flange"] && (section.flange <= b || 2 * section.h0 > h))
    in["flange"].fail("the flange is wider than the web, and under half the depth");
  log.finish();
  if (!in["As"])
    return needing_service(
        from_checks({reinforce_face(section, section.web(), bael::bottom,
                                    {materials.accidental ? 0 : Mu, materials.accidental ? Mu : 0, Mser}, given, true)
                         .check}),
        in, "Mser");
  const model::Bars found =
      choose_bars(section.web(), [&](double area, double depth) { return area >= As && depth < h / 2; });
  Calculation out;
  out.require(!found.empty(), "reason.bars_do_not_fit");
  if (found.empty()) return out;
  out.outputs = {{"As_provided", dim::area, {found.area()}}, {"d", dim::length, {h - inset(section.web(), found)}}};
  out.choices = {{"bottom_bars", found.text()}};
  return out;
}

/// One ultimate load, and one in service if it is given.
std::vector<design::concrete::SectionLoad> read_loads(const Fields& in, const design::rpa::Seismicity& seismicity) {
  const auto size = [&](std::string_view key, model::Dimension dimension) {
    return std::abs(in[key].number(dimension));
  };
  std::vector<design::concrete::SectionLoad> loads{{.kind = bael::ultimate_kind(seismicity || in["accidental"].flag()),
                                                    .seismic = static_cast<bool>(seismicity),
                                                    .forces = {.N = in.require("Nu").number(dim::force),
                                                               .My = size("My", dim::moment),
                                                               .Mz = size("Mz", dim::moment)},
                                                    .V = {size("Vz", dim::force), size("Vy", dim::force)}}};
  if (in["Nser"] || in["Mser"])
    loads.push_back({.kind = LoadKind::service,
                     .forces = {.N = in.require("Nser").number(dim::force), .My = size("Mser", dim::moment)}});
  return loads;
}

/// Without a service load, that check is left out and not held against the rest.
Calculation without_missing_service(std::vector<design::Check> checks) {
  std::erase_if(checks, [](const design::Check& check) { return check.reason.key == "reason.no_service"; });
  return from_checks(checks);
}

Calculation column(const Fields& in, Log& log) {
  const double h = read_size(in.require("h")), l = in.require("l").positive(dim::length);
  const std::vector<double> lf = one_or_each(in.require("lf"), &Entry::positive, dim::length, 2);
  design::concrete::ColumnData data{.round = !in["b"],
                                    .sizes = {h, read_size(in["b"], h)},
                                    .lf = {lf[0], lf[1]},
                                    .length = {l, l},
                                    .clear_height = l,
                                    .materials = concrete(in),
                                    .given = {.exposure = read_exposure(in)},
                                    .seismicity = read_seismicity(in)};
  read_column_bars(in, data.round, data.given);
  data.given.stirrups = read_stirrups(in["stirrups"]);
  data.loads = read_loads(in, data.seismicity);
  log.finish();
  Calculation out = without_missing_service(design_column(data, true).checks);
  out.require(!data.seismicity.of_2024(), "reason.detailing_2024", design::Status::not_checked);
  return data.seismicity ? out : needing_service(out, in, "Nser");
}

Calculation tie(const Fields& in, Log& log) {
  const double gross = read_size(in.require("b")) * read_size(in.require("h")),
               Nu = in.require("Nu").non_negative(dim::force);
  const model::Exposure exposure = read_exposure(in);
  const double Nser =
      (exposure.cracking == model::Cracking::not_harmful ? in["Nser"] : in.require("Nser")).non_negative(dim::force);
  const bael::Materials materials = concrete(in);
  log.finish();
  Calculation out;
  const double As = tie_steel(Nu, Nser, gross, materials, exposure, &out.steps);
  out.outputs = {{"As", dim::area, {As}}};
  out.choices = {{"column", bael::even_bars(As, 4, 0.012).text()}};
  out.require(As <= bael::most_column_steel * gross, "reason.too_much_steel");
  return out;
}

Calculation wall(const Fields& in, Log& log) {
  const double l = in.require("l").positive(dim::length);
  design::concrete::WallData data{.a = read_size(in.require("a"), 1, 2),
                                  .L = read_size(in.require("length"), 1, 100),
                                  .clear_height = l,
                                  .lf = in["lf"].positive(dim::length, l),
                                  .materials = concrete(in),
                                  .given = {.exposure = read_exposure(in)},
                                  .seismicity = read_seismicity(in)};
  data.given.vertical = read_mesh(in["ends"] ? in.require("vertical") : in["vertical"]);
  data.given.ends = read_mesh(in["ends"]);
  data.given.horizontal = read_mesh(in["horizontal"]);
  data.loads = read_loads(in, data.seismicity);
  if (log.errors.empty() && data.L < 4 * data.a)
    in["length"].fail("a wall is at least four times as long as it is thick; use bael-column-bars");
  log.finish();
  Calculation out = without_missing_service(design_wall(data, true).checks);
  out.require(!data.seismicity.of_2024(), "reason.detailing_2024", design::Status::not_checked);
  return data.seismicity ? out : needing_service(out, in, "Nser");
}

Calculation floor(const Fields& in, Log& log) {
  const std::vector<double> spans = numbers(in.require("spans"), &Entry::positive, dim::length),
                            G = one_or_each(in.require("G"), &Entry::positive, dim::pressure, spans.size()),
                            Q = one_or_each(in.require("Q"), &Entry::non_negative, dim::pressure, spans.size());
  model::Slab slab{.exposure = read_exposure(in, {0.02}),
                   .before_partitions = in["before_partitions"].between(0, 1, 0.5)};
  if (in["web"] || in["topping"] || in["spacing"])
    read_joists(in, slab);
  else
    slab.h = read_size(in.require("depth"), 0, 3);
  const bael::Materials materials = concrete(in);
  if (log.errors.empty() && slab.h < 2 * slab.exposure.cover + 0.03)
    in["depth"].fail("it is too thin to hold its bars within their cover");
  log.finish();
  std::vector<bael::FloorBay> bays;
  for (std::size_t i = 0; i < spans.size(); ++i) bays.push_back({spans[i], {G[i], Q[i]}});
  // Of each rule, the span where it is worst: by its steel where it has bars, since their ratio is always near 1.
  const auto weight = [](const design::Check& check) {
    const auto steel = std::ranges::find_if(
        check.values, [](const model::Value& value) { return value.symbol == "As" || value.symbol == "Ax"; });
    return check.status != design::Status::pass ? 10 + check.ratio
           : steel == check.values.end()        ? check.ratio
                                                : steel->value;
  };
  std::vector<design::Check> worst;
  for (const bael::FloorDesign& span : one_way_floor(bays, slab, materials, true)) {
    for (const design::Check& check : span.checks) {
      const auto same = std::ranges::find(worst, check.rule, &design::Check::rule);
      if (same == worst.end())
        worst.push_back(check);
      else if (weight(check) > weight(*same))
        *same = check;
    }
  }
  return from_checks(worst);
}

}  // namespace

std::vector<Calculator> member_calculators() {
  using namespace keys;
  constexpr Calculator::Key Nu{"Nu", "kN", "", "ultimate force, compression positive"},
      Nser{"Nser", "kN", "none", "service force"}, Mser{"Mser", "kN.m", "0", "service moment, in the same plane as My"};
  return {{"bael-bars",
           "Bars of one face of a beam: chosen for an area or a moment, or given and checked",
           {b,
            h,
            {"flange", "m", "none", "width of a compressed flange"},
            {"h0", "m", "none", "its depth"},
            {"As", "m2", "none", "area to choose bars for, in place of Mu"},
            {"Mu", "kN.m", "none", "ultimate moment"},
            {"Mser", "kN.m", "0", "service moment"},
            {"bars", "", "chosen", "such as 3T14+2T12"},
            cover,
            cracking,
            code,
            fc28_key,
            fe_key,
            accidental},
           bars},
          {"bael-column-bars",
           "Bars and ties of a rectangular or circular column, with the RPA's detailing",
           {{"b", "m", "a circle", "width"},
            {"h", "m", "", "depth, or diameter"},
            {"l", "m", "", "clear height"},
            {"lf", "m", "", "buckling length; or two, for My and Mz", true},
            Nu,
            {"My", "kN.m", "0", "moment that bends it in the depth h"},
            {"Mz", "kN.m", "0", "the other moment"},
            {"Vz", "kN", "0", "shear that goes with My"},
            {"Vy", "kN", "0", "the other shear"},
            Nser,
            Mser,
            {"bars", "", "chosen", "such as 8T16, or 4T16+4T14 with the corners first"},
            {"faces", "", "evenly", "bars on a face of width b and on one of depth h", true, true},
            {"stirrups", "", "chosen", "such as 2T8/15; or near the ends and between", true},
            zone,
            rpa,
            cover,
            cracking,
            code,
            fc28_key,
            fe_key,
            accidental},
           column},
          {"bael-tie",
           "Steel of a member in pure tension",
           {b,
            h,
            {"Nu", "kN", "", "ultimate tension"},
            {"Nser", "kN", "none", "service tension, required with FP and FTP"},
            cracking,
            code,
            fc28_key,
            fe_key,
            accidental},
           tie},
          {"bael-wall",
           "Bearing, bending and shear of a straight wall, with its bars",
           {{"a", "m", "", "thickness"},
            {"length", "m", "", "in plan"},
            {"l", "m", "", "clear height"},
            {"lf", "m", "l", "buckling length"},
            Nu,
            {"My", "kN.m", "0", "moment in its plane"},
            {"Mz", "kN.m", "0", "moment out of it"},
            {"Vz", "kN", "0", "shear in its plane"},
            Nser,
            Mser,
            {"vertical", "", "chosen", "on each face, such as T10/20"},
            {"ends", "", "vertical", "over a tenth of the length at each end"},
            {"horizontal", "", "chosen", "on each face"},
            zone,
            rpa,
            cover,
            cracking,
            code,
            fc28_key,
            fe_key,
            accidental},
           wall},
          {"bael-floor",
           "Hollow-block joists or a one-way slab over a row of bays, where each rule is worst",
           {{"spans", "m", "", "such as 4.2,3.2", true},
            {"G", "kN/m2", "", "permanent load, own weight included", true},
            {"Q", "kN/m2", "", "live load", true},
            {"depth", "m", "", "in all"},
            {"topping", "m", "a slab", "depth of the joists' topping"},
            {"web", "m", "a slab", "width of a joist"},
            {"spacing", "m", "a slab", "between their axes"},
            {"before_partitions", "", "0.5", "share of G in place when they are built"},
            {"cover", "m", "2cm", "to the outermost steel"},
            cracking,
            code,
            fc28_key,
            fe_key},
           floor}};
}

}  // namespace portique::calculators
