#include <fmt/core.h>

#include <algorithm>
#include <map>

#include <portique/io/report/tables.hpp>

namespace portique::io::report {
namespace {

namespace dim = model::dim;
using design::Check;
using design::Status;
using validation::Comparison;
using Row = Table::Row;

Table::Mark mark(Status status) {
  return status == Status::fail ? Table::Mark::fail : status == Status::pass ? Table::Mark::none : Table::Mark::open;
}

std::string status_text(const Wording& words, Status status) {
  return words(fmt::format("status.{}", design::status_names[static_cast<std::size_t>(status)]));
}

/// Rounded up past 1, so that a failure never reads 1.00.
std::string ratio_text(const Wording& words, const Check& check) {
  return check.status == Status::not_checked
             ? "-"
             : words.fixed(check.status == Status::fail ? std::max(check.ratio, 1.01) : check.ratio, 2);
}

std::string member_name(const Study& study, const Wording& words, const Check& check) {
  return check.member       ? study.model.members[*check.member].name
         : check.storey > 0 ? words("note.storey", {std::to_string(check.storey)})
                            : "-";
}

std::string result_name(const Study& study, std::optional<std::size_t> result) {
  return result ? study.results.list[*result].name : "-";
}

std::string method_name(const Wording& words, const Comparison& comparison) {
  return words(fmt::format("method.{}", comparison.method));
}

/// Items with the same key, in the order in which the keys first appear.
template <class Item, class Key>
std::vector<std::vector<const Item*>> grouped(const std::vector<const Item*>& items, const Key& key) {
  std::map<decltype(key(*items[0])), std::size_t> index;
  std::vector<std::vector<const Item*>> groups;
  for (const Item* item : items) {
    const std::size_t i = index.try_emplace(key(*item), groups.size()).first->second;
    groups.resize(index.size());
    groups[i].push_back(item);
  }
  return groups;
}

template <class Item, class Keep>
std::vector<const Item*> those(const std::vector<Item>& items, const Keep& keep) {
  std::vector<const Item*> kept;
  for (const Item& item : items) {
    if (keep(item)) kept.push_back(&item);
  }
  return kept;
}

}  // namespace

std::string listed(const std::vector<model::Value>& values, const Wording& words, const model::Units& units) {
  std::string text;
  for (const model::Value& value : values) text += (text.empty() ? "" : "; ") + words.value(value, units);
  return text;
}

Table steps_table(std::string title, const model::Steps& steps, const Wording& words, const model::Units& units) {
  Table table{std::move(title),
              "lllll",
              {words("column.step"), words("column.formula"), words("column.with"), words("column.value"),
               words("column.clause")}};
  for (const model::Step& step : steps) {
    const std::string source =
        words(fmt::format("source.{}", model::source_names[static_cast<std::size_t>(step.source)]));
    table.rows.push_back(
        {{words(step.key), std::string(step.formula), listed(step.inputs, words, units),
          words.value(step.result, units), step.clause.empty() ? source : fmt::format("{}, {}", step.clause, source)},
         step.source == model::Source::recalled ? Table::Mark::open : Table::Mark::none});
  }
  return table;
}

std::string Tables::verdict() const {
  const auto count = [&](Status status) { return std::to_string(study.count(status)); };
  std::string text = words("note.verdict", {count(Status::fail), count(Status::pass), count(Status::not_checked)});
  if (study.analysis_failed()) text += " " + words("note.unsafe");
  if (!study.warnings.empty()) text += " " + words("note.warning_count", {std::to_string(study.warnings.size())});
  return text;
}

Table Tables::hand_methods() const {
  Table table = start(words("title.hand", {study.model.units.name(dim::moment)}), "llllrrr",
                      {"method", "result", "subject", "member", "hand", "solver", "difference"});
  const auto applied = those(study.hand_methods, [](const Comparison& c) { return !c.rows.empty(); });
  for (const auto& group : grouped(applied, [](const Comparison& c) { return std::pair{c.method, c.result}; })) {
    table.add([&] {
      const Comparison& worst = **std::ranges::max_element(group, {}, &Comparison::difference);
      // Where the two agree to rounding, the largest moment is shown.
      const Comparison::Row& row = *std::ranges::max_element(worst.rows, {}, [](const Comparison::Row& r) {
        return std::abs(r.hand - r.solver) + 1e-6 * std::abs(r.hand);
      });
      return Row{{method_name(words, worst), result_name(study, worst.result), worst.subject,
                  study.model.members[row.member].name, quantity(row.hand, dim::moment),
                  quantity(row.solver, dim::moment), words.percent(worst.difference())}};
    });
  }
  table.note = words("hand.note");
  return table;
}

Table Tables::comparison(const Comparison& compared) const {
  Table table =
      start(words("title.comparison", {method_name(words, compared), compared.subject,
                                       result_name(study, compared.result), study.model.units.name(dim::moment)}),
            "llrrrr", {"member", "place", "hand", "solver", "difference"});
  table.header.insert(table.header.begin() + 2, "x");
  double largest = 0;
  for (const Comparison::Row& row : compared.rows)
    largest = std::max({largest, std::abs(row.hand), std::abs(row.solver)});
  // One number of decimals for the table, which gives its largest moment five digits.
  const double unit = study.model.units.scale(dim::moment);
  const int decimals = std::clamp(4 - static_cast<int>(std::floor(std::log10(std::max(largest / unit, 1e-9)))), 0, 6);
  for (const Comparison::Row& row : compared.rows) {
    table.rows.push_back(
        {{study.model.members[row.member].name, words(fmt::format("place.{}", row.kind)), quantity(row.x, dim::length),
          words.fixed(row.hand / unit, decimals), words.fixed(row.solver / unit, decimals),
          words.fixed((row.hand - row.solver) / unit, decimals)}});
  }
  return table;
}

Table Tables::hand_methods_not_applied() const {
  Table table = start(words("title.not_applicable"), "lrll", {"method", "count", "subject", "reason"});
  const auto refused = those(study.hand_methods, [](const Comparison& c) { return c.rows.empty(); });
  for (const auto& group : grouped(refused, [](const Comparison& c) { return std::pair{c.method, c.reason.key}; })) {
    const Comparison& first = *group[0];
    const std::string subject = first.subject.empty()
                                    ? result_name(study, first.result)
                                    : first.subject + (first.result ? ", " + result_name(study, first.result) : "");
    table.add([&] {
      return Row{{method_name(words, first), std::to_string(group.size()), subject + (group.size() > 1 ? " ..." : ""),
                  words(first.reason)}};
    });
  }
  return table;
}

std::string Tables::rule_name(const Check& check) const {
  std::string code(check.code == "none" ? "" : check.code);
  std::ranges::transform(code, code.begin(), [](unsigned char c) { return static_cast<char>(std::toupper(c)); });
  return code + (code.empty() ? "" : " ") + words(fmt::format("rule.{}", check.rule));
}

std::vector<const Check*> Tables::ranked_checks() const {
  std::vector<const Check*> ranked = those(study.checks, [](const Check& check) { return check.result.has_value(); });
  std::ranges::stable_sort(ranked, std::greater(),
                           [](const Check* check) { return check->status == Status::not_checked ? -1 : check->ratio; });
  return ranked;
}

Table Tables::rules() const {
  Table table = start(words("title.rules"), "lrrrlll", {"rule", "ratio", "member", "combination", "values"});
  table.header.insert(table.header.begin() + 1, {status_text(words, Status::fail), status_text(words, Status::pass)});
  for (const auto& group : grouped(ranked_checks(), [](const Check& check) {
         return std::pair{check.code, check.rule};
       })) {
    const Check& worst = *group[0];
    if (worst.status == Status::not_checked) continue;
    const auto count = [&](Status status) { return std::to_string(std::ranges::count(group, status, &Check::status)); };
    table.rows.push_back({{rule_name(worst), count(Status::fail), count(Status::pass), ratio_text(words, worst),
                           member_name(study, words, worst), result_name(study, worst.result),
                           listed(worst.values, words, study.model.units)},
                          mark(worst.status)});
  }
  table.note = words("note.sources");
  return table;
}

Table Tables::remedies() const {
  Table table = start(words("title.remedies"), "ll", {"rule", "reason"});
  for (const auto& group : grouped(ranked_checks(), [](const Check& check) {
         return std::pair{check.code, check.rule};
       })) {
    const Check& worst = *group[0];
    if (worst.status == Status::fail && !worst.reason.key.empty())
      table.rows.push_back({{rule_name(worst), words(worst.reason)}, Table::Mark::fail});
  }
  return table;
}

Table Tables::checks() const {
  Table table = start(words("title.checks"), "lllrrll", {"member", "rule", "combination", "ratio", "status", "values"});
  table.header.insert(table.header.begin() + 3, "x");
  for (const Check* check : ranked_checks()) {
    table.add([&] {
      return Row{{member_name(study, words, *check), rule_name(*check), result_name(study, check->result),
                  quantity(check->x, dim::length), ratio_text(words, *check), status_text(words, check->status),
                  listed(check->values, words, study.model.units) +
                      (check->reason.key.empty() ? "" : " (" + words(check->reason) + ")")},
                 mark(check->status)};
    });
  }
  return table;
}

Table Tables::not_checked() const {
  Table table = start(words("title.not_checked"), "lrll", {"rule", "count", "member", "reason"});
  const auto open = those(study.checks, [](const Check& check) { return check.status == Status::not_checked; });
  for (const auto& group : grouped(open, [](const Check& check) {
         return std::tuple{check.code, check.rule, check.reason.key, check.reason.arguments};
       })) {
    const Check& first = *group[0];
    table.rows.push_back({{rule_name(first), std::to_string(group.size()),
                           member_name(study, words, first) + (group.size() > 1 ? " ..." : ""), words(first.reason)},
                          Table::Mark::open});
  }
  return table;
}

}  // namespace portique::io::report
