#include <portique/io/text_file.hpp>
#include <portique/io/xml_text.hpp>

#include <array>
#include <bit>

namespace portique::io {
namespace {

/// The bytes of the first character, or 0 if it is not one of XML's in UTF-8.
std::size_t xml_character(std::string_view text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  constexpr std::array<char32_t, 5> least_code{0, 0, 0x80, 0x800, 0x10000};
  const auto size = static_cast<std::size_t>(std::countl_one(byte(0)));
  if (size == 0) return 1;
  if (size == 1 || size >= least_code.size() || size > text.size()) return 0;
  char32_t code = byte(0) & (0x7FU >> size);
  for (std::size_t i = 1; i < size; ++i) {
    if (std::countl_one(byte(i)) != 1) return 0;
    code = code << 6U | (byte(i) & 0x3FU);
  }
  const bool allowed = code < 0xD800 || (code >= 0xE000 && code <= 0xFFFD) || (code >= 0x10000 && code <= 0x10FFFF);
  return allowed && code >= least_code[size] ? size : 0;
}

}  // namespace

std::string xml_text(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t size = xml_character(text);
    result += size > 0 ? text.substr(0, size) : "\uFFFD";
    text.remove_prefix(size > 0 ? size : 1);
  }
  return printable(result);
}

}  // namespace portique::io
