#pragma once

#include <portique/io/yaml/entry.hpp>

// Commas between values that may have been meant as decimal commas.
namespace portique::io::yaml {

/// Whether `left` is a whole number, and `right` starts with digits that could be its decimals.
bool could_be_one_number(std::string_view left, std::string_view right);

/// Whether `right` starts like the 08 of `4,08`, and `left` is a whole number that is not padded in that way.
bool starts_like_decimals(std::string_view left, std::string_view right);

/// Warns if two items of the list, with only a comma between them, could be one number; unless the list shows a decimal
/// point. The `advice` says how to write it beyond doubt.
void doubt_commas(const Entry& list, std::string_view advice = comma_advice);

}  // namespace portique::io::yaml
