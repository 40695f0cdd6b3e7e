#pragma once

#include <vector>

#include <portique/design/check.hpp>
#include <portique/solver/results.hpp>

namespace portique::design {

/// Checks every member under every combination, in the members' order. Each member gets at least one entry.
/// Steps are recorded for the 200 members with the highest ratios.
std::vector<Check> check_members(const model::Model& model, const solver::Results& results, std::size_t threads);

}  // namespace portique::design
