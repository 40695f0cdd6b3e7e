#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <deque>
#include <set>

#include <portique/calculators/calculators.hpp>
#include <portique/calculators/ledger.hpp>
#include <portique/calculators/sheet.hpp>
#include <portique/io/wording/wording.hpp>
#include <portique/io/yaml/claims.hpp>
#include <portique/io/yaml/commas.hpp>
#include <portique/model/text.hpp>
#include <portique/validation/expression.hpp>

// A sheet is worked twice: correctly, and as its author did, going on from each claimed value.
namespace portique::calculators {
namespace {

using io::Calculation;
using io::yaml::Entry;
using io::yaml::Fields;
using io::yaml::Log;
using io::yaml::Node;
using Ledgers = std::map<std::string, Ledger, std::less<>>;

/// A line uses one whose error has already been reported.
struct Skipped {};

/// Only min and max take a comma, and need one each; any more may be decimal commas, as in max(1,35 * g, 20).
void check_formula_commas(const Entry& formula) {
  const std::string_view text = formula.node()->text;
  const std::vector<std::string_view> parts = model::split(text, ',');
  std::size_t calls = 0;
  for (const std::string_view name : {"min", "max"}) {
    for (std::size_t at = text.find(name); at != std::string_view::npos; at = text.find(name, at + 1))
      calls += model::trim(text.substr(at + name.size())).starts_with('(') ? 1 : 0;
  }
  for (std::size_t i = 1; i < parts.size() && calls > 0; ++i) {
    const std::string_view left = parts[i - 1].substr(parts[i - 1].find_last_of(" +-*/^(") + 1);
    const bool sure = io::yaml::starts_like_decimals(left, parts[i]);
    if (!sure && (parts.size() - 1 <= calls || !io::yaml::could_be_one_number(left, parts[i]))) continue;
    const std::string cause = fmt::format("the comma after '{}' {} a decimal comma; {}", left,
                                          sure ? "looks like" : "could be", io::yaml::comma_advice);
    return sure ? formula.fail(cause) : formula.warn(cause);
  }
}

/// Works out the references and arithmetic in a line's inputs, for one of the two calculations.
class Inputs {
 public:
  Inputs(const Ledgers& above, const std::set<std::string, std::less<>>& broken, const Log& log, bool as_author)
      : above_(above), broken_(broken), units_(log.units), as_author_(as_author) {}

  /// In the sheet's units.
  double evaluate(std::string_view text) {
    if (text.starts_with('=')) text.remove_prefix(1);
    return validation::evaluate(text, [&](std::string_view name) {
      const auto figures = resolve(name);
      if (figures.size() != 1)
        throw model::Error(model::Failure::input, fmt::format("'{0}' is a list; take one of it, as in {0}.1", name));
      return take(*figures[0]);
    });
  }

  /// The same line, with a number in place of each value that starts with "=".
  const Node& substituted(const Entry& line) {
    std::vector<const Node*>& children =
        lists_.emplace_back(line.node()->children.begin(), line.node()->children.end());
    for (const Entry& value : line.named()) {
      std::vector<const Node*>& items = lists_.emplace_back();
      for (const Entry& item : value.list()) {
        if (item.node()->text.starts_with('=')) check_formula_commas(item);
        item.attempt([&] { expand(*item.node(), items); });
      }
      Node list = *value.node();
      list.kind = Node::Kind::list;
      list.children = items;
      if (items.empty()) continue;
      const Node* replacement = value.is_list() || items.size() > 1 ? &nodes_.emplace_back(list) : items[0];
      std::ranges::replace(children, value.node(), replacement);
    }
    Node map = *line.node();
    map.children = children;
    return nodes_.emplace_back(map);
  }

  std::string cause;  ///< The first wrong claim among what was used.

