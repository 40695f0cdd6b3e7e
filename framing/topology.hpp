#pragma once

#include <functional>
#include <optional>
#include <vector>

#include <portique/model/model.hpp>

namespace portique::framing {

/// Members that follow one another. Member i lies between nodes i and i + 1.
struct Chain {
  std::vector<std::size_t> members{}, nodes{};
  double length = 0;  ///< Along the members, from node to node.
};

/// The part of a chain between two points that hold it, or between one and a free end.
struct Run : Chain {
  std::array<bool, 2> held{};
};

/// What is joined to what. It says nothing of what holds what, which only the stiffness can tell.
class Topology {
 public:
  Topology() = default;
  explicit Topology(const model::Model& model);

  const std::vector<std::size_t>& members_at(std::size_t node) const { return at_[node]; }
  std::size_t end_at(std::size_t member, std::size_t node) const { return bars_[member].nodes[0] == node ? 0 : 1; }
  std::size_t other_node(std::size_t member, std::size_t node) const {
    return bars_[member].nodes[1 - end_at(member, node)];
  }
  const model::Axes& axes(std::size_t member) const { return bars_[member].axes; }
  /// From node to node.
  double length(std::size_t member) const { return bars_[member].length; }
  /// The sine of its slope: 0 if it is level, 1 if it is vertical.
  double rise(std::size_t member) const { return std::abs(axes(member)[0].z); }
  /// The unit vector along a member, leaving one of its nodes.
  model::Vec3 away(std::size_t member, std::size_t node) const {
    return (end_at(member, node) == 0 ? 1 : -1) * axes(member)[0];
  }
  /// The cosine of the angle by which `b` turns from the line of `a`, at a node of both.
  double straightness(std::size_t a, std::size_t b, std::size_t node) const {
    return -dot(away(a, node), away(b, node));
  }
  /// The member that carries this one on, in a straight line, past a node of its.
  std::optional<std::size_t> next_in_line(std::size_t member, std::size_t node) const;

  /// Whether the node has a support or a spring.
  bool grounded(std::size_t node) const { return grounded_[node]; }
  /// Whether a rigid link or the arm of a wall reaches it.
  bool linked(std::size_t node) const { return linked_[node]; }
  std::optional<std::size_t> diaphragm(std::size_t node) const { return diaphragm_[node]; }

  /// A stretch is straight and has no joint or hinge inside, so cutting a member leaves the stretches as they were.
  const std::vector<Chain>& stretches() const { return stretches_; }
  std::size_t stretch_index(std::size_t member) const { return bars_[member].stretch; }
  const Chain& stretch(std::size_t member) const { return stretches_[stretch_index(member)]; }
  bool straight(const Chain& chain) const;

  /// Whether two members that meet at a node may follow one another in a chain.
  using Continues = std::function<bool(std::size_t a, std::size_t b, std::size_t node)>;
  /// Every member that is picked, in one chain. At each node the straightest pairs are joined first.
  std::vector<Chain> chains(const std::function<bool(std::size_t member)>& picked, const Continues& continues) const;
  /// Cuts a chain at the nodes that pass a test, which is given the place of the node in the chain.
  std::vector<Run> split(const Chain& chain, const std::function<bool(std::size_t place)>& holds) const;

 private:
  struct Bar {
    std::array<std::size_t, 2> nodes;
    model::Axes axes;
    double length;
    std::size_t stretch = 0;
  };

  std::vector<Bar> bars_;
  std::vector<std::vector<std::size_t>> at_;
  std::vector<bool> grounded_, linked_;
  std::vector<std::optional<std::size_t>> diaphragm_;
  std::vector<Chain> stretches_;
};

/// A member steeper than this, 45 degrees, stands; any other lies.
inline constexpr double standing_rise = 0.71;

/// Whether the member passes moments about `axis` to this node of its, without a spring.
bool rigidly_joined(const model::Model& model, const Topology& topology, std::size_t member, std::size_t node,
                    model::Vec3 axis);

/// The members of a chain, around one of them, that have its section and its material and are turned as it is. It comes
/// first. A tapered member is alone.
std::vector<std::size_t> alike_in(const model::Model& model, const Topology& topology, const Chain& chain,
                                  std::size_t member);

}  // namespace portique::framing
