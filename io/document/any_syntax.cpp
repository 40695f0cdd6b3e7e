#include <fmt/core.h>
#include <yaml.h>

#include <algorithm>
#include <map>
#include <unordered_set>
#include <utility>

#include <portique/io/document/syntax.hpp>
#include <portique/model/error.hpp>
#include <portique/model/text.hpp>

namespace portique::io::yaml {
namespace {

constexpr int deepest = 64;
constexpr std::size_t most_aliased_nodes = 20'000'000;

std::string_view as_text(const yaml_char_t* text) { return text == nullptr ? "" : reinterpret_cast<const char*>(text); }

/// Programs write JSON, and no decimal commas in it.
bool looks_like_json(std::string_view text) {
  text = model::trim(text);
  return text.starts_with('{') && model::trim(text.substr(1)).starts_with('"');
}

class Parser {
 public:
  Parser(std::string_view text, const std::string& file, std::pmr::memory_resource& memory)
      : text_(text), file_(file), memory_(&memory), scalars_(!looks_like_json(text)) {
    if (yaml_parser_initialize(&parser_) == 0) throw std::bad_alloc();
    yaml_parser_set_input_string(&parser_, reinterpret_cast<const unsigned char*>(text.empty() ? "" : text.data()),
                                 text.size());
  }
  Parser(const Parser&) = delete;
  Parser& operator=(const Parser&) = delete;
  ~Parser() {
    yaml_event_delete(&event_);
    yaml_parser_delete(&parser_);
  }

  const Node* document() {
    advance();
    if (advance() == YAML_STREAM_END_EVENT) return memory_.new_object<Node>();
    advance();
    const Node* root = node(0);
    advance();
    if (advance() != YAML_STREAM_END_EVENT) refuse(line(), "a second document starts here; a file holds one");
    return root;
  }

 private:
  struct Anchor {
    const Node* node;
    std::size_t size;
    int height;
  };

  [[noreturn]] void refuse(int at, std::string cause) const {
    throw model::Error(model::Failure::input, model::Diagnostic{file_, at, "", std::move(cause)});
  }
  int line() const { return static_cast<int>(event_.start_mark.line) + 1; }

  yaml_event_type_t advance() {
    yaml_event_delete(&event_);
    if (yaml_parser_parse(&parser_, &event_) != 0) return event_.type;
    if (parser_.error == YAML_MEMORY_ERROR) throw std::bad_alloc();
    const std::size_t at =
        parser_.error == YAML_READER_ERROR
            ? static_cast<std::size_t>(std::ranges::count(text_.substr(0, parser_.problem_offset), '\n'))
            : parser_.problem_mark.line;
    const std::vector<std::string_view> lines = model::split(text_, '\n');
    std::string cause = fmt::format("not valid YAML: {}", parser_.problem);
    if (at < lines.size() &&
        lines[at].substr(0, lines[at].find_first_not_of(" \t")).find('\t') != std::string_view::npos) {
      cause = "a tab in the indentation; YAML indents with spaces";
    } else if (parser_.context != nullptr) {
      cause += fmt::format(" {} that starts on line {}", parser_.context, parser_.context_mark.line + 1);
    }
    refuse(static_cast<int>(at) + 1, cause);
  }

  void reach(int depth) {
    if (depth > deepest) refuse(line(), fmt::format("nested more than {} levels deep", deepest));
    reached_ = std::max(reached_, depth);
  }

  const Node* alias(int depth) {
    const auto found = anchors_.find(as_text(event_.data.alias.anchor));
    if (found == anchors_.end())
      refuse(line(), fmt::format("the alias *{} has no anchor before it", as_text(event_.data.alias.anchor)));
    reach(depth + found->second.height);
    count_ += found->second.size;
    aliased_ += found->second.size;
    if (aliased_ > most_aliased_nodes) refuse(line(), "aliases expand to more than 20 million values");
    return found->second.node;
  }

  void read_scalar(Node& result) {
    const std::span<const char> text =
        copy_to(memory_, std::span(reinterpret_cast<const char*>(event_.data.scalar.value), event_.data.scalar.length));
    scalars_.describe(result, {text.data(), text.size()}, event_.data.scalar.style != YAML_PLAIN_SCALAR_STYLE,
                      event_.start_mark.index, event_.end_mark.index);
    if (result.text.find('\0') != std::string_view::npos) refuse(line(), "a value holds a NUL character");
  }

  /// Replaces `<<: map` by the entries of that map that this one does not have.
  void merge(std::size_t first) {
    for (std::size_t i = first; i < stack_.size(); i += 2) {
      if (stack_[i]->text != "<<" || stack_[i]->quoted) continue;
      const Node* source = stack_[i + 1];
      if (source->kind != Node::Kind::map)
        refuse(stack_[i]->line, "<< must be followed by one map, or an alias of one");
      stack_.erase(stack_.begin() + static_cast<std::ptrdiff_t>(i),
                   stack_.begin() + static_cast<std::ptrdiff_t>(i) + 2);
      std::unordered_set<std::string_view> own;
      for (std::size_t k = first; k < stack_.size(); k += 2) own.insert(stack_[k]->text);
      for (std::size_t j = 0; j < source->children.size(); j += 2) {
        if (!own.contains(source->children[j]->text))
          stack_.insert(stack_.end(), {source->children[j], source->children[j + 1]});
      }
      return;
    }
  }

  const Node* node(int depth) {
    if (event_.type == YAML_ALIAS_EVENT) return alias(depth);
    const int reached_before = std::exchange(reached_, 0);
    reach(depth);
    const std::size_t count_before = count_++;
    Node* result = memory_.new_object<Node>();
    result->line = line();
    const bool scalar = event_.type == YAML_SCALAR_EVENT, map = event_.type == YAML_MAPPING_START_EVENT;
    const std::string anchor(as_text(scalar ? event_.data.scalar.anchor
                                     : map  ? event_.data.mapping_start.anchor
                                            : event_.data.sequence_start.anchor));
    if (scalar) {
      read_scalar(*result);
    } else {
      const std::size_t first = stack_.size();
      while (advance() != (map ? YAML_MAPPING_END_EVENT : YAML_SEQUENCE_END_EVENT)) {
        const Node* child = node(depth + 1);
        if (map && (stack_.size() - first) % 2 == 0 && child->kind != Node::Kind::scalar)
          refuse(child->line, "a key must be a name");
        stack_.push_back(child);
      }
      if (map) merge(first);
      result->kind = map ? Node::Kind::map : Node::Kind::list;
      result->children = copy_to(memory_, std::span<const Node* const>(stack_).subspan(first));
      stack_.resize(first);
    }
    if (!anchor.empty()) anchors_.insert_or_assign(anchor, Anchor{result, count_ - count_before, reached_ - depth});
    reach(reached_before);
    return result;
  }

  std::string_view text_;
  const std::string& file_;
  std::pmr::polymorphic_allocator<> memory_;
  Scalars scalars_;
  int reached_ = 0;
  yaml_parser_t parser_{};
  yaml_event_t event_{};
  std::vector<const Node*> stack_;
  std::map<std::string, Anchor, std::less<>> anchors_;
  std::size_t count_ = 0, aliased_ = 0;
};

}  // namespace

const Node* parse_any(std::string_view text, const std::string& file, std::pmr::memory_resource& memory) {
  return Parser(text, file, memory).document();
}

}  // namespace portique::io::yaml
