#include <array>

#include <portique/io/document/syntax.hpp>

namespace portique::io::yaml {
namespace {

/// The places where an ASCII character has no meaning of its own.
enum Context : unsigned char { first = 1, bracketed = 2, unbracketed = 4, in_quotes = 8, comment = 16 };

constexpr std::array<unsigned char, 256> ordinary = [] {
  std::array<unsigned char, 256> table{};
  const auto allow = [&](Context context, std::string_view except) {
    for (char c = ' '; c <= '~'; ++c) {
      if (except.find(c) == std::string_view::npos) table[static_cast<unsigned char>(c)] |= context;
    }
  };
  allow(first, " :#,[]{}?-&*!|<>'\"%@`");
  allow(bracketed, " :#,[]{}?");
  allow(unbracketed, " :#");
  allow(in_quotes, "'\"\\");
  allow(comment, "");
  return table;
}();

class Scanner {
 public:
  struct NotPlain {};

  Scanner(std::string_view text, std::pmr::memory_resource& memory) : memory_(&memory) {
    // The zero at the end stops every loop.
    char* const copy = memory_.allocate_object<char>(text.size() + 1);
    *std::ranges::copy(text, copy).out = '\0';
    start_ = at_ = line_start_ = copy;
    end_ = copy + text.size();
  }

  const Node* document() {
    skip();
    const std::ptrdiff_t indent = column();
    const Node* root = map(scalar(unbracketed), indent, 0);
    require(at_ == end_);
    return root;
  }

 private:
  static void require(bool holds) {
    if (!holds) throw NotPlain();
  }

  /// The bytes of the character there, if it is ordinary; else 0. Beyond ASCII these are the alphabets up to Arabic,
  /// and U+2000 to U+2FFF without the two that end a line.
  static std::size_t width(const char* at, Context context) {
    const auto byte = [at](std::size_t i) { return static_cast<unsigned char>(at[i]); };
    if (byte(0) < 0x80) return (ordinary[byte(0)] & context) != 0 ? 1 : 0;
    const auto follows = [&](std::size_t i) { return byte(i) >= 0x80 && byte(i) < 0xc0; };
    if (byte(0) >= 0xc2 && byte(0) < 0xe0) return follows(1) && (byte(0) > 0xc2 || byte(1) >= 0xa0) ? 2 : 0;
    return byte(0) == 0xe2 && follows(1) && follows(2) && (byte(1) != 0x80 || byte(2) / 2 != 0xa8 / 2) ? 3 : 0;
  }

  static const char* past(const char* at, Context context) {
    for (;;) {
      while ((ordinary[static_cast<unsigned char>(*at)] & context) != 0) ++at;
      const std::size_t bytes = static_cast<unsigned char>(*at) < 0x80 ? 0 : width(at, context);
      if (bytes == 0) return at;
      at += bytes;
    }
  }

  static const char* past_spaces(const char* at) {
    while (*at == ' ') ++at;
    return at;
  }

  /// Passes spaces, comments and ends of lines. Returns whether the line has ended.
  bool skip() {
    for (bool ended = false;; ended = true) {
      at_ = past_spaces(at_);
      if (*at_ == '#' && (at_ == line_start_ || at_[-1] == ' ')) at_ = past(at_, comment);
      if (*at_ != '\n') return ended || at_ == end_;
      line_start_ = ++at_;
      ++line_;
    }
  }

  std::ptrdiff_t column() const { return at_ == end_ ? -1 : at_ - line_start_; }
  bool at_sign(char sign) const { return *at_ == sign && (at_[1] == ' ' || at_[1] == '\n'); }
  bool at_bracket() const { return *at_ == '[' || *at_ == '{'; }

  const Node* make_scalar(std::string_view text, bool quoted, const char* from, const char* to, int line) {
    Node* node = memory_.new_object<Node>();
    node->line = line;
    scalars_.describe(*node, text, quoted, static_cast<std::size_t>(from - start_),
                      static_cast<std::size_t>(to - start_));
    return node;
  }

