#include <fmt/core.h>

#include <algorithm>

#include <portique/model/survey.hpp>
#include <portique/model/tally.hpp>

namespace portique::model {
namespace {

/// No member is this thick both ways, in m.
constexpr double thickest_member = 12;

std::string unit_advice(const Model& model) {
  return fmt::format("check the unit: a bare length is in {}", model.units.length_name);
}

/// That of the rectangle with the same radius of gyration.
double equivalent_depth(const Properties& p) { return std::sqrt(12 * std::max(p.Iy, p.Iz) / p.A); }

bool unlikely_outline(const Outline& outline, MaterialType type) {
  constexpr double deepest = 15, deepest_steel = 5, thickest = 8, smallest = 0.003, thinnest_concrete = 0.03;
  const double least = std::min(outline.b, outline.h), most = std::max(outline.b, outline.h);
  return most >= (type == MaterialType::steel ? deepest_steel : deepest) || least >= thickest || most < smallest ||
         (type == MaterialType::concrete && least < thinnest_concrete);
}

/// A huge area alone is the usual way to leave out axial strain, unless the member is to be designed.
bool unlikely_properties(const Properties& p, MaterialType type, double model_size) {
  constexpr double deepest = 20, large_inertia = 10, smallest_area = 1e-6, most_steel = 2, most_concrete = 150;
  const double depth = equivalent_depth(p);
  return depth > deepest || (depth > model_size && std::max(p.Iy, p.Iz) > large_inertia) || p.A < smallest_area ||
         (type != MaterialType::general && p.A > (type == MaterialType::steel ? most_steel : most_concrete));
}

Tally unlikely_sections(const Model& model, double model_size) {
  std::vector<bool> reported(model.sections.size());
  Tally tally;
  const auto look_at = [&](const Member& member, std::size_t index) {
    const Section& section = model.sections[index];
    const Properties& p = section.properties;
    const MaterialType type = model.materials[member.material].type;
    const bool shaped = section.outline.shape != Shape::general;
    if (reported[index] ||
        !(shaped ? unlikely_outline(section.outline, type) : unlikely_properties(p, type, model_size)))
      return;
    reported[index] = true;
    const std::string size = shaped ? fmt::format("is {:g} m by {:g} m", section.outline.b, section.outline.h)
                                    : fmt::format("has A = {:g} m2 and I = {:g} m4", p.A, std::max(p.Iy, p.Iz));
    tally.add(model.about(member, fmt::format("section '{}' {}; {}", section.name, size, unit_advice(model))));
  };
  for (const Member& member : model.members) {
    if (member.role == Role::wall) continue;
    look_at(member, member.section);
    for (const TaperPoint& point : member.taper) look_at(member, point.section);
  }
  return tally;
}

Tally unlikely_lengths(const Model& model) {
  constexpr double longest = 250, long_beam = 50, most_slender = 200;
  Tally tally;
  for (const Member& member : model.members) {
    const double length = length_of(model, member);
    if (length < long_beam) continue;
    const bool slender = member.type == MemberType::beam && !member.on_bed() &&
                         length > most_slender * equivalent_depth(model.sections[member.section].properties);
    if (length > longest || slender)
      tally.add(model.about(member, fmt::format("it is {:g} m long; {}", length, unit_advice(model))));
  }
  return tally;
}

bool too_small(const Model& model, double model_size) {
  constexpr double smallest = 0.1;
  return model_size < smallest || std::ranges::all_of(model.members, [&](const Member& member) {
           const Outline& outline = model.sections[member.section].outline;
           const double least = std::min(outline.b, outline.h);
           return least > model_size / 2 && least < thickest_member;
         });
}

}  // namespace

Warnings survey_sizes(const Model& model) {
  const double model_size = bounds(model).diagonal();
  Warnings warnings;
  if (!model.members.empty() && too_small(model, model_size)) {
    warnings.push_back(
        {model.file, 0, "", fmt::format("the whole structure is {:g} m across; {}", model_size, unit_advice(model))});
  }
  for (Tally tally : {unlikely_sections(model, model_size), unlikely_lengths(model)}) tally.move_to(warnings);
  return warnings;
}

std::optional<Diagnostic> impossible_sections(const Model& model) {
  const auto impossible = [&](const Member& member) {
    const Outline& outline = model.sections[member.section].outline;
    return model.materials[member.material].type != MaterialType::general &&
           std::min(outline.b, outline.h) > thickest_member;
  };
  // A few such members may stand for rigid parts.
  if (2 * std::ranges::count_if(model.members, impossible) <= std::ssize(model.members)) return std::nullopt;
  const Member& member = *std::ranges::find_if(model.members, impossible);
  const Section& section = model.sections[member.section];
  return model.about(member, fmt::format("section '{}' is {:g} m by {:g} m, which cannot be built; {}, so write as in "
                                         "30 cm or 300 mm",
                                         section.name, section.outline.b, section.outline.h, unit_advice(model)));
}

}  // namespace portique::model
