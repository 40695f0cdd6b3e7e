#include <portique/io/records/heading.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include <portique/io/csv/table.hpp>
#include <portique/io/exchange/foreign.hpp>
#include <portique/io/text_file.hpp>
#include <portique/model/text.hpp>
#include <portique/model/units.hpp>

namespace portique::io {
namespace {

/// Words in lower case and without accents, numbers, and single signs. A tab is a comma.
std::vector<std::string> tokens_of(std::string_view line) {
  constexpr std::size_t longest = 1000;
  std::string text = model::lower(line.substr(0, longest));
  for (const auto& [from, to] : std::initializer_list<std::array<std::string_view, 2>>{
           {"²", "2"}, {"⁻", "-"}, {"µ", "u"}, {"μ", "u"}, {"·", "."}, {"×", "*"}, {"**", "^"}, {"\t", ","}})
    text = replaced(text, from, to);
  const auto letter = [&](std::size_t i) {
    return i < text.size() && ((text[i] >= 'a' && text[i] <= 'z') || static_cast<unsigned char>(text[i]) >= 0x80);
  };
  const auto digit = [&](std::size_t i) { return i < text.size() && model::is_digit(text[i]); };
  const auto figure = [&](std::size_t i) { return digit(i) || (i < text.size() && text[i] == '.' && digit(i + 1)); };
  std::vector<std::string> tokens;
  for (std::size_t i = 0, end = 1; i < text.size(); i = end++) {
    while (letter(i) ? letter(end) : figure(i) && figure(end)) ++end;
    if (text[i] != ' ') tokens.push_back(letter(i) ? csv::fold(text.substr(i, end - i)) : text.substr(i, end - i));
  }
  return tokens;
}

bool any_word(std::string_view token, std::string_view words) {
  return std::ranges::count(model::split(words, ' '), token) > 0;
}

bool any_start(std::string_view token, std::string_view starts) {
  return std::ranges::any_of(model::split(starts, ' '),
                             [&](std::string_view start) { return token.starts_with(start); });
}

/// One line of a heading.
class HeadingLine {
 public:
  explicit HeadingLine(std::string_view line) : tokens_(tokens_of(line)) {}

  std::optional<RecordUnit> as_one_unit() const {
    const Match found = match(0);
    return found.end == tokens_.size() && found.acceleration ? std::optional(found.unit) : std::nullopt;
  }

  void add_to(RecordHeading& heading) const {
    bool stated = false, announced = false, other_word = false;
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
      heading.acceleration = heading.acceleration || names_acceleration(i);
      other_word = other_word || (names_other(i) && !is(i - 1, "peak max maximum wave") &&
                                  !(is(i - 1, "ground") && is(i - 2, "peak")));
      announced = announced || (names_unit(i) && is(i + 1, "of de : ="));
      const Match found = match(i);
      if (found.end == i) {
        heading.milliseconds = heading.milliseconds || heads_milliseconds(i);
        announced = announced || opens_unknown_unit(i);
        continue;
      }
      stated = add_unit(i, found, heading) || stated;
      i = found.end - 1;
    }
    // A line with figures gives the peak velocity, or that of the site's shear waves.
    const bool figures = std::ranges::any_of(
        tokens_, [](const std::string& token) { return token.size() > 1 && exchange::number_in(token); });
    heading.other_word = heading.other_word || (other_word && (stated || !figures));
    heading.unclear = heading.unclear || (announced && !stated);
    constexpr std::ptrdiff_t most_column_words = 4;
    heading.sentence =
        std::ranges::count_if(tokens_, [](const std::string& token) { return token.size() > 1; }) > most_column_words;
  }

 private:
  struct Match {
    std::size_t end = 0;
    RecordUnit unit{};
    bool acceleration = false;
    bool also_a_word = false;  ///< Like "g" or "m", it is a unit only where one is expected.
  };

  /// Empty before the first token and after the last.
  std::string_view at(std::size_t i) const { return i < tokens_.size() ? std::string_view(tokens_[i]) : ""; }
  bool is(std::size_t i, std::string_view words) const { return any_word(at(i), words); }
  bool is_figure(std::size_t i) const { return exchange::number_in(at(i)).has_value(); }
  bool is_second(std::size_t i) const { return is(i, "s sec secs second seconds seconde secondes"); }
  bool names_unit(std::size_t i) const { return is(i, "unit units unite unites"); }
  bool names_acceleration(std::size_t i) const { return is(i, "acc accn acce") || any_start(at(i), "accel"); }
  bool names_other(std::size_t i) const {
    return is(i, "vel dis disp depl") || any_start(at(i), "veloc vitesse displac deplac");
  }

