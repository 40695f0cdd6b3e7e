#include <portique/framing/held_lengths.hpp>

#include <algorithm>
#include <numbers>

#include <portique/framing/ramp.hpp>
#include <portique/framing/stepped_strut.hpp>
#include <portique/model/parallel.hpp>

namespace portique::framing {
namespace {

using Basis = BucklingLength::Basis;
using model::Vec3;
using std::numbers::pi;

/// The restraint of the joints counts for columns, and not for members within 30 degrees of level.
constexpr Ramp restrained_rise{0.5, 0.87};
/// A neighbour stops restraining a column as its own load over its Euler load nears half of the column's.
constexpr Ramp neighbour_load{0.1, 0.5};
/// An end is free if everything else takes less than this share of a load across it.
constexpr double free_share = 0.1;

/// A plain cantilever keeps twice its length until the spread of its load takes more than this factor off it.
constexpr double usual_cantilever = 1.05;

class HeldLengths {
 public:
  HeldLengths(const model::Model& model, const StandIn& stand_in, const Topology& topology,
              const JointStiffness& joints, std::span<const double> compression, std::span<const AxialState> states)
      : model_(model),
        soft_(stand_in.model()),
        topology_(topology),
        joints_(joints),
        compression_(compression),
        states_(states) {}

  void find(const Chain& stretch, std::size_t axis, std::vector<BucklingLengths>& found) const {
    const std::size_t first = stretch.members.front();
    if (model_.members[first].type != model::MemberType::beam) {
      found[first][axis] = {length_of(model_, model_.members[first]), Basis::between_joints};
      return;
    }
    if (const double bedded = bedded_length(stretch, axis); bedded < stretch.length / 2) {
      for (const std::size_t m : stretch.members) found[m][axis] = {bedded, Basis::bed};
      return;
    }
    const double counted = restrained_rise(topology_.rise(first));
    const std::array restraints{counted * restraint(stretch, 0, axis), counted * restraint(stretch, 1, axis)};
    const double ratio = held_length_ratio(restraints), free = free_end_length(stretch, axis);
    const bool uniform = alike_in(model_, topology_, stretch, first).size() == stretch.members.size() &&
                         model_.members[first].taper.empty();
    if (const std::optional<std::size_t> tip = loose_tip(stretch, axis)) {
      const double factor = cantilever_factor(stretch, axis, *tip);
      for (const std::size_t m : stretch.members) {
        const double length =
            factor > 0 ? pi * std::sqrt(weakest(model_, m, axis) / (factor * pressed(stretch, m))) : 2 * stretch.length;
        found[m][axis] = {uniform ? std::min(usual_cantilever * length, 2 * stretch.length) : length, Basis::free_end};
      }
      return;
    }
    const double factor = uniform ? 0 : hinged_factor(stretch, axis);
    for (const std::size_t m : stretch.members) {
      const double hinged =
          factor > 0 ? pi * std::sqrt(weakest(model_, m, axis) / (factor * pressed(stretch, m))) : stretch.length;
      // The restraint of an end does less for a member whose weak part is elsewhere, so none is counted.
      found[m][axis] = free > stretch.length  ? BucklingLength{free * hinged / stretch.length, Basis::free_end}
                       : uniform && ratio < 1 ? BucklingLength{ratio * hinged, Basis::end_restraint}
                                              : BucklingLength{hinged, Basis::between_joints};
    }
  }

 private:
  static double weakest(const model::Model& model, std::size_t m, std::size_t axis) {
    return least_bending_stiffness(model, model.members[m], axis);
  }

  /// Of a long strut on an elastic bed, with free ends: its critical load is sqrt(k E I). Infinite without a bed.
  double bedded_length(const Chain& stretch, std::size_t axis) const {
    double longest = 0;
    for (const std::size_t m : stretch.members) {
      const model::Member& member = model_.members[m];
      const double k = axis == 0 && member.lift_off ? 0 : member.bed[2 - axis];
      longest = k > 0 ? std::max(longest, pi * std::pow(weakest(model_, m, axis) / k, 0.25)) : model::rigid;
    }
    return longest;
  }

  /// Never quite 0, so that a stretch without compression still has lengths.
  double pressed(const Chain& stretch, std::size_t m) const {
    double most = 1;
    for (const std::size_t other : stretch.members) most = std::max(most, compression_[other]);
    return std::max(compression_[m], 0.05 * most);
  }

