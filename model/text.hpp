#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace portique::model {

/// ASCII letters only: keys and keywords are ASCII.
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline char lower_letter(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
std::string lower(std::string_view text);
inline bool same_word(std::string_view a, std::string_view b) {
  return a.size() == b.size() && std::equal(a.begin(), a.end(), b.begin(), [](char x, char y) {
           return x == y || lower_letter(x) == lower_letter(y);
         });
}
std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);

/// "; did you mean 'x'?" for the candidate nearest to `word`, or nothing when none is near.
std::string suggestion(std::string_view word, std::span<const std::string_view> candidates);

/// The suggestion if there is one, else "; expected a, b or c".
std::string suggestion_or_list(std::string_view word, std::span<const std::string_view> candidates);

}  // namespace portique::model
