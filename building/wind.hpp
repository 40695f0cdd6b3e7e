#pragma once

#include <vector>

#include <portique/building/deck.hpp>
#include <portique/building/expansion.hpp>
#include <portique/building/wind_case.hpp>
#include <portique/model/loads.hpp>

namespace portique::building {

struct Wind {
  std::vector<WindCase> cases{};
  Source source{};
};

/// The wind on the faces of the grid, as cases that never act together; none if a load finds nothing to take it. Each
/// storey takes the pressure at its top. Each bay of wall goes in halves to its columns, and each bay of roof to its
/// beams. The deck must have its carriers, and the grid bays along x and y.
std::vector<model::LoadCase> wind_load_cases(const Deck& deck, const Wind& wind);

}  // namespace portique::building
