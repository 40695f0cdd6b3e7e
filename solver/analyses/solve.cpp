#include <fmt/core.h>

#include <algorithm>

#include <portique/solver/analyses/dynamics.hpp>
#include <portique/solver/analyses/nonlinear.hpp>
#include <portique/solver/analyses/results.hpp>

namespace portique::solver {
namespace {

using model::Factored;
using model::LoadCase;

/// One run of the solver. What needs the first factor comes first; the iterations, which replace it, come last.
class Run {
 public:
  Run(const model::Model& model, const Options& options, model::Warnings& warnings)
      : model_(model),
        options_(options),
        warnings_(warnings),

        braces_(cross_braces(model)),
        one_way_(has_one_way_parts(model)),
        structure_(model, options, vibrating_condition(model, braces_)) {
    results_.unknowns = structure_.numbering().size();
    results_.parts = structure_.parts();
    for (const LoadCase& c : model.cases) results_.list.push_back({.name = c.name, .second_order = c.second_order});
    for (const model::Combination& c : model.combinations) results_.list.push_back({c.name, true, c.second_order});
  }

  Results all(const SeismicCode& code) && {
    warn_of_structure();
    results_.modes = find_modes(structure_, warnings_);
    if (code) code_ = code(structure_, results_.modes);
    linear_cases();
    if (results_.modes) shake(*results_.modes);
    for (const model::MovingLoad& load : model_.moving_loads) {
      options_.announce("moving load " + load.name);
      results_.moving_loads.push_back(solve_moving_load(structure_, load, options_.stations));
      if (!one_way_) continue;
      warnings_.push_back(
          model_.about("moving load", load.name, load.line,
                       "in its own envelopes and influence lines the one-way parts act both ways, and "
                       "each diagonal of an X shows the force of the pair; the checks let them go slack"));
    }
    for (std::size_t r = 0; r < results_.list.size(); ++r) complete(r);
    if (model_.buckling) {
      for (const std::size_t r : model_.buckling->of) buckle(r, model_.buckling->modes);
    }
    return std::move(results_);
  }

 private:
  std::vector<Factored> terms(std::size_t r) const {
    return r < model_.cases.size() ? std::vector<Factored>{{r, 1}} : model_.combinations[r - model_.cases.size()].cases;
  }

  model::Diagnostic subject(std::size_t r, std::string cause = {}) const {
    const bool is_case = r < model_.cases.size();
    return model_.about(is_case ? "case" : "combination", results_.list[r].name,
                        is_case ? model_.cases[r].line : model_.combinations[r - model_.cases.size()].line,
                        std::move(cause));
  }

  Problem problem(std::size_t r) const {
    Problem result{subject(r)};
    for (const Factored& term : terms(r)) result.loading.add(model_.cases[term.index].loading, term.factor);
    return result;
  }

  void warn_of_structure() {
    if (structure_.lost_digits() > 10) {
      warnings_.push_back(
          {model_.file, 0, "",
           fmt::format("about {:.0f} of 16 digits are lost: stiffnesses differ widely, or the structure is "
                       "nearly a mechanism. These nodes move most freely: {}",
                       structure_.lost_digits(), structure_.softest_motion())});
    }
    if (const auto& nodes = structure_.numbering().redundant_supports(); !nodes.empty()) {
      warnings_.push_back(model_.about(model_.nodes[nodes[0]],
                                       "its support and others hold the same diaphragm or rigid link, so statics "
                                       "does not fix their shares; they are split by least squares"));
    }
  }

  /// Keeps a solution if it is in equilibrium, and returns its index.
  std::size_t keep(const Problem& problem, Solution solution) {
    const double error = solution.equilibrium.error();
    if (!(error < 1e-3))
      refuse(problem,
             fmt::format("the solution is out of equilibrium by {:.1e} of the forces, so it is not given", error));
    const auto warn = [&](std::string cause) {
      warnings_.push_back(problem.subject);
      warnings_.back().cause = std::move(cause);
    };
    if (!solution.equilibrium.holds()) warn(fmt::format("equilibrium holds only to {:.1e} of the forces", error));
    const double limit = bounds(model_).diagonal() / 10;
    const auto far = std::ranges::max_element(solution.displacements, {},
                                              [](const model::Vec6& at) { return norm(model::linear(at)); });
    if (const double move = norm(model::linear(*far)); limit > 0 && move > limit) {
      warn(
          fmt::format("node '{}' moves {:.3g} {}, over a tenth of the structure's size: displacements are assumed "
                      "small; check the units",
                      model_.nodes[static_cast<std::size_t>(far - solution.displacements.begin())].name,
                      move / model_.units.length, model_.units.length_name));
    }
    results_.solutions.push_back(std::move(solution));
    return results_.solutions.size() - 1;
  }

