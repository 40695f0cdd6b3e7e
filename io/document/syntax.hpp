#pragma once

#include <algorithm>

#include <portique/io/document/document.hpp>
#include <portique/model/text.hpp>

// The two parsers behind Document. Both keep their nodes in `memory`.
namespace portique::io::yaml {

/// Any YAML or JSON, through libyaml. Throws Error on bad syntax.
const Node* parse_any(std::string_view text, const std::string& file, std::pmr::memory_resource& memory);

/// The same tree, several times sooner, for text that keeps to the plain forms in which large models are written:
/// indented maps and lists, brackets, comments, and values on one line without escapes. Null for anything else, bad
/// syntax included.
const Node* parse_plain(std::string_view text, std::pmr::memory_resource& memory);

template <class T>
std::span<const T> copy_to(std::pmr::polymorphic_allocator<> memory, std::span<const T> values) {
  T* copy = memory.allocate_object<T>(values.size());
  std::ranges::copy(values, copy);
  return {copy, values.size()};
}

/// Describes scalars in the order of the text, each with what parts it from the one before.
class Scalars {
 public:
  /// Only `typed` text can hold a decimal comma.
  explicit Scalars(bool typed) : typed_(typed) {}

  /// `start` and `end` are its place in the file, quotes included.
  void describe(Node& node, std::string_view text, bool quoted, std::size_t start, std::size_t end) {
    node.text = text;
    node.quoted = quoted;
    node.kind = text.empty() && !quoted ? Node::Kind::empty : Node::Kind::scalar;
    node.after_space = start != previous_end_ + 1;
    const bool bare = typed_ && !text.empty() && !quoted;
    node.after_digit_comma = bare && !node.after_space && model::is_digit(text[0]) && ends_a_whole_number(previous_);
    previous_ = bare ? text : std::string_view();
    previous_end_ = end;
  }

 private:
  static bool ends_a_whole_number(std::string_view text) {
    return !text.empty() && model::is_digit(text.back()) && text.find('.') == std::string_view::npos;
  }

  bool typed_;
  std::string_view previous_;
  std::size_t previous_end_ = 0;
};

}  // namespace portique::io::yaml
