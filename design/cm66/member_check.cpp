#include <portique/design/cm66/member_check.hpp>

#include <algorithm>
#include <map>

#include <portique/design/cm66/buckling_length.hpp>
#include <portique/design/cm66/rules.hpp>

namespace portique::design::cm66 {
namespace {

namespace dim = model::dim;
using elements::Side;
using model::Shape;

constexpr std::array<std::size_t, 2> moments{elements::My, elements::Mz};

class SteelMember {
 public:
  SteelMember(const Context& context, std::size_t m, double sigma_e, bool record)
      : context_(context),
        m_(m),
        member_(context.model.members[m]),
        section_(context.model.sections[member_.section]),
        moduli_{section_.Wy, section_.Wz},
        sigma_e_(sigma_e),
        record_(record),
        combinations_(context.combinations(m)) {}

  bool lacks_moduli() { return (moduli_[0] == 0 && bends(elements::My)) || (moduli_[1] == 0 && bends(elements::Mz)); }

  Check stress() {
    Check check{.member = m_, .code = "cm66", .rule = "stress"};
    StressInput governing;
    for (const std::size_t result : combinations_) {
      const solver::Response& response = response_of(m_, result);
      const elements::Extreme peak =
          response.maximise([&](double x, Side side) { return stress_ratio(stress_at(response, x, side)); });
      if (takes_over(check, result, peak)) governing = stress_at(response, peak.x, peak.side);
    }
    check.judge(stress_ratio(governing, steps(check)));
    check.values = {{"N", governing.N, dim::force},
                    {"My", governing.M[0], dim::moment},
                    {"Mz", governing.M[1], dim::moment},
                    {"stress", check.ratio * sigma_e_, dim::stress}};
    return check;
  }

  /// For I sections whose flange is at least 15 % of the area, where the web takes the shear evenly.
  std::optional<Check> shear() {
    const model::Outline& o = section_.outline;
    if (!bends(elements::My)) return std::nullopt;
    if (o.shape != Shape::i || o.b * o.tf < 0.15 * section_.properties.A)
      return not_checked(m_, "cm66", "shear", "reason.shear_shape");
    Check check{.member = m_, .code = "cm66", .rule = "shear", .source = model::Source::secondary};
    for (const std::size_t result : combinations_)
      takes_over(check, result, worst(response_of(m_, result), elements::Vz));
    check.values = {{"V", check.ratio, dim::force}};
    check.judge(shear_ratio(check.ratio, (o.h - 2 * o.tf) * o.tw, sigma_e_, steps(check)));
    return check;
  }

  /// Nothing for a member that is never compressed.
  std::optional<Check> buckling() {
    if (std::ranges::none_of(combinations_,
                             [&](std::size_t result) { return compression(m_, result).value > negligible(); }))
      return std::nullopt;
    const model::Properties& p = section_.properties;
    if (p.Iy == 0 || p.Iz == 0) return not_checked(m_, "cm66", "buckling", "reason.no_inertia");
    Check check{.member = m_, .code = "cm66", .rule = "buckling"};
    const std::array lengths{buckling_length(context_, m_, 0, steps(check)),
                             buckling_length(context_, m_, 1, steps(check))};
    BucklingInput input{.sigma_e = sigma_e_, .E = context_.model.materials[member_.material].E}, governing;
    std::vector<std::size_t> whole{m_};
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const double radius = std::sqrt((section_.Iv > 0 ? section_.Iv : axis == 0 ? p.Iy : p.Iz) / p.A);
      input.lambda[axis] = lengths[axis].length / radius;
      if (lengths[axis].members.size() > whole.size()) whole = lengths[axis].members;
      if (!record_ || lengths[axis].length == 0) continue;
      check.steps.push_back({"step.slenderness",
                             {axis == 0 ? "lambda_y" : "lambda_z", input.lambda[axis]},
                             "lf / i",
                             {{"lf", lengths[axis].length, dim::length}, {"i", radius, dim::length}},
                             "CM66",
                             model::Source::secondary});
    }
    for (const std::size_t result : combinations_) {
      const elements::Extreme own = compression(m_, result);
      if (own.value <= negligible()) continue;
      set_peak_stresses(input, whole, result);
      if (takes_over(check, result, {flexural_buckling(input).ratio, own.x})) governing = input;
    }
    const Buckling found = flexural_buckling(governing, steps(check));
    check.judge(found.ratio);
    check.values = {{"N", governing.sigma * p.A, dim::force}, {"k", found.k}};
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (lengths[axis].length > 0) {
        check.values.push_back({axis == 0 ? "lfy" : "lfz", lengths[axis].length, dim::length});
      } else if (check.status == Status::pass) {
        // A failure in the plane that is known stands whatever the other one gives.
        check.status = Status::not_checked;
        check.reason = {"reason.no_buckling_length", {axis == 0 ? "y" : "z"}};
      }
    }
    return check;
  }

