#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include <portique/model/units.hpp>

namespace portique::model {

/// What a rule rests on. Only `official` means that it was read in the code's own text.
enum class Source {
  official,
  secondary,  ///< Seen in a course, a design study or another program.
  recalled,   ///< From memory, seen nowhere.
  derived     ///< Follows from mechanics, or is this program's own choice.
};
inline constexpr std::array<std::string_view, 4> source_names{"official", "secondary", "recalled", "derived"};

/// A named number, in SI.
struct Value {
  std::string symbol{};
  double value = 0;
  Dimension dimension{};
  std::string from{};  ///< As an input: the earlier step that gave it, where that has another symbol.
};

/// Which way an error in a value's magnitude is on the safe side.
enum class Safer {
  by_dimension,  ///< Larger for a force, a moment, a load or an area of steel; else neither.
  larger,
  smaller,
  neither
};

/// One line of a calculation. `key` selects its wording in each language.
struct Step {
  std::string_view key{};
  Value result{};
  std::string_view formula{};
  std::vector<Value> inputs{};
  std::string_view clause{};
  Source source = Source::derived;
};

/// A rule that is given a pointer to this appends its working to it; given none, it only computes.
using Steps = std::vector<Step>;

/// Where a rule writes its working, if anywhere. Each call records one step and gives its result.
struct Recorder {
  Steps* steps = nullptr;
  std::string_view clause{};
  Source source = Source::secondary;

  Recorder recalled() const { return {steps, clause, Source::recalled}; }
  Recorder derived() const { return {steps, clause, Source::derived}; }

  Value operator()(std::string_view key, Value result, std::string_view formula,
                   std::initializer_list<Value> inputs) const {
    if (steps != nullptr) steps->push_back({key, result, formula, inputs, clause, source});
    return result;
  }
};

/// A sentence for the user: a key into the wording tables, and what fills its blanks.
struct Phrase {
  std::string_view key{};
  std::vector<std::string> arguments{};
};

/// Working that is laid out in rows and columns, such as a moment distribution. NaN is an empty cell.
struct Tableau {
  struct Row {
    Phrase label{};
    std::string symbol{};  ///< With a column's name, it names a cell. May be empty.
    Dimension dimension{};
    std::vector<double> values{};
  };

  Phrase title{};
  std::vector<std::string> columns{};
  std::vector<Row> rows{};
};

}  // namespace portique::model
