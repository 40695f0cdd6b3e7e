#include <portique/io/csv/model_tables.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include <portique/io/csv/table.hpp>
#include <portique/model/error.hpp>
#include <portique/model/geometry.hpp>
#include <portique/model/text.hpp>

namespace portique::io::csv {
namespace {

using yaml::Value;
using Columns = std::vector<Column>;

#define ANY_NAME "name nom id n no num numero number label repere designation اسم الاسم رقم "
#define NODE "nodes noeud noeuds nnoeud nodeid nodename nodeno joint عقدة العقدة "
#define MEMBER "members barre barres nbarre bar element elements frame memberid membername عنصر العنصر "
constexpr Column node_name{"node", ANY_NAME NODE "point", false}, member_name{"member", ANY_NAME MEMBER, false},
    material_name{"material", ANY_NAME "materiau materiaux", false},
    section_name{"section", ANY_NAME "profil profile", false}, on_node{"node", NODE, false},
    on_member{"member", MEMBER, false};
#undef ANY_NAME
#undef NODE
#undef MEMBER

constexpr Column text(std::string_view key, std::string_view others = {}) { return {key, others, false}; }

Columns load_columns() {
  return {on_node,
          on_member,
          {"fx"},
          {"fy"},
          {"fz"},
          {"mx"},
          {"my"},
          {"mz"},
          {"ux"},
          {"uy"},
          {"uz"},
          {"rx"},
          {"ry"},
          {"rz"},
          {"uniform", "q w uniforme repartie chargerepartie"},
          {"q1", "w1"},
          {"q2", "w2"},
          {"point", "p ponctuelle concentree"},
          {"moment", "couple"},
          {"temperature"},
          {"gradient"},
          {"strain", "deformation"},
          {"elongation", "allongement"},
          {"at", "position abscisse"},
          {"from", "de debut x1"},
          {"to", "fin x2"},
          text("direction", "dir"),
          text("axes", "repere"),
          text("projected", "projetee projete")};
}

/// The first is the name, where the subject has one.
Columns columns_of(Subject subject) {
  switch (subject) {
    case Subject::materials:
      return {material_name,
              text("type"),
              text("grade", "nuance"),
              {"E", "module"},
              {"nu", "poisson ν"},
              {"G"},
              {"unit_weight", "poidsvolumique gamma γ"},
              {"alpha", "α"},
              {"sigma_e", "σe"},
              {"fc28"},
              {"fe"}};
    case Subject::sections:
      return {section_name,
              text("shape", "forme type"),
              text("catalogue", "catalog"),
              {"A", "area aire ax"},
              {"Iy"},
              {"Iz"},
              {"J", "it"},
              {"Avy"},
              {"Avz"},
              {"Wy"},
              {"Wz"},
              {"b", "width largeur"},
              {"h", "height depth hauteur"},
              {"d", "diameter diametre"},
              {"t", "thickness epaisseur"},
              {"tw"},
              {"tf"}};
    case Subject::nodes:
      return {node_name, {"x"}, {"y"}, {"z"}};
    case Subject::members:
      return {
          member_name,
          text("start",
               "i from node1 nodei startnode jointi n1 debut origine noeud1 noeudi noeuddebut noeudorigine بداية "
               "البداية"),
          text("end",
               "j to node2 nodej endnode jointj n2 fin extremite noeud2 noeudj noeudfin noeudextremite نهاية النهاية"),
          text("section", "profil profile مقطع المقطع"),
          text("material", "materiau مادة المادة"),
          text("type"),
          text("role"),
          {"roll", "angle gamma rotation"},
          text("release_start", "relachementdebut relachementorigine"),
          text("release_end", "relachementfin relachementextremite"),
          text("", "length longueur")};
    case Subject::supports:
      return {node_name,  text("type", "support appui hold typedappui مسند"),
              text("ux"), text("uy"),
              text("uz"), text("rx"),
              text("ry"), text("rz")};
    case Subject::springs:
      return {node_name, {"ux", "kx"}, {"uy", "ky"}, {"uz", "kz"}, {"rx", "krx"}, {"ry", "kry"}, {"rz", "krz"}};
    case Subject::masses:
      return {node_name, {"mass", "masse"}};
    case Subject::spectrum:
      return {{"T", "period periode"}, {"Sa/g", "sa sadg acceleration"}};
    default:
      Columns columns = load_columns();
      if (subject == Subject::case_loads)
        columns.insert(columns.begin(), text("case", "cas loadcase casdecharge حالة"));
      return columns;
  }
}

/// The model's keyword for a French one; any other word as it is.
std::string keyword(std::string_view word) {
  constexpr auto words =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"fixed", "encastrement encastre"},
                                                                    {"pinned", "articulation articule rotule"},
                                                                    {"steel", "acier"},
                                                                    {"concrete", "beton"},
                                                                    {"rectangle", "rectangulaire"},
                                                                    {"circle", "cercle circulaire"},
                                                                    {"box", "caisson"},
                                                                    {"beam", "poutre"},
                                                                    {"truss", "treillis"},
                                                                    {"tension", "traction tirant"},
                                                                    {"column", "poteau"},
                                                                    {"brace", "contreventement"},
                                                                    {"local", "locale locaux"},
                                                                    {"global", "globale globaux"},
                                                                    {"true", "vrai oui"},
                                                                    {"false", "faux non"}});
  const std::string folded = fold(word);
  for (const auto& [english, french] : words) {
    if (std::ranges::count(model::split(french, ' '), folded) > 0) return std::string(english);
  }
  return std::string(word);
}

Value freedom_list(std::string words) {
  std::ranges::replace_if(
      words, [](char c) { return c == ',' || c == ';' || c == '+'; }, ' ');
  Value list = Value::list();
  for (const std::string_view word : model::split(words, ' ')) {
    if (!word.empty()) list.add(word);
  }
  return list;
}

