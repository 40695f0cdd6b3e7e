#pragma once

#include <portique/design/basis/context.hpp>
#include <portique/design/basis/findings.hpp>

namespace portique::design {

/// Checks every member under every combination, then the parts that are not members. Steps are recorded for the 200
/// members with the highest ratios, and for the worst of each rule.
Findings design_structure(const model::Model& model, const solver::Results& results, const Basis& basis,
                          std::size_t threads);

}  // namespace portique::design
