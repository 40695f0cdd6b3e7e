#include <filesystem>
#include <random>

#include <portique/io/document/syntax.hpp>
#include <portique/io/text_file.hpp>
#include <portique/io/yaml/names.hpp>

#include "support/solved.hpp"

namespace portique::tests {
namespace {

/// Whether the plain parser takes the text. If it does, libyaml must give the same tree.
bool plain_and_same(const std::string& text) {
  std::pmr::monotonic_buffer_resource memory;
  const io::yaml::Node* plain = io::yaml::parse_plain(text, memory);
  if (plain == nullptr) return false;
  CAPTURE(text);
  REQUIRE(*plain == *io::yaml::parse_any(text, "text", memory));
  return true;
}

const std::string every_plain_form = R"(# A comment
portique: 1
title: Bâtiment R+5, [bloc A] – قالمة   # and another
empty:
nodes:
  A: [0, -2.5,3]
  "B 1": [1,5, 2 m, .5]

  'it"s': {a: [], b: {}, c: "it's", d: [{e: ''},   # inside
    f
  ]}
list:
- one two
- {member: AB, uniform: -5 kN/m}
- key: value
  other:
    - [1,2]
  last:
deeper:
    -   x: 1
        y: 2
)";

}  // namespace

TEST_CASE("The plain parser gives libyaml's tree for the project's own files") {
  CHECK(plain_and_same(every_plain_form));
  std::size_t taken = 0;
  for (const auto& file : std::filesystem::recursive_directory_iterator(PORTIQUE_SOURCE_DIR "/cases")) {
    if (file.path().extension() == ".yaml" && plain_and_same(io::read_text_file(file.path()))) ++taken;
  }
  CHECK(taken > 3);
}

TEST_CASE("The plain parser leaves to libyaml whatever it would read differently") {
  for (const char* text : {"",
                           "a",
                           "- a",
                           "a: b\n  c",
                           "a: [b\n c]",
                           "a: &x 1",
                           "a: |\n  b",
                           "a: \"b\\n\"",
                           "a: 'it''s'",
                           "a: b: c",
                           "a:\tb",
                           "a: b#c",
                           "a: [1,]",
                           "a: {b}",
                           "<<: {a: 1}",
                           "a: 1\n---\nb: 2",
                           "a: 1\n... : 2",
                           "a: 1\n b: 2",
                           " a: 1\nb: 2",
                           "a: [1",
                           "a: \"b",
                           "a: b\u2028c",
                           "a: b\xc3",
                           "{\"a\": [1,5]}"}) {
    CAPTURE(text);
    CHECK_FALSE(plain_and_same(text));
  }
  const std::vector<std::string> pieces{" ",      "  ",     "\n",     "\n  ",   ":",    ": ",      ",", "-",  "- ",
                                        "#",      " #",     "[",      "]",      "{",    "}",       "'", "\"", "\\",
                                        "?",      "&",      "*",      "!",      "|",    ">",       "%", "@",  "`",
                                        "<<",     "...",    "---",    "1",      ".",    "a",       "é", "\t", "\r",
                                        "\u0085", "\u00a0", "\u2029", "\ufeff", "\x7f", {"\0", 1}, ""};
  std::mt19937 random(1);
  std::size_t taken = 0;
  for (int trial = 0; trial < 40000; ++trial) {
    std::string text = every_plain_form;
    for (int edit = 0; edit <= trial % 3; ++edit) {
      const std::size_t at = random() % text.size(), length = random() % 3;
      text.replace(at, length, pieces[random() % pieces.size()]);
    }
    if (plain_and_same(text)) ++taken;
  }
  CHECK(taken > 5000);
}

TEST_CASE("A name finds the first item that has it, however many there are") {
  std::vector<std::string> texts(3000);
  for (std::size_t i = 0; i < texts.size(); ++i) texts[i] = "b" + std::to_string(i % 2000);
  io::yaml::Names names;
  names.add_unnamed();
  for (std::size_t i = 0; i < texts.size(); ++i) REQUIRE(names.add(texts[i]) == (i < 2000));
  for (std::size_t i = 0; i < texts.size(); ++i) REQUIRE(names.find(texts[i]) == 1 + i % 2000);
  CHECK(names.list().size() == 3001);
  for (const char* absent : {"", "b", "B1", "b2000"}) CHECK_FALSE(names.contains(absent));
}

}  // namespace portique::tests
