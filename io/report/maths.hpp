#pragma once

#include <portique/io/wording/wording.hpp>

namespace portique::io::report {

/// Typesets the symbols, values and formulas of steps.
struct Maths {
  const Wording& words;
  const model::Units& units;

  /// As HTML: "As = 6.788 cm2" with its subscript and its exponent.
  std::string inline_value(const model::Value& value) const;
  std::string inline_values(const std::vector<model::Value>& values) const;

  /// As MathML: the symbol, the formula, the formula with its values, and the result. Inputs that the formula does not
  /// use, and any remark, follow as HTML. A formula that is not arithmetic stays text.
  std::string step(const model::Step& step) const;
};

/// "kN.m/m2" as it is printed.
std::string printed_unit(std::string_view unit);

}  // namespace portique::io::report
