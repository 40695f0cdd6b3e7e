#include <portique/io/report/maths.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <set>

#include <portique/io/report/table.hpp>
#include <portique/model/text.hpp>

namespace portique::io::report {
namespace {

bool digit(char c) { return c >= '0' && c <= '9'; }
bool letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// Stands in the markup where a line may break, which a browser will not do inside one formula.
constexpr char breakable = '\n';

std::string unbroken(std::string markup) {
  std::erase(markup, breakable);
  return markup;
}

/// A letter with a subscript, or a word.
struct Symbol {
  std::string base, below;
  bool word = false;
};

Symbol spell(std::string_view name, const Wording& words) {
  constexpr auto greek = std::to_array<std::pair<std::string_view, std::string_view>>(
      {{"alpha", "α"}, {"beta", "β"},  {"gamma", "γ"},  {"delta", "δ"}, {"Delta", "Δ"}, {"epsilon", "ε"},
       {"eta", "η"},   {"theta", "θ"}, {"lambda", "λ"}, {"mu", "μ"},    {"nu", "ν"},    {"xi", "ξ"},
       {"pi", "π"},    {"rho", "ρ"},   {"sigma", "σ"},  {"tau", "τ"},   {"phi", "φ"},   {"psi", "ψ"},
       {"Omega", "Ω"}, {"omega", "ω"}, {"sum", "Σ"}});
  const auto translated = [&](std::string_view word) {
    const auto found = words.table().find("symbol." + std::string(word));
    return found == words.table().end() ? std::nullopt : std::optional<std::string>(found->second);
  };
  if (const auto whole = translated(name)) return {*whole, "", true};
  const std::vector<std::string_view> parts = model::split(name, '_');
  const std::string_view head = parts.empty() ? name : parts[0];
  const auto* const known = std::ranges::find_if(greek, [&](const auto& entry) {
    return head.starts_with(entry.first) && (head.size() == entry.first.size() || !islower(head[entry.first.size()]));
  });
  Symbol symbol;
  std::size_t used = known != greek.end() ? known->first.size() : 1;
  symbol.word = known == greek.end() &&
                (translated(head) || head.empty() || !letter(head[0]) || std::ranges::count_if(head, letter) > 4);
  if (symbol.word) used = head.size();
  symbol.base = known != greek.end() ? std::string(known->second)
                : symbol.word        ? translated(head).value_or(std::string(head))
                                     : std::string(head.substr(0, 1));
  for (; used < head.size() && head[used] == '\''; ++used) symbol.base += "′";
  symbol.below = head.substr(used);
  for (std::size_t i = 1; i < parts.size(); ++i)
    symbol.below += (symbol.below.empty() ? "" : ",") + translated(parts[i]).value_or(std::string(parts[i]));
  return {escaped(symbol.base), escaped(symbol.below), symbol.word};
}

std::string symbol_markup(std::string_view name, const Wording& words) {
  const Symbol symbol = spell(name, words);
  const std::string base = fmt::format("<{0}>{1}</{0}>", symbol.word ? "mtext" : "mi", symbol.base);
  return symbol.below.empty() ? base : fmt::format("<msub>{}<mtext>{}</mtext></msub>", base, symbol.below);
}

/// "1.2e-05" as 1.2·10⁻⁵.
std::string printed_number(std::string number) {
  if (number.starts_with('-')) number.replace(0, 1, "−");
  const std::size_t e = number.find('e');
  if (e == std::string::npos || e + 2 >= number.size()) return number;
  constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  std::string text = number.substr(0, e) + (number[e + 1] == '-' ? "·10⁻" : "·10");
  for (const char c : std::to_string(std::abs(std::stoi(number.substr(e + 1)))))
    text += raised[static_cast<std::size_t>(c - '0')];
  return text;
}

std::string printed_value(const model::Value& value, const Maths& maths) {
  const auto [number, unit] = maths.words.shown(value, maths.units);
  return printed_number(number) + (unit.empty() ? "" : " " + printed_unit(unit));
}

/// Reads a formula into MathML, with its symbols or with their values.
class Setter {
 public:
  Setter(const Maths& maths, const model::Step& step, bool values)
      : rest(step.formula), maths_(maths), step_(step), values_(values) {}

