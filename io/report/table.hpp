#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <portique/io/wording/wording.hpp>

namespace portique::io::report {

/// Text laid out in columns, for the terminal and for the note alike.
struct Table {
  enum class Mark { none, fail, open, total };

  struct Row {
    std::vector<std::string> cells{};
    Mark mark = Mark::none;
    std::string last{};  ///< The last cell as HTML, where it is more than its text.
  };

  std::string title{};
  std::string align{};  ///< A letter for each column: l, r, or n for left and on one line.
  std::vector<std::string> header{};
  std::vector<Row> rows{};
  std::size_t limit = 0, omitted = 0;
  std::string note{};

  void drop_last_column();
  /// Counts the row as omitted once `limit` is reached, without making it.
  template <class MakeRow>
  void add(const MakeRow& make_row) {
    if (rows.size() < limit)
      rows.push_back(make_row());
    else
      ++omitted;
  }
};

/// Both give nothing for a table without rows.
std::string as_text(const Table& table, const Wording& words);
std::string as_html(const Table& table, const Wording& words, std::string_view heading = "h2");

/// In characters, not bytes.
std::size_t width(std::string_view text);
/// Text from the model, made safe for HTML.
std::string escaped(std::string_view text);

}  // namespace portique::io::report
