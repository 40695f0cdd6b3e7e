#include <portique/io/report/note.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include <portique/io/report/tables.hpp>

namespace portique::io::report {
namespace {

constexpr std::string_view style =
#include <note.css.inc>
    ;

constexpr std::size_t most_rows = 2000, most_comparisons = 25;

/// A long table, closed until the reader opens it.
std::string folded(const Table& table, const Wording& words, const std::string& after = {}) {
  return table.rows.empty() ? "" : fmt::format("<details>{}{}</details>\n", as_html(table, words, "summary"), after);
}

std::string head(const Tables& tables) {
  const Study& study = tables.study;
  const Wording& words = tables.words;
  const std::string title = escaped(study.model.title.empty() ? words("note.title") : study.model.title);
  const std::string_view standing = study.failed()                                 ? "fail"
                                    : study.count(design::Status::not_checked) > 0 ? "open"
                                                                                   : "pass";
  std::string html = fmt::format(
      "<!DOCTYPE html>\n<html lang=\"{}\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" "
      "content=\"width=device-width\">\n"
      "<title>{}</title>\n<style>\n{}</style>\n</head>\n<body>\n<h1>{}</h1>\n<p>{} {}</p>\n<p class=\"verdict "
      "{}\">{}</p>\n",
      language_names[static_cast<std::size_t>(words.language())], title, style, title, escaped(tables.size()),
      escaped(words("note.made_by",
                    {std::string(program_version()), std::filesystem::path(study.model.file).filename().string()})),
      standing, escaped(tables.verdict()));
  if (study.warnings.empty()) return html;
  html += fmt::format("<h2>{}</h2>\n<ul>\n", words("note.warnings"));
  for (const model::Diagnostic& warning : study.warnings) html += "<li>" + escaped(to_string(warning)) + "</li>\n";
  return html + "</ul>\n";
}

std::string hand_methods(const Tables& tables) {
  std::string html = as_html(tables.hand_methods(true), tables.words) + as_html(tables.causes(), tables.words, "h3");
  std::map<std::string_view, std::size_t> shown;
  std::size_t omitted = 0;
  for (const validation::Comparison& comparison : tables.study.hand_methods) {
    if (comparison.rows.empty()) continue;
    if (++shown[comparison.method] > most_comparisons && !comparison.flagged()) {
      ++omitted;
      continue;
    }
    std::string working;
    for (const Table& table : working_tables(comparison.tables, tables.words, tables.study.model.units, 12))
      working += as_html(table, tables.words, "h3");
    const Table steps =
        steps_table(tables.words("note.steps"), comparison.steps, tables.words, tables.study.model.units);
    html += folded(tables.comparison(comparison), tables.words, working + as_html(steps, tables.words, "h3"));
  }
  if (omitted > 0) html += "<p class=\"note\">" + tables.words("note.omitted", {std::to_string(omitted)}) + "</p>\n";
  return html + as_html(tables.hand_methods_not_applied(), tables.words, "h3");
}

/// The working of the worst check of each rule.
std::string working(const Tables& tables) {
  const Study& study = tables.study;
  std::set<std::string> seen;
  std::string html;
  for (const design::Check* check : tables.ranked_checks()) {
    if (check->steps.empty() || !check->member || !check->result || !seen.insert(tables.rule_name(*check)).second)
      continue;
    const std::string title =
        fmt::format("{}: {}, {}", tables.rule_name(*check), study.model.members[*check->member].name,
                    study.results.list[*check->result].name);
    html += as_html(steps_table(title, check->steps, tables.words, study.model.units), tables.words, "h3");
  }
  return html.empty() ? html : fmt::format("<h2>{}</h2>\n{}", tables.words("note.working"), html);
}

}  // namespace

void write_note(const Study& study, Language language, const Sink& sink) {
  const Wording& words = Wording::of(language);
  const Tables tables{study, words, most_rows};
  std::string html = head(tables);
  html += as_html(tables.weights(), words) + folded(tables.combinations(), words);
  const Tables brief{study, words, 50};
  for (const Table& table : {brief.equilibrium(), tables.modes(), tables.seismic(), tables.levels()})
    html += as_html(table, words);
  for (const design::rpa::Action& action : study.earthquake.actions) {
    html += as_html(tables.storeys(action), words) +
            folded(steps_table(words("note.steps"), action.steps, words, study.model.units), words);
  }
  for (const Table& table :
       {tables.regularity(), tables.wind(), tables.buckling(), tables.moving_loads(), tables.histories()})
    html += as_html(table, words);
  html += hand_methods(tables);
  for (const Table& table : {tables.rules(), tables.remedies(), tables.not_checked()}) html += as_html(table, words);
  html += working(tables) + fmt::format("<h2>{}</h2>\n", words("note.tables"));
  for (const Table& table : {tables.checks(), tables.reactions(), tables.piers(), tables.member_forces()})
    html += folded(table, words);
  sink(html + "</body>\n</html>\n");
}

}  // namespace portique::io::report
