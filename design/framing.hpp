#pragma once

#include <functional>
#include <optional>
#include <vector>

#include <portique/model/model.hpp>

namespace portique::design {

/// How the members frame into one another. It borrows the model.
class Framing {
 public:
  /// Members in line between two points that hold them sideways: what an engineer calls one column or one beam.
  struct Run {
    std::vector<std::size_t> members{};  ///< The first is the one asked about.
    std::array<std::size_t, 2> nodes{}, end_members{};
    std::array<bool, 2> held{};  ///< False at a free end.
    double length = 0;
  };

  explicit Framing(const model::Model& model);

  /// Makes runs end at this node, as if it held them.
  void stop_at(std::size_t node) { stops_[node] = true; }
  /// The run through a member, for movement along `direction`.
  Run run(std::size_t member, model::Vec3 direction) const;
  /// Whether a node holds a member that ends there.
  using Holds = std::function<bool(std::size_t node, std::size_t member)>;
  /// The run through a member, between the nodes that pass a test.
  Run run_between(std::size_t member, const Holds& held) const;
  /// Whether a support, a diaphragm or a member across it holds this node of a member along `direction`.
  bool holds(std::size_t node, std::size_t member, model::Vec3 direction) const;
  /// Whether the ground or a wall carries the node.
  bool propped(std::size_t node) const;
  /// Whether it has any support or spring.
  bool on_ground(std::size_t node) const { return on_ground_[node]; }
  /// Whether it has any support, spring or rigid link.
  bool tied(std::size_t node) const { return tied_[node]; }
  const std::vector<std::size_t>& members_at(std::size_t node) const { return at_[node]; }
  std::size_t other_node(std::size_t member, std::size_t node) const;
  /// The member that carries this one on, in a straight line, past a node of its.
  std::optional<std::size_t> next_in_line(std::size_t member, std::size_t node) const;
  /// Whether both ends of the member are in one diaphragm, which then takes its axial force.
  bool in_diaphragm(std::size_t member) const;
  /// Whether the member passes moments about `axis` to this node of its.
  bool rigidly_joined(std::size_t member, std::size_t node, model::Vec3 axis) const;
  /// At one end of a run, the share of the beams in the sum of E I / L of all the bars that turn with the node about
  /// `axis`: 1 if a support fixes it, 0 if it is hinged. A beam pinned at its far end counts half, a cantilever
  /// nothing. Two steel rafters that meet at a ridge count as one beam, and do not restrain each other.
  double restraint(const Run& run, std::size_t end, model::Vec3 axis) const;
  /// Whether no moment about `axis` can pass through one end of a run.
  bool hinged(const Run& run, std::size_t end, model::Vec3 axis) const;

 private:
  model::Vec3 along(std::size_t member) const { return axes_[member][0]; }
  bool supported(std::size_t node, model::Vec3 direction, std::size_t first_freedom) const;
  /// The rafter that a steel one meets at this node, if nothing else is there in the plane square to `axis`.
  std::optional<std::size_t> across_ridge(std::size_t member, std::size_t node, model::Vec3 axis) const;
  bool dangles(std::size_t member, std::size_t from) const;

  const model::Model& model_;
  std::vector<std::vector<std::size_t>> at_;
  std::vector<model::Axes> axes_;
  std::vector<const model::Support*> support_;
  std::vector<const model::Diaphragm*> floor_;
  std::vector<bool> on_ground_, tied_, on_spring_or_link_, stops_;
};

}  // namespace portique::design
