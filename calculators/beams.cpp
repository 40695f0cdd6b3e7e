#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include <portique/calculators/families.hpp>
#include <portique/validation/caquot.hpp>
#include <portique/validation/floor_beam.hpp>

namespace portique::calculators {
namespace {

namespace dim = model::dim;
using io::Calculation;
using io::yaml::Entry;
using io::yaml::Fields;
using io::yaml::Log;
using model::Safer;
using validation::BeamForces;
using validation::FloorBeam;

FloorBeam read_beam(const Fields& in) {
  FloorBeam beam{numbers(in.require("spans"), &Entry::positive, dim::length)};
  const std::size_t count = beam.lengths.size();
  // The work on an envelope grows as the square of the spans.
  constexpr std::size_t most_spans = 1000;
  if (count > most_spans) in["spans"].fail("a beam has at most 1000 spans; write a model for a longer one");
  beam.stiffnesses = one_or_each(in["I"], &Entry::positive, dim::inertia, count, 1);
  beam.g = one_or_each(in.require("g"), &Entry::non_negative, dim::line_load, count);
  beam.q = one_or_each(in.require("q"), &Entry::non_negative, dim::line_load, count);
  const std::vector<Entry> overhangs = in["cantilevers"].tuple(2, "the lengths on the left and on the right");
  for (std::size_t side = 0; side < overhangs.size(); ++side)
    beam.cantilevers[side] = overhangs[side].non_negative(dim::length);
  const std::vector<double> at = numbers(in["Pg"] || in["Pq"] ? in.require("at") : in["at"], &Entry::number,
                                         dim::length),
                            Pg = one_or_each(in["Pq"] || at.empty() ? in["Pg"] : in.require("Pg"), &Entry::non_negative,
                                             dim::force, at.size()),
                            Pq = one_or_each(in["Pq"], &Entry::non_negative, dim::force, at.size());
  const double end = std::accumulate(beam.lengths.begin(), beam.lengths.end(), beam.cantilevers[1]);
  for (std::size_t i = 0; i < at.size(); ++i) {
    if (at[i] < -beam.cantilevers[0] - 1e-9 || at[i] > end + 1e-9)
      in["at"].fail("a load is off the beam; positions run from the first support");
    beam.points.push_back({at[i], Pg[i], Pq[i]});
  }
  return beam;
}

void read_columns(const Fields& in, FloorBeam& beam) {
  if (!in["Ic"] && !in["below"] && !in["above"]) return;
  const std::vector<double> Ic =
      one_or_each(in.require("Ic"), &Entry::non_negative, dim::inertia, beam.lengths.size() + 1);
  const double below = in.require("below").positive(dim::length, 1), above = in["above"].positive(dim::length);
  if (!in["I"]) in["Ic"].fail("give the beam's own I too");
  if (beam.lengths.size() == 1) in["Ic"].fail("the form for columns needs two spans or more");
  for (const double I : Ic) {
    beam.columns.push_back({I / validation::fictitious_below(below, in["pinned_base"].flag()),
                            above > 0 ? I / validation::fictitious_above(above, in["last_storey"].flag()) : 0});
  }
}

FloorBeam::Factors read_factors(const Fields& in) {
  return in["state"].choice(std::array<std::string_view, 2>{"uls", "sls"}) == 0 ? FloorBeam::Factors{}
                                                                                : FloorBeam::Factors{1, 1};
}

std::string read_pattern(const Fields& in, const FloorBeam& beam) {
  std::string pattern(in["pattern"].text());
  std::ranges::transform(pattern, pattern.begin(), [](char c) { return c == 'l' ? 'L' : c == 'u' ? 'U' : c; });
  if (in["pattern"] && (pattern.size() != beam.parts() || pattern.find_first_not_of("LU") != std::string::npos))
    in["pattern"].fail(fmt::format("give L or U for each of the {} spans and cantilevers", beam.parts()));
  return pattern;
}

/// The hogging moments and end shears of `least`, and the rest of `greatest`.
void add_outputs(Calculation& out, const BeamForces& least, const BeamForces& greatest) {
  const auto add = [&](const char* name, model::Dimension dimension, const std::vector<double>& values) {
    if (!values.empty()) out.outputs.push_back({name, dimension, values, true});
  };
  add("support_moments", dim::moment, least.supports());
  if (!greatest.below.empty()) {
    add("west_moments", dim::moment, least.west);
    add("east_moments", dim::moment, least.east);
  }
  add("columns_below", dim::moment, greatest.below);
  add("columns_above", dim::moment, greatest.above);
  add("span_moments", dim::moment, greatest.spans);
  add("span_positions", dim::length, greatest.positions);
  add("first_zeros", dim::length, greatest.first_zeros);
  add("last_zeros", dim::length, greatest.last_zeros);
  add("start_shears", dim::force, greatest.start_shears);
  add("end_shears", dim::force, least.end_shears);
  add("reactions", dim::force, greatest.reactions);
}

Calculation by_caquot(const FloorBeam& beam, const FloorBeam::Factors& factors, double reduction,
                      const std::string& pattern) {
  Calculation out;
  const auto [least, greatest, patterns] = caquot_envelope(beam, factors, reduction, pattern, out.steps);
  add_outputs(out, least, greatest);
  if (!pattern.empty()) return out;
  out.tables = {patterns};
  out.outputs.insert(out.outputs.end(), {{"least_hogging", dim::moment, greatest.supports(), true, Safer::neither},
                                         {"least_span_moments", dim::moment, least.spans, true, Safer::neither},
                                         {"least_reactions", dim::force, least.reactions, true, Safer::neither}});
  return out;
}

Calculation caquot(const Fields& in, Log& log) {
  FloorBeam beam = read_beam(in);
  read_columns(in, beam);
  const FloorBeam::Factors factors = read_factors(in);
  const std::string pattern = read_pattern(in, beam);
  const double reduction = in["reduced"].is("true") || in["reduced"].is("false") ? (in["reduced"].flag() ? 2.0 / 3 : 1)
                                                                                 : in["reduced"].between(0.666, 1, 1);
  log.finish();
  return by_caquot(beam, factors, reduction, pattern);
}

Calculation three_moment(const Fields& in, Log& log) {
  const FloorBeam beam = read_beam(in);
  const FloorBeam::Factors factors = read_factors(in);
  std::string pattern = read_pattern(in, beam);
  log.finish();
  pattern.resize(beam.parts(), 'L');
  Calculation out;
  beam.note_loads(factors, {&out.steps});
  const BeamForces forces = validation::three_moment(beam.loaded(pattern, factors), {&out.steps});
  add_outputs(out, forces, forces);
  return out;
}

/// By the flat-rate method; where a condition fails, by the form of Caquot that BAEL then asks for, if `choose`.
template <bool choose>
Calculation floor_beam(const Fields& in, Log& log) {
  const FloorBeam beam = read_beam(in);
  const FloorBeam::Factors factors = read_factors(in);
  const double per_area = in.require("q_area").non_negative(dim::pressure);
  const bool harmful = in["harmful_cracking"].flag(), built_in = in["built_in"].flag();
  log.finish();
  validation::FloorLoads loads = beam.totals();
  loads.live_per_area = per_area;
  loads.harmful_cracking = harmful;
  validation::Beam loaded = beam.loaded(std::string(beam.parts(), 'L'), factors);
  if (built_in) loaded.columns.assign(beam.lengths.size() + 1, {1, 0});
  Calculation out;
  if (const model::Phrase objection = flat_rate_objection(loaded, loads); objection.key.empty()) {
    beam.note_loads(factors, {&out.steps});
    std::erase_if(out.steps, [](const model::Step& step) { return step.key == "caquot.unloaded"; });
    const BeamForces forces = flat_rate(loaded, loads, {&out.steps});
    add_outputs(out, forces, forces);
    out.reason = {"flat.chosen"};
  } else if (choose) {
    const bool moderate =
        heavy_live_load(loads).key.empty() && beam.points.empty() && beam.parts() == beam.lengths.size();
    out = by_caquot(beam, factors, moderate ? 2.0 / 3 : 1, "");
    out.steps.insert(
        out.steps.begin(),
        {"flat.reduction", {"reduction", moderate ? 2.0 / 3 : 1}, "", {}, "BAEL E.2", model::Source::secondary});
    out.reason = {moderate ? "flat.reduced" : "flat.full"};
  } else {
    out.status = design::Status::not_checked;
    out.reason = objection;
  }
  return out;
}

std::vector<Calculator::Key> with_beam(std::initializer_list<Calculator::Key> more) {
  std::vector<Calculator::Key> keys{
      {"spans", "m", "", "span lengths, such as 4,5,6", true},
      {"g", "kN/m", "", "permanent load, unfactored: one, or one a span", true},
      {"q", "kN/m", "", "live load, likewise", true},
      {"I", "m4", "equal", "inertia, likewise", true},
      {"cantilevers", "m", "none", "lengths on the left and on the right, loaded like the next span", true},
      {"at", "m", "none", "positions of point loads, from the first support", true},
      {"Pg", "kN", "0", "their permanent parts", true},
      {"Pq", "kN", "0", "their live parts", true},
      {"state", "", "uls", "uls (1.35 g + 1.5 q) or sls (g + q)"}};
  keys.insert(keys.end(), more);
  return keys;
}

}  // namespace

std::vector<Calculator> beam_calculators() {
  const std::vector<Calculator::Key> floor =
      with_beam({{"q_area", "kN/m2", "", "live load of the floor"},
                 {"harmful_cracking", "", "false", "true if cracking is harmful"},
                 {"built_in", "", "false", "true if the ends are cast with columns: flat-rate only"}});
  return {
      {"caquot", "Continuous beam by Caquot's method, with the live load patterned",
       with_beam({{"pattern", "", "envelope", "L (loaded) or U for each span and cantilever, such as LUL"},
                  {"reduced", "", "false", "true for 2/3 of g in the support moments, or that share"},
                  {"Ic", "m4", "none", "inertia of the columns that it is built into: one, or one a support", true},
                  {"below", "m", "none", "their height under the beam"},
                  {"above", "m", "none", "their height over it"},
                  {"pinned_base", "", "false", "those below are pinned at the foot"},
                  {"last_storey", "", "false", "those above carry the roof"}}),
       caquot},
      {"flat-rate", "Continuous beam by the flat-rate method of BAEL, if its conditions hold", floor,
       floor_beam<false>},
      {"continuous-beam", "Continuous beam by whichever of flat-rate, reduced Caquot and Caquot BAEL calls for", floor,
       floor_beam<true>},
      {"three-moment", "Continuous beam by the three-moment equation, which is exact on rigid simple supports",
       with_beam({{"pattern", "", "all L", "L (loaded) or U for each span and cantilever"}}), three_moment},
  };
}

}  // namespace portique::calculators
