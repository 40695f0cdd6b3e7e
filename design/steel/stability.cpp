#include <algorithm>

#include <portique/design/codes/cm66/section_rules.hpp>
#include <portique/design/codes/working.hpp>
#include <portique/design/steel/steel_member.hpp>

namespace portique::design::cm66 {
namespace {

namespace dim = model::dim;
using model::Shape;

bool same_length(double a, double b) { return std::abs(a - b) <= 0.02 * b; }

/// A cantilever tips no sooner than a span this many times as long under a constant moment, even with its load on the
/// top flange. It is the factor of BS 5950 for a root that is held sideways and against twist, recalled.
constexpr double cantilever_bound = 2.5;

/// Where CM66 has no coefficients, a member that passes by a safe bound passes. One that does not is tried under a
/// constant moment alone, and fails only if it fails so too.
enum class Reading { bounded, lenient };

/// How far above the axis the loads of the inner nodes act, through offsets and rigid links, in half depths. At
/// least 1.
double load_height(const SteelMember& steel, const framing::Run& run) {
  const model::Model& model = steel.context.model;
  double highest = 0;
  for (std::size_t i = 0; i < run.nodes.size(); ++i) {
    if ((i == 0 && run.held[0]) || (i == run.members.size() && run.held[1])) continue;
    const model::Placement& place = steel.context.placement(run.members[std::min(i, run.members.size() - 1)]);
    const auto note = [&](std::size_t node) {
      highest = std::max(
          highest, std::copysign(1.0, place.axes[2].z) * dot(model.nodes[node].position - place.start, place.axes[2]));
    };
    note(run.nodes[i]);
    if (!steel.context.topology.linked(run.nodes[i])) continue;
    for (const auto& link : model.links) {
      if (std::ranges::count(link.nodes, run.nodes[i]) > 0) std::ranges::for_each(link.nodes, note);
    }
  }
  return std::max(2 * highest / steel.section.outline.h, 1.0);
}

/// One flange between its lateral restraints.
class Flange {
 public:
  /// Under one combination. The input has no length where kd is 1 or cannot be found.
  struct State {
    LateralInput input{};
    double kd = 1;
    const model::Section* section = nullptr;  ///< The one that gives it.
    Stretch forces{};
    std::string_view open{};  ///< Why kd may be higher.
    bool bounded = false;     ///< kd is a safe bound.
  };

  Flange(SteelMember& steel, std::size_t side) : steel_(steel), side_(side), members_{steel.m} {
    const model::Section& section = steel.section;
    const model::Properties& p = section.properties;
    const Shape shape = section.outline.shape;
    const double spacing = steel.data.restraints[side];
    if (spacing == 0 || shape == Shape::circle || shape == Shape::tube || shape == Shape::box) return;
    if (shape != Shape::general && shape != Shape::angle && p.Iz >= p.Iy) return;
    if (shape != Shape::i || p.Iz == 0 || p.J == 0) {
      // A pinned bar under nothing but its own weight has no moment to speak of.
      bool bent = steel.member.type == model::MemberType::beam;
      for (std::size_t c = 0; c < steel.forces.combinations().size() && !bent; ++c)
        bent = steel.forces.loaded(members_, c);
      if (bent) open_ = "reason.lateral_shape";
      return;
    }
    const Context& context = steel.context;
    const framing::Run& run =
        context.framing.flanges().runs[context.framing.flanges().of_member[steel.m].value()[side].run];
    members_ = alike_in(context.model, context.topology, run, steel.m);
    length_ = free_length(context, steel.m, side).value_or(0);
    if (length_ == 0) open_ = "reason.lateral_length";
    height_ = load_height(steel, run);
    cantilever_ = !(run.held[0] && run.held[1]) && length_ < spacing;
    whole_ = run.held[0] && run.held[1] && members_.size() == run.members.size() && context.topology.straight(run) &&
             same_length(length_, run.length);
  }

