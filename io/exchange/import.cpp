#include <portique/io/exchange/import.hpp>

#include <portique/io/dxf/reader.hpp>
#include <portique/io/exchange/foreign.hpp>
#include <portique/io/frame3dd/reader.hpp>
#include <portique/io/s2k/reader.hpp>
#include <portique/io/text_file.hpp>

namespace portique::io::exchange {

bool is_foreign(const std::filesystem::path& file) {
  const std::string kind = ending(file);
  return kind == ".s2k" || kind == ".$2k" || kind == ".3dd" || kind == ".dxf";
}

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

}  // namespace portique::io::exchange
