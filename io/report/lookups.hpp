#pragma once

#include <portique/io/report/tables.hpp>

// The tables that `portique show` prints.
namespace portique::io::report {

/// False for the tables that the solver's results alone can fill.
bool needs_checks(std::string_view table);

struct Lookup {
  std::string table{};           ///< As `portique show` names it.
  std::string item{}, result{};  ///< A node or a member, and a case or a combination; empty for all.
  bool exact = false;            ///< Numbers keep all their digits.
};

/// Throws Error, with a cause but no place, for a name that is not known or a table that the study does not have.
Table look_up(const Study& study, const Lookup& lookup, const Wording& words);

/// French takes semicolons, since its numbers have commas.
std::string as_csv(const Table& table, const Wording& words);

}  // namespace portique::io::report
