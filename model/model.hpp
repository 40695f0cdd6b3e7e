#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <portique/model/error.hpp>
#include <portique/model/geometry.hpp>
#include <portique/model/loads.hpp>
#include <portique/model/material.hpp>
#include <portique/model/member.hpp>
#include <portique/model/requests.hpp>
#include <portique/model/section.hpp>
#include <portique/model/units.hpp>

namespace portique::model {

struct Node {
  std::string name{};
  Vec3 position{};
  int line = 0;
};

struct Support {
  std::size_t node = 0;
  std::array<bool, 6> held{};  ///< In `axes`.
  Axes axes = global_axes;
  int line = 0;
};

/// Springs to the ground, along and about the global axes.
struct Spring {
  std::size_t node = 0;
  Vec6 stiffness{};
  std::array<int, 3> pushes{};  ///< +1 or -1: the spring can only push the node that way. 0: both ways.
  int line = 0;
};

/// A level floor, rigid in ux, uy and rz.
struct Diaphragm {
  std::string name{};
  std::vector<std::size_t> nodes{};
  int line = 0;
};

/// Nodes that move as one rigid body. Forces pass in straight lines from the first node to each of the others.
struct RigidLink {
  std::string name{};
  std::vector<std::size_t> nodes{};
  int line = 0;
};

/// A rigid arm in the plane of a wall, from its centre line. The node follows the centre in every translation, but only
/// in the rotations listed, so that legs that meet at a corner can each turn in their own plane.
struct WallArm {
  std::array<std::size_t, 2> nodes{};  ///< The centre, then the node.
  std::array<bool, 3> turns{};         ///< About global x, y and z.
};

/// The legs of one wall in one storey. They are vertical members that run upward.
struct Pier {
  std::string name{};
  std::size_t storey = 0;
  std::vector<std::size_t> members{};
};

/// The weight that one kind of floor load gives one case: from areas and lengths, and as put on beams and walls.
struct WeightTotal {
  std::string_view source{};
  std::size_t load_case = 0;
  double given = 0, applied = 0;
};

/// A structure and what is asked of it: plain data, in SI, with dense indices in place of names.
struct Model {
  std::string title{}, file{}, text{};
  Units units{};
  bool planar = false;  ///< A 2D model, in the XZ plane.
  bool shear_deformation = false;
  double gravity = 9.81;

  std::vector<Material> materials{};
  std::vector<Section> sections{};
  std::vector<Node> nodes{};
  std::vector<Member> members{};
  std::vector<Support> supports{};
  std::vector<Spring> springs{};
  std::vector<Diaphragm> diaphragms{};
  std::vector<RigidLink> links{};
  std::vector<WallArm> wall_arms{};
  std::vector<Pier> piers{};
  std::optional<Grid> grid{};
  std::vector<WeightTotal> weights{};
  std::vector<Panel> panels{};
  std::optional<Foundations> foundations{};

  std::vector<LoadCase> cases{};
  std::vector<Combination> combinations{};
  MassSource mass{};
  std::optional<ModalRequest> modal{};
  std::vector<Spectrum> spectra{};
  std::optional<Seismic> seismic{};
  std::optional<BucklingRequest> buckling{};
  std::vector<MovingLoad> moving_loads{};
  std::vector<TimeHistory> histories{};
  std::vector<ResultClaim> claims{};
  Steelwork steelwork{};
  bool all_second_order = false;  ///< Second order was asked of everything, and so of what the checks add too.

  bool active(std::size_t freedom) const { return !planar || in_xz_plane(freedom); }
  bool deforms_in_shear(const Member& member) const { return shear_deformation || member.role == Role::wall; }
  /// A remark on the item called `name`, of a kind such as "member".
  Diagnostic about(std::string_view kind, std::string_view name, int line, std::string cause) const;
  Diagnostic about(const Node& node, std::string cause) const;
  Diagnostic about(const Member& member, std::string cause) const;
};

/// Where the flexible part of a member lies.
struct Placement {
  Vec3 start{};
  double length = 0;
  Axes axes = global_axes;
};

/// Local x runs from the first node to the second; z is upward in the vertical plane. A member within 1e-6 rad of
/// vertical has y along global Y. `roll` then turns y and z about x.
Placement place(const Model& model, const Member& member);
/// Its length alone.
double length_of(const Model& model, const Member& member);

/// The section at x along a member.
Section section_at(const Model& model, const Member& member, double x);

/// The local axis, 1 or 2, along which a member of a 2D model bends.
inline std::size_t bending_axis_in_plane(const Axes& axes) { return std::abs(axes[1].y) > 0.5 ? 2 : 1; }

/// For each node, the members that end there.
std::vector<std::vector<std::size_t>> members_at_nodes(const Model& model);

/// Whether a combination is meant for a member.
bool applies(const Model& model, const Combination& combination, const Member& member);

/// The nodes of rigid links and wall arms, some more than once.
std::vector<std::size_t> linked_nodes(const Model& model);

/// Nodes with a support or a spring, in the order of the nodes.
std::vector<std::size_t> grounded_nodes(const Model& model);

struct Box {
  Vec3 low{}, high{};

  Vec3 centre() const { return 0.5 * (low + high); }
  double diagonal() const { return norm(high - low); }
};
Box bounds(const Model& model);

/// Whether a member, spring or bed acts one way only, so that results cannot be superposed.
bool has_one_way_parts(const Model& model);

/// Whether a spectrum or a time history moves the ground along an axis.
bool is_shaken(const Model& model, std::size_t direction);

/// MassSource::segments, with its default: 0 (automatic) if the ground moves vertically, and else 1.
std::size_t segments_of(const Model& model);

}  // namespace portique::model
