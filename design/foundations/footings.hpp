#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include <portique/design/codes/bael/bars.hpp>
#include <portique/design/codes/check.hpp>
#include <portique/design/foundations/thrusts.hpp>
#include <portique/model/concrete.hpp>

// Foundations. Settlement, sliding and the piles' own strength are not covered.
namespace portique::design::foundations {

inline constexpr double concrete_weight = 25e3;

/// On a footing's own weight where it loads the soil: 1.35 G under durable loads.
inline double weight_factor(bael::LoadKind kind) { return kind == bael::LoadKind::durable ? 1.35 : 1; }
/// The same where it holds the footing down: 0.8 G under accidental loads.
inline double holding_factor(bael::LoadKind kind) { return kind == bael::LoadKind::accidental ? 0.8 : 1; }

/// The force that bends a footing. That leaves out its weight, unless it stands only by that weight.
inline double bending_force(double N, Plan M, Plan size, double weight) {
  return N + (std::max(M[0] / size[0], M[1] / size[1]) < 0.4 * N ? 0 : weight);
}

/// What every footing of a building has in common.
struct Ground {
  model::Soil soil{};
  bael::Materials materials{};
  model::Exposure exposure{0.05};
  double depth = 0, fill = 0;  ///< Of the underside, and the unit weight of what lies on the footing.
  double backfill = 0;         ///< A further weight per area.

  double on_top(double h) const { return backfill + fill * std::max(depth - h, 0.0); }
  /// On the steel of a footing: 1.1 under harmful cracking, and 1.5 under very harmful.
  double cracking_factor() const { return std::array{1.0, 1.1, 1.5}[static_cast<std::size_t>(exposure.cracking)]; }
  /// The limit that a load of this kind is held to; 0 for none. Ultimate loads stand in where there are no others.
  double limit(bael::LoadKind kind, const std::vector<Thrust>& thrusts) const;
};

struct Footing {
  model::FoundationType type{};
  std::string name{};
  Plan centre{}, size{};
  double h = 0, volume = 0;
  std::vector<Plan> piles{};  ///< From the centre.
  std::vector<Check> checks{};
  std::vector<bael::Piece> pieces{};
  double slab = 0;  ///< Of a raft, with the opposite corners of each rib.
  std::vector<std::array<Plan, 2>> ribs{};

  bool passes() const;
};

/// The pressure at three quarters of the contact under a rigid base. The force must be a compression within it.
model::Value reference_pressure(std::string symbol, double N, Plan M, Plan size, const model::Recorder& note);

/// The soil and the stability of a rigid rectangle, with its weight and that of its backfill. Only an accidental load
/// may lift it, and to an eccentricity of a quarter of the side.
std::vector<Check> bearing_checks(const std::vector<Thrust>& thrusts, Plan size, double h, double weight,
                                  const Ground& ground, bool record);

struct PadInput {
  Plan column{};
  Plan size{};  ///< 0 to have it chosen, like d.
  double d = 0;
  std::vector<Thrust> thrusts{};
};

/// By struts, or with a large moment by bending. One that is chosen has the column's proportions, or equal overhangs
/// around a wall, and sides in steps of 5 cm.
Footing pad_footing(const PadInput& input, const Ground& ground, bool record);

struct StripInput {
  double L = 0, B = 0, h = 0;
  double d = 0;        ///< For the areas found before bars are chosen.
  double bay = 0;      ///< The longest; 0 for that between its bases.
  double weight = -1;  ///< Its own and the backfill's; negative to have it computed.
};

/// Along x, with the bases placed from its middle. A rigid strip has a linear pressure, and the larger moments of its
/// free body and of an inverted beam. Any other is a beam on Winkler springs.
Footing strip_footing(const StripInput& input, const Actions& actions, const Ground& ground, bool record);
/// The smallest that passes under a row of bases along x, or else the largest tried.
Footing choose_strip(Actions actions, const Ground& ground, bool record);

/// Sizes of 0 are chosen.
struct RaftInput {
  std::array<std::vector<double>, 2> lines{};  ///< Of its ribs, at least two each way. Every base stands on one.
  double overhang = 0, slab = 0, rib_b = 0, rib_h = 0;
  double water = 0, permanent = 0;  ///< The head under it, and the permanent load that holds it down.
};

/// A slab under ribs. The soil is checked under a linear pressure, and the ribs are a grillage on Winkler springs.
Footing raft_footing(const RaftInput& input, const Actions& actions, const Ground& ground, bool record);

/// The fewest of 2, 3 or 4 piles, three diameters apart, with their cap. The soil's limit is the capacity of one.
Footing pile_group(Plan column, double diameter, const std::vector<Thrust>& thrusts, const Ground& ground, bool record);

/// Footings that would cover more of the footprint than this call for a raft.
inline constexpr double most_covered_share = 0.5;
/// The share of the footprint that footings would cover under this load.
double covered_share(double N, double limit, double footprint, model::Steps* steps = nullptr);

}  // namespace portique::design::foundations
