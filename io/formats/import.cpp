#include <portique/io/formats/import.hpp>

#include <portique/io/dxf/reader.hpp>
#include <portique/io/exchange/foreign.hpp>
#include <portique/io/frame3dd/reader.hpp>
#include <portique/io/s2k/reader.hpp>
#include <portique/io/text_file.hpp>
#include <portique/io/yaml/reader.hpp>
#include <portique/io/yaml/translated.hpp>

namespace portique::io::exchange {
namespace {

/// A .s2k, .3dd or .dxf file as a Portique document, with that file's lines; nothing for any other ending.
/// Throws Error for what is faulty, or would change the answer if it were left out.
std::optional<yaml::Value> translate(std::string_view text, const std::filesystem::path& file,
                                     model::Warnings& warnings) {
  const std::string kind = ending(file);
  if (kind == ".s2k" || kind == ".$2k") return describe(s2k::read(text, file.string(), warnings));
  if (kind == ".3dd") return describe(frame3dd::read(text, file.string(), warnings));
  if (kind == ".dxf") return describe(dxf::read(text, file.string(), {}, warnings));
  if (kind == ".csv")
    refuse_file(file, 0, "a table is not a model; name it in one, as in nodes: " + file.filename().string());
  return std::nullopt;
}

/// A node that only carries a mass may lie on another, or on a member, by design.
bool about_mass_carrier(const model::Diagnostic& warning) {
  return warning.item.starts_with("node '") && warning.item.find(carrier_mark) != std::string::npos;
}

}  // namespace

bool is_foreign(const std::filesystem::path& file) {
  const std::string kind = ending(file);
  return kind == ".s2k" || kind == ".$2k" || kind == ".3dd" || kind == ".dxf";
}

}  // namespace portique::io::exchange

namespace portique::io::yaml {

model::Model parse_file(std::string text, const std::filesystem::path& file, model::Warnings& warnings) {
  const std::optional<Value> translated = exchange::translate(text, file, warnings);
  if (!translated) return parse_model(std::move(text), file, warnings);
  model::Model model = read_translated(*translated, file, warnings);
  std::erase_if(warnings, exchange::about_mass_carrier);
  return model;
}

model::Model read_model(const std::filesystem::path& file, model::Warnings& warnings) {
  return parse_file(read_text_file(file, &warnings), file, warnings);
}

}  // namespace portique::io::yaml
