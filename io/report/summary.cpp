#include <portique/io/report/summary.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/io/report/tables.hpp>
#include <portique/io/text_file.hpp>

namespace portique::io::report {

std::string summary(const Study& study, Language language, const std::string& remark) {
  const Wording& words = Wording::of(language);
  constexpr std::size_t rows = 10, modes = 6;
  const Tables tables{study, words, rows};
  const auto failing = std::ranges::count(tables.worst_checks(), design::Status::fail, &design::Check::status);
  Table rules = Tables{study, words, 2 * rows + static_cast<std::size_t>(failing)}.rules();
  // The values of each worst check make lines too long for a terminal, unless they are just a beam's steel.
  const bool beams = std::ranges::all_of(
      study.checks, [](const design::Check& check) { return check.code == "bael" && check.rule != "column"; });
  if (!beams) rules.drop_last_column();
  Table totals;
  if (const auto found = std::ranges::find(study.listings, "quantities", &design::Listing::name);
      found != study.listings.end()) {
    totals = Tables{study, words, found->rows()}.listing(*found);
    totals.rows.erase(totals.rows.begin(), totals.rows.end() - 1);
  }
  std::string text =
      printable(study.model.title.empty() ? study.model.file : study.model.title) + '\n' + tables.size() + '\n';
  for (const Table& table :
       {tables.weights(), tables.equilibrium(), Tables{study, words, modes}.modes(), tables.seismic(), tables.levels()})
    text += as_text(table, words);
  for (const design::rpa::Action& action : study.earthquake.actions) text += as_text(tables.storeys(action), words);
  for (const Table& table :
       {tables.wind(), tables.buckling(), tables.moving_loads(), tables.histories(), tables.hand_methods(false),
        tables.causes(), rules, tables.remedies(), tables.not_checked(), totals}) {
    text += as_text(table, words);
  }
  return text + '\n' + (remark.empty() ? "" : remark + '\n') + tables.verdict() + '\n';
}

std::string summary(const Calculation& calculation, Language language) {
  const Wording& words = Wording::of(language);
  const model::Units units;
  std::string text;
  for (const Table& table : working_tables(calculation.tables, words, units, 8)) text += as_text(table, words);
  if (!text.empty()) text += '\n';
  for (const Table::Row& row : steps_table("", calculation.steps, words, units).rows) {
    const std::vector<std::string>& cells = row.cells;
    text += fmt::format("{} [{}]\n  {}\n", cells[0], cells[4], cells[3]);
    if (!cells[1].empty()) text += fmt::format("    = {}{}{}\n", cells[1], cells[2].empty() ? "" : "   | ", cells[2]);
  }
  text += '\n';
  for (const Calculation::Output& output : calculation.outputs) {
    std::vector<model::Value> values;
    for (std::size_t i = 0; i < output.values.size(); ++i) {
      values.push_back({output.name, output.values[i], output.dimension});
    }
    // A list goes on one line, with its name once.
    std::string line;
    for (const model::Value& value : values)
      line += (line.empty() ? "" : "; ") +
              (std::isnan(value.value) ? "-" : words.value(value, units).substr(output.name.size() + 3));
    text += fmt::format("{} = {}\n", output.name, line);
  }
  for (const auto& [rule, choice] : calculation.choices)
    text += fmt::format("{}: {}\n", words(fmt::format("rule.{}", rule)), choice_text(words, choice));
  if (calculation.status == design::Status::pass)
    return calculation.reason.key.empty() ? text : text + '\n' + words(calculation.reason) + '\n';
  return fmt::format("{}\n{}: {}\n", text, status_text(words, calculation.status), words(calculation.reason));
}

}  // namespace portique::io::report
