#include <fmt/core.h>

#include <algorithm>

#include <portique/design/codes/rpa/rules.hpp>
#include <portique/io/fields.hpp>
#include <portique/io/report/tables.hpp>

namespace portique::io::report {
namespace {

namespace dim = model::dim;
using design::Status;
using Row = Table::Row;

std::string axis(std::size_t direction) { return std::string(model::axis_names[direction]); }

}  // namespace

Table Tables::weights() const {
  Table table =
      start(words("title.weights", {study.model.units.force_name}), "llrr", {"result", "source", "given", "applied"});
  for (const model::WeightTotal& total : study.model.weights) {
    table.add([&] {
      return Row{{study.model.cases[total.load_case].name, words(fmt::format("weights.{}", total.source)),
                  quantity(total.given, dim::force), quantity(total.applied, dim::force)}};
    });
  }
  return table;
}

Table Tables::combinations() const {
  Table table = start(words("title.combinations"), "llll", {"name", "limit_state", "applies_to", "factors"});
  for (const model::Combination& combination : study.model.combinations) {
    table.add([&] {
      std::string factors;
      for (const model::Factored& term : combination.cases)
        factors += fmt::format("{}{} {}", factors.empty() ? "" : "; ", words.number(term.factor),
                               study.model.cases[term.index].name);
      return Row{{combination.name, words(fmt::format("state.{}", limit_state_name(combination))),
                  words(fmt::format("scope.{}", model::scope_names[static_cast<std::size_t>(combination.scope)])),
                  factors}};
    });
  }
  table.note =
      std::ranges::any_of(study.model.combinations, [](const model::Combination& c) { return !c.code.empty(); })
          ? words("note.generated")
          : "";
  return table;
}

Table Tables::seismic() const {
  if (!study.model.seismic) return {};
  const model::Units& units = study.model.units;
  Table table = start(
      words("title.seismic", {std::string(design::rpa::title(study.model.seismic->edition)),
                              units.force_name + ", " + units.length_name}),
      "lrrrrrrrr",
      {"direction", "weight", "period", "static_shear", "cqc_shear", "code_shear", "scale", "design_shear", "joint"});
  const auto force = [&](std::optional<double> value) { return value ? quantity(*value, dim::force) : "-"; };
  for (const design::rpa::Action& action : study.earthquake.actions) {
    table.rows.push_back(
        {{axis(action.direction), force(action.weight), words.number(action.period), force(action.static_base_shear),
          force(action.cqc_base_shear), force(action.code_base_shear),
          action.modal_base_shear ? words.fixed(action.scale, 3) : "-", force(action.design_base_shear),
          action.storeys.empty() ? "-" : words.number(action.joint_width / units.length, 3)}});
  }
  for (const model::Phrase& choice : study.earthquake.choices)
    table.note += (table.note.empty() ? "" : " ") + words(choice);
  return table;
}

Table Tables::levels() const {
  const model::Units& units = study.model.units;
  Table table = start(words("title.levels", {units.force_name + ", " + units.length_name}), "lrrrr",
                      {"storey", "weight", "mass_centre", "rigidity_centre"});
  table.header.insert(table.header.begin() + 1, "z");
  const auto point = [&](model::Vec3 at) {
    return words.fixed(at.x / units.length, 2) + "; " + words.fixed(at.y / units.length, 2);
  };
  const std::vector<design::rpa::Level>& list = study.earthquake.levels.list;
  for (std::size_t k = 0; k < list.size(); ++k) {
    const design::rpa::Level& level = list[k];
    table.add([&] {
      return Row{{std::to_string(k + 1), quantity(level.z, dim::length), quantity(level.weight, dim::force),
                  point(level.centre), level.rigidity ? point(*level.rigidity) : "-"}};
    });
  }
  return table;
}

Table Tables::storeys(const design::rpa::Action& action) const {
  Table table = start(words("title.storeys", {axis(action.direction), force_units()}), "lrrrrrrrrrr",
                      {"storey", "force_error", "shear", "overturning", "drift", "largest_drift", "theta", "frames",
                       "walls", "braces", "wall_gravity"});
  for (std::size_t k = 0; k < action.storeys.size(); ++k) {
    const design::rpa::Storey& storey = action.storeys[k];
    const double height = study.earthquake.levels.list[k].height;
    const auto judged = [](const std::string& text, Status status) {
      return status == Status::fail ? "! " + text : text;
    };
    const auto share = [&](double value) { return words.fixed(100 * value, 0) + " %"; };
    const bool fails = storey.drift_status == Status::fail || storey.theta_status == Status::fail ||
                       storey.share_status == Status::fail;
    table.add([&] {
      return Row{{std::to_string(k + 1), quantity(storey.force, dim::force), quantity(storey.shear, dim::force),
                  quantity(storey.overturning, dim::moment), words.fixed(100 * storey.drift / height, 2) + " %",
                  judged(words.fixed(100 * storey.largest_drift / height, 2) + " %", storey.drift_status),
                  judged(words.fixed(storey.theta, 3), storey.theta_status),
                  judged(share(storey.frame_share), storey.share_status), share(storey.wall_share),
                  share(storey.brace_share), storey.wall_gravity_share ? share(*storey.wall_gravity_share) : "-"},
                 fails ? Table::Mark::fail : Table::Mark::none};
    });
  }
  if (&action == &study.earthquake.actions.back()) table.note = words("note.storeys");
  return table;
}

Table Tables::regularity() const {
  Table table = start(words("title.regularity"), "lrl", {"rule", "ratio", "status"});
  for (const design::rpa::Indicator& indicator : study.earthquake.regularity) {
    table.rows.push_back({{words(fmt::format("indicator.{}", indicator.name)), words.fixed(indicator.ratio, 2),
                           words(indicator.ratio > 1 ? "indicator.irregular" : "indicator.within")},
                          indicator.ratio > 1 ? Table::Mark::open : Table::Mark::none});
  }
  return table;
}

Table Tables::wind() const {
  Table table = start(words("title.wind", {study.model.units.force_name}), "lrrrl",
                      {"direction", "normal_wind", "extreme_wind", "earthquake", "larger"});
  for (const design::nv65::Lateral& lateral : study.lateral) {
    table.rows.push_back(
        {{axis(lateral.direction), quantity(lateral.wind, dim::force), quantity(lateral.extreme_wind, dim::force),
          lateral.seismic ? quantity(*lateral.seismic, dim::force) : "-",
          !lateral.seismic
              ? "-"
              : words(*lateral.seismic > lateral.extreme_wind ? "column.earthquake" : "column.extreme_wind")}});
  }
  return table;
}

Table Tables::piers() const {
  Table table = start(words("title.piers", {force_units()}), "lllrlrl",
                      {"name", "storey", "component", "least", "result", "greatest", "result"});
  constexpr std::array<std::pair<std::size_t, const char*>, 5> shown{
      {{2, "N"}, {0, "Vx"}, {1, "Vy"}, {3, "Mx"}, {4, "My"}}};
  const std::vector<std::size_t> over = study.results.enveloped();
  const std::vector<std::size_t> down = toward(study.results, over, -1), up = toward(study.results, over, 1);
  for (std::size_t p = 0; p < study.piers.size() && !over.empty(); ++p) {
    for (const auto& component : shown) {
      const auto low = [&](std::size_t r) { return study.piers[p].bounds[r][0][component.first]; };
      const auto high = [&](std::size_t r) { return study.piers[p].bounds[r][1][component.first]; };
      const std::size_t least = std::ranges::min(down, {}, low), greatest = std::ranges::max(up, {}, high);
      table.add([&] {
        return Row{{study.model.piers[p].name, std::to_string(study.model.piers[p].storey), component.second,
                    quantity(low(least), force_dimension(component.first)), study.results.list[least].name,
                    quantity(high(greatest), force_dimension(component.first)), study.results.list[greatest].name}};
      });
    }
  }
  return table;
}

}  // namespace portique::io::report
