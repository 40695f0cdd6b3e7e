#include <portique/io/document/document.hpp>

#include <fmt/core.h>

#include <tuple>

#include <portique/io/document/syntax.hpp>

namespace portique::io::yaml {

std::size_t position_of(const Node& map, std::string_view key) {
  std::size_t i = 0;
  while (i < map.children.size() && !model::same_word(map.children[i]->text, key)) i += 2;
  return i;
}

bool operator==(const Node& a, const Node& b) {
  const auto own = [](const Node& n) {
    return std::tie(n.kind, n.quoted, n.after_digit_comma, n.after_space, n.line, n.text);
  };
  return own(a) == own(b) &&
         std::ranges::equal(a.children, b.children, [](const Node* x, const Node* y) { return *x == *y; });
}

Document::Document(std::string_view text, const std::string& file) : root_(parse_plain(text, memory_)) {
  if (root_ != nullptr) return;
  memory_.release();
  root_ = parse_any(text, file, memory_);
}

const Node* Document::keep(Node::Kind kind, std::span<const Node* const> children, int line) {
  std::pmr::polymorphic_allocator<> memory(&memory_);
  return memory.new_object<Node>(Node{.kind = kind, .line = line, .children = copy_to(memory, children)});
}

const Node* Document::keep(const Value& value, int line) {
  if (value.line_ != 0) line = value.line_;
  if (value.kind_ == Node::Kind::scalar) {
    std::pmr::polymorphic_allocator<> memory(&memory_);
    const std::span<const char> text = copy_to(memory, std::span(value.text_));
    return memory.new_object<Node>(Node{value.kind_, value.quoted_, false, true, line, {text.data(), text.size()}});
  }
  std::vector<const Node*> children;
  children.reserve(value.children_.size());
  for (const Value& child : value.children_) children.push_back(keep(child, line));
  return keep(value.kind_, children, line);
}

Value::Value(double number) : kind_(Node::Kind::scalar), text_(fmt::format("{:.15g}", number == 0 ? 0 : number)) {}

Value Value::plain(std::string_view text) {
  Value value(text);
  value.quoted_ = false;
  return value;
}

Value Value::list(std::vector<Value> items) {
  Value value(Node::Kind::list);
  value.children_ = std::move(items);
  return value;
}

Value& Value::add(Value item, int line) {
  item.line_ = line;
  children_.push_back(std::move(item));
  return *this;
}

}  // namespace portique::io::yaml
