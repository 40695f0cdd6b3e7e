#include <portique/io/json/writer.hpp>

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>

namespace portique::io::json {

std::string quoted(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') result += '\\';
    if (static_cast<unsigned char>(c) < 0x20 || c == 0x7f)
      result += fmt::format("\\u{:04x}", static_cast<int>(c));
    else
      result += c;
  }
  return result + '"';
}

void Writer::start_value() {
  constexpr std::size_t block = 1U << 16U;
  if (buffer_.size() > block) {
    sink_(buffer_);
    buffer_.clear();
  }
  if (!after_key_ && depth_ > 0) {
    if (!first_) buffer_ += ',';
    if (depth_ <= spread_)
      buffer_.append("\n").append(depth_, ' ');
    else if (!first_)
      buffer_ += ' ';
  }
  first_ = after_key_ = false;
}

Writer& Writer::key(std::string_view name) {
  text(name);
  buffer_ += ": ";
  after_key_ = true;
  return *this;
}

void Writer::append(double value) {
  if (!std::isfinite(value)) {
    buffer_ += "null";
    return;
  }
  std::array<char, 32> digits{};
  buffer_.append(digits.data(),
                 std::to_chars(digits.data(), digits.data() + digits.size(), value == 0 ? 0 : value).ptr);
}

void Writer::number(double value) {
  start_value();
  append(value);
}

void Writer::raw(std::string_view token) {
  start_value();
  buffer_ += token;
}

void Writer::numbers(std::span<const double> values, double unit) {
  raw("[");
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (i > 0) buffer_ += ", ";
    append(values[i] / unit);
  }
  buffer_ += ']';
}

void Writer::open(char bracket) {
  raw({&bracket, 1});
  ++depth_;
  first_ = true;
}

void Writer::close(char bracket) {
  if (!first_ && depth_ <= spread_) buffer_.append("\n").append(depth_ - 1, ' ');
  --depth_;
  buffer_ += bracket;
  first_ = false;
}

void Writer::finish() {
  sink_(buffer_ + '\n');
  buffer_.clear();
}

}  // namespace portique::io::json
