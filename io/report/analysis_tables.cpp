#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include <portique/io/report/tables.hpp>

namespace portique::io::report {
namespace {

namespace dim = model::dim;
using Row = Table::Row;

std::string error_text(double error) { return error == 0 ? "0" : fmt::format("{:.0e}", error); }

/// Leaves out the components that are rounding beside the item's largest.
void add_envelope(Table& table, const Tables& tables, const std::string& name, const solver::Envelope& envelope,
                  bool of_member) {
  double largest = 0;
  for (std::size_t i = 0; i < 12; ++i) largest = std::max(largest, std::abs(envelope[i / 2][i % 2].forces[i / 2]));
  for (std::size_t k = 0; k < 6; ++k) {
    const auto shown = [&](std::size_t greatest) {
      const double value = envelope[k][greatest].forces[k];
      return std::abs(value) > 1e-6 * largest && std::abs(value) > 1e-6 ? value : 0;
    };
    if (shown(0) == 0 && shown(1) == 0) continue;
    table.add([&] {
      Row row{{name, std::string(of_member ? elements::quantity_names[k] : model::load_names[k])}};
      for (std::size_t greatest = 0; greatest < 2; ++greatest) {
        const solver::Governing& governing = envelope[k][greatest];
        row.cells.push_back(tables.quantity(shown(greatest), force_dimension(k)));
        row.cells.push_back(tables.study.results.list[governing.result].name);
        if (of_member) row.cells.back() += ", x = " + tables.quantity(governing.x, dim::length);
      }
      return row;
    });
  }
}

}  // namespace

Table Tables::start(std::string title, std::string_view align, std::initializer_list<std::string_view> columns) const {
  Table table{.title = std::move(title), .align = std::string(align), .limit = limit};
  for (const std::string_view column : columns) table.header.push_back(words(fmt::format("column.{}", column)));
  return table;
}

std::string Tables::quantity(double value, model::Dimension dimension) const {
  return words.number(value / study.model.units.scale(dimension), digits);
}

std::string Tables::force_units() const {
  return study.model.units.force_name + ", " + study.model.units.name(dim::moment);
}

std::string Tables::size() const {
  const model::Model& model = study.model;
  return words("note.size",
               {model.planar ? "2D" : "3D", std::to_string(model.nodes.size()), std::to_string(model.members.size()),
                std::to_string(study.results.unknowns), model.units.force_name, model.units.length_name});
}

Table Tables::equilibrium() const {
  Table table = start(words("title.equilibrium", {study.model.units.force_name}), "lrrrrrl",
                      {"result", "force_error", "moment_error", "status"});
  table.header.insert(table.header.begin() + 1, {"Fx", "Fy", "Fz"});
  // Those out of equilibrium come first, so that the limit never hides one.
  for (const bool holds : {false, true}) {
    for (std::size_t r = 0; r < study.results.list.size(); ++r) {
      const solver::Result& result = study.results.list[r];
      const solver::Equilibrium balance = study.results.equilibrium(r);
      if (result.superposed || balance.holds() != holds) continue;
      table.add([&] {
        if (!result.unsolved.empty())
          return Row{{result.name, "", "", "", "", "", words("equilibrium.unsolved")}, Table::Mark::open};
        const double noise = 1e-6 + 1e-9 * norm(model::linear(balance.applied));
        const auto force = [&](std::size_t k) {
          return quantity(std::abs(balance.applied[k]) > noise ? balance.applied[k] : 0, dim::force);
        };
        return Row{
            {result.name, force(0), force(1), force(2), error_text(std::max(balance.force_error, balance.nodal_error)),
             error_text(balance.moment_error), words(holds ? "equilibrium.holds" : "equilibrium.fails")},
            holds ? Table::Mark::none : Table::Mark::fail};
      });
    }
  }
  return table;
}

Table Tables::modes() const {
  if (!study.results.modes) return {};
  const solver::Modes& found = *study.results.modes;
  Table table = start(words("title.modes"), "lrrrr", {"mode", "period"});
  const auto percent = [&](double share) {
    return digits > 4 ? words.number(100 * share, digits) + " %" : words.percent(share);
  };
  Row sum{{words("modes.sum", {std::to_string(found.list.size())}), ""}};
  for (std::size_t d = 0; d < 3; ++d) {
    table.header.push_back(words("column.mass", {std::string(model::axis_names[d])}));
    sum.cells.push_back(percent(found.summed_ratio(d)));
  }
  for (std::size_t k = 0; k < std::min(limit, found.list.size()); ++k) {
    table.rows.push_back(
        {{std::to_string(k + 1), words.number(found.list[k].period(), digits), percent(found.mass_ratio(k, 0)),
          percent(found.mass_ratio(k, 1)), percent(found.mass_ratio(k, 2))}});
  }
  if (!study.model.planar) {
    const std::vector<double> twisting = torsional_mass_ratios(study.model, found);
    table.align += 'r';
    table.header.push_back(words("column.mass", {"rz"}));
    for (std::size_t k = 0; k < table.rows.size(); ++k) table.rows[k].cells.push_back(percent(twisting[k]));
    sum.cells.push_back(percent(std::accumulate(twisting.begin(), twisting.end(), 0.0)));
  }
  table.rows.push_back(sum);
  table.note = words("modes.mass", {quantity(found.total_mass, dim::mass), quantity(found.free_mass.x, dim::mass),
                                    quantity(found.free_mass.y, dim::mass), quantity(found.free_mass.z, dim::mass),
                                    study.model.units.name(dim::mass)});
  for (std::size_t i = 0; i < found.residuals.size(); ++i) {
    const solver::Residual& residual = found.residuals[i];
    if (i > 0 && found.residuals[i - 1].direction == residual.direction && found.residuals[i - 1].kind == residual.kind)
      continue;
    table.note += " " + words(residual.kind == model::MissingMass::rigid ? "modes.rigid" : "modes.flexible",
                              {std::string(model::axis_names[residual.direction])});
  }
  return table;
}

Table Tables::buckling() const {
  Table table = start(words("title.buckling"), "ll", {"result", "factors"});
  for (const solver::Buckling& found : study.results.buckling) {
    std::string factors = found.factors.empty() ? "-" : "";
    for (std::size_t k = 0; k < std::min(limit, found.factors.size()); ++k)
      factors += (k == 0 ? "" : "; ") + words.number(found.factors[k]);
    const bool buckles = !found.factors.empty() && found.factors[0] <= 1;
    table.rows.push_back(
        {{study.results.list[found.result].name, factors}, buckles ? Table::Mark::fail : Table::Mark::none});
  }
  return table;
}

Table Tables::moving_loads() const {
  Table table = start(words("title.moving", {force_units()}), "llrlrl",
                      {"name", "component", "least", "member", "greatest", "member"});
  for (std::size_t i = 0; i < study.results.moving_loads.size(); ++i) {
    const auto& members = study.results.moving_loads[i].members;
    for (const std::size_t q : {elements::N, elements::Vz, elements::My}) {
      if (members.empty()) break;
      const auto least = std::ranges::min_element(members, {}, [q](const auto& m) { return m.extremes[q].min.value; });
      const auto greatest =
          std::ranges::max_element(members, {}, [q](const auto& m) { return m.extremes[q].max.value; });
      if (greatest->extremes[q].max.value - least->extremes[q].min.value < 1e-6) continue;
      const auto where = [&](auto member, const elements::Extreme& extreme) {
        return study.model.members[static_cast<std::size_t>(member - members.begin())].name +
               ", x = " + quantity(extreme.x, dim::length);
      };
      table.rows.push_back(
          {{study.model.moving_loads[i].name, std::string(elements::quantity_names[q]),
            quantity(least->extremes[q].min.value, force_dimension(q)), where(least, least->extremes[q].min),
            quantity(greatest->extremes[q].max.value, force_dimension(q)),
            where(greatest, greatest->extremes[q].max)}});
    }
  }
  table.note = words("note.trains");
  return table;
}

Table Tables::histories() const {
  Table table = start(words("title.histories", {study.model.units.force_name}), "llrr",
                      {"name", "direction", "base_shear", "time"});
  for (std::size_t i = 0; i < study.results.histories.size(); ++i) {
    const solver::Peak& peak = study.results.histories[i].peak_base_shear;
    table.rows.push_back(
        {{study.model.histories[i].name, std::string(model::axis_names[study.model.histories[i].direction]),
          quantity(peak.value, dim::force), words.number(peak.time)}});
  }
  table.note = words("note.apart");
  return table;
}

Table Tables::supports() const {
  Table table = start(words("title.supports", {force_units()}), "lrrrrrr", {"node"});
  for (std::size_t k = 0; k < 6; ++k) {
    if (study.model.active(k)) table.header.emplace_back(model::load_names[k]);
  }
  const std::vector<std::size_t> grounded = grounded_nodes(study.model);
  for (std::size_t i = 0; i < study.reaction_envelopes.size(); ++i) {
    const solver::Envelope& envelope = study.reaction_envelopes[i];
    table.add([&] {
      Row row{{study.model.nodes[grounded[i]].name}};
      const auto shown = [&](std::size_t k, std::size_t greatest) {
        const double value = envelope[k][greatest].forces[k];
        return quantity(std::abs(value) > 1e-6 + 1e-5 * norm(model::linear(envelope[2][1].forces)) ? value : 0,
                        force_dimension(k));
      };
      for (std::size_t k = 0; k < 6; ++k) {
        if (study.model.active(k))
          row.cells.push_back(shown(k, 0) == shown(k, 1) ? shown(k, 0) : shown(k, 0) + " … " + shown(k, 1));
      }
      return row;
    });
  }
  return table;
}

Table Tables::reactions() const {
  Table table = start(words("title.reactions", {force_units()}), "llrlrl",
                      {"node", "component", "least", "result", "greatest", "result"});
  const std::vector<std::size_t> grounded = grounded_nodes(study.model);
  for (std::size_t i = 0; i < study.reaction_envelopes.size(); ++i)
    add_envelope(table, *this, study.model.nodes[grounded[i]].name, study.reaction_envelopes[i], false);
  return table;
}

Table Tables::member_forces() const {
  Table table = start(words("title.forces", {force_units()}), "llrlrl",
                      {"member", "component", "least", "result", "greatest", "result"});
  for (std::size_t m = 0; m < study.member_envelopes.size(); ++m)
    add_envelope(table, *this, study.model.members[m].name, study.member_envelopes[m], true);
  return table;
}

}  // namespace portique::io::report
