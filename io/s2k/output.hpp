#pragma once

#include <fmt/core.h>

#include <map>
#include <string>

#include <portique/io/s2k/tables.hpp>

namespace portique::io::s2k {

/// The tables of a .s2k file, filled in any order. Each call but row() adds to the latest row.
class Output {
 public:
  Output& row(std::string_view table) {
    text_ = &tables_[table];
    *text_ += "\r\n";
    line_ = text_->size();
    return *this;
  }
  Output& operator()(std::string_view key, std::string_view value) {
    constexpr std::size_t width = 170;
    if (text_->size() - line_ > width) line_ = text_->append(" _\r\n     ").size();
    const std::string_view quote = value.find_first_of(" ,=;") == std::string_view::npos ? "" : "\"";
    *text_ += fmt::format("   {}={}{}{}", key, quote, value, quote);
    return *this;
  }
  Output& operator()(std::string_view key, double value) {
    return (*this)(key, fmt::format("{:.15G}", value == 0 ? 0 : value));
  }
  Output& flag(std::string_view key, bool value) { return (*this)(key, value ? "Yes" : "No"); }
  /// The first three values are in one unit, and the rest in another.
  Output& six(const Six& keys, const model::Vec6& values, double first, double second) {
    for (std::size_t k = 0; k < 6; ++k) (*this)(keys[k], values[k] / (k < 3 ? first : second));
    return *this;
  }

  std::string text() const {
    std::string all = "File written by Portique\r\n";
    const auto add = [&](std::string_view name, const std::string& rows) {
      all += fmt::format("\r\nTABLE:  \"{}\"{}\r\n", name, rows);
    };
    add(first_table, tables_.at(first_table));
    for (const auto& [name, rows] : tables_) {
      if (name != first_table) add(name, rows);
    }
    return all + "\r\nEND TABLE DATA\r\n";
  }

  static constexpr std::string_view first_table = "PROGRAM CONTROL";

 private:
  std::map<std::string_view, std::string> tables_;
  std::string* text_ = nullptr;
  std::size_t line_ = 0;
};

}  // namespace portique::io::s2k
