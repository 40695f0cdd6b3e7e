#include <portique/solver/segments.hpp>

#include <algorithm>
#include <numbers>

namespace portique::solver {
namespace {

using model::Member;
using model::Vec3;
using std::numbers::pi;

constexpr std::size_t most_segments = model::MassSource::most_segments;
/// A segment that holds k h radians of a wave errs by (k h)^8 / 5e7 in period, which is 0.05 % here.
constexpr double radians_per_segment = 3.5;

/// Whether each member has both its nodes in one diaphragm.
std::vector<bool> in_diaphragms(const model::Model& model) {
  std::vector<std::optional<std::size_t>> floor(model.nodes.size());
  for (std::size_t d = 0; d < model.diaphragms.size(); ++d) {
    for (const std::size_t node : model.diaphragms[d].nodes) floor[node] = d;
  }
  std::vector<bool> inside;
  inside.reserve(model.members.size());
  for (const Member& member : model.members)
    inside.push_back(floor[member.nodes[0]] && floor[member.nodes[0]] == floor[member.nodes[1]]);
  return inside;
}

/// The local directions in which a member's mass can leave the line between its nodes. A floor holds its members in
/// its plane. A one-way member stays straight, and so does a truss bar that carries only itself.
std::vector<Vec3> free_directions(const model::Model& model, std::size_t m, const model::Placement& placement,
                                  const model::Loading& loading, bool in_diaphragm) {
  const Member& member = model.members[m];
  const bool bends = member.type == model::MemberType::beam || !loading.on_member(m).empty();
  if (member.one_way() || (in_diaphragm && !bends)) return {};
  if (in_diaphragm) {
    Vec3 up = to_local(placement.axes, model::global_axes[2]);
    for (std::size_t i = 0; i < 3; ++i) up[i] = std::abs(up[i]) < 1e-14 ? 0 : up[i];
    return {up};
  }
  std::vector<Vec3> directions{model::global_axes[0]};
  for (const std::size_t axis : {elements::bending_y, elements::bending_z}) {
    if (bends && (!model.planar || axis == model::bending_axis_in_plane(placement.axes)))
      directions.push_back(model::global_axes[axis]);
  }
  return directions;
}

/// What resists each behaviour of a member, at its weakest section. Infinite where nothing strains.
struct Rigidities {
  std::array<double, 4> of{model::rigid, model::rigid, model::rigid, model::rigid};  ///< EA, EIz, EIy and GJ.
  std::array<double, 3> shear{model::rigid, model::rigid, model::rigid};             ///< G Av, along local y and z.
};

Rigidities rigidities(const model::Model& model, const Member& member, double length) {
  const model::Material& material = model.materials[member.material];
  const model::Properties& by = member.modifiers;
  Rigidities least;
  const auto lower = [](double& known, double value) { known = value > 0 ? std::min(known, value) : known; };
  for (const double x : {0.0, length / 2, length}) {
    const model::Properties p =
        member.taper.empty() ? model.sections[member.section].properties : section_at(model, member, x).properties;
    lower(least.of[elements::stretching], material.E * p.A * by.A);
    lower(least.of[elements::bending_y], material.E * p.Iz * by.Iz);
    lower(least.of[elements::bending_z], material.E * p.Iy * by.Iy);
    lower(least.of[elements::twisting], material.G * p.J * by.J);
    if (!model.deforms_in_shear(member) || member.type != model::MemberType::beam) continue;
    lower(least.shear[elements::bending_y], material.G * p.Avy * by.Avy);
    lower(least.shear[elements::bending_z], material.G * p.Avz * by.Avz);
  }
  return least;
}

bool moves_along(const std::vector<Vec3>& directions, std::size_t axis) {
  return std::ranges::any_of(directions, [axis](Vec3 direction) { return std::abs(direction[axis]) > 0.01; });
}

/// The most radians of a wave that the member holds at a frequency.
double radians_along(const model::Model& model, const Parts& parts, std::size_t m, const model::Loading& loading,
                     const elements::Segmentation& segmentation, double omega_squared) {
  const Member& member = model.members[m];
  const model::Placement& placement = parts.elements[m].placement();
  const double length = placement.length;
  const elements::MemberMass mass = elements::member_mass(model, m, placement, loading);
  const Rigidities rigidity = rigidities(model, member, length);
  double density = mass.spread.peak(length);
  for (const elements::MemberMass::Point& point : mass.points) density += point.mass / length;
  const double axial = parts.condition.members.empty() ? 0 : parts.condition.members[m].axial.peak(length);

  // The square of the wave number, for each behaviour.
  double most = segmentation.twists ? omega_squared * mass.polar.peak(length) / rigidity.of[elements::twisting] : 0;
  for (const std::size_t axis : {elements::stretching, elements::bending_y, elements::bending_z}) {
    if (!moves_along(segmentation.directions, axis)) continue;
    const double inertia = std::max(omega_squared * density, member.bed[axis]), stiffness = rigidity.of[axis];
    most =
        std::max(most, axis == elements::stretching ? inertia / stiffness
                                                    : std::sqrt(inertia / stiffness) + inertia / rigidity.shear[axis] +
                                                          std::min(axial / stiffness, std::pow(2 * pi / length, 2)));
  }
  return length * std::sqrt(most);
}

/// The moments that it takes to turn each node while the others are held.
class JointRestraint {
 public:
  JointRestraint(const model::Model& model, const Parts& parts)
      : model_(model), parts_(parts), at_(members_at_nodes(model)), ground_(model.nodes.size()) {
    for (const model::Spring& spring : model.springs) ground_[spring.node] += model::angular(spring.stiffness);
    for (const model::Support& support : model.supports) {
      for (std::size_t k = 0; k < 3; ++k) ground_[support.node][k] += support.held[3 + k] ? as_rigid : 0;
    }
    for (const std::size_t node : linked_nodes(model)) ground_[node] = {as_rigid, as_rigid, as_rigid};
  }

