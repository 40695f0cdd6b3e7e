#include <portique/io/yaml/steel.hpp>

namespace portique::io::yaml {

std::span<const std::string_view> steel_design_keys() {
  static constexpr std::array<std::string_view, 2> keys{"laterally_held", "net_area"};
  return keys;
}

std::span<const std::string_view> steelwork_keys() { return {}; }

void read_steel_design(Reading& reading, const Fields& design, model::Member& member) {
  member.design.steel.laterally_held = design["laterally_held"].flag();
  member.design.steel.net_area = design["net_area"].positive(model::dim::area);
  if (reading.log.errors.empty() && member.design.steel.net_area > reading.model.sections[member.section].properties.A)
    design["net_area"].fail("net_area is larger than the section");
}

void read_steelwork(Reading& /*reading*/, const Fields& /*top*/) {}

}  // namespace portique::io::yaml