 private:
  std::vector<const Ledger::Figure*> resolve(std::string_view name) const {
    const std::size_t dot = name.find('.');
    const std::string_view line = name.substr(0, dot);
    if (broken_.contains(line)) throw Skipped{};
    const auto ledger = above_.find(line);
    if (ledger == above_.end()) {
      std::vector<std::string_view> known;
      for (const auto& entry : above_) known.push_back(entry.first);
      throw model::Error(model::Failure::input,
                         fmt::format("there is no line '{}' above this one{}", line, model::suggestion(line, known)));
    }
    std::vector<const Ledger::Figure*> figures;
    for (const std::size_t i : ledger->second.find(dot == std::string_view::npos ? "value" : name.substr(dot + 1)))
      figures.push_back(&ledger->second[i]);
    return figures;
  }

  double take(const Ledger::Figure& figure) {
    if (cause.empty()) cause = figure.value.cause;
    return (as_author_ ? figure.value.followed : figure.value.correct) / units_.scale(figure.dimension);
  }

  void expand(const Node& node, std::vector<const Node*>& items) {
    if (node.kind != Node::Kind::scalar || !node.text.starts_with('=')) return items.push_back(&node);
    const auto add = [&](std::string text) {
      Node& made = nodes_.emplace_back(node);
      made.text = texts_.emplace_back(std::move(text));
      items.push_back(&made);
    };
    const std::string_view text = model::trim(node.text.substr(1));
    const bool reference = text.find_first_of("+-*/^(), ") == std::string_view::npos &&
                           text.find_first_of("0123456789.") != 0 && text != "pi" && !text.empty();
    if (!reference) return add(fmt::format("{}", evaluate(text)));
    // With its unit, so that a value of the wrong kind is refused.
    for (const Ledger::Figure* figure : resolve(text))
      add(fmt::format("{} {}", take(*figure), units_.name(figure->dimension)));
  }

  const Ledgers& above_;
  const std::set<std::string, std::less<>>& broken_;
  model::Units units_;
  bool as_author_;
  std::deque<Node> nodes_;
  std::deque<std::vector<const Node*>> lists_;
  std::deque<std::string> texts_;
};

Calculation formula_line(const Entry& line, Inputs& inputs, Log& log) {
  const Fields fields = line.fields({"formula", "unit", "claimed", "tolerance", "calc"});
  const std::string_view text = fields.require("formula").text(), unit = fields["unit"].text();
  if (fields["formula"]) check_formula_commas(fields["formula"]);
  log.finish();
  Calculation::Output output{"value", {}, {0}};
  fields["formula"].attempt([&] { output.values[0] = inputs.evaluate(text); });
  fields["unit"].attempt([&] {
    output.dimension = model::dimension_of(unit);
    output.values[0] *= model::parse_quantity(fmt::format("1 {}", unit), output.dimension, log.units);
  });
  log.finish();
  return {{output}};
}

/// Throws Error with the faults of this line alone, which `log` must start without.
Calculation work_out(const Entry& given, Inputs& inputs, Log& log) {
  const Entry line = Entry(log, *given.node()).as("line", given.name());
  if (!line.has("calc")) return formula_line(line, inputs, log);
  const Calculator* calculator = nullptr;
  const Entry name = line.under("calc");
  name.attempt([&] { calculator = &find_calculator(name.text()); });
  const Node& filled = inputs.substituted(line);
  log.finish();
  assert(calculator != nullptr);
  std::vector<std::string_view> keys = calculator->key_names();
  keys.insert(keys.end(), {"calc", "claimed", "tolerance"});
  const Fields fields = Entry(log, filled).as("line", given.name()).fields(keys);
  doubt_inputs(*calculator, fields, io::yaml::comma_advice);
  return calculator->run(fields, log);
}

class Sheet {
 public:
  Sheet(Log& log, double tolerance) : log_(log), tolerance_(tolerance) {}

  void add(const Entry& line) {
    const io::yaml::Watch watch(log_);
    const std::string name(line.name());
    if (name.find_first_of("+-*/^(),. =") != std::string::npos || name.find_first_of("0123456789") == 0)
      line.fail("a line's name is letters, digits and _, and starts with a letter, so that formulas can use it");
    if (!try_line(line, name, watch)) broken_.insert(name);
  }

