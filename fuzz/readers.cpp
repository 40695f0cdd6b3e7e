// libFuzzer's entry point. The first byte picks a reader, and the rest is the file: docs/files.md says how to run it.
#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <random>

#include <portique/io/csv/model_tables.hpp>
#include <portique/io/document/syntax.hpp>
#include <portique/io/records/record.hpp>
#include <portique/io/text_file.hpp>
#include <portique/io/yaml/reader.hpp>

namespace {

using namespace portique;

void read(char kind, const std::string& text) {
  // No file can lie in this folder, so a model cannot open one by a relative name.
  const std::string stem = "/dev/null/fuzz";
  if (kind >= '0' && kind <= '9') {
    io::csv::read_items(text, stem + ".csv", static_cast<io::csv::Subject>(kind - '0'), text.size() % 2 == 0);
    return;
  }
  if (kind == 'r') {
    io::parse_record(text, stem + ".txt");
    return;
  }
  std::pmr::monotonic_buffer_resource memory;
  if (const io::yaml::Node* plain = io::yaml::parse_plain(text, memory)) {
    // Both parsers must give one tree, and an error of the second is a finding too.
    [&]() noexcept {
      if (*plain != *io::yaml::parse_any(text, stem, memory)) std::abort();
    }();
  }
  model::Warnings warnings;
  const model::Model model = io::yaml::parse_file(text,
                                                  stem + (kind == 's'   ? ".s2k"
                                                          : kind == 'f' ? ".3dd"
                                                          : kind == 'd' ? ".dxf"
                                                                        : ".yaml"),
                                                  warnings);
  try {
    // What results.h5 would store must read again.
    if (io::yaml::parse_model(model.text, stem, warnings).members.size() != model.members.size()) std::abort();
  } catch (const model::Error& error) {
    std::fputs(error.what(), stderr);
    std::abort();
  }
}

/// Replaces one word by another of the text, or by an extreme value, so that the file still parses.
std::string swap_word(std::string text, std::minstd_rand& random) {
  constexpr std::string_view gaps = " \t\r\n,;:=[]{}\"";
  const auto word = [&] {
    const std::size_t inside =
        std::min(text.find_first_not_of(gaps, 1 + random() % (text.size() - 1)), text.size() - 1);
    const std::size_t first = std::max<std::size_t>(text.find_last_of(gaps, inside) + 1, 1);
    return std::pair(first, std::min(text.find_first_of(gaps, first), text.size()) - first);
  };
  constexpr std::array extremes{"0",  "-1",  "1",  "2",  "1e29", "1e-30", "1e-300",
                                "90", "999", "[]", "{}", "Yes",  "No",    ""};
  const auto [from, length] = word();
  const std::string other = random() % 2 == 0 ? text.substr(from, length) : extremes[random() % extremes.size()];
  const auto [to, count] = word();
  return text.replace(to, count, other);
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming)
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t most, unsigned seed) {
  std::minstd_rand random(seed);
  if (size < 2 || random() % 4 == 0) return LLVMFuzzerMutate(data, size, most);
  const std::string text = swap_word({data, data + size}, random).substr(0, most);
  std::ranges::copy(text, data);
  return text.size();
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) try {
  if (size > 0) read(static_cast<char>(data[0]), io::decode_text({data + 1, data + size}, "fuzz"));
  return 0;
} catch (const model::Error&) {
  return 0;
}
// NOLINTEND(readability-identifier-naming)
