#pragma once

#include <initializer_list>
#include <optional>
#include <span>
#include <vector>

#include <portique/io/document/document.hpp>
#include <portique/io/yaml/names.hpp>
#include <portique/model/error.hpp>
#include <portique/model/units.hpp>

// Typed access to a document. A fault is recorded and reading goes on with a stand-in value, so that independent
// errors are reported together.
namespace portique::io::yaml {

inline constexpr std::string_view comma_advice =
    "write decimals with a point, and a space after each comma between values";

struct Log {
  /// A table that the document takes from another file. Its row r has the line -(before + r).
  struct Table {
    std::string file{};
    int line = 0;  ///< Where the document names it.
    int before = 0;
  };

  std::string file{};
  model::Units units{};
  std::vector<model::Diagnostic> errors{}, warnings{};
  std::vector<Table> tables{};
  /// Set for a model that a results.h5 stores, which must open: what reject() records comes here, not among the errors.
  model::Warnings* forgiven = nullptr;

  /// Records a fault that an earlier release let pass.
  void reject(model::Diagnostic fault);
  /// The table that a negative line lies in.
  const Table& table_of(int line) const;
  /// Throws the errors, in the order of their lines, if there are any.
  void finish();
};

/// Counts the errors recorded since it was made, so that checks which depend on a faulty value can be skipped.
class Watch {
 public:
  explicit Watch(const Log& log) : log_(log), before_(log.errors.size()) {}
  bool clean() const { return log_.errors.size() == before_; }

 private:
  const Log& log_;
  std::size_t before_;
};

class Fields;

/// A value of the document, which may be absent, with the item it belongs to. An absent value gives the fallback.
class Entry {
 public:
  Entry(Log& log, const Node& node, std::string_view kind = {})
      : log_(&log), node_(&node), line_(node.line), kind_(kind) {}

  explicit operator bool() const { return node_ != nullptr; }
  bool is_map() const { return node_ != nullptr && node_->kind == Node::Kind::map; }
  bool is_list() const { return node_ != nullptr && node_->kind == Node::Kind::list; }
  /// Whether this is a map with the key.
  bool has(std::string_view key) const;
  /// The value under a key, whatever other keys the map has.
  Entry under(std::string_view key) const;
  /// Whether this is the word, in any letter case.
  bool is(std::string_view word) const;
  /// In the document itself.
  int line() const { return line_ < 0 ? log_->table_of(line_).line : line_; }
  std::string_view name() const { return name_; }
  std::string_view key() const { return key_; }
  /// Null when the value is absent.
  const Node* node() const { return node_; }
  const Log& log() const { return *log_; }

  /// What fail() and warn() record.
  model::Diagnostic remark(const std::string& cause) const;
  void fail(const std::string& cause) const;
  void warn(const std::string& cause) const;
  /// As fail(), for a fault that an earlier release let pass.
  void reject(const std::string& cause) const;
  /// Rejects an item of a list if the comma before it looks like a decimal comma. number() does this itself.
  void reject_decimal_comma() const;
  /// For the end of a message: that a bare comma comes before this value, if one does.
  std::string comma_hint() const;
  /// Runs something that may throw Error, and records what it throws as a fault of this value.
  template <class Work>
  void attempt(const Work& work) const {
    try {
      work();
    } catch (const model::Error& error) {
      fail(error.what());
    }
  }

  std::string_view text() const;
  double number(model::Dimension dimension, double fallback = 0) const;
  double positive(model::Dimension dimension, double fallback = 0) const;
  double non_negative(model::Dimension dimension, double fallback = 0) const;
  double between(double least, double most, double fallback = 0) const;
  /// A strength or modulus, which must lie between these values in MPa.
  double strength(double least, double most, double fallback = 0) const;
  /// Warns if this value, once read, is above zero but outside what is usual, as after a slip of its unit. All are in
  /// SI.
  void doubt_outside(double value, double least, double most, model::Dimension dimension) const;
  /// Written in percent, with or without the sign; returned as a fraction.
  double damping(double fallback) const;
  std::size_t count(std::size_t most, std::size_t fallback) const;
  bool flag(bool fallback = false) const;
  std::size_t choice(std::span<const std::string_view> words, std::size_t fallback = 0) const;
  std::optional<std::size_t> lookup(const Names& names) const;
  /// The item whose name is this entry's key.
  std::optional<std::size_t> lookup_key(const Names& names) const;

  /// A single value counts as a list of one.
  std::vector<Entry> list() const;
  /// A list of exactly this many values, else nothing.
  std::vector<Entry> tuple(std::size_t size, std::string_view form) const;
  /// The values of a map of names, each as an item of this kind; or, with no kind, as part of this item.
  std::vector<Entry> named(std::string_view kind = {}) const;
  /// A map that may hold these keys and no others.
  Fields fields(std::span<const std::string_view> keys) const;
  Fields fields(std::initializer_list<std::string_view> keys) const;
  /// The same value, as an item in its own right.
  Entry as(std::string_view kind) const;
  Entry as(std::string_view kind, std::string_view name) const;
  /// No value, at the same place.
  Entry absent() const { return child(nullptr, key_, line_); }

 private:
  friend class Fields;

  Entry child(const Node* node, std::string_view key, int line) const;
  std::optional<std::size_t> find(std::string_view name, const Names& names) const;
  bool expect(Node::Kind kind, std::string_view form) const;

  Log* log_;
  const Node* node_;
  int line_;
  bool doubtful_ = false;  // If this is a number, the comma before it may be a decimal comma.
  bool decimals_ = false;  // It follows a whole number in a list, and starts like the 08 of `4,08`.
  std::string_view kind_, name_, key_;
};

class Fields {
 public:
  Entry operator[](std::string_view key) const;
  /// Records an error if the key is absent, unless a misspelt key was already reported.
  Entry require(std::string_view key) const;
  /// These keys, and where one is absent, that of `below`, which must outlive the result.
  Fields over(const Fields& below) const;

 private:
  friend class Entry;
  Fields(const Entry& owner, bool quiet) : owner_(owner), quiet_(quiet) {}

  Entry owner_;
  bool quiet_;
  const Fields* below_ = nullptr;
};

}  // namespace portique::io::yaml
