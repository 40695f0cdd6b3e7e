#include <portique/io/yaml/entry.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include <portique/io/yaml/commas.hpp>
#include <portique/model/text.hpp>

namespace portique::io::yaml {
namespace {

/// Where a collection is expected, JSON's null means the same as nothing. Elsewhere it is a name like any other.
bool nothing(const Node* node) {
  return node == nullptr || node->kind == Node::Kind::empty || (node->text == "null" && !node->quoted);
}

/// A rule that makes many members is read once for each.
void drop_repeats(std::vector<model::Diagnostic>& diagnostics) {
  std::set<std::string> seen;
  std::erase_if(diagnostics,
                [&](const model::Diagnostic& diagnostic) { return !seen.insert(to_string(diagnostic)).second; });
}

/// Whether commas with and without a space after them are mixed, as in [0, 2,5].
bool mixed_commas(const Node& list) {
  return std::ranges::any_of(list.children.subspan(std::min<std::size_t>(1, list.children.size())),
                             [](const Node* node) { return node->after_space || node->kind != Node::Kind::scalar; });
}

}  // namespace

const Log::Table& Log::table_of(int line) const {
  return *(std::ranges::lower_bound(tables, -line, {}, &Table::before) - 1);
}

void Log::reject(model::Diagnostic fault) { (forgiven != nullptr ? *forgiven : errors).push_back(std::move(fault)); }

void Log::finish() {
  drop_repeats(warnings);
  if (errors.empty()) return;
  std::ranges::stable_sort(errors, {}, [](const model::Diagnostic& error) { return std::tie(error.file, error.line); });
  drop_repeats(errors);
  throw model::Error(model::Failure::input, std::move(errors));
}

model::Diagnostic Entry::remark(const std::string& cause) const {
  std::string item(kind_);
  if (!name_.empty()) item += fmt::format(" '{}'", name_);
  if (!key_.empty()) item += fmt::format("{}{}", item.empty() ? "" : ", ", key_);
  if (line_ < 0) return {log_->table_of(line_).file, -line_ - log_->table_of(line_).before, item, cause};
  return {log_->file, log_->file.empty() ? 0 : std::max(line_, 1), item, cause};
}

void Entry::fail(const std::string& cause) const { log_->errors.push_back(remark(cause)); }
void Entry::warn(const std::string& cause) const { log_->warnings.push_back(remark(cause)); }
void Entry::reject(const std::string& cause) const { log_->reject(remark(cause)); }

void Entry::reject_decimal_comma() const {
  if (node_ == nullptr || !(doubtful_ || decimals_)) return;
  const std::string cause = fmt::format("the comma before '{}' {} a decimal comma; {}", node_->text,
                                        decimals_ ? "looks like" : "may be", comma_advice);
  // With a space after the comma, the zero may only be there to align a column.
  node_->after_space ? warn(cause) : reject(cause);
}

std::string Entry::comma_hint() const {
  if (node_ == nullptr || !node_->after_digit_comma) return {};
  return fmt::format("; if the comma before '{}' is a decimal comma, {}", node_->text, comma_advice);
}

Entry Entry::child(const Node* node, std::string_view key, int line) const {
  Entry entry = *this;
  entry.node_ = node;
  entry.key_ = key;
  entry.line_ = line;
  entry.doubtful_ = doubtful_ && node == node_;
  entry.decimals_ = decimals_ && node == node_;
  return entry;
}

Entry Entry::as(std::string_view kind) const {
  Entry entry = child(node_, {}, line_);
  entry.kind_ = kind;
  return entry;
}

Entry Entry::as(std::string_view kind, std::string_view name) const {
  Entry entry = as(kind);
  entry.name_ = name;
  return entry;
}

bool Entry::has(std::string_view key) const { return is_map() && position_of(*node_, key) < node_->children.size(); }

Entry Entry::under(std::string_view key) const { return has(key) ? Fields(*this, true)[key] : absent(); }

bool Entry::is(std::string_view word) const { return node_ != nullptr && model::same_word(node_->text, word); }

bool Entry::expect(Node::Kind kind, std::string_view form) const {
  if (node_ == nullptr) return false;
  if (node_->kind == kind) return true;
  constexpr std::array<std::string_view, 4> found{"nothing", "", "a list", "a map"};
  fail(fmt::format("expected {}, found {}", form,
                   node_->kind == Node::Kind::scalar ? fmt::format("'{}'", node_->text)
                                                     : std::string(found[static_cast<std::size_t>(node_->kind)])));
  return false;
}

std::string_view Entry::text() const { return expect(Node::Kind::scalar, "a single value") ? node_->text : ""; }

double Entry::number(model::Dimension dimension, double fallback) const {
  const Watch watch(*log_);
  reject_decimal_comma();
  if (!watch.clean() || !expect(Node::Kind::scalar, "a number")) return fallback;
  try {
    return parse_quantity(node_->text, dimension, log_->units);
  } catch (const model::Error& error) {
    fail(error.what() + comma_hint());
    return fallback;
  }
}

double Entry::positive(model::Dimension dimension, double fallback) const {
  const Watch watch(*log_);
  const double value = number(dimension, fallback);
  // Smaller values would underflow in a stiffness.
  if (node_ != nullptr && watch.clean() && value < 1e-40)
    fail(fmt::format("must be above zero, not '{}'{}", node_->text, comma_hint()));
  return value;
}

double Entry::non_negative(model::Dimension dimension, double fallback) const {
  const double value = number(dimension, fallback);
  if (node_ != nullptr && value < 0) fail(fmt::format("cannot be negative, as '{}' is", node_->text));
  return value;
}

double Entry::between(double least, double most, double fallback) const {
  const Watch watch(*log_);
  const double value = number(model::dim::none, fallback);
  if (node_ != nullptr && watch.clean() && (value < least || value > most))
    fail(fmt::format("must be from {:g} to {:g}, not '{}'", least, most, node_->text));
  return value;
}

double Entry::strength(double least, double most, double fallback) const {
  const Watch watch(*log_);
  const double value = number(model::dim::stress, fallback);
  if (node_ != nullptr && watch.clean())
    attempt([&] { model::require_plausible_stress(value, node_->text, least, most); });
  return value;
}

void Entry::doubt_outside(double value, double least, double most, model::Dimension dimension) const {
  if (node_ == nullptr || value <= 0 || (value >= least && value <= most)) return;
  const model::Units usual;
  warn(fmt::format("this is {:g} {}, which is unusually {}; check the unit: a bare number here is in {}",
                   value / usual.scale(dimension), usual.name(dimension), value < least ? "small" : "large",
                   log_->units.name(dimension)));
}

double Entry::damping(double fallback) const {
  if (!expect(Node::Kind::scalar, "a percentage")) return fallback;
  Node bare = *node_;
  const bool marked = bare.text.ends_with('%');
  if (marked) bare.text.remove_suffix(1);
  const double percent = child(&bare, key_, line_).between(0, 99);
  if (!marked && percent > 0 && percent < 0.3) {
    fail(fmt::format("damping is in percent; did you mean {:g}? If {:g} % is meant, write the % sign", 100 * percent,
                     percent));
  }
  return percent / 100;
}

std::size_t Entry::count(std::size_t most, std::size_t fallback) const {
  const Watch watch(*log_);
  const double value = between(1, static_cast<double>(most), static_cast<double>(fallback));
  if (watch.clean() && value != std::floor(value)) fail(fmt::format("must be a whole number, not '{}'", node_->text));
  return watch.clean() ? static_cast<std::size_t>(value) : fallback;
}

bool Entry::flag(bool fallback) const {
  constexpr std::array<std::string_view, 4> words{"false", "true", "no", "yes"};
  return choice(words, fallback ? 1 : 0) % 2 == 1;
}

std::size_t Entry::choice(std::span<const std::string_view> words, std::size_t fallback) const {
  if (!expect(Node::Kind::scalar, "a single word")) return fallback;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (is(words[i])) return i;
  }
  fail(fmt::format("'{}' is not known{}", node_->text, model::suggestion_or_list(node_->text, words)));
  return fallback;
}

