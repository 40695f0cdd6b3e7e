#pragma once

#include <portique/model/model.hpp>

namespace portique::model {

/// Warnings about what is legal but seldom meant: duplicate members, coincident or unused nodes, a node on a member
/// it is not joined to, weightless members under self-weight, cases that no combination uses.
Warnings survey(const Model& model);

}  // namespace portique::model
