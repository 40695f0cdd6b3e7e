#pragma once

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

#include <portique/design/codes/check.hpp>
#include <portique/model/steps.hpp>

// Short ways to name a number in a step or a check.
namespace portique::design {

using model::Recorder;
using model::Value;

inline Value length(std::string symbol, double value) { return {std::move(symbol), value, model::dim::length}; }
inline Value area(std::string symbol, double value) { return {std::move(symbol), value, model::dim::area}; }
inline Value force(std::string symbol, double value) { return {std::move(symbol), value, model::dim::force}; }
inline Value moment(std::string symbol, double value) { return {std::move(symbol), value, model::dim::moment}; }
inline Value stress(std::string symbol, double value) { return {std::move(symbol), value, model::dim::stress}; }
inline Value pressure(std::string symbol, double value) { return {std::move(symbol), value, model::dim::pressure}; }
inline Value per_length(std::string symbol, double value) {
  return {std::move(symbol), value, model::dim::area_per_length};
}

/// A demand over its limit, where sizes that are equal but for rounding pass.
inline double over(double demand, double limit) { return demand / limit * (1 - 1e-12); }
inline double round_up(double value, double step) { return step * std::ceil(value / step - 1e-9); }

/// A check with its working, if that is asked for.
inline Recorder working(Check& check, bool record, std::string_view clause) {
  return {record ? &check.steps : nullptr, clause};
}

/// The ratio of a rule that is several conditions, each of which is a step.
class Conditions {
 public:
  explicit Conditions(Recorder note) : note_(note) {}

  void add(std::string_view key, double demand, double limit, std::string_view formula,
           std::initializer_list<Value> inputs) {
    worst_ = std::max(worst_, note_(key, {"r" + std::to_string(++count_), over(demand, limit)}, formula, inputs).value);
  }
  double worst() const { return worst_; }
  void judge_conformity(Check& check, std::string_view remedy) const {
    check.judge(worst_, remedy);
    check.conformity = true;
  }

 private:
  Recorder note_;
  double worst_ = 0;
  int count_ = 0;
};

}  // namespace portique::design
