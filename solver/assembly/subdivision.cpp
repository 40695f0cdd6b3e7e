#include <portique/solver/assembly/subdivision.hpp>

#include <algorithm>

namespace portique::solver {
namespace {

using elements::MemberState;
using model::Member;

/// A copy that only twists. Torsion plays no part in flexural buckling, so it passes from end to end in one piece,
/// and hinged nodes that spin together are recognised as they are in the uncut model.
Member torsion_bar(Member member) {
  for (model::MemberEnd& end : member.ends) {
    end.joint = {model::rigid, model::rigid, model::rigid, end.joint[3], 0, 0};
    end.zone = 0;
  }
  member.ends[0].joint[0] = 0;
  member.bed = {};
  return member;
}

MemberState slice(const MemberState& whole, double from, double to) {
  MemberState state{
      .axial_share = whole.axial_share, .axial = whole.axial.slice(from, to), .buckling_share = whole.buckling_share};
  for (const auto& [a, b] : whole.lifted) {
    if (a < to && b > from) state.lifted.push_back({std::max(a, from) - from, b < to ? b - from : 2 * (to - from)});
  }
  return state;
}

void cut(const model::Model& model, const Member& member, const MemberState& state, std::size_t count,
         Subdivision& fine) {
  const model::Placement placement = place(model, member);
  const double step = (placement.length - member.ends[0].zone - member.ends[1].zone) / static_cast<double>(count);
  double from = 0;
  for (std::size_t i = 1; i <= count; ++i) {
    const double to = i == count ? placement.length : member.ends[0].zone + step * static_cast<double>(i);
    Member piece = member;
    MemberState part = slice(state, from, to);
    if (i > 1) {
      piece.nodes[0] = fine.model.nodes.size() - 1;
      piece.ends[0] = {};
    }
    if (i < count) {
      piece.nodes[1] = fine.model.nodes.size();
      piece.ends[1] = {};
      fine.model.nodes.push_back({"inside " + member.name, placement.start + to * placement.axes[0], member.line});
    }
    part.arm_tension = {i == 1 ? state.arm_tension[0] : 0, i == count ? state.arm_tension[1] : 0};
    for (model::MemberEnd& end : piece.ends) end.joint[3] = 0;
    for (model::TaperPoint& point : piece.taper) point.x -= from;
    fine.model.members.push_back(std::move(piece));
    fine.condition.members.push_back(std::move(part));
    from = to;
  }
  if (model.planar || member.joint(0, 3) == 0 || member.joint(1, 3) == 0) return;
  fine.model.members.push_back(torsion_bar(member));
  fine.condition.members.emplace_back();
}

}  // namespace

Subdivision subdivide(const model::Model& model, const Condition& condition, std::span<const std::size_t> pieces) {
  Subdivision fine{{.file = model.file,
                    .planar = model.planar,
                    .shear_deformation = model.shear_deformation,
                    .materials = model.materials,
                    .sections = model.sections,
                    .nodes = model.nodes,
                    .supports = model.supports,
                    .springs = model.springs,
                    .diaphragms = model.diaphragms,
                    .links = model.links,
                    .wall_arms = model.wall_arms},
                   {{}, condition.open_springs, condition.link_tension}};
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    if (pieces[m] > 1) {
      cut(model, model.members[m], condition.members[m], pieces[m], fine);
    } else {
      fine.model.members.push_back(model.members[m]);
      fine.condition.members.push_back(condition.members[m]);
    }
  }
  return fine;
}

}  // namespace portique::solver
