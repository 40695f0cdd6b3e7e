#pragma once

#include <span>
#include <string>
#include <vector>

#include <portique/io/study.hpp>
#include <portique/io/yaml/entry.hpp>

namespace portique::calculators {

struct Calculator {
  struct Key {
    std::string_view name, unit, fallback, meaning;  ///< No fallback: the key is required.
    bool list = false;
    bool counts = false;  ///< The items of the list are whole numbers, so no comma in it is a decimal comma.
  };

  std::string_view name, purpose;
  std::vector<Key> keys;
  /// Reads its inputs, lets the log throw their faults, and computes.
  io::Calculation (*run)(const io::yaml::Fields& inputs, io::yaml::Log& log);

  std::vector<std::string_view> key_names() const;
};

const std::vector<Calculator>& all_calculators();
/// Throws Error for a name that is not known.
const Calculator& find_calculator(std::string_view name);

/// `arguments` are key=value, and bare numbers are in kN and m. The items of a list are parted by commas; or by
/// semicolons, and a comma is then a decimal comma. Throws Error on bad input, after adding any `warnings`.
io::Calculation calculate(const Calculator& calculator, std::span<const std::string> arguments,
                          model::Warnings* warnings = nullptr);

/// For each of those arguments that is a list with a comma or a semicolon, a sentence that says how it is read.
std::vector<std::string> echo_lists(const Calculator& calculator, std::span<const std::string> arguments);

/// Warns of the commas that could be decimal commas, with this `advice`, and of the values that suggest a wrong unit.
void doubt_inputs(const Calculator& calculator, const io::yaml::Fields& inputs, std::string_view advice);

}  // namespace portique::calculators
