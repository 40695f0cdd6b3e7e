#include <fmt/core.h>

#include <algorithm>

#include <portique/io/report/grouping.hpp>
#include <portique/io/report/maths.hpp>
#include <portique/io/report/tables.hpp>

namespace portique::io::report {

namespace dim = model::dim;
using design::Check;
using design::Status;
using Row = Table::Row;

Table::Mark mark_of(Status status) {
  return status == Status::fail ? Table::Mark::fail : status == Status::pass ? Table::Mark::none : Table::Mark::open;
}

std::string status_text(const Wording& words, Status status) {
  return words(fmt::format("status.{}", design::status_names[static_cast<std::size_t>(status)]));
}

std::string ratio_text(const Wording& words, const Check& check) {
  return check.status == Status::not_checked
             ? "-"
             : words.fixed(check.status == Status::fail ? std::max(check.ratio, 1.01) : check.ratio, 2);
}

std::string choice_text(const Wording& words, const std::string& choice) {
  return words.table().contains("type." + choice) ? words("type." + choice) : choice;
}

std::string Tables::subject(const Check& check) const {
  return !check.subject.empty() ? check.subject
         : check.member         ? study.model.members[*check.member].name
         : check.storey > 0     ? words("note.storey", {std::to_string(check.storey)})
                                : "-";
}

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
  std::vector<Status> members(study.model.members.size());
  for (const Check& check : study.checks) {
    if (check.member && members[*check.member] != Status::fail && check.status != Status::pass)
      members[*check.member] = check.status;
  }
  text += " " + words("note.without_verdict", {std::to_string(std::ranges::count(members, Status::not_checked)),
                                               std::to_string(members.size())});
  if (study.analysis_failed()) text += " " + words("note.unsafe");
  if (!study.warnings.empty()) text += " " + words("note.warning_count", {std::to_string(study.warnings.size())});
  return text;
}

std::string Tables::rule_name(const Check& check) const {
  std::string code(check.code == "none" ? "" : check.code);
  std::ranges::transform(code, code.begin(), [](unsigned char c) { return static_cast<char>(std::toupper(c)); });
  return code + (code.empty() ? "" : " ") + words(fmt::format("rule.{}", check.rule));
}

std::vector<const Check*> Tables::worst_checks() const {
  std::vector<const Check*> worst;
  const auto computed = those(study.checks, [](const Check& check) { return check.computed(); });
  for (const auto& group : grouped(computed, [](const Check& check) { return std::pair{check.code, check.rule}; }))
    worst.push_back(*std::ranges::max_element(group, {}, &Check::rank));
  std::ranges::stable_sort(worst, std::greater(), [](const Check* check) {
    return std::pair{check->status == Status::fail || !check->conformity, check->rank()};
  });
  return worst;
}

Table Tables::rules() const {
  Table table = start(words("title.rules"), "lrrrlll", {"rule", "ratio", "part", "combination", "values"});
  table.header.insert(table.header.begin() + 1, {status_text(words, Status::fail), status_text(words, Status::pass)});
  std::map<std::pair<std::string_view, std::string_view>, std::array<std::size_t, 3>> counts;
  for (const Check& check : study.checks) ++counts[{check.code, check.rule}][static_cast<std::size_t>(check.status)];
  for (const Check* worst : worst_checks()) {
    if (worst->status == Status::not_checked) continue;
    const std::array<std::size_t, 3>& count = counts[{worst->code, worst->rule}];
    table.add([&] {
      return Row{{rule_name(*worst) + (worst->conformity ? " *" : ""), std::to_string(count[1]),
                  std::to_string(count[0]), ratio_text(words, *worst), subject(*worst), loads_of(*worst),
                  listed(worst->values, words, study.model.units)},
                 mark_of(worst->status)};
    });
  }
  table.note = words("note.sources");
  return table;
}

Table Tables::remedies() const {
  Table table = start(words("title.remedies"), "ll", {"rule", "reason"});
  for (const Check* worst : worst_checks()) {
    if (worst->status == Status::fail && !worst->reason.key.empty())
      table.rows.push_back({{rule_name(*worst), words(worst->reason)}, Table::Mark::fail});
  }
  return table;
}

Table Tables::checks(const std::function<bool(const Check&)>& keep) const {
  Table table = start(words("title.checks"), "lllrrll", {"part", "rule", "combination", "ratio", "status", "values"});
  table.header.insert(table.header.begin() + 3, "x");
  auto ranked = those(study.checks, [&](const Check& check) { return keep ? keep(check) : check.computed(); });
  const auto shown = ranked.begin() + static_cast<std::ptrdiff_t>(std::min(limit, ranked.size()));
  std::ranges::partial_sort(ranked, shown, {}, [](const Check* check) {
    return std::tuple{check->conformity && check->status != Status::fail, -check->rank(), check};
  });
  for (const Check* check : ranked) {
    table.add([&] {
      const std::string before = check->choice.empty() ? "" : choice_text(words, check->choice) + "; ",
                        after = check->reason.key.empty() ? "" : " (" + words(check->reason) + ")";
      const double ratio = check->status == Status::not_checked ? NAN : check->ratio;
      return Row{
          {subject(*check), rule_name(*check), loads_of(*check), check->member ? quantity(check->x, dim::length) : "",
           digits > 4 && !std::isnan(ratio) ? words.number(ratio, digits) : ratio_text(words, *check),
           status_text(words, check->status),
           fmt::format("{}{}{}", before, listed(check->values, words, study.model.units), after)},
          mark_of(check->status),
          escaped(before) + Maths{words, study.model.units}.inline_values(check->values) + escaped(after)};
    });
  }
  return table;
}

Table Tables::not_checked() const {
  Table table = start(words("title.not_checked"), "lrll", {"rule", "count", "part", "reason"});
  const auto open = those(study.checks, [](const Check& check) { return check.status == Status::not_checked; });
  for (const auto& group : grouped(open, [](const Check& check) {
         return std::tuple{check.code, check.rule, check.reason.key, check.reason.arguments};
       })) {
    const Check& first = *group[0];
    table.rows.push_back({{rule_name(first), std::to_string(group.size()),
                           subject(first) + (group.size() > 1 ? " ..." : ""), words(first.reason)},
                          Table::Mark::open});
  }
  return table;
}

}  // namespace portique::io::report
