#include <portique/calculators/concrete/sets.hpp>
#include <portique/design/codes/bael/supports.hpp>
#include <portique/design/codes/rpa/detailing.hpp>
#include <portique/design/codes/values.hpp>
#include <portique/design/concrete/sections/laps.hpp>

namespace portique::calculators {
namespace {

namespace bael = design::bael;
namespace dim = model::dim;
using io::Calculation;
using io::yaml::Entry;
using io::yaml::Fields;
using io::yaml::Log;
using model::Safer;

Calculation anchorage(const Fields& in, Log& log) {
  const double diameter = in.require("diameter").positive(dim::length);
  if (diameter > 0.05) in["diameter"].fail("this is no bar; write its unit, as in 16mm");
  const bael::Materials materials = concrete(in);
  const design::rpa::Seismicity seismicity = read_seismicity(in);
  log.finish();
  Calculation out;
  const bael::Anchorage found = bael::anchorage(diameter, materials, &out.steps);
  out.outputs = {
      {"ls", dim::length, {found.straight}, false, Safer::larger},
      {"la", dim::length, {found.hooked}, false, Safer::larger},
      {"lap", dim::length, {design::concrete::lap_length(diameter, materials, seismicity)}, false, Safer::larger}};
  out.require(!seismicity.of_2024(), "reason.detailing_2024", design::Status::not_checked);
  return out;
}

Calculation curtailment(const Fields& in, Log& log) {
  const double l = in.require("l").positive(dim::length), h = read_size(in.require("h"));
  const bool end_span = in["end_span"].flag(true);
  log.finish();
  Calculation out;
  const bael::Curtailment found = bael::curtailment(l, h, end_span, &out.steps);
  out.outputs = {{"shift", dim::length, {found.shift}, false, Safer::larger},
                 {"l_top", dim::length, {found.top}, false, Safer::larger},
                 {"l_stop", dim::length, {found.bottom}, false, Safer::smaller}};
  return out;
}

Calculation support(const Fields& in, Log& log) {
  const model::Bars bars = read_bars(in.require("bars"));
  const bael::EndSupport input{.Vu = in.require("Vu").non_negative(dim::force),
                               .b = read_size(in.require("b")),
                               .d = read_size(in.require("d")),
                               .width = read_size(in.require("width")),
                               .cover = read_exposure(in).cover,
                               .As = bars.area(),
                               .diameter = bars.thickest(),
                               .top_diameter = 0,
                               .top_used = 0,
                               .materials = concrete(in)};
  log.finish();
  return from_checks({end_support(input, true)});
}

Calculation schedule(const Fields& in, Log& log) {
  std::vector<model::Bars> sets;
  for (const Entry& bars : in.require("bars").list()) sets.push_back(read_bars(bars));
  const std::vector<double> lengths = one_or_each(in.require("lengths"), &Entry::positive, dim::length, sets.size());
  const double volume = in["volume"].positive(dim::modulus);
  log.finish();
  Calculation out{.outputs = {{"kg", dim::none, {}, true}, {"total_kg", dim::none, {0}}}};
  for (std::size_t i = 0; i < sets.size(); ++i) {
    double mass = 0;
    for (const model::Bars::Group& group : sets[i].groups)
      mass += bael::Piece{"", "", static_cast<double>(group.count), group.diameter, lengths[i]}.mass();
    out.outputs[0].values.push_back(mass);
    out.outputs[1].values[0] += mass;
  }
  if (volume > 0) out.outputs.push_back({"kg_per_m3", dim::none, {out.outputs[1].values[0] / volume}});
  return out;
}

Calculation beam(const Fields& in, Log& log) {
  const double b = read_size(in.require("b")), h = read_size(in.require("h")), column = read_size(in["b1"]);
  const model::Bars running = read_bars(in.require("running")), all = running + read_bars(in["extra"]);
  const design::rpa::Seismicity seismicity{.edition = model::Edition::rpa2003, .walls = in["walls"].flag()};
  log.finish();
  Calculation out = from_checks({design::rpa::beam_detailing(
      {.b = b, .h = h, .column = column, .least_steel = running.area(), .most_steel = all.area()}, seismicity, true)});
  const design::rpa::Spacing spacing = design::rpa::stirrup_spacing(h, all.thinnest());
  out.outputs.insert(out.outputs.end(),
                     {{"s_joint", dim::length, {spacing.joint_zone}, false, Safer::smaller},
                      {"s_middle", dim::length, {spacing.elsewhere}, false, Safer::smaller},
                      {"joint_zone", dim::length, {design::rpa::beam_joint_zone(h)}, false, Safer::larger},
                      {"At", dim::area_per_length, {design::rpa::least_beam_stirrups * b}, false, Safer::larger}});
  return out;
}

Calculation joint(const Fields& in, Log& log) {
  const auto sum = [&](std::string_view first, std::string_view second) {
    return in.require(first).positive(dim::moment) + in[second].non_negative(dim::moment);
  };
  const double columns = sum("Ms", "Mn"), beams = sum("Mw", "Me");
  log.finish();
  return from_checks({design::rpa::strong_column(columns, beams, true)});
}

Calculation lintel(const Fields& in, Log& log) {
  design::rpa::LintelInput input{.b = read_size(in.require("b")),
                                 .h = read_size(in.require("h")),
                                 .span = in.require("l").positive(dim::length),
                                 .cover = read_exposure(in).cover,
                                 .V = in.require("V").non_negative(dim::force)};
  const bael::Materials materials = concrete(in);
  input.fc28 = materials.fc28;
  input.fe = materials.fe;
  if (log.errors.empty() && input.h <= 4 * input.cover)
    in["h"].fail("it is too shallow to hold its bars within their cover");
  log.finish();
  return from_checks({design::rpa::lintel(input, true).check});
}

}  // namespace

std::vector<Calculator> detailing_calculators() {
  using namespace keys;
  return {{"bael-anchorage",
           "Straight and hooked anchorage of a bar, and its lap",
           {{"diameter", "m", "", "such as 16mm"},
            {"zone", "", "none", "seismic zone, for the lap"},
            rpa,
            fc28_key,
            fe_key},
           anchorage},
          {"bael-curtailment",
           "Where a beam's extra bars may stop",
           {{"l", "m", "", "the longer span at the support"},
            h,
            {"end_span", "", "true", "false if neither span ends the beam"}},
           curtailment},
          {"bael-support",
           "Strut and anchorage at the end support of a beam",
           {b,
            {"d", "m", "", "depth to the steel"},
            {"Vu", "kN", "", "ultimate shear"},
            {"width", "m", "", "of the support"},
            {"bars", "", "", "bottom bars that reach it, such as 3T14"},
            cover,
            fc28_key,
            fe_key,
            accidental},
           support},
          {"bar-schedule",
           "Mass of sets of bars",
           {{"bars", "", "", "such as 3T14,28T8", true},
            {"lengths", "m", "", "of a bar of each", true},
            {"volume", "m3", "none", "of the concrete"}},
           schedule},
          {"rpa-beam",
           "Sizes, steel ratios and stirrup spacing of a beam, RPA 99/2003",
           {b,
            h,
            {"b1", "m", "0", "width of the column"},
            {"running", "", "", "top and bottom bars that run through, such as 3T12+3T14"},
            {"extra", "", "none", "the most that are added at one section"},
            {"walls", "", "false", "true if walls brace the building"}},
           beam},
          {"rpa-joint",
           "Strong column and weak beam, from resisting moments, RPA 99/2003",
           {{"Ms", "kN.m", "", "column below"},
            {"Mn", "kN.m", "0", "column above"},
            {"Mw", "kN.m", "", "one beam"},
            {"Me", "kN.m", "0", "the other, bent the other way"}},
           joint},
          {"rpa-lintel",
           "Shear stress, least steel and diagonals of a lintel, RPA 99/2003",
           {b,
            h,
            {"l", "m", "", "clear span"},
            {"V", "kN", "", "shear under the earthquake, before its factor of 1.4"},
            cover,
            fc28_key,
            fe_key},
           lintel}};
}

}  // namespace portique::calculators