  /// Whether this is the unit of the column of times, and not a magnitude Ms or the unit of a step.
  bool heads_milliseconds(std::size_t i) const {
    if (!is(i, "ms msec millisecond milliseconds millisecondes") || labels_figure(i + 1) || is_figure(i + 1))
      return false;
    while (is(i - 1, "( [ _ / - in en # \"")) --i;
    if (i == 0) return std::ranges::none_of(tokens_, [](const std::string& token) { return token.size() > 4; });
    return is(i - 1, "t time times temps instant") && !is(i - 2, "de sampling step delta");
  }

  /// Whether a bracket opens here on something squared or divided, as an acceleration's unit is in any language.
  bool opens_unknown_unit(std::size_t i) const {
    constexpr std::size_t longest = 6;
    if (!is(i, "( [")) return false;
    for (std::size_t end = i + 1; end <= i + longest; ++end) {
      if (is(end, ") ]"))
        return end > i + 2 && is(end - 1, "2") && !is_figure(i + 1) && !labels_figure(end) &&
               std::count(&tokens_[i], &tokens_[end], "/") > 0;
    }
    return false;
  }

  std::string_view length_at(std::size_t i) const {
    constexpr auto lengths =
        std::to_array<std::array<std::string_view, 2>>({{"m", "m meter meters metre metres"},
                                                        {"dm", "dm"},
                                                        {"cm", "cm centimeter centimeters centimetre centimetres"},
                                                        {"mm", "mm millimeter millimeters millimetre millimetres"},
                                                        {"in", "in inch inches"},
                                                        {"ft", "ft foot feet"}});
    for (const auto& [name, words] : lengths) {
      if (is(i, words)) return name;
    }
    return {};
  }

  /// The end of what squares the second before `i`; or `i`.
  std::size_t past_square(std::size_t i) const {
    if (is(i, "/ per par . *") && is_second(i + 1)) return i + 2;
    std::size_t power = i;
    while (is(power, "^ - { au")) ++power;
    return is(power, "2 sq squared carre carree") ? power + 1 : i;
  }

  Match match_fraction_of_g(std::size_t i) const {
    constexpr auto shares = std::to_array<std::pair<std::string_view, double>>(
        {{"% percent pct", 0.01}, {"milli thousandths", 1e-3}, {"micro", 1e-6}, {"tenths", 0.1}, {"hundredths", 0.01}});
    for (const auto& [words, factor] : shares) {
      const std::size_t g = is(i + 1, "of de -") ? i + 2 : i + 1;
      if (is(i, words) && is(g, "g gravity")) return {g + 1, {"g", factor}, true};
    }
    return {i};
  }

  Match match(std::size_t i) const {
    if (is(i, "g gs gravity")) return {i + 1, {"g"}, true, true};
    if (is(i, "mg millig")) return {i + 1, {"g", 1e-3}, true, true};
    if (is(i, "ug microg")) return {i + 1, {"g", 1e-6}, true, true};
    // Before a name, as in an address, "Gal" is a general.
    if (is(i, "gal gals galileo cmss")) return {i + 1, {"cm/s2"}, true, at(i + 1).size() > 2 && !is_figure(i + 1)};
    if (is(i, "mps cmps mmps") && past_square(i + 1) > i + 1)
      return {past_square(i + 1), {fmt::format("{}/s2", at(i).substr(0, at(i).size() - 2))}, true};
    if (is(i, "mgal milligal milligals")) return {i + 1, {"cm/s2", 1e-3}, true};
    if (is(i, "ms cms mms") && past_square(i + 1) > i + 1)
      return {past_square(i + 1), {fmt::format("{}/s2", at(i).substr(0, at(i).size() - 1))}, true};
    const std::string_view length = length_at(i);
    if (length.empty()) return match_fraction_of_g(i);
    const RecordUnit unit{fmt::format("{}/s2", length)};
    const bool parted = is(i + 1, "/ per par . * _");
    const std::size_t second = parted ? i + 2 : i + 1;
    if (is(second, "sq square") && is_second(second + 1)) return {second + 2, unit, true};
    if (at(i) == "in" && !parted) return {i};
    if (is(second, "ss")) return {second + 1, unit, true};
    if (!is_second(second)) return {i + 1, {}, false, true};
    return {past_square(second + 1), unit, past_square(second + 1) > second + 1};
  }

