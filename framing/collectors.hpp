#pragma once

#include <vector>

#include <portique/framing/topology.hpp>
#include <portique/solver/response.hpp>

namespace portique::framing {

/// The axial forces that rigid diaphragms hide, for each member; empty where there are none.
///
/// What the structure puts on a diaphragm is given to the members that lie in it, as a plane truss. They carry all that
/// they can, as ties and struts. What they cannot carry passes from line to line through the floor, as an even shear
/// flow along each line, so that a line of beams also collects the load of its wall or its braced bay.
std::vector<solver::HiddenAxialForce> find_collector_forces(const model::Model& model, const Topology& topology,
                                                            const solver::Results& results, std::size_t threads);

}  // namespace portique::framing
