#pragma once

#include <array>
#include <limits>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <portique/model/material.hpp>

// What the design of steelwork needs and the analysis does not, in SI. "Top" is the side of local +z.
namespace portique::model {

/// Where loads bear on a beam. Loads that arrive at lateral restraints count as at the centroid.
enum class LoadLevel { top, centroid, bottom };
inline constexpr std::array<std::string_view, 3> load_level_names{"top", "centroid", "bottom"};

inline constexpr double unrestrained = std::numeric_limits<double>::infinity();

struct SteelData {
  /// The greatest distance between lateral restraints of the top flange, and of the bottom one; 0 if it is held
  /// throughout, and `unrestrained` if only the frame holds it.
  std::array<double, 2> restraints{unrestrained, unrestrained};
  LoadLevel load_level = LoadLevel::top;
  bool moment_gradient = false;            ///< Take the benefit of unequal end moments.
  std::array<bool, 2> lf_from_buckling{};  ///< About y and z.
  double net_area = 0;                     ///< Net of holes; 0 leaves it to `holes`.
  double holes = 0;                        ///< The summed diameters of the holes in one cross-section.
  double psi = 1;                          ///< Plastic adaptation, about y.
  double deflection = 300, drift = 0;      ///< The n of span / n, and of height / n; 0 for no limit.
  double span = 0;                         ///< Of the truss or frame that the member is part of; 0 for its own.

  bool laterally_held() const { return restraints[0] == 0 && restraints[1] == 0; }
};

struct Bolts {
  double d = 0, hole = 0;
  std::size_t grade = 0;  ///< Index of the class.
  double friction = 0.3;
  double bearing = 3;    ///< The bearing pressure allowed, over the yield stress.
  bool shank = false;    ///< The shear planes cross no thread.
  bool exposed = false;  ///< To the weather.
};

/// Between bolts, to the end of a ply along the force, and to its edge across it.
struct Spacing {
  double pitch = 0, end = 0, edge = 0;
};

/// Fillets that share a force evenly.
struct Weld {
  double throat = 0;
  std::vector<double> lengths{};  ///< As laid.
  bool frontal = false;           ///< They all lie across the force.
  bool nf_p_22_470 = false;       ///< In place of CM66.
};

/// One line of bolts through one leg of an angle.
struct Gusset {
  Bolts bolts{};
  std::size_t count = 0;
  Spacing spacing{};
  double t = 0, width = 0;  ///< The width at the last bolt; 0 where it does not limit the spread of the force.
  std::optional<Weld> weld{};
};

/// Two columns of preloaded bolts.
struct EndPlate {
  Bolts bolts{};
  std::size_t rows = 0;  ///< Between the flanges, starting `ts` under the top one.
  double t = 0, throat = 0, gauge = 0, pitch = 0, ts = 0;
  std::array<double, 2> te{};    ///< To a row above the top flange, and one under the bottom flange; 0 for none.
  bool stiffened = false;        ///< The column has stiffeners in line with both flanges.
  std::array<double, 3> toes{};  ///< ca, cs and ce, where they are not to be worked out from the throat.
  std::vector<double> levers{};  ///< Of the rows, the farthest first, where they are not to be worked out.
};

/// Two angles on a joist's web.
struct Cleats {
  Bolts bolts{};
  std::size_t count = 0, support_count = 0;  ///< Through the joist, and in all through the support.
  Spacing spacing{};
  double t = 0, height = 0, ex = 0;
  double ha = 0, notch = 0;  ///< The web that a notch leaves, and the lever arm to its end; 0 without one.
  double support_t = 0;      ///< 0 for the web of the member that carries the joist.
};

/// Smooth hooked rods.
struct Anchors {
  std::size_t count = 0;
  double d = 0, l1 = 0, r = 0, l2 = 0, d1 = 0;
  double cement = 350;  ///< kg/m3.
  Material steel{};
};

struct BasePlate {
  double length = 0, width = 0, t = 0, fc28 = 0;  ///< The length lies along the column's depth.
  double rod_offset = 0;                          ///< From the face of the web.
  std::optional<Anchors> anchors{};
};

using ConnectionDetail = std::variant<Gusset, EndPlate, Cleats, Weld, BasePlate>;
inline constexpr std::array<std::string_view, 5> connection_names{"gusset", "end_plate", "cleats", "weld",
                                                                  "base_plate"};

/// One detail, and the places where it is used.
struct Connection {
  std::string name{};
  ConnectionDetail detail{};
  std::optional<Material> steel{};                 ///< Of its plates; else the member's.
  std::vector<std::array<std::size_t, 2>> ends{};  ///< A member and which end of it, sorted.
};

/// Members that are to have one section.
struct SizingGroup {
  std::string name{};
  std::vector<std::size_t> members{};
  std::vector<std::string_view> families{};  ///< Of the catalogue.
  double max_depth = 0;                      ///< 0 for none.
};

/// What is asked about the steelwork beyond its members.
struct Steelwork {
  std::vector<Connection> connections{};
  std::vector<SizingGroup> sizing{};
};

}  // namespace portique::model
