#pragma once

#include <cmath>

#include <portique/design/codes/check.hpp>

// What the steel rules are written with. They run millions of times without recording, so a term holds no string.
namespace portique::design {

/// A named number, in SI, that computes like a plain one.
struct Term {
  const char* symbol = "";
  double value = 0;
  model::Dimension dimension{};

  operator double() const { return value; }
  model::Value named() const { return {symbol, value, dimension}; }
};

/// A model::Recorder for terms.
struct Working {
  model::Steps* steps = nullptr;
  std::string_view clause = "CM66";
  model::Source source = model::Source::secondary;

  Working resting_on(model::Source other) const { return {steps, clause, other}; }
  Working recalled() const { return resting_on(model::Source::recalled); }
  Working derived() const { return resting_on(model::Source::derived); }

  Term operator()(std::string_view key, Term result, std::string_view formula = {},
                  std::initializer_list<Term> inputs = {}) const {
    if (steps == nullptr) return result;
    steps->push_back({key, result.named(), formula, {}, clause, source});
    for (const Term& input : inputs) steps->back().inputs.push_back(input.named());
    return result;
  }
};

/// The worst of the limits that a rule sets. Each is a step whose result is demand over limit.
struct Assessment {
  Term worst{};
  std::string_view governing{};  ///< The wording of the worst.
  std::string_view open{};       ///< Why a pass would not be complete.

  void note(std::string_view key, Term ratio) {
    if (std::isnan(worst.value) || (!governing.empty() && ratio <= worst)) return;
    worst = ratio;
    governing = key;
  }
  void limit(const Working& step, std::string_view key, Term ratio, std::string_view formula,
             std::initializer_list<Term> inputs) {
    note(key, step(key, ratio, formula, inputs));
  }
  /// A limit on a dimension, which says nothing of strength, so it counts only when it is broken.
  void detail(const Working& step, std::string_view key, Term ratio, std::string_view formula,
              std::initializer_list<Term> inputs) {
    if (step(key, ratio, formula, inputs) > 1 + 1e-9) note(key, ratio);
  }
  /// Records the worst as "ratio".
  Assessment& conclude(const Working& step) {
    step.derived()("step.ratio", {"ratio", worst}, worst.symbol, {worst});
    return *this;
  }
  Outcome outcome() const {
    Outcome found;
    found.require(worst <= 1, governing);
    found.require(open.empty(), open, Status::not_checked);
    return found;
  }
};

}  // namespace portique::design