std::optional<std::size_t> Entry::find(std::string_view name, const Names& names) const {
  if (const auto found = names.find(name)) return found;
  // Looking for near names costs a pass over all of them, so a file full of errors gets it for the first ones only.
  constexpr std::size_t most_suggestions = 100;
  fail(fmt::format("there is no {} '{}'{}", names.kind(), name,
                   log_->errors.size() < most_suggestions ? model::suggestion(name, names.list()) : ""));
  return std::nullopt;
}

std::optional<std::size_t> Entry::lookup(const Names& names) const {
  return expect(Node::Kind::scalar, "a name") ? find(node_->text, names) : std::nullopt;
}

std::optional<std::size_t> Entry::lookup_key(const Names& names) const {
  return find(key_.empty() ? name_ : key_, names);
}

std::vector<Entry> Entry::list() const {
  if (nothing(node_)) return {};
  if (node_->kind != Node::Kind::list) return {*this};
  std::vector<Entry> entries;
  entries.reserve(node_->children.size());
  const bool doubt = node_->children.size() == 2 || mixed_commas(*node_);
  std::string_view before;
  for (const Node* node : node_->children) {
    entries.push_back(child(node, key_, node->line));
    entries.back().doubtful_ = doubt && node->after_digit_comma;
    // The cells of a table are parted beyond doubt.
    entries.back().decimals_ =
        node->text.size() > 1 && node->text[0] == '0' && node->line > 0 && starts_like_decimals(before, node->text);
    before = node->text;
  }
  return entries;
}

