#pragma once

#include <filesystem>

#include <portique/io/document/document.hpp>

namespace portique::io::csv {

/// `loads` are those of one case, and `case_loads` name theirs.
enum class Subject { materials, sections, nodes, members, supports, springs, masses, loads, case_loads, spectrum };

/// A row, as the model file would have it.
struct Item {
  int line = 0;
  std::string name{};  ///< Of the item, or of a load's case; empty for `loads` and `spectrum`.
  yaml::Value value;
};

/// Throws Error, with the file's lines, for what is wrong as a table. The values are for the model's reader to check.
std::vector<Item> read_items(std::string_view text, const std::filesystem::path& file, Subject subject, bool planar);

}  // namespace portique::io::csv
