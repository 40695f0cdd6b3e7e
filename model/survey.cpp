#include <portique/model/survey.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/model/tally.hpp>
#include <portique/model/tied_rafters.hpp>

namespace portique::model {
namespace {

Tally doubtful_members(const Model& model) {
  const bool self_weight =
      std::ranges::any_of(model.cases, [](const LoadCase& c) { return c.loading.self_weight != 0; });
  std::vector<bool> material_seen(model.materials.size()), section_seen(model.sections.size());
  Tally tally;
  for (const Member& member : model.members) {
    const Material& material = model.materials[member.material];
    const Section& section = model.sections[member.section];
    if (self_weight && material.unit_weight == 0 && !material_seen[member.material]) {
      material_seen[member.material] = true;
      tally.add(model.about(
          member, fmt::format("material '{}' has no unit_weight, so self_weight adds nothing for it", material.name)));
    }
    if (section.outline.shape == Shape::angle && member.type == MemberType::beam && !section_seen[member.section]) {
      section_seen[member.section] = true;
      tally.add(model.about(
          member,
          fmt::format("the angle {} bends about axes parallel to its legs, as if held sideways", section.name)));
    }
  }
  return tally;
}

/// For each case, whether the members of a material are checked for strength without it.
std::vector<bool> unseen_by(const Model& model, MaterialType type) {
  const bool present = std::ranges::any_of(
      model.members, [&](const Member& member) { return model.materials[member.material].type == type; });
  const Scope other = type == MaterialType::steel ? Scope::concrete : Scope::steel;
  std::vector<bool> unseen(model.cases.size(), present);
  bool checked = false;
  for (const Combination& combination : model.combinations) {
    if (combination.limit_state == LimitState::sls || combination.scope == other) continue;
    checked = true;
    for (const Factored& term : combination.cases) unseen[term.index] = false;
  }
  // Without any such combination, the members are listed as not checked.
  return checked ? unseen : std::vector<bool>(unseen.size());
}

Tally doubtful_cases(const Model& model) {
  std::vector<bool> used(model.cases.size(), model.combinations.empty());
  for (const Combination& combination : model.combinations) {
    for (const Factored& term : combination.cases) used[term.index] = true;
  }
  const std::vector<bool> steel = unseen_by(model, MaterialType::steel),
                          concrete = unseen_by(model, MaterialType::concrete);
  Tally tally;
  for (std::size_t c = 0; c < used.size(); ++c) {
    const LoadCase& load_case = model.cases[c];
    const Loading& loading = load_case.loading;
    const auto warn = [&](const char* cause) { tally.add(model.about("case", load_case.name, load_case.line, cause)); };
    if (!used[c] && !load_case.torsion) warn("no combination uses it, so the envelopes and member checks leave it out");
    if (used[c] && steel[c])
      warn("no ultimate combination for steel uses it, so the steel's strength is checked without it");
    if (used[c] && concrete[c])
      warn("no ultimate combination for concrete uses it, so the concrete's strength is checked without it");
    if (!load_case.spectrum && !load_case.seismic_direction && loading.self_weight == 0 && loading.nodes.empty() &&
        loading.members.empty() && loading.settlements.empty()) {
      warn("it has no loads");
    }
  }
  return tally;
}

Tally doubtful_motions(const Model& model) {
  // In g. The strongest ground motions on record are about 3 g, and the weakest that are felt about a thousandth.
  constexpr double strongest = 3, weakest = 1e-3, highest_spectrum = 5;
  Tally tally;
  for (const TimeHistory& history : model.histories) {
    double peak = 0;
    for (const double value : history.record.accelerations) peak = std::max(peak, std::abs(value) / model.gravity);
    if (peak <= strongest * (1 + 1e-9) && peak >= weakest) continue;
    tally.add(model.about(
        "time history", history.name, history.line,
        fmt::format("the record's peak is {:.4g} g, which is {} g; check its unit and its scale", peak,
                    peak < weakest ? fmt::format("under {}", weakest) : fmt::format("over {}", strongest))));
  }
  for (const Spectrum& spectrum : model.spectra) {
    double peak = 0;
    for (const auto& point : spectrum.points) peak = std::max(peak, point.second);
    if (peak > highest_spectrum)
      tally.add(model.about("spectrum", spectrum.name, spectrum.line,
                            fmt::format("its peak is {:.4g} g; check that its points are [T, Sa/g]", peak)));
  }
  return tally;
}

}  // namespace

Warnings survey(const Model& model) {
  Warnings warnings = survey_sizes(model);
  const Warnings of_joints = survey_joints(model);
  warnings.insert(warnings.end(), of_joints.begin(), of_joints.end());
  for (Tally tally : {doubtful_members(model), doubtful_cases(model), doubtful_motions(model)}) tally.move_to(warnings);
  std::ranges::move(tied_rafters(model), std::back_inserter(warnings));
  return warnings;
}

}  // namespace portique::model