std::vector<Entry> Entry::tuple(std::size_t size, std::string_view form) const {
  if (!expect(Node::Kind::list, form)) return {};
  if (node_->children.size() != size) {
    const bool tight = std::ranges::any_of(node_->children, &Node::after_digit_comma);
    fail(fmt::format("expected {}, found {} values{}", form, node_->children.size(),
                     tight ? fmt::format("; {}: a decimal comma makes two values of one", comma_advice) : ""));
    return {};
  }
  std::vector<Entry> entries = list();
  // Where two values are needed, [2,5] has one reading.
  if (size == 2) entries[1].doubtful_ = false;
  return entries;
}

std::vector<Entry> Entry::named(std::string_view kind) const {
  if (nothing(node_) || !expect(Node::Kind::map, "a map of names")) return {};
  std::vector<Entry> entries;
  Names seen;
  entries.reserve(node_->children.size() / 2);
  seen.reserve(node_->children.size() / 2);
  for (std::size_t i = 0; i < node_->children.size(); i += 2) {
    const Node& key = *node_->children[i];
    Entry entry = child(node_->children[i + 1], key.text, key.line);
    if (!kind.empty()) entry = entry.as(kind, key.text);
    const bool added = seen.add(key.text);
    if (key.text.empty()) {
      entry.fail("a name cannot be empty");
    } else if (key.after_digit_comma && entry.node_->kind == Node::Kind::empty) {
      child(node_, key_, key.line).fail(fmt::format("',{}' looks like a decimal comma; {}", key.text, comma_advice));
    } else if (added) {
      entries.push_back(entry);
    } else {
      const model::Diagnostic first =
          child(node_, key_, node_->children[2 * seen.find(key.text).value()]->line).remark("");
      entry.fail(fmt::format("defined twice; the first is on line {}{}", first.line,
                             first.file == entry.remark("").file ? "" : " of " + first.file));
    }
  }
  return entries;
}

Fields Entry::fields(std::span<const std::string_view> keys) const {
  if (nothing(node_)) return {*this, node_ == nullptr};
  if (!is_map()) {
    expect(Node::Kind::map, fmt::format("keys such as {{{}: ...}}", keys[0]));
    return {*this, true};
  }
  bool misspelt = false;
  for (std::size_t i = 0; i < node_->children.size(); i += 2) {
    const Node& key = *node_->children[i];
    const auto here = [&] { return child(node_, key_, key.line); };
    if (std::ranges::any_of(keys, [&](std::string_view known) { return model::same_word(known, key.text); })) {
      if (position_of(*node_, key.text) < i) here().fail(fmt::format("the key '{}' is given twice", key.text));
    } else if (key.after_digit_comma) {
      here().fail(fmt::format("',{}' looks like a decimal comma; {}", key.text, comma_advice));
    } else {
      here().fail(fmt::format("unknown key '{}'{}", key.text, model::suggestion_or_list(key.text, keys)));
      misspelt = misspelt || !model::suggestion(key.text, keys).empty();
    }
  }
  return {*this, misspelt};
}

Fields Entry::fields(std::initializer_list<std::string_view> keys) const {
  return fields(std::span(keys.begin(), keys.size()));
}

Entry Fields::operator[](std::string_view key) const {
  if (owner_.is_map()) {
    const auto children = owner_.node_->children;
    if (const std::size_t i = position_of(*owner_.node_, key); i < children.size())
      return owner_.child(children[i + 1], children[i]->text, children[i]->line);
  }
  return below_ != nullptr ? (*below_)[key] : owner_.child(nullptr, key, owner_.line_);
}

Fields Fields::over(const Fields& below) const {
  Fields both = *this;
  both.below_ = &below;
  return both;
}

Entry Fields::require(std::string_view key) const {
  const Entry entry = (*this)[key];
  if (!entry && !quiet_ && below_ != nullptr) return below_->require(key);
  if (!entry && !quiet_) owner_.fail(fmt::format("the key '{}' is missing", key));
  return entry;
}

}  // namespace portique::io::yaml
