#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <portique/io/staged_file.hpp>

namespace portique::io::json {

/// The text as a JSON string, with its quotes.
std::string quoted(std::string_view text);

/// Streams JSON. Numbers keep full precision; those that are not finite become null.
class Writer {
 public:
  /// Members of the outer `spread` levels each start a line.
  explicit Writer(Sink sink, std::size_t spread = 4) : sink_(std::move(sink)), spread_(spread) {}

  Writer& key(std::string_view name);
  void number(double value);
  void text(std::string_view value) { raw(quoted(value)); }
  void flag(bool value) { raw(value ? "true" : "false"); }
  void null() { raw("null"); }
  void raw(std::string_view token);
  /// On one line, each divided by `unit`.
  void numbers(std::span<const double> values, double unit = 1);

  template <class Body>
  void object(const Body& body) {
    open('{');
    body();
    close('}');
  }
  template <class Body>
  void array(const Body& body) {
    open('[');
    body();
    close(']');
  }
  /// Sends what is still held.
  void finish();

 private:
  void start_value();
  void append(double value);
  void open(char bracket);
  void close(char bracket);

  Sink sink_;
  std::size_t spread_, depth_ = 0;
  std::string buffer_;
  bool first_ = true, after_key_ = false;
};

}  // namespace portique::io::json
