#include <portique/framing/stability.hpp>

#include <algorithm>
#include <numbers>

#include <portique/solver/analyses/buckling.hpp>
#include <portique/solver/analyses/nonlinear.hpp>
#include <portique/solver/response.hpp>

namespace portique::framing {
namespace {

/// A fine analysis costs many factorisations. It is made where the estimate is over this ratio, for so many members.
struct Worth {
  std::size_t members;
  double ratio;
};
constexpr std::array<Worth, 2> worth_refining{{{250, 0.02}, {4000, 0.4}}};
/// The estimate is seldom 15 % low, so no state further than that from the worst can govern.
constexpr double near_worst = 0.85;
constexpr std::size_t most_refined = 2;

/// Loads over critical loads, in one state.
struct Estimate {
  std::size_t state = 0;
  double joints = 0;
  double members = 0, bars = 0;  ///< Between joints that are held: of all members, and of pin-ended bars alone.
  std::size_t member = 0;        ///< The worst of them.

  double ratio() const { return std::max(joints, members); }
};

/// For each member, 1 over its critical load between joints that are held.
std::vector<double> inverse_euler_loads(const StabilityInput& in) {
  std::vector<double> found(in.model.members.size());
  for (std::size_t m = 0; m < found.size(); ++m) {
    const model::Member& member = in.stand_in.model().members[m];
    const model::Section& section = in.model.sections[member.section];
    const bool designed = in.model.materials[member.material].type != model::MaterialType::general;
    if (member.type == model::MemberType::tension || member.on_bed() ||
        (member.type != model::MemberType::beam && !designed))
      continue;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (out_of_plane(in.model, in.topology.axes(m), axis)) continue;
      const double EI = section.Iv > 0 ? in.model.materials[member.material].E * section.Iv
                                       : least_bending_stiffness(in.stand_in.model(), member, axis);
      const BucklingLength& held = in.held[m][axis];
      // A length that is given longer than the member is a precaution of its own check.
      const double length = held.basis == BucklingLength::Basis::given
                                ? std::min(held.length, in.topology.stretch(m).length)
                                : held.length;
      if (EI > 0) found[m] = std::max(found[m], std::pow(length / std::numbers::pi, 2) / EI);
    }
  }
  return found;
}

/// The estimate leaves out what the loads do as such parts tilt.
bool has_rigid_parts(const model::Model& model) {
  return !model.links.empty() || std::ranges::any_of(model.members, &model::Member::has_offsets);
}

/// The load over the critical one, with the members cut finely; nothing if that analysis cannot be made.
std::optional<double> refined_ratio(const StabilityInput& in, const AxialState& state) try {
  model::Model model = in.stand_in.model();
  solver::Condition condition = in.stand_in.parts().condition;
  const solver::Result& recipe = in.results.list[state.result];
  if (has_rigid_parts(model)) {
    solver::Problem problem;
    solver::NodalValues moved(model.nodes.size());
    for (const auto& [index, factor] : recipe.statics) {
      problem.loading.add(in.results.solutions[index].loading, factor);
      for (std::size_t node = 0; node < moved.size(); ++node)
        model::add(moved[node], in.results.solutions[index].displacements[node], factor);
    }
    take_axial_forces(in.stand_in.structure(), *in.results.parts, problem, moved, condition);
  }
  for (std::size_t m = 0; m < in.model.members.size(); ++m) {
    elements::MemberState& member = condition.members[m];
    member.axial = {};
    if (model.members[m].type == model::MemberType::beam) {
      solver::MemberResults own(in.model, in.results, m);
      for (const auto& [index, factor] : recipe.statics) member.axial.add(own.solved(index).field(elements::N), factor);
    }
    if (const double length = length_of(model, model.members[m]); member.axial.empty() || !recipe.spectra.empty())
      member.axial.constant -= member.axial.moments(length)[0] / length + state.mean[m];
    member.buckling_share = in.struts[m].bow_share;
  }
  // Where restraints keep a stretch straight and not from leaning, a bar without stiffness along it carries the rest.
  for (const Chain& stretch : in.topology.stretches()) {
    elements::MemberState string{.axial_share = 0, .buckling_share = {}};
    for (const std::size_t m : stretch.members) {
      const double share = in.struts[m].length / stretch.length;
      string.axial.constant -= share * state.mean[m];
      for (std::size_t axis = 0; axis < 2; ++axis)
        string.buckling_share[axis] += share * (in.struts[m].tilt_share[axis] - in.struts[m].bow_share[axis]);
    }
    if (std::ranges::max(string.buckling_share) == 0) continue;
    const model::Member& first = in.model.members[stretch.members[0]];
    const bool forward = first.nodes[0] == stretch.nodes.front();
    model.members.push_back({.nodes = {forward ? stretch.nodes.front() : stretch.nodes.back(),
                                       forward ? stretch.nodes.back() : stretch.nodes.front()},
                             .section = first.section,
                             .material = first.material,
                             .type = model::MemberType::truss,
                             .roll = first.roll});
    condition.members.push_back(std::move(string));
  }
  const solver::Buckling found = solve_buckling(model, in.stand_in.structure().options(), std::move(condition), {}, 1);
  return found.factors.empty() ? 0 : 1 / found.factors[0];
} catch (const model::Error&) {
  return std::nullopt;
}

}  // namespace

