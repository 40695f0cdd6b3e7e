#pragma once

#include <initializer_list>
#include <variant>

#include <portique/model/steps.hpp>

namespace portique::design {

/// A table that the design gives, such as a bar schedule. Every writer shows it without knowing what it holds. Its
/// title is the wording "listing.<name>", and a column's heading "column.<name>" if there is one.
class Listing {
 public:
  struct Column {
    std::string_view name{};
    model::Dimension dimension{};
    std::vector<double> numbers{};  ///< In SI; NaN is an empty cell. A column holds these or texts.
    std::vector<std::string> texts{};
  };
  using Cell = std::variant<double, std::string>;

  Listing(std::string_view name, std::vector<Column> columns) : name_(name), columns_(std::move(columns)) {}

  /// A cell for each column, of the kind that the column has in the other rows.
  void add(std::initializer_list<Cell> row);

  std::string_view name() const { return name_; }
  const std::vector<Column>& columns() const { return columns_; }
  std::size_t rows() const { return rows_; }

 private:
  std::string_view name_;
  std::vector<Column> columns_;
  std::size_t rows_ = 0;
};

}  // namespace portique::design
