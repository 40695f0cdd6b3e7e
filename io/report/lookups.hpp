#pragma once

#include <portique/io/report/tables.hpp>

// The tables that `portique show` prints.
namespace portique::io::report {

/// Those that need no checks come first.
inline constexpr std::array<std::string_view, 7> lookup_names{"reactions", "displacements", "member", "modes",
                                                              "storeys",   "failures",      "checks"};

struct Lookup {
  std::string table{};           ///< One of the names above, or a listing's.
  std::string item{}, result{};  ///< A node or a member, and a case or a combination; empty for all.
  bool exact = false;            ///< Numbers keep all their digits.
};

/// Throws Error, with a cause but no place, for a name that is not known or a table that the study does not have.
Table look_up(const Study& study, const Lookup& lookup, const Wording& words);

/// French takes semicolons, since its numbers have commas.
std::string as_csv(const Table& table, const Wording& words);

}  // namespace portique::io::report
