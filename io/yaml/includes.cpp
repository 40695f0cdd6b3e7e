#include <portique/io/yaml/includes.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/io/csv/model_tables.hpp>
#include <portique/io/records/record.hpp>
#include <portique/io/text_file.hpp>
#include <portique/io/yaml/record_unit.hpp>
#include <portique/model/text.hpp>

namespace portique::io::yaml {
namespace {

using Nodes = std::vector<const Node*>;

bool names_table(const Node* node) {
  if (node->kind != Node::Kind::scalar) return false;
  const std::string suffix = model::lower(node->text.substr(std::min(node->text.size(), node->text.rfind('.'))));
  return suffix == ".csv" || suffix == ".tsv" || suffix == ".txt";
}

const Node* value_of(const Node* map, std::string_view key) {
  const std::size_t at = map->kind == Node::Kind::map ? position_of(*map, key) : map->children.size();
  return at < map->children.size() ? map->children[at + 1] : nullptr;
}

class Includer {
 public:
  Includer(Document& document, Log& log) : document_(document), log_(log) {}

  const Node* whole(const Node* root) {
    const Node* space = value_of(root, "space");
    planar_ = space != nullptr && model::same_word(space->text, "2d");
    using csv::Subject;
    for (const auto& [key, subject] :
         std::initializer_list<std::pair<std::string_view, Subject>>{{"materials", Subject::materials},
                                                                     {"sections", Subject::sections},
                                                                     {"nodes", Subject::nodes},
                                                                     {"members", Subject::members},
                                                                     {"supports", Subject::supports},
                                                                     {"springs", Subject::springs}}) {
      root = with_tables(root, key, subject, Node::Kind::map);
    }
    root = change(root, "mass",
                  [&](const Node* mass) { return with_tables(mass, "nodes", Subject::masses, Node::Kind::map); });
    root = change_items(root, "spectra", [&](const Node* item) {
      return with_tables(item, "points", Subject::spectrum, Node::Kind::list);
    });
    root = change_items(root, "cases",
                        [&](const Node* item) { return with_tables(item, "loads", Subject::loads, Node::Kind::list); });
    root = change_items(root, "time_histories", [&](const Node* item) { return with_record(item); });
    return share_loads(root);
  }

 private:
  /// The map, with `value` under the key. Null takes the key away.
  const Node* with(const Node* map, std::string_view key, const Node* value) {
    Nodes children(map->children.begin(), map->children.end());
    auto at = children.begin();
    while (at != children.end() && !model::same_word((*at)->text, key)) at += 2;
    if (at == children.end())
      children.insert(at, {document_.keep(key, map->line), value});
    else if (value == nullptr)
      children.erase(at, at + 2);
    else
      at[1] = value;
    return document_.keep(Node::Kind::map, children, map->line);
  }

  template <class Change>
  const Node* change(const Node* map, std::string_view key, const Change& make) {
    const Node* old = value_of(map, key);
    const Node* made = old == nullptr ? old : make(old);
    return made == old ? map : with(map, key, made);
  }

  template <class Change>
  const Node* change_items(const Node* root, std::string_view key, const Change& make) {
    return change(root, key, [&](const Node* items) {
      Nodes children(items->children.begin(), items->children.end());
      for (std::size_t i = 1; items->kind == Node::Kind::map && i < children.size(); i += 2)
        children[i] = make(children[i]);
      return std::ranges::equal(children, items->children) ? items
                                                           : document_.keep(Node::Kind::map, children, items->line);
    });
  }

  /// Runs a reader on the file of that name. What it throws is recorded: at the name, if it has no line of its own.
  template <class Read>
  void open(const Node* name, const Read& read) {
    try {
      read(std::filesystem::path(log_.file).parent_path() / replaced(name->text, "\\", "/"));
    } catch (const model::Error& error) {
      if (error.failure() != model::Failure::input) throw;
      for (const model::Diagnostic& fault : error.diagnostics())
        log_.errors.push_back(fault.line > 0 ? fault : model::Diagnostic{log_.file, name->line, "", to_string(fault)});
    }
  }

  void count(std::size_t lines, const Node* name) {
    constexpr std::size_t most = 20'000'000;
    if (lines > most - lines_) {
      Entry(log_, *name).fail("the model's tables and records have over 20 million lines in all");
      log_.finish();
    }
    lines_ += lines;
  }

