#include <fmt/core.h>

#include <algorithm>

#include <portique/io/text_file.hpp>
#include <portique/io/yaml/reading.hpp>
#include <portique/model/text.hpp>

namespace portique::io::yaml {
namespace {

namespace dim = model::dim;
using model::MaterialType;
using model::Shape;

/// `value` is too small or too large to be meant.
void doubt_modulus(const Entry& entry, double value) {
  entry.warn(
      fmt::format("this is {:g} MPa, an unlikely modulus; a bare number is in {}, so write its unit, as in 210 GPa",
                  value / model::MPa, entry.log().units.name(dim::stress)));
}

void doubt_material(const Fields& fields, const model::Material& material) {
  constexpr double softest = 500 * model::MPa, most_E_over_G = 100, most_expansion = 1e-3;
  if (fields["E"] && material.E < softest) doubt_modulus(fields["E"], material.E);
  if (fields["G"] && material.G < material.E / most_E_over_G) doubt_modulus(fields["G"], material.G);
  // Whatever is stiffer than wood is heavier than water, so a lower figure is a density in t/m3.
  constexpr double densest = 250e3, water = 10e3, lightest = 1e3, stiffest_wood = 20e3 * model::MPa;
  const bool heavy = material.type != MaterialType::general || material.E > stiffest_wood;
  if (material.unit_weight > densest ||
      (material.unit_weight > 0 && material.unit_weight < (heavy ? water : lightest))) {
    fields["unit_weight"].warn(
        fmt::format("this is {:g} kN/m3, an unlikely weight; check its unit", material.unit_weight / 1e3));
  }
  if (std::abs(material.alpha) > most_expansion)
    fields["alpha"].warn(
        fmt::format("this is {:g} per degree, where steel has 1.1e-5; check its unit", material.alpha));
}

model::Material read_material(const Entry& entry) {
  const Fields fields =
      entry.fields({"E", "nu", "G", "unit_weight", "alpha", "type", "grade", "sigma_e", "fc28", "fe"});
  const Watch watch(entry.log());
  model::Material material{std::string(entry.name())};
  if (fields["type"])
    material.type = fields["type"].choice(std::array<std::string_view, 2>{"steel", "concrete"}) == 0
                        ? MaterialType::steel
                        : MaterialType::concrete;
  if (!watch.clean()) return material;
  for (const std::string_view key : {"grade", "sigma_e", "fc28", "fe"}) {
    const bool of_steel = key == "grade" || key == "sigma_e";
    if (fields[key] && material.type != (of_steel ? MaterialType::steel : MaterialType::concrete)) {
      fields[key].fail(fmt::format("this key goes with type: {}", of_steel ? "steel" : "concrete"));
    }
  }
  double nu = 0;
  if (material.type == MaterialType::steel) {
    if (fields["grade"]) material.grade = fields["grade"].choice(model::steel_grade_names);
    material.sigma_e = fields["sigma_e"].strength(100, 1500);
    material.E = fields["E"].strength(1e5, 2.5e5, 210e9);
    material.unit_weight = 78.5e3;
    material.alpha = 1.1e-5;
    nu = 0.3;
  } else if (material.type == MaterialType::concrete) {
    material.fc28 = (fields["E"] ? fields["fc28"] : fields.require("fc28")).strength(5, 150);
    material.fe = fields["fe"].strength(150, 700);
    material.E = fields["E"].strength(2e3, 1e5, model::concrete_modulus(material.fc28));
    material.unit_weight = 25e3;
    material.alpha = 1e-5;
    nu = 0.2;
  } else {
    material.E = fields.require("E").positive(dim::stress);
  }
  if (fields["nu"] || material.type != MaterialType::general)
    material.G = material.E / (2 * (1 + fields["nu"].between(-0.99, 0.5, nu)));
  material.G = fields["G"].positive(dim::stress, material.G);
  material.unit_weight = fields["unit_weight"].non_negative(dim::unit_weight, material.unit_weight);
  material.alpha = fields["alpha"].number(dim::expansion, material.alpha);
  if (watch.clean()) doubt_material(fields, material);
  return material;
}

constexpr std::array<std::string_view, 7> shape_names{"rectangle", "T", "tee", "circle", "tube", "box", "I"};
constexpr std::array<Shape, 7> shapes{Shape::rectangle, Shape::tee, Shape::tee, Shape::circle,
                                      Shape::tube,      Shape::box, Shape::i};

model::Outline read_outline(const Fields& fields, Shape shape) {
  const bool round = shape == Shape::circle || shape == Shape::tube,
             hollow = shape == Shape::tube || shape == Shape::box;
  const bool flanged = shape == Shape::tee || shape == Shape::i;
  const Watch watch(fields["shape"].log());
  const auto size = [&](std::string_view key, bool used) {
    if (!used && fields[key])
      fields[key].fail(shape == Shape::general ? "this size needs a shape" : "this shape has no such size");
    return !used ? 0 : (shape == Shape::general ? fields[key] : fields.require(key)).positive(dim::length);
  };
  const double d = size("d", round), t = size("t", hollow);
  const model::Outline o{shape, d + size("b", !round), d + size("h", !round), t + size("tw", flanged),
                         t + size("tf", flanged)};
  if (!watch.clean()) return o;
  if (hollow && 2 * t > std::min(o.b, o.h)) fields["t"].fail("the wall is thicker than half the section");
  if (flanged && o.tw > o.b) fields["tw"].fail("the web is wider than the flange");
  if (flanged && (shape == Shape::i ? 2 : 1) * o.tf >= o.h) fields["tf"].fail("the flanges leave no depth for the web");
  return o;
}

std::optional<model::Section> from_catalogue(const Entry& entry, const std::vector<std::string_view>& also) {
  const Watch watch(entry.log());
  const std::string_view name = entry.text();
  auto section = model::find_in_catalogue(replaced(name, "×", "x"));
  if (section || !watch.clean()) return section;
  std::string hint = model::suggestion(name, also), compact(name);
  std::erase(compact, ' ');
  if (hint.empty()) hint = model::suggestion(compact, model::catalogue_names());
  entry.fail(fmt::format("there is no section '{}' in the file or the catalogue{}", name, hint));
  return std::nullopt;
}

model::Section read_section(const Entry& entry) {
  if (!entry.is_map()) return from_catalogue(entry, {}).value_or(model::Section{});
  const Fields fields =
      entry.fields({"A", "Iy", "Iz", "J", "Avy", "Avz", "Wy", "Wz", "shape", "b", "h", "d", "t", "tw", "tf"});
  const Watch watch(entry.log());
  Shape shape = fields["shape"] ? shapes[fields["shape"].choice(shape_names)] : Shape::general;
  if (!watch.clean()) return {};
  if (shape == Shape::tube && !fields["d"] && fields["b"]) shape = Shape::box;
  model::Section section = make_section(read_outline(fields, shape));
  model::Properties& p = section.properties;
  p = {(shape == Shape::general ? fields.require("A") : fields["A"]).positive(dim::area, p.A),
       fields["Iy"].non_negative(dim::inertia, p.Iy),
       fields["Iz"].non_negative(dim::inertia, p.Iz),
       fields["J"].non_negative(dim::inertia, p.J),
       fields["Avy"].non_negative(dim::area, p.Avy),
       fields["Avz"].non_negative(dim::area, p.Avz)};
  section.Wy = fields["Wy"].positive(dim::modulus, section.Wy);
  section.Wz = fields["Wz"].positive(dim::modulus, section.Wz);
  return section;
}

}  // namespace

void read_materials(Reading& reading, const Entry& materials) {
  const std::vector<Entry> entries = materials.named("material");
  for (const Entry& entry : entries) {
    const Watch watch(reading.log);
    reading.model.materials.push_back(read_material(entry));
    reading.materials.add(entry.name());
    reading.sound_materials.push_back(watch.clean());
  }
  // One such material among others stands for rigid parts.
  constexpr double stiffest = 1.5e6 * model::MPa;
  const std::vector<model::Material>& all = reading.model.materials;
  if (!all.empty() && std::ranges::all_of(all, [](const model::Material& material) { return material.E > stiffest; }))
    doubt_modulus(entries[0].under("E"), all[0].E);
}

void read_sections(Reading& reading, const Entry& sections) {
  for (const Entry& entry : sections.named("section")) {
    const Watch watch(reading.log);
    reading.model.sections.push_back(read_section(entry));
    reading.model.sections.back().name = entry.name();
    reading.sections.add(entry.name());
    reading.sound_sections.push_back(watch.clean());
  }
}

std::optional<std::size_t> find_section(Reading& reading, const Entry& name) {
  if (!name) return std::nullopt;
  const Watch watch(reading.log);
  const std::string_view text = name.text();
  if (!watch.clean()) return std::nullopt;
  if (const auto found = reading.sections.find(text)) return found;
  // A name that is not known is kept too, as a faulty section, so that only its first use is reported.
  const auto section = from_catalogue(name, reading.sections.list());
  reading.model.sections.push_back(section.value_or(model::Section{}));
  reading.sections.add(text);
  reading.sound_sections.push_back(section.has_value());
  return reading.model.sections.size() - 1;
}

}  // namespace portique::io::yaml
