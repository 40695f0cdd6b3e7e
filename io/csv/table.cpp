#include <portique/io/csv/table.hpp>

#include <csv.h>
#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include <portique/io/csv/numbers.hpp>
#include <portique/io/text_file.hpp>
#include <portique/model/error.hpp>
#include <portique/model/text.hpp>
#include <portique/model/units.hpp>

namespace portique::io::csv {
namespace {

using Path = std::filesystem::path;
constexpr auto none = std::string_view::npos;

std::size_t filled(const Row& row) {
  return row.cells.size() - static_cast<std::size_t>(std::ranges::count(row.cells, ""));
}

struct Lines {
  std::vector<Row> rows{};  ///< Those that are not empty.
  Row open{1};              ///< Has a cell at the end only if a quote is never closed.
  int line = 1;
};

Lines split_lines(std::string_view text, char separator, std::size_t most_rows) {
  csv_parser state{};
  if (csv_init(&state, CSV_REPALL_NL) != 0) throw std::bad_alloc();
  const std::unique_ptr<csv_parser, void (*)(csv_parser*)> parser(&state, csv_free);
  csv_set_delim(&state, static_cast<unsigned char>(separator));
  csv_set_space_func(&state, [](unsigned char c) { return c == ' ' ? 1 : 0; });
  csv_set_blk_size(&state, 1U << 16U);
  const auto cell = [](void* data, std::size_t size, void* lines) {
    static_cast<Lines*>(lines)->open.cells.emplace_back(model::trim({static_cast<const char*>(data), size}));
  };
  const auto row = [](int /*terminator*/, void* target) {
    Lines& lines = *static_cast<Lines*>(target);
    if (filled(lines.open) > 0) lines.rows.push_back(std::move(lines.open));
    lines.open = {lines.line + 1};
  };
  Lines lines;
  for (; !text.empty() && lines.rows.size() < most_rows; ++lines.line) {
    const std::string line = std::string(text.substr(0, text.find('\n'))) + '\n';
    if (csv_parse(&state, line.data(), line.size(), cell, row, &lines) != line.size()) throw std::bad_alloc();
    text.remove_prefix(std::min(line.size(), text.size()));
  }
  csv_fini(&state, cell, nullptr, &lines);
  return lines;
}

bool is_unit(std::string_view text) try {
  model::dimension_of(text);
  return true;
} catch (const model::Error&) {
  return false;
}

struct Heading {
  std::size_t column = none;
  std::string unit{};
};

std::string unit_in(std::string_view text) {
  const std::size_t first = text.find_first_not_of("([ ");
  const std::string_view unit = first == none ? "" : text.substr(first, text.find_last_not_of(")] ") - first + 1);
  return std::string(unit == "-" || unit == "g" ? "" : unit);
}

/// "X (m)", "X [m]", "X en m" or "x_m".
Heading read_heading(std::string_view text, std::span<const Column> columns) {
  const auto find = [&](std::string_view name) {
    const std::string folded = fold(name);
    for (std::size_t c = 0; c < columns.size() && !folded.empty(); ++c) {
      if (folded == fold(columns[c].key) || std::ranges::count(model::split(columns[c].others, ' '), folded) > 0)
        return c;
    }
    return none;
  };
  constexpr std::size_t longest = 100;
  if (text.size() > longest) return {};
  if (text == "#") text = "id";
  if (const std::size_t open = text.find_first_of("(["); open != none)
    return {find(text.substr(0, open)), unit_in(text.substr(open))};
  const std::size_t whole = find(text), cut = text.find_last_of(" _\n");
  if (whole != none || cut == none || !is_unit(text.substr(cut + 1))) return {whole};
  const std::string_view name = text.substr(0, cut);
  return {find(name.ends_with(" en") ? name.substr(0, cut - 3) : name), std::string(text.substr(cut + 1))};
}

std::string expected(std::string_view word, std::span<const Column> columns) {
  std::vector<std::string_view> keys;
  for (const Column& column : columns) {
    if (!column.key.empty()) keys.push_back(column.key);
  }
  return model::suggestion_or_list(word, keys);
}

struct Layout {
  char separator = ',';
  std::size_t header = 0, known = 1;
};

/// The header is the row, and the separator the one, that give the most known headings.
Layout find_layout(std::string_view text, const Path& file, std::span<const Column> columns) {
  constexpr std::size_t most_titles = 30, most_columns = 200;
  Layout best;
  for (const char separator : {';', '\t', ','}) {
    const std::vector<Row> rows = split_lines(text, separator, most_titles).rows;
    for (std::size_t r = 0; r < rows.size(); ++r) {
      std::vector<bool> known(columns.size());
      for (std::size_t i = 0; i < std::min(rows[r].cells.size(), most_columns); ++i) {
        if (const std::size_t c = read_heading(rows[r].cells[i], columns).column; c != none) known[c] = true;
      }
      const auto count = static_cast<std::size_t>(std::ranges::count(known, true));
      if (count > best.known) best = {separator, r, count};
    }
  }
  if (best.known < 2) refuse_file(file, 1, "no row names two columns of this table" + expected("", columns));
  return best;
}

class Reader {
 public:
  Reader(const Path& file, std::span<const Column> columns, char separator)
      : file_(file), columns_(columns), separator_(separator), style_(separator) {}

