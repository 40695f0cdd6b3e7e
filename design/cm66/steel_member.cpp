#include <portique/design/cm66/steel_member.hpp>

#include <algorithm>

#include <portique/design/cm66/section_rules.hpp>

namespace portique::design::cm66 {

SteelMember::SteelMember(const Context& of, std::size_t index, double yield, bool record)
    : context(of),
      m(index),
      member(of.model.members[index]),
      data(member.design.steel),
      section(of.model.sections[member.section]),
      sigma_e(yield),
      moduli(bending_moduli(section, data.laterally_held())),
      forces(of, index),
      record_(record) {}

bool SteelMember::bends(std::size_t axis) {
  return std::ranges::any_of(forces.peaks(m), [&](const Peaks& peaks) {
    return (axis == 0 ? peaks.largest_moment() : peaks.Mz.value) > negligible_moment();
  });
}

bool SteelMember::compressed() {
  return std::ranges::any_of(forces.peaks(m),
                             [&](const Peaks& peaks) { return peaks.compression.value > negligible_force(); });
}

bool SteelMember::stands_on_column(std::size_t node) const {
  const Framing& framing = context.framing;
  const auto height = [&](std::size_t of) { return context.model.nodes[of].position.z; };
  return std::ranges::any_of(framing.members_at(node), [&](std::size_t other) {
    if (std::abs(context.placement(other).axes[0].z) < 0.9 || height(framing.other_node(other, node)) > height(node))
      return false;
    const Framing::Run down =
        framing.run_between(other, [&](std::size_t at, std::size_t) { return at == node || framing.tied(at); });
    return down.held[0] && down.held[1];
  });
}

/// Where beams cross, only the forces tell which carries the other: those of the weights, if a combination has no more.
bool SteelMember::pushed_up(std::size_t node, std::size_t last, std::optional<std::size_t> next) {
  const model::Model& model = context.model;
  const auto weights = std::ranges::find_if(forces.combinations(), [&](std::size_t result) {
    return std::ranges::all_of(model.combinations[result - model.cases.size()].cases, [&](const model::Factored& term) {
      const model::Nature nature = model.cases[term.index].nature;
      return nature == model::Nature::permanent || nature == model::Nature::live || nature == model::Nature::snow;
    });
  });
  const std::size_t result = weights == forces.combinations().end() ? forces.combinations()[0] : *weights;
  const auto lift = [&](std::size_t of) {
    const elements::Diagram& diagram = forces.response(of, result).steady();
    const model::Axes& axes = context.placement(of).axes;
    const bool start = model.members[of].nodes[0] == node;
    const double x = start ? 0 : diagram.length();
    return (start ? 1 : -1) * (diagram.value(elements::Vy, x) * axes[1].z + diagram.value(elements::Vz, x) * axes[2].z);
  };
  const double own = lift(last);
  return own + (next ? lift(*next) : 0) > 1e-3 * std::abs(own) + negligible_force();
}

bool SteelMember::kinks(std::size_t node, std::size_t last) const {
  const Framing& framing = context.framing;
  if (framing.next_in_line(last, node) || framing.propped(node) || stands_on_column(node)) return false;
  const model::Axes& axes = context.placement(last).axes;
  return std::ranges::any_of(framing.members_at(node), [&](std::size_t other) {
    const model::Vec3 along = context.placement(other).axes[0];
    const bool in_its_plane = std::abs(cross(along, axes[0]).z) < 0.3 && std::abs(along.z) < 0.9;
    return other != last && in_its_plane && context.model.members[other].role != model::Role::brace;
  });
}

bool SteelMember::carries(std::size_t node, std::size_t last) {
  const Framing& framing = context.framing;
  if (framing.propped(node) || stands_on_column(node) || kinks(node, last)) return true;
  const auto next = framing.next_in_line(last, node);
  return (framing.members_at(node).size() > (next ? 2 : 1) || framing.tied(node)) && pushed_up(node, last, next);
}

const Framing::Run& SteelMember::span() {
  if (span_) return *span_;
  return span_.emplace(
      context.framing.run_between(m, [&](std::size_t node, std::size_t last) { return carries(node, last); }));
}

Framing::Run SteelMember::flange_run(std::size_t flange) {
  const Framing& framing = context.framing;
  const model::Axes& axes = context.placement(m).axes;
  if (context.model.planar) return lies() ? span() : framing.run(m, axes[2]);
  if (!lies() || (flange == 0 ? axes[2].z : -axes[2].z) > 0.5) return framing.run(m, axes[1]);
  // A slab or a pinned joist holds the upper flange only. The lower one needs something that stops the beam twisting.
  return framing.run_between(m, [&](std::size_t node, std::size_t last) {
    const auto clamps = [&](std::size_t other) {
      return std::abs(dot(context.placement(other).axes[0], axes[1])) > 0.3 &&
             framing.rigidly_joined(other, node, axes[0]);
    };
    return framing.holds(node, last, axes[1]) &&
           (framing.tied(node) || std::ranges::any_of(framing.members_at(node), clamps) || carries(node, last));
  });
}

bool takes_over(Check& check, std::size_t result, const elements::Extreme& peak) {
  if (check.result && peak.value <= check.ratio * (1 + 1e-12)) return false;
  check.result = result;
  check.x = peak.x;
  check.ratio = peak.value;
  return true;
}

}  // namespace portique::design::cm66
