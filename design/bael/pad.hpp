#pragma once

#include <portique/model/steps.hpp>

namespace portique::design::bael {

/// Where a rule writes its working, if anywhere. Each call records one step and gives its result.
struct Pad {
  model::Steps* steps = nullptr;
  std::string_view clause{};
  model::Source source = model::Source::secondary;

  Pad recalled() const { return {steps, clause, model::Source::recalled}; }

  model::Value operator()(std::string_view key, model::Value result, std::string_view formula,
                          std::initializer_list<model::Value> inputs) const {
    if (steps != nullptr) steps->push_back({key, result, formula, inputs, clause, source});
    return result;
  }
};

}  // namespace portique::design::bael
