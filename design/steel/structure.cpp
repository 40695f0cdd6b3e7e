#include <portique/design/steel/structure.hpp>

#include <map>

#include <portique/design/codes/cm66/rules.hpp>

namespace portique::design::cm66 {

double steel_weight(const model::Model& model, const model::Member& member) {
  const double length = length_of(model, member), given = model.materials[member.material].unit_weight;
  double volume = member.taper.empty() ? length * model.sections[member.section].properties.A : 0;
  for (std::size_t i = 1; i < member.taper.size(); ++i) {
    // Two Gauss points are exact for an area that is a product of two linear sizes.
    const double from = member.taper[i - 1].x, half = (member.taper[i].x - from) / 2;
    for (const double t : {-1.0, 1.0})
      volume += half * section_at(model, member, from + half * (1 + t / std::sqrt(3.0))).properties.A;
  }
  return volume * (given > 0 ? given : steel_unit_weight);
}

void check_structure(const Context& context, Findings& findings) {
  namespace dim = model::dim;
  const model::Model& model = context.model;
  struct Sums {
    double count = 0, length = 0, weight = 0;
  };
  std::map<std::pair<std::string_view, std::string_view>, Sums> by_section;
  Sums total;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    const model::Member& member = model.members[m];
    const model::Material& material = model.materials[member.material];
    if (material.type != model::MaterialType::steel) continue;
    const double weight = steel_weight(model, member);
    for (Sums* sums : {&by_section[{material.name, model.sections[member.section].name}], &total})
      *sums = {sums->count + 1, sums->length + context.placement(m).length, sums->weight + weight};
  }
  if (by_section.empty()) return;
  Listing take_off("steel_take_off",
                   {{"section"}, {"steel_grade"}, {"count"}, {"length", dim::length}, {"weight", dim::force}});
  for (const auto& [names, sums] : by_section)
    take_off.add({std::string(names.second), std::string(names.first), sums.count, sums.length, sums.weight});
  Listing summed("steel_total", {{"count"}, {"length", dim::length}, {"weight", dim::force}});
  summed.add({total.count, total.length, total.weight});
  findings.listings.push_back(std::move(take_off));
  findings.listings.push_back(std::move(summed));
  if (!model.seismic) return;
  findings.checks.push_back(not_checked(std::nullopt, "rpa", "steelwork", "reason.rpa_steelwork"));
  if (model.seismic->edition == model::Edition::rpa2024)
    findings.checks.push_back(not_checked(std::nullopt, "rpa", "steelwork", "reason.rpa2024_bracing"));
}

}  // namespace portique::design::cm66