/// Takes the cells of one row, each once.
class Cells {
 public:
  Cells(const Columns& columns, Row& row) : columns_(columns), row_(row) {}

  std::string take(std::string_view key) {
    const auto at = std::ranges::find(columns_, key, &Column::key) - columns_.begin();
    return std::exchange(row_.cells[static_cast<std::size_t>(at)], {});
  }
  std::string require(std::string_view key) {
    std::string cell = take(key);
    if (cell.empty()) refuse(fmt::format("this row has no '{}'", key));
    return cell;
  }
  Value number(std::string_view key) { return Value::plain(require(key)); }
  /// Adds those that are left, under the keys of their columns.
  Value rest(Value map = Value::map()) const {
    for (std::size_t c = 0; c < columns_.size(); ++c) {
      const std::string_view key = columns_[c].key;
      const std::string& cell = row_.cells[c];
      if (cell.empty() || key.empty()) continue;
      const bool name = key == "node" || key == "member" || key == "section" || key == "material";
      map.set(key, name ? Value(cell) : Value::plain(columns_[c].numeric ? cell : keyword(cell)));
    }
    return map;
  }
  [[noreturn]] static void refuse(std::string cause) { throw model::Error(model::Failure::input, std::move(cause)); }

 private:
  const Columns& columns_;
  Row& row_;
};

Value node(Cells& cells, bool planar) {
  if (!planar) return Value::list({cells.number("x"), cells.number("y"), cells.number("z")});
  const std::string y = cells.take("y"), z = cells.take("z");
  const std::string_view y_number = std::string_view(y).substr(0, y.find(' '));
  if (!z.empty() && y_number.find_first_not_of("0.+-") != std::string_view::npos)
    Cells::refuse("a 2d model lies in the XZ plane, so y must be 0; or leave out the column z, and y is the height");
  return Value::list({cells.number("x"), Value::plain(y.empty() && z.empty() ? cells.require("z")
                                                      : z.empty()            ? y
                                                                             : z)});
}

Value member(Cells& cells) {
  Value value = Value::map(), releases = Value::map();
  value.set("nodes", Value::list({cells.require("start"), cells.require("end")}));
  releases.offer("start", freedom_list(cells.take("release_start")))
      .offer("end", freedom_list(cells.take("release_end")));
  return cells.rest(value).offer("releases", releases);
}

Value support(Cells& cells) {
  const std::string type = keyword(cells.take("type"));
  Value held = Value::list();
  for (const std::string_view freedom : model::freedom_names) {
    const std::string cell = cells.take(freedom), word = fold(keyword(cell));
    const auto among = [&](std::string_view words) { return std::ranges::count(model::split(words, ' '), word) > 0; };
    if (among("1 x yes true fixed held bloque fixe") && !cell.starts_with('.'))
      held.add(freedom);
    else if (!word.empty() && !among("0 no false free libre"))
      Cells::refuse(fmt::format("'{}' under {} is neither yes (1, x) nor no (0, empty)", cell, freedom));
  }
  if (type.empty()) return held;
  if (!held.empty()) Cells::refuse("give a support's type or its freedoms, not both");
  return model::same_word(type, "fixed") || model::same_word(type, "pinned") ? Value(type) : freedom_list(type);
}

Value section(Cells& cells) {
  const std::string listed = cells.take("catalogue");
  if (!listed.empty() && !cells.rest().empty()) Cells::refuse("a section of the catalogue takes no other values");
  return listed.empty() ? cells.rest() : Value(listed);
}

Value load(Cells& cells) {
  const std::string first = cells.take("q1"), second = cells.take("q2");
  if (first.empty() != second.empty()) Cells::refuse("a linear load needs both q1 and q2");
  Value value = cells.rest();
  return first.empty() ? value : value.set("linear", Value::list({Value::plain(first), Value::plain(second)}));
}

Value value_of(Cells& cells, Subject subject, bool planar) {
  switch (subject) {
    case Subject::sections:
      return section(cells);
    case Subject::nodes:
      return node(cells, planar);
    case Subject::members:
      return member(cells);
    case Subject::supports:
      return support(cells);
    case Subject::masses:
      return cells.number("mass");
    case Subject::spectrum:
      return Value::list({cells.number("T"), cells.number("Sa/g")});
    case Subject::loads:
    case Subject::case_loads:
      return load(cells);
    default:
      return cells.rest();
  }
}

}  // namespace

std::vector<Item> read_items(std::string_view contents, const std::filesystem::path& file, Subject subject,
                             bool planar) {
  Columns columns = columns_of(subject);
  columns.push_back(text("",
                         "comment comments commentaire commentaires note notes remark remarks remarque remarques "
                         "observation observations description ملاحظات"));
  std::vector<Row> rows = read_rows(contents, file, columns);
  // With a column z, a height that was left out must not be taken from y.
  const bool has_z =
      subject == Subject::nodes && std::ranges::any_of(rows, [](const Row& row) { return !row.cells[3].empty(); });
  std::vector<Item> items;
  std::vector<model::Diagnostic> errors;
  for (Row& row : rows) try {
      Cells cells(columns, row);
      if (has_z && row.cells[3].empty()) cells.require("z");
      const bool named = subject != Subject::loads && subject != Subject::spectrum;
      std::string name = named ? cells.require(columns[0].key) : "";
      items.push_back({row.line, std::move(name), value_of(cells, subject, planar)});
    } catch (const model::Error& error) {
      errors.push_back({file.string(), row.line, "", error.what()});
    }
  if (!errors.empty()) throw model::Error(model::Failure::input, std::move(errors));
  return items;
}

}  // namespace portique::io::csv
