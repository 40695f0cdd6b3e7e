#include <algorithm>

#include <portique/design/cm66/buckling_length.hpp>
#include <portique/design/cm66/section_rules.hpp>
#include <portique/design/cm66/steel_member.hpp>
#include <portique/design/cm66/working.hpp>

namespace portique::design::cm66 {
namespace {

namespace dim = model::dim;
using model::Shape;

bool same_length(double a, double b) { return std::abs(a - b) <= 0.02 * b; }

/// One flange between its lateral restraints.
class Flange {
 public:
  /// Under one combination. The input has no length where kd is 1 or cannot be found.
  struct State {
    LateralInput input{};
    double kd = 1;
    Stretch forces{};
    std::string_view open{};  ///< Why kd may be higher.
  };

  Flange(SteelMember& steel, std::size_t side) : steel_(steel), side_(side), members_{steel.m} {
    const model::Section& section = steel.section;
    const model::Properties& p = section.properties;
    const Shape shape = section.outline.shape;
    const double spacing = steel.data.restraints[side], lfz = steel.member.design.buckling_length[1];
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
    const Framing::Run run = steel.flange_run(side);
    const bool framed = !steel.context.model.planar || steel.member.design.braced[1] || lfz > 0;
    const bool held = run.held[0] && run.held[1],
               as_one = uniform(steel.context, run, steel.context.placement(steel.m).axes[2]);
    if (as_one) members_ = run.members;
    if (framed && held && as_one) length_ = std::max(run.length, lfz);
    if (spacing != model::unrestrained) length_ = length_ > 0 ? std::min(length_, spacing) : spacing;
    if (length_ == 0) open_ = held ? "reason.lateral_length" : "reason.lateral_cantilever";
    whole_ = held && as_one && same_length(length_, run.length);
  }

  State under(std::size_t c) const {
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
                                        : 1.0,
                   data.moment_gradient ? diagram.rho : std::nullopt};
    state.kd = lateral_coefficient(steel_.section, state.input);
    if (diagram.moments == Moments::other && state.input.level > 0) state.open = "reason.lateral_load";
    return state;
  }

 private:
  SteelMember& steel_;
  std::size_t side_;
  std::vector<std::size_t> members_;
  double length_ = 0;
  bool whole_ = false;  ///< The members are just those between two restraints, so their diagram is the flange's.
  std::string_view open_;
};

using FlangeStates = std::vector<std::array<Flange::State, 2>>;

std::optional<Check> lateral(SteelMember& steel, const FlangeStates& states) {
  Check check = steel.start("lateral_torsional");
  Flange::State governing;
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
  const double kd = lateral_coefficient(steel.section, governing.input, steel.steps(check));
  const std::array<double, 2> stresses = bending_stresses(moments, steel.moduli, steel.steps(check));
  check.judge(lateral_ratio(kd, stresses, steel.sigma_e, steel.steps(check)), "reason.lateral_fails");
  check.values = {{"My", moments[0], dim::moment}, {"ld", governing.input.l, dim::length}, {"kd", kd}};
  if (!open.empty()) check.leave_open({open});
  return check;
}

/// The buckling length about one axis, from whichever source applies.
class Plane {
 public:
  Plane(SteelMember& steel, std::size_t axis, model::Steps* steps) : steel_(steel), axis_(axis) {
    const bool given = steel.member.design.buckling_length[axis] > 0;
    if (steel.data.lf_from_buckling[axis] && !given) {
      for (const solver::Buckling& found : steel.context.results.buckling)
        analysed_ = std::max(analysed_, length_in(found));
    }
    const double spacing = std::ranges::max(steel.data.restraints);
    BucklingLength found = buckling_length(steel.context, steel.m, axis, nullptr);
    members = found.members.empty() ? std::vector{steel.m} : std::move(found.members);
    const Term length{axis == 0 ? "lfy" : "lfz", spacing, dim::length};
    const Working step = Working{steps}.derived();
    known = true;
    if (analysed_ > 0) return;
    if (axis == 1 && !given && steel.lies() && spacing < (found.length > 0 ? found.length : model::unrestrained)) {
      length_ = step("cm66.between_restraints", length);
    } else if (found.length > 0) {
      length_ = steps == nullptr ? found.length : buckling_length(steel.context, steel.m, axis, steps).length;
    } else if (between_carriers()) {
      members = steel.span().members;
      length_ = step("cm66.length", {length.symbol, steel.span().length, dim::length});
    } else {
      known = false;
    }
  }

