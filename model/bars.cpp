#include <portique/model/bars.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include <portique/model/error.hpp>
#include <portique/model/text.hpp>

namespace portique::model {
namespace {

[[noreturn]] void refuse(std::string_view text, std::string_view form) {
  throw Error(Failure::input, fmt::format("'{}' is not {}", text, form));
}

/// 0 for anything but a number.
template <class Number>
Number whole_text(std::string_view text) {
  text = trim(text);
  Number value = 0;
  const auto [end, status] = std::from_chars(text.data(), text.data() + text.size(), value);
  return status == std::errc() && end == text.data() + text.size() ? value : 0;
}

/// The count is 0 if the text is no such thing, and `unwritten` if it has none.
Bars::Group parse_group(std::string_view given, std::size_t unwritten) {
  const std::string text = lower(trim(given));
  const std::size_t at = text.find_first_of("th"), after = text.find("ha") == at ? at + 2 : at + 1;
  if (at == std::string::npos || (text[at] == 'h' && after == at + 1)) return {};
  const auto millimetres = whole_text<int>(text.substr(after));
  constexpr std::array sizes{6, 8, 10, 12, 14, 16, 20, 25, 32, 40};
  if (std::ranges::count(sizes, millimetres) == 0)
    refuse(trim(given), "a bar that is made: diameters are 6, 8, 10, 12, 14, 16, 20, 25, 32 and 40 mm");
  const std::size_t count = at == 0 ? unwritten : whole_text<std::size_t>(text.substr(0, at));
  return {count <= 200 ? count : 0, millimetres / 1000.0};
}

}  // namespace

std::size_t Bars::count() const {
  std::size_t sum = 0;
  for (const Group& group : groups) sum += group.count;
  return sum;
}

double Bars::area() const {
  double sum = 0;
  for (const Group& group : groups) sum += group.area();
  return sum;
}

double Bars::thickest() const { return empty() ? 0 : std::ranges::max(groups, {}, &Group::diameter).diameter; }
double Bars::thinnest() const { return empty() ? 0 : std::ranges::min(groups, {}, &Group::diameter).diameter; }

std::string Bars::text() const {
  std::string written;
  for (const Group& group : groups)
    written += fmt::format("{}{}T{}", written.empty() ? "" : " + ", group.count, std::lround(1000 * group.diameter));
  return written;
}

Bars operator+(Bars a, const Bars& b) {
  a.groups.insert(a.groups.end(), b.groups.begin(), b.groups.end());
  return a;
}

std::string Mesh::text() const {
  if (empty()) return {};
  return fmt::format("{}T{}/{:.3g}", legs > 1 ? std::to_string(legs) : "", std::lround(1000 * diameter), 100 * spacing);
}

Bars parse_bars(std::string_view text) {
  Bars bars;
  for (const std::string_view part : split(text, '+')) bars.groups.push_back(parse_group(part, 0));
  if (bars.empty() || std::ranges::count(bars.groups, 0U, &Bars::Group::count) > 0)
    refuse(text, "a set of bars, such as 3T14 + 2T12");
  return bars;
}

Mesh parse_mesh(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, '/');
  const Bars::Group group = parts.size() == 2 ? parse_group(parts[0], 1) : Bars::Group{};
  const double centimetres = group.count > 0 ? whole_text<double>(parts[1]) : 0;
  if (!(centimetres >= 3 && centimetres <= 100))
    refuse(text, "a bar and its spacing of 3 to 100 cm, such as T10/20, or 4T8/15 for a stirrup of four legs");
  return {group.diameter, centimetres / 100, group.count};
}

}  // namespace portique::model
