#include <portique/design/steel/steel_member.hpp>

#include <algorithm>

#include <portique/design/codes/cm66/section_rules.hpp>

namespace portique::design::cm66 {

SteelMember::SteelMember(const Context& of, std::size_t index, double yield, bool record)
    : context(of),
      m(index),
      member(of.model.members[index]),
      data(member.design.steel),
      section(lightest_section(of.model, member)),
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

std::optional<double> free_length(const Context& context, std::size_t m, std::size_t side) {
  const model::Member& member = context.model.members[m];
  const framing::Flanges::Free& flange = context.framing.flanges().of_member[m].value()[side];
  const framing::Run& run = context.framing.flanges().runs[flange.run];
  const double spacing = member.design.steel.restraints[side], lfz = member.design.buckling_length[1];
  double length = spacing;
  if ((!context.model.planar || member.design.braced[1] || lfz > 0) && (run.held[0] || run.held[1]))
    length = std::min(spacing, std::max(flange.length, lfz));
  return length == model::unrestrained ? std::nullopt : std::optional(length);
}

bool takes_over(Check& check, std::size_t result, const elements::Extreme& peak) {
  if (check.result && peak.value <= check.ratio * (1 + 1e-12)) return false;
  check.result = result;
  check.x = peak.x;
  check.ratio = peak.value;
  return true;
}

}  // namespace portique::design::cm66
