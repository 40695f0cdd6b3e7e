#pragma once

#include <portique/model/model.hpp>

namespace portique::model {

/// Warnings about what is legal but seldom meant: those of the two surveys below, weightless members under self-weight,
/// cases that no combination uses, ground motions of an unlikely peak, and diaphragms that tie rafters. Each kind gives
/// a few warnings at most.
Warnings survey(const Model& model);

/// Duplicate members, coincident or unused nodes, ends that nearly meet, a node on a member it is not joined to, and
/// separate parts. It reads only the nodes and what joins or holds them.
Warnings survey_joints(const Model& model);

/// Sections, lengths, factors and times that suggest a wrong unit.
Warnings survey_sizes(const Model& model);

/// The fault of a model most of whose members are of steel or concrete, and far too thick to be built or designed.
std::optional<Diagnostic> impossible_sections(const Model& model);

}  // namespace portique::model
