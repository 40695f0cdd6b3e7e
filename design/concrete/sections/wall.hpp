#pragma once

#include <portique/design/concrete/sections/column.hpp>

// A straight wall with a layer of bars on each face. Its bearing rules are those of DTU 23.1, all recalled.
namespace portique::design::concrete {

/// In its loads, index 0 and My are in the wall's plane.
struct WallData {
  double a = 0, L = 0;  ///< Its thickness, and its length, at least five times that.
  double clear_height = 0, lf = 0;
  bael::Materials materials{};
  model::ConcreteData given{};
  rpa::Seismicity seismicity{};
  std::vector<SectionLoad> loads{};
  /// Its buckling lengths for the eccentricities, in its plane and across it; 0 for `lf`, which is that of its bearing.
  std::array<double, 2> held{};
};

/// On each face. `ends` replaces `vertical` over a tenth of the length at each end.
struct WallDesign {
  model::Mesh vertical{}, ends{}, horizontal{};
  std::vector<Check> checks{};
  double links = 0;  ///< The steel across its thickness that a shear asks for, per area of wall.
};

/// Chooses the lightest bars that pass, unless they are given, and checks them. There must be an ultimate load.
WallDesign design_wall(const WallData& wall, bool record);

}  // namespace portique::design::concrete
