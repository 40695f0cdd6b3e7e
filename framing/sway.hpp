#pragma once

#include <span>
#include <vector>

#include <portique/framing/joint_shapes.hpp>
#include <portique/framing/roles.hpp>
#include <portique/solver/response.hpp>

namespace portique::framing {

/// The lean of a structure as it is built, in the shape of each mode.
inline constexpr double imperfect_tilt = 1.0 / 200;

/// What the buckling of the joints does to each member, in each axial state. A member that bows in a mode under its own
/// compression gets the buckling length of that mode. Any other gets the forces of second order that the mode puts in
/// it.
class Sway {
 public:
  /// What the structure gives a stretch about one axis.
  struct Bow {
    double ratio = 0;     ///< Its load over the critical one, to take its length from.
    double measured = 0;  ///< The same whatever the design data claim, if its bending resists the mode.
    double longest = 0;   ///< The length that is not to be exceeded, however light the load.
  };

  /// The moments of second order that a member's own buckling lengths do not cover, or all, which its supports take.
  enum class Moments { beyond_lengths, all };

  Sway() = default;
  Sway(const model::Model& model, const StandIn& stand_in, const Topology& topology, std::span<const Role> roles,
       std::span<const Strut> struts, const solver::Results& results, std::span<const AxialState> states);

  /// The load over the critical one of the lowest mode; 0 if no joint can buckle.
  double highest_ratio(std::size_t state) const;
  /// The load over that at which a shallow part snaps through; 0 if none does.
  double snap_ratio(std::size_t state) const;
  Bow bow(std::size_t state, std::size_t stretch, std::size_t axis) const;
  /// Whether the design data say that the stretch is held.
  bool claimed(std::size_t stretch, std::size_t axis) const { return claimed_[stretch][axis]; }
  solver::Allowance second_order(std::size_t state, std::size_t member, Moments which) const;
  /// The stretches that drive the lowest mode, the most first.
  const std::vector<std::size_t>& leaders(std::size_t state) const { return families_[states_[state].family].leaders; }

  /// States whose axial forces are nearly in proportion share their modes.
  std::size_t family(std::size_t state) const { return states_[state].family; }
  /// Raises the ratios of a family, where a finer analysis has found them low.
  void correct(std::size_t family, double factor);

 private:
  friend class SwayBuilder;
  struct Entry {
    std::size_t mode = 0;
    double weight = 0, longest = 0;
    bool resists = false;
  };
  /// What one mode puts in one member.
  struct ModeForces {
    std::array<float, 5> forces{};   ///< N, My at both ends, and Mz at both ends.
    std::array<float, 2> covered{};  ///< The share of each moment that the member's buckling length stands for.
  };
  struct Family {
    std::vector<std::array<Entry, 2>> entries{};  ///< For each stretch.
    std::vector<std::size_t> leaders{};
    /// Of the modes that are low enough to matter to forces: the end of each one's set, and the typical tilt in it.
    std::vector<std::size_t> set_ends{};
    std::vector<double> tilts{};
    std::vector<double> concrete{};    ///< The share of concrete in each one's energy.
    std::vector<ModeForces> forces{};  ///< By member and then mode.
  };
  /// How far second order moves one mode: from the displacements, and from the imperfection.
  struct Amplitude {
    double pushed = 0, lean = 0;
  };
  struct State {
    std::size_t family = 0;
    std::vector<double> ratios{};
    std::vector<double> pushes{};  ///< The work of the P-Delta forces of first order on each of those modes.
    std::vector<double> snaps{};   ///< The load over that at which each of them snaps through, or 0.
    std::vector<Amplitude> amplitudes{};
  };

  void amplify(State& state) const;

  std::vector<Family> families_;
  std::vector<State> states_;
  std::vector<std::array<bool, 2>> claimed_;  // For each stretch.
  std::vector<double> lengths_;               // Of each member.
};

}  // namespace portique::framing
