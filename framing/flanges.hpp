#pragma once

#include <functional>
#include <vector>

#include <portique/framing/joint_shapes.hpp>
#include <portique/framing/joint_stiffness.hpp>

namespace portique::framing {

/// Where the structure holds the flanges of its steel members sideways.
struct Flanges {
  struct Free {
    std::size_t run = 0;  ///< Into `runs`: the members between two points that hold the flange.
    double length = 0;    ///< That of the run, or more where those points are not stiff enough.
  };

  std::vector<Run> runs{};
  /// For the flange on the side of local +z, and for the other. Nothing for members that are not of steel.
  std::vector<std::optional<std::array<Free, 2>>> of_member{};
};

/// Both flanges are held where the member bears on something that also holds it sideways, and where something is stiff
/// enough against its twist. Any but a lower flange is also held where the member is held sideways, as far as the
/// structure can hold all its flanges at once. `largest_moment` gives a member's largest My.
Flanges find_flanges(const model::Model& model, const StandIn& stand_in, const Topology& topology,
                     const JointStiffness& joints, const std::function<double(std::size_t)>& largest_moment);

}  // namespace portique::framing
