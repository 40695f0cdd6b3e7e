#include <portique/design/cm66/member_check.hpp>

#include <algorithm>

#include <portique/design/cm66/section_rules.hpp>
#include <portique/design/cm66/steel_member.hpp>
#include <portique/design/connections/joint_check.hpp>

namespace portique::design::cm66 {
namespace {

namespace dim = model::dim;
using elements::Side;
using model::Shape;

Check stress(SteelMember& steel) {
  const bool angle = steel.section.outline.shape == Shape::angle;
  const double gross = steel.section.properties.A, net = net_area(steel.section, steel.data);
  if (net <= 0) return steel.skip("stress", "reason.no_net_area");
  const auto stress_at = [&](const solver::Response& response, double x, Side side) {
    const auto magnitude = [&](std::size_t q) {
      return std::abs(response.steady().value(q, x, side)) + response.swing(q, x, side);
    };
    const double steady = response.steady().value(elements::N, x, side), swing = response.swing(elements::N, x, side);
    const bool in_tension = (steady + swing) / ((angle ? 0.8 : 1) * net) >= (swing - steady) / gross;
    return StressInput{in_tension ? steady + swing : swing - steady,
                       in_tension ? net : gross,
                       {magnitude(elements::My), magnitude(elements::Mz)},
                       steel.moduli,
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

/// A rule that takes the largest forces of a combination together, wherever each is.
template <class Rule>
Check on_peaks(SteelMember& steel, std::string_view name, const Rule& rule) {
  Check check = steel.start(name);
  const std::vector<Peaks>& peaks = steel.forces.peaks(steel.m);
  std::size_t governing = 0;
  for (std::size_t c = 0; c < peaks.size(); ++c) {
    if (takes_over(check, steel.forces.combinations()[c], {rule(peaks[c], nullptr), peaks[c].Vz.x})) governing = c;
  }
  check.judge(rule(peaks[governing], steel.steps(check)));
  check.values = {{"V", peaks[governing].Vz.value, dim::force}};
  if (peaks[governing].Vy.value > steel.negligible_force())
    check.values.push_back({"Vy", peaks[governing].Vy.value, dim::force});
  return check;
}

Check shear(SteelMember& steel) {
  if (shear_areas(steel.section)[0] == 0) return steel.skip("shear", "reason.shear_shape");
  Check check = on_peaks(steel, "shear", [&](const Peaks& peaks, model::Steps* steps) {
    return shear_ratio(steel.section, {peaks.Vz.value, peaks.Vy.value}, steel.sigma_e, steps);
  });
  check.source = model::Source::secondary;
  return check;
}

Check web(SteelMember& steel) {
  if (!has_rolled_web(steel.section)) return steel.skip("web_slenderness", "reason.built_up_web");
  return on_peaks(steel, "web_slenderness", [&](const Peaks& peaks, model::Steps* steps) {
    return web_ratio(steel.section, peaks.compression.value, peaks.largest_moment(), peaks.Vz.value, steps);
  });
}

/// It rests on no force, so it names the combination that governs the stress.
Check tie_slenderness(const SteelMember& steel, const Check& stressed) {
  const auto length = [&](std::size_t axis) {
    const double given = steel.member.design.buckling_length[axis];
    return given > 0 ? given
                     : steel.context.framing.run(steel.m, steel.context.placement(steel.m).axes[2 - axis]).length;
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
  const double sigma_e = yield_stress(context.model.materials[member.material], thickest_part(outline));
  if (sigma_e == 0) return {not_checked(m, "cm66", "all", "reason.no_yield_stress")};
  SteelMember steel(context, m, sigma_e, record);
  const std::array bends{steel.bends(0), steel.bends(1)};
  if ((steel.moduli[0] == 0 && bends[0]) || (steel.moduli[1] == 0 && bends[1]))
    return {steel.skip("all", "reason.no_moduli")};
  std::vector<Check> checks{stress(steel)};
  if (bends[0] || bends[1]) checks.push_back(shear(steel));
  check_stability(steel, checks);
  const bool plated = outline.shape != Shape::angle && outline.tw > 0;
  if (plated && (bends[0] || bends[1] || steel.compressed())) checks.push_back(web(steel));
  if (outline.shape == Shape::angle && (member.role == model::Role::brace || member.type != model::MemberType::beam))
    checks.push_back(tie_slenderness(steel, checks[0]));
  check_service(steel, checks);
  if (context.framing.in_diaphragm(m)) checks.push_back(steel.skip("floor_axial_force", "reason.floor_axial_force"));
  checks.push_back(steel.skip("other", "reason.cm66_rest"));
  connections::check_joints(steel, checks);
  return checks;
}

}  // namespace portique::design::cm66
