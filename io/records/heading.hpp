#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// What the words above a record's numbers say of them.
namespace portique::io {

/// A unit of acceleration: `factor` times `base`, which is "g" or a unit that a model can name.
struct RecordUnit {
  std::string base{};
  double factor = 1;

  /// In m/s2.
  double size() const;
  std::string name() const;
  /// To within what the value of g varies by.
  bool is(double other_size) const;
};

struct RecordHeading {
  std::vector<RecordUnit>
      units{};                ///< Each different one that is stated. The unit of a figure, as in "PGA 0.3 g", is not.
  bool unclear = false;       ///< It speaks of a unit, or of a factor on it, that is not understood.
  bool acceleration = false;  ///< It has that word.
  bool other_word = false;    ///< It has a word for velocity or displacement.
  bool other_unit = false;    ///< It states a unit of velocity or length.
  bool milliseconds = false;
  bool sentence = false;  ///< Its last line has more words than name two columns.
};

RecordHeading read_record_heading(std::span<const std::string_view> lines);

/// The unit that a whole text names, such as "mg" or "cm/s/s".
std::optional<RecordUnit> record_unit(std::string_view text);

}  // namespace portique::io