Stability find_stability(const StabilityInput& in, const std::vector<bool>& counts, Sway& sway) {
  const std::vector<double> inverse_euler = inverse_euler_loads(in);
  std::vector<Estimate> estimates;
  for (std::size_t s = 0; s < in.states.size(); ++s) {
    if (!counts[s]) continue;
    Estimate& estimate = estimates.emplace_back(Estimate{s, sway.highest_ratio(s)});
    for (std::size_t m = 0; m < inverse_euler.size(); ++m) {
      const double ratio = in.states[s].mean[m] * inverse_euler[m];
      if (ratio > estimate.members) std::tie(estimate.members, estimate.member) = std::pair{ratio, m};
      if (in.model.members[m].type != model::MemberType::beam) estimate.bars = std::max(estimate.bars, ratio);
    }
  }
  std::ranges::stable_sort(estimates, std::greater(), &Estimate::ratio);
  constexpr double nothing = 1e-9;
  if (estimates.empty() || estimates[0].ratio() < nothing) return {};

  const bool refine = std::ranges::any_of(worth_refining, [&](const Worth& worth) {
    return in.model.members.size() <= worth.members && estimates[0].ratio() > worth.ratio;
  });
  const Estimate* worst = estimates.data();
  std::optional<double> highest;
  std::vector<std::size_t> families;
  for (const Estimate& estimate : estimates) {
    if (!refine || estimate.ratio() < near_worst * estimates[0].ratio() || families.size() == most_refined) break;
    if (std::ranges::count(families, sway.family(estimate.state)) > 0) continue;
    families.push_back(sway.family(estimate.state));
    const std::optional<double> fine = refined_ratio(in, in.states[estimate.state]);
    if (!fine) break;
    // A shortfall that the members between their joints do not explain is that of the modes of the joints.
    if (*fine > std::max(estimate.joints, 1.01 * estimate.members) &&
        estimate.joints > (has_rigid_parts(in.model) ? 0.01 : 0.5) * *fine)
      sway.correct(families.back(), *fine / estimate.joints);
    if (const double ratio = std::max({*fine, estimate.bars, nothing}); ratio > highest.value_or(0))
      std::tie(highest, worst) = std::pair{ratio, &estimate};
  }

  Stability found{in.states[worst->state].result, 1 / highest.value_or(worst->ratio()), highest.has_value()};
  const Estimate& shallowest = *std::ranges::max_element(
      estimates, {}, [&](const Estimate& estimate) { return sway.snap_ratio(estimate.state); });
  if (const double snap = sway.snap_ratio(shallowest.state); snap * found.factor > 1) {
    worst = &shallowest;
    found = {.result = in.states[worst->state].result, .factor = 1 / snap, .snaps = true};
  } else if (worst->members > worst->joints) {
    found.members = in.topology.stretch(worst->member).members;
    return found;
  }
  for (const std::size_t stretch : sway.leaders(worst->state))
    found.members.push_back(in.topology.stretches()[stretch].members[0]);
  return found;
}

}  // namespace portique::framing
