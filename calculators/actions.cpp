#include <portique/calculators/families.hpp>

#include <algorithm>
#include <numeric>

#include <portique/design/codes/rpa/rules.hpp>
#include <portique/io/yaml/code_inputs.hpp>

namespace portique::calculators {
namespace {

namespace dim = model::dim;
namespace nv65 = design::nv65;
namespace rpa = design::rpa;
using io::Calculation;
using io::yaml::Entry;
using io::yaml::Fields;
using io::yaml::Log;
using model::Safer;

Calculation rpa_spectrum(const Fields& in, Log& log) {
  const model::Seismic data = read_site(in);
  const double period = in.require("T").non_negative(dim::time);
  const bool recent = data.edition == model::Edition::rpa2024;
  if (recent && period > 4) in["T"].fail("the spectrum of rpa2024 stops at 4 s");
  log.finish();
  Calculation out;
  out.outputs = {{"Sa_g", dim::none, {rpa::design_spectrum(data, period, &out.steps)}, false, Safer::larger}};
  if (recent)
    out.outputs.push_back(
        {"Sv_g", dim::none, {rpa::vertical_spectrum(data, period, &out.steps)}, false, Safer::larger});
  return out;
}

/// The force that each line of bracing takes at each level, line after line.
void share_among_lines(const Fields& in, Log& log, const std::vector<double>& forces, Calculation& out) {
  const std::vector<double> lines = numbers(in["lines"], &Entry::number, dim::length);
  const std::vector<double> stiffnesses = in["stiffnesses"] ? numbers(in["stiffnesses"], &Entry::positive, dim::none)
                                                            : std::vector<double>(lines.size(), 1);
  const double eccentricity = in.require("e").non_negative(dim::length);
  if (stiffnesses.size() != lines.size()) in["stiffnesses"].fail("give one for each line");
  if (lines.size() < 2 || std::ranges::min(lines) == std::ranges::max(lines))
    in["lines"].fail("give at least two positions");
  log.finish();
  const std::vector<double> shares = rpa::line_shares(lines, stiffnesses, eccentricity);
  std::vector<double> worst = forces;
  for (double& force : worst) force *= std::ranges::max(shares);
  out.outputs.insert(out.outputs.end(),
                     {{"line_shares", dim::none, shares, true}, {"worst_line_forces", dim::force, worst, true}});
  out.steps.push_back({"rpa.line",
                       {"share", std::ranges::max(shares)},
                       "k / sum(k) + e |x| k / sum(k x^2)",
                       {{"e", eccentricity, dim::length}},
                       "RPA 99/2003 4.2.7",
                       model::Source::secondary});
}

Calculation rpa_static(const Fields& in, Log& log) {
  const model::Seismic data = read_site(in);
  const std::vector<double> weights = numbers(in.require("weights"), &Entry::positive, dim::force),
                            heights = numbers(in.require("heights"), &Entry::positive, dim::length);
  const double CT = io::yaml::read_period_coefficient(in["T"] ? in["CT"] : in.require("CT")),
               base = in["L"].positive(dim::length), given = in["T"].positive(dim::time);
  const double weight = std::accumulate(weights.begin(), weights.end(), in["other_weight"].non_negative(dim::force));
  if (log.errors.empty() && (weights.size() != heights.size() ||
                             std::ranges::adjacent_find(heights, std::greater_equal()) != heights.end())) {
    in["heights"].fail("give the height above the base of each level, upward, one for each weight");
  }
  log.finish();
  Calculation out;
  const double period = given > 0 ? given : rpa::empirical_period(data.edition, CT, heights.back(), base, &out.steps);
  const double shear = rpa::base_shear(data, period, weight, weights.size(), &out.steps),
               top = rpa::top_force(data.edition, period, shear, &out.steps);
  const std::vector<double> forces = rpa::spread_shear(shear, top, weights, heights);
  std::vector<double> shears(forces.size());
  std::partial_sum(forces.rbegin(), forces.rend(), shears.rbegin());
  for (std::size_t i = 0; i < forces.size(); ++i) {
    out.steps.push_back({"rpa.F",
                         {"F" + std::to_string(i + 1), forces[i], dim::force},
                         i + 1 == forces.size() ? "Ft + (V - Ft) W h / sum(W h)" : "(V - Ft) W h / sum(W h)",
                         {{"W", weights[i], dim::force}, {"h", heights[i], dim::length}},
                         rpa::title(data.edition),
                         top > 0 ? model::Source::recalled : model::Source::secondary});
  }
  out.outputs = {{"T", dim::time, {period}},
                 {"W", dim::force, {weight}},
                 {"V", dim::force, {shear}},
                 {"Ft", dim::force, {top}},
                 {"forces", dim::force, forces, true},
                 {"shears", dim::force, shears, true},
                 {"overturning", dim::moment, {solver::dot(forces, heights)}}};
  if (in["lines"]) share_among_lines(in, log, forces, out);
  return out;
}

Calculation nv65_wind(const Fields& in, Log& log) {
  Calculation out;
  const nv65::Exposure exposure = read_exposure(in, 0);
  const double height = in.require("H").positive(dim::length), gamma0 = read_gamma0(in, 0),
               width = in["width"].positive(dim::length), depth = in["depth"].positive(dim::length);
  const nv65::Opening opening{in["permeability"].between(0, 100) / 100,
                              in["open_wall"].choice(std::array<std::string_view, 2>{"windward", "other"}) == 0};
  const double roof = in["roof_Ce"].between(-2, 1), beta = read_dynamic_factor(in, 0, &out.steps);
  const bool steel = in["steel"].flag();
  if (height > 500) in["H"].fail("the law for height stops at 500 m");
  log.finish();
  const double q = nv65::pressure(exposure, height, &out.steps), drag = q * beta * 1.3 * gamma0;
  const nv65::Coefficients c = nv65::coefficients(gamma0, opening, &out.steps);
  const auto net = [&](double Ce) {
    return std::vector{nv65::net_coefficient(Ce, c.internal[0]), nv65::net_coefficient(Ce, c.internal[1])};
  };
  out.outputs = {{"q", dim::pressure, {q}},
                 {"q_extreme", dim::pressure, {nv65::extreme_wind * q}},
                 {"beta", dim::none, {beta}, false, Safer::larger},
                 {"Ce_leeward", dim::none, {c.leeward}},
                 {"Ci", dim::none, {c.internal[0], c.internal[1]}, true},
                 {"C_windward", dim::none, net(c.windward), true},
                 {"C_leeward", dim::none, net(c.leeward), true},
                 {"C_drag", dim::none, {c.drag}, false, Safer::larger}};
  if (opening.permeability > 0.05) out.outputs.push_back({"Ci_open_wall", dim::none, {c.on_open_wall}});
  if (in["roof_Ce"]) out.outputs.push_back({"C_roof", dim::none, net(roof), true});
  if (width > 0)
    out.outputs.insert(out.outputs.end(), {{"drag", dim::line_load, {drag * width}},
                                           {"drag_extreme", dim::line_load, {nv65::extreme_wind * drag * width}}});
  if (depth > 0) out.outputs.push_back({"T", dim::time, {nv65::period(height, depth, steel, &out.steps)}});
  return out;
}

Calculation nv65_snow(const Fields& in, Log& log) {
  Calculation out;
  const double load = read_snow(in, &out.steps);
  log.finish();
  out.outputs = {{"normal", dim::pressure, {load}}, {"extreme", dim::pressure, {nv65::extreme_snow * load}}};
  return out;
}

std::vector<Calculator::Key> with_site(std::vector<Calculator::Key> keys) {
  keys.insert(keys.end(), {{"code", "", "", "rpa99-2003 or rpa2024"},
                           {"zone", "", "", "I, IIa, IIb or III; under rpa2024, I to VI"},
                           {"group", "", "", "1A, 1B, 2 or 3"},
                           {"site", "", "", "S1 to S4"},
                           {"damping", "%", "", "critical damping, or its name in the table; not needed under rpa2024"},
                           {"R", "", "", "behaviour factor, unless system is given"},
                           {"system", "", "none", "bracing system, by its number in the table"},
                           {"Q", "", "", "quality factor, unless quality_not_met is given"},
                           {"quality_not_met", "", "none", "criteria, such as plan,execution", true}});
  for (const std::string_view name : {"A", "I", "S", "T1", "T2", "T3"})
    keys.push_back({name, name[0] == 'T' ? "s" : "", "table", "in place of the table's value"});
  return keys;
}

}  // namespace

std::vector<Calculator> action_calculators() {
  return {
      {"rpa-spectrum", "Design spectrum of RPA 99/2003 or RPA 2024 at one period",
       with_site({{"T", "s", "", "period"},
                  {"CT", "", "unused", "accepted as in a model's seismic block"},
                  {"method", "", "unused", "accepted as in a model's seismic block"}}),
       rpa_spectrum},
      {"rpa-static", "Base shear and level forces by the equivalent static method of RPA 99/2003 or RPA 2024",
       with_site({{"weights", "kN", "", "seismic weight of each level, upward", true},
                  {"heights", "m", "", "height of each level above the base", true},
                  {"other_weight", "kN", "0", "counts in W but at no level"},
                  {"CT", "", "", "period coefficient or its name, unless T is given"},
                  {"L", "m", "none", "base dimension along the action"},
                  {"T", "s", "empirical", "period"},
                  {"lines", "m", "none", "positions of the bracing lines that share the forces", true},
                  {"stiffnesses", "", "equal", "their relative stiffnesses", true},
                  {"e", "m", "none", "eccentricity from their centre, required with lines"}}),
       rpa_static},
      {"nv65-wind",
       "Wind pressure and coefficients of NV65 on a rectangular building",
       {{"H", "m", "", "height"},
        {"region", "", "", "I, II or III, unless q10 is given"},
        {"q10", "kN/m2", "region", "normal pressure at 10 m"},
        {"site", "", "normal", "normal, sheltered or exposed"},
        {"ks", "", "site", "site factor"},
        {"km", "", "1", "shielding"},
        {"delta", "", "1", "size, from the chart"},
        {"coastal", "", "false", "no reduction below 10 m"},
        {"xi", "", "", "response, from the chart, unless beta is given"},
        {"tau", "", "", "pulsation, from the chart, likewise"},
        {"theta", "", "1", "global factor"},
        {"beta", "", "computed", "dynamic factor"},
        {"gamma0", "", "", "from the chart"},
        {"roof_Ce", "", "none", "from the chart"},
        {"permeability", "%", "0", "of the one wall that is not closed"},
        {"open_wall", "", "windward", "windward or other"},
        {"width", "m", "none", "width struck, for the drag"},
        {"depth", "m", "none", "dimension along the wind, for the period"},
        {"steel", "", "false", "a steel frame, for the period"}},
       nv65_wind},
      {"nv65-snow",
       "Snow load of NV65",
       {{"pn0", "kN/m2", "", "base load"},
        {"altitude", "m", "0", "of the site"},
        {"slope", "deg", "0", "of a roof that sheds snow freely"}},
       nv65_snow},
  };
}

}  // namespace portique::calculators
