#include <portique/design/basis/combinations.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include <portique/design/codes/nv65/rules.hpp>
#include <portique/design/codes/rpa/tables.hpp>

namespace portique::design {
namespace {

using model::LimitState;
using model::Nature;
using model::Scope;

/// Cases of one nature that act together.
using Group = std::vector<std::size_t>;
using Terms = std::vector<model::Factored>;

/// The variable actions of one combination, the leading one first.
using Actions = std::vector<std::pair<Nature, Group>>;

constexpr std::size_t most_combinations = 5000;

bool has(const Actions& actions, Nature nature) {
  return std::ranges::count(actions, nature, &Actions::value_type::first) > 0;
}

class Generator {
 public:
  explicit Generator(const model::Model& model) : model_(model) {}

  void bael() {
    code_ = "bael";
    for (const Actions& actions : variable_actions()) {
      // BAEL takes the wind at 1.2 times its normal value, and psi0 = 0.77 makes 1.3 psi0 come to 1.
      const auto psi0 = [&](std::size_t c) {
        return model_.cases[c].nature == Nature::live          ? model_.cases[c].psi0
               : model_.cases[c].nature == Nature::temperature ? 0.6
                                                               : 0.77;
      };
      const auto ultimate = [&](Nature nature, std::size_t c) {
        const double factor = nature == actions[0].first      ? (nature == Nature::temperature ? 1.35 : 1.5)
                              : nature == Nature::temperature ? 0.8
                                                              : std::round(130 * psi0(c)) / 100;
        return nature == Nature::wind ? 1.2 * factor : factor;
      };
      for (const double permanent : {1.35, 1.0})
        add("BAEL-ULS", LimitState::uls, Scope::concrete, permanent, terms(actions, ultimate));
      add("BAEL-SLS", LimitState::sls, Scope::concrete, 1,
          terms(actions, [&](Nature nature, std::size_t c) { return nature == actions[0].first ? 1 : psi0(c); }));
    }
    accidental();
  }

  void cm66() {
    code_ = "cm66";
    for (const Actions& actions : variable_actions()) {
      const bool wind = has(actions, Nature::wind), temperature = has(actions, Nature::temperature);
      const auto snow_share = [&](Nature nature) { return nature == Nature::snow && wind ? 0.5 : 1; };
      const double weight = std::array{1.5, 1.5, 17.0 / 12, 4.0 / 3}[actions.size() - (temperature ? 1 : 0)];
      const Terms weighted = terms(actions, [&](Nature nature, std::size_t) {
        return nature == Nature::temperature ? 4.0 / 3 : weight * snow_share(nature);
      });
      for (const double permanent : {4.0 / 3, 1.0}) add("CM66", LimitState::uls, Scope::steel, permanent, weighted);
      if (wind || has(actions, Nature::snow)) {
        add("CM66-EXT", LimitState::uls, Scope::steel, 1, terms(actions, [&](Nature nature, std::size_t) {
              return nature == Nature::wind   ? nv65::extreme_wind
                     : nature == Nature::snow ? nv65::extreme_snow * snow_share(nature)
                                              : 1;
            }));
      }
      if (!wind && !temperature)
        add("CM66-SLS", LimitState::sls, Scope::steel, 1, terms(actions, [](Nature, std::size_t) { return 1.0; }));
    }
    accidental();
  }

  void rpa(const model::Seismic& data, MemberKinds kinds) {
    code_ = "rpa";
    const auto add_all = [&](Scope scope, double permanent, double live, double size) {
      for (const Group& group : groups(Nature::live, false)) {
        for (const Terms& shaking : earthquakes(data, size)) {
          Terms all = terms({{Nature::live, group}}, [=](Nature, std::size_t) { return live; });
          all.insert(all.end(), shaking.begin(), shaking.end());
          add("RPA", LimitState::accidental, scope, permanent, all);
        }
      }
    };
    if (data.edition == model::Edition::rpa2024) return add_all(Scope::all, 1, data.live_share.value_or(1), 1);
    add_all(Scope::all, 1, 1, 1);
    add_all(Scope::all, 0.8, 0, 1);
    const auto frames = [&](std::size_t system) { return rpa::systems(data.edition)[system].moment_frames; };
    if (kinds.columns && (data.systems.empty() || std::ranges::any_of(data.systems, frames)))
      add_all(Scope::columns, 1, 1, 1.2);
    if (kinds.braces) add_all(Scope::braces, 1, 1, 1.25);
  }

  std::vector<model::Combination> combinations;

 private:
  /// Every way to take one case of each set of alternatives, with all the others. One empty group if there are no
  /// cases.
  std::vector<Group> groups(Nature nature, bool patterns) const {
    std::map<std::string, Group> sets;
    std::vector<Group> found(1);
    for (std::size_t c = 0; c < model_.cases.size(); ++c) {
      const model::LoadCase& load_case = model_.cases[c];
      if (load_case.nature != nature || (load_case.pattern && !patterns)) continue;
      (load_case.alternatives.empty() ? found[0] : sets[load_case.alternatives]).push_back(c);
    }
    for (const auto& set : sets) {
      for (const Group& before : std::exchange(found, {})) {
        for (const std::size_t c : set.second) found.emplace_back(before).push_back(c);
      }
      if (found.size() > most_combinations) refuse();
    }
    return found;
  }

