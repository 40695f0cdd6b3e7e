#pragma once

#include <array>
#include <optional>

#include <portique/model/bars.hpp>
#include <portique/model/geometry.hpp>

// What the concrete rules need and the analysis does not. 0, or no bars, leaves the choice to the rule.
namespace portique::model {

enum class Cracking { not_harmful, harmful, very_harmful };
inline constexpr std::array<std::string_view, 3> cracking_names{"FPP", "FP", "FTP"};
/// They differ only in the service limits of the steel, where CBA 93 is BAEL 91.
inline constexpr std::array<std::string_view, 3> concrete_code_names{"bael99", "bael91", "cba93"};

struct Exposure {
  double cover = 0.03;  ///< To the outermost steel.
  Cracking cracking{};
  bool revised_99 = true;

  bool operator==(const Exposure&) const = default;
};

/// Of a member.
struct ConcreteData {
  Exposure exposure{};
  double d = 0;                    ///< Depth to the tension steel, for the areas found before bars are chosen.
  bool at_faces = false;           ///< Forces are taken at the faces of the supports, not at their axes.
  bool joint = true;               ///< An untreated construction joint may cross it.
  double bearing = 0;              ///< The width of a support that is not a member.
  double before_partitions = 0.5;  ///< The share of the permanent load in place when they are built.
  std::optional<bool> lintel{};

  Bars top{}, bottom{}, over_supports{};  ///< Of a beam. The first two run its whole length.
  Bars bars{};                            ///< Of a column; of two groups, the first is at the corners.
  std::array<std::size_t, 2> faces{};     ///< How many of them lie on a face of width b, and of depth h.
  std::array<Mesh, 2> stirrups{};         ///< Near the ends, and between.
  Mesh vertical{}, ends{}, horizontal{};  ///< On each face of a wall.

  bool operator==(const ConcreteData&) const = default;
};

/// A solid slab, or hollow-block joists with their topping.
struct Slab {
  std::size_t material = 0;
  double h = 0;
  double topping = 0, web = 0, spacing = 0;  ///< 0 for a solid slab.
  Exposure exposure{0.02};
  double before_partitions = 0.5;

  bool operator==(const Slab&) const = default;
};

/// How a floor panel sheds its load: along x or y to two of its sides, or to all four by 45 degree lines.
enum class Spanning { along_x, along_y, two_way };

/// A level rectangle of floor. Its loads are already on the members, and are kept here for its own design.
struct Panel {
  std::string name{};
  Vec3 low{}, high{};
  Spanning spanning{};
  bool cantilever = false;                 ///< It is held along one side, and spans away from it.
  std::array<double, 2> weights{}, tip{};  ///< Permanent, and all the rest. Per area, and per length of a free edge.
  std::optional<Slab> slab{};
  bool unheld = false;  ///< A cantilever whose edge beam is free to twist, with no floor behind it to balance it.
};

enum class FoundationType { pads, strips, raft, piles };
inline constexpr std::array<std::string_view, 4> foundation_names{"pads", "strips", "raft", "piles"};

/// From the soil report. The limit is a pressure, or for piles the load on one.
struct Soil {
  double limit = 0;
  bool ultimate = false;  ///< It is meant for ultimate loads, not service ones.
  double seismic = 0;     ///< The limit under accidental loads.
  double K = 40e6;        ///< The subgrade modulus.
};

/// Level, dry earth behind a wall.
struct Earth {
  double height = 0, gamma = 0, friction = 0, surcharge = 0;
  bool at_rest = true;
};

struct Foundations {
  struct Basement {
    double thickness = 0, height = 0;
    Earth earth{};
  };

  std::optional<FoundationType> type{};
  std::size_t material = 0;
  Soil soil{};
  double depth = 0, fill = 18e3;  ///< From the ground to the underside, and the unit weight of what lies on top.
  Exposure exposure{0.05, Cracking::harmful};
  std::optional<std::size_t> along{};  ///< The axis of strips.
  double water = 0;                    ///< Its head at the underside of a raft.
  double pile_diameter = 0;
  std::array<double, 2> tie_beam{0.3, 0.3};
  std::optional<Basement> basement{};
};

}  // namespace portique::model
