#include <algorithm>
#include <filesystem>
#include <set>

#include <portique/io/text_file.hpp>
#include <portique/io/wording/wording.hpp>

#include "support/solved.hpp"

namespace portique::tests {

using io::Language;
using io::Wording;

TEST_CASE("Both languages have the same keys and the same blanks") {
  const auto &english = Wording::of(Language::en).table(), &french = Wording::of(Language::fr).table();
  CHECK(english.size() == french.size());
  for (const auto& [key, text] : english) {
    CAPTURE(key);
    REQUIRE(french.contains(key));
    REQUIRE(std::ranges::count(text, '{') == std::ranges::count(french.at(key), '{'));
  }
}

TEST_CASE("Every key that the source names has a wording") {
  const auto& table = Wording::of(Language::en).table();
  std::set<std::string> prefixes;
  for (const auto& entry : table) prefixes.insert('"' + std::string(entry.first.substr(0, entry.first.find('.') + 1)));
  std::size_t found = 0;
  for (const char* folder : {"framing", "design", "validation", "io", "app"}) {
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(std::filesystem::path(PORTIQUE_SOURCE_DIR) / folder)) {
      if (entry.path().extension() != ".cpp") continue;
      const std::string source = io::read_text_file(entry.path());
      for (const std::string& prefix : prefixes) {
        for (std::size_t at = source.find(prefix); at != std::string::npos; at = source.find(prefix, at + 1), ++found) {
          const std::string key = source.substr(at + 1, source.find('"', at + 1) - at - 1);
          CAPTURE(entry.path(), key);
          CHECK((table.contains(key) || key.ends_with('.') || key.ends_with(".yaml") ||
                 key.find('{') != std::string::npos));
        }
      }
    }
  }
  CHECK(found > 100);
}

TEST_CASE("Numbers are written in each language's way") {
  CHECK(Wording::of(Language::fr).value({"As", 6.7877e-4, model::dim::area}, {}) == "As = 6,788 cm2");
  CHECK(Wording::of(Language::en).number(123456.7) == "123457");
  CHECK(Wording::of(Language::en).fixed(-0.001, 1) == "0.0");
}

}  // namespace portique::tests
