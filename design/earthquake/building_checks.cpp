#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include <portique/design/codes/rpa/rules.hpp>
#include <portique/design/earthquake/action.hpp>
#include <portique/design/earthquake/bracing.hpp>
#include <portique/design/earthquake/storeys.hpp>

namespace portique::design::rpa {
namespace {

namespace dim = model::dim;
using model::Source;

/// The checks on the building as a whole.
class Verdicts {
 public:
  Verdicts(const model::Model& model, const model::Seismic& data, Earthquake& earthquake, std::vector<Check>& checks)
      : model_(model), data_(data), earthquake_(earthquake), levels_(earthquake.levels), checks_(checks) {}

  void modal_mass(const solver::Modes& modes, const Action& action) {
    // Flexible residuals carry the rest of the mass, each part at its own period. A number of modes that the user gave
    // is held to the rule all the same, unless they asked for the residuals too.
    const bool automatic = !model_.modal || model_.modal->modes == 0;
    const model::MissingMass missing = model_.cases[action.load_case].spectrum.value().missing_mass.value_or(
        automatic ? modes.usual_missing_mass(action.direction) : model::MissingMass::none);
    const double carried = missing == model::MissingMass::flexible ? 1 : modes.summed_ratio(action.direction);
    add(named(action, "modal_mass_x", "modal_mass_y"), action, solver::enough_mass / carried, {{"mass_ratio", carried}},
        {"reason.too_few_modes"});
    checks_.back().conformity = true;
    if (data_.edition == Edition::rpa2024 && modes.list[0].period() > 4 && action.direction == 0)
      leave("other", "reason.long_period");
  }

  /// Under 0.1 P-Delta is negligible; up to 0.2 the seismic effects must be raised by 1 / (1 - theta).
  void p_delta(Action& action) {
    const double limit = std::clamp(1 - 1 / data_.amplification, 0.1, 0.2);
    for (std::size_t k = 0; k < action.storeys.size(); ++k) {
      const double theta = action.storeys[k].theta;
      const model::Phrase remedy =
          theta > 0.2 ? model::Phrase{"reason.unstable"}
                      : model::Phrase{"reason.amplify", {fmt::format("{:.2f}", std::ceil(100 / (1 - theta)) / 100)}};
      action.storeys[k].theta_status =
          add(named(action, "p_delta_x", "p_delta_y"), action, theta / limit, {{"theta", theta}}, remedy, k);
      const auto& terms = action.storeys[k].p_delta;
      const model::Value index = working()("rpa.theta", {"theta", theta}, "P Delta / (V h)",
                                           {{"P", terms.weight, dim::force},
                                            {"Delta", terms.drift, dim::length},
                                            {"V", terms.shear, dim::force},
                                            {"h", terms.height, dim::length}});
      working()("step.ratio", {"ratio", theta / limit}, "theta / theta_max", {index, {"theta_max", limit}});
    }
  }

  /// About the edge of the supports, at their level. The weight of foundations and backfill is not counted.
  void overturning(const Action& action) {
    const std::size_t d = action.direction;
    const std::string_view rule = named(action, "overturning_x", "overturning_y");
    std::array<double, 2> resisting{};
    for (std::size_t node = 0; node < model_.nodes.size(); ++node) {
      const double position = model_.nodes[node].position[d];
      resisting = {resisting[0] + levels_.weights[node] * (position - levels_.base.low[d]),
                   resisting[1] + levels_.weights[node] * (levels_.base.high[d] - position)};
    }
    const double least = std::min(resisting[0], resisting[1]);
    if (action.storeys.empty() || least <= 0) return leave(rule, "reason.no_base");
    const double moment =
        action.storeys[0].overturning + action.storeys[0].shear * (levels_.seismic_base() - levels_.base.low.z);
    add(rule, action, overturning_factor(data_.edition) * moment / least,
        {{"overturning", moment, dim::moment}, {"resisting", least, dim::moment}}, {});
    working()("step.ratio", {"ratio", checks_.back().ratio}, "k overturning / resisting",
              {{"k", overturning_factor(data_.edition)}, checks_.back().values[0], checks_.back().values[1]});
  }

