#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace portique::io::csv {

/// How one file writes numbers. "1,234" may be two different numbers, so the file's other cells decide.
class NumberStyle {
 public:
  explicit NumberStyle(char separator) : separator_(separator) {}

  void learn(std::string_view cell);
  /// The cell with a decimal point and no thousands; nothing if it has two readings. What is not a number is left as
  /// it is, and so is a unit.
  std::optional<std::string> plain(std::string_view cell) const;

 private:
  char separator_;
  std::array<bool, 2> seen_{};  // A sure decimal point, and a sure decimal comma.
};

}  // namespace portique::io::csv
