#pragma once

#include <filesystem>

namespace portique::io::tables {

/// Whether each part of a workbook unpacks and is XML from its first tag to its last, and its sheets have so many
/// cells.
bool is_whole_workbook(const std::filesystem::path& path, std::size_t cells);

}  // namespace portique::io::tables
