#pragma once

#include <vector>

#include <portique/model/model.hpp>

namespace portique::design {

enum class Code { bael, cm66, rpa };
inline constexpr std::array<std::string_view, 3> code_names{"bael", "cm66", "rpa"};

/// The combinations that the codes ask for, from the cases' natures, each with its limit state and scope.
/// Wind and snow cases are taken at their normal values. Cases that share an `alternatives` name never act together,
/// and span patterns act only where live load leads without wind or temperature. Every case must have a nature.
/// Throws Error if they would be too many.
std::vector<model::Combination> generate_combinations(const model::Model& model, const std::vector<Code>& codes);

/// The kinds of member that RPA 99/2003 has combinations of their own for.
struct MemberKinds {
  bool columns = false, braces = false;
};
/// Those of the RPA alone, for a structure that has these kinds.
std::vector<model::Combination> rpa_combinations(const model::Model& model, MemberKinds kinds);

/// A name that spells out the factors.
std::string name_of(const model::Model& model, std::string_view prefix, const std::vector<model::Factored>& cases);

}  // namespace portique::design
