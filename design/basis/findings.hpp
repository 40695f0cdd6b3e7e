#pragma once

#include <memory>

#include <portique/design/basis/listing.hpp>
#include <portique/design/codes/check.hpp>

namespace portique::design {

namespace concrete {
struct Details;
}

/// What the design of a structure gives.
struct Findings {
  std::vector<Check> checks{};  ///< Those of the members first, in their order. Each member has at least one.
  std::vector<Listing> listings{};
  std::shared_ptr<const concrete::Details> concrete{};
};

}  // namespace portique::design
