#pragma once

#include <string>

#include <portique/model/steps.hpp>

namespace portique::model {

/// A number as the author of a hand calculation wrote it.
struct Claim {
  std::string name{};
  int line = 0;
  std::string digits{}, unit{};  ///< "6.79" and "cm2".
  double scale = 1;              ///< The SI value of that unit.
  Dimension dimension{};
  /// The share by which rounding in earlier steps may have moved it.
  double tolerance = 0.002;
  Safer safer = Safer::by_dimension;

  /// Sets the dimension and the scale; a bare number is in `units`. Throws Error if its unit is of another kind.
  void resolve(Dimension wanted, const Units& units);
};

}  // namespace portique::model
