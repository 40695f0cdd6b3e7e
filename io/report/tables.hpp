#pragma once

#include <functional>

#include <portique/io/report/table.hpp>
#include <portique/io/study.hpp>

namespace portique::io::report {

/// The tables that a study gives, each cut to `limit` rows.
struct Tables {
  const Study& study;
  const Wording& words;
  std::size_t limit;
  int digits = 4;

  std::string size() const;
  std::string verdict() const;

  std::vector<std::string> hypotheses() const;
  Table materials() const;
  Table sections() const;
  Table cases() const;
  /// With `keep`, only the rows whose first cell is a text that passes it.
  Table listing(const design::Listing& from, const std::function<bool(const std::string&)>& keep = {}) const;

  Table equilibrium() const;
  Table modes() const;

  Table buckling() const;
  Table moving_loads() const;
  Table histories() const;
  /// One row for each support, with the range of each reaction.
  Table supports() const;
  Table reactions() const;
  Table member_forces() const;

  Table weights() const;
  Table combinations() const;
  Table seismic() const;
  Table levels() const;
  Table storeys(const design::rpa::Action& action) const;
  Table regularity() const;
  Table wind() const;
  Table piers() const;

  /// One row for each method, or for each method and result, where it differs most.
  Table hand_methods(bool each_result) const;
  Table causes() const;
  Table comparison(const validation::Comparison& comparison) const;
  Table hand_methods_not_applied() const;

  Table rules() const;
  Table remedies() const;
  /// The worst check of each rule, failures and highest ratios first.
  std::vector<const design::Check*> worst_checks() const;
  /// Of those that have values, by falling ratio.
  Table checks(const std::function<bool(const design::Check&)>& keep = {}) const;
  Table not_checked() const;
  std::string rule_name(const design::Check& check) const;
  /// Its member, part or storey; or a dash.
  std::string subject(const design::Check& check) const;

  /// A table whose headings are keys of the wording, without their prefix "column.".
  Table start(std::string title, std::string_view align, std::initializer_list<std::string_view> columns) const;
  std::string quantity(double value, model::Dimension dimension) const;
  std::string force_units() const;
  /// The combination that governs a check, with any train that stands in it.
  std::string loads_of(const design::Check& check) const {
    return check.situation.empty() ? result_name(check.result) : check.situation;
  }
  std::string result_name(std::optional<std::size_t> result) const {
    return result ? study.results.list[*result].name : "-";
  }
};

Table::Mark mark_of(design::Status status);
std::string status_text(const Wording& words, design::Status status);
/// Rounded up past 1, so that a failure never reads 1.00.
std::string ratio_text(const Wording& words, const design::Check& check);
/// A choice that is a word, such as "raft", is translated.
std::string choice_text(const Wording& words, const std::string& choice);

Table claims_table(const Verification& verification, const Wording& words);
std::string verdict_of(const Verification& verification, const Wording& words);

Table steps_table(std::string title, const model::Steps& steps, const Wording& words, const model::Units& units);
/// Cut into tables of at most `width` columns of numbers.
std::vector<Table> working_tables(const std::vector<model::Tableau>& tableaux, const Wording& words,
                                  const model::Units& units, std::size_t width);
/// "b = 0.25 m; d = 0.45 m".
std::string listed(const std::vector<model::Value>& values, const Wording& words, const model::Units& units);

}  // namespace portique::io::report
