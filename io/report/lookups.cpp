#include <portique/io/report/lookups.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/model/text.hpp>

namespace portique::io::report {
namespace {

namespace dim = model::dim;
using Indices = std::vector<std::size_t>;

[[noreturn]] void refuse(std::string cause) { throw model::Error(model::Failure::input, std::move(cause)); }

/// Of `some`, the one with this name, or all if there is no name.
template <class Item>
Indices named(const std::vector<Item>& items, Indices some, const std::string& name, std::string_view kind) {
  std::vector<std::string_view> names;
  for (const std::size_t i : some) names.emplace_back(items[i].name);
  if (!name.empty()) std::erase_if(some, [&](std::size_t i) { return items[i].name != name; });
  if (some.empty() && !name.empty())
    refuse(fmt::format("there is no {} '{}'{}", kind, name, model::suggestion(name, names)));
  return some;
}

Indices first(std::size_t count) {
  Indices all(count);
  for (std::size_t i = 0; i < count; ++i) all[i] = i;
  return all;
}

/// Values that are rounding beside the largest of the six read 0.
void add_six(const Tables& tables, Table::Row& row, model::Vec6 values, bool forces) {
  const double largest = std::max(norm(model::linear(values)), norm(model::angular(values)));
  for (std::size_t k = 0; k < 6; ++k)
    row.cells.push_back(
        tables.quantity(std::abs(values[k]) > std::max(1e-10 * largest, forces ? 1e-7 : 0) ? values[k] : 0,
                        forces ? force_dimension(k) : displacement_dimension(k)));
}

Table at_nodes(const Tables& tables, const Lookup& lookup, const Indices& results, bool forces) {
  const Study& study = tables.study;
  Table table = tables.start(forces ? tables.force_units() : study.model.units.length_name + ", rad", "llrrrrrr",
                             {"node", "result"});
  for (const std::string_view name : forces ? model::load_names : model::freedom_names) table.header.emplace_back(name);
  for (const std::size_t n :
       named(study.model.nodes, forces ? grounded_nodes(study.model) : first(study.model.nodes.size()), lookup.item,
             forces ? "support" : "node")) {
    for (const std::size_t r : results)
      add_six(tables, table.rows.emplace_back(Table::Row{{study.model.nodes[n].name, study.results.list[r].name}}),
              forces ? study.results.reaction(r, n) : study.results.displacement(r, n), forces);
  }
  return table;
}

Table along_member(const Tables& tables, const Lookup& lookup, const Indices& results) {
  const Study& study = tables.study;
  if (lookup.item.empty()) refuse("name the member, as in: portique show results.h5 member AB");
  Table table =
      tables.start(fmt::format("{} ({}, {})", lookup.item, study.model.units.length_name, tables.force_units()),
                   "lrrrrrrr", {"result"});
  table.header.insert(table.header.end(), {"x", "N", "Vy", "Vz", "T", "My", "Mz"});
  solver::MemberResults member(study.model, study.results,
                               named(study.model.members, first(study.model.members.size()), lookup.item, "member")[0]);
  for (const std::size_t r : results) {
    const solver::Response& response = member.response(r);
    for (std::size_t i = 0; i < study.stations; ++i) {
      const double x = elements::station(response.length(), i, study.stations);
      const model::Vec6 forces = response.forces(x, elements::Side::after);
      add_six(tables,
              table.rows.emplace_back(Table::Row{{study.results.list[r].name, tables.quantity(x, dim::length)}}),
              forces, true);
    }
  }
  return table;
}

Table storeys(const Tables& tables) {
  Table all;
  for (const design::rpa::Action& action : tables.study.earthquake.actions) {
    Table own = tables.storeys(action);
    if (all.header.empty()) {
      all = {tables.force_units(), "l" + own.align, own.header};
      all.header.insert(all.header.begin(), tables.words("column.direction"));
    }
    for (Table::Row& row : own.rows) row.cells.emplace(row.cells.begin(), model::axis_names[action.direction]);
    all.rows.insert(all.rows.end(), own.rows.begin(), own.rows.end());
    all.note = own.note;
  }
  return all;
}

constexpr std::array<std::string_view, 4> solver_tables{"reactions", "displacements", "member", "modes"};

}  // namespace

bool needs_checks(std::string_view table) { return std::ranges::count(solver_tables, model::lower(table)) == 0; }

Table look_up(const Study& study, const Lookup& lookup, const Wording& words) {
  const Tables tables{study, words, std::numeric_limits<std::size_t>::max(), lookup.exact ? 15 : 4};
  const Indices results = named(study.results.list, study.results.solved(), lookup.result, "case or combination");
  const std::string name = model::lower(lookup.table);
  if (name == "reactions" || name == "displacements") return at_nodes(tables, lookup, results, name == "reactions");
  if (name == "member") return along_member(tables, lookup, results);
  if (name == "failures" || name == "checks") {
    if (!lookup.item.empty() && std::ranges::none_of(study.checks, [&](const design::Check& check) {
          return tables.subject(check) == lookup.item;
        }))
      refuse(fmt::format("there is no member or part '{}'", lookup.item));
    Table table = tables.checks([&](const design::Check& check) {
      return (name == "checks" || check.status == design::Status::fail) &&
             (lookup.item.empty() || tables.subject(check) == lookup.item) &&
             (lookup.result.empty() || check.result == results[0]);
    });
    table.note = tables.verdict();
    return table;
  }
  const auto listing = std::ranges::find(study.listings, name, &design::Listing::name);
  if (listing == study.listings.end() && name != "modes" && name != "storeys") {
    std::vector<std::string_view> names(solver_tables.begin(), solver_tables.end());
    names.insert(names.end(), {"storeys", "failures", "checks"});
    for (const design::Listing& some : study.listings) names.push_back(some.name());
    refuse(fmt::format("there is no table '{}'{}", name, model::suggestion_or_list(name, names)));
  }
  if (name == "assumptions" && !lookup.item.empty() && lookup.result.empty()) {
    named(study.model.members, first(study.model.members.size()), lookup.item, "member");
    Table table = tables.listing(*listing, [&](const std::string& member) { return member == lookup.item; });
    if (table.rows.empty())
      refuse(fmt::format("member '{}' is not designed, so nothing is assumed about it", lookup.item));
    return table;
  }
  if (!lookup.item.empty() || !lookup.result.empty()) refuse(fmt::format("the table '{}' is printed whole", name));
  Table table = listing != study.listings.end() ? tables.listing(*listing)
                : name == "modes"               ? tables.modes()
                                                : storeys(tables);
  if (table.rows.empty())
    refuse(fmt::format("the model has no {}", name == "modes" ? "modes" : "seismic block, and so no storeys"));
  return table;
}

std::string as_csv(const Table& table, const Wording& words) {
  const char separator = words.language() == Language::fr ? ';' : ',';
  std::string text;
  const auto line = [&](const std::vector<std::string>& cells, bool heading) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      // A spreadsheet would run a name that starts as a formula does.
      const bool formula =
          (heading || table.align[i] != 'r') && cells[i].size() > 1 && cells[i].find_first_of("=+-@") == 0;
      const bool quoted = cells[i].find_first_of(std::string("\"\n\r") + separator) != std::string::npos;
      text.append(quoted ? "\"" : "").append(formula ? "'" : "");
      for (const char c : cells[i]) text.append(c == '"' ? 2 : 1, c);
      text.append(quoted ? "\"" : "").push_back(i + 1 < cells.size() ? separator : '\n');
    }
  };
  line(table.header, true);
  for (const Table::Row& row : table.rows) line(row.cells, false);
  return text;
}

}  // namespace portique::io::report
