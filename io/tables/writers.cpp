#include <fmt/core.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <memory>

#include <portique/io/report/table.hpp>
#include <portique/io/staged_file.hpp>
#include <portique/io/tables/tables.hpp>
#include <portique/io/text_file.hpp>

namespace portique::io::tables {
namespace {

using Path = std::filesystem::path;

class Workbook {
 public:
  explicit Workbook(const StagedFile& file) : file_(file) {
    lxw_workbook_options options{};
    options.constant_memory = LXW_TRUE;
    book_.reset(workbook_new_opt(file.path().c_str(), &options));
    check(book_ ? LXW_NO_ERROR : LXW_ERROR_MEMORY_MALLOC_FAILED);
    bold_ = workbook_add_format(book_.get());
    format_set_bold(bold_);
  }

  void add(const Table& table) {
    Row headings;
    int sheets = 0;
    table.write([&](const Row& row) {
      if (sheets == 0) headings = row;
      if (sheets > 0 && next_ < LXW_ROW_MAX) return put(row, nullptr);
      start(++sheets == 1 ? table.name : fmt::format("{} {}", table.name, sheets), headings);
      if (sheets > 1) put(row, nullptr);
    });
  }

  void close() { check(workbook_close(book_.release())); }

 private:
  void check(lxw_error status) const {
    if (status == LXW_NO_ERROR) return;
    throw model::Error(
        model::Failure::resource,
        model::Diagnostic{file_.target().string(), 0, "", fmt::format("cannot be written: {}", lxw_strerror(status))});
  }

  void start(const std::string& name, const Row& headings) {
    sheet_ = workbook_add_worksheet(book_.get(), name.c_str());
    check(sheet_ != nullptr ? LXW_NO_ERROR : LXW_ERROR_CREATING_TMPFILE);
    check(worksheet_set_column(sheet_, 0, static_cast<lxw_col_t>(headings.size() - 1), 14, nullptr));
    worksheet_freeze_panes(sheet_, 1, 0);
    next_ = 0;
    put(headings, bold_);
  }

  /// A text is written as one, so that none becomes a formula or a date.
  void put(const Row& row, lxw_format* format) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const auto column = static_cast<lxw_col_t>(i);
      const double* number = std::get_if<double>(&row[i]);
      if (number != nullptr && std::isfinite(*number))
        check(worksheet_write_number(sheet_, next_, column, *number, format));
      else if (number == nullptr || !std::isnan(*number))
        check(worksheet_write_string(
            sheet_, next_, column, number != nullptr ? "inf" : report::printable(std::get<std::string>(row[i])).c_str(),
            format));
    }
    ++next_;
  }

  const StagedFile& file_;
  std::unique_ptr<lxw_workbook, lxw_error (*)(lxw_workbook*)> book_{nullptr, workbook_close};
  lxw_worksheet* sheet_ = nullptr;
  lxw_format* bold_ = nullptr;
  lxw_row_t next_ = 0;
};

std::string csv_cell(const Cell& cell, bool french) {
  if (const double* number = std::get_if<double>(&cell))
    return std::isnan(*number) ? "" : replaced(fmt::format("{}", *number == 0 ? 0 : *number), ".", french ? "," : ".");
  std::string text = report::printable(std::get<std::string>(cell));
  // A spreadsheet would run it as a formula, quoted or not.
  if (const std::size_t first = text.find_first_not_of(' ');
      first != std::string::npos && text.find_first_of("=+-@") == first)
    text.insert(text.begin(), '\'');
  return text.find_first_of("\",;") == std::string::npos ? text : '"' + replaced(text, "\"", "\"\"") + '"';
}

}  // namespace

void write_workbook(std::span<const Table> tables, const Path& path) {
  StagedFile file(path);
  Workbook book(file);
  for (const Table& table : tables) book.add(table);
  book.close();
  file.flush();
  file.commit();
}

void write_csv(std::span<const Table> tables, std::span<const Path> paths, bool french) {
  std::deque<StagedFile> files;
  for (const Table& table : tables) {
    StagedFile& file = files.emplace_back(paths[files.size()]);
    // Without the mark, Excel takes the file for Windows-1252.
    std::string text = "\ufeff";
    table.write([&](const Row& row) {
      for (const Cell& cell : row)
        text.append(csv_cell(cell, french)).append(&cell == &row.back() ? "\r\n" : french ? ";" : ",");
      if (text.size() < 1U << 16U) return;
      file.write(text);
      text.clear();
    });
    file.write(text);
    file.flush();
  }
  for (StagedFile& file : files) file.commit();
}

}  // namespace portique::io::tables
