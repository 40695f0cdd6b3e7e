// libFuzzer's entry point. The first byte picks a reader, and the rest is the file: docs/files.md says how to run it.
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include <portique/io/csv/model_tables.hpp>
#include <portique/io/record.hpp>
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

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) try {
  if (size > 0) read(static_cast<char>(data[0]), io::decode_text({data + 1, data + size}, "fuzz"));
  return 0;
} catch (const model::Error&) {
  return 0;
}