  /// `force` gives the compression of a member at a share of the way along the stretch's part of it.
  template <class Force>
  SteppedStrut stepped(const Chain& stretch, std::size_t axis, const Force& force) const {
    SteppedStrut strut{stretch.length};
    for (std::size_t i = 0; i < SteppedStrut::steps; ++i) {
      double x = (static_cast<double>(i) + 0.5) * stretch.length / SteppedStrut::steps;
      std::size_t k = 0;
      for (; k + 1 < stretch.members.size() && x > topology_.length(stretch.members[k]); ++k)
        x -= topology_.length(stretch.members[k]);
      const std::size_t m = stretch.members[k];
      const double t = x / topology_.length(m), own = length_of(model_, model_.members[m]);
      strut.EI[i] = bending_stiffness(model_, model_.members[m], axis,
                                      own * (topology_.end_at(m, stretch.nodes[k]) == 0 ? t : 1 - t));
      strut.compression[i] = force(m, t);
    }
    return strut;
  }

  double hinged_factor(const Chain& stretch, std::size_t axis) const {
    return stepped(stretch, axis, [&](std::size_t m, double) { return pressed(stretch, m); }).between_hinges();
  }

  /// The compression of each member is taken to grow evenly toward the root. 0 if there is none.
  double cantilever_factor(const Chain& stretch, std::size_t axis, std::size_t tip) const {
    SteppedStrut strut = stepped(stretch, axis, [&](std::size_t m, double t) {
      double force = 0;
      for (const AxialState& state : states_)
        force = std::max(force, std::lerp(state.most[m], 2 * state.mean[m] - state.most[m], tip == 0 ? 1 - t : t));
      return force;
    });
    // Under 1 N, a force is rounding.
    if (std::ranges::max(strut.compression) <= 1) return 0;
    if (tip == 0) strut.reverse();
    return strut.as_cantilever();
  }

  /// The place in the stretch of an end that nothing keeps from moving or from turning.
  std::optional<std::size_t> loose_tip(const Chain& stretch, std::size_t axis) const {
    const model::Axes& axes = topology_.axes(stretch.members.front());
    for (const std::size_t tip : {std::size_t{0}, stretch.members.size()}) {
      if (joints_.force_held(stretch, tip, axes[2 - axis]) < 1e-3 &&
          joints_.moment_held(stretch, tip, axes[1 + axis]) < 1e-3 &&
          joints_.force_held(stretch, stretch.members.size() - tip, axes[2 - axis]) > free_share)
        return tip;
    }
    return std::nullopt;
  }

  /// E I / L of the stretch that holds a member, for bending about a global axis.
  double rigidity(const model::Model& model, std::size_t m, Vec3 about) const {
    const Vec3 local = to_local(topology_.axes(m), about);
    return (weakest(model, m, 0) * local.y * local.y + weakest(model, m, 1) * local.z * local.z) /
           topology_.stretch(m).length;
  }

  double restraint(const Chain& stretch, std::size_t end, std::size_t axis) const {
    const std::size_t own = end == 0 ? stretch.members.front() : stretch.members.back(),
                      node = end == 0 ? stretch.nodes.front() : stretch.nodes.back();
    const Vec3 about = topology_.axes(own)[1 + axis];
    const double joint = model_.members[own].joint(topology_.end_at(own, node), 4 + axis),
                 column = rigidity(model_, own, about), turning = joints_.turning(node, about);
    if (joint == 0 || column == 0) return 0;
    const auto euler_share = [&](std::size_t m) {
      return compression_[m] * topology_.stretch(m).length / rigidity(model_, m, about);
    };
    double beams = 0, columns = column, by_others = 1 - joints_.moment_taken(own, node, about);
    for (const std::size_t m : topology_.members_at(node)) {
      const double nominal = rigidity(model_, m, about), taken = joints_.moment_taken(m, node, about);
      if (m == own) continue;
      by_others -= taken;
      if (nominal == 0 || turning <= 0) continue;
      // A beam that is held at its far end resists with 3 E I / L or more, and a cantilever with nothing.
      const double resists = std::clamp(taken / turning / (3 * rigidity(soft_, m, about)), 0.0, 1.0) * nominal;
      const double busy = std::max(std::pow(std::max(topology_.straightness(own, m, node), 0.0), 2),
                                   neighbour_load(euler_share(m) / std::max(euler_share(own), 1e-12)));
      beams += (1 - busy) * resists;
      columns += busy * resists;
    }
    // Springs and supports. A beam's E I / L stands for a spring of twice as much.
    if (turning <= 0)
      beams = model::rigid;
    else if (topology_.grounded(node))
      beams += std::max(by_others, 0.0) / turning / 2;
    if (beams <= 1e-6 * column) return 0;
    return 1 / (1 + columns / beams + 2 * column / joint);
  }

