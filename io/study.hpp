#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include <portique/design/basis/findings.hpp>
#include <portique/design/wind/building.hpp>
#include <portique/solver/recovery/envelope.hpp>
#include <portique/solver/recovery/piers.hpp>
#include <portique/validation/claims.hpp>
#include <portique/validation/comparison.hpp>

namespace portique::design {
struct Basis;
}

namespace portique::io {

/// A model with everything that was found about it: what the writers write.
struct Study {
  model::Model model{};
  model::Warnings warnings{};
  std::size_t stations = 11, threads = 1;
  solver::Results results{};
  /// Over those of results.enveloped() that apply, for each member and each grounded node; empty when there are no
  /// results.
  std::vector<solver::Envelope> member_envelopes{}, reaction_envelopes{};
  std::vector<validation::Comparison> hand_methods{};
  design::rpa::Earthquake earthquake{};
  std::vector<design::nv65::Lateral> lateral{};
  std::vector<solver::PierForces> piers{};
  std::vector<design::Check> checks{};
  std::vector<design::Listing> listings{};
  std::shared_ptr<const design::concrete::Details> concrete{};
  std::shared_ptr<const design::Basis> basis{};  ///< How the structure was read for the checks.

  std::size_t count(design::Status status) const;
  /// A result is out of equilibrium, or a buckling factor is 1 or less.
  bool analysis_failed() const;
  /// That, or a check fails, or a hand method differs for no known reason.
  bool failed() const;
};

/// Given a member's results and its index. It may be called on any thread.
using MemberVisit = std::function<void(solver::MemberResults&, std::size_t)>;
/// Visits each member of a solved study once.
using MemberPass = std::function<void(const Study&, const MemberVisit&)>;

/// What a calculator gives.
struct Calculation {
  struct Output {
    std::string name{};
    model::Dimension dimension{};
    std::vector<double> values{};
    bool list = false;
    model::Safer safer = model::Safer::by_dimension;
  };

  std::vector<Output> outputs{};
  model::Steps steps{};
  design::Status status = design::Status::pass;
  model::Phrase reason{};
  std::vector<model::Tableau> tables{};
  /// What was chosen, such as bars, by the rule that chose it.
  std::vector<std::pair<std::string_view, std::string>> choices{};

  /// Keeps the first condition that does not hold. A failure comes before what is merely not covered.
  void require(bool holds, std::string_view why, design::Status otherwise = design::Status::fail) {
    if (holds || status == design::Status::fail || status == otherwise) return;
    status = otherwise;
    reason = {why};
  }
  void require(const design::Outcome& outcome) {
    require(outcome.status == design::Status::pass, outcome.reason, outcome.status);
  }
};

/// What is found about the claims of a sheet or a model.
struct Verification {
  /// A call whose calculator failed, or did not cover its input.
  struct Remark {
    std::string call{};
    design::Status status{};
    model::Phrase reason{};
  };

  std::string title{};
  std::vector<validation::Verdict> verdicts{};
  std::vector<Remark> remarks{};
  std::vector<std::pair<std::string, Calculation>> calls{};  ///< Of a sheet, as they should have gone.

  std::size_t count(validation::Verdict::Mark mark) const;
};

std::string_view program_version();

/// Of a global displacement, of a reaction, of a quantity along a member, of a probe.
model::Dimension displacement_dimension(std::size_t freedom);
model::Dimension force_dimension(std::size_t component);
model::Dimension quantity_dimension(std::size_t quantity);
model::Dimension probe_dimension(const model::Probe& probe);

}  // namespace portique::io
