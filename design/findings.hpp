#pragma once

#include <portique/design/check.hpp>
#include <portique/design/listing.hpp>

namespace portique::design {

/// What the design of a structure gives.
struct Findings {
  std::vector<Check> checks{};  ///< Those of the members first, in their order. Each member has at least one.
  std::vector<Listing> listings{};
};

}  // namespace portique::design
