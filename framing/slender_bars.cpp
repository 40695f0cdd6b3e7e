#include <portique/framing/slender_bars.hpp>

#include <algorithm>
#include <numbers>

#include <portique/framing/held_lengths.hpp>
#include <portique/framing/ramp.hpp>
#include <portique/framing/roles.hpp>

namespace portique::framing {
namespace {

/// Its Euler load over the force that it must carry.
constexpr Ramp strong_enough{1, 2};
/// No flange is stressed beyond this, so a bar that could hold it then needs no look at the moments.
constexpr double highest_stress = 500 * model::MPa;

/// 0 if its inertia is not known.
double euler_load(const model::Model& model, const Topology& topology, const Chain& stretch) {
  const std::size_t m = stretch.members[0];
  const model::Member& member = model.members[m];
  const model::Section& section = model.sections[member.section];
  const double fixity = hinged_at_both_ends(model, topology, stretch) ? 1 : 0.7;
  double load = model::rigid;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const std::optional<BucklingLength> declared = declared_length(model, topology, m, axis);
    const double length = declared ? declared->length : fixity * stretch.length,
                 EI = section.Iv > 0 ? model.materials[member.material].E * section.Iv
                                     : least_bending_stiffness(model, member, axis);
    if (length > 0) load = std::min(load, EI * std::pow(std::numbers::pi / length, 2));
  }
  return load;
}

}  // namespace

std::vector<double> pushing_shares(const model::Model& model, const Topology& topology,
                                   std::span<const double> compression,
                                   const std::function<double(std::size_t)>& largest_moment) {
  const auto steel = [&](std::size_t m) {
    return model.materials[model.members[m].material].type == model::MaterialType::steel;
  };
  std::vector<double> shares(model.members.size(), 1);
  for (const Chain& stretch : topology.stretches()) {
    const std::size_t bar = stretch.members[0];
    const double strength = steel(bar) && !model.members[bar].one_way() ? euler_load(model, topology, stretch) : 0;
    if (strength == 0) continue;
    double held = 0;
    for (const std::size_t node : {stretch.nodes.front(), stretch.nodes.back()}) {
      if (topology.grounded(node) || topology.diaphragm(node)) continue;
      for (const std::size_t m : topology.members_at(node)) {
        const double across = norm(cross(topology.axes(m)[0], topology.axes(bar)[0]));
        const model::Section& section = model.sections[model.members[m].section];
        const bool flange = steel(m) && !model.planar && section.outline.h > 0 &&
                            strong_enough(strength / (restraint_force * highest_stress * section.properties.A)) < 1;
        held = std::max(held, across * (compression[m] + (flange ? largest_moment(m) / section.outline.h : 0)));
      }
    }
    if (held > 0) shares[bar] = strong_enough(strength / (restraint_force * held));
  }
  return shares;
}

}  // namespace portique::framing