  /// Whether the words before `i` lead to a unit.
  bool expects_unit(std::size_t i) const {
    while (is(i - 1, ": = , ; _ / - . \" ' #")) --i;
    if (i == 0) return std::ranges::none_of(tokens_, [](const std::string& token) { return token.size() > 2; });
    if (is(i - 1, "of de")) return names_unit(i - 2) || is(i - 2, "fraction fractions multiple multiples terms");
    return is(i - 1, "( [ < in en a ag ax ay az amplitude value values valeur valeurs") || names_unit(i - 1) ||
           names_acceleration(i - 1) || names_other(i - 1) || is_second(i - 1) ||
           (is(i - 1, ") ]") && is_second(i - 2));
  }

  /// Whether the unit that ends here is that of a figure after it, as in "PGA (g): 0.3".
  bool labels_figure(std::size_t end) const {
    const bool closed = is(end, ") ]");
    if (closed) ++end;
    return is(end, "= :") ? is_figure(is(end + 1, "-") ? end + 2 : end + 1) : closed && is_figure(end);
  }

  /// Whether the figure at `i` is a factor on the unit after it, as in "units of 0.01 g", and not a peak.
  bool is_factor(std::size_t i) const {
    const bool bracketed = is(i - 1, "( [");
    while (is(i - 1, ": = ( [")) --i;
    return names_unit(i - 1) || (is(i - 1, "of de") && names_unit(i - 2)) || is(i - 1, "in en") ||
           (bracketed && names_acceleration(i - 1) && !is(i - 2, "peak max maximum ground"));
  }

  /// Returns whether the unit is stated as that of the record.
  bool add_unit(std::size_t i, Match found, RecordHeading& heading) const {
    std::size_t first = i;
    while (is_figure(first - 1) || is(first - 1, "^ * / - + e x")) --first;
    while (first < i && !is_figure(first)) ++first;
    if (first < i && !is_factor(is(first - 1, "x *") ? first - 1 : first)) return false;
    if (labels_figure(found.end) || (first == i && found.also_a_word && !expects_unit(i))) return false;
    if (!found.acceleration) {
      // A lone length may be a depth, or a distance to the fault.
      heading.other_unit = heading.other_unit || !found.also_a_word || names_unit(i - 2) || is(i - 1, "( [");
      return true;
    }
    if (first + 1 == i) found.unit.factor *= exchange::number_in(at(first)).value_or(0);
    const bool scaled = is(found.end, "/ * x") && is_figure(found.end + 1);
    const bool divided = scaled && at(found.end) == "/" && !is(found.end + 2, "^ e");
    if (divided) found.unit.factor /= exchange::number_in(at(found.end + 1)).value_or(0);
    const bool prefixed =
        any_start(at(is(i - 1, "of de -") ? i - 2 : i - 1),
                  "% percent milli micro centi deci kilo ten hundred thousand dixieme dizaine millieme");
    if (first + 1 < i || prefixed || (scaled && !divided) || !std::isnormal(found.unit.factor)) {
      heading.unclear = true;
    } else if (std::ranges::none_of(heading.units,
                                    [&](const RecordUnit& known) { return known.is(found.unit.size()); })) {
      heading.units.push_back(found.unit);
    }
    return true;
  }

  std::vector<std::string> tokens_;
};

}  // namespace

double RecordUnit::size() const {
  return factor * (base == "g" ? exchange::standard_gravity
                               : model::parse_quantity("1 " + base, model::dim::acceleration, model::Units()));
}

std::string RecordUnit::name() const { return factor == 1 ? base : fmt::format("{:g} {}", factor, base); }

bool RecordUnit::is(double other_size) const { return std::abs(other_size / size() - 1) < 0.005; }

RecordHeading read_record_heading(std::span<const std::string_view> lines) {
  RecordHeading heading;
  for (const std::string_view line : lines) HeadingLine(line).add_to(heading);
  return heading;
}

std::optional<RecordUnit> record_unit(std::string_view text) { return HeadingLine(text).as_one_unit(); }

}  // namespace portique::io
