#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include <portique/model/steps.hpp>

namespace portique::design {

enum class Status { pass, fail, not_checked };
inline constexpr std::array<std::string_view, 3> status_names{"pass", "fail", "not_checked"};

/// The first condition that does not hold, if any. A failure comes before what is merely not covered.
struct Outcome {
  Status status = Status::pass;
  std::string_view reason{};

  void require(bool holds, std::string_view why, Status otherwise = Status::fail) {
    if (!holds && status != Status::fail && status != otherwise) *this = {otherwise, why};
  }
};

/// One rule on one member or other part, under the combination that governs it.
struct Check {
  std::optional<std::size_t> member{};  ///< None for a rule about the whole structure.
  std::string_view code{}, rule{};
  Status status = Status::not_checked;
  model::Phrase reason{};               ///< Why it was not checked, or what a failure calls for.
  std::optional<std::size_t> result{};  ///< None where no combination gave it.
  double x = 0;
  double ratio = 0;                                ///< Demand over limit; meaningless if not checked.
  model::Source source = model::Source::recalled;  ///< Of the least certain rule used.
  std::vector<model::Value> values{};
  model::Steps steps{};
  std::size_t storey = 0;  ///< From 1, for a rule about one storey.
  std::string subject{};   ///< The name of what is checked, where that is not a member: a slab, a footing, a joint.
  std::string choice{};    ///< What was chosen or given, such as "3T14 + 2T12".

  /// It is about sizes, spacings or bars chosen to fit, which are often at their limit whatever the strength in
  /// reserve.
  bool conformity = false;
  /// The loads that govern, where they are made from `result` and are not that alone: with a train, or other factors.
  std::string situation{};

  /// Whether it has values to show, as one that is not checked may.
  bool computed() const { return result || !values.empty() || status != Status::not_checked; }
  /// For sorting: the ratio, and below any where it is not checked.
  double rank() const { return status == Status::not_checked ? -1 : ratio; }

  /// Sets the ratio and the status that follows from it. A ratio that is not a number fails.
  void judge(double demand_over_limit) {
    ratio = demand_over_limit;
    status = ratio <= 1 ? Status::pass : Status::fail;
  }
  /// The same, with what a failure calls for.
  void judge(double demand_over_limit, std::string_view remedy) {
    judge(demand_over_limit);
    reason = {status == Status::fail ? remedy : ""};
  }
  /// A failure stands, but a pass is not complete, for this reason.
  void leave_open(model::Phrase why) {
    if (status == Status::fail) return;
    status = Status::not_checked;
    reason = std::move(why);
  }
};

inline Check not_checked(std::optional<std::size_t> member, std::string_view code, std::string_view rule,
                         std::string_view reason) {
  return {member, code, rule, Status::not_checked, {reason}};
}

}  // namespace portique::design
