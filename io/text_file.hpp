#pragma once

#include <filesystem>
#include <string>

#include <portique/model/error.hpp>

namespace portique::io {

/// Text in any encoding that as_utf8 reads, as UTF-8 with \n between lines. Non-breaking spaces become spaces, and
/// marks that cannot be seen are dropped. Throws Error, naming the line, for what is not text. A reader passes
/// `warnings`, to learn which code page was taken.
std::string decode_text(std::string bytes, const std::filesystem::path& file, model::Warnings* warnings = nullptr);

/// The file, decoded. Throws Error if it cannot be read, or is over 500 MB.
std::string read_text_file(const std::filesystem::path& path, model::Warnings* warnings = nullptr);

/// In lower case, with its dot.
std::string ending(const std::filesystem::path& path);

/// Throws an Error of bad input. Line 0 stands for the whole file.
[[noreturn]] void refuse_file(const std::filesystem::path& file, int line, std::string cause);

/// Text from the model, made safe for a terminal.
std::string printable(std::string_view text);

/// The text with every `from` replaced.
std::string replaced(std::string_view text, std::string_view from, std::string_view to);

}  // namespace portique::io
