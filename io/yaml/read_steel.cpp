#include <fmt/core.h>

#include <algorithm>

#include <portique/io/yaml/steel.hpp>

namespace portique::io::yaml {
namespace {

namespace dim = model::dim;

/// The n of a limit of span / n; 0 for none.
double divisor(const Entry& entry, double fallback) { return entry.is("none") ? 0 : entry.between(20, 5000, fallback); }

double restraint_spacing(const Entry& entry, double fallback) {
  return entry.is("continuous") ? 0 : entry.positive(dim::length, fallback);
}

void read_sizing(Reading& reading, const Entry& sizing) {
  const model::Model& model = reading.model;
  for (const Entry& entry : sizing.named("sizing group")) {
    const Fields fields = entry.fields({"members", "family", "max_depth"});
    model::SizingGroup group{std::string(entry.name()), select_members(reading, fields.require("members"))};
    for (const Entry& family : fields["family"].list())
      group.families.push_back(model::family_names[family.choice(model::family_names)]);
    group.max_depth = part_size(fields["max_depth"]);
    for (const std::size_t m : group.members) {
      if (!reading.sound_members[m]) continue;
      const model::Member& member = model.members[m];
      const std::string_view family = model.sections[member.section].family;
      const std::string_view fault =
          model.materials[member.material].type != model::MaterialType::steel ? "is not of steel"
          : !member.taper.empty()                                             ? "is tapered"
          : family.empty() && !fields["family"] ? "is not from the catalogue, so the group needs a family"
                                                : "";
      if (!fault.empty()) {
        fields["members"].fail(fmt::format("member '{}' {}", member.name, fault));
        break;
      }
      if (!fields["family"] && std::ranges::count(group.families, family) == 0) group.families.push_back(family);
    }
    reading.model.steelwork.sizing.push_back(std::move(group));
  }
}

}  // namespace

std::span<const std::string_view> steel_design_keys() {
  static constexpr auto keys =
      std::to_array<std::string_view>({"laterally_held", "restraints", "load_level", "moment_gradient",
                                       "lf_from_buckling", "net_area", "holes", "psi", "deflection", "span", "drift"});
  return keys;
}

std::span<const std::string_view> steelwork_keys() {
  static constexpr std::array<std::string_view, 2> keys{"connections", "sizing"};
  return keys;
}

void read_steel_design(Reading& reading, const Fields& design, model::Member& member) {
  model::SteelData& data = member.design.steel;
  const Entry restraints = design["restraints"];
  const double both = design["laterally_held"].flag() ? 0 : model::unrestrained;
  if (restraints.is_map()) {
    const Fields flanges = restraints.fields({"top", "bottom"});
    data.restraints = {restraint_spacing(flanges["top"], both), restraint_spacing(flanges["bottom"], both)};
  } else {
    data.restraints.fill(restraint_spacing(restraints, both));
  }
  data.load_level = static_cast<model::LoadLevel>(design["load_level"].choice(model::load_level_names));
  data.moment_gradient = design["moment_gradient"].flag();
  for (const Entry& axis : design["lf_from_buckling"].list())
    data.lf_from_buckling[axis.choice(std::span(model::axis_names).subspan(1))] = true;
  data.psi = design["psi"].between(1, 1.25, 1);
  data.deflection = divisor(design["deflection"], data.deflection);
  data.drift = divisor(design["drift"], 0);
  data.span = design["span"].positive(dim::length);
  data.net_area = design["net_area"].positive(dim::area);
  data.holes = part_size(design["holes"]);
  if (design["net_area"] && design["holes"]) design["holes"].fail("give holes or net_area, not both");
  if (!reading.log.errors.empty() || reading.model.materials[member.material].type != model::MaterialType::steel)
    return;
  const model::Section& section = reading.model.sections[member.section];
  if (data.net_area > section.properties.A) design["net_area"].fail("net_area is larger than the section");
  if (data.holes * thickest_part(section.outline) >= section.properties.A)
    design["holes"].fail("the holes leave nothing of the section");
  if (data.holes > 0 && section.outline.shape == model::Shape::general)
    design["holes"].fail("the section has no thickness: give net_area");
}

void read_steelwork(Reading& reading, const Fields& top) {
  read_connections(reading, top["connections"]);
  read_sizing(reading, top["sizing"]);
  const auto& members = reading.model.members;
  const auto asking = std::ranges::find_if(members, [](const model::Member& member) {
    return member.design.steel.lf_from_buckling != std::array<bool, 2>{};
  });
  if (asking != members.end() && !top["buckling"])
    reading.log.errors.push_back(
        reading.model.about(*asking, "lf_from_buckling needs a buckling analysis: add buckling: {of: [...]}"));
}

model::Material read_steel(const Entry& entry) {
  model::Material steel{.type = model::MaterialType::steel};
  if (entry && entry.node()->text.find_first_of("0123456789") == 0)
    steel.sigma_e = entry.strength(100, 1500, 235e6);
  else
    steel.grade = entry.choice(model::steel_grade_names);
  return steel;
}

double part_size(const Entry& entry, double fallback, double largest) {
  const double value = entry.positive(dim::length, fallback);
  if (entry && value > largest)
    entry.fail(fmt::format("this is {:g} m, over the plausible {:g} m; write its unit, as in 12mm", value, largest));
  return value;
}

}  // namespace portique::io::yaml
