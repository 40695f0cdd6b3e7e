#pragma once

#include <filesystem>

#include <portique/io/records/heading.hpp>
#include <portique/model/error.hpp>
#include <portique/model/requests.hpp>

namespace portique::io {

struct RecordFile {
  model::Record record{};  ///< Accelerations as the file gives them.
  RecordHeading heading{};
  model::Warnings warnings{};
};

/// Reads a PEER .AT2 file, or text with a time and an acceleration on each line. In text, lines before the first pair
/// of numbers and lines starting with # are its heading; columns are separated by spaces, tabs, a comma or a semicolon;
/// a decimal comma is read where no comma separates the columns. Throws Error naming the line, also for a file of
/// velocities or displacements.
RecordFile parse_record(std::string_view contents, const std::filesystem::path& path);

}  // namespace portique::io
