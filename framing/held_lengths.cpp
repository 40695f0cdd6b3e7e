#include <portique/framing/held_lengths.hpp>

#include <algorithm>
#include <numbers>

#include <portique/framing/ramp.hpp>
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

class HeldLengths {
 public:
  HeldLengths(const model::Model& model, const StandIn& stand_in, const Topology& topology,
              const JointStiffness& joints, std::span<const double> compression)
      : model_(model), soft_(stand_in.model()), topology_(topology), joints_(joints), compression_(compression) {}

  void find(const Chain& stretch, std::size_t axis, std::vector<BucklingLengths>& found) const {
    const std::size_t first = stretch.members.front();
    if (model_.members[first].type != model::MemberType::beam) {
      found[first][axis] = {length_of(model_, model_.members[first]), Basis::between_joints};
      return;
    }
    const double counted = restrained_rise(topology_.rise(first));
    const std::array restraints{counted * restraint(stretch, 0, axis), counted * restraint(stretch, 1, axis)};
    const double ratio = held_length_ratio(restraints), free = free_end_length(stretch, axis);
    const bool uniform = alike_in(model_, topology_, stretch, first).size() == stretch.members.size() &&
                         model_.members[first].taper.empty();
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

  /// Never quite 0, so that a stretch without compression still has lengths.
  double pressed(const Chain& stretch, std::size_t m) const {
    double most = 1;
    for (const std::size_t other : stretch.members) most = std::max(most, compression_[other]);
    return std::max(compression_[m], 0.05 * most);
  }

  /// The factor at which a stretch of varying section buckles between two hinges, by Vianello's iteration.
  double hinged_factor(const Chain& stretch, std::size_t axis) const {
    constexpr std::size_t steps = 200;
    const double h = stretch.length / steps;
    std::array<double, steps> force{}, flexibility{}, slope{}, moment{};
    for (std::size_t i = 0, k = 0; i < steps; ++i) {
      double x = (static_cast<double>(i) + 0.5) * h;
      for (k = 0; k + 1 < stretch.members.size() && x > topology_.length(stretch.members[k]); ++k)
        x -= topology_.length(stretch.members[k]);
      const std::size_t m = stretch.members[k];
      const double t = x / topology_.length(m), own = length_of(model_, model_.members[m]),
                   EI = bending_stiffness(model_, model_.members[m], axis,
                                          own * (topology_.end_at(m, stretch.nodes[k]) == 0 ? t : 1 - t));
      if (EI == 0) return 0;
      force[i] = pressed(stretch, m);
      flexibility[i] = 1 / EI;
      slope[i] = std::cos(pi * (static_cast<double>(i) + 0.5) / steps);
    }
    double factor = 0;
    for (int turn = 0; turn < 30; ++turn) {
      double work = 0, shear = 0, energy = 0, sum = 0, turned = 0, mean = 0;
      for (std::size_t i = 0; i < steps; ++i) {
        work += force[i] * slope[i] * slope[i];
        shear += force[i] * slope[i] / steps;
      }
      for (std::size_t i = 0; i < steps; ++i) {
        const double change = (force[i] * slope[i] - shear) * h;
        moment[i] = (sum += change) - change / 2;
        energy += moment[i] * moment[i] * flexibility[i];
      }
      factor = work / energy;
      for (std::size_t i = 0; i < steps; ++i) {
        const double change = -factor * moment[i] * flexibility[i] * h;
        mean += (slope[i] = (turned += change) - change / 2) / steps;
      }
      for (double& value : slope) value -= mean;
    }
    return factor;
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
                                               std::span<const double> compression) {
  std::vector<BucklingLengths> found(model.members.size());
  const HeldLengths lengths(model, stand_in, topology, joints, compression);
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