  void system(Action& action) {
    if (data_.systems.empty()) {
      if (action.direction == 0) leave("system", "reason.no_system");
      return;
    }
    const System& chosen = systems(data_.edition)[data_.systems[action.direction]];
    if (const Limit limit = height_limit(data_, chosen); limit.height > 0) {
      add(named(action, "height_x", "height_y"), action, over(limit), size(),
          {"reason.too_high",
           {std::string(chosen.name), fmt::format("{:g}", limit.levels), fmt::format("{:g}", limit.height)}});
    }
    if (chosen.other_conditions && (action.direction == 0 || data_.systems[0] != data_.systems[1]))
      leave("system", "reason.system_conditions");
    if (std::optional<Check> check = check_bracing(action, chosen, levels_)) checks_.push_back(std::move(*check));
    if (action.direction == 0 || data_.systems[0] != data_.systems[1]) core_effect(action, chosen);
    if (chosen.least_frame_share == 0 && chosen.least_wall_share == 0 && chosen.most_wall_gravity == 1) return;
    // RPA 99/2003 asks it of every storey, RPA 2024 of the base.
    for (std::size_t k = 0; k < action.storeys.size() && (k == 0 || data_.edition == Edition::rpa2003); ++k)
      shares(action, chosen, k);
  }

  void regularity() {
    const Action& action = earthquake_.actions[0];
    std::array<double, 2> worst{};
    for (const Indicator& indicator : earthquake_.regularity)
      worst[indicator.in_plan ? 0 : 1] = std::max(worst[indicator.in_plan ? 0 : 1], indicator.ratio);
    for (std::size_t i = 0; i < 2; ++i) {
      if (data_.regular[i] == true && worst[i] > 1)
        add(i == 0 ? "regular_plan" : "regular_elevation", action, worst[i], {}, {"reason.irregular"});
    }
    leave("regularity", "reason.regularity_rest");
    if (!data_.static_method) return;
    const double as_irregular = over(static_method_limit(data_, false)),
                 as_regular = over(static_method_limit(data_, true));
    const bool irregular = std::max(worst[0], worst[1]) > 1 || data_.regular[0] == false || data_.regular[1] == false;
    if (as_irregular > 1 && as_regular <= 1 && !irregular && !(data_.regular[0] && data_.regular[1]))
      return leave("static_method", "reason.static_method");
    add("static_method", action, irregular || as_irregular <= 1 ? as_irregular : as_regular, size(),
        {"reason.use_modal"});
  }

  /// What the combinations leave out, and what no rule here covers.
  void remainder() {
    const auto uses = [](const model::Combination& combination, std::size_t load_case) {
      return std::ranges::count(combination.cases, load_case, &model::Factored::index) > 0;
    };
    const bool twisted = std::ranges::all_of(earthquake_.actions, [&](const Action& action) {
      return action.torsion_case && std::ranges::all_of(model_.combinations, [&](const model::Combination& c) {
               return !uses(c, action.load_case) || uses(c, *action.torsion_case);
             });
    });
    if (!model_.planar && !twisted) leave("accidental_torsion", "reason.accidental_torsion");
    if (std::ranges::count(model_.combinations, "rpa", &model::Combination::code) == 0)
      leave("combinations", "reason.own_combinations");
    const bool tall = height() > 70 ||
                      std::ranges::any_of(earthquake_.actions, [](const Action& action) { return action.period > 2; });
    if (data_.edition == Edition::rpa2024 && tall) leave("other", "reason.tall");
    if (levels_.soft_base) leave("seismic_base", "reason.soft_base");
    leave("other", "reason.rpa_rest");
  }

 private:
  double height() const { return earthquake_.actions[0].height; }

  static std::string_view named(const Action& action, std::string_view x, std::string_view y) {
    return action.direction == 0 ? x : y;
  }

  /// Of the last check.
  model::Recorder working() { return {&checks_.back().steps, title(data_.edition), checks_.back().source}; }

  void leave(std::string_view rule, std::string_view reason) {
    checks_.push_back(not_checked(std::nullopt, "rpa", rule, reason));
  }

  Status add(std::string_view rule, const Action& action, double ratio, std::vector<model::Value> values,
             model::Phrase remedy, std::optional<std::size_t> storey = {}) {
    Check check{.code = "rpa",
                .rule = rule,
                .result = action.load_case,
                .source = data_.edition == Edition::rpa2003 ? Source::recalled : Source::secondary,
                .values = std::move(values)};
    check.judge(ratio);
    if (check.status == Status::fail) check.reason = std::move(remedy);
    if (storey) check.storey = *storey + 1;
    checks_.push_back(std::move(check));
    return checks_.back().status;
  }