  void linear_cases() {
    linear_.resize(model_.cases.size());
    if (one_way_) return;
    options_.announce("loads and reactions");
    std::vector<Problem> problems;
    for (std::size_t c = 0; c < model_.cases.size(); ++c) {
      if (!model_.cases[c].spectrum) problems.push_back(problem(c));
    }
    std::vector<Solution> solutions = solve_linear(structure_, problems, true);
    for (std::size_t c = 0, next = 0; c < model_.cases.size(); ++c) {
      if (model_.cases[c].spectrum) continue;
      linear_[c] = keep(problems[next], std::move(solutions[next]));
      ++next;
    }
  }

  void shake(const Modes& modes) {
    for (std::size_t c = 0; c < model_.cases.size(); ++c) {
      if (!model_.cases[c].spectrum) continue;
      options_.announce("spectrum " + model_.cases[c].name);
      linear_[c] = results_.spectra.size();
      results_.spectra.push_back(solve_spectrum_case(structure_, modes, model_.cases[c], code_, braces_, warnings_));
    }
    for (const model::TimeHistory& history : model_.histories) {
      options_.announce("time history " + history.name);
      warn_of_mass_left_out(modes, history.direction, modes.usual_missing_mass(history.direction),
                            model_.about("time history", history.name, history.line, ""), warnings_);
      results_.histories.push_back(solve_history(structure_, modes, history, braces_, options_));
    }
  }

  bool in_a_combination(std::size_t c) const {
    return std::ranges::any_of(model_.combinations, [c](const model::Combination& combination) {
      return std::ranges::count(combination.cases, c, &Factored::index) > 0;
    });
  }

  void complete(std::size_t r) {
    Result& result = results_.list[r];
    for (const Factored& term : terms(r)) {
      (model_.cases[term.index].spectrum ? result.spectra : result.statics)
          .push_back({linear_[term.index], term.factor});
    }
    if (result.statics.empty() || !(one_way_ || result.second_order)) {
      result.superposed = result.combination && std::ranges::none_of(terms(r), [&](const Factored& term) {
                            return model_.cases[term.index].second_order;
                          });
      return;
    }
    options_.announce("iterating " + result.name);
    const Problem loads = problem(r);
    try {
      result.statics = {{keep(loads, solve_nonlinear(structure_, loads, result.second_order)), 1}};
    } catch (const model::Error& error) {
      const bool asked_by_name = result.second_order && !model_.all_second_order;
      if (error.failure() != model::Failure::structure || result.combination || asked_by_name || !in_a_combination(r))
        throw;
      result.statics.clear();
      result.unsolved = error.diagnostics()[0].cause;
      warnings_.push_back(
          subject(r, "it has results only within its combinations, because alone it gives: " + result.unsolved));
    }
  }

  void buckle(std::size_t r, std::size_t count) {
    options_.announce("buckling " + results_.list[r].name);
    const Problem loads = problem(r);
    Condition condition;
    NodalValues displacements(model_.nodes.size());
    if (one_way_) {
      Solution first_order = solve_nonlinear(structure_, loads, false);
      condition = std::move(first_order.condition);
      displacements = std::move(first_order.displacements);
    } else {
      for (const Factored& term : terms(r)) {
        const NodalValues& part = results_.solutions[linear_[term.index]].displacements;
        for (std::size_t node = 0; node < part.size(); ++node) model::add(displacements[node], part[node], term.factor);
      }
    }
    take_axial_forces(structure_, Parts(model_, condition), loads, displacements, condition);
    Buckling& buckling =
        results_.buckling.emplace_back(solve_buckling(model_, options_, std::move(condition), braces_, count));
    buckling.result = r;
    if (buckling.factors.size() < count) {
      warnings_.push_back(
          subject(r, fmt::format("{} buckling factors were asked for, but it has {}", count, buckling.factors.size())));
    }
    if (!buckling.factors.empty() && buckling.factors[0] <= 1) {
      warnings_.push_back(
          subject(r, fmt::format("the structure buckles at {:.3g} times these loads, so it cannot carry them",
                                 buckling.factors[0])));
    }
  }

  const model::Model& model_;
  const Options& options_;
  model::Warnings& warnings_;
  CodeSpectra code_;
  std::vector<CrossBrace> braces_;
  bool one_way_;
  Structure structure_;
  Results results_;
  std::vector<std::size_t> linear_;  // For each case, its first-order solution or its spectral one.
};

}  // namespace

Results solve(const model::Model& model, const Options& options, model::Warnings& warnings, const SeismicCode& code) {
  refuse_endless_trains(model, options.stations);
  options.announce("numbering");
  return Run(model, options, warnings).all(code);
}

}  // namespace portique::solver
