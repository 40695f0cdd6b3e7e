#pragma once

#include <filesystem>

#include <portique/model/requests.hpp>

namespace portique::io {

struct RecordFile {
  model::Record record{};  ///< Accelerations as the file gives them.
  bool in_g = false;       ///< The file says so itself.
};

/// Reads a PEER .AT2 file, or text with a time in seconds and an acceleration on each line. In text, lines before the
/// first pair of numbers and lines starting with # are skipped; columns are separated by spaces, tabs, a comma or a
/// semicolon; a decimal comma is read where no comma separates the columns. Throws Error naming the line.
RecordFile parse_record(std::string_view contents, const std::filesystem::path& path);

}  // namespace portique::io
