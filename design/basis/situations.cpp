#include <portique/design/basis/situations.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include <portique/design/basis/combinations.hpp>
#include <portique/design/basis/trains.hpp>
#include <portique/solver/analyses/nonlinear.hpp>

namespace portique::design {
namespace {

using model::Combination;
using model::Factored;
using model::LimitState;
using model::Nature;

/// Solves situations, and adds them to a copy of the results.
class SituationSolver {
 public:
  SituationSolver(const model::Model& model, const solver::Results& results, const solver::Options& options)
      : model_(model),
        given_(results),
        options_{.threads = options.threads, .memory = options.memory},
        one_way_(has_one_way_parts(model)) {}

  const solver::Results& results() const { return found.results ? *found.results : given_; }

  /// With the factor that it was built with.
  const solver::Structure& linear() {
    if (!linear_) linear_.emplace(model_, options_, given_.parts->condition);
    return *linear_;
  }

  /// `on` is the result of the same loads without the trains, if there is one. Returns the new result, or nothing if
  /// the structure does not stand.
  std::optional<std::size_t> add(Situation situation, std::optional<std::size_t> on = {},
                                 std::span<const PlacedTrain> trains = {}) {
    solver::Results& all = found.results ? *found.results : found.results.emplace(given_);
    const Combination& combination = situation.combination;
    solver::Result result{combination.name, true, combination.second_order};
    // Each iterated solution is kept whole, so a large model has room for only so many.
    const std::size_t most_iterated = std::max<std::size_t>(200, 1'000'000 / model_.members.size());
    const bool linear_sum = !one_way_ && !combination.second_order;
    if (on && !linear_sum && iterated_ >= most_iterated) {
      result = all.list[*on];
      result.name = combination.name;
      ++superposed;
    } else if (linear_sum && std::ranges::none_of(combination.cases, [&](const Factored& term) {
                 return model_.cases[term.index].second_order;
               })) {
      result.superposed = true;
      for (const Factored& term : combination.cases) add_parts(result, term, true);
    } else {
      return iterate(std::move(situation), std::move(result), trains);
    }
    for (const PlacedTrain& train : trains) result.statics.push_back({alone(train), train.factor});
    return keep(std::move(situation), std::move(result));
  }

  Situations found;
  std::size_t superposed = 0;  ///< The situations whose trains were added to a solution that was iterated without them.

 private:
  void add_parts(solver::Result& result, const Factored& term, bool statics) const {
    for (const Factored& part : given_.list[term.index].spectra)
      result.spectra.push_back({part.index, term.factor * part.factor});
    for (const Factored& part : statics ? given_.list[term.index].statics : std::vector<Factored>())
      result.statics.push_back({part.index, term.factor * part.factor});
  }

  model::Loading loading_of(const PlacedTrain& train) {
    return train_loading(linear(), model_.moving_loads[train.load], train.position);
  }

  std::size_t alone(const PlacedTrain& train) {
    std::vector<solver::Solution>& solutions = found.results.value().solutions;
    const auto [known, added] =
        alone_.try_emplace({train.load, train.position.turned, train.position.head}, solutions.size());
    if (added) {
      const std::array problems{solver::Problem{.loading = loading_of(train)}};
      solutions.push_back(std::move(solve_linear(linear(), problems)[0]));
    }
    return known->second;
  }

  std::optional<std::size_t> iterate(Situation situation, solver::Result result, std::span<const PlacedTrain> trains) {
    solver::Problem problem;
    for (const Factored& term : situation.combination.cases) {
      problem.loading.add(model_.cases[term.index].loading, term.factor);
      add_parts(result, term, false);
    }
    for (const PlacedTrain& train : trains) problem.loading.add(loading_of(train), train.factor);
    if (!iterating_) iterating_.emplace(model_, options_, given_.parts->condition);
    ++iterated_;
    std::vector<solver::Solution>& solutions = found.results.value().solutions;
    try {
      solutions.push_back(solve_nonlinear(*iterating_, problem, result.second_order));
    } catch (const model::Error& error) {
      if (error.failure() != model::Failure::structure) throw;
      found.collapses.push_back({situation.like, result.name, error.diagnostics()[0].cause});
      return std::nullopt;
    }
    result.statics = {{solutions.size() - 1, 1}};
    return keep(std::move(situation), std::move(result));
  }

  std::size_t keep(Situation situation, solver::Result result) {
    found.list.push_back(std::move(situation));
    found.results.value().list.push_back(std::move(result));
    return results().list.size() - 1;
  }

