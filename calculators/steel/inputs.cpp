#include <portique/calculators/steel/inputs.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/model/text.hpp>

namespace portique::calculators {

std::vector<Calculator> steel_calculators() {
  std::vector<Calculator> all = steel::member_calculators();
  for (const Calculator& calculator : steel::presizing_calculators()) all.push_back(calculator);
  return all;
}

namespace steel {

Keys joined(std::initializer_list<Keys> lists) {
  Keys all;
  for (const Keys& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

model::Section catalogue_section(const Entry& name, std::initializer_list<model::Shape> shapes, std::string_view kind) {
  if (!name) return {};
  const auto section = model::find_in_catalogue(name.text());
  if (!section)
    name.fail(fmt::format("there is no section '{}' in the catalogue{}", name.text(),
                          model::suggestion(name.text(), model::catalogue_names())));
  else if (!std::empty(shapes) && std::ranges::count(shapes, section->outline.shape) == 0)
    name.fail(fmt::format("these rules are for {}", kind));
  return section.value_or(model::Section{});
}

Keys property_keys() {
  return {{"A", "m2", "catalogue", "area, to follow another table of sections"},
          {"Iy", "m4", "catalogue", "likewise"},
          {"Iz", "m4", "catalogue", "likewise"},
          {"It", "m4", "catalogue", "likewise"},
          {"Wy", "m3", "catalogue", "likewise"},
          {"Wz", "m3", "catalogue", "likewise"}};
}

model::Section with_properties(model::Section section, const Fields& in) {
  const auto set = [&](std::string_view key, model::Dimension dimension, double& value) {
    const double given = in[key].positive(dimension, value);
    if (value > 0 && (given > 2 * value || given < value / 2))
      in[key].fail("this is not within a factor of two of the catalogue's; check its unit");
    value = given;
  };
  set("A", dim::area, section.properties.A);
  set("Iy", dim::inertia, section.properties.Iy);
  set("Iz", dim::inertia, section.properties.Iz);
  set("It", dim::inertia, section.properties.J);
  set("Wy", dim::modulus, section.Wy);
  set("Wz", dim::modulus, section.Wz);
  return section;
}

std::vector<model::Section> candidates(const Entry& name, std::string_view fallback) {
  for (const std::string_view family : model::family_names) {
    if (name ? name.is(family) : family == fallback) return model::sections_of(std::array{family});
  }
  return {catalogue_section(name)};
}

void give(Calculation& out, std::initializer_list<std::string_view> symbols, Safer safer) {
  for (const std::string_view symbol : symbols) {
    const auto step = std::find_if(out.steps.rbegin(), out.steps.rend(),
                                   [&](const model::Step& of) { return of.result.symbol == symbol; });
    if (step != out.steps.rend())
      out.outputs.push_back({std::string(symbol), step->result.dimension, {step->result.value}, false, safer});
  }
}

void conclude(Calculation& out, const design::Assessment& found, model::Phrase note) {
  out.outputs.push_back({"ratio", dim::none, {found.worst}, false, Safer::larger});
  out.reason = std::move(note);
  out.require(found.outcome());
}

}  // namespace steel
}  // namespace portique::calculators
