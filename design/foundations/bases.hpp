#pragma once

#include <portique/design/basis/context.hpp>
#include <portique/design/foundations/thrusts.hpp>

namespace portique::design::foundations {

/// The supports, as the foundations see them.
struct Bases {
  Actions actions{};
  std::vector<std::size_t> bare{};  ///< Supported nodes on which no column with sizes stands.
  double z = 0;
  bool level = true;      ///< They are all at that height.
  double permanent = 0;   ///< The sum of the permanent cases.
  bool amplified = true;  ///< False if an earthquake could not be taken apart from its combination.
};

/// Under the combinations for concrete, or those for steel where there are no others of their kind. Earthquakes are
/// multiplied by `amplification`.
Bases find_bases(const Context& context, double amplification);

}  // namespace portique::design::foundations
