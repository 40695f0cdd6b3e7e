#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include <portique/design/basis/combinations.hpp>
#include <portique/design/codes/rpa/rules.hpp>
#include <portique/io/report/maths.hpp>
#include <portique/io/report/tables.hpp>

namespace portique::io::report {

namespace dim = model::dim;
using Row = Table::Row;

namespace {

std::string spectrum_rules(const model::LoadCase& load_case, const Wording& words) {
  if (load_case.seismic_direction) return words("case.spectrum");
  constexpr std::array rules{"CQC", "SRSS", "ABS", "10 %"};
  const model::SpectrumAction& action = load_case.spectrum.value();
  std::string axes;
  for (const model::SpectrumAction::Component& part : action.components()) {
    axes += fmt::format("{}{}{}", axes.empty() ? "" : " + ", part.factor == 1 ? "" : words.number(part.factor) + " ",
                        model::axis_names[part.direction]);
  }
  return words("case.spectrum_rule", {axes, rules[static_cast<std::size_t>(action.modal_rule())]}) +
         (action.others.empty() ? "" : words("case.spectrum_across", {action.accompanying > 0 ? "100/30" : "SRSS"}));
}

}  // namespace

std::vector<std::string> Tables::hypotheses() const {
  const model::Model& model = study.model;
  const auto checked = [&](std::string_view code) {
    return std::ranges::count(study.checks, code, &design::Check::code) > 0;
  };
  const bool second_order = std::ranges::any_of(study.results.list, &solver::Result::second_order);
  std::vector<std::string> found{size(), words(second_order ? "assume.second_order" : "assume.first_order"),
                                 words(model.shear_deformation ? "assume.shear" : "assume.no_shear"),
                                 words("assume.signs")};
  if (!model.diaphragms.empty()) found.push_back(words("assume.diaphragms", {std::to_string(model.diaphragms.size())}));
  if (!model.piers.empty()) found.push_back(words("assume.walls"));
  if (has_one_way_parts(model)) found.push_back(words("assume.one_way"));
  if (const auto& modes = study.results.modes) {
    if (modes->loaded && model.modal)
      found.push_back(words("assume.after", {design::name_of(model, "", model.modal->after).substr(1)}));
    if (!modes->segmentations.empty()) found.push_back(words("assume.segments"));
  }
  if (checked("bael")) {
    const auto some = [&](bool revised) {
      return std::ranges::any_of(model.members, [&](const model::Member& m) {
        return model.materials[m.material].type == model::MaterialType::concrete &&
               m.design.concrete.exposure.revised_99 == revised;
      });
    };
    if (some(true)) found.push_back(words("assume.bael99"));
    if (some(false)) found.push_back(words("assume.bael91"));
  }
  if (checked("cm66")) found.push_back(words("assume.cm66"));
  if (const auto& site = model.seismic) {
    found.push_back(words("assume.rpa", {std::string(design::rpa::title(site->edition)),
                                         std::string(design::rpa::zone_names(site->edition)[site->zone]),
                                         std::string(model::group_names[site->group]),
                                         std::string(model::site_names[site->site]), words.number(site->A)}));
  }
  if (const auto& data = model.foundations) {
    const bool piles = data->type == model::FoundationType::piles;
    const auto shown = [&](double limit) {
      return piles ? quantity(limit, dim::force) + " " + model.units.force_name : words.number(limit / 1e5) + " bar";
    };
    found.push_back(words(
        piles ? "assume.piles" : "assume.soil",
        {shown(data->soil.limit), words(data->soil.ultimate ? "state.uls" : "state.sls"), shown(data->soil.seismic)}));
  }
  return found;
}

Table Tables::materials() const {
  Table table = start(words("title.materials"), "ll", {"name", "values"});
  const Maths maths{words, study.model.units};
  for (const model::Material& material : study.model.materials) {
    std::vector<model::Value> values{{"E", material.E, dim::stress},
                                     {"G", material.G, dim::stress},
                                     {"gamma", material.unit_weight, dim::unit_weight},
                                     {"fc28", material.fc28, dim::stress},
                                     {"fe", material.fe, dim::stress},
                                     {"sigma_e", yield_stress(material, 0), dim::stress}};
    std::erase_if(values, [](const model::Value& value) { return value.value == 0; });
    table.add([&] {
      return Row{{material.name, listed(values, words, study.model.units)}, {}, maths.inline_values(values)};
    });
  }
  return table;
}

Table Tables::sections() const {
  const model::Model& model = study.model;
  Table table = start(words("title.sections"), "lrrrrrr", {"name", "count"});
  table.header.insert(table.header.end(), {"b × h (cm)", "A (cm²)", "Iy (cm⁴)", "Iz (cm⁴)", "J (cm⁴)"});
  std::vector<std::size_t> counts(model.sections.size());
  for (const model::Member& member : model.members) ++counts[member.section];
  std::map<std::string_view, std::size_t> by_name;
  for (std::size_t s = 0; s < counts.size(); ++s) by_name[model.sections[s].name] += counts[s];
  for (const model::Section& section : model.sections) {
    const std::size_t count = std::exchange(by_name[section.name], 0);
    const model::Properties& p = section.properties;
    const auto number = [&](double value) { return value > 0 ? words.number(value) : "-"; };
    if (count == 0) continue;
    table.add([&] {
      return Row{
          {section.name, std::to_string(count),
           section.outline.h > 0 ? number(100 * section.outline.b) + " × " + number(100 * section.outline.h) : "-",
           number(1e4 * p.A), number(1e8 * p.Iy), number(1e8 * p.Iz), number(1e8 * p.J)}};
    });
  }
  return table;
}

Table Tables::cases() const {
  Table table = start(words("title.cases", {study.model.units.force_name}), "lllrrr", {"name", "nature", "remark"});
  table.header.insert(table.header.end(), {"ΣFx", "ΣFy", "ΣFz"});
  for (std::size_t c = 0; c < study.model.cases.size(); ++c) {
    const model::LoadCase& load_case = study.model.cases[c];
    const model::Vec3 total = model::linear(study.results.equilibrium(c).applied);
    table.add([&] {
      Row row{
          {load_case.name,
           load_case.nature == model::Nature::unspecified
               ? "-"
               : words(fmt::format("nature.{}", model::nature_names[static_cast<std::size_t>(load_case.nature) - 1])),
           load_case.spectrum                   ? spectrum_rules(load_case, words)
           : load_case.torsion                  ? words("rule.accidental_torsion")
           : load_case.pattern                  ? words("case.pattern")
           : load_case.loading.self_weight != 0 ? words("case.self_weight")
                                                : ""}};
      for (std::size_t k = 0; k < 3; ++k)
        row.cells.push_back(!study.results.list[c].unsolved.empty()
                                ? "-"
                                : quantity(std::abs(total[k]) > 1e-6 + 1e-9 * norm(total) ? total[k] : 0, dim::force));
      return row;
    });
  }
  return table;
}

Table Tables::listing(const design::Listing& from, const std::function<bool(const std::string&)>& keep) const {
  Table table{.title = words(fmt::format("listing.{}", from.name())), .limit = limit};
  const auto known = [&](const std::string& key, std::string_view otherwise) {
    return words.table().contains(key) ? words(key) : std::string(otherwise);
  };
  for (const design::Listing::Column& column : from.columns()) {
    const std::string unit = column.dimension == dim::area ? "cm2" : study.model.units.name(column.dimension);
    table.header.push_back(known(fmt::format("column.{}", column.name), column.name) +
                           (unit.empty() ? "" : " (" + printed_unit(unit) + ")"));
    table.align += column.texts.empty() ? 'r' : 'l';
  }
  for (std::size_t i = 0; i < from.rows(); ++i) {
    if (keep && (from.columns()[0].texts.empty() || !keep(from.columns()[0].texts[i]))) continue;
    table.add([&] {
      Row row;
      for (const design::Listing::Column& column : from.columns()) {
        row.cells.push_back(
            !column.texts.empty()
                ? known(fmt::format("{}.{}", column.name.ends_with("_from") ? "basis" : column.name, column.texts[i]),
                        column.texts[i])
            : std::isnan(column.numbers[i]) ? ""
            : column.dimension == dim::area ? words.number(1e4 * column.numbers[i], digits)
                                            : quantity(column.numbers[i], column.dimension));
        if (!column.texts.empty() && column.name == "kind" && column.texts[i] == "total") row.mark = Table::Mark::total;
      }
      return row;
    });
  }
  return table;
}

}  // namespace portique::io::report