  /// A buckling analysis gives that of the same combination if it was analysed, and else the longest.
  double under(std::size_t result, model::Steps* steps = nullptr) const {
    if (analysed_ == 0) return length_;
    const auto& all = steel_.context.results.buckling;
    const auto own = std::ranges::find(all, result, &solver::Buckling::result);
    const double length = own != all.end() && length_in(*own) > 0 ? length_in(*own) : analysed_;
    return Working{steps}.derived()("cm66.analysed_length", {axis_ == 0 ? "lfy" : "lfz", length, dim::length});
  }

  std::vector<std::size_t> members;
  bool known = false;

 private:
  double length_in(const solver::Buckling& found) const {
    return found.lengths.empty() ? 0 : found.lengths[steel_.m][axis_];
  }

  /// A level beam that other beams carry at both ends, bending in the vertical plane.
  bool between_carriers() const {
    const model::Axes& axes = steel_.context.placement(steel_.m).axes;
    if (std::abs(axes[2 - axis_].z) < 0.999) return false;
    const Framing::Run& span = steel_.span();
    return span.held[0] && span.held[1] && uniform(steel_.context, span, axes[1 + axis_]);
  }

  SteelMember& steel_;
  std::size_t axis_;
  double length_ = 0, analysed_ = 0;
};

Check buckling(SteelMember& steel, const FlangeStates& states) {
  const model::Properties& p = steel.section.properties;
  if (p.Iy == 0 || p.Iz == 0) return steel.skip("buckling", "reason.no_inertia");
  Check check = steel.start("buckling");
  const std::array planes{Plane(steel, 0, steel.steps(check)), Plane(steel, 1, steel.steps(check))};
  const std::vector<std::size_t>& whole = planes[planes[1].members.size() > planes[0].members.size() ? 1 : 0].members;
  std::string_view open;
  // Under one combination, with the largest forces anywhere in the members that buckle as one.
  const auto assess = [&](std::size_t c, model::Steps* steps) {
    const Stretch forces = steel.forces.stretch(whole, c);
    const std::size_t result = steel.forces.combinations()[c];
    const std::array lf{planes[0].under(result, steps), planes[1].under(result, steps)};
    BucklingInput input{.sigma_e = steel.sigma_e, .E = steel.context.model.materials[steel.member.material].E};
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (planes[axis].known)
        input.lambda[axis] = slenderness(lf[axis], gyration_radius(steel.section, axis), axis, steps);
      if (!states[c][axis].open.empty()) open = states[c][axis].open;
    }
    input.sigma = Working{steps}("cm66.sigma", {"sigma", forces.compression / p.A, dim::stress}, "N / A",
                                 {{"N", forces.compression, dim::force}, {"A", p.A, dim::area}});
    const std::size_t side = states[c][0].kd * forces.My[0] >= states[c][1].kd * forces.My[1] ? 0 : 1;
    input.sigma_f = bending_stresses({forces.My[side], forces.Mz}, steel.moduli, steps);
    input.kd = states[c][side].kd;
    if (steps != nullptr && states[c][side].input.l > 0)
      lateral_coefficient(steel.section, states[c][side].input, steps);
    if (const Bending diagram = steel.forces.bending(whole, c); same_length(lf[0], diagram.length))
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
    if (planes[axis].known)
      check.values.push_back({axis == 0 ? "lfy" : "lfz", lf[axis], dim::length});
    else
      check.leave_open({"reason.no_buckling_length", {axis == 0 ? "y" : "z"}});
  }
  return check;
}

}  // namespace

void check_stability(SteelMember& steel, std::vector<Check>& checks) {
  FlangeStates states(steel.forces.combinations().size());
  if (steel.bends(0)) {
    const std::array flanges{Flange(steel, 0), Flange(steel, 1)};
    for (std::size_t c = 0; c < states.size(); ++c) states[c] = {flanges[0].under(c), flanges[1].under(c)};
    if (std::optional<Check> check = lateral(steel, states)) checks.push_back(std::move(*check));
  }
  if (steel.compressed()) checks.push_back(buckling(steel, states));
}

}  // namespace portique::design::cm66
