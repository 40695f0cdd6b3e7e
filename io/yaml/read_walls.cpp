#include <fmt/core.h>

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <portique/building/walls.hpp>
#include <portique/io/yaml/drafts.hpp>

namespace portique::io::yaml {
namespace {

namespace dim = model::dim;

constexpr std::array<std::string_view, 5> leg_keys{"x", "y", "from", "to", "thickness"};

std::optional<building::WallLeg> read_leg(const Reading& reading, const Entry& entry, const Fields& fields) {
  const Watch watch(reading.log);
  auto selector = read_selector(reading, fields);
  const double thickness = fields.require("thickness").positive(dim::length, 1),
               from = fields["from"].non_negative(dim::length);
  if (!selector || !watch.clean()) return std::nullopt;
  constexpr double thinnest = 0.05, thickest = 1.5;
  fields["thickness"].doubt_outside(thickness, thinnest, thickest, dim::length);
  auto& plan = selector->plan;
  if (reading.model.planar) plan[1] = {{0, 0}};
  const auto is_line = [&](std::size_t axis) { return plan[axis][0][0] == plan[axis][0][1]; };
  if (plan[0].size() != 1 || plan[1].size() != 1 || is_line(0) == is_line(1)) {
    entry.fail("a leg lies on one grid line, between two others, as in {x: 1..2, y: A}");
    return std::nullopt;
  }
  const std::size_t axis = is_line(0) ? 1 : 0;
  const double whole = plan[axis][0][1] - plan[axis][0][0], to = fields["to"].positive(dim::length, whole);
  if (watch.clean() && (to > whole + model::grid_tolerance || to - from < thickness)) {
    entry.fail(
        fmt::format("from and to are measured from the first line, within the {:g} {} to the second, and a leg is "
                    "longer than its thickness, here {:g} m",
                    whole / reading.model.units.length, reading.model.units.length_name, thickness));
  }
  if (!watch.clean()) return std::nullopt;
  return building::WallLeg{
      .origin = {plan[0][0][0], plan[1][0][0], 0}, .axis = axis, .from = from, .to = to, .thickness = thickness};
}

/// Leaves out the legs that are faulty.
std::optional<building::Wall> read_wall(const Reading& reading, const Entry& entry, const Fields& fields) {
  const auto where = read_selector(reading, fields);
  const bool several = static_cast<bool>(fields["legs"]);
  const std::vector<Entry> legs = several ? fields["legs"].list() : std::vector{entry};
  if (!where) return std::nullopt;
  building::Wall wall{.name = std::string(entry.name()), .storeys = where->storeys, .source = source_of(entry)};
  for (const Entry& given : legs) {
    if (const auto leg = read_leg(reading, given, several ? given.fields(leg_keys).over(fields) : fields))
      wall.legs.push_back(*leg);
  }
  return wall;
}

}  // namespace

void draft_walls(Reading& reading, const Entry& walls, std::vector<Draft>& drafts) {
  for (const Entry& entry : walls.named("wall")) {
    const Watch watch(reading.log);
    const Fields fields = entry.fields(keys_of({"legs", "storeys", "material", "modifiers", "design"}, leg_keys));
    const auto wall = read_wall(reading, entry, fields);
    if (!wall || !watch.clean()) continue;
    building::add_wall(reading.expansion, *wall);
    draft_new_members(reading, entry, {fields}, drafts);
    while (reading.sound_sections.size() < reading.model.sections.size()) {
      reading.sections.add_unnamed();
      reading.sound_sections.push_back(true);
    }
  }
  building::add_wall_arms(reading.expansion);
}

}  // namespace portique::io::yaml
