#pragma once

#include <portique/io/report/ratings.hpp>
#include <portique/io/report/tables.hpp>

namespace portique::io::report {

/// The checks with the highest ratios, one for each rule. Rules of conformity are there only if they fail.
Table worst_ratios(const Tables& tables);
Table by_storey(const Tables& tables, const std::vector<Rating>& ratings);

/// A row for each member, with what was chosen for it and the rule that governs: a table for each kind of member.
std::vector<Table> by_member(const Tables& tables, const std::vector<Rating>& ratings);
/// The same for the parts that are not members: those of the foundations, or else the others.
std::vector<Table> by_part(const Tables& tables, bool foundations);
bool of_foundations(const design::Check& check);

}  // namespace portique::io::report
