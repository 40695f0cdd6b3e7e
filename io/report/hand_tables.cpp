#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include <portique/io/report/grouping.hpp>
#include <portique/io/report/tables.hpp>

namespace portique::io::report {
namespace {

namespace dim = model::dim;
using validation::cause_names;
using validation::Comparison;
using Row = Table::Row;

std::string method_name(const Wording& words, const Comparison& comparison) {
  return words(fmt::format("method.{}", comparison.method));
}

/// The number of decimals that gives this value five digits.
int decimals_for(double largest) {
  return std::clamp(4 - static_cast<int>(std::floor(std::log10(std::max(largest, 1e-9)))), 0, 7);
}

std::vector<const Comparison*> applied(const Study& study) {
  return those(study.hand_methods, [](const Comparison& c) { return !c.rows.empty(); });
}

Table::Mark mark(const std::vector<const Comparison*>& group) {
  return std::ranges::any_of(group, &Comparison::flagged) ? Table::Mark::fail : Table::Mark::none;
}

}  // namespace

Table Tables::hand_methods(bool each_result) const {
  Table table = start(words("title.hand"), "llllrrlrr",
                      {"method", "result", "subject", "member", "hand", "solver", "unit", "difference", "shortfall"});
  for (const auto& group : grouped(applied(study), [&](const Comparison& c) {
         return std::pair{c.method, each_result ? c.result : std::nullopt};
       })) {
    table.add([&] {
      // Among those that differ alike, the last is shown, which is a combination if there is one.
      const Comparison* worst = group[0];
      double shortfall = 0;
      for (const Comparison* other : group) {
        if (other->difference() > worst->difference() - 1e-9) worst = other;
        shortfall = std::max(shortfall, other->shortfall());
      }
      // Where the two agree to rounding, the largest value is shown.
      const Comparison::Row& row = *std::ranges::max_element(worst->rows, {}, [](const Comparison::Row& r) {
        return std::abs(r.hand - r.solver) + 1e-6 * std::abs(r.hand);
      });
      return Row{
          {method_name(words, *worst), result_name(worst->result), worst->subject, study.model.members[row.member].name,
           quantity(row.hand, worst->dimension), quantity(row.solver, worst->dimension),
           study.model.units.name(worst->dimension), words.percent(worst->difference()), words.percent(shortfall)},
          mark(group)};
    });
  }
  table.note = words("hand.note");
  if (std::ranges::count(applied(study), "flat_rate", &Comparison::method) > 0)
    table.note += " " + words("hand.flat_note");
  return table;
}

Table Tables::causes() const {
  Table table = start(words("title.causes"), "lrrrrrr",
                      {"method", "count", "by_design", "axial_strain", "shear_strain", "surroundings", "unexplained"});
  for (const auto& group : grouped(applied(study), [](const Comparison& c) { return c.method; })) {
    Row& row = table.rows.emplace_back(Row{{method_name(words, *group[0]), std::to_string(group.size())}, mark(group)});
    for (std::size_t k = 0; k < cause_names.size(); ++k) {
      double largest = 0;
      for (const Comparison* comparison : group)
        largest = std::max(largest, comparison->share(static_cast<validation::Cause>(k)));
      row.cells.push_back(largest <= 1e-6  ? "-"
                          : largest < 5e-4 ? words.number(100 * largest, 1) + " %"
                                           : words.percent(largest));
    }
  }
  table.note = words("hand.causes_note");
  return table;
}

Table Tables::comparison(const Comparison& compared) const {
  Table table =
      start(words("title.comparison", {method_name(words, compared), compared.subject, result_name(compared.result),
                                       study.model.units.name(compared.dimension)}),
            "llrrrrrrrrr",
            {"member", "place", "hand", "solver", "shortfall", "by_design", "axial_strain", "shear_strain",
             "surroundings", "unexplained"});
  table.header.insert(table.header.begin() + 2, "x");
  const double unit = study.model.units.scale(compared.dimension);
  double largest = 0;
  for (const Comparison::Row& row : compared.rows)
    largest = std::max({largest, std::abs(row.hand), std::abs(row.solver)});
  const auto number = [&](double value) { return words.fixed(value / unit, decimals_for(largest / unit)); };
  const auto unless_nil = [&](double value) { return std::abs(value) > 1e-6 * largest ? number(value) : ""; };
  for (const Comparison::Row& row : compared.rows) {
    Row& line = table.rows.emplace_back(
        Row{{study.model.members[row.member].name, words(fmt::format("place.{}", row.kind)),
             quantity(row.x, dim::length), number(row.hand), number(row.solver), unless_nil(row.shortfall())}});
    for (const double cause : row.causes) line.cells.push_back(unless_nil(cause));
    if (!line.cells.back().empty()) line.mark = Table::Mark::fail;
  }
  return table;
}

Table Tables::hand_methods_not_applied() const {
  Table table = start(words("title.not_applicable"), "lrll", {"method", "count", "subject", "reason"});
  const auto refused = those(study.hand_methods, [](const Comparison& c) { return c.rows.empty(); });
  for (const auto& group : grouped(refused, [](const Comparison& c) { return std::pair{c.method, c.reason.key}; })) {
    const Comparison& first = *group[0];
    const std::string subject = first.subject.empty()
                                    ? result_name(first.result)
                                    : first.subject + (first.result ? ", " + result_name(first.result) : "");
    table.add([&] {
      return Row{{method_name(words, first), std::to_string(group.size()), subject + (group.size() > 1 ? " ..." : ""),
                  words(first.reason)}};
    });
  }
  return table;
}

std::vector<Table> working_tables(const std::vector<model::Tableau>& tableaux, const Wording& words,
                                  const model::Units& units, std::size_t width) {
  std::vector<Table> tables;
  for (const model::Tableau& tableau : tableaux) {
    const std::size_t start = tables.size();
    for (std::size_t i = 0; i < tableau.columns.size(); ++i) {
      if (i % width == 0)
        tables.push_back({words(tableau.title) + (i > 0 ? " ..." : ""), "lllrrrrrrrrrrrrrrrr", {"", "", ""}});
      tables.back().header.push_back(tableau.columns[i]);
    }
    for (const model::Tableau::Row& row : tableau.rows) {
      model::Units shown = units;
      if (row.dimension == dim::modulus) shown.set_length("cm");
      const double unit = shown.scale(row.dimension);
      double largest = 0;
      for (const model::Tableau::Row& other : tableau.rows) {
        // Stiffnesses may have the unit of the moments, but not their size.
        if ((other.symbol == "R") != (row.symbol == "R")) continue;
        for (const double value : other.values)
          largest = other.dimension == row.dimension ? std::fmax(largest, std::abs(value)) : largest;
      }
      if (std::ranges::all_of(row.values, [](double value) { return std::isnan(value); })) continue;
      for (std::size_t i = 0; i < row.values.size(); ++i) {
        std::vector<Row>& rows = tables[start + i / width].rows;
        if (i % width == 0) rows.push_back({{words(row.label), row.symbol, shown.name(row.dimension)}});
        rows.back().cells.push_back(
            std::isnan(row.values[i]) ? "" : words.fixed(row.values[i] / unit, decimals_for(largest / unit)));
      }
    }
  }
  return tables;
}

}  // namespace portique::io::report
