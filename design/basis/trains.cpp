#include <portique/design/basis/trains.hpp>

#include <algorithm>
#include <map>

#include <portique/model/parallel.hpp>
#include <portique/solver/response.hpp>

namespace portique::design {
namespace {

using elements::Side;

/// Each axle stands at this many points of each member of its path. The largest moment is then missed by under 0.3 %.
constexpr std::size_t axle_stations = 21;
constexpr std::size_t stations_on_path = 11, stations_elsewhere = 5;
/// A train that adds less than this share of a member's largest stress or deflection is left out.
constexpr double negligible_share = 0.01;
constexpr std::size_t combinations_kept = 2;

/// The effects that a section is checked for: each force either way, the stress at each corner, and each deflection.
constexpr std::size_t stress_effects = 20, effect_count = 24;
using Effects = std::array<double, effect_count>;
/// N, Vy, Vz, T, My and Mz, then the displacements along local y and z.
constexpr std::array<std::size_t, 8> quantities{elements::N,  elements::Vy, elements::Vz, elements::T,
                                                elements::My, elements::Mz, elements::Uy, elements::Uz};
using Values = std::array<double, quantities.size()>;

/// The sections of one member.
class Gauge {
 public:
  Gauge(const model::Model& model, std::size_t m, bool on_path)
      : stations(on_path ? stations_on_path : stations_elsewhere) {
    const model::Properties& p = model.sections[model.members[m].section].properties;
    // Near enough to the moduli, for any shape.
    const auto modulus = [&](double inertia) { return inertia > 0 ? 0.7 * std::sqrt(inertia * p.A) : model::rigid; };
    scales_ = {p.A, p.A / 4, p.A / 4, std::min(modulus(p.Iy), modulus(p.Iz)) / 4, modulus(p.Iy), modulus(p.Iz), 1, 1};
  }

  Effects effects(Values steady, Values swing = {}) const {
    Effects found{};
    for (std::size_t i = 0; i < steady.size(); ++i) {
      const std::size_t at = 2 * i + (i < 6 ? 0 : 8);
      found[at] = (swing[i] + steady[i]) / scales_[i];
      found[at + 1] = (swing[i] - steady[i]) / scales_[i];
    }
    for (std::size_t corner = 0; corner < 8; ++corner)
      found[12 + corner] = found[corner % 2] + found[8 + corner / 2 % 2] + found[10 + corner / 4];
    return found;
  }

  std::size_t stations;

 private:
  Values scales_{};
};

/// The largest value of one effect at one section, and the position that gives it.
struct Worst {
  double value = 0;
  std::size_t position = 0;
};

struct Train {
  std::size_t load = 0;
  std::vector<solver::TrainPosition> positions{};
  std::vector<std::vector<std::array<Worst, effect_count>>> worst{};  ///< By member and station.
};

Train run_train(const solver::Structure& structure, std::size_t load, const std::vector<Gauge>& gauges) {
  Train train{load};
  for (const Gauge& gauge : gauges) train.worst.emplace_back(gauge.stations);
  const model::Model& model = structure.model();
  visit_positions(structure, model.moving_loads[load], axle_stations,
                  [&](solver::TrainPosition position, const solver::Solution& solution) {
                    model::parallel_for(gauges.size(), structure.busy_threads(), [&](std::size_t m) {
                      const elements::Diagram diagram = static_diagram(model, *structure.parts(), solution, m);
                      for (std::size_t i = 0; i < gauges[m].stations; ++i) {
                        Values values{};
                        for (std::size_t q = 0; q < values.size(); ++q)
                          values[q] =
                              diagram.value(quantities[q], elements::station(diagram.length(), i, gauges[m].stations));
                        const Effects effects = gauges[m].effects(values);
                        for (std::size_t e = 0; e < effect_count; ++e) {
                          Worst& worst = train.worst[m][i][e];
                          if (effects[e] > worst.value * (1 + 1e-6)) worst = {effects[e], train.positions.size()};
                        }
                      }
                    });
                    train.positions.push_back(position);
                  });
  return train;
}

/// A base, then for each train its position counted from 1, or 0 where it stays away.
using Key = std::vector<std::size_t>;

class Chooser {
 public:
  const model::Model& model;
  const solver::Results& results;
  std::span<const Situation> bases;
  const std::vector<Train>& trains;
  std::vector<std::vector<double>> factors;  ///< By base and train.

  std::map<Key, double> choose(std::size_t m, const Gauge& gauge, framing::Role role) const {
    // Combinations compete only with those of the same limit state and use.
    std::map<std::tuple<bool, bool, Situation::Use>, std::vector<std::size_t>> kinds;
    std::vector<std::vector<Effects>> effects(bases.size());
    solver::MemberResults member(model, results, m);
    for (std::size_t b = 0; b < bases.size(); ++b) {
      const model::Combination& combination = bases[b].combination;
      if (!applies(model, combination, m, role) || std::ranges::count(factors[b], 0.0) == std::ssize(factors[b]))
        continue;
      kinds[{combination.limit_state == model::LimitState::sls, is_accidental(model, combination), bases[b].use}]
          .push_back(b);
      const solver::Response& response = member.response(model.cases.size() + b);
      for (std::size_t i = 0; i < gauge.stations; ++i) {
        const double x = elements::station(response.length(), i, gauge.stations);
        Values steady{}, swing{};
        for (std::size_t q = 0; q < steady.size(); ++q) {
          steady[q] = response.steady().value(quantities[q], x);
          swing[q] = response.swing(quantities[q], x, Side::after);
        }
        effects[b].push_back(gauge.effects(steady, swing));
      }
    }
    std::map<Key, double> chosen;
    for (auto& [kind, some] : kinds) {
      choose_among(some, m, effects, {0, stress_effects}, chosen);
      if (std::get<0>(kind)) choose_among(some, m, effects, {stress_effects, effect_count}, chosen);
    }
    return chosen;
  }