  /// None; then each action leading, with every choice of the others, since any of them may help.
  std::vector<Actions> variable_actions() const {
    constexpr std::array natures{Nature::live, Nature::snow, Nature::wind, Nature::temperature};
    std::vector<Actions> all(1);
    for (const Nature lead : natures) {
      for (const Group& leading : groups(lead, true)) {
        if (leading.empty()) continue;
        const bool patterned = std::ranges::any_of(leading, [&](std::size_t c) { return model_.cases[c].pattern; });
        std::vector<Actions> sets{{{lead, leading}}};
        for (const Nature other : natures) {
          if (other == lead || (patterned && other != Nature::snow)) continue;
          const std::size_t without = sets.size();
          for (const Group& group : groups(other, false)) {
            for (std::size_t i = 0; i < without && !group.empty(); ++i)
              sets.emplace_back(Actions(sets[i])).emplace_back(other, group);
            if (all.size() + sets.size() > 10 * most_combinations) refuse();
          }
        }
        all.insert(all.end(), sets.begin(), sets.end());
      }
    }
    return all;
  }

  /// A case whose alternative is already there is left out.
  template <class Factor>
  Terms terms(const Actions& actions, const Factor& factor) const {
    Terms found;
    std::set<std::string_view> taken;
    for (const auto& [nature, group] : actions) {
      for (const std::size_t c : group) {
        const std::string& set = model_.cases[c].alternatives;
        if (set.empty() || taken.insert(set).second) found.push_back({c, factor(nature, c)});
      }
    }
    return found;
  }

  /// The factors on live load are not reliably known, so it is taken whole, and not at all.
  void accidental() {
    for (const Group& accident : groups(Nature::accidental, false)) {
      for (const Group& live : groups(Nature::live, false)) {
        for (const double share : {1.0, 0.0}) {
          if (accident.empty()) continue;
          add("ACC", LimitState::accidental, Scope::all, 1,
              terms({{Nature::accidental, accident}, {Nature::live, live}},
                    [=](Nature nature, std::size_t) { return nature == Nature::live ? share : 1; }));
        }
      }
    }
  }

  /// Each direction leading, with both signs; under RPA 2024 the others at 30 %; and the torsion either way.
  std::vector<Terms> earthquakes(const model::Seismic& data, double size) const {
    std::map<std::size_t, std::size_t> shaking, twisting;
    for (std::size_t c = 0; c < model_.cases.size(); ++c) {
      if (const auto direction = model_.cases[c].seismic_direction)
        (model_.cases[c].torsion ? twisting : shaking)[*direction] = c;
    }
    std::vector<Terms> all;
    for (const auto& lead : shaking) {
      for (unsigned signs = 0; signs < 16; ++signs) {
        const auto sign = [signs](std::size_t bit) { return (signs >> bit & 1U) == 0 ? 1.0 : -1.0; };
        const auto factor = [&](std::size_t direction) {
          return size * (direction == lead.first ? 1 : data.edition == model::Edition::rpa2024 ? 0.3 : 0);
        };
        Terms& terms = all.emplace_back();
        for (const auto& [direction, c] : shaking) terms.push_back({c, sign(direction + 1) * factor(direction)});
        for (const auto& [direction, c] : twisting) terms.push_back({c, sign(0) * factor(direction)});
      }
    }
    return all;
  }

  void add(std::string_view prefix, LimitState state, Scope scope, double permanent, const Terms& variable) {
    for (const Group& group : groups(Nature::permanent, false)) {
      model::Combination combination{
          .cases = terms({{Nature::permanent, group}}, [=](Nature, std::size_t) { return permanent; }),
          .limit_state = state,
          .scope = scope,
          .code = code_};
      Terms rest = variable;
      std::ranges::sort(rest, {}, &model::Factored::index);
      std::ranges::copy_if(rest, std::back_inserter(combination.cases),
                           [](const model::Factored& term) { return term.factor != 0; });
      combination.name = name_of(model_, prefix, combination.cases);
      if (!combination.cases.empty() && names_.insert(combination.name).second)
        combinations.push_back(std::move(combination));
      if (combinations.size() > most_combinations) refuse();
    }
  }

  [[noreturn]] static void refuse() {
    throw model::Error(model::Failure::input,
                       fmt::format("this would make over {} combinations; give fewer alternatives", most_combinations));
  }

  const model::Model& model_;
  std::string_view code_;
  std::set<std::string> names_;
};

}  // namespace

std::string name_of(const model::Model& model, std::string_view prefix, const Terms& cases) {
  std::string name(prefix);
  for (const model::Factored& term : cases) {
    name += term.factor < 0 ? " - " : &term == cases.data() ? " " : " + ";
    name += (std::abs(term.factor) == 1 ? "" : fmt::format("{:.4g} ", std::abs(term.factor))) +
            model.cases[term.index].name;
  }
  return name;
}

std::vector<model::Combination> rpa_combinations(const model::Model& model, MemberKinds kinds) {
  Generator generator(model);
  generator.rpa(model.seismic.value(), kinds);
  return std::move(generator.combinations);
}

std::vector<model::Combination> generate_combinations(const model::Model& model, const std::vector<Code>& codes) {
  const auto drawn = [&](model::Role role) {
    return std::ranges::count(model.members, role, &model::Member::role) > 0;
  };
  Generator generator(model);
  for (const Code code : codes) {
    if (code == Code::bael) generator.bael();
    if (code == Code::cm66) generator.cm66();
    if (code == Code::rpa && model.seismic)
      generator.rpa(*model.seismic, {.columns = drawn(model::Role::column), .braces = drawn(model::Role::brace)});
  }
  return std::move(generator.combinations);
}

}  // namespace portique::design
