#pragma once

#include <memory>
#include <memory_resource>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace portique::io::yaml {

/// Scalars stay text: what they mean is for the reader to say, so `no` and `01` are names like any other.
struct Node {
  enum class Kind : unsigned char { empty, scalar, list, map };

  Kind kind = Kind::empty;
  bool quoted = false;
  bool after_digit_comma = false;  ///< Written like the 5 of `2,5`.
  bool after_space = false;        ///< More than a comma parts it from the value before.
  int line = 0;                    ///< Negative for a row of a table: see Log::tables.
  std::string_view text{};
  std::span<const Node* const> children{};  ///< In a map, key and value in turn.
};

/// The position of a key, in any letter case, among a map's children; or their number.
std::size_t position_of(const Node& map, std::string_view key);
/// Whether two trees are the same in every field.
bool operator==(const Node& a, const Node& b);

/// Part of a document, built in code.
class Value {
 public:
  /// A name, which stays text whatever it looks like.
  Value(std::string_view name) : kind_(Node::Kind::scalar), quoted_(true), text_(name) {}
  Value(const std::string& name) : Value(std::string_view(name)) {}
  Value(const char* name) : Value(std::string_view(name)) {}
  /// To 15 digits.
  Value(double number);
  /// As if written without quotes: a keyword, or a number and its unit.
  static Value plain(std::string_view text);
  static Value list(std::vector<Value> items = {});
  static Value map() { return Value(Node::Kind::map); }

  bool empty() const { return children_.empty(); }
  /// A value without a line has that of its parent.
  Value& add(Value item, int line = 0);
  Value& set(std::string_view key, Value value, int line = 0) { return add(key, line).add(std::move(value), line); }
  /// Sets a list or a map, unless it is empty.
  Value& offer(std::string_view key, Value value, int line = 0) {
    return value.empty() ? *this : set(key, std::move(value), line);
  }

 private:
  friend class Document;
  explicit Value(Node::Kind kind) : kind_(kind) {}

  Node::Kind kind_;
  bool quoted_ = false;
  int line_ = 0;
  std::string text_;
  std::vector<Value> children_;
};

/// A parsed YAML or JSON text, with aliases and merge keys resolved.
class Document {
 public:
  /// Throws Error on bad syntax, more than one document, or nesting or aliases beyond any real use.
  Document(std::string_view text, const std::string& file);
  explicit Document(const Value& root) : root_(keep(root, 1)) {}

  const Node& root() const { return *root_; }
  /// Both make nodes that live as long as the document, without changing it.
  const Node* keep(const Value& value, int line);
  const Node* keep(Node::Kind kind, std::span<const Node* const> children, int line);

 private:
  std::pmr::monotonic_buffer_resource memory_;
  const Node* root_;
};

}  // namespace portique::io::yaml