  /// Up to the first comma outside brackets. Nothing if that is not arithmetic.
  std::optional<std::string> expression() {
    const std::string markup = sum().markup;
    return sound_ && (peek() == '\0' || peek() == ',') ? std::optional(markup) : std::nullopt;
  }
  /// ", name = expression".
  std::optional<std::string> definition() {
    if (!take(',') || !letter(peek())) return std::nullopt;
    const std::string left = symbol_markup(name(), maths_.words);
    const auto right = take('=') ? expression() : std::nullopt;
    return right ? std::optional(left + "<mo>=</mo>" + *right) : std::nullopt;
  }

  std::string_view rest;
  std::set<std::string_view> used;

 private:
  struct Term {
    std::string markup{};
    std::string bare{};     ///< Without its outer brackets, if it has them.
    bool number = false;    ///< It starts with a digit, so a product needs its sign.
    bool compound = false;  ///< It needs brackets under a power.

    std::string row() const { return "<mrow>" + unbroken(bare.empty() ? markup : bare) + "</mrow>"; }
  };

  static std::string bracketed(const std::string& inside, char open = '(', char close = ')') {
    int shown = 0;
    bool in_tag = false;
    for (const char c : inside) {
      shown += in_tag || c == '<' ? 0 : 1;
      in_tag = c == '<' || (in_tag && c != '>');
    }
    // Brackets that grow with what they hold would keep it on one line.
    if (shown > 62)
      return fmt::format("<mo stretchy=\"false\">{}</mo>{}<mo stretchy=\"false\">{}</mo>", open, inside, close);
    return fmt::format("<mrow><mo>{}</mo>{}<mo>{}</mo></mrow>", open, unbroken(inside), close);
  }
  char peek() {
    rest = model::trim(rest);
    return rest.empty() ? '\0' : rest[0];
  }
  bool take(char c) { return peek() == c && (rest.remove_prefix(1), true); }
  std::string_view name() {
    const std::string_view found(rest.begin(), std::ranges::find_if(rest, [](char c) {
                                   return !letter(c) && !digit(c) && c != '_' && c != '\'';
                                 }));
    rest.remove_prefix(found.size());
    return found;
  }

  Term sum() {
    Term term = peek() == '-' ? Term{} : product();
    while (sound_ && (peek() == '+' || peek() == '-')) {
      const std::string sign = take('+') ? "+" : (take('-'), "−");
      term = {term.markup + (term.markup.empty() ? "<mo>" : breakable + std::string("<mo form=\"infix\">")) + sign +
              "</mo>" + product().markup};
    }
    return term;
  }

  Term product() {
    Term term = power();
    while (sound_) {
      if (take('/')) {
        const std::string above = term.row();
        term = {"<mfrac>" + above + power().row() + "</mfrac>", "", true, true};
      } else if (take('*') || peek() == '(' || letter(peek()) || digit(peek())) {
        const Term next = power();
        term = {term.markup +
                    (next.number || values_ ? breakable + std::string("<mo form=\"infix\">×</mo>")
                                            : "<mspace width=\"0.17em\"/>") +
                    next.markup,
                "", term.number, true};
      } else {
        break;
      }
    }
    return term;
  }

  Term power() {
    Term base = atom();
    if (!take('^')) return base;
    const std::string sign = take('-') ? "<mo>−</mo>" : "";
    return {fmt::format("<msup><mrow>{}</mrow><mrow>{}{}</mrow></msup>",
                        unbroken(base.compound ? bracketed(base.markup) : base.markup), sign, atom().row()),
            "", base.number};
  }

  std::string arguments() {
    std::string inside = sum().markup;
    while (sound_ && take(','))
      inside += fmt::format("<mo form=\"infix\">{}</mo>{}{}", maths_.words.language() == Language::fr ? ';' : ',',
                            breakable, sum().markup);
    sound_ = sound_ && take(')');
    return inside;
  }

  /// A unit may follow, as in "0.6 MPa".
  Term number() {
    std::string text(rest.begin(), std::ranges::find_if(rest, [](char c) { return !digit(c) && c != '.'; }));
    rest.remove_prefix(text.size());
    if (maths_.words.language() == Language::fr) std::ranges::replace(text, '.', ',');
    const std::string_view before = rest;
    if (const std::string_view unit = letter(peek()) ? name() : ""; unit == "MPa" || unit == "cm" || unit == "mm")
      return {fmt::format("<mn>{} {}</mn>", text, unit), "", true, true};
    rest = before;
    return {"<mn>" + text + "</mn>", "", true};
  }

