#include <algorithm>
#include <charconv>
#include <cmath>
#include <iterator>

#include <portique/model/section.hpp>
#include <portique/model/text.hpp>

namespace portique::model {
namespace {

constexpr std::string_view table =
#include <steel-sections.csv.inc>
    ;

/// The table has no shear areas, and no torsion constant for angles and UAP: those come from the thin-walled outline.
void complete(Section& section) {
  const Outline& o = section.outline;
  Properties& p = section.properties;
  const bool angle = o.shape == Shape::angle;
  p.Avz = angle ? 5 * o.h * o.tw / 6 : o.h * o.tw;
  p.Avy = (angle ? 1 : 2) * 5 * o.b * o.tf / 6;
  if (p.J > 0) return;
  const double flanges = angle ? 1 : 2;
  p.J = (flanges * o.b * std::pow(o.tf, 3) + (o.h - flanges * o.tf) * std::pow(o.tw, 3)) / 3;
}

std::vector<Section> read_table() {
  const std::vector<std::string_view> lines = split(trim(table), '\n');
  const std::vector<std::string_view> header = split(trim(lines[0]), ',');
  std::vector<Section> sections;
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const std::vector<std::string_view> cells = split(lines[i], ',');
    const auto cell = [&](std::string_view column, double scale) {
      const std::string_view text =
          cells.at(static_cast<std::size_t>(std::ranges::find(header, column) - header.begin()));
      double value = 0;
      std::from_chars(text.data(), text.data() + text.size(), value);
      return value * scale;
    };
    const Shape shape = cells[1] == "L" ? Shape::angle : cells[1].starts_with('U') ? Shape::channel : Shape::i;
    sections.push_back(
        {std::string(cells[0]),
         {shape, cell("b_mm", 1e-3), cell("h_mm", 1e-3), cell("tw_mm", 1e-3), cell("tf_mm", 1e-3), cell("r_mm", 1e-3)},
         {cell("A_cm2", 1e-4), cell("Iy_cm4", 1e-8), cell("Iz_cm4", 1e-8), cell("It_cm4", 1e-8)},
         cell("Wel_y_cm3", 1e-6),
         cell("Wel_z_cm3", 1e-6),
         cell("Iv_cm4", 1e-8),
         cells[1]});
    complete(sections.back());
  }
  return sections;
}

const std::vector<Section>& catalogue() {
  static const std::vector<Section> sections = read_table();
  return sections;
}

std::string usual_spelling(std::string_view name) {
  std::string key = lower(name);
  std::erase(key, ' ');
  if (key.size() > 3 && key.starts_with("he") && key[2] >= '0' && key[2] <= '9') {
    return "he" + key.substr(key.size() - 1) + key.substr(2, key.size() - 3);
  }
  if (key.starts_with('l') && std::ranges::count(key, 'x') == 1)
    return key.substr(0, key.find('x') + 1) + key.substr(1);
  return key;
}

}  // namespace

std::optional<Section> find_in_catalogue(std::string_view name) {
  const std::string key = usual_spelling(name);
  for (const Section& section : catalogue()) {
    if (same_word(section.name, key)) return section;
  }
  return std::nullopt;
}

std::vector<std::string_view> catalogue_names() {
  std::vector<std::string_view> names;
  for (const Section& section : catalogue()) names.emplace_back(section.name);
  return names;
}

std::vector<Section> sections_of(std::span<const std::string_view> families) {
  std::vector<Section> found;
  std::ranges::copy_if(catalogue(), std::back_inserter(found),
                       [&](const Section& section) { return std::ranges::count(families, section.family) > 0; });
  std::ranges::stable_sort(found, {}, [](const Section& section) { return section.properties.A; });
  return found;
}

}  // namespace portique::model
