#pragma once

#include <portique/design/earthquake/action.hpp>

namespace portique::design::rpa {

/// Fills in an action's storeys, and appends the drift check of each column and wall.
void measure_storeys(const model::Model& model, const solver::Results& results, const framing::Framing& framing,
                     const model::Seismic& data, const Levels& levels, Action& action, std::vector<Check>& checks);

/// The measures of regularity that the model can give. Symmetry, recesses and openings are not among them.
std::vector<Indicator> measure_regularity(const model::Seismic& data, const Earthquake& earthquake);

}  // namespace portique::design::rpa
