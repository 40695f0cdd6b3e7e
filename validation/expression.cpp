#include <portique/validation/expression.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numbers>

#include <portique/model/error.hpp>
#include <portique/model/text.hpp>
#include <portique/model/units.hpp>

// Written here because formulas such as "p l'^2 / 8.5" are in no library's grammar.
namespace portique::validation {
namespace {

bool digit(char c) { return c >= '0' && c <= '9'; }
bool letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || static_cast<unsigned char>(c) > 127;
}

class Parser {
 public:
  Parser(std::string_view text, const Lookup& lookup, bool formula)
      : text_(text), rest_(text), lookup_(lookup), formula_(formula) {}

  double all() {
    const double value = sum();
    if (peek() == ',' && !formula_) refuse("write decimals with a point");
    if (peek() != '\0' && peek() != ',') refuse(fmt::format("expected + - * / or ^ before '{}'", rest_));
    if (!std::isfinite(value)) refuse("the result is not a finite number");
    return value;
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    throw model::Error(model::Failure::input, fmt::format("in '{}': {}", text_, cause));
  }

  char peek() {
    rest_ = model::trim(rest_);
    return rest_.empty() ? '\0' : rest_[0];
  }
  bool take(char c) { return peek() == c && (rest_.remove_prefix(1), true); }

  double sum() {
    double value = product();
    while (peek() == '+' || peek() == '-') value += product();
    return value;
  }

  double product() {
    for (double value = factor();;) {
      if (take('/'))
        value /= factor();
      else if (take('*') || (formula_ && (peek() == '(' || letter(peek()) || digit(peek()))))
        value *= factor();
      else
        return value;
    }
  }

  double factor() {
    constexpr int deepest = 200;
    if (++depth_ > deepest) refuse("it is nested too deeply");
    const bool minus = take('-');
    double value = minus || take('+') ? factor() : atom();
    if (take('^')) value = std::pow(value, factor());
    --depth_;
    return minus ? -value : value;
  }

  std::vector<double> bracket() {
    std::vector<double> values{sum()};
    while (take(',')) values.push_back(sum());
    if (!take(')')) refuse("a bracket is not closed");
    return values;
  }

  double only(const std::vector<double>& values) const {
    if (values.size() > 1) refuse("only min and max take several values; write decimals with a point");
    return values[0];
  }

  double atom() {
    if (take('(')) return only(bracket());
    if (!letter(peek())) {
      double value = 0;
      const auto [end, status] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
      if (status != std::errc())
        refuse(rest_.empty() ? "it ends too soon" : fmt::format("expected a value at '{}'", rest_));
      rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
      return value;
    }
    const auto end =
        std::ranges::find_if(rest_, [](char c) { return !letter(c) && !digit(c) && c != '.' && c != '\''; });
    const std::string_view name(rest_.begin(), end);
    rest_.remove_prefix(name.size());
    if ((name == "min" || name == "max") && take('('))
      return name == "min" ? std::ranges::min(bracket()) : std::ranges::max(bracket());
    using model::degree;

    if (name == "sqrt" && take('(')) return std::sqrt(only(bracket()));
    if (name == "abs" && take('(')) return std::abs(only(bracket()));
    if (name == "sin" && take('(')) return std::sin(degree * only(bracket()));
    if (name == "cos" && take('(')) return std::cos(degree * only(bracket()));
    if (name == "tan" && take('(')) return std::tan(degree * only(bracket()));
    return name == "pi" ? std::numbers::pi : lookup_(name);
  }

  std::string_view text_, rest_;
  const Lookup& lookup_;
  bool formula_;
  int depth_ = 0;
};

}  // namespace

double evaluate(std::string_view text, const Lookup& lookup) { return Parser(text, lookup, false).all(); }

double evaluate_formula(std::string_view text, const Lookup& lookup) { return Parser(text, lookup, true).all(); }

}  // namespace portique::validation