  State under(std::size_t c, Reading reading) const {
    State state{.forces = steel_.forces.stretch(members_, c)};
    if (state.forces.My[side_] <= steel_.negligible_moment()) return state;
    state.open = open_;
    if (length_ == 0) return state;
    const model::SteelData& data = steel_.data;
    const bool hung = data.load_level == model::LoadLevel::bottom;
    // A load on a flange that cannot move sideways does nothing to tip the beam.
    const bool on_flange = data.load_level != model::LoadLevel::centroid && data.restraints[hung ? 1 : 0] > 0 &&
                           steel_.forces.loaded(members_, c);
    const Bending diagram = whole_ ? steel_.forces.bending(members_, c) : Bending{};
    state.input = {length_, steel_.sigma_e, diagram.moments,
                   !on_flange           ? 0.0
                   : hung && side_ == 0 ? -1.0
                                        : height_,
                   data.moment_gradient ? diagram.rho : std::nullopt};
    if (cantilever_ || (diagram.moments == Moments::other && state.input.level > 0)) {
      state.bounded = reading == Reading::bounded;
      if (!state.bounded) state.open = cantilever_ ? "reason.lateral_cantilever" : "reason.lateral_load";
      state.input.bounded = state.bounded && !cantilever_;
      if (state.bounded && cantilever_) state.input.l = std::min(cantilever_bound * length_, data.restraints[side_]);
    }
    // The bound of a cantilever stops at a load on its flange.
    if (cantilever_ && height_ > 1.5) state.open = "reason.lateral_cantilever";
    state.section = &steel_.section;
    state.kd = lateral_coefficient(steel_.section, state.input);
    for (const model::TaperPoint& point : steel_.member.taper) {
      const model::Section& section = steel_.context.model.sections[point.section];
      if (const double kd = lateral_coefficient(section, state.input); kd > state.kd)
        std::tie(state.kd, state.section) = std::pair{kd, &section};
    }
    return state;
  }

