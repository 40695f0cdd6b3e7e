#include <portique/solver/assembly/segments.hpp>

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

elements::MemberMass vibrating_mass(const model::Model& model, std::size_t m, const model::Placement& placement,
                                    const model::Loading& loading) {
  return without_uplift(elements::member_mass(model, m, placement, loading), placement.length);
}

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

}  // namespace

Segmentations segment_members(const model::Model& model, const Parts& parts, const model::Loading& loading,
                              std::size_t asked) {
  if (asked == 1) return {};
  const std::vector<bool> in_diaphragm = in_diaphragms(model);
  Segmentations all(model.members.size());
  for (std::size_t m = 0; m < all.size(); ++m) {
    const model::Placement& placement = parts.elements[m].placement();
    const elements::MemberMass mass = vibrating_mass(model, m, placement, loading);
    if (mass.empty()) continue;
    all[m] = {.segments = std::max<std::size_t>(asked, 1),
              .directions = free_directions(model, m, placement, loading, in_diaphragm[m]),
              .twists = model.mass.consistent && !mass.polar.empty() && parts.elements[m].beam().resists_twist()};
  }
  if (std::ranges::all_of(all, [](const elements::Segmentation& cut) { return cut.segments == 0; })) all.clear();
  return all;
}

elements::GatheredMass segmented_mass(const model::Model& model, std::size_t member, const model::Placement& placement,
                                      const model::Loading& loading, const elements::Segmentation& segmentation) {
  if (segmentation.segments == 0)
    return {.ends = elements::member_mass(model, member, placement, loading).lumped(placement.length)};
  elements::MemberMass mass = vibrating_mass(model, member, placement, loading);
  if (model.mass.consistent || model.mass.segments.value_or(0) == 0) return {.inner = std::move(mass)};
  return gather_mass(mass, placement.length, segmentation.segments);
}

double radians_along(const model::Model& model, const Parts& parts, std::size_t m, const model::Loading& loading,
                     const elements::Segmentation& segmentation, double omega_squared) {
  const Member& member = model.members[m];
  const model::Placement& placement = parts.elements[m].placement();
  const double length = placement.length;
  const elements::MemberMass mass = vibrating_mass(model, m, placement, loading);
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

}  // namespace portique::solver