  const Node* scalar(Context context) {
    const char* const from = at_;
    if (*from == '"' || *from == '\'') {
      at_ = past(from + 1, in_quotes);
      while (*at_ == (*from == '"' ? '\'' : '"')) at_ = past(at_ + 1, in_quotes);
      require(*at_++ == *from);
      return make_scalar({from + 1, at_ - 1}, true, from, at_, line_);
    }
    // Three dots at the start of a line end a document.
    require(width(from + (*from == '-' ? 1 : 0), first) > 0 && (from != line_start_ || *from != '.'));
    at_ = past(from, context);
    while (*at_ == ' ' && width(past_spaces(at_), context) > 0) at_ = past(past_spaces(at_), context);
    return make_scalar({from, at_}, false, from, at_, line_);
  }

  void take_key(const Node* key) {
    // YAML allows a key 1024 characters.
    require(at_sign(':') && key->text.size() < 1000);
    ++at_;
    stack_.push_back(key);
  }

  const Node* collect(Node::Kind kind, int line, std::size_t from) {
    const auto children = copy_to(memory_, std::span<const Node* const>(stack_).subspan(from));
    stack_.resize(from);
    return memory_.new_object<Node>(Node{.kind = kind, .line = line, .children = children});
  }

  const Node* value(Context context, int depth) {
    if (!at_bracket()) return scalar(context);
    require(depth < deepest_plain);
    const char closing = *at_++ == '[' ? ']' : '}';
    const int line = line_;
    const std::size_t from = stack_.size();
    skip();
    while (*at_ != closing) {
      if (stack_.size() > from) {
        require(*at_++ == ',');
        skip();
      }
      if (closing == '}') {
        take_key(scalar(bracketed));
        require(!skip());
      }
      const Node* item = value(bracketed, depth + 1);
      stack_.push_back(item);
      skip();
    }
    ++at_;
    return collect(closing == ']' ? Node::Kind::list : Node::Kind::map, line, from);
  }

  /// Like list(), it stops at the first thing on a later line.
  const Node* map(const Node* first_key, std::ptrdiff_t indent, int depth) {
    require(depth < deepest_plain);
    const std::size_t from = stack_.size();
    for (const Node* key = first_key;; key = scalar(unbracketed)) {
      take_key(key);
      const char* const after = at_;
      const Node* item = nullptr;
      if (!skip()) {
        item = value(unbracketed, depth + 1);
        require(skip());
      } else if (const std::ptrdiff_t next = column(); next >= indent && at_sign('-')) {
        item = list(depth + 1);
      } else if (next > indent) {
        item = map(scalar(unbracketed), next, depth + 1);
      } else {
        item = make_scalar({}, false, after, after, key->line);
      }
      stack_.push_back(item);
      if (column() < indent) return collect(Node::Kind::map, first_key->line, from);
      require(column() == indent);
    }
  }

  const Node* list(int depth) {
    const std::ptrdiff_t indent = column();
    const int line = line_;
    const std::size_t from = stack_.size();
    while (column() == indent && at_sign('-')) {
      ++at_;
      require(!skip());
      const std::ptrdiff_t inner = column();
      const Node* item = value(unbracketed, depth + 1);
      if (item->kind == Node::Kind::scalar && *at_ == ':')
        item = map(item, inner, depth + 1);
      else
        require(skip());
      stack_.push_back(item);
    }
    return collect(Node::Kind::list, line, from);
  }

  static constexpr int deepest_plain = 16;

  std::pmr::polymorphic_allocator<> memory_;
  const char *start_, *end_, *at_, *line_start_;
  int line_ = 1;
  Scalars scalars_{true};
  std::vector<const Node*> stack_;
};

}  // namespace

const Node* parse_plain(std::string_view text, std::pmr::memory_resource& memory) try {
  return Scanner(text, memory).document();
} catch (const Scanner::NotPlain&) {
  return nullptr;
}

}  // namespace portique::io::yaml