  /// What the rest of the structure, and the member's own joint, offer against one of its ends turning about a local
  /// axis.
  double against(std::size_t m, std::size_t end, std::size_t local_axis) const {
    const std::size_t node = model_.members[m].nodes[end];
    const Vec3 about = parts_.elements[m].placement().axes[local_axis];
    double stiffness = 0;
    for (std::size_t k = 0; k < 3; ++k) stiffness += ground_[node][k] * about[k] * about[k];
    for (const std::size_t other : at_[node]) {
      if (other == m) continue;
      const std::size_t first = model_.members[other].nodes[0] == node ? 3 : 9;
      elements::Vector12 turn{};
      for (std::size_t k = 0; k < 3; ++k) turn[first + k] = about[k];
      stiffness += std::max(dot(turn, parts_.elements[other].forces(turn, {})), 0.0);
    }
    const double joint = model_.members[m].joint(end, 3 + local_axis);
    return stiffness > 0 && joint > 0 ? 1 / (1 / stiffness + 1 / joint) : 0;
  }

 private:
  static constexpr double as_rigid = 1e20;

  const model::Model& model_;
  const Parts& parts_;
  std::vector<std::vector<std::size_t>> at_;
  std::vector<Vec3> ground_;
};

/// The uniform mass that gives a simple span the same period: each part counts as 6 t (1 - t), near 2 sin^2.
double equivalent_density(const elements::MemberMass& mass, double length) {
  const std::array<double, 3> moments = mass.moments(length);
  return std::max(6 * (moments[1] - moments[2]) / length, 0.0);
}

}  // namespace

Segmentations segment_members(const model::Model& model, const Parts& parts, const model::Loading& loading) {
  const std::size_t asked = segments_of(model);
  if (asked == 1) return {};
  const std::vector<bool> in_diaphragm = in_diaphragms(model);
  Segmentations all(model.members.size());
  for (std::size_t m = 0; m < all.size(); ++m) {
    const model::Placement& placement = parts.elements[m].placement();
    const elements::MemberMass mass = elements::member_mass(model, m, placement, loading);
    if (mass.empty() || !is_positive(mass, placement.length)) continue;
    all[m] = {.segments = std::max<std::size_t>(asked, 1),
              .directions = free_directions(model, m, placement, loading, in_diaphragm[m]),
              .twists = model.mass.consistent && !mass.polar.empty() && parts.elements[m].beam().resists_twist()};
  }
  if (std::ranges::all_of(all, [](const elements::Segmentation& cut) { return cut.segments == 0; })) all.clear();
  return all;
}

elements::GatheredMass segmented_mass(const model::Model& model, std::size_t member, const model::Placement& placement,
                                      const model::Loading& loading, const elements::Segmentation& segmentation) {
  elements::MemberMass mass = elements::member_mass(model, member, placement, loading);
  if (segmentation.segments == 0) return {.ends = mass.lumped(placement.length)};
  if (model.mass.consistent || model.mass.segments.value_or(0) == 0) return {.inner = std::move(mass)};
  return gather_mass(mass, placement.length, segmentation.segments);
}

Refinement refine(const model::Model& model, const Parts& parts, const model::Loading& loading,
                  std::optional<double> omega_squared, Segmentations& segmentations) {
  Refinement done;
  for (std::size_t m = 0; m < segmentations.size(); ++m) {
    std::size_t& segments = segmentations[m].segments;
    if (segmentations[m].coefficients() == 0) continue;
    const auto now = static_cast<double>(segments);
    const double needed =
        omega_squared
            ? std::ceil(radians_along(model, parts, m, loading, segmentations[m], *omega_squared) / radians_per_segment)
            : 2 * now;
    if (omega_squared && needed > most_segments && segments == most_segments) done.too_coarse = m;
    // A coarse cut overestimates the highest frequency, so grow by steps rather than trust it at once.
    const auto next = static_cast<std::size_t>(std::min({needed, 4 * now, static_cast<double>(most_segments)}));
    done.changed = done.changed || next > segments;
    segments = std::max(segments, next);
  }
  return done;
}

std::optional<SlowMembers> slow_members(const model::Model& model, const Parts& parts, const model::Loading& loading,
                                        const Segmentations& segmentations, double period) {
  const std::vector<bool> in_diaphragm = in_diaphragms(model);
  std::optional<JointRestraint> joints;
  SlowMembers slow;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    const std::size_t segments = segmentations.empty() ? 0 : segmentations[m].segments;
    if (segments > 0 && segments_of(model) == 0) continue;
    const model::Placement& placement = parts.elements[m].placement();
    const double length = placement.length,
                 density = equivalent_density(elements::member_mass(model, m, placement, loading), length);
    if (density == 0) continue;
    const Rigidities rigidity = rigidities(model, model.members[m], length);
    const std::vector<Vec3> directions = free_directions(model, m, placement, loading, in_diaphragm[m]);
    double longest = 0;
    for (const std::size_t axis : {elements::bending_y, elements::bending_z}) {
      const double EI = rigidity.of[axis], span = length / static_cast<double>(std::max<std::size_t>(segments, 1));
      const auto period_with = [&](double radians_squared) {
        return 2 * pi *
               std::sqrt(density / (EI * std::pow(radians_squared / (span * span), 2) + model.members[m].bed[axis]));
      };
      if (!moves_along(directions, axis) || !(period_with(pi * pi) > period)) continue;
      // Newmark and Veletsos: each end goes from pi, if it is hinged, to 3 pi / 2, if it is built in.
      double radians_squared = 1;
      for (std::size_t end = 0; end < 2; ++end) {
        if (!joints && segments == 0) joints.emplace(model, parts);
        const double fixity = segments == 0 && joints ? joints->against(m, end, 3 - axis) * length / EI : 0;
        radians_squared *= pi + pi / 2 * fixity / (5 + fixity);
      }
      longest = std::max(longest, period_with(radians_squared));
    }
    if (longest <= period) continue;
    ++slow.count;
    if (longest > slow.period) std::tie(slow.slowest, slow.period) = std::pair{m, longest};
  }
  return slow.count > 0 ? std::optional(slow) : std::nullopt;
}

}  // namespace portique::solver
