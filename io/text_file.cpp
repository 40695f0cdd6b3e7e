#include <portique/io/text_file.hpp>

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include <portique/model/error.hpp>

namespace portique::io {
namespace {

using model::Diagnostic;
using model::Error;
using model::Failure;

std::string read_bytes(const std::filesystem::path& path) {
  const auto refuse = [&] {
    throw Error(errno == EACCES ? Failure::resource : Failure::input,
                Diagnostic{path.string(), 0, "", fmt::format("cannot be read: {}", std::strerror(errno))});
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) refuse();
  constexpr std::size_t largest = 1'000'000'000;
  std::string bytes;
  std::array<char, 65536> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    bytes.append(block.data(), count);
    if (bytes.size() > largest)
      throw Error(Failure::input, Diagnostic{path.string(), 0, "", "the file is larger than 1 GB"});
  }
  if (std::ferror(file.get()) != 0) refuse();
  return bytes;
}

}  // namespace

std::string read_text_file(const std::filesystem::path& path) {
  std::string bytes = read_bytes(path);
  const char* encoding = bytes.starts_with("\xFF\xFE")   ? "UTF-16LE"
                         : bytes.starts_with("\xFE\xFF") ? "UTF-16BE"
                                                         : "UTF-8";
  const std::unique_ptr<void, int (*)(iconv_t)> converter(iconv_open("UTF-8", encoding), iconv_close);
  std::string text(bytes.size() * 3 / 2, '\0');
  char *in = bytes.data(), *out = text.data();
  std::size_t in_left = bytes.size(), out_left = text.size();
  iconv(converter.get(), &in, &in_left, &out, &out_left);
  text.resize(std::min(text.size() - out_left, text.find('\0')));
  if (in_left > 0 || text.data() + text.size() != out) {
    const int line = 1 + static_cast<int>(std::ranges::count(text, '\n'));
    throw Error(Failure::input, Diagnostic{path.string(), line, "",
                                           "this line is not UTF-8 text; save the file with the UTF-8 encoding"});
  }
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  return text;
}

}  // namespace portique::io