 private:
  SteelMember& steel_;
  std::size_t side_;
  std::vector<std::size_t> members_;
  double length_ = 0;
  double height_ = 1;
  bool cantilever_ = false;
  bool whole_ = false;  ///< The members are just those between two restraints, so their diagram is the flange's.
  std::string_view open_;
};

using FlangeStates = std::vector<std::array<Flange::State, 2>>;

std::optional<Check> lateral(SteelMember& steel, const FlangeStates& states) {
  Check check = steel.start("lateral_torsional");
  Flange::State governing{.section = &steel.section};
  std::array<double, 2> moments{};
  std::string_view open;
  for (std::size_t c = 0; c < states.size(); ++c) {
    for (std::size_t side = 0; side < 2; ++side) {
      const Flange::State& state = states[c][side];
      if (!state.open.empty()) open = state.open;
      if (state.input.l == 0) continue;
      const std::array M{state.forces.My[side], state.forces.Mz};
      const double ratio = lateral_ratio(state.kd, bending_stresses(M, steel.moduli), steel.sigma_e);
      if (!takes_over(check, steel.forces.combinations()[c], {ratio, steel.forces.peaks(steel.m)[c].My[side].x}))
        continue;
      governing = state;
      moments = M;
    }
  }
  if (!check.result) return open.empty() ? std::nullopt : std::optional(steel.skip(check.rule, open));
  const double kd = lateral_coefficient(*governing.section, governing.input, steel.steps(check));
  const std::array<double, 2> stresses = bending_stresses(moments, steel.moduli, steel.steps(check));
  check.judge(lateral_ratio(kd, stresses, steel.sigma_e, steel.steps(check)), "reason.lateral_fails");
  check.values = {{"My", moments[0], dim::moment}, {"ld", governing.input.l, dim::length}, {"kd", kd}};
  if (!open.empty()) check.leave_open({open});
  return check;
}

/// From the buckling analysis that the model asks for: that of the same combination if it was analysed, and else the
/// longest. 0 if there is none.
double analysed_length(const SteelMember& steel, std::size_t axis, std::size_t result) {
  if (!steel.data.lf_from_buckling[axis] || steel.member.design.buckling_length[axis] > 0) return 0;
  double longest = 0;
  for (const solver::Buckling& found : steel.context.results.buckling) {
    const double length = found.lengths.empty() ? 0 : found.lengths[steel.m][axis];
    if (found.result == result && length > 0) return length;
    longest = std::max(longest, length);
  }
  return longest;
}

/// Nothing if it is not known.
std::optional<double> buckling_length(const SteelMember& steel, std::size_t axis, std::size_t result,
                                      model::Steps* steps) {
  if (const double analysed = analysed_length(steel, axis, result); analysed > 0)
    return Working{steps}.derived()("cm66.analysed_length", {axis == 0 ? "lfy" : "lfz", analysed, dim::length});
  const framing::BucklingLength found = steel.context.framing.buckling_length(steel.m, axis, result);
  if (found.basis == framing::BucklingLength::Basis::unknown) return std::nullopt;
  if (steps != nullptr) steps->push_back(length_step(found, axis));
  return found.length;
}

Check buckling(SteelMember& steel, const FlangeStates& states) {
  const model::Properties& p = steel.section.properties;
  if (p.Iy == 0 || p.Iz == 0) return steel.skip("buckling", "reason.no_inertia");
  Check check = steel.start("buckling");
  const std::vector<std::size_t> whole =
      alike_in(steel.context.model, steel.context.topology, steel.context.topology.stretch(steel.m), steel.m);
  std::string_view open;
  // Under one combination, with the largest forces anywhere in the members that buckle as one.
  const auto assess = [&](std::size_t c, model::Steps* steps) {
    const Stretch forces = steel.forces.stretch(whole, c);
    const std::size_t result = steel.forces.combinations()[c];
    const std::array lf{buckling_length(steel, 0, result, steps), buckling_length(steel, 1, result, steps)};
    BucklingInput input{.sigma_e = steel.sigma_e, .E = steel.context.model.materials[steel.member.material].E};
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (lf[axis])
        input.lambda[axis] = slenderness(lf[axis].value(), gyration_radius(steel.section, axis), axis, steps);
      if (!states[c][axis].open.empty()) open = states[c][axis].open;
    }
    input.sigma = Working{steps}("cm66.sigma", {"sigma", forces.compression / p.A, dim::stress}, "N / A",
                                 {{"N", forces.compression, dim::force}, {"A", p.A, dim::area}});
    const std::size_t side = states[c][0].kd * forces.My[0] >= states[c][1].kd * forces.My[1] ? 0 : 1;
    input.sigma_f = bending_stresses({forces.My[side], forces.Mz}, steel.moduli, steps);
    input.kd = states[c][side].kd;
    if (steps != nullptr && states[c][side].input.l > 0)
      lateral_coefficient(*states[c][side].section, states[c][side].input, steps);
    if (const Bending diagram = steel.forces.bending(whole, c); same_length(lf[0].value_or(0), diagram.length))
      input.moments = diagram.moments;
    return std::tuple{flexural_buckling(input, steps), input, lf};
  };
  std::size_t governing = 0;
  for (std::size_t c = 0; c < states.size(); ++c) {
    const elements::Extreme own = steel.forces.peaks(steel.m)[c].compression;
    if (own.value > steel.negligible_force() &&
        takes_over(check, steel.forces.combinations()[c], {std::get<0>(assess(c, nullptr)).ratio, own.x}))
      governing = c;
  }
  const auto [found, input, lf] = assess(governing, steel.steps(check));
  check.judge(found.ratio);
  check.values = {{"N", input.sigma * p.A, dim::force}, {"k", found.k}, {"kd", input.kd}};
  if (!open.empty()) check.leave_open({"reason.unknown_kd"});
  for (std::size_t axis = 0; axis < 2; ++axis) {
    // A failure in the plane that is known stands whatever the other one gives.
    if (lf[axis])
      check.values.push_back({axis == 0 ? "lfy" : "lfz", lf[axis].value(), dim::length});
    else
      check.leave_open({"reason.no_buckling_length", {axis == 0 ? "y" : "z"}});
  }
  return check;
}

}  // namespace

void check_stability(SteelMember& steel, std::vector<Check>& checks) {
  const auto states_by = [&](Reading reading) {
    FlangeStates states(steel.forces.combinations().size());
    if (!steel.bends(0)) return states;
    const std::array flanges{Flange(steel, 0), Flange(steel, 1)};
    for (std::size_t c = 0; c < states.size(); ++c)
      states[c] = {flanges[0].under(c, reading), flanges[1].under(c, reading)};
    return states;
  };
  const FlangeStates states = states_by(Reading::bounded);
  const bool bounded = std::ranges::any_of(states, [](const auto& both) { return both[0].bounded || both[1].bounded; });
  const auto add = [&](const auto& rule) {
    std::optional<Check> check = rule(steel, states);
    if (bounded && check && check->status == Status::fail) check = rule(steel, states_by(Reading::lenient));
    if (check) checks.push_back(std::move(*check));
  };
  add(lateral);
  if (steel.compressed()) add(buckling);
}

}  // namespace portique::design::cm66
