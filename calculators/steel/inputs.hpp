#pragma once

#include <portique/calculators/families.hpp>
#include <portique/design/codes/working.hpp>
#include <portique/io/yaml/steel.hpp>

// What the steel calculators share.
namespace portique::calculators::steel {

namespace dim = model::dim;
using io::Calculation;
using io::yaml::Entry;
using io::yaml::Fields;
using io::yaml::Log;
using io::yaml::part_size;
using io::yaml::read_steel;
using io::yaml::thickness;
using model::Safer;
using Keys = std::vector<Calculator::Key>;

inline constexpr Calculator::Key steel_key{"steel", "", "", "a grade such as E24, or a yield stress such as 240MPa"},
    section_key{"section", "", "", "from the catalogue, such as IPE160"},
    limit_key{"n", "", "300", "deflection is limited to the span over n"};

/// Several lists of keys as one.
Keys joined(std::initializer_list<Keys> lists);

/// From the catalogue, and of one of these shapes if any are named.
model::Section catalogue_section(const Entry& name, std::initializer_list<model::Shape> shapes = {},
                                 std::string_view kind = {});
/// The keys that set a section's properties to those of another table, and the section with them.
Keys property_keys();
model::Section with_properties(model::Section section, const Fields& in);
/// The section that is named, or those of the family that is, the lightest first.
std::vector<model::Section> candidates(const Entry& name, std::string_view fallback = {});

/// Gives the last step of each of these symbols, where there is one, as a value.
void give(Calculation& out, std::initializer_list<std::string_view> symbols, Safer safer = Safer::larger);
/// Gives the ratio and the status. `note` is said of a pass.
void conclude(Calculation& out, const design::Assessment& found, model::Phrase note = {});

std::vector<Calculator> member_calculators();
std::vector<Calculator> presizing_calculators();

}  // namespace portique::calculators::steel
