#pragma once

namespace portique::model {

/// What the steel rules need of a member.
struct SteelData {
  bool laterally_held = false;  ///< Both flanges are held sideways along the whole member.
  double net_area = 0;          ///< Net of holes; 0 for the gross area.
};

/// What is asked about the steelwork beyond its members.
struct Steelwork {};

}  // namespace portique::model
