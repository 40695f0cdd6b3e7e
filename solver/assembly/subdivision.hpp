#pragma once

#include <span>

#include <portique/solver/assembly/parts.hpp>

namespace portique::solver {

/// The same structure with inner nodes, and without loads. The model's own nodes keep their indices.
struct Subdivision {
  model::Model model{};
  Condition condition{};
};

/// Cuts member m into pieces[m] parts, equal between its rigid zones. `condition` has a state for every member.
Subdivision subdivide(const model::Model& model, const Condition& condition, std::span<const std::size_t> pieces);

}  // namespace portique::solver
