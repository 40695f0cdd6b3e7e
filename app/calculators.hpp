#pragma once

#include <span>
#include <string>
#include <vector>

#include <portique/io/study.hpp>
#include <portique/io/yaml/entry.hpp>

namespace portique::app {

struct Calculator {
  struct Key {
    std::string_view name, unit, fallback, meaning;  ///< No fallback: the key is required.
    bool list = false;
  };

  std::string_view name, purpose;
  std::vector<Key> keys;
  /// Reads its inputs, lets the log throw their faults, and computes.
  io::Calculation (*run)(const io::yaml::Fields& inputs, io::yaml::Log& log);

  std::vector<std::string_view> key_names() const;
};

const std::vector<Calculator>& calculators();
/// Throws Error for a name that is not known.
const Calculator& find_calculator(std::string_view name);

/// `arguments` are key=value; bare numbers are in kN and m, and lists have commas. Throws Error on bad input.
io::Calculation calculate(const Calculator& calculator, std::span<const std::string> arguments);

}  // namespace portique::app
