#include <fmt/core.h>

#include <portique/io/report/note.hpp>
#include <portique/io/report/page.hpp>
#include <portique/io/report/summary.hpp>
#include <portique/io/report/tables.hpp>
#include <portique/io/report/view_data.hpp>

namespace portique::io::report {
namespace {

using design::Status;

std::string made_from(const Wording& words, const std::string& source) {
  return words("note.made_by", {std::string(program_version()), source});
}

void add_calculation(Page& page, const Calculation& calculation) {
  for (const Table& table : working_tables(calculation.tables, page.words, page.maths.units, 8)) page.add(table);
  page.add(page.working(calculation.steps));
}

}  // namespace

void write_note(const Calculation& calculation, const std::string& command, Language language, const Sink& sink) {
  const Wording& words = Wording::of(language);
  const model::Units units;
  Page page(words, units);
  page.section("summary");
  // Many calculators only compute, so success is not worded as a check that passes.
  const std::string reason = calculation.reason.key.empty() ? "" : words(calculation.reason);
  if (calculation.status != Status::pass)
    page.add(banner(calculation.status, status_text(words, calculation.status) + " — " + reason));
  else if (!reason.empty())
    page.remark(reason);
  std::string results;
  for (const Calculation::Output& output : calculation.outputs) {
    std::vector<model::Value> values;
    for (std::size_t i = 0; i < output.values.size(); ++i) {
      if (!std::isnan(output.values[i]))
        values.push_back(
            {output.list ? fmt::format("{}_{}", output.name, i + 1) : output.name, output.values[i], output.dimension});
    }
    results += fmt::format("<li{}>{}</li>\n", output.list ? " class=\"list\"" : "", page.maths.inline_values(values));
  }
  for (const auto& [rule, choice] : calculation.choices)
    results += fmt::format("<li class=\"list\">{}: <b>{}</b></li>\n", escaped(words(fmt::format("rule.{}", rule))),
                           escaped(choice_text(words, choice)));
  page.add("<ul class=\"results\">\n" + results + "</ul>\n");
  page.section("working");
  add_calculation(page, calculation);
  page.list_sources();
  sink(page.html(command.substr(0, command.find(' ')), made_from(words, "portique calc " + command)));
}

void write_note(const Verification& verification, const std::string& file, Language language, const Sink& sink) {
  const Wording& words = Wording::of(language);
  const model::Units units;
  Page page(words, units);
  page.section("summary");
  const bool wrong = verification.count(validation::Verdict::Mark::wrong) > 0;
  page.add(banner(wrong                          ? Status::fail
                  : verification.remarks.empty() ? Status::pass
                                                 : Status::not_checked,
                  verdict_of(verification, words)));
  Table table = claims_table(verification, words);
  table.title.clear();
  page.add(table);
  for (const Verification::Remark& remark : verification.remarks)
    page.add(banner(remark.status,
                    fmt::format("{}: {}: {}", remark.call, status_text(words, remark.status), words(remark.reason))));
  page.section("correct");
  for (const auto& [call, calculation] : verification.calls) {
    if (calculation.steps.empty() && calculation.tables.empty()) continue;
    page.heading(call);
    add_calculation(page, calculation);
  }
  page.list_sources();
  sink(page.html(verification.title.empty() ? file : verification.title, made_from(words, file)));
}

void write_mechanism(const model::Model& model, const solver::NodalValues& shape, const std::string& message,
                     Language language, const Sink& sink) {
  const Wording& words = Wording::of(language);
  const std::string file = std::filesystem::path(model.file).filename().string();
  Page page(words, model.units);
  page.section("mechanism");
  page.add(banner(Status::fail, words("page.mechanism")));
  page.remark(message);
  page.add(viewer(words));
  sink(
      page.html(model.title.empty() ? file : model.title, made_from(words, file), mechanism_data(model, shape, words)));
}

}  // namespace portique::io::report
