#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include <portique/calculators/families.hpp>
#include <portique/design/concrete/sections/presizing.hpp>
#include <portique/validation/take_down.hpp>

// The first pages of a hand calculation: loads on beams and columns, and first sizes.
namespace portique::calculators {
namespace {

namespace dim = model::dim;
using io::Calculation;
using io::yaml::Entry;
using io::yaml::Fields;
using io::yaml::Log;
using model::Safer;
using validation::Degression;

Calculation slab_loads(const Fields& in, Log& log) {
  const double lx = in.require("lx").positive(dim::length), ly = in.require("ly").positive(dim::length),
               p = in.require("p").non_negative(dim::pressure);
  const bool joists = in["joists"].flag();
  if (log.errors.empty() && lx > ly && !joists) in["lx"].fail("lx is the shorter side of a solid slab");
  log.finish();
  Calculation out;
  const validation::SlabLoads found =
      validation::slab_loads(lx, ly, p, !joists && lx >= 0.4 * ly * (1 - 1e-12), {&out.steps});
  out.outputs = {{"pM_long", dim::line_load, {found.long_moment}},
                 {"pV_long", dim::line_load, {found.long_shear}},
                 {"pM_short", dim::line_load, {found.short_moment}},
                 {"pV_short", dim::line_load, {found.short_shear}}};
  return out;
}

Degression read_degression(const Fields& in, const Entry& form, const std::vector<double>& live) {
  Degression rule{static_cast<Degression::Form>(form.choice(std::array<std::string_view, 3>{"none", "A", "B"}))};
  if (rule.form != Degression::Form::none)
    rule.kept = in.require("use").choice(std::array<std::string_view, 2>{"dwellings", "offices"}) == 0 ? 0 : 1e3;
  if (in["unreduced"] && !in["unreduced"].is("0"))
    rule.unreduced = in["unreduced"].count(std::max<std::size_t>(live.size(), 1), 1);
  for (std::size_t i = 2; i + rule.unreduced < live.size() && rule.form == Degression::Form::equal_loads; ++i) {
    if (live[i] == live[1]) continue;
    form.fail("form B is for floors with equal loads; use A");
    break;
  }
  return rule;
}

Calculation degression(const Fields& in, Log& log) {
  const std::vector<double> live = numbers(in.require("q"), &Entry::non_negative, dim::pressure);
  const Degression rule = read_degression(in, in.require("form"), live);
  log.finish();
  Calculation out;
  std::vector<double> totals;
  for (const model::Value& total : degress(live, rule, {&out.steps})) totals.push_back(total.value);
  const model::Value whole{"whole", std::accumulate(live.begin(), live.end(), 0.0), dim::pressure};
  const double saving = whole.value > 0 ? 1 - totals.back() / whole.value : 0;
  out.steps.push_back(
      {"down.saving", {"saving", saving}, "1 - S / whole", {validation::as("S", out.steps.back().result), whole}});
  out.outputs = {{"totals", dim::pressure, totals, true},
                 {"whole", dim::pressure, {whole.value}},
                 {"saving", dim::none, {saving}, false, Safer::smaller}};
  return out;
}

model::Value read_area(const Fields& in, model::Steps& steps) {
  if (in["area"] && (in["bays_x"] || in["bays_y"])) in["area"].fail("give area, or bays_x and bays_y, not both");
  if (in["area"]) return {"area", in["area"].positive(dim::area), dim::area};
  std::vector<model::Value> sums;
  for (const char* key : {"bays_x", "bays_y"}) {
    const std::vector<double> bays = numbers(in.require(key), &Entry::positive, dim::length);
    if (bays.size() > 2) in[key].fail("give the one or two bays beside the column");
    sums.push_back({key, std::accumulate(bays.begin(), bays.end(), 0.0), dim::length});
  }
  return validation::Working{&steps}.note(
      {"down.area", {"area", sums[0].value * sums[1].value / 4, dim::area}, "(bays_x / 2) (bays_y / 2)", sums});
}

Calculation take_down(const Fields& in, Log& log) {
  Calculation out;
  validation::ColumnLoads loads{read_area(in, out.steps),
                                numbers(in.require("g"), &Entry::non_negative, dim::pressure)};
  loads.q = one_or_each(in.require("q"), &Entry::non_negative, dim::pressure, loads.g.size());
  loads.Pg = one_or_each(in["Pg"], &Entry::non_negative, dim::force, loads.g.size());
  loads.Pq = one_or_each(in["Pq"], &Entry::non_negative, dim::force, loads.g.size());
  loads.degression = read_degression(in, in["degression"], loads.q);
  loads.continuity = in["continuity"].between(1, 1.5, 1);
  log.finish();
  const validation::TakeDown found = validation::take_down(loads, {&out.steps});
  out.outputs = {{"G", dim::force, found.G, true},
                 {"Q", dim::force, found.Q, true},
                 {"Nu", dim::force, found.Nu, true},
                 {"Nser", dim::force, found.Nser, true}};
  return out;
}

/// Each step is one of the values.
void steps_as_outputs(Calculation& out) {
  for (const model::Step& step : out.steps) {
    const bool least = step.result.symbol.ends_with("_min");
    out.outputs.push_back({step.result.symbol,
                           step.result.dimension,
                           {step.result.value},
                           false,
                           least ? Safer::larger : Safer::neither});
  }
}

Calculation presize_beam(const Fields& in, Log& log) {
  const design::concrete::BeamSizing input{.span = in.require("l").positive(dim::length),
                                           .Mu = in["Mu"].positive(dim::moment),
                                           .fc28 = (in["Mu"] ? in.require("fc28") : in["fc28"]).strength(5, 80),
                                           .b = in["b"].positive(dim::length),
                                           .h = (in["b"] ? in.require("h") : in["h"]).positive(dim::length),
                                           .column_width = in["b1"].positive(dim::length)};
  if (log.errors.empty() && input.h >= input.span)
    in["h"].fail(fmt::format("this is {0:g} m; did you mean {0:g}cm?", input.h));
  log.finish();
  Calculation out;
  if (!size_beam(input, out.steps)) {
    out.status = design::Status::fail;
    out.reason = {"reason.beam_size"};
  }
  steps_as_outputs(out);
  return out;
}

Calculation presize_column(const Fields& in, Log& log) {
  const design::concrete::ColumnSizing input{.Nu = in.require("Nu").positive(dim::force),
                                             .lf = in.require("lf").positive(dim::length),
                                             .fc28 = in.require("fc28").strength(5, 80),
                                             .fe = in.require("fe").strength(150, 700),
                                             .steel = in["steel"].between(0, 5, 1) / 100,
                                             .lambda = in["lambda"].between(10, 50, 35)};
  log.finish();
  Calculation out;
  size_column(input, out.steps);
  steps_as_outputs(out);
  return out;
}

}  // namespace

std::vector<Calculator> load_calculators() {
  constexpr Calculator::Key live{"q", "kN/m2", "", "live load of each level, from the roof down", true},
      use{"use", "", "none", "dwellings, or offices, which keep 1 kN/m2 whole; required with a degression"},
      unreduced{"unreduced", "", "0", "how many of the lowest levels are added whole"};
  return {
      {"slab-loads",
       "Uniform loads that stand for one slab panel on its beams, for moment and for shear",
       {{"lx", "m", "", "shorter side, or the span of the joists"},
        {"ly", "m", "", "the other side"},
        {"p", "kN/m2", "", "load"},
        {"joists", "", "false", "true for a one-way floor; a solid slab is one-way under lx / ly = 0.4"}},
       slab_loads},
      {"degression",
       "Degression of live load down a building",
       {live, {"form", "", "", "A (any loads) or B (equal loads)"}, use, unreduced},
       degression},
      {"take-down",
       "Load on a column by its tributary area, level by level",
       {{"area", "m2", "", "tributary area, unless the bays are given"},
        {"bays_x", "m", "none", "the one or two bays beside the column", true},
        {"bays_y", "m", "none", "likewise, the other way", true},
        {"g", "kN/m2", "", "permanent load of each level, from the roof down", true},
        live,
        {"Pg", "kN", "0", "beams, walls and column at each level", true},
        {"Pq", "kN", "0", "live load that is never degressed", true},
        {"degression", "", "none", "A (any loads) or B (equal loads)"},
        use,
        unreduced,
        {"continuity", "", "1", "1.15 in the middle of two spans, 1.10 next to the edge of more"}},
       take_down},
      {"presize-beam",
       "First sizes of a concrete beam",
       {{"l", "m", "", "span, between the faces of monolithic supports"},
        {"Mu", "kN.m", "none", "ultimate moment"},
        {"fc28", "kN/m2", "none", "required with Mu"},
        {"b", "m", "none", "chosen width, to hold to the RPA's limits"},
        {"h", "m", "none", "chosen depth"},
        {"b1", "m", "0", "width of the column"}},
       presize_beam},
      {"presize-column",
       "First size of a square concrete column in centred compression",
       {{"Nu", "kN", "", "ultimate compression"},
        {"lf", "m", "", "buckling length"},
        {"fc28", "kN/m2", "", "such as 25MPa"},
        {"fe", "kN/m2", "", "such as 400MPa"},
        {"steel", "%", "1", "steel, as a share of the reduced section"},
        {"lambda", "", "35", "slenderness to keep to"}},
       presize_column},
  };
}

}  // namespace portique::calculators
