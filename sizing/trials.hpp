#pragma once

#include <functional>
#include <map>
#include <memory>

#include <portique/io/study.hpp>
#include <portique/sizing/resized_model.hpp>

namespace portique::sizing {

/// Solves and checks a model.
using Analysis = std::function<io::Study(model::Model)>;

/// For each group, one of its sections.
using Choice = std::vector<std::size_t>;

/// One choice, analysed and checked.
struct Trial {
  Choice choice{};
  std::shared_ptr<io::Study> study{};               ///< Null if the structure cannot stand.
  std::vector<std::optional<std::size_t>> worst{};  ///< For each group, its check with the highest ratio.
  double excess = INFINITY;  ///< By how much the worst ratio of each rule of stiffness is over 1, summed.

  bool strong(std::size_t group) const;
  bool passes() const;
};

/// Judges choices of sections, by reading and analysing the very text that would be written. It borrows the model.
class Trials {
 public:
  /// Throws Error if there is nothing to size, or a group cannot be sized.
  Trials(const model::Model& model, const Analysis& analyse);

  const std::vector<model::SizingGroup>& groups() const { return groups_; }
  /// The lightest first.
  const std::vector<model::Section>& sections(std::size_t group) const { return sections_[group]; }
  std::size_t analyses() const { return analyses_; }
  double volume(const Choice& choice) const;

  /// Of the sections that are nearest to the model's own.
  Trial first();
  /// With `must_stand`, a structure that cannot be solved throws Error.
  Trial attempt(const Choice& choice, bool must_stand = false);
  /// The same as a trial's, without checking the members where that can be left out.
  double excess(const Choice& choice);
  /// The highest ratio that another section would have in the worst members of a group, under a trial's forces.
  double predict(const Trial& trial, std::size_t group, std::size_t candidate) const;

 private:
  io::Study study_of(const Choice& choice, bool combinations);

  const model::Model& model_;
  const Analysis& analyse_;
  std::vector<model::SizingGroup> groups_;
  ResizedModel writer_;
  std::vector<std::size_t> group_of_;  ///< For each member; the number of groups if it is in none.
  std::vector<std::vector<model::Section>> sections_;
  std::vector<double> lengths_;
  std::map<Choice, double> excesses_;
  bool unstable_ = false;  ///< Some trial has buckled, so stiffness can no longer be judged without the combinations.
  std::size_t analyses_ = 0;
};

}  // namespace portique::sizing
