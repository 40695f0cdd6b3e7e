#pragma once

#include <portique/design/codes/bael/flexure.hpp>
#include <portique/design/foundations/thrusts.hpp>

// Beams that the soil pushes up: ribs and strips. The span is stretched on top, and the supports underneath.
namespace portique::design::foundations {

/// A stretch of such a beam, along x (axis 0) or y.
struct Rib {
  std::size_t axis = 0;
  double offset = 0, from = 0, to = 0;
  double width = 0;  ///< Of the soil that bears on it.
  bool under_wall = false;
};

/// Cuts a line of ribs at these places, at the bases that stand on it, and at the ends of their walls.
std::vector<Rib> cut_line(std::size_t axis, double offset, std::vector<double> places, const std::vector<Base>& bases);

inline constexpr std::size_t rib_stations = 9;
/// At one station, in each state of the actions. M is positive when it stretches the underside.
struct RibState {
  std::vector<double> M{}, V{}, pressure{};
};

/// `rib_stations` for each rib. Ribs that cross bend together but take no torsion, and one under a wall does not bend.
std::vector<RibState> on_springs(const std::vector<Rib>& ribs, double EI, double K, const Actions& actions, double h);

/// The worst of the stations that it is shown, for each kind of load.
struct RibDemand {
  std::array<bael::PerKind<double>, 2> M{};  ///< For each face.
  bael::PerKind<double> V{};
  std::array<std::size_t, 2> results{};  ///< That govern each face.

  /// `margin` times the pressure is added on top, for the peak between two stations.
  void add(const RibState& state, const Actions& actions, double margin);
  /// The flat shares of an inverted beam of so many bays, under a pressure of each kind on this width.
  void add_inverted_beam(const bael::PerKind<double>& pressure, double width, double bay, std::size_t bays);
};

struct RibDesign {
  std::vector<Check> checks{};
  std::vector<bael::Piece> pieces{};
};

/// The same bars run the whole length. `given` is for the bottom, then the top.
RibDesign design_rib(const bael::Flexure& section, const RibDemand& demand, double length,
                     const std::array<model::Bars, 2>& given, bool record);

}  // namespace portique::design::foundations