  /// Whether an open section bends about its strong axis with nothing said to hold its flanges.
  bool may_twist_sideways() {
    const Shape shape = section_.outline.shape;
    return !member_.design.steel.laterally_held && shape != Shape::circle && shape != Shape::tube &&
           shape != Shape::box && bends(elements::My);
  }

 private:
  /// A force that stresses the section to a millionth of its yield stress is rounding.
  double negligible() const { return 1e-6 * sigma_e_ * section_.properties.A; }
  model::Steps* steps(Check& check) const { return record_ ? &check.steps : nullptr; }

  const solver::Response& response_of(std::size_t member, std::size_t result) {
    return results_.try_emplace(member, context_.model, context_.results, member).first->second.response(result);
  }

  bool bends(std::size_t moment) {
    return std::ranges::any_of(combinations_, [&](std::size_t result) {
      return worst(response_of(m_, result), moment).value > negligible() * std::sqrt(section_.properties.A);
    });
  }

  /// Keeps the peak in check.ratio if it is the highest yet.
  static bool takes_over(Check& check, std::size_t result, const elements::Extreme& peak) {
    if (check.result && peak.value <= check.ratio * (1 + 1e-12)) return false;
    check.result = result;
    check.x = peak.x;
    check.ratio = peak.value;
    return true;
  }

  elements::Extreme compression(std::size_t member, std::size_t result) {
    return member_.type == model::MemberType::tension ? elements::Extreme{}
                                                      : worst(response_of(member, result), elements::N, -1);
  }

  /// The largest compression and bending anywhere in the members that buckle as one.
  void set_peak_stresses(BucklingInput& input, const std::vector<std::size_t>& members, std::size_t result) {
    input.sigma = 0;
    input.sigma_f = {};
    for (const std::size_t member : members) {
      input.sigma = std::max(input.sigma, compression(member, result).value / section_.properties.A);
      for (std::size_t axis = 0; axis < 2; ++axis) {
        if (moduli_[axis] > 0)
          input.sigma_f[axis] =
              std::max(input.sigma_f[axis], worst(response_of(member, result), moments[axis]).value / moduli_[axis]);
      }
    }
  }

  StressInput stress_at(const solver::Response& response, double x, Side side) const {
    const auto magnitude = [&](std::size_t q) {
      return std::abs(response.steady().value(q, x, side)) + response.swing(q, x, side);
    };
    const double steady = response.steady().value(elements::N, x, side), swing = response.swing(elements::N, x, side);
    const bool angle = section_.outline.shape == Shape::angle;
    const double net = member_.design.steel.net_area > 0 ? member_.design.steel.net_area : section_.properties.A;
    const std::array<double, 2> M{magnitude(elements::My), magnitude(elements::Mz)};
    const bool in_tension = (steady + swing) / ((angle ? 0.8 : 1) * net) >= (swing - steady) / section_.properties.A;
    return in_tension ? StressInput{steady + swing, net, M, moduli_, sigma_e_, angle}
                      : StressInput{swing - steady, section_.properties.A, M, moduli_, sigma_e_};
  }

  const Context& context_;
  std::size_t m_;
  const model::Member& member_;
  const model::Section& section_;
  std::array<double, 2> moduli_;
  double sigma_e_;
  bool record_;
  std::vector<std::size_t> combinations_;
  std::map<std::size_t, solver::MemberResults> results_;
};

double thickest_part(const model::Outline& outline) {
  const bool solid = outline.shape == Shape::rectangle || outline.shape == Shape::circle;
  return solid ? std::min(outline.b, outline.h) : std::max(outline.tw, outline.tf);
}

}  // namespace

std::vector<Check> check_member(const Context& context, std::size_t m, bool record) {
  const model::Member& member = context.model.members[m];
  const double sigma_e = yield_stress(context.model.materials[member.material],
                                      thickest_part(context.model.sections[member.section].outline));
  if (sigma_e == 0) return {not_checked(m, "cm66", "all", "reason.no_yield_stress")};
  SteelMember steel(context, m, sigma_e, record);
  if (steel.lacks_moduli()) return {not_checked(m, "cm66", "all", "reason.no_moduli")};
  std::vector<Check> checks{steel.stress()};
  for (const std::optional<Check>& check : {steel.shear(), steel.buckling()}) {
    if (check) checks.push_back(*check);
  }
  if (steel.may_twist_sideways())
    checks.push_back(not_checked(m, "cm66", "lateral_torsional", "reason.lateral_torsional"));
  if (context.framing.in_diaphragm(m))
    checks.push_back(not_checked(m, "cm66", "floor_axial_force", "reason.floor_axial_force"));
  checks.push_back(not_checked(m, "cm66", "other", "reason.cm66_rest"));
  return checks;
}

}  // namespace portique::design::cm66