  Term atom() {
    if (take('(')) {
      const std::string inside = arguments();
      return {bracketed(inside), inside};
    }
    if (digit(peek())) return number();
    const std::string_view word = letter(peek()) ? name() : "";
    sound_ = sound_ && !word.empty() && word != "if" && word != "in" && word != "from";
    constexpr std::array functions{"min", "max", "sqrt", "abs", "sin", "cos", "tan", "atan", "sum", "ln", "exp"};
    if (std::ranges::count(functions, word) > 0 && take('(')) {
      const std::string inside = arguments();
      if (word == "sqrt") return {"<msqrt>" + unbroken(inside) + "</msqrt>"};
      if (word == "abs") return {bracketed(inside, '|', '|')};
      return {fmt::format("<mi>{}</mi>{}", word == "sum" ? "Σ" : word, bracketed(inside)), "", false, true};
    }
    const auto input = std::ranges::find(step_.inputs, word, &model::Value::symbol);
    if (input != step_.inputs.end()) used.insert(word);
    if (!values_ || input == step_.inputs.end()) return {symbol_markup(word, maths_.words)};
    const std::string markup = "<mn>" + printed_value(*input, maths_) + "</mn>";
    if (input->value < 0) return {bracketed(markup), markup, true};
    return {markup, "", true, input->dimension != model::dim::none};
  }

  const Maths& maths_;
  const model::Step& step_;
  bool values_, sound_ = true;
};

}  // namespace

std::string printed_unit(std::string_view unit) {
  std::string text;
  for (const char c : unit)
    text += c == '.' ? "·" : c == '2' ? "²" : c == '3' ? "³" : c == '4' ? "⁴" : std::string(1, c);
  return text == "deg" ? "°" : text;
}

std::string Maths::inline_value(const model::Value& value) const {
  const Symbol symbol = spell(value.symbol, words);
  return fmt::format("<span class=\"v\">{}{} = {}</span>", symbol.word ? symbol.base : "<i>" + symbol.base + "</i>",
                     symbol.below.empty() ? "" : "<sub>" + symbol.below + "</sub>", printed_value(value, *this));
}

std::string Maths::inline_values(const std::vector<model::Value>& values) const {
  std::string html;
  for (const model::Value& value : values) html += (html.empty() ? "" : "; ") + inline_value(value);
  return html;
}

std::string Maths::step(const model::Step& step) const {
  const auto math = [](const std::string& markup) {
    std::string html;
    for (const std::string_view part : model::split(markup, breakable))
      html += fmt::format("<math displaystyle=\"true\">{}</math>", part);
    return html;
  };
  Setter symbols(*this, step, false), values(*this, step, true);
  const auto formula = step.formula.empty() ? std::nullopt : symbols.expression();
  std::string html = symbol_markup(step.result.symbol, words), after;
  if (formula) {
    const std::string filled = values.expression().value(), result = printed_value(step.result, *this);
    html = math(html + "<mo>=</mo>" + *formula);
    if (!values.used.empty() && filled != "<mn>" + result + "</mn>") html += math("<mo form=\"infix\">=</mo>" + filled);
    html += math("<mo form=\"infix\">=</mo><mn class=\"result\">" + result + "</mn>");
    for (std::string_view remark = symbols.rest; !remark.empty(); remark = symbols.rest) {
      const auto definition = symbols.definition();
      after += definition ? math(*definition) + "; " : escaped(model::trim(remark.substr(1))) + " ";
      if (!definition) break;
    }
  } else {
    html = math(html + "<mo>=</mo><mn class=\"result\">" + printed_value(step.result, *this) + "</mn>");
    after = step.formula.empty() ? "" : escaped(step.formula) + " ";
    values.used.clear();
  }
  std::vector<model::Value> others = step.inputs;
  std::erase_if(others, [&](const model::Value& input) { return values.used.contains(input.symbol); });
  after += inline_values(others);
  if (after.ends_with("; ")) after.resize(after.size() - 2);
  return after.empty() ? html : fmt::format("{}<span class=\"with\">{} {}</span>", html, words("page.with"), after);
}

}  // namespace portique::io::report
