#pragma once

#include <portique/design/steel/forces.hpp>
#include <portique/design/steel/taper.hpp>

namespace portique::design::cm66 {

/// One member while it is checked: what its checks share.
class SteelMember {
 public:
  SteelMember(const Context& of, std::size_t index, double yield, bool record);

  const Context& context;
  const std::size_t m;
  const model::Member& member;
  const model::SteelData& data;
  const model::Section& section;  ///< The lightest, if it varies.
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

 private:
  bool record_;
};

/// The distance between the restraints of the top flange (side 0) or of the bottom one, or from the last of them to a
/// free end: 0 if it is held throughout, and nothing if the model does not say.
std::optional<double> free_length(const Context& context, std::size_t member, std::size_t side);

/// Keeps the peak in check.ratio if it is the highest yet.
bool takes_over(Check& check, std::size_t result, const elements::Extreme& peak);

/// Lateral-torsional and flexural buckling, each where it can happen.
void check_stability(SteelMember& steel, std::vector<Check>& checks);
/// The stress of an I section whose flanges bend sideways under a torque.
void check_warping(SteelMember& steel, std::vector<Check>& checks);
/// The deflection of a beam, and the drift of a column if a limit is set.
void check_service(SteelMember& steel, std::vector<Check>& checks);

}  // namespace portique::design::cm66