  /// Of a cantilever, from how far its tip gives: twice its length on a fixed base. 0 for any other stretch.
  double free_end_length(const Chain& stretch, std::size_t axis) const {
    const Vec3 across = topology_.axes(stretch.members.front())[2 - axis];
    for (const std::size_t tip : {std::size_t{0}, stretch.members.size()}) {
      if (joints_.force_held(stretch, tip, across) > free_share) continue;
      const double EI = weakest(soft_, stretch.members.front(), axis),
                   root = joints_.flexibility(stretch.nodes[stretch.members.size() - tip], across),
                   bending = std::pow(
                       std::sqrt(joints_.flexibility(stretch.nodes[tip], across)) - std::sqrt(std::max(root, 0.0)), 2);
      // A flexible root lengthens it further, and the buckling modes measure that.
      return std::min(2 * std::sqrt(3 * EI * bending / stretch.length), 2 * stretch.length);
    }
    return 0;
  }

  const model::Model &model_, &soft_;
  const Topology& topology_;
  const JointStiffness& joints_;
  std::span<const double> compression_;
  std::span<const AxialState> states_;
};

}  // namespace

std::optional<BucklingLength> declared_length(const model::Model& model, const Topology& topology, std::size_t m,
                                              std::size_t axis) {
  const model::Member& member = model.members[m];
  if (const double given = member.design.buckling_length[axis]; given > 0) return {{given, Basis::given}};
  const double spacing = std::ranges::max(member.design.steel.restraints);
  if (axis == 0 || spacing == model::unrestrained || topology.rise(m) > standing_rise ||
      model.materials[member.material].type != model::MaterialType::steel)
    return std::nullopt;
  return {{spacing, Basis::restraints}};
}

std::vector<Run> runs_between_joints(const model::Model& model, const Topology& topology, const JointStiffness& joints,
                                     std::size_t axis) {
  constexpr double gentle_bend = 0.955;  // The cosine of 17 degrees.
  std::vector<Run> runs;
  for (const Chain& line :
       topology.chains([](std::size_t) { return true; },
                       [&](std::size_t a, std::size_t b, std::size_t node) {
                         return topology.straightness(a, b, node) > gentle_bend &&
                                (model.planar || std::abs(dot(topology.axes(a)[1], topology.axes(b)[1])) > 0.71);
                       })) {
    const auto holds = [&](std::size_t i) {
      const model::Axes& axes = topology.axes(line.members[std::min(i, line.members.size() - 1)]);
      const Vec3 across = axes[model.planar ? model::bending_axis_in_plane(axes) : 2 - axis];
      const bool end = i == 0 || i == line.members.size();
      return (end && topology.members_at(line.nodes[i]).size() > 1) || joints.force_held(line, i, across) > free_share;
    };
    std::ranges::move(topology.split(line, holds), std::back_inserter(runs));
  }
  return runs;
}

double held_length_ratio(std::array<double, 2> restraints) {
  const auto [a, b] = restraints;
  if (a + b < 1e-6) return 1;
  // The stability equation of a column between beams bent in single curvature, in u = pi L / lf.
  double low = pi, high = 2 * pi;
  for (int step = 0; step < 32; ++step) {
    const double u = (low + high) / 2;
    const double residual = (1 - a) * (1 - b) * u * u / 4 + (a + b - 2 * a * b) / 2 * (1 - u / std::tan(u)) +
                            a * b * (2 * std::tan(u / 2) / u - 1);
    (residual < 0 ? low : high) = u;
  }
  return pi / low;
}

std::vector<BucklingLengths> find_held_lengths(const model::Model& model, const StandIn& stand_in,
                                               const Topology& topology, const JointStiffness& joints,
                                               std::span<const double> compression,
                                               std::span<const AxialState> states) {
  std::vector<BucklingLengths> found(model.members.size());
  const HeldLengths lengths(model, stand_in, topology, joints, compression, states);
  model::parallel_for(topology.stretches().size(), stand_in.structure().options().threads, [&](std::size_t s) {
    const Chain& stretch = topology.stretches()[s];
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (!out_of_plane(model, topology.axes(stretch.members[0]), axis)) lengths.find(stretch, axis, found);
    }
  });
  for (const Run& run : model.planar ? runs_between_joints(model, topology, joints, 0) : std::vector<Run>()) {
    for (const std::size_t m : run.members) {
      const std::size_t axis = out_of_plane(model, topology.axes(m), 0) ? 0 : 1;
      if (!model.members[m].design.braced[axis]) continue;
      found[m][axis] = run.held[0] && run.held[1] ? BucklingLength{run.length, Basis::between_joints}
                                                  : BucklingLength{2 * run.length, Basis::free_end};
    }
  }
  for (std::size_t m = 0; m < found.size(); ++m) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const std::optional<BucklingLength> declared = declared_length(model, topology, m, axis);
      BucklingLength& own = found[m][axis];
      if (declared && (declared->basis == Basis::given || own.basis == Basis::unknown || declared->length < own.length))
        own = *declared;
    }
  }
  return found;
}

}  // namespace portique::framing
