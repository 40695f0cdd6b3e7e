#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include <portique/design/codes/bael/bars.hpp>
#include <portique/design/codes/bael/interaction.hpp>
#include <portique/design/codes/bael/stability.hpp>
#include <portique/design/codes/check.hpp>
#include <portique/design/codes/rpa/detailing.hpp>
#include <portique/model/concrete.hpp>

// A column, a strut or a tie, with symmetric bars. Index 0 is for bending about local y, in the depth h.
namespace portique::design::concrete {

/// One section under one combination. Compression is positive, and the rest are magnitudes.
struct SectionLoad {
  bael::LoadKind kind = bael::LoadKind::durable;
  bool seismic = false;
  bael::Resultant forces{};
  std::array<double, 2> V{};
  double T = 0;
  std::size_t result = 0;
  double x = 0;
  std::array<bael::SwayLength, 2> sway{};
};

/// The check, as governed by this load.
inline Check governed_by(Check check, const SectionLoad& load) {
  check.result = load.result;
  check.x = load.x;
  return check;
}

/// What chosen bars must have, for reasons outside the member.
struct LeastBars {
  double area = 0;
  std::array<double, 2> face{};  ///< On each face that bending about local y, or z, stretches.

  bool operator==(const LeastBars&) const = default;
};

struct ColumnData {
  bool round = false;
  std::array<double, 2> sizes{};  ///< h and b, equal for a circle.
  std::array<double, 2> lf{};     ///< While its ends stay where they are; 0 where it is not known.
  std::array<double, 2> length{};
  double clear_height = 0;  ///< 0 for a member that the RPA's rules on columns do not concern.
  bael::Materials materials{};
  model::ConcreteData given{};
  rpa::Seismicity seismicity{};
  std::array<double, 2> wanted{};  ///< Moments to resist under the earthquake too, if any bars can.
  std::vector<SectionLoad> loads{};
  LeastBars least{};

  double gross_area() const { return round ? bael::bar_area(sizes[0]) : sizes[0] * sizes[1]; }
  /// For shear and torsion, a circle counts as the square inside it.
  double web_size(std::size_t axis) const { return (round ? std::sqrt(0.5) : 1) * sizes[axis]; }
  /// The RPA's rules on columns concern it, and those on its ties and bars are known.
  bool detailed() const { return seismicity.of_2003() && clear_height > 0; }
};

struct Cage {
  std::array<std::size_t, 2> faces{};  ///< Bars on a face of width b and of depth h; for a circle, all, and 0.
  double corners = 0, others = 0;      ///< Diameters.
  std::array<model::Mesh, 2>
      ties{};  ///< Near the ends, and between. One leg each: there is a leg for each bar of a face.

  std::size_t count() const { return faces[1] == 0 ? faces[0] : 2 * (faces[0] + faces[1]) - 4; }
  model::Bars bars() const;
  double area() const {
    return 4 * bael::bar_area(corners) + static_cast<double>(count() - 4) * bael::bar_area(others);
  }
  double face_area(std::size_t axis) const {
    return faces[1] == 0 ? area() / 2
                         : 2 * bael::bar_area(corners) + static_cast<double>(faces[axis] - 2) * bael::bar_area(others);
  }
  bool lighter_than(const LeastBars& least) const {
    return area() < least.area - 1e-9 || face_area(0) < least.face[0] || face_area(1) < least.face[1];
  }
  double thinnest() const { return std::min(corners, others); }
  double inset(double cover) const { return cover + std::max(ties[0].diameter, ties[1].diameter) + corners / 2; }
  /// Those that take the shear which goes with bending about this axis.
  std::size_t legs(std::size_t axis) const {
    return faces[1] == 0 ? 2 : ties[0].legs > 1 ? std::min(ties[0].legs, ties[1].legs) : faces[axis];
  }
};

/// The bars given, or else all of one diameter that fit and keep to the limits, by increasing area. They have no ties.
std::vector<Cage> possible_cages(const ColumnData& column);
bael::Reinforced reinforced(const ColumnData& column, const Cage& cage);
/// The area and the spacing of the bars against BAEL's limits, the RPA's, and for a tie that of brittleness.
Check steel_limits(const ColumnData& column, const Cage& cage, bool record);

/// What the shears ask of the ties.
class Ties {
 public:
  Ties(const ColumnData& column, bool record);

  /// Gives the cage the ties that were given, or the thinnest that can stand 7 cm apart.
  void fit(Cage& cage) const;
  /// Of the shear stress, and of the cage's ties.
  std::vector<Check> checks(const Cage& cage) const;

 private:
  /// The area per length that one leg needs.
  double leg(const Cage& cage) const;
  /// The spacing near the ends, and between.
  std::array<double, 2> widest(const Cage& cage) const;

  const ColumnData& column_;
  bool record_;
  Check shear_, seismic_;
  std::array<double, 2> steel_{};
  double torsion_ = 0;
};

struct ColumnDesign {
  Cage cage{};
  std::vector<Check> checks{};
  bael::Resultant governing{};  ///< With its eccentricities.
  bool accidental = false;
  std::array<double, 2> resisted{};  ///< Under the worst axial force of the earthquake.
};

/// Chooses the lightest cage that passes, unless one is given, and checks it. There must be an ultimate load.
ColumnDesign design_column(const ColumnData& column, bool record);

}  // namespace portique::design::concrete
