#pragma once

#include <memory>
#include <memory_resource>
#include <span>
#include <string>
#include <string_view>

namespace portique::io::yaml {

/// Scalars stay text: what they mean is for the reader to say, so `no` and `01` are names like any other.
struct Node {
  enum class Kind : unsigned char { empty, scalar, list, map };

  Kind kind = Kind::empty;
  bool quoted = false;
  bool after_digit_comma = false;  ///< Written like the 5 of `2,5`.
  int line = 0;
  std::string_view text{};
  std::span<const Node* const> children{};  ///< In a map, key and value in turn.
};

/// A parsed YAML or JSON text, with aliases and merge keys resolved.
class Document {
 public:
  /// Throws Error on bad syntax, more than one document, or nesting or aliases beyond any real use.
  Document(std::string_view text, const std::string& file);

  const Node& root() const { return *root_; }

 private:
  std::pmr::monotonic_buffer_resource memory_;
  const Node* root_;
};

}  // namespace portique::io::yaml
