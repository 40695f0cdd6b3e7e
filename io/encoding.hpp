#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include <portique/model/error.hpp>

namespace portique::io {

/// The bytes as UTF-8; nothing if they are not all valid in that encoding, or if iconv does not know it.
std::optional<std::string> from_encoding(std::string_view bytes, const std::string& encoding);

/// Text in UTF-8, in UTF-16, or in the code page that a drawing states, as UTF-8. Any other text is read in the code
/// page in which its words make the most sense, with a warning unless that is plainly Windows-1252. Throws Error,
/// naming the line, if encodings are mixed or none makes sense.
std::string as_utf8(std::string_view bytes, const std::filesystem::path& file, model::Warnings& warnings);

/// The number of the line that holds this byte.
int line_at(std::string_view text, std::size_t at);

}  // namespace portique::io
