#include <portique/design/cm66/buckling_length.hpp>

#include <algorithm>

#include <portique/design/cm66/rules.hpp>

namespace portique::design::cm66 {

bool uniform(const Context& context, const Framing::Run& run, model::Vec3 axis) {
  const model::Member& first = context.model.members[run.members[0]];
  return std::ranges::all_of(run.members, [&](std::size_t m) {
    const model::Member& member = context.model.members[m];
    const auto continuous = [&](std::size_t node) {
      return std::ranges::count(run.nodes, node) > 0 || context.framing.rigidly_joined(m, node, axis);
    };
    return member.section == first.section && member.material == first.material && member.taper.empty() &&
           collinear(context.placement(m).axes[1], context.placement(run.members[0]).axes[1]) &&
           std::ranges::all_of(member.nodes, continuous);
  });
}

BucklingLength buckling_length(const Context& context, std::size_t m, std::size_t axis, model::Steps* steps) {
  const model::Member& member = context.model.members[m];
  const model::Placement& placement = context.placement(m);
  const model::Vec3 about = placement.axes[1 + axis];
  // A 2D model does not say what holds it out of its plane. A braced member is taken as pinned at the frame's joints.
  const bool out_of_plane = context.model.planar && std::abs(about.y) < 0.5;
  const Framing::Run run = context.framing.run(m, out_of_plane ? about : placement.axes[2 - axis]);
  const bool bar = member.type != model::MemberType::beam, as_one = !bar && uniform(context, run, about);
  const auto found = [&](std::string_view key, double length, std::string_view formula,
                         std::vector<model::Value> inputs) {
    if (steps != nullptr)
      steps->push_back({key,
                        {axis == 0 ? "lfy" : "lfz", length, model::dim::length},
                        formula,
                        std::move(inputs),
                        "CM66",
                        model::Source::derived});
    return BucklingLength{length, as_one ? run.members : std::vector{m}};
  };
  if (member.design.buckling_length[axis] > 0)
    return found("cm66.given_length", member.design.buckling_length[axis], "", {});
  if (out_of_plane && !member.design.braced[axis]) return {};
  if (bar) return found("cm66.length", placement.length, "l", {{"l", placement.length, model::dim::length}});
  const bool held = run.held[0] && run.held[1], level = std::abs(placement.axes[0].z) < 0.02;
  if (!as_one || (out_of_plane && !held)) return {};

  const model::Value length{"l", run.length, model::dim::length};
  if (held &&
      (out_of_plane || level || (context.framing.hinged(run, 0, about) && context.framing.hinged(run, 1, about)))) {
    return found("cm66.length", run.length, "l", {length});
  }
  const double KA = run.held[0] ? context.framing.restraint(run, 0, about) : 0,
               KB = run.held[1] ? context.framing.restraint(run, 1, about) : 0;
  const bool sway = !(held && member.design.braced[axis]);
  if (sway && KA + KB < 1e-3) return {};
  const double ratio = length_ratio(KA, KB, sway, steps);
  return found("cm66.length", ratio * run.length, "m l", {{"m", ratio}, length});
}

}  // namespace portique::design::cm66