  const model::Model& model_;
  const solver::Results& given_;
  solver::Options options_;
  bool one_way_;
  std::optional<solver::Structure> linear_, iterating_;
  std::map<std::tuple<std::size_t, bool, double>, std::size_t> alone_;
  std::size_t iterated_ = 0;
};

/// The model's combination of the same cases, with the same signs.
std::optional<std::size_t> same_cases(const model::Model& model, const Combination& made) {
  const auto found = std::ranges::find_if(model.combinations, [&](const Combination& own) {
    return std::ranges::equal(own.cases, made.cases, [](const Factored& a, const Factored& b) {
      return a.index == b.index && a.factor * b.factor > 0;
    });
  });
  if (found == model.combinations.end()) return std::nullopt;
  return static_cast<std::size_t>(found - model.combinations.begin());
}

void add_for_roles(const model::Model& model, std::span<const framing::Role> roles, SituationSolver& solver) {
  if (std::ranges::count(model.combinations, "rpa", &Combination::code) == 0) return;
  for (Combination& made : rpa_combinations(model, {.columns = std::ranges::count(roles, framing::Role::column) > 0,
                                                   .braces = std::ranges::count(roles, framing::Role::brace) > 0})) {
    const std::optional<std::size_t> like = same_cases(model, made);
    if (!like || std::ranges::count(model.combinations, made.name, &Combination::name) > 0) continue;
    made.second_order = model.combinations[*like].second_order;
    solver.add({std::move(made), model.cases.size() + *like, Situation::Use::by_scope});
  }
}

/// The same cases, each at its service value.
Combination unweighted(const model::Model& model, Combination made) {
  std::erase_if(made.cases, [](const Factored& term) { return term.factor == 0; });
  for (Factored& term : made.cases) term.factor = std::copysign(1.0, term.factor);
  made.name = name_of(model, "SLS", made.cases);
  made.limit_state = LimitState::sls;
  return made;
}

/// CM66 has no wind in service, and a soil whose limit is for service loads must carry it all the same.
void add_wind_on_soil(const model::Model& model, SituationSolver& solver) {
  if (!model.foundations || model.foundations->soil.ultimate) return;
  std::set<std::size_t> in_service;
  for (const Combination& combination : model.combinations) {
    for (const Factored& term : combination.cases) {
      if (combination.limit_state == LimitState::sls) in_service.insert(term.index);
    }
  }
  std::set<std::string> names;
  for (std::size_t c = 0; c < model.combinations.size() && !in_service.empty(); ++c) {
    const Combination& given = model.combinations[c];
    if (is_accidental(model, given) || std::ranges::none_of(given.cases, [&](const Factored& term) {
          return model.cases[term.index].nature == Nature::wind && term.factor != 0 && !in_service.contains(term.index);
        }))
      continue;
    Combination made = unweighted(model, given);
    made.second_order = model.all_second_order;
    if (names.insert(made.name).second)
      solver.add({std::move(made), model.cases.size() + c, Situation::Use::foundations});
  }
}

/// A wind case alone has no weight to lean under, so its drift is that of first order whatever is asked.
void add_wind_on_sway(const model::Model& model, SituationSolver& solver) {
  if (std::ranges::none_of(model.members, [](const model::Member& member) { return member.design.steel.drift > 0; }))
    return;
  std::set<std::string> names;
  for (std::size_t c = 0; c < model.combinations.size(); ++c) {
    const Combination& given = model.combinations[c];
    if (!given.second_order || !holds(model, given, Nature::wind) || is_accidental(model, given) ||
        given.limit_state == LimitState::sls || given.scope == model::Scope::concrete)
      continue;
    Combination made = unweighted(model, given);
    if (names.insert(made.name).second) solver.add({std::move(made), model.cases.size() + c, Situation::Use::sway});
  }
}

void add_trains(const model::Model& model, std::span<const framing::Role> roles, SituationSolver& solver) {
  if (std::ranges::all_of(model.moving_loads, [](const model::MovingLoad& load) { return load.train.empty(); })) return;
  std::vector<Situation> bases;
  for (std::size_t c = 0; c < model.combinations.size(); ++c)
    bases.push_back({model.combinations[c], model.cases.size() + c, Situation::Use::by_scope});
  bases.insert(bases.end(), solver.found.list.begin(), solver.found.list.end());
  solver.found.of_member.resize(model.members.size());
  for (const TrainChoice& choice : choose_positions(solver.linear(), solver.results(), roles, bases)) {
    Situation made = bases[choice.base];
    made.use = Situation::Use::listed;
    for (const PlacedTrain& train : choice.trains) {
      made.combination.name += fmt::format(
          " + {}{} @ {:.4g} {}{}", train.factor == 1 ? "" : fmt::format("{:.4g} ", train.factor),
          model.moving_loads[train.load].name, std::round(1000 * train.position.head) / 1000 / model.units.length + 0.0,
          model.units.length_name, train.position.turned ? " <-" : "");
    }
    const std::optional<std::size_t> result =
        solver.add(std::move(made), model.cases.size() + choice.base, choice.trains);
    if (!result || bases[choice.base].use == Situation::Use::foundations) continue;
    for (const std::size_t m : choice.members) solver.found.of_member[m].push_back(*result);
  }
}

}  // namespace

bool applies(const model::Model& model, const Combination& combination, std::size_t member, framing::Role role) {
  return applies(model, combination, model.members[member]) ||
         (combination.scope == model::Scope::columns && role == framing::Role::column) ||
         (combination.scope == model::Scope::braces && role == framing::Role::brace);
}

bool holds(const model::Model& model, const Combination& combination, Nature nature) {
  return std::ranges::any_of(combination.cases, [&](const Factored& term) {
    return term.factor != 0 && model.cases[term.index].nature == nature;
  });
}

bool is_accidental(const model::Model& model, const Combination& combination) {
  return combination.limit_state != LimitState::unspecified
             ? combination.limit_state == LimitState::accidental
             : holds(model, combination, Nature::seismic) || holds(model, combination, Nature::accidental);
}

Situations find_situations(const model::Model& model, const solver::Results& results,
                           std::span<const framing::Role> roles, const solver::Options& options,
                           model::Warnings& warnings) {
  SituationSolver solver(model, results, options);
  add_for_roles(model, roles, solver);
  add_wind_on_soil(model, solver);
  add_trains(model, roles, solver);
  add_wind_on_sway(model, solver);
  if (solver.superposed > 0) {
    warnings.push_back(model.about(
        "moving loads", "", model.moving_loads[0].line,
        fmt::format("the model is large, so in the {} situations where they matter least the checks add them in first "
                    "order, with the one-way parts acting both ways",
                    solver.superposed)));
  }
  return std::move(solver.found);
}

}  // namespace portique::design
