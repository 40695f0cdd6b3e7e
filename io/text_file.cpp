#include <portique/io/text_file.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <numeric>

#include <portique/io/encoding.hpp>
#include <portique/model/text.hpp>

namespace portique::io {
namespace {

using Path = std::filesystem::path;

std::string read_bytes(const Path& path) {
  const auto refuse = [&] {
    throw model::Error(
        errno == EACCES ? model::Failure::resource : model::Failure::input,
        model::Diagnostic{path.string(), 0, "", fmt::format("cannot be read: {}", std::strerror(errno))});
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) refuse();
  constexpr std::size_t largest = 500'000'000;
  std::error_code unknown;
  const std::size_t size = std::filesystem::file_size(path, unknown);
  std::string bytes;
  bytes.reserve(unknown || size > largest ? 0 : size);
  std::array<char, 65536> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    bytes.append(block.data(), count);
    if ((unknown ? bytes.size() : size) > largest) refuse_file(path, 0, "the file is larger than 500 MB");
  }
  if (std::ferror(file.get()) != 0) refuse();
  return bytes;
}

/// The usual case, which needs no decoding.
bool only_ascii(const std::string& bytes) {
  std::array<char, 128> allowed{};
  std::iota(allowed.begin(), allowed.end() - 1, 1);
  return std::strspn(bytes.c_str(), allowed.data()) == bytes.size();
}

void refuse_binary(std::string_view bytes, const Path& file) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0"))
    refuse_file(file, 0, "this is a workbook or an archive, not text; save each table as CSV");
  if (bytes.starts_with("AutoCAD Binary DXF") || (bytes.starts_with("AC10") && bytes.find('\0') == 6))
    refuse_file(file, 0, "this is a binary drawing; save it as ASCII DXF");
}

/// macOS may write an accent after its letter. Joins those of Latin-1, and Arabic's alif with its marks.
void join_accents(std::string& text) {
  // By mark: the letters, then what each becomes, in two bytes.
  constexpr auto marks = std::to_array<std::array<std::string_view, 3>>({{"\u0300", "AEIOUaeiou", "ÀÈÌÒÙàèìòù"},
                                                                         {"\u0301", "AEIOUaeiou", "ÁÉÍÓÚáéíóú"},
                                                                         {"\u0302", "AEIOUaeiou", "ÂÊÎÔÛâêîôû"},
                                                                         {"\u0308", "AEIOUaeiou", "ÄËÏÖÜäëïöü"},
                                                                         {"\u0303", "ANOano", "ÃÑÕãñõ"},
                                                                         {"\u0327", "Cc", "Çç"},
                                                                         {"\u0653", "\u0627", "\u0622"},
                                                                         {"\u0654", "\u0627", "\u0623"},
                                                                         {"\u0655", "\u0627", "\u0625"}});
  for (const auto& [mark, letters, joined] : marks) {
    const std::size_t count = joined.size() / 2, width = letters.size() / count;
    for (std::size_t i = 0; i < count && text.find(mark) != std::string::npos; ++i)
      text = replaced(text, std::string(letters.substr(i * width, width)).append(mark), joined.substr(2 * i, 2));
  }
}

}  // namespace

std::string ending(const Path& path) { return model::lower(path.extension().string()); }

void refuse_file(const Path& file, int line, std::string cause) {
  throw model::Error(model::Failure::input, model::Diagnostic{file.string(), line, "", std::move(cause)});
}

std::string printable(std::string_view text) {
  std::string result(text);
  std::ranges::replace_if(
      result, [](char c) { return static_cast<unsigned char>(c) < 0x20 || c == 0x7f; }, ' ');
  return result;
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

std::string decode_text(std::string bytes, const Path& file, model::Warnings* warnings) {
  const bool ascii = only_ascii(bytes);
  if (!ascii) refuse_binary(bytes, file);
  model::Warnings unheard;
  std::string text = ascii ? std::move(bytes) : as_utf8(bytes, file, warnings != nullptr ? *warnings : unheard);
  const auto replace = [&](std::initializer_list<std::string_view> forms, std::string_view plain) {
    for (const std::string_view form : forms) {
      if (text.find(form) != std::string::npos) text = replaced(text, form, plain);
    }
  };
  replace({"\r\r\n", "\r\n", "\r"}, "\n");
  if (!ascii) {
    replace({"\u0085", "\u2028", "\u2029"}, "\n");
    replace({"\u00a0", "\u2007", "\u2009", "\u202f"}, " ");
    replace({"\ufeff", "\u200b", "\u200e", "\u200f", "\u061c"}, "");
    join_accents(text);
  }
  if (text.ends_with('\x1a')) text.pop_back();
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos)
    refuse_file(file, line_at(text, zero), "this line holds a NUL byte: the file is not text");
  return text;
}

std::string read_text_file(const Path& path, model::Warnings* warnings) {
  return decode_text(read_bytes(path), path, warnings);
}

}  // namespace portique::io
