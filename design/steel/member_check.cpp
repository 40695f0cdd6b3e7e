#include <portique/design/steel/member_check.hpp>

#include <algorithm>

#include <portique/design/codes/cm66/section_rules.hpp>
#include <portique/design/steel/joint_check.hpp>
#include <portique/design/steel/steel_member.hpp>

namespace portique::design::cm66 {
namespace {

namespace dim = model::dim;
using elements::Side;
using model::Shape;

Check stress(SteelMember& steel) {
  const bool angle = steel.section.outline.shape == Shape::angle;
  if (net_area(steel.section, steel.data) <= 0) return steel.skip("stress", "reason.no_net_area");
  const auto stress_at = [&](const solver::Response& response, double x, Side side) {
    std::optional<model::Section> tapered;
    if (!steel.member.taper.empty()) tapered = checked_section(steel.context.model, steel.member, x);
    const model::Section& section = tapered ? *tapered : steel.section;
    const double gross = section.properties.A, net = net_area(section, steel.data);
    const auto magnitude = [&](std::size_t q) {
      return std::abs(response.steady().value(q, x, side)) + response.swing(q, x, side);
    };
    const double steady = response.steady().value(elements::N, x, side), swing = response.swing(elements::N, x, side);
    const bool in_tension = (steady + swing) / ((angle ? 0.8 : 1) * net) >= (swing - steady) / gross;
    return StressInput{in_tension ? steady + swing : swing - steady,
                       in_tension ? net : gross,
                       {magnitude(elements::My), magnitude(elements::Mz)},
                       tapered ? bending_moduli(section, steel.data.laterally_held()) : steel.moduli,
                       steel.sigma_e,
                       angle && in_tension,
                       steel.data.psi};
  };
  Check check = steel.start("stress");
  StressInput governing;
  for (const std::size_t result : steel.forces.combinations()) {
    const solver::Response& response = steel.forces.response(steel.m, result);
    const elements::Extreme peak =
        response.maximise([&](double x, Side side) { return stress_ratio(stress_at(response, x, side)); });
    if (takes_over(check, result, peak)) governing = stress_at(response, peak.x, peak.side);
  }
  check.judge(stress_ratio(governing, steel.steps(check)));
  check.values = {{"N", governing.N, dim::force},
                  {"My", governing.M[0], dim::moment},
                  {"Mz", governing.M[1], dim::moment},
                  {"stress", check.ratio * steel.sigma_e, dim::stress}};
  return check;
}

/// The forces at one section, as magnitudes.
struct Cut {
  double x = 0;
  double compression = 0, My = 0, Mz = 0, Vy = 0, Vz = 0, T = 0;
  double N = 0;  ///< Of either sign. Only a true section has it.
};

/// At equal steps, and on each side of each load.
std::vector<Cut> true_cuts(SteelMember& steel, std::size_t c) {
  constexpr std::size_t stations = 21;
  const solver::Response& response = steel.forces.response(steel.m, steel.forces.combinations()[c]);
  std::vector<double> places = response.steady().breaks();
  for (std::size_t i = 0; i < stations; ++i) places.push_back(elements::station(response.length(), i, stations));
  std::vector<Cut> cuts;
  for (const double x : places) {
    for (const Side side : {Side::before, Side::after}) {
      const auto size = [&](std::size_t q) {
        return std::abs(response.steady().value(q, x, side)) + response.swing(q, x, side);
      };
      cuts.push_back(
          {x, std::max(response.swing(elements::N, x, side) - response.steady().value(elements::N, x, side), 0.0),
           size(elements::My), size(elements::Mz), size(elements::Vy), size(elements::Vz), size(elements::T),
           size(elements::N)});
    }
  }
  return cuts;
}

/// Of a member of one section: its largest forces together, wherever each is. Of a tapered one: those of its sections.
std::vector<Cut> cuts_under(SteelMember& steel, std::size_t c) {
  if (!steel.member.taper.empty()) return true_cuts(steel, c);
  const Peaks& peaks = steel.forces.peaks(steel.m)[c];
  return {{peaks.Vz.x, peaks.compression.value, peaks.largest_moment(), peaks.Mz.value, peaks.Vy.value, peaks.Vz.value,
           peaks.T.value}};
}

/// For a rule that reads the shape of the stresses and not their size: the forces of the analysis, without the
/// allowances, and the largest of them over the members that are one piece of steel.
std::vector<Cut> analysed_cuts(SteelMember& steel, std::size_t c) {
  std::vector<Cut> cuts = cuts_under(steel, c);
  if (!steel.member.taper.empty()) return cuts;
  Cut whole{cuts[0].x};
  for (const std::size_t m :
       alike_in(steel.context.model, steel.context.topology, steel.context.topology.stretch(steel.m), steel.m)) {
    const Peaks& peaks = steel.forces.peaks(m)[c];
    const solver::Response& response = steel.forces.response(m, steel.forces.combinations()[c]);
    const auto analysed = [&](std::size_t q, double peak) {
      if (response.allowance(q, 0) + response.allowance(q, response.length()) == 0) return peak;
      return response
          .maximise([&](double x, Side side) {
            return std::abs(response.steady().value(q, x, side)) + response.swing(q, x, side) -
                   response.allowance(q, x);
          })
          .value;
    };
    whole.compression = std::max(whole.compression, peaks.compression.value - response.allowance(elements::N, 0));
    whole.My = std::max(whole.My, analysed(elements::My, peaks.largest_moment()));
    whole.Mz = std::max(whole.Mz, analysed(elements::Mz, peaks.Mz.value));
    whole.Vz = std::max(whole.Vz, peaks.Vz.value);
  }
  return {whole};
}

/// A rule on the cross-section, at its worst.
template <class Rule>
Check on_sections(SteelMember& steel, std::string_view name, const Rule& rule, Cut* worst = nullptr,
                  decltype(&cuts_under) cuts = cuts_under) {
  const auto ratio = [&](const Cut& cut, model::Steps* steps) {
    return steel.member.taper.empty() ? rule(steel.section, cut, steps)
                                      : rule(checked_section(steel.context.model, steel.member, cut.x), cut, steps);
  };
  Check check = steel.start(name);
  Cut governing;
  for (std::size_t c = 0; c < steel.forces.combinations().size(); ++c) {
    for (const Cut& cut : cuts(steel, c)) {
      if (takes_over(check, steel.forces.combinations()[c], {ratio(cut, nullptr), cut.x})) governing = cut;
    }
  }
  check.judge(ratio(governing, steel.steps(check)));
  check.values = {{"V", governing.Vz, dim::force}};
  if (governing.Vy > steel.negligible_force()) check.values.push_back({"Vy", governing.Vy, dim::force});
  if (worst != nullptr) *worst = governing;
  return check;
}

/// A force that no rule covers, with its size.
Check uncovered(SteelMember& steel, std::string_view rule, std::string_view reason, const char* symbol,
                model::Dimension dimension, elements::Extreme Peaks::*force) {
  Check check = steel.skip(rule, reason);
  for (std::size_t c = 0; c < steel.forces.combinations().size(); ++c)
    takes_over(check, steel.forces.combinations()[c], steel.forces.peaks(steel.m)[c].*force);
  check.values = {{symbol, std::exchange(check.ratio, 0), dimension}};
  check.source = model::Source::derived;
  return check;
}

/// Without a shape, a shear matters from this share of A sigma_e, and a torque from this share of W sigma_e.
constexpr double significant_share = 0.05;

void add_shear(SteelMember& steel, std::vector<Check>& checks) {
  if (shear_areas(steel.section)[0] == 0) {
    Check check = uncovered(steel, "shear", "reason.shear_shape", "V", dim::force, &Peaks::Vz);
    Check across = uncovered(steel, "shear", "reason.shear_shape", "Vy", dim::force, &Peaks::Vy);
    if (across.values[0].value > check.values[0].value) check = std::move(across);
    if (check.values[0].value > significant_share * steel.section.properties.A * steel.sigma_e)
      checks.push_back(std::move(check));
    return;
  }
  checks.push_back(on_sections(steel, "shear", [&](const model::Section& section, const Cut& cut, model::Steps* steps) {
    return shear_ratio(section, {cut.Vz, cut.Vy}, steel.sigma_e, steps);
  }));
  checks.back().source = model::Source::secondary;
}

void add_torsion(SteelMember& steel, std::vector<Check>& checks) {
  constexpr double negligible_stress = 0.01;  // Of the yield stress.
  Check check = uncovered(steel, "torsion", "reason.torsion_shape", "T", dim::moment, &Peaks::T);
  const double torque = check.values[0].value, modulus = torsional_modulus(steel.section);
  if (modulus == 0) {
    if (torque > significant_share * 0.1 * std::ranges::min(steel.moduli) * steel.sigma_e + steel.negligible_moment())
      checks.push_back(std::move(check));
    return;
  }
  if (torque <= negligible_stress * modulus * steel.sigma_e) return;
  Cut worst;
  checks.push_back(on_sections(
      steel, "torsion",
      [&](const model::Section& section, const Cut& cut, model::Steps* steps) {
        return torsion_ratio(section, cut.T, {cut.Vz, cut.Vy}, steel.sigma_e, steps);
      },
      &worst));
  checks.back().values.push_back({"T", worst.T, dim::moment});
  checks.back().source = model::Source::derived;
  checks.push_back(on_sections(
      steel, "equivalent_stress",
      [&](const model::Section& section, const Cut& cut, model::Steps* steps) {
        return equivalent_ratio(section, cut.N, {cut.My, cut.Mz}, cut.T, steel.sigma_e, steps);
      },
      &worst, true_cuts));
  checks.back().values = {{"My", worst.My, dim::moment}, {"T", worst.T, dim::moment}};
  checks.back().source = model::Source::derived;
}

Check web(SteelMember& steel) {
  const bool rolled =
      has_rolled_web(steel.section) && has_rolled_web(checked_section(steel.context.model, steel.member, 0));
  Check check = on_sections(
      steel, "web_slenderness",
      [&](const model::Section& section, const Cut& cut, model::Steps* steps) {
        return rolled ? web_ratio(section, cut.compression, cut.My, cut.Vz, steps)
                      : plate_ratio(section, cut.compression, {cut.My, cut.Mz}, cut.Vz, steel.sigma_e, steps);
      },
      nullptr, rolled ? cuts_under : analysed_cuts);
  if (rolled) return check;
  // Thinner plates may still do, at a lower stress or with stiffeners, by rules that are not here.
  check.conformity = true;
  if (check.status == Status::fail)
    std::tie(check.status, check.reason) = std::pair{Status::not_checked, model::Phrase{"reason.built_up_web"}};
  return check;
}

/// A load spreads through the flange at 1 in 2.5 each way. The web under it needs no thought while that does not yield.
void add_point_load(SteelMember& steel, std::vector<Check>& checks) {
  const model::Outline& outline = steel.section.outline;
  if (outline.shape != Shape::i && outline.shape != Shape::channel && outline.shape != Shape::box) return;
  Check check = uncovered(steel, "web_bearing", "reason.web_bearing", "P", dim::force, &Peaks::point_load);
  const double webs = outline.shape == Shape::box ? 2 : 1;
  if (check.values[0].value > webs * outline.tw * 5 * (outline.tf + outline.r) * steel.sigma_e)
    checks.push_back(std::move(check));
}

/// It rests on no force, so it names the combination that governs the stress.
Check tie_slenderness(const SteelMember& steel, const Check& stressed) {
  const auto length = [&](std::size_t axis) {
    const framing::BucklingLength& held = steel.context.framing.held_length(steel.m, axis);
    return held.basis == framing::BucklingLength::Basis::given
               ? held.length
               : steel.context.framing.between_joints(steel.m, axis).length;
  };
  const double lf = std::max(length(0), length(1)), radius = gyration_radius(steel.section, 0);
  Check check = steel.start("tie_slenderness");
  check.result = stressed.result;
  check.source = model::Source::secondary;
  check.values = {{"lambda", lf / radius}};
  check.judge(tie_slenderness_ratio(lf, radius, steel.steps(check)));
  return check;
}

}  // namespace

std::vector<Check> check_member(const Context& context, std::size_t m, bool record) {
  const model::Member& member = context.model.members[m];
  const model::Outline& outline = context.model.sections[member.section].outline;
  double thickest = thickest_part(outline);
  for (const model::TaperPoint& point : member.taper)
    thickest = std::max(thickest, thickest_part(context.model.sections[point.section].outline));
  const double sigma_e = yield_stress(context.model.materials[member.material], thickest);
  if (sigma_e == 0) return {not_checked(m, "cm66", "all", "reason.no_yield_stress")};
  SteelMember steel(context, m, sigma_e, record);
  const std::array bends{steel.bends(0), steel.bends(1)};
  if ((steel.moduli[0] == 0 && bends[0]) || (steel.moduli[1] == 0 && bends[1]))
    return {steel.skip("all", "reason.no_moduli")};
  std::vector<Check> checks{stress(steel)};
  if (bends[0] || bends[1]) add_shear(steel, checks);
  add_torsion(steel, checks);
  check_warping(steel, checks);
  check_stability(steel, checks);
  const bool plated = outline.shape != Shape::angle && outline.tw > 0;
  if (plated && (bends[0] || bends[1] || steel.compressed())) checks.push_back(web(steel));
  add_point_load(steel, checks);
  if (outline.shape == Shape::angle &&
      (context.framing.role(m) == framing::Role::brace || member.type != model::MemberType::beam))
    checks.push_back(tie_slenderness(steel, checks[0]));
  check_service(steel, checks);
  connections::check_joints(steel, checks);
  return checks;
}

}  // namespace portique::design::cm66
