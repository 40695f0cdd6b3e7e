#pragma once

#include <filesystem>
#include <functional>
#include <variant>

#include <portique/io/study.hpp>

// A study's results as flat tables, for spreadsheets.
namespace portique::io::tables {

/// NaN is an empty cell.
using Cell = std::variant<double, std::string>;
using Row = std::vector<Cell>;
using RowSink = std::function<void(const Row&)>;

struct Table {
  std::string name{};
  /// Gives the headings, with their units, and then each row, in the model's units.
  std::function<void(const RowSink&)> write{};
};

/// Those that have something to show. They borrow the study.
std::vector<Table> result_tables(const Study& study);

/// One sheet a table, or several where it is too long for one.
void write_workbook(std::span<const Table> tables, const std::filesystem::path& path);

/// A path for each table. `french` takes semicolons and decimal commas.
void write_csv(std::span<const Table> tables, std::span<const std::filesystem::path> paths, bool french);

}  // namespace portique::io::tables
