#include <portique/design/cm66/structure.hpp>

#include <map>

namespace portique::design::cm66 {

void check_structure(const Context& context, Findings& findings) {
  namespace dim = model::dim;
  const model::Model& model = context.model;
  std::map<std::size_t, std::array<double, 2>> by_section;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    const model::Member& member = model.members[m];
    const model::Material& material = model.materials[member.material];
    if (material.type != model::MaterialType::steel) continue;
    const double length = context.placement(m).length;
    by_section[member.section][0] += length;
    by_section[member.section][1] += length * section_at(model, member, length / 2).properties.A * material.unit_weight;
  }
  Listing take_off("steel_take_off", {{"section"}, {"length", dim::length}, {"weight", dim::force}});
  for (const auto& [section, sums] : by_section) take_off.add({model.sections[section].name, sums[0], sums[1]});
  if (take_off.rows() > 0) findings.listings.push_back(std::move(take_off));
}

}  // namespace portique::design::cm66