  /// For each row, its name if the subject has names, then its value.
  Nodes rows_of(const Node* name, csv::Subject subject) {
    Nodes nodes;
    std::vector<csv::Item> items;
    open(name, [&](const std::filesystem::path& path) {
      items = csv::read_items(read_text_file(path, &log_.warnings), path, subject, planar_);
      log_.tables.push_back({path.string(), name->line, static_cast<int>(lines_)});
    });
    for (const csv::Item& item : items) {
      const int line = -(static_cast<int>(lines_) + item.line);
      if (!item.name.empty()) nodes.push_back(document_.keep(item.name, line));
      nodes.push_back(document_.keep(item.value, line));
    }
    count(items.empty() ? 1 : static_cast<std::size_t>(items.back().line), name);
    return nodes;
  }

  /// The key may hold a file's name, or a list of names and of what is written out.
  const Node* with_tables(const Node* map, std::string_view key, csv::Subject subject, Node::Kind kind) {
    return change(map, key, [&](const Node* given) {
      const auto parts = given->kind == Node::Kind::list ? given->children : std::span(&given, 1);
      if (std::ranges::none_of(parts, names_table)) return given;
      Nodes all;
      for (const Node* part : parts) {
        const Nodes more = names_table(part)         ? rows_of(part, subject)
                           : kind == Node::Kind::map ? Nodes(part->children.begin(), part->children.end())
                                                     : Nodes{part};
        if (kind == Node::Kind::map && part->kind != Node::Kind::map && !names_table(part))
          Entry(log_, *part, key).fail("expected the name of a .csv file, or a map of names");
        else
          all.insert(all.end(), more.begin(), more.end());
      }
      return document_.keep(kind, all, given->line);
    });
  }

  const Node* with_record(const Node* history) {
    const Node* name = value_of(history, "record");
    if (name == nullptr || name->kind != Node::Kind::scalar) return history;
    RecordFile file;
    open(name,
         [&](const std::filesystem::path& path) { file = parse_record(read_text_file(path, &log_.warnings), path); });
    count(file.record.times.size(), name);
    log_.warnings.insert(log_.warnings.end(), file.warnings.begin(), file.warnings.end());
    const auto unit = settle_record_unit(file.heading, Entry(log_, *history, "time history"));
    Value points = Value::list();
    for (std::size_t i = 0; i < file.record.times.size(); ++i)
      points.add(Value::list({file.record.times[i], (unit ? unit->factor : 1) * file.record.accelerations[i]}));
    if (unit) history = with(history, "unit", document_.keep(unit->base, name->line));
    return with(history, "record", document_.keep(points, name->line));
  }

  /// Gives each row of the top-level `loads` to the case that it names.
  const Node* share_loads(const Node* root) {
    const Node *files = value_of(root, "loads"), *cases = value_of(root, "cases");
    if (files == nullptr) return root;
    Names names{"case"};
    Nodes children;
    if (cases != nullptr && cases->kind == Node::Kind::map)
      children.assign(cases->children.begin(), cases->children.end());
    for (std::size_t i = 0; i < children.size(); i += 2) names.add(children[i]->text);
    std::vector<Nodes> loads(names.list().size());
    for (const Entry& file : Entry(log_, *files, "loads").list()) {
      if (!names_table(file.node())) file.fail("here they name a .csv file; write loads out under their case");
      const Nodes rows = names_table(file.node()) ? rows_of(file.node(), csv::Subject::case_loads) : Nodes();
      for (std::size_t i = 0; i < rows.size(); i += 2) {
        if (cases == nullptr && !names.contains(rows[i]->text)) {
          names.add(rows[i]->text);
          children.insert(children.end(), {rows[i], document_.keep(Value::map(), rows[i]->line)});
          loads.emplace_back();
        }
        if (const auto c = Entry(log_, *rows[i], "load").lookup(names)) loads[*c].push_back(rows[i + 1]);
      }
    }
    for (std::size_t c = 0; c < loads.size(); ++c) {
      const Node*& item = children[2 * c + 1];
      if (loads[c].empty() || (item->kind != Node::Kind::map && item->kind != Node::Kind::empty)) continue;
      if (const Node* own = value_of(item, "loads")) {
        for (const Entry& load : Entry(log_, *own).list()) loads[c].push_back(load.node());
      }
      item = with(item, "loads", document_.keep(Node::Kind::list, loads[c], item->line));
    }
    root = with(root, "loads", nullptr);
    return children.empty() ? root : with(root, "cases", document_.keep(Node::Kind::map, children, files->line));
  }

  Document& document_;
  Log& log_;
  bool planar_ = false;
  std::size_t lines_ = 0;
};

}  // namespace

const Node& include_files(Document& document, Log& log) {
  const Node* root = Includer(document, log).whole(&document.root());
  if (!log.errors.empty()) log.finish();
  return *root;
}

}  // namespace portique::io::yaml
