#include <portique/io/tables/whole_workbook.hpp>

#include <minizip/unzip.h>

#include <memory>
#include <optional>
#include <string>

namespace portique::io::tables {
namespace {

/// "</worksheet>" for a text whose root is a worksheet; nothing if it does not start as XML.
std::string closing_tag(std::string_view text) {
  const std::size_t root = text.find('<', 1), end = text.find_first_of(" >", root);
  if (!text.starts_with("<?xml") || end == std::string_view::npos) return {};
  return "</" + std::string(text.substr(root + 1, end - root - 1)) + '>';
}

/// The cells in the archive's current part; nothing if it is not whole.
std::optional<std::size_t> cells_in_part(unzFile archive) {
  constexpr std::string_view cell = "<c r=";
  constexpr unsigned block_size = 1 << 16;
  if (unzOpenCurrentFile(archive) != UNZ_OK) return std::nullopt;
  std::string block(block_size, '\0'), text, last_tag;
  std::size_t cells = 0;
  int size = 0;
  while ((size = unzReadCurrentFile(archive, block.data(), block_size)) > 0) {
    const bool first = text.empty();
    // A tag may lie across two blocks, so the last one is kept, and was counted if it was long enough.
    const std::size_t counted = text.starts_with(cell) ? 1 : 0;
    text.append(block, 0, static_cast<std::size_t>(size));
    if (first) last_tag = closing_tag(text);
    for (std::size_t at = text.find(cell, counted); at != std::string::npos; at = text.find(cell, at + 1)) ++cells;
    if (last_tag.empty()) break;
    text.erase(0, text.rfind('<'));
  }
  if (unzCloseCurrentFile(archive) != UNZ_OK || size != 0 || last_tag.empty() || !text.starts_with(last_tag))
    return std::nullopt;
  return cells;
}

}  // namespace

bool is_whole_workbook(const std::filesystem::path& path, std::size_t cells) {
  const std::unique_ptr<void, int (*)(unzFile)> archive(unzOpen64(path.c_str()), unzClose);
  if (!archive) return false;
  std::size_t found = 0;
  int status = unzGoToFirstFile(archive.get());
  for (; status == UNZ_OK; status = unzGoToNextFile(archive.get())) {
    const std::optional<std::size_t> own = cells_in_part(archive.get());
    if (!own) return false;
    found += *own;
  }
  return status == UNZ_END_OF_LIST_OF_FILE && found == cells;
}

}  // namespace portique::io::tables