  std::vector<model::Value> size() const {
    return {{"levels", static_cast<double>(levels_.list.size())}, {"height", height(), dim::length}};
  }

  /// Both the levels and the height must be within the limit. A millimetre is forgiven, for heights that are sums.
  double over(const Limit& limit) const {
    return std::max((height() - model::grid_tolerance) / limit.height,
                    limit.levels > 0 ? static_cast<double>(levels_.list.size()) / limit.levels : 0);
  }

  /// Under RPA 2024, a concrete building whose torsional radii are both within the radius of gyration of its floors is
  /// of system 6. The radii are averaged over the levels, by weight.
  void core_effect(const Action& action, const System& chosen) {
    const std::span<const System> all = systems(data_.edition);
    if (data_.edition != Edition::rpa2024 || chosen.material != System::Material::concrete ||
        chosen.R <= std::ranges::find(all, "6", &System::name)->R || action.storeys.empty() ||
        action.storeys[0].wall_share < least_bracing_share)
      return;
    double weight = 0, gyration = 0;
    std::array<double, 2> radii{};
    for (const Level& level : levels_.list) {
      if (!level.rigidity) continue;
      weight += level.weight;
      gyration += level.weight * level.gyration;
      for (std::size_t axis = 0; axis < 2; ++axis) radii[axis] += level.weight * level.torsional_radius[axis];
    }
    if (weight == 0) return;
    add("core_effect", action, gyration / std::max(std::ranges::max(radii), 1e-3 * gyration),
        {{"ls", gyration / weight, dim::length},
         {"rx", radii[0] / weight, dim::length},
         {"ry", radii[1] / weight, dim::length}},
        {"reason.core_effect", {std::string(chosen.name)}});
  }

  void shares(Action& action, const System& chosen, std::size_t k) {
    Storey& storey = action.storeys[k];
    const std::string_view rule = named(action, "shares_x", "shares_y");
    if (chosen.most_wall_gravity < 1 && !storey.wall_gravity_share) return leave(rule, "reason.no_permanent");
    const auto at_least = [](double share, double least) { return least / std::max(share, 1e-3); };
    const double ratio = std::max(
        {at_least(storey.frame_share, chosen.least_frame_share), at_least(storey.wall_share, chosen.least_wall_share),
         chosen.most_frame_share < 1 ? storey.frame_share / chosen.most_frame_share : 0,
         chosen.most_wall_gravity < 1 ? storey.wall_gravity_share.value_or(0) / chosen.most_wall_gravity : 0});
    std::vector<model::Value> values{{"frame_share", storey.frame_share}, {"wall_share", storey.wall_share}};
    if (storey.wall_gravity_share) values.push_back({"wall_gravity_share", *storey.wall_gravity_share});
    storey.share_status = add(rule, action, ratio, std::move(values), {"reason.shares", {std::string(chosen.name)}}, k);
  }

  const model::Model& model_;
  const model::Seismic& data_;
  const Earthquake& earthquake_;
  const Levels& levels_;
  std::vector<Check>& checks_;
};

}  // namespace

std::vector<Check> check_earthquake(const model::Model& model, const solver::Results& results,
                                    const framing::Framing& framing, Earthquake& earthquake) {
  std::vector<Check> checks;
  if (!model.seismic) return checks;
  const model::Seismic& data = *model.seismic;
  Verdicts verdicts(model, data, earthquake, checks);
  for (Action& action : earthquake.actions) {
    measure_storeys(model, results, framing, data, earthquake.levels, action, checks);
    if (!data.static_method && results.modes) verdicts.modal_mass(*results.modes, action);
    verdicts.p_delta(action);
    verdicts.overturning(action);
    verdicts.system(action);
    // The edge of the building moves more than its centre: by at most the sum of the largest drifts.
    double sway = action.storeys.empty() ? 0 : action.storeys.back().displacement;
    sway = std::max(sway, std::accumulate(action.storeys.begin(), action.storeys.end(), 0.0,
                                          [](double sum, const Storey& storey) { return sum + storey.largest_drift; }));
    action.joint_width = action.storeys.empty() ? NAN : joint_width(data.edition, sway, data.neighbour.value_or(sway));
  }
  earthquake.regularity = measure_regularity(data, earthquake);
  verdicts.regularity();
  verdicts.remainder();
  return checks;
}

}  // namespace portique::design::rpa
