#pragma once

#include <vector>

#include <portique/solver/assembly/segments.hpp>
#include <portique/solver/assembly/structure.hpp>

namespace portique::solver {

/// The loads whose downward parts count as mass: the model's mass cases, factored and summed.
model::Loading mass_loading(const model::Model& model);

/// The whole mass gathered at the nodes, in kg along each axis and kg.m2 about it. Throws Error where it comes out
/// negative. With `segmentations`, it leaves out what vibrates between the nodes in every direction.
NodalValues masses_by_freedom(const model::Model& model, const Segmentations& segmentations = {});

/// The same in one number a node: the greater of its masses along x and y.
std::vector<double> lumped_masses(const model::Model& model);

/// A displacement or an acceleration of all the mass.
struct Movement {
  NodalValues nodes{};
  std::vector<double> inner{};  ///< The amplitude of each of the members' inner shapes.
};

/// The mass matrix M, lumped or consistent as the model asks. Its freedoms are the unknowns and then the members' inner
/// shapes, on which it is the identity.
class Mass {
 public:
  /// `parts` are those of the structure's latest factor. It borrows both.
  Mass(const Structure& structure, const Parts& parts, const Segmentations& segmentations);

  const Structure& structure() const { return structure_; }
  const Parts& parts() const { return parts_; }
  double total() const { return total_; }
  std::size_t inner_size() const { return inner_.size(); }
  /// M times nodal accelerations, supports included.
  NodalValues times(const NodalValues& accelerations) const;
  /// The rows of LT, where L LT is M on the unknowns. M is usually singular; this factor is not square. The last rows,
  /// one for each inner shape, are the forces that its inertia puts on the unknowns.
  const SparseRows& factor() const { return factor_; }
  /// The forces on the freedoms when the whole structure accelerates by 1 along a global axis.
  std::vector<double> shaking(std::size_t direction) const;
  /// That acceleration itself.
  Movement with_the_ground(std::size_t direction) const;
  /// The sum of the effective masses of all modes.
  double free_to_move(std::size_t direction) const;

  /// The forces that the inertia of an acceleration puts on the nodes, through the members or at once.
  NodalValues inertia(const Movement& acceleration) const;
  /// The resultant, about the origin, of what members pass to their beds instead.
  model::Vec6 inertia_on_beds(std::span<const double> accelerations) const;
  /// Adds how the members deflect between nodes that are held, under the inertia of these inner accelerations.
  void add_inner_deflection(std::span<const double> accelerations, std::span<double> deflection) const;
  /// The deflection under the inertia of an acceleration.
  Movement deflect(const Movement& acceleration) const;
  /// Inner amplitudes, as the coefficients of each member's cubics, one member after another.
  std::vector<double> cubics(std::span<const double> amplitudes) const;

 private:
  struct Inner {
    std::size_t member, place;  // `place` is among the cubics of all the members.
    elements::Cubic cubic;
    elements::Vector12 on_nodes;
    model::Vec3 resultant;
    model::Vec6 on_bed;
  };
  /// The flexibility between the shapes of one motion of one member.
  struct Block {
    std::size_t first, size;
    std::vector<double> values;
  };

  void add_inner_shapes(std::size_t member, const elements::MemberMass& mass, const elements::Segmentation& cut);
  void build_factor();

  const Structure& structure_;
  const Parts& parts_;
  double total_ = 0;
  NodalValues at_nodes_;
  std::vector<std::pair<std::size_t, elements::Matrix12>> of_members_;  // Mass that couples a member's two nodes.
  std::vector<Inner> inner_;
  std::vector<Block> blocks_;
  std::size_t coefficients_ = 0;
  SparseRows factor_;
};

}  // namespace portique::solver
