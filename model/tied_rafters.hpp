#pragma once

#include <portique/model/model.hpp>

namespace portique::model {

/// A warning for each diaphragm that takes the thrust of a roof, as a tie that cannot stretch would.
Warnings tied_rafters(const Model& model);

}  // namespace portique::model
