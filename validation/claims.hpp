#pragma once

#include <portique/model/claim.hpp>

namespace portique::validation {

/// What is found about one claim. Values are in SI.
struct Verdict {
  enum class Mark { right, rounded, wrong };
  /// Of a wrong value. It is undetermined when it comes after a wrong one by a step that cannot be replayed.
  enum class Origin { none, own, inherited, undetermined };
  enum class Side { unknown, safe, unsafe };

  model::Claim claim{};
  double claimed = 0, correct = 0;
  Mark mark = Mark::right;
  Origin origin = Origin::none;
  std::string cause{};  ///< The earlier wrong claim that it comes after.
  Side side = Side::unknown;
  model::Phrase slip{};
};
inline constexpr std::array<std::string_view, 3> mark_names{"right", "rounded", "wrong"},
    side_names{"unknown", "safe", "unsafe"};
inline constexpr std::array<std::string_view, 4> origin_names{"none", "own", "inherited", "undetermined"};

/// A value in two calculations: the correct one, and the author's, which goes on from each claim as it was written.
struct Tracked {
  double correct = 0;
  double followed = 0;  ///< NaN where the author's cannot be replayed.
  std::string cause{};  ///< The first wrong claim that it rests on.
};

/// `size` is that of the values around it, which tells what counts as zero.
Verdict judge(const model::Claim& claim, const Tracked& value, double size = 0);

/// Which side a value is on, where `correct` was due.
Verdict::Side side_of(double value, double correct, model::Safer safer, model::Dimension dimension);

}  // namespace portique::validation
