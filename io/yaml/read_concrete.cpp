#include <fmt/core.h>

#include <algorithm>

#include <portique/io/yaml/concrete.hpp>

namespace portique::io::yaml {

namespace dim = model::dim;

double read_size(const Entry& entry, double fallback, double largest) {
  const double size = entry.positive(dim::length, fallback);
  if (entry && size >= largest) entry.fail(fmt::format("this is {0:g} m; did you mean {0:g}cm?", size));
  return size;
}

model::Bars read_bars(const Entry& entry) {
  model::Bars bars;
  if (entry) entry.attempt([&] { bars = model::parse_bars(entry.text()); });
  return bars;
}

model::Mesh read_mesh(const Entry& entry) {
  model::Mesh mesh;
  if (entry) entry.attempt([&] { mesh = model::parse_mesh(entry.text()); });
  return mesh;
}

std::array<model::Mesh, 2> read_stirrups(const Entry& entry) {
  const std::vector<Entry> given = entry.list();
  if (given.empty()) return {};
  const std::array found{read_mesh(given.front()), read_mesh(given.back())};
  if (given.size() > 2) entry.fail("give one set of stirrups, or one near the ends and one between");
  if (std::ranges::any_of(found, [](const model::Mesh& mesh) { return !mesh.empty() && mesh.legs < 2; }))
    entry.fail("write the number of legs first, as in 2T8/15");
  return found;
}

void read_column_bars(const Fields& fields, bool round, model::ConcreteData& data) {
  data.bars = read_bars(fields["bars"]);
  const std::size_t count = data.bars.count(), groups = data.bars.groups.size();
  if (count > 0 && round && (count < 6 || count % 2 == 1 || groups > 1))
    fields["bars"].fail("a circle has one even count of bars, six or more, such as 8T16");
  if (count > 0 && !round &&
      (count < 4 || count % 2 == 1 || groups > 2 || (groups == 2 && data.bars.groups[0].count != 4)))
    fields["bars"].fail(
        "a rectangle has an even count of bars, as in 8T16, or its four corners first, as in 4T16 + 4T14");
  if (!fields["faces"]) return;
  const std::vector<Entry> faces = fields["faces"].tuple(2, "the bars on a face of width b and on one of depth h");
  for (std::size_t i = 0; i < faces.size(); ++i) data.faces[i] = faces[i].count(100, 2);
  if (!faces.empty() && (round || std::ranges::min(data.faces) < 2 || 2 * (data.faces[0] + data.faces[1]) != count + 4))
    fields["faces"].fail("with the corners counted on both faces, these must add up to the bars of a rectangle");
}

model::Exposure read_exposure(const Fields& fields, model::Exposure fallback) {
  const model::Exposure exposure{fields["cover"].positive(dim::length, fallback.cover),
                                 static_cast<model::Cracking>(fields["cracking"].choice(
                                     model::cracking_names, static_cast<std::size_t>(fallback.cracking))),
                                 fields["code"].choice(model::concrete_code_names, fallback.revised_99 ? 0 : 1) == 0};
  if (exposure.cover > 0.15) fields["cover"].fail("this is over 15 cm; write its unit");
  if (exposure.cover > 0 && exposure.cover < 0.01) fields["cover"].fail("the least cover is 1 cm");
  return exposure;
}

std::span<const std::string_view> concrete_design_keys() {
  static constexpr auto keys = std::to_array<std::string_view>(
      {"d", "cover", "cracking", "code", "at_faces", "joint", "bearing", "before_partitions", "lintel", "top", "bottom",
       "over_supports", "bars", "faces", "stirrups", "vertical", "ends", "horizontal"});
  return keys;
}

void read_concrete_design(Reading& reading, const Fields& design, model::Member& member) {
  model::ConcreteData& data = member.design.concrete;
  data.exposure = read_exposure(design);
  constexpr double deepest = 10;
  data.d = design["d"].positive(dim::length);
  design["d"].doubt_outside(data.d, 0, deepest, dim::length);
  data.at_faces = design["at_faces"].flag();
  data.joint = design["joint"].flag(true);
  data.bearing = read_size(design["bearing"]);
  data.before_partitions = design["before_partitions"].between(0, 1, data.before_partitions);
  if (design["lintel"]) data.lintel = design["lintel"].flag();
  data.top = read_bars(design["top"]);
  data.bottom = read_bars(design["bottom"]);
  data.over_supports = read_bars(design["over_supports"]);
  if (design["over_supports"] && !design["top"]) design["over_supports"].fail("give the running bars too, as top");
  const std::vector<model::Section>& sections = reading.model.sections;
  read_column_bars(
      design, member.section < sections.size() && sections[member.section].outline.shape == model::Shape::circle, data);
  data.stirrups = read_stirrups(design["stirrups"]);
  for (const auto& [key, mesh] :
       {std::pair{"vertical", &data.vertical}, {"ends", &data.ends}, {"horizontal", &data.horizontal}}) {
    *mesh = read_mesh(design[key]);
    if (mesh->legs > 1) design[key].fail("give the bars of one face, as in T10/20");
  }
  if (design["ends"] && !design["vertical"]) design["ends"].fail("give the other vertical bars too, as vertical");
}

void read_joists(const Fields& fields, model::Slab& slab) {
  const Entry topping = fields.require("topping");
  const Watch watch(topping.log());
  slab.h = read_size(fields.require("depth"), 0, 1.5);
  slab.topping = read_size(topping, 0, 1);
  slab.web = read_size(fields.require("web"), 0, 1);
  slab.spacing = read_size(fields.require("spacing"), 0, 2);
  if (watch.clean() && slab.h > 0 && (2 * slab.topping > slab.h || slab.web >= slab.spacing))
    topping.fail("the depth includes the topping, which is under half of it, and the web is narrower than the spacing");
}

std::optional<model::Slab> read_slab(Reading& reading, const Fields& floor) {
  const bool joists = static_cast<bool>(floor["joists"]);
  if (joists && floor["slab"]) floor["slab"].fail("a floor is a slab or joists, not both");
  if (!joists && !floor["slab"]) return std::nullopt;
  const Fields fields =
      joists ? floor["joists"].fields(
                   {"depth", "topping", "web", "spacing", "material", "cover", "cracking", "code", "before_partitions"})
             : floor["slab"].fields({"thickness", "material", "cover", "cracking", "code", "before_partitions"});
  model::Slab slab{.material = concrete_material(reading, fields.require("material"))};
  if (joists)
    read_joists(fields, slab);
  else
    slab.h = read_size(fields.require("thickness"), 0, 3);
  slab.exposure = read_exposure(fields, {slab.exposure.cover, {}, reading.revised_99});
  slab.before_partitions = fields["before_partitions"].between(0, 1, slab.before_partitions);
  if (slab.h > 0 && slab.h < 2 * slab.exposure.cover + 0.03)
    floor[joists ? "joists" : "slab"].fail("it is too thin to hold its bars within their cover");
  return slab;
}

std::size_t concrete_material(const Reading& reading, const Entry& name) {
  const auto found = name.lookup(reading.materials);
  if (!found || !reading.sound_materials[*found]) return 0;
  const model::Material& material = reading.model.materials[*found];
  if (material.fc28 == 0 || material.fe == 0 || material.fc28 > 40 * model::MPa)
    name.fail("this needs a concrete with fe, and with fc28 of at most 40 MPa");
  return *found;
}

}  // namespace portique::io::yaml
