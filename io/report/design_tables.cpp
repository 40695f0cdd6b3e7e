#include <portique/io/report/design_tables.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include <portique/io/report/grouping.hpp>

namespace portique::io::report {
namespace {

using design::Check;
using design::Status;
using Row = Table::Row;

struct Item {
  std::string name;
  std::vector<std::string> first;  ///< The cells that its row starts with.
  const Rating* rating;
};

bool has(const Rating& rating, std::string_view rule) {
  return std::ranges::any_of(rating.checks, [&](const Check* check) { return check->rule == rule; });
}

/// Of more items than the limit, those with the highest ratios are kept, in their own order.
void keep_governing(std::vector<Item>& items, std::size_t limit) {
  std::vector<std::pair<double, std::size_t>> ranking;
  ranking.reserve(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) ranking.emplace_back(-items[i].rating->ratio(), i);
  std::ranges::sort(ranking);
  for (std::size_t i = limit; i < ranking.size(); ++i) items[ranking[i].second].rating = nullptr;
  std::erase_if(items, [](const Item& item) { return item.rating == nullptr; });
}

/// Items that read alike share a row, with the highest of their ratios. Those that have bars are all named there.
Table tabulate(const Tables& tables, const std::string& title, std::vector<std::string> header, std::vector<Item> items,
               bool parts) {
  const Wording& words = tables.words;
  Table table{title, std::string(header.size(), 'n'), std::move(header)};
  if (items.size() > 2 * tables.limit)
    table.note = words("page.governing", {std::to_string(2 * tables.limit), std::to_string(items.size())});
  keep_governing(items, 2 * tables.limit);
  std::vector<std::string_view> rules;
  for (const Item& item : items) {
    for (const Check* check : item.rating->checks) {
      if (!check->choice.empty() && check->subject.empty() != parts && check->rule != "punching" &&
          std::ranges::count(rules, check->rule) == 0)
        rules.push_back(check->rule);
    }
  }
  for (const std::string_view rule : rules) {
    const std::string key = fmt::format("chosen.{}", rule);
    table.header.push_back(words(words.table().contains(key) ? key : fmt::format("rule.{}", rule)));
  }
  table.header.insert(table.header.end(), {words(parts ? "column.part" : "column.member"), words("column.governs"),
                                           words("column.ratio"), words("column.status")});
  table.align += std::string(rules.size(), 'n') + "llrn";
  const auto cells = [&](const Item& item) {
    std::vector<std::string> found = item.first;
    for (const std::string_view rule : rules) {
      const auto check = std::ranges::find(item.rating->checks, rule, &Check::rule);
      found.push_back(check == item.rating->checks.end() ? "" : choice_text(words, (*check)->choice));
    }
    return found;
  };
  const auto key = [&](const Item& item) {
    return std::tuple{cells(item), item.rating->status(),
                      item.rating->status() == Status::fail || rules.empty() ? item.rating->governing->rule : ""};
  };
  for (const auto& group :
       grouped(those(items, [](const Item& item) { return item.rating->governing != nullptr; }), key)) {
    const Item& worst = **std::ranges::max_element(group, {}, [](const Item* item) { return item->rating->ratio(); });
    const Check& check = *worst.rating->governing;
    const Status status = worst.rating->status();
    std::string names = worst.name;
    if (rules.empty() || check.code == "cm66") {
      if (group.size() > 1) names += " " + words("note.omitted", {std::to_string(group.size() - 1)});
    } else {
      for (const Item* item : group) names += item == &worst ? "" : ", " + item->name;
    }
    Row& row = table.rows.emplace_back(Row{cells(worst), mark_of(status)});
    row.cells.insert(row.cells.end(),
                     {names, words(fmt::format("rule.{}", check.rule)), ratio_text(words, check),
                      status == Status::not_checked ? words("status.partly") : status_text(words, status)});
  }
  if (table.rows.size() < items.size()) table.note += (table.note.empty() ? "" : " ") + words("page.alike");
  return table;
}

}  // namespace

Table worst_ratios(const Tables& tables) {
  Table table = tables.start(tables.words("title.worst"), "llr", {"rule", "part", "ratio"});

  for (const Check* check : tables.worst_checks()) {
    if (check->status == Status::not_checked || (check->conformity && check->status == Status::pass) ||
        table.rows.size() == tables.limit)
      continue;
    table.rows.push_back(
        {{tables.rule_name(*check), tables.subject(*check), ratio_text(tables.words, *check)}, mark_of(check->status)});
  }
  return table;
}

Table by_storey(const Tables& tables, const std::vector<Rating>& ratings) {
  const Wording& words = tables.words;
  struct Storey {
    std::array<std::size_t, 3> counts{};
    const Rating* worst = nullptr;
  };
  std::map<std::size_t, Storey> storeys;
  for (std::size_t m = 0; m < ratings.size(); ++m) {
    Storey& storey = storeys[storey_of(tables.study, m)];
    ++storey.counts[static_cast<std::size_t>(ratings[m].status())];
    if (storey.worst == nullptr || ratings[m].ratio() > storey.worst->ratio()) storey.worst = &ratings[m];
  }
  Table table = tables.start(words("title.by_storey"), "lrrrllr", {"storey", "member", "governs", "ratio"});
  table.header.insert(table.header.begin() + 1,
                      {status_text(words, Status::pass), status_text(words, Status::fail), words("status.partly")});
  for (const auto& [number, storey] : storeys) {
    if (const Check* check = storey.worst->governing; check != nullptr && storeys.size() > 1)
      table.rows.push_back({{std::to_string(number), std::to_string(storey.counts[0]), std::to_string(storey.counts[1]),
                             std::to_string(storey.counts[2]), tables.study.model.members[check->member.value()].name,
                             tables.rule_name(*check), ratio_text(words, *check)},
                            mark_of(check->status)});
  }
  return table;
}

std::vector<Table> by_member(const Tables& tables, const std::vector<Rating>& ratings) {
  const model::Model& model = tables.study.model;
  const bool storeys = model.grid || model.seismic;
  constexpr std::array titles{"title.columns", "title.walls", "title.beams", "title.members"};
  std::vector<std::pair<std::size_t, std::size_t>> order;
  for (std::size_t m = 0; m < ratings.size(); ++m) {
    if (ratings[m].governing != nullptr) order.emplace_back(storey_of(tables.study, m), m);
  }
  std::ranges::sort(order);
  std::array<std::vector<Item>, titles.size()> kinds;
  for (const auto& [storey, m] : order) {
    const Rating& rating = ratings[m];
    Item item{model.members[m].name, {model.sections[model.members[m].section].name}, &rating};
    if (storeys) item.first.insert(item.first.begin(), std::to_string(storey));
    kinds[has(rating, "column")         ? 0
          : has(rating, "wall_bending") ? 1
          : has(rating, "bottom_bars")  ? 2
                                        : 3]
        .push_back(std::move(item));
  }
  std::vector<std::string> header{tables.words("column.section")};
  if (storeys) header.insert(header.begin(), tables.words("column.storey"));
  std::vector<Table> found;
  for (std::size_t k = 0; k < kinds.size(); ++k)
    found.push_back(tabulate(tables, tables.words(titles[k]), header, std::move(kinds[k]), false));
  return found;
}

bool of_foundations(const Check& check) {
  constexpr std::array<std::string_view, 12> starts{"foundations", "footing_", "soil",     "pad",
                                                    "strip_",      "rib_",     "raft_",    "punching",
                                                    "flotation",   "pile",     "tie_beam", "basement_"};
  return !check.member && check.code != "cm66" &&
         std::ranges::any_of(starts, [&](std::string_view start) { return check.rule.starts_with(start); });
}

std::vector<Table> by_part(const Tables& tables, bool foundations) {
  std::vector<std::string_view> names;
  std::map<std::string_view, Rating> parts;
  for (const Check& check : tables.study.checks) {
    if (check.subject.empty() || of_foundations(check) != foundations) continue;
    if (!parts.contains(check.subject)) names.emplace_back(check.subject);
    parts[check.subject].add(check);
  }
  // Parts of one kind have the same first rule that chooses something.
  std::map<std::string_view, std::vector<Item>> kinds;
  for (const std::string_view name : names) {
    const Rating& rating = parts[name];
    const auto chooser = std::ranges::find_if(rating.checks, [](const Check* check) { return !check->choice.empty(); });
    kinds[chooser == rating.checks.end() ? "" : (*chooser)->rule].push_back({std::string(name), {}, &rating});
  }
  std::vector<Table> found;
  for (auto& [rule, items] : kinds) {
    const std::string key = fmt::format("parts.{}", rule);
    found.push_back(tabulate(tables,
                             tables.words(tables.words.table().contains(key) ? key
                                          : foundations                      ? "section.foundations"
                                                                             : "parts.other"),
                             {}, std::move(items), true));
  }
  return found;
}

}  // namespace portique::io::report
