#pragma once

#include <span>
#include <vector>

#include <portique/framing/joint_shapes.hpp>

namespace portique::framing {

/// Buckling modes in which joints move. A mode's `ratio` is the load over its critical load.
struct JointModes {
  JointShapes shapes{};
  std::vector<double> ratios{};  ///< Falling.

  /// One past the last mode that has the ratio of this one. Such modes are any mixture of one another, so they are
  /// always taken together.
  std::size_t end_of_set(std::size_t first) const;
};

/// Rayleigh-Ritz on the shapes, with the bow of the members and the help of those in tension.
JointModes find_joint_modes(const JointShapes& shapes, std::span<const Strut> struts,
                            std::span<const double> compression);

/// Rayleigh's ratio of each shape alone, for any number of sets of compressions.
class RayleighRatios {
 public:
  RayleighRatios(const JointShapes& shapes, std::span<const Strut> struts);
  std::vector<double> under(std::span<const double> compression) const;

 private:
  std::size_t count_;
  std::vector<double> work_;  // Of a unit compression, by member and then shape.
};

/// How a stretch takes part in a set of modes, bending about one axis. Both run from 0 to 1.
struct Part {
  double bows = 0;    ///< It moves with the mode and bends. A beam that only restrains, or a leaning column, does not.
  double drives = 0;  ///< Its own compression makes it bend. A light column that steadies heavy ones does not.
  bool resists = false;  ///< Its line does more than lean on the others: its bending bears a good part of its own load.
};

struct Participation {
  std::vector<std::array<Part, 2>> parts{};  ///< For each stretch.
  double tilt = 0;                           ///< The typical tilt of the members that drive the modes.
};

class Participations {
 public:
  /// Borrows both.
  Participations(const Topology& topology, std::span<const Strut> struts);
  Participation in(const JointModes& modes, std::size_t first, std::span<const double> compression) const;

 private:
  /// A stretch of a line, and whether its axes y and z are those of the line exchanged.
  struct Link {
    std::size_t stretch;
    bool turned;
  };

  const Topology& topology_;
  std::span<const Strut> struts_;
  std::vector<std::vector<Link>> lines_;
};

}  // namespace portique::framing
