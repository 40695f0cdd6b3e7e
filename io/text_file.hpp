#pragma once

#include <filesystem>
#include <string>

namespace portique::io {

/// The file as UTF-8 without a byte-order mark. It may be UTF-8, or UTF-16 with a mark; anything else would be a guess
/// between code pages, and throws Error naming the line.
std::string read_text_file(const std::filesystem::path& path);

}  // namespace portique::io
