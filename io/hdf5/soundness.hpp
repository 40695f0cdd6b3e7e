#pragma once

#include <portique/io/study.hpp>

namespace portique::io::hdf5 {

/// Whether each index, size and key of a state that was read can be used with its model. The state has the model's
/// number of results, of moving loads and of histories, and `condition` is that of its parts.
bool is_usable(const Study& study, const solver::Condition& condition);

}  // namespace portique::io::hdf5