 private:
  double added(std::size_t base, std::size_t m, std::size_t station, std::size_t effect) const {
    double sum = 0;
    for (std::size_t t = 0; t < trains.size(); ++t) sum += factors[base][t] * trains[t].worst[m][station][effect].value;
    return sum;
  }

  void choose_among(std::vector<std::size_t>& some, std::size_t m, const std::vector<std::vector<Effects>>& effects,
                    std::array<std::size_t, 2> range, std::map<Key, double>& chosen) const {
    const std::size_t stations = effects[some[0]].size(), kept = std::min(combinations_kept, some.size());
    const auto total = [&](std::size_t b, std::size_t i, std::size_t e) {
      return effects[b][i][e] + added(b, m, i, e);
    };
    double largest = 0;
    for (const std::size_t b : some) {
      for (std::size_t i = 0; i < stations; ++i) {
        for (std::size_t e = range[0]; e < range[1]; ++e) largest = std::max(largest, total(b, i, e));
      }
    }
    for (std::size_t i = 0; i < stations; ++i) {
      for (std::size_t e = range[0]; e < range[1]; ++e) {
        std::ranges::partial_sort(some, some.begin() + static_cast<std::ptrdiff_t>(kept), {}, [&](std::size_t b) {
          return std::pair{-total(b, i, e), b};
        });
        for (const std::size_t b : std::span(some).first(kept)) {
          if (added(b, m, i, e) <= negligible_share * largest || total(b, i, e) <= 0) continue;
          Key key{b};
          for (std::size_t t = 0; t < trains.size(); ++t) {
            const Worst& worst = trains[t].worst[m][i][e];
            key.push_back(factors[b][t] * worst.value > 0.1 * negligible_share * largest ? worst.position + 1 : 0);
          }
          double& effect = chosen[key];
          effect = std::max(effect, added(b, m, i, e) / largest);
        }
      }
    }
  }
};

}  // namespace

double train_factor(const model::Model& model, const model::Combination& combination, std::size_t load) {
  const auto names = [load](const model::Combination& some) {
    return std::ranges::find(some.moving_loads, load, &model::Factored::index);
  };
  if (const auto own = names(combination); own != combination.moving_loads.end()) return own->factor;
  // To name a train in a combination keeps it out of the others of that limit state only.
  const auto service = [](const model::Combination& some) { return some.limit_state == model::LimitState::sls; };
  if (std::ranges::any_of(model.combinations, [&](const model::Combination& some) {
        return service(some) == service(combination) && names(some) != some.moving_loads.end();
      }))
    return 0;
  double live = 0;
  for (const model::Factored& term : combination.cases) {
    if (model.cases[term.index].nature == model::Nature::live) live = std::max(live, term.factor);
  }
  const bool unweighted = combination.limit_state == model::LimitState::sls || is_accidental(model, combination) ||
                          (combination.code == "cm66" && combination.name.starts_with("CM66-EXT"));
  return live > 0 ? live : unweighted ? 1 : 1.5;
}

std::vector<TrainChoice> choose_positions(const solver::Structure& structure, const solver::Results& results,
                                          std::span<const framing::Role> roles, std::span<const Situation> bases) {
  const model::Model& model = structure.model();
  std::vector<bool> on_path(model.members.size());
  for (const model::MovingLoad& load : model.moving_loads) {
    for (const model::MovingLoad::Leg& leg : load.path) on_path[leg.member] = true;
  }
  std::vector<Gauge> gauges;
  for (std::size_t m = 0; m < on_path.size(); ++m) gauges.emplace_back(model, m, on_path[m]);
  std::vector<Train> trains;
  for (std::size_t load = 0; load < model.moving_loads.size(); ++load) {
    if (!model.moving_loads[load].train.empty()) trains.push_back(run_train(structure, load, gauges));
  }
  Chooser chooser{model, results, bases, trains, {}};
  for (const Situation& base : bases) {
    std::vector<double>& factors = chooser.factors.emplace_back();
    for (const Train& train : trains) factors.push_back(train_factor(model, base.combination, train.load));
  }
  std::vector<std::map<Key, double>> by_member(gauges.size());
  model::parallel_for(gauges.size(), structure.options().threads,
                      [&](std::size_t m) { by_member[m] = chooser.choose(m, gauges[m], roles[m]); });

  std::map<Key, std::size_t> known;
  std::vector<TrainChoice> choices;
  for (std::size_t m = 0; m < by_member.size(); ++m) {
    for (const auto& [key, effect] : by_member[m]) {
      const auto [place, added] = known.try_emplace(key, choices.size());
      TrainChoice& choice = added ? choices.emplace_back(TrainChoice{key[0]}) : choices[place->second];
      for (std::size_t t = 0; t < trains.size() && added; ++t) {
        if (key[t + 1] > 0)
          choice.trains.push_back({trains[t].load, chooser.factors[key[0]][t], trains[t].positions[key[t + 1] - 1]});
      }
      choice.members.push_back(m);
      choice.effect = std::max(choice.effect, effect);
    }
  }
  std::ranges::stable_sort(choices, std::greater(), &TrainChoice::effect);
  return choices;
}

}  // namespace portique::design
