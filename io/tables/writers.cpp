#include <fmt/core.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <memory>

#include <portique/io/staged_file.hpp>
#include <portique/io/tables/tables.hpp>
#include <portique/io/tables/whole_workbook.hpp>
#include <portique/io/text_file.hpp>
#include <portique/io/xml_text.hpp>

namespace portique::io::tables {
namespace {

using Path = std::filesystem::path;

class Workbook {
 public:
  explicit Workbook(const StagedFile& file) : file_(file) {
    if (file.path() == file.target()) refuse("a workbook can only go to a regular file");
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

  /// The library reports no failure to write its temporary files, so the workbook is read back.
  void close() {
    errno = 0;
    const lxw_error status = workbook_close(book_.release());
    const int error = errno;
    if (status == LXW_NO_ERROR && is_whole_workbook(file_.path(), cells_)) return;
    if (error == EFBIG || error == ENOSPC || error == EDQUOT) refuse(with_advice(std::strerror(error)));
    check(status);
    refuse(with_advice("a part of it was lost, to a full disk or a limit on the size of files"));
  }

 private:
  static std::string with_advice(std::string_view cause) {
    return fmt::format("{} (a workbook also needs room for larger files in TMPDIR, or /tmp)", cause);
  }

  [[noreturn]] void refuse(const std::string& cause, model::Failure failure = model::Failure::resource) const {
    throw model::Error(failure, model::Diagnostic{file_.target().string(), 0, "", "cannot be written: " + cause});
  }

  void check(lxw_error status) const {
    if (status == LXW_ERROR_MAX_STRING_LENGTH_EXCEEDED)
      refuse("a name is longer than the 32767 characters of a cell", model::Failure::input);
    if (status != LXW_NO_ERROR) refuse(lxw_strerror(status));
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
      if (number != nullptr && std::isfinite(*number)) {
        check(worksheet_write_number(sheet_, next_, column, *number, format));
      } else {
        const std::string text = number == nullptr     ? xml_text(std::get<std::string>(row[i]))
                                 : std::isnan(*number) ? ""
                                                       : fmt::format("{}", *number);
        if (text.empty()) continue;
        check(worksheet_write_string(sheet_, next_, column, text.c_str(), format));
      }
      ++cells_;
    }
    if (std::ferror(sheet_->optimize_tmpfile) != 0) refuse(with_advice(std::strerror(errno)));
    ++next_;
  }

  const StagedFile& file_;
  std::unique_ptr<lxw_workbook, lxw_error (*)(lxw_workbook*)> book_{nullptr, workbook_close};
  lxw_worksheet* sheet_ = nullptr;
  lxw_format* bold_ = nullptr;
  lxw_row_t next_ = 0;
  std::size_t cells_ = 0;
};

std::string csv_cell(const Cell& cell, bool french) {
  if (const double* number = std::get_if<double>(&cell))
    return std::isnan(*number) ? "" : replaced(fmt::format("{}", *number == 0 ? 0 : *number), ".", french ? "," : ".");
  std::string text = printable(std::get<std::string>(cell));
  // A spreadsheet would run it as a formula, quoted or not.
  if (const std::size_t first = text.find_first_not_of(' ');
      first != std::string::npos && text.find_first_of("=+-@") == first)
    text.insert(text.begin(), '\'');
  return text.find_first_of("\",;") == std::string::npos ? text : '"' + replaced(text, "\"", "\"\"") + '"';
}

}  // namespace

void write_workbook(std::span<const Table> tables, const Path& path) {
  FileSet set;
  Workbook book(set.add(path));
  for (const Table& table : tables) book.add(table);
  book.close();
  set.commit();
}

void write_csv(std::span<const Table> tables, std::span<const Path> paths, bool french) {
  FileSet set;
  for (const Table& table : tables) {
    StagedFile& file = set.add(paths[set.files().size()]);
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
  }
  set.commit();
}

}  // namespace portique::io::tables
