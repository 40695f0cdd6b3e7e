#include <fmt/core.h>

#include <algorithm>

#include <portique/io/report/summary.hpp>
#include <portique/io/report/tables.hpp>
#include <portique/io/text_file.hpp>

namespace portique::io::report {
namespace {

using validation::Verdict;

Table::Row row_of(const Verdict& verdict, const Wording& words) {
  const model::Claim& claim = verdict.claim;
  std::string digits = claim.digits, remark;
  if (words.language() == Language::fr) std::ranges::replace(digits, '.', ',');
  if (verdict.mark == Verdict::Mark::wrong) {
    remark = verdict.origin == Verdict::Origin::own && !verdict.cause.empty()
                 ? words("origin.further", {verdict.cause})
                 : words(fmt::format("origin.{}", validation::origin_names[static_cast<std::size_t>(verdict.origin)]),
                         {verdict.cause});
    if (!verdict.slip.key.empty()) remark += ": " + words(verdict.slip);
  }
  return {{std::to_string(claim.line), claim.name, digits, words.number(verdict.correct / claim.scale, 6), claim.unit,
           words(fmt::format("mark.{}", validation::mark_names[static_cast<std::size_t>(verdict.mark)])),
           verdict.side == Verdict::Side::unknown
               ? ""
               : words(verdict.side == Verdict::Side::safe ? "side.safe" : "side.unsafe"),
           remark},
          verdict.mark == Verdict::Mark::wrong ? Table::Mark::fail : Table::Mark::none};
}

}  // namespace

Table claims_table(const Verification& verification, const Wording& words) {
  Table table{verification.title, "rlrrllll"};
  for (const char* column : {"line", "claim", "claimed", "correct", "unit", "verdict", "side", "remark"})
    table.header.push_back(words(fmt::format("column.{}", column)));
  for (const Verdict& verdict : verification.verdicts) table.rows.push_back(row_of(verdict, words));
  return table;
}

std::string verdict_of(const Verification& verification, const Wording& words) {
  std::string starts;
  for (const Verdict& verdict : verification.verdicts) {
    if (verdict.origin == Verdict::Origin::own) starts += (starts.empty() ? "" : ", ") + verdict.claim.name;
  }
  const auto count = [&](Verdict::Mark mark) { return std::to_string(verification.count(mark)); };
  return words("note.claims",
               {count(Verdict::Mark::right), count(Verdict::Mark::rounded), count(Verdict::Mark::wrong)}) +
         (starts.empty() ? "" : " " + words("note.first_wrong", {starts}));
}

std::string summary(const Verification& verification, Language language) {
  const Wording& words = Wording::of(language);
  std::string text = as_text(claims_table(verification, words), words).substr(1) + '\n';
  for (const Verification::Remark& remark : verification.remarks)
    text +=
        fmt::format("{}: {}: {}\n", printable(remark.call), status_text(words, remark.status), words(remark.reason));
  return text + printable(verdict_of(verification, words)) + '\n';
}

}  // namespace portique::io::report
