#pragma once

#include <portique/design/cm66/forces.hpp>

namespace portique::design::cm66 {

/// One member while it is checked: what its checks share.
class SteelMember {
 public:
  SteelMember(const Context& of, std::size_t index, double yield, bool record);

  const Context& context;
  const std::size_t m;
  const model::Member& member;
  const model::SteelData& data;
  const model::Section& section;
  const double sigma_e;
  const std::array<double, 2> moduli;
  Forces forces;

  Check start(std::string_view rule) const { return {.member = m, .code = "cm66", .rule = rule}; }
  Check skip(std::string_view rule, std::string_view reason) const { return not_checked(m, "cm66", rule, reason); }
  model::Steps* steps(Check& check) const { return record_ ? &check.steps : nullptr; }

  /// What stresses the section to about a millionth of its yield stress is rounding.
  double negligible_force() const { return 1e-6 * sigma_e * section.properties.A; }
  double negligible_moment() const { return negligible_force() * std::sqrt(section.properties.A); }
  /// About local y (axis 0) or z, under some combination.
  bool bends(std::size_t axis);
  bool compressed();
  /// It is nearer to level than to upright.
  bool lies() const { return std::abs(context.placement(m).axes[0].z) <= 0.71; }

  /// For one that lies: the members in line between the points that carry them. A free end is not held.
  const Framing::Run& span();
  /// Whether a beam turns at this end of its member `last`, as at a ridge. A span ends there, but is not carried.
  bool kinks(std::size_t node, std::size_t last) const;
  /// The members in line between the points where the frame holds the top flange (0) or the bottom one sideways.
  Framing::Run flange_run(std::size_t flange);

 private:
  bool carries(std::size_t node, std::size_t last);
  bool stands_on_column(std::size_t node) const;
  bool pushed_up(std::size_t node, std::size_t last, std::optional<std::size_t> next);

  bool record_;
  std::optional<Framing::Run> span_;
};

/// Keeps the peak in check.ratio if it is the highest yet.
bool takes_over(Check& check, std::size_t result, const elements::Extreme& peak);

/// Lateral-torsional and flexural buckling, each where it can happen.
void check_stability(SteelMember& steel, std::vector<Check>& checks);
/// The deflection of a beam, and the drift of a column if a limit is set.
void check_service(SteelMember& steel, std::vector<Check>& checks);

}  // namespace portique::design::cm66
