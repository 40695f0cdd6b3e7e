#include <portique/model/units.hpp>

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>
#include <utility>
#include <vector>

#include <portique/model/error.hpp>
#include <portique/model/text.hpp>

namespace portique::model {
namespace {

constexpr double kgf = 9.80665;

struct Unit {
  std::string_view name;
  double scale;
  Dimension dimension;
};

constexpr auto known_units = std::to_array<Unit>({
    {"N", 1, dim::force},
    {"daN", 10, dim::force},
    {"kN", 1e3, dim::force},
    {"MN", 1e6, dim::force},
    {"kgf", kgf, dim::force},
    {"tf", 1e3 * kgf, dim::force},
    {"kip", 4448.2216152605, dim::force},
    {"lbf", 4.4482216152605, dim::force},
    {"m", 1, dim::length},
    {"dm", 0.1, dim::length},
    {"cm", 0.01, dim::length},
    {"mm", 0.001, dim::length},
    {"ml", 1, dim::length},
    {"ft", 0.3048, dim::length},
    {"in", 0.0254, dim::length},
    {"Nm", 1, dim::moment},
    {"daNm", 10, dim::moment},
    {"kNm", 1e3, dim::moment},
    {"MNm", 1e6, dim::moment},
    {"Pa", 1, dim::stress},
    {"kPa", 1e3, dim::stress},
    {"MPa", 1e6, dim::stress},
    {"GPa", 1e9, dim::stress},
    {"bar", 1e5, dim::stress},
    {"bars", 1e5, dim::stress},
    {"hbar", 1e7, dim::stress},
    {"psi", 6894.757293168361, dim::stress},
    {"ksi", 6894757.293168361, dim::stress},
    {"kg", 1, dim::mass},
    {"t", 1e3, dim::mass},
    {"s", 1, dim::time},
    {"gal", 0.01, dim::acceleration},
    {"rad", 1, dim::none},
    {"deg", degree, dim::none},
    {"°", degree, dim::none},
    {"K", 1, dim::temperature},
    {"C", 1, dim::temperature},
    {"°C", 1, dim::temperature},
});

[[noreturn]] void refuse(std::string cause) { throw Error(Failure::input, std::move(cause)); }

/// With `as_weight`, kg and t stand for kgf and tf.
Unit find_unit(std::string_view name, bool as_weight) {
  // Letter case is forgiven, except where it tells milli from mega.
  const bool other_prefix = name == "mN" || name == "mPa" || name == "Mm" || name == "mNm";
  for (const Unit& unit : known_units) {
    if (other_prefix || !same_word(unit.name, name)) continue;
    return as_weight && unit.dimension == dim::mass ? Unit{unit.name, unit.scale * kgf, dim::force} : unit;
  }
  std::vector<std::string_view> names;
  names.reserve(known_units.size());
  for (const Unit& unit : known_units) names.push_back(unit.name);
  refuse(fmt::format("unknown unit '{}'{}", name, suggestion(name, names)));
}

/// Typeset signs become their ASCII forms.
std::string plain(std::string_view text) {
  constexpr auto forms = std::to_array<std::pair<std::string_view, std::string_view>>({{"¹", "1"},
                                                                                       {"²", "2"},
                                                                                       {"³", "3"},
                                                                                       {"⁴", "4"},
                                                                                       {"⁻", "-"},
                                                                                       {"·", "."},
                                                                                       {"⋅", "."},
                                                                                       {"×", "."},
                                                                                       {"−", "-"},
                                                                                       {"–", "-"},
                                                                                       {"º", "°"},
                                                                                       {"\u00a0", " "},
                                                                                       {"\u202f", " "},
                                                                                       {"**", "^"}});
  std::string result(text);
  for (const auto& [from, to] : forms) {
    for (std::size_t at = result.find(from); at != std::string::npos; at = result.find(from, at)) {
      result.replace(at, from.size(), to);
    }
  }
  return result;
}

/// Reads a product such as "kN.m/rad" or "N/mm^2". A "/" divides by the one unit that follows it.
Unit parse_unit(std::string_view text, bool as_weight) {
  Unit total{text, 1, dim::none};
  int sign = 1;
  for (std::size_t at = 0; at < text.size();) {
    if (std::string_view("/.* ").find(text[at]) != std::string_view::npos) {
      if (text[at++] == '/') sign = -1;
      continue;
    }
    const std::size_t end = std::min(text.find_first_of("/.* ^-0123456789", at), text.size());
    const Unit unit = find_unit(end > at ? text.substr(at, end - at) : text, as_weight);
    at = end < text.size() && text[end] == '^' ? end + 1 : end;
    signed char written = 1;
    const auto [next, status] = std::from_chars(text.data() + at, text.data() + text.size(), written);
    if (status == std::errc()) at = static_cast<std::size_t>(next - text.data());
    const int power = sign * written;
    total.scale *= std::pow(unit.scale, power);
    total.dimension.force += power * unit.dimension.force;
    total.dimension.length += power * unit.dimension.length;
    total.dimension.time += power * unit.dimension.time;
    total.dimension.temperature += power * unit.dimension.temperature;
    sign = 1;
  }
  return total;
}

std::string describe(Dimension dimension, const Units& units) {
  constexpr auto words =
      std::to_array<std::pair<Dimension, std::string_view>>({{dim::length, "a length"},
                                                             {dim::area, "an area"},
                                                             {dim::inertia, "a second moment of area"},
                                                             {dim::force, "a force"},
                                                             {dim::moment, "a moment"},
                                                             {dim::line_load, "a force per length"},
                                                             {dim::stress, "a force per area"},
                                                             {dim::pressure, "a force per area"},
                                                             {dim::unit_weight, "a force per volume"},
                                                             {dim::mass, "a mass"},
                                                             {dim::time, "a time"},
                                                             {dim::acceleration, "an acceleration"},
                                                             {dim::temperature, "a temperature"}});
  if (dimension.angle) return "an angle (deg or rad)";
  if (dimension == dim::none) return "a pure number";
  for (const auto& [known, word] : words) {
    if (known == dimension) return fmt::format("{} ({})", word, units.name(dimension));
  }
  return "a value in " + units.name(dimension);
}

double unit_scale(std::string_view text, std::string_view unit_text, Dimension wanted, const Units& units) {
  Dimension exponents = wanted;
  exponents.angle = exponents.on_area = exponents.per_length = false;
  for (const bool as_weight : {false, true}) {
    if (const Unit unit = parse_unit(unit_text, as_weight); unit.dimension == exponents) return unit.scale;
  }
  refuse(fmt::format("'{}' has the wrong dimension: expected {}", text, describe(wanted, units)));
}

Unit base_unit(std::string_view name, Dimension dimension, std::string_view examples) {
  const Unit unit = find_unit(trim(name), true);
  if (unit.dimension != dimension) refuse(fmt::format("'{}' has the wrong dimension: expected {}", name, examples));
  return unit;
}

}  // namespace

void Units::set_force(std::string_view name) {
  const Unit unit = base_unit(name, dim::force, "a force: N, daN, kN, MN, kgf, tf, lbf or kip");
  force_name = unit.name == "kg" ? "kgf" : unit.name == "t" ? "tf" : unit.name;
  force = unit.scale;
}

void Units::set_length(std::string_view name) {
  const Unit unit = base_unit(name, dim::length, "a length: m, dm, cm, mm, ft or in");
  length_name = unit.name;
  length = unit.scale;
}

double Units::scale(Dimension dimension) const {
  double result = dimension.angle ? degree : 1;
  for (const auto& [unit, power] : {std::pair{force, dimension.force}, std::pair{length, dimension.length}}) {
    if (power != 0 && unit != 1) result *= power == 1 ? unit : std::pow(unit, power);
  }
  return result;
}

std::string Units::name(Dimension dimension) const {
  if (dimension.angle) return "deg";
  if (dimension.per_length) return name({dimension.force, dimension.length + 1}) + "/" + length_name;
  if (dimension == dim::mass && scale(dimension) == 1e3) return "t";
  if (dimension == dim::mass && scale(dimension) == 1) return "kg";
  const std::array<std::pair<std::string_view, int>, 4> parts{{{force_name, dimension.force},
                                                               {length_name, dimension.length},
                                                               {"s", dimension.time},
                                                               {"K", dimension.temperature}}};
  std::string above, below;
  for (const auto& [part, power] : parts) {
    if (power == 0) continue;
    std::string& side = power > 0 ? above : below;
    side += power < 0 ? "/" : side.empty() ? "" : ".";
    side += part;
    if (std::abs(power) > 1) side += std::to_string(std::abs(power));
  }
  return (above.empty() && !below.empty() ? "1" : above) + below;
}

Dimension dimension_of(std::string_view unit) {
  const Dimension found = parse_unit(plain(unit), true).dimension;
  return found == dim::stress && unit.find('/') != std::string_view::npos ? dim::pressure : found;
}

double parse_quantity(std::string_view text, Dimension dimension, const Units& units) {
  constexpr std::size_t longest = 200;
  if (text.size() > longest) refuse(fmt::format("a text of {} characters is not a number", text.size()));
  const auto in_number = [](char c) {
    return is_digit(c) || c == '.' || c == '-' || c == '+' || lower_letter(c) == 'e';
  };
  const std::string ascii = std::ranges::all_of(text, in_number) ? "" : plain(text);
  std::string_view rest = ascii.empty() ? text : trim(ascii);
  if (rest.starts_with('+') && !rest.starts_with("+-")) rest.remove_prefix(1);
  double value = 0;
  const auto [end, status] = std::from_chars(rest.data(), rest.data() + rest.size(), value);
  if (status == std::errc::invalid_argument) refuse(fmt::format("'{}' is not a number", text));
  rest = trim(rest.substr(static_cast<std::size_t>(end - rest.data())));
  if (rest.starts_with(','))
    refuse(fmt::format("'{}' has a comma: write decimals with a point, not a decimal comma", text));
  if (rest.starts_with("1/")) rest.remove_prefix(1);
  if (!rest.empty() && (std::string_view("0123456789.*+-_':").find(rest[0]) != std::string_view::npos ||
                        (rest[0] == '/' && rest.find_first_not_of("/0123456789. ") == std::string_view::npos))) {
    refuse(fmt::format("'{}' is not a number: write one value, without spaces or arithmetic", text));
  }
  value *= rest.empty() ? units.scale(dimension) : unit_scale(text, rest, dimension, units);
  // Products of a few such values must still fit a double.
  constexpr double largest = 1e40;
  if (status != std::errc() || !(std::abs(value) < largest)) {
    refuse(fmt::format("'{}' is not a finite number of a usable size", text));
  }
  return value;
}

void require_plausible_stress(double value, std::string_view text, double least, double most) {
  if (value >= least * MPa && value <= most * MPa) return;
  double number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  std::string hint;
  for (const std::string_view name : {"MPa", "GPa", "bar"}) {
    const double meant = number * find_unit(name, false).scale;
    if (hint.empty() && meant >= least * MPa && meant <= most * MPa)
      hint = fmt::format("; did you mean {:g} {}?", number, name);
  }
  refuse(
      fmt::format("'{}' is {:g} MPa, outside the plausible {:g} to {:g} MPa{}", text, value / MPa, least, most, hint));
}

}  // namespace portique::model
