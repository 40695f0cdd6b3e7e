#pragma once

#include <portique/model/steps.hpp>

namespace portique::validation {

/// Where a method writes its steps, if anywhere.
struct Working {
  model::Steps* steps = nullptr;
  std::string suffix{};  ///< Ends each symbol, to tell one load pattern from another.

  /// "M2" for the second support: `index` counts from 0.
  std::string symbol(std::string_view stem, std::size_t index) const {
    return std::string(stem) + std::to_string(index + 1) + suffix;
  }

  /// Records a step, and gives its result for use in later ones.
  model::Value note(model::Step step) const {
    model::Value result = step.result;
    if (steps != nullptr) steps->push_back(std::move(step));
    return result;
  }
};

/// An earlier result under the symbol that a formula gives it.
inline model::Value as(std::string symbol, const model::Value& result) {
  return {std::move(symbol), result.value, result.dimension, result.symbol};
}

}  // namespace portique::validation
