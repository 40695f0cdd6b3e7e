#pragma once

#include <array>
#include <map>
#include <string>
#include <string_view>

#include <portique/model/steps.hpp>

namespace portique::io {

enum class Language { en, fr };
inline constexpr std::array<std::string_view, 2> language_names{"en", "fr"};

/// The sentences of one language, from the files of "key = sentence" in its folder, and its way of writing numbers.
class Wording {
 public:
  static const Wording& of(Language language);

  Language language() const { return language_; }
  const std::map<std::string_view, std::string_view>& table() const { return table_; }
  /// The sentence with {0}, {1} ... filled in. The key must be in the table.
  std::string operator()(std::string_view key, const std::vector<std::string>& arguments = {}) const;
  std::string operator()(const model::Phrase& phrase) const { return (*this)(phrase.key, phrase.arguments); }

  /// To about `digits` significant digits, without an exponent where that stays short.
  std::string number(double value, int digits = 4) const;
  std::string fixed(double value, int decimals) const;
  std::string percent(double fraction) const { return fixed(100 * fraction, 1) + " %"; }
  /// A number and its unit: section values and stresses in the trade's units, the rest in the model's.
  std::pair<std::string, std::string> shown(const model::Value& value, const model::Units& units) const;
  /// "As = 6.788 cm2".
  std::string value(const model::Value& value, const model::Units& units) const;

 private:
  Wording(Language language, std::string_view text);
  std::string localised(std::string number) const;

  Language language_;
  std::map<std::string_view, std::string_view> table_;
};

/// As the result files hold it; nothing for an empty phrase.
std::string english(const model::Phrase& phrase);

}  // namespace portique::io
