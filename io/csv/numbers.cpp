#include <portique/io/csv/numbers.hpp>

#include <algorithm>

#include <portique/io/text_file.hpp>
#include <portique/model/text.hpp>

namespace portique::io::csv {
namespace {

constexpr auto nowhere = std::string_view::npos;

struct Spelling {
  std::string sign{}, digits{}, rest{};
  char decimal = 0;       ///< The decimal mark that the cell shows or implies.
  bool doubtful = false;  ///< That mark could also part the thousands.
  bool valid = false;
};

/// Whether the text is a whole number, with the mark before each three digits or nowhere.
bool grouped(std::string_view whole) {
  const std::size_t first = whole.find_first_of(".,' ");
  if (first == nowhere) return true;
  if (first == 0 || first > 3 || whole[0] == '0' || (whole.size() - first) % 4 != 0) return false;
  for (std::size_t i = first; i < whole.size(); ++i) {
    if ((i - first) % 4 == 0 ? whole[i] != whole[first] : whole[i] < '0' || whole[i] > '9') return false;
  }
  return true;
}

Spelling spell(std::string_view cell) {
  const std::string text = replaced(replaced(replaced(cell, "−", "-"), "–", "-"), "’", "'");
  const std::size_t start = text.find_first_of("+-") == 0 ? 1 : 0;
  std::size_t end = std::min(text.find_first_not_of("0123456789.,' ", start), text.size());
  while (end > start && text[end - 1] == ' ') --end;
  Spelling number{text.substr(0, start), text.substr(start, end - start), text.substr(end)};
  const std::string_view digits = number.digits;
  const std::size_t last = digits.find_last_of(".,");
  const bool repeated = last != nowhere && digits.find(digits[last]) != last;
  if (last != nowhere) number.decimal = repeated == (digits[last] == '.') ? ',' : '.';
  const std::size_t mark = repeated ? nowhere : last;
  number.valid = grouped(digits.substr(0, mark)) && (mark == nowhere || digits.find_first_of("' ", mark) == nowhere);
  number.doubtful = mark != nowhere && mark == digits.find_first_of(".,' ") && grouped(digits) &&
                    number.rest.find_first_of("eE") != 0;
  return number;
}

}  // namespace

void NumberStyle::learn(std::string_view cell) {
  const Spelling number = spell(cell);
  if (number.valid && !number.doubtful && number.decimal != 0) seen_[number.decimal == ',' ? 1 : 0] = true;
}

std::optional<std::string> NumberStyle::plain(std::string_view cell) const {
  Spelling number = spell(cell);
  if (!number.valid) return std::string(cell);
  if (number.doubtful) {
    const bool comma = number.decimal == ',', own = seen_[comma ? 1 : 0], other = seen_[comma ? 0 : 1];
    // Where numbers take a comma, a spreadsheet parts its columns with semicolons.
    const bool usual = comma == (separator_ == ';');
    if (comma && other && !own && !usual)
      number.decimal = '.';
    else if (other || !(own || usual))
      return std::nullopt;
  }
  std::erase_if(number.digits, [&](char c) { return c != number.decimal && (c < '0' || c > '9'); });
  std::ranges::replace(number.digits, ',', '.');
  return number.sign + number.digits + number.rest;
}

}  // namespace portique::io::csv
