#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// A CSV file as a spreadsheet saves it.
namespace portique::io::csv {

struct Column {
  std::string_view key{};
  std::string_view others{};  ///< Further headings for it, folded, with spaces between them.
  bool numeric = true;
};

struct Row {
  int line = 0;
  /// One for each column that was asked for, empty where the file has none. A number has a decimal point, and the
  /// unit of its heading.
  std::vector<std::string> cells{};
};

/// In lower case, without accents, spaces or punctuation: "N° Nœud" is "nnoeud".
std::string fold(std::string_view text);

/// The rows under the header. A column with an empty key is skipped. Throws Error for a heading that is not known, a
/// row that does not fit the header, or a number with two readings.
std::vector<Row> read_rows(std::string_view text, const std::filesystem::path& file, std::span<const Column> columns);

}  // namespace portique::io::csv
