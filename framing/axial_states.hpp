#pragma once

#include <span>
#include <vector>

#include <portique/solver/results.hpp>

namespace portique::framing {

/// What the nodes put on a member in one solution, in its local axes. It is quick, and leaves out the shears and
/// moments of second order.
elements::Vector12 end_forces(const model::Model& model, const solver::Results& results,
                              const solver::Solution& solution, std::size_t member);
/// A member in the shapes that the spectra combine.
solver::ModalMember in_modes(const model::Model& model, const solver::Results& results, std::size_t member);

/// The axial force of every member under one result. Compression is positive.
struct AxialState {
  std::size_t result = 0;
  std::vector<double> mean{}, most{};
};

/// A result gives one state. With a spectrum it gives two, in which the forces swing together as in the main mode.
std::vector<AxialState> find_axial_states(const model::Model& model, const solver::Results& results,
                                          std::span<const std::size_t> of, std::size_t threads);

}  // namespace portique::framing
