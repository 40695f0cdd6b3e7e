#include <portique/io/document/emit.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include <portique/io/json/writer.hpp>
#include <portique/model/text.hpp>

namespace portique::io::yaml {
namespace {

bool json_number(std::string_view text) {
  const auto skip = [&](std::string_view any) {
    return !text.empty() && any.find(text[0]) != std::string_view::npos && (text.remove_prefix(1), true);
  };
  const auto digits = [&] {
    const std::size_t before = text.size();
    while (skip("0123456789")) {
    }
    return text.size() < before;
  };
  skip("-");
  if (!skip("0") && !digits()) return false;
  if (skip(".") && !digits()) return false;
  if (skip("eE") && (skip("+-"), !digits())) return false;
  return text.empty();
}

bool literal(const Node& node) {
  return !node.quoted && (json_number(node.text) || node.text == "true" || node.text == "false");
}

void write_json(json::Writer& out, const Node& node) {
  const auto children = node.children;
  if (node.kind == Node::Kind::scalar) return literal(node) ? out.raw(node.text) : out.text(node.text);
  if (node.kind == Node::Kind::list)
    return out.array([&] { std::ranges::for_each(children, [&](const Node* child) { write_json(out, *child); }); });
  if (node.kind == Node::Kind::empty) return out.null();
  out.object([&] {
    for (std::size_t i = 0; i < children.size(); i += 2) write_json(out.key(children[i]->text), *children[i + 1]);
  });
}

/// Quotes whatever another YAML reader could take for something else than this text.
std::string yaml_scalar(const Node& node) {
  const std::string_view text = node.text;
  const auto ordinary = [](char c) {
    return model::is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == ' ' || c == '_' || c == '.' ||
           c == '/' || c == '-';
  };
  constexpr std::array<std::string_view, 7> special{"true", "false", "yes", "no", "on", "off", "null"};
  const bool word = !text.empty() && std::ranges::all_of(text, ordinary) && text.back() != ' ' &&
                    text.find_first_of(" .-") != 0 &&
                    (!model::is_digit(text[0]) || text.find(' ') != std::string_view::npos) &&
                    std::ranges::count(special, model::lower(text)) == 0;
  if (literal(node) || word) return std::string(text);
  std::string quoted = json::quoted(text);
  // YAML cannot hold these as they are.
  for (std::size_t at = quoted.find('\xc2'); at != std::string::npos; at = quoted.find('\xc2', at + 1)) {
    const auto code = static_cast<unsigned char>(quoted[at + 1]);
    if (code < 0xa0) quoted.replace(at, 2, fmt::format("\\u{:04x}", code));
  }
  return quoted;
}

std::string scalar_as_written(const Node& node) {
  const bool bare = !node.quoted && node.text.find_first_of(",[]{}:#?\n") == std::string_view::npos;
  return bare ? std::string(node.text) : json::quoted(node.text);
}

std::string yaml_flow(const Node& node, std::string (*scalar)(const Node&) = yaml_scalar) {
  if (node.kind == Node::Kind::scalar) return scalar(node);
  if (node.kind == Node::Kind::empty) return "null";
  const bool list = node.kind == Node::Kind::list;
  std::string text = list ? "[" : "{";
  for (std::size_t i = 0; i < node.children.size(); ++i)
    text += (i == 0 ? "" : !list && i % 2 == 1 ? ": " : ", ") + yaml_flow(*node.children[i], scalar);
  return text + (list ? "]" : "}");
}

/// A collection goes on one line when it is short, and an item a line otherwise.
void write_yaml(std::string& text, const Node& node, std::size_t indent) {
  const bool map = node.kind == Node::Kind::map;
  for (std::size_t i = 0; i < node.children.size(); i += map ? 2 : 1) {
    const Node& value = *node.children[map ? i + 1 : i];
    text.append(indent, ' ').append(map ? yaml_scalar(*node.children[i]) + ":" : "-");
    const bool flat = std::ranges::all_of(value.children, [](const Node* child) { return child->children.empty(); });
    const std::string flow = flat || indent > 0 ? yaml_flow(value) : "";
    constexpr std::size_t width = 110;
    if (!flow.empty() && (flow.size() <= width || value.children.empty())) {
      text += " " + flow + "\n";
    } else {
      text += '\n';
      write_yaml(text, value, indent + 2);
    }
  }
}

}  // namespace

std::string to_yaml(const Node& root) {
  std::string text;
  write_yaml(text, root, 0);
  return text;
}

std::string as_written(const Node& node) { return yaml_flow(node, scalar_as_written); }

void to_json(const Node& root, const Sink& sink) {
  json::Writer out(sink, 2);
  write_json(out, root);
  out.finish();
}

}  // namespace portique::io::yaml
