#include <portique/framing/flanges.hpp>

#include <algorithm>
#include <numbers>

#include <portique/framing/held_lengths.hpp>
#include <portique/framing/joint_modes.hpp>
#include <portique/framing/spans.hpp>

namespace portique::framing {
namespace {

/// The share of a load that the rest of the structure takes where it holds a member: inside it, and at its end, where
/// the two columns of a portal take half each.
constexpr double holding_share = 0.5, holding_share_at_end = 0.25;
/// Yura's stiffness of a torsional brace is this times L M^2 / (E Iz), where L spans the two panels beside it.
constexpr double torsional_brace = 2.4;
/// A flange faces down, where no slab or joist reaches it, if its web is within 60 degrees of vertical.
constexpr double facing_down = 0.5;

class FlangeFinder {
 public:
  FlangeFinder(const model::Model& model, const Topology& topology, const JointStiffness& joints,
               const std::function<double(std::size_t)>& largest_moment)
      : flanges{.of_member = decltype(flanges.of_member)(model.members.size())},
        model_(model),
        topology_(topology),
        joints_(joints),
        largest_moment_(largest_moment),
        forces_(model.members.size()),
        longest_(model.members.size()) {}

  bool steel(std::size_t m) const {
    return model_.materials[model_.members[m].material].type == model::MaterialType::steel;
  }

  /// Gives these members the run, for both flanges or only for those that joists and slabs reach.
  void add(Run run, bool both) {
    for (const std::size_t m : run.members) {
      if (!steel(m)) continue;
      std::array<Flanges::Free, 2>& own = both ? flanges.of_member[m].emplace() : flanges.of_member[m].value();
      for (std::size_t side = 0; side < 2; ++side) {
        if (both || (side == 0 ? -1 : 1) * topology_.axes(m)[2].z <= facing_down)
          own[side] = {flanges.runs.size(), run.length};
      }
    }
    flanges.runs.push_back(std::move(run));
  }

  void add_line(const Chain& line) {
    for (const Run& run : topology_.split(line, [&](std::size_t i) { return holds_both(line, i); })) {
      add(run, true);
      const std::vector<Run> panels = topology_.split(run, [&](std::size_t i) {
        const bool end = i == 0 || i == run.members.size();
        if (end && run.held[i == 0 ? 0 : 1]) return true;
        if (free_to_twist(run, i) && joints_.force_held(run, i, axes_at(run, i)[2]) >= holding_share_at_end)
          return false;
        return joints_.force_held(run, i, axes_at(run, i)[1]) >= holding_share;
      });
      if (panels.size() == 1 && panels[0].held == run.held) continue;
      // A flange has half of Iz, so the whole section bows as it does under twice its force M / h.
      double force = 0;
      for (const std::size_t m : run.members) {
        if (const double depth = model_.sections[model_.members[m].section].outline.h; depth > 0)
          force = std::max(force, 2 * largest_moment_(m) / depth);
      }
      for (const std::size_t m : run.members) {
        forces_[m] = std::ranges::max(model_.members[m].design.steel.restraints) > 0 ? force : 0;
        longest_[m] = run.held[0] && run.held[1] ? run.length : 2 * run.length;
      }
      for (const Run& panel : panels) add(panel, false);
    }
  }

  /// Lengthens the panels whose ends give way when every flange pushes at once.
  void try_restraints(const StandIn& stand_in) {
    if (solver::largest_magnitude(forces_) == 0) return;
    std::vector<Strut> struts = make_struts(model_, stand_in, topology_);
    for (Strut& strut : struts) strut.tilt_share[0] = strut.bow_share[0] = 0;
    const JointModes modes = find_joint_modes(find_joint_shapes(stand_in, topology_, struts, forces_), struts, forces_);
    const Participations participations(topology_, struts);
    for (std::size_t first = 0; first < modes.ratios.size(); first = modes.end_of_set(first)) {
      const Participation taking = participations.in(modes, first, forces_);
      for (std::size_t m = 0; m < forces_.size(); ++m) {
        if (forces_[m] == 0) continue;
        const double ratio = modes.ratios[first] * taking.parts[topology_.stretch_index(m)][1].bows;
        const double length = std::min(std::numbers::pi * std::sqrt(struts[m].EI[1] * ratio / forces_[m]), longest_[m]);
        for (Flanges::Free& flange : flanges.of_member[m].value()) flange.length = std::max(flange.length, length);
      }
    }
  }