  io::Verification found;

 private:
  bool try_line(const Entry& line, const std::string& name, const io::yaml::Watch& watch) {
    try {
      Log own{log_.file, log_.units};
      Inputs exact(ledgers_, broken_, log_, false);
      const Calculation correct = work_out(line, exact, own);
      log_.warnings.insert(log_.warnings.end(), own.warnings.begin(), own.warnings.end());
      if (correct.status != design::Status::pass) found.remarks.push_back({name, correct.status, correct.reason});
      found.calls.emplace_back(name, correct);
      Ledger ledger(correct, as_author(line), exact.cause);
      attach_claims(line, correct, ledger);
      if (!watch.clean()) return false;
      std::ranges::move(ledger.settle(), std::back_inserter(found.verdicts));
      ledgers_.emplace(name, std::move(ledger));
      return true;
    } catch (const model::Error& error) {
      log_.errors.insert(log_.errors.end(), error.diagnostics().begin(), error.diagnostics().end());
      return false;
    } catch (const Skipped&) {
      return false;
    }
  }

  /// Nothing if the author's values are unknown, or such that the calculator refuses them.
  std::optional<Calculation> as_author(const Entry& line) const {
    try {
      Log own{log_.file, log_.units};
      Inputs inputs(ledgers_, broken_, log_, true);
      return work_out(line, inputs, own);
    } catch (const model::Error&) {
      return std::nullopt;
    }
  }

  void attach_claims(const Entry& line, const Calculation& correct, Ledger& ledger) {
    const double tolerance = read_tolerance(line.under("tolerance"), tolerance_);
    const auto attach = [&](const Entry& entry, std::size_t figure, std::string name, std::string_view unit) {
      entry.reject_decimal_comma();
      model::Claim claim = read_claim(entry, std::move(name), tolerance);
      if (claim.unit.empty()) claim.unit = unit;
      if (std::isnan(ledger[figure].value.correct))
        entry.fail(fmt::format("{} has no value here", ledger[figure].name));
      entry.attempt([&] { claim.resolve(ledger[figure].dimension, log_.units); });
      ledger[figure].claims.push_back(std::move(claim));
    };
    const Entry claimed = line.under("claimed");
    if (claimed && !line.has("calc")) return attach(claimed, 0, std::string(line.name()), line.under("unit").text());
    for (const Entry& entry : claimed.named()) {
      const std::string name = fmt::format("{}.{}", line.name(), entry.key());
      if (correct.outputs.empty())
        return entry.fail("the method does not apply: " + io::Wording::of(io::Language::en)(correct.reason));
      entry.attempt([&] {
        const std::vector<std::size_t> figures = ledger.find(entry.key());
        if (!ledger.is_list(entry.key()) || (figures.size() == 1 && !entry.is_list()))
          return attach(entry, figures[0], name, "");
        const std::vector<Entry> items = entry.tuple(
            figures.size(), fmt::format("a list of {}, with ~ for each that is not claimed", figures.size()));
        for (std::size_t i = 0; i < items.size(); ++i) {
          if (!items[i].list().empty() && !items[i].is("~") && !items[i].is("null"))
            attach(items[i], figures[i], fmt::format("{}.{}", name, i + 1), "");
        }
      });
    }
  }

  Log& log_;
  double tolerance_;
  Ledgers ledgers_;
  std::set<std::string, std::less<>> broken_;
};

}  // namespace

io::Verification verify_sheet(const Entry& root, Log& log) {
  const Fields top = root.fields({"portique", "title", "units", "tolerance", "sheet"});
  std::string title = read_heading(top, log);
  Sheet sheet(log, read_tolerance(top["tolerance"], model::Claim().tolerance));
  for (const Entry& line : top["sheet"].named("line")) sheet.add(line);
  log.finish();
  sheet.found.title = std::move(title);
  return std::move(sheet.found);
}

}  // namespace portique::calculators
