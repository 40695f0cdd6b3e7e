#pragma once

#include <set>

#include <portique/model/steps.hpp>
#include <portique/validation/bar_loads.hpp>

namespace portique::validation {

inline constexpr model::Vec3 up{0, 0, 1};

/// Level beams in line. Member i joins nodes i and i + 1.
struct Line {
  std::vector<std::size_t> nodes{}, members{};
  std::vector<BendingPlane> bending{};
  std::vector<double> positions{};
  std::vector<std::size_t> supports{};  ///< Indices into `nodes`.
  model::Phrase objection{};
};

/// How the members of a model rest on one another.
class Lines {
 public:
  explicit Lines(const model::Model& model);

  /// The beams that are continuous in their vertical plane over two spans or more.
  std::vector<Line> continuous() const;
  /// From a node along a level member, to the next support or to a free end.
  Line span_from(std::size_t node, std::size_t member) const;

  /// The downward forces between two nodes of a line, and the anticlockwise couples, measured from the first. What is
  /// applied to the nodes of supports is left out.
  BarLoads loads_between(const Line& line, const model::Loading& loading, std::size_t first, std::size_t last) const;

  const std::vector<std::size_t>& members_at(std::size_t node) const { return at_[node]; }
  std::size_t other_node(std::size_t member, std::size_t node) const;
  /// The upright member under a node (side 0), or over it.
  std::optional<std::size_t> column(std::size_t node, std::size_t side) const;
  /// Whether a member's end at this node takes moment in the plane that holds the member and this direction.
  bool takes_moment(std::size_t member, std::size_t node, model::Vec3 across) const;
  /// Whether the node is held by a support against turning in the vertical plane along this direction.
  bool clamped(std::size_t node, model::Vec3 along) const;
  bool in_plane_of_wall(std::size_t node, model::Vec3 along) const;
  bool grounded(std::size_t node) const { return grounded_.contains(node); }
  bool linked(std::size_t node) const { return linked_.contains(node); }

 private:
  std::optional<BendingPlane> level(std::size_t member) const;
  bool rests(std::size_t node) const;
  /// The level member that goes straight on from the end of a line.
  std::optional<std::size_t> next(const Line& line) const;
  void describe(Line& line) const;

  const model::Model& model_;
  std::vector<std::vector<std::size_t>> at_;
  std::set<std::size_t> grounded_, linked_, on_wall_;
  std::vector<const model::Support*> support_;
};

/// The horizontal unit vector from the first node of a line to the last.
model::Vec3 direction_of(const model::Model& model, const Line& line);

/// The sagging moment at node `at` of a line, in its member `member`: as a quantity of that member, a sign and a place.
struct Station {
  std::size_t member = 0, quantity = 0;
  double sign = 1, x = 0;
};
Station station(const model::Model& model, const Line& line, std::size_t member, std::size_t at);

}  // namespace portique::validation
