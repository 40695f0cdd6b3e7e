#include <portique/io/wording/wording.hpp>

#include <fmt/args.h>
#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <cmath>

#include <portique/model/text.hpp>

namespace portique::io {
namespace {

constexpr std::string_view in_english =
#include <en.inc>
    ;
constexpr std::string_view in_french =
#include <fr.inc>
    ;

}  // namespace

const Wording& Wording::of(Language language) {
  static const std::array<Wording, 2> all{Wording(Language::en, in_english), Wording(Language::fr, in_french)};
  return all[static_cast<std::size_t>(language)];
}

Wording::Wording(Language language, std::string_view text) : language_(language) {
  for (const std::string_view line : model::split(text, '\n')) {
    const std::size_t equals = line.find('=');
    if (equals == std::string_view::npos || line.starts_with('#')) continue;
    const bool is_new =
        table_.emplace(model::trim(line.substr(0, equals)), model::trim(line.substr(equals + 1))).second;
    assert(is_new);
  }
}

std::string Wording::operator()(std::string_view key, const std::vector<std::string>& arguments) const {
  const auto found = table_.find(key);
  assert(found != table_.end());
  fmt::dynamic_format_arg_store<fmt::format_context> store;
  // The rules fill these with numbers, and know no language.
  const bool of_rules = key.starts_with("choice.") || key.starts_with("reason.");
  for (const std::string& argument : arguments)
    store.push_back(of_rules && argument.find_first_not_of("0123456789.") == std::string::npos ? localised(argument)
                                                                                               : argument);
  return fmt::vformat(found->second, store);
}

std::string english(const model::Phrase& phrase) { return phrase.key.empty() ? "" : Wording::of(Language::en)(phrase); }

std::string Wording::localised(std::string number) const {
  if (number.starts_with('-') && number.find_first_of("123456789") == std::string::npos) number.erase(0, 1);
  if (language_ == Language::fr) std::ranges::replace(number, '.', ',');
  return number;
}

std::string Wording::number(double value, int digits) const {
  const bool whole = std::abs(value) >= std::pow(10.0, digits) - 0.5 && std::abs(value) < 1e12;
  return whole ? fixed(value, 0) : localised(fmt::format("{:.{}g}", value, digits));
}

std::string Wording::fixed(double value, int decimals) const {
  return localised(fmt::format("{:.{}f}", value, decimals));
}

std::pair<std::string, std::string> Wording::shown(const model::Value& value, const model::Units& units) const {
  namespace dim = model::dim;
  const model::Dimension dimension = value.dimension;
  // What is left of a force that should be none.
  const double amount = dimension.force == 1 && std::abs(value.value) < 1e-6 ? 0 : value.value;
  if (dimension == dim::area_per_length) return {number(1e4 * amount), "cm2/m"};
  if (dimension == dim::stress) return {number(amount / model::MPa), "MPa"};
  model::Units in = units;
  if ((dimension == dim::area && std::abs(amount) < 2) || dimension == dim::modulus || dimension == dim::inertia)
    in.set_length("cm");
  if (dimension == dim::length && amount != 0 && std::abs(amount) < 0.0999 && units.length == 1) in.set_length("mm");
  return {number(amount / in.scale(dimension)), in.name(dimension)};
}

std::string Wording::value(const model::Value& value, const model::Units& units) const {
  const auto [amount, unit] = shown(value, units);
  return fmt::format("{} = {}{}{}", value.symbol, amount, unit.empty() ? "" : " ", unit);
}

}  // namespace portique::io
