#include <portique/io/yaml/commas.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/model/text.hpp>

namespace portique::io::yaml {
namespace {

std::string_view first_digits(std::string_view text) { return text.substr(0, text.find_first_not_of("0123456789")); }

std::string_view without_sign(std::string_view text) {
  for (const std::string_view sign : {"-", "+", "−", "–"}) {
    if (text.starts_with(sign)) return text.substr(sign.size());
  }
  return text;
}

bool padded(std::string_view text) { return text.size() > 1 && text[0] == '0' && model::is_digit(text[1]); }

}  // namespace

bool could_be_one_number(std::string_view left, std::string_view right) {
  const std::string_view whole = without_sign(left), decimals = first_digits(right);
  if (whole.empty() || first_digits(whole) != whole || decimals.empty()) return false;
  if (padded(right)) return true;
  // Nobody writes 600.6 as 600,600.
  const bool two_large = whole.size() >= 3 && decimals.size() >= 3 && decimals.ends_with('0');
  return !two_large && !right.substr(decimals.size()).starts_with('.');
}

bool starts_like_decimals(std::string_view left, std::string_view right) {
  return padded(right) && !padded(without_sign(left)) && could_be_one_number(left, right);
}

void doubt_commas(const Entry& list, std::string_view advice) {
  if (!list.is_list()) return;
  const auto items = list.node()->children;
  const bool points =
      std::ranges::any_of(items, [](const Node* item) { return item->text.find('.') != std::string_view::npos; });
  for (std::size_t i = 1; i < items.size(); ++i) {
    const Node &left = *items[i - 1], &right = *items[i];
    if (right.after_space || !could_be_one_number(left.text, right.text) || (points && !padded(right.text))) continue;
    return list.warn(fmt::format("this is read as {} values, but the comma of '{},{}' could be a decimal comma; {}",
                                 items.size(), left.text, right.text, advice));
  }
}

}  // namespace portique::io::yaml