  Flanges flanges;

 private:
  const model::Axes& axes_at(const Chain& line, std::size_t i) const {
    return topology_.axes(line.members[std::min(i, line.members.size() - 1)]);
  }

  /// A beam rests there on a support, or ends there, and nothing keeps it from twisting. A joint whose twist is
  /// released is taken for a cleat that the model leaves out.
  bool free_to_twist(const Chain& line, std::size_t i) const {
    const std::size_t m = line.members[std::min(i, line.members.size() - 1)], node = line.nodes[i];
    return (i == 0 || i == line.members.size() || topology_.grounded(node)) &&
           model_.members[m].type == model::MemberType::beam && topology_.rise(m) <= standing_rise &&
           model_.members[m].joint(topology_.end_at(m, node), 3) > 0 &&
           joints_.moment_held(line, i, topology_.axes(m)[0]) < 1e-3;
  }

  bool holds_both(const Chain& line, std::size_t i) const {
    const model::Axes& axes = axes_at(line, i);
    const bool end = i == 0 || i == line.members.size();
    const double share = end ? holding_share_at_end : holding_share;
    if (joints_.force_held(line, i, axes[2]) >= share && joints_.force_held(line, i, axes[1]) >= share)
      return !free_to_twist(line, i);

    const double held = joints_.moment_held(line, i, axes[0]);
    double needed = 0;
    for (std::size_t k = i == 0 ? 0 : i - 1; k <= i && k < line.members.size(); ++k) {
      const std::size_t m = line.members[k];
      const model::Member& member = model_.members[m];
      if (held < holding_share || member.joint(topology_.end_at(m, line.nodes[i]), 3) == 0) return false;
      for (const std::size_t part : topology_.stretch(m).members) {
        needed = std::max(needed, torsional_brace * 2 * topology_.stretch(m).length *
                                      std::pow(largest_moment_(part), 2) / least_bending_stiffness(model_, member, 1));
      }
    }
    return needed * joints_.turning(line.nodes[i], axes[0]) <= held;
  }

  const model::Model& model_;
  const Topology& topology_;
  const JointStiffness& joints_;
  const std::function<double(std::size_t)>& largest_moment_;
  std::vector<double> forces_;   // Of the members in runs that are held between their ends.
  std::vector<double> longest_;  // What their length would be without that.
};

}  // namespace

Flanges find_flanges(const model::Model& model, const StandIn& stand_in, const Topology& topology,
                     const JointStiffness& joints, const std::function<double(std::size_t)>& largest_moment) {
  FlangeFinder finder(model, topology, joints, largest_moment);
  if (model.planar) {
    for (Run& run : runs_between_joints(model, topology, joints, 0)) finder.add(std::move(run), true);
    return std::move(finder.flanges);
  }
  const auto goes_on = [&](std::size_t a, std::size_t b, std::size_t node) {
    const auto passes_moment = [&](std::size_t m) { return model.members[m].joint(topology.end_at(m, node), 5) > 0; };
    const bool beams = std::max(topology.rise(a), topology.rise(b)) <= spanning_rise;
    return passes_moment(a) && passes_moment(b) && std::abs(dot(topology.axes(a)[1], topology.axes(b)[1])) > 0.71 &&
           (beams ? continues_beam(topology, a, b, node) : topology.straightness(a, b, node) > 0.71);
  };
  for (const Chain& line : topology.chains([&](std::size_t m) { return finder.steel(m); }, goes_on))
    finder.add_line(line);
  finder.try_restraints(stand_in);
  return std::move(finder.flanges);
}

}  // namespace portique::framing