  std::vector<Row> read(std::span<const Row> rows) {
    read_header(rows[0]);
    rows = rows.subspan(rows.size() > 1 && read_units(rows[1]) ? 2 : 1);
    if (rows.empty()) fail(header_->line, "the table has no rows under its header");
    for (const Row& row : rows) {
      for (std::size_t i = 0; i < row.cells.size(); ++i) {
        if (numeric(i)) style_.learn(row.cells[i]);
      }
    }
    std::vector<Row> found;
    for (const Row& row : errors_.empty() ? rows : std::span<const Row>()) {
      if (row.cells != header_->cells) found.push_back(read_row(row));
    }
    if (!errors_.empty()) throw model::Error(model::Failure::input, std::move(errors_));
    return found;
  }

 private:
  void fail(int line, std::string cause) { errors_.push_back({file_.string(), line, "", std::move(cause)}); }
  std::size_t column(std::size_t i) const { return i < headings_.size() ? headings_[i].column : none; }
  bool numeric(std::size_t i) const { return column(i) != none && columns_[column(i)].numeric; }

  void read_header(const Row& row) {
    header_ = &row;
    for (const std::string& cell : row.cells) {
      const Heading heading = read_heading(cell, columns_);
      const auto twin = std::ranges::find(headings_, heading.column, &Heading::column);
      if (heading.column == none && !cell.empty()) {
        fail(row.line, fmt::format("unknown column '{}'{}", cell, expected(cell, columns_)));
      } else if (heading.column != none && !columns_[heading.column].key.empty() && twin != headings_.end()) {
        fail(row.line, fmt::format("the columns '{}' and '{}' are both {}",
                                   row.cells[static_cast<std::size_t>(twin - headings_.begin())], cell,
                                   columns_[heading.column].key));
      }
      headings_.push_back(heading);
      if (headings_.size() > 16384) refuse_file(file_, row.line, "the table has over 16384 columns");
    }
  }

  /// Units may have a row of their own.
  bool read_units(const Row& row) {
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      const std::string unit = unit_in(row.cells[i]);
      if (unit.empty()) continue;
      if (!numeric(i) || !is_unit(unit) || (!headings_[i].unit.empty() && headings_[i].unit != unit)) return false;
    }
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      if (numeric(i) && headings_[i].unit.empty()) headings_[i].unit = unit_in(row.cells[i]);
    }
    return true;
  }

  Row read_row(const Row& row) {
    Row result{row.line, std::vector<std::string>(columns_.size())};
    // A decimal comma would move the cells after it, even into empty columns.
    if (separator_ == ',' && row.cells.size() != headings_.size()) {
      fail(row.line, fmt::format("this row has {} cells and the header {}{}", row.cells.size(), headings_.size(),
                                 row.cells.size() > headings_.size() ? "; is one of its commas a decimal comma?" : ""));
      return result;
    }
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      const std::string& cell = row.cells[i];
      if (cell.empty()) continue;
      if (column(i) == none) {
        fail(row.line, fmt::format("'{}' is in column {}, which has no heading", cell, i + 1));
      } else if (!numeric(i)) {
        result.cells[column(i)] = cell;
      } else if (const auto number = style_.plain(cell)) {
        const bool bare = number->find_first_not_of("0123456789.eE+-") == none && !headings_[i].unit.empty();
        result.cells[column(i)] = bare ? fmt::format("{} {}", *number, headings_[i].unit) : *number;
      } else {
        fail(row.line, fmt::format("'{}' under '{}' may have decimals or thousands; write it without a mark between "
                                   "thousands, or with one more decimal",
                                   cell, header_->cells[i]));
      }
    }
    return result;
  }

  const Path& file_;
  std::span<const Column> columns_;
  char separator_;
  NumberStyle style_;
  const Row* header_ = nullptr;
  std::vector<Heading> headings_;
  std::vector<model::Diagnostic> errors_;
};

}  // namespace

std::string fold(std::string_view text) {
  // The letters from U+00C0 to U+00DF; their small forms follow in the same order.
  constexpr std::string_view bases = "aaaaaaaceeeeiiiidnooooo-ouuuuy--";
  const std::string source = model::lower(replaced(replaced(replaced(text, "œ", "oe"), "Œ", "oe"), "’", ""));
  std::string folded;
  for (std::size_t i = 0; i < source.size(); ++i) {
    const char c = source[i];
    if (c == '\xc3' && i + 1 < source.size()) {
      folded += bases[static_cast<unsigned char>(source[++i]) % bases.size()];
    } else if (c == '\xc2') {
      ++i;  // Signs, such as the degree.
    } else if (std::string_view(" _-./':\t\n").find(c) == none) {
      folded += c;
    }
  }
  return folded;
}

std::vector<Row> read_rows(std::string_view text, const Path& file, std::span<const Column> columns) {
  const Layout layout = find_layout(text, file, columns);
  const Lines lines = split_lines(text, layout.separator, none);
  if (!lines.open.cells.empty()) refuse_file(file, lines.open.line, "a quote opens in this row and is never closed");
  for (std::size_t r = 0; r < layout.header; ++r) {
    const Row& row = lines.rows[r];
    const auto starts_number = [](const std::string& cell) { return cell.find_first_of("-0123456789") == 0; };
    if (filled(row) >= filled(lines.rows[layout.header]) && std::ranges::any_of(row.cells, starts_number))
      refuse_file(file, row.line, "this row looks like data, but lies above the header");
  }
  return Reader(file, columns, layout.separator).read(std::span(lines.rows).subspan(layout.header));
}

}  // namespace portique::io::csv
