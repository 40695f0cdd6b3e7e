#pragma once

#include <map>

#include <portique/validation/cross.hpp>

namespace portique::validation {

/// Connected members in one vertical plane.
struct Plane {
  std::string name;
  model::Vec3 horizontal;
  std::vector<std::size_t> members;

  model::Vec3 normal() const { return cross(horizontal, model::global_axes[2]); }
};

/// In 3D, those along x or y that hold both a column and a beam that is rigidly joined at one end at least.
std::vector<Plane> find_planes(const model::Model& model);

/// A plane of the model as the hand methods see it. Its bars are the plane's members, in order.
class PlaneFrame {
 public:
  PlaneFrame(const model::Model& model, const Plane& plane);

  CrossLoads loads(const model::Loading& loading) const;
  /// Its own supports, and at every node one against moving out of the plane.
  std::vector<model::Support> supports() const;

  CrossFrame frame;
  std::vector<std::size_t> nodes;  ///< Of each joint.
  std::vector<BendingPlane> bending;
  model::Phrase objection;

 private:
  void object(std::string_view key, const std::string& argument);
  void add_bar(std::size_t m);
  void require_columns();
  std::vector<std::array<double, 3>> in_plane(const std::vector<model::NodalLoad>& given) const;

  const model::Model& model_;
  const Plane& plane_;
  std::map<std::size_t, std::size_t> joint_of_;
};

}  // namespace portique::validation
