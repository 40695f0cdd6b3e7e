#pragma once

#include <memory>
#include <span>

#include <portique/framing/axial_states.hpp>
#include <portique/framing/topology.hpp>
#include <portique/solver/assembly/structure.hpp>
#include <portique/solver/assembly/subdivision.hpp>

namespace portique::framing {

/// Creep divides the modulus of concrete by three: Ev = Ei / 3 in BAEL.
inline constexpr double long_term_share = 1.0 / 3;
/// The share of its inertia that a level concrete member keeps once it has cracked. A column keeps all of it here,
/// since its own check follows its cracking, and so does a beam that is compressed like one.
inline constexpr double cracked_beam_share = 0.5;

/// The structure as stiff as it can be counted on to be, whichever way it moves: concrete creeps and cracks, and a
/// one-way part acts only if it is always loaded, or if another one opposes it.
class StandIn {
 public:
  /// `pushing` is from pushing_shares: a bar that cannot push acts one way. Throws Error if its factor does not fit in
  /// memory.
  StandIn(const model::Model& model, const Topology& topology, const solver::Results& results,
          std::span<const AxialState> states, std::span<const double> pushing, const solver::Options& options);
  StandIn(const StandIn&) = delete;
  StandIn& operator=(const StandIn&) = delete;

  /// It has the nodes and the members of the real one, and no loads.
  const model::Model& model() const { return copy_.model; }
  const solver::Structure& structure() const { return *structure_; }
  const solver::Parts& parts() const { return *parts_; }

 private:
  solver::Subdivision copy_;
  std::unique_ptr<solver::Structure> structure_;
  std::shared_ptr<const solver::Parts> parts_;
};

/// E I at x along a member, modifiers included, for bending about local y (axis 0) or z.
double bending_stiffness(const model::Model& model, const model::Member& member, std::size_t axis, double x);
/// The least along it.
double least_bending_stiffness(const model::Model& model, const model::Member& member, std::size_t axis);

}  // namespace portique::framing
