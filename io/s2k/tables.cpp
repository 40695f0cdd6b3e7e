#include <portique/io/s2k/tables.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/io/exchange/foreign.hpp>
#include <portique/io/text_file.hpp>
#include <portique/model/text.hpp>

namespace portique::io::s2k {
namespace {

constexpr auto none = std::string_view::npos;

/// A table that is read. Where a field that is not known could hold a load or a stiffness, all are listed.
struct Known {
  std::string_view name, fields{};
};

constexpr auto known_tables = std::to_array<Known>({
    {"ACTIVE DEGREES OF FREEDOM", "UX UY UZ RX RY RZ"},
    {"ANALYSIS OPTIONS"},
    {"CASE - MODAL 1 - GENERAL"},
    {"CASE - RESPONSE SPECTRUM 1 - GENERAL"},
    {"CASE - RESPONSE SPECTRUM 2 - LOAD ASSIGNMENTS"},
    {"CASE - RESPONSE SPECTRUM 3 - INTERPOLATED DAMPING"},
    {"CASE - RESPONSE SPECTRUM 4 - PROPORTIONAL DAMPING"},
    {"CASE - RESPONSE SPECTRUM 5 - DAMPING OVERRIDES"},
    {"CASE - RESPONSE SPECTRUM 6 - ECCENTRICITY OVERRIDES"},
    {"CASE - STATIC 1 - LOAD ASSIGNMENTS"},
    {"CASE - STATIC 2 - NONLINEAR LOAD APPLICATION"},
    {"CASE - STATIC 4 - NONLINEAR PARAMETERS"},
    {"CASE - STATIC 5 - NONLINEAR STAGE DEFINITIONS"},
    {"COMBINATION DEFINITIONS"},
    {"CONNECTIVITY - FRAME"},
    {"CONSTRAINT DEFINITIONS - BODY"},
    {"CONSTRAINT DEFINITIONS - DIAPHRAGM"},
    {"FRAME ADDED MASS ASSIGNMENTS"},
    {"FRAME AUTO MESH ASSIGNMENTS"},
    {"FRAME INSERTION POINT ASSIGNMENTS",
     "Frame CardinalPt CoordSys JtOffsetXI JtOffsetYI JtOffsetZI JtOffsetXJ JtOffsetYJ JtOffsetZJ Mirror2 Mirror3 "
     "Transform"},
    {"FRAME LOADS - DISTRIBUTED"},
    {"FRAME LOADS - GRAVITY", "Frame LoadPat CoordSys MultiplierX MultiplierY MultiplierZ"},
    {"FRAME LOADS - POINT"},
    {"FRAME LOADS - TEMPERATURE"},
    {"FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL"},
    {"FRAME OFFSET ALONG LENGTH ASSIGNMENTS", "Frame Type LengthI LengthJ RigidFactor"},
    {"FRAME PROPERTY MODIFIERS", "Frame AMod AS2Mod AS3Mod JMod I22Mod I33Mod MassMod WeightMod"},
    {"FRAME RELEASE ASSIGNMENTS 1 - GENERAL", "Frame PI V2I V3I TI M2I M3I PJ V2J V3J TJ M2J M3J PartialFix"},
    {"FRAME RELEASE ASSIGNMENTS 2 - PARTIAL FIXITY", "Frame PI V2I V3I TI M2I M3I PJ V2J V3J TJ M2J M3J"},
    {"FRAME SECTION ASSIGNMENTS"},
    {"FRAME SECTION PROPERTIES 01 - GENERAL"},
    {"FRAME SPRING ASSIGNMENTS"},
    {"FRAME TENSION AND COMPRESSION LIMITS"},
    {"FUNCTION - RESPONSE SPECTRUM - USER"},
    {"JOINT ADDED MASS ASSIGNMENTS", "Joint CoordSys Mass1 Mass2 Mass3 MMI1 MMI2 MMI3"},
    {"JOINT ADDED MASS BY WEIGHT ASSIGNMENTS", "Joint CoordSys Weight1 Weight2 Weight3 WMI1 WMI2 WMI3"},
    {"JOINT CONSTRAINT ASSIGNMENTS"},
    {"JOINT COORDINATES"},
    {"JOINT LOADS - FORCE", "Joint LoadPat CoordSys F1 F2 F3 M1 M2 M3"},
    {"JOINT LOADS - GROUND DISPLACEMENT", "Joint LoadPat CoordSys U1 U2 U3 R1 R2 R3"},
    {"JOINT LOCAL AXES ASSIGNMENTS 1 - TYPICAL", "Joint AngleA AngleB AngleC AdvanceAxes"},
    {"JOINT RESTRAINT ASSIGNMENTS", "Joint U1 U2 U3 R1 R2 R3"},
    {"JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED", "Joint CoordSys U1 U2 U3 R1 R2 R3"},
    {"LOAD CASE DEFINITIONS"},
    {"LOAD PATTERN DEFINITIONS"},
    {"MASS SOURCE"},
    {"MASSES 1 - MASS SOURCE"},
    {"MATERIAL PROPERTIES 01 - GENERAL"},
    {"MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES"},
    {"MATERIAL PROPERTIES 06 - DAMPING PARAMETERS"},
    {"PREFERENCES - DIMENSIONAL"},
    {"PROGRAM CONTROL"},
    {"PROJECT INFORMATION"},
});

/// How the names of the other tables may start. These hold results, design data or display settings; or definitions
/// that act only through a case, an assignment or a table of connectivity, which is judged in its own right.
constexpr std::string_view harmless =
    "AREA |ASSEMBLED |AUTO |BASE REACTIONS|BRIDGE DESIGN|BRIDGE PREFERENCES|BRIDGE RATING PREF|BRIDGE "
    "RESPONSE|BUCKLING FACTORS|CABLE |"
    "CASE - |CONCRETE DESIGN|CONSTRAINT DEFINITIONS|COORDINATE SYSTEMS|DATABASE |ELEMENT |FRAME DESIGN |FRAME END SKEW|"
    "FRAME LOAD TRANSFER|FRAME OUTPUT |FRAME PROPERTY MODIFIER DEFINITIONS|FRAME RATING|FRAME REBAR |"
    "FRAME RELEASE DEFINITIONS|FRAME SECTION PROPERTIES 0|FRAME SECTION PROPERTIES 13|FRAME VEHICLE|FUNCTION - "
    "|GENERAL GRIDS|GENERAL REFERENCE|"
    "GENERALIZED DISPLACEMENT|GRID LINES|GROUPS |HINGES |JOINT ACCELERATIONS|JOINT DISPLACEMENTS|JOINT MERGE |"
    "JOINT PATTERN |JOINT PUNCHING|JOINT REACTIONS|JOINT VEHICLE|JOINT VELOCITIES|LANE |LINK |MATERIAL LIST|"
    "MATERIAL PROPERTIES|MODAL |MULTI-STEP |NAMED |OBJECTS AND ELEMENTS|OPTIONS - |OVERWRITES - |PREFERENCES - |"
    "PUSHOVER |REBAR SIZES|RESPONSE SPECTRUM MODAL|SD STRESS|SECTION CUT|SECTION DESIGNER|SOLID |STEEL DESIGN|"
    "STEEL FRAME DESIGN|TABLES AUTOMATICALLY|TENDON |VEHICLES ";

/// Returns whether the row goes on in the next line.
bool read_fields(std::string_view text, const Known& table, Row& row) {
  for (; !text.empty(); text = model::trim(text)) {
    if (text == "_") return true;
    const std::size_t equals = text.find_first_of("= \t");
    if (equals == none || text[equals] != '=')
      row.refuse(fmt::format("expected Field=value, found '{}'", text.substr(0, equals)));
    const std::string_view key = text.substr(0, equals);
    text.remove_prefix(equals + 1);
    const std::size_t quotes = text.starts_with('"') ? 1 : 0;
    std::size_t end = quotes == 0 ? text.find_first_of(" \t") : text.find('"', 1);
    while (quotes == 1 && end != none && end + 1 < text.size() && text[end + 1] > ' ') end = text.find('"', end + 1);
    if (quotes == 1 && end == none) row.refuse(fmt::format("the quote after {}= is never closed", key));
    end = std::min(end, text.size());
    const auto same = [&](std::string_view known) { return model::same_word(known, key); };
    if (!table.fields.empty() && !same("GUID") && std::ranges::none_of(model::split(table.fields, ' '), same))
      row.refuse(fmt::format("the field {} of {} is not known", key, table.name));
    if (row.has(key)) row.refuse(fmt::format("{} is given twice", key));
    if (row.fields.size() > 200) row.refuse("the row has over 200 fields");
    row.fields.emplace_back(key, text.substr(quotes, end - quotes));
    text.remove_prefix(end + quotes);
  }
  return false;
}

}  // namespace

model::Vec3 default_axis_2(model::Vec3 x) {
  const model::Vec3 toward = model::global_axes[std::hypot(x.x, x.y) < 1e-3 ? 0 : 2];
  return unit(toward - dot(toward, x) * x);
}

std::string_view Row::text(std::string_view key, std::string_view fallback) const {
  for (const auto& [name, value] : fields) {
    if (model::same_word(name, key) && !value.empty()) return value;
  }
  return fallback;
}

std::string_view Row::text(std::string_view key) const {
  if (!has(key)) refuse(fmt::format("the field {} is missing", key));
  return text(key, "");
}

bool Row::is(std::string_view key, std::string_view word) const { return model::same_word(text(key, word), word); }

double Row::number(std::string_view key) const {
  const auto value = exchange::number_in(text(key));
  if (!value) refuse(fmt::format("{}={} is not a number of a usable size", key, text(key)));
  return value.value_or(0);
}

double Row::amount(std::string_view key, double fallback) const {
  const double value = number(key, fallback);
  if (value < 0) refuse(fmt::format("{} cannot be negative", key));
  return value;
}

model::Vec6 Row::numbers(const Six& keys) const {
  model::Vec6 values{};
  std::ranges::transform(keys, values.begin(), [&](std::string_view key) { return number(key, 0); });
  return values;
}

bool Row::yes(std::string_view key, bool fallback) const {
  if (!has(key)) return fallback;
  if (!is(key, "Yes") && !is(key, "No")) refuse(fmt::format("{} is Yes or No, not {}", key, text(key)));
  return is(key, "Yes");
}

model::Diagnostic Row::remark(std::string cause) const {
  return {*file, line, fields.empty() ? "" : fmt::format("{} '{}'", fields[0].first, fields[0].second),
          std::move(cause)};
}

void Row::refuse(std::string cause) const { throw model::Error(model::Failure::input, remark(std::move(cause))); }

void Row::unsupported(std::string_view what) const {
  refuse(fmt::format("{} is not supported, and would change the results", what));
}

void Row::require(std::string_view key, std::string_view word) const {
  if (!is(key, word)) unsupported(fmt::format("{}={}", key, text(key)));
}

void Index::add(const Row& row, std::string_view key) {
  if (!positions_.emplace(model::lower(row.text(key)), positions_.size()).second) row.refuse("defined twice");
}

std::size_t Index::operator()(const Row& row, std::string_view key) const {
  const auto found = positions_.find(model::lower(row.text(key)));
  if (found == positions_.end()) row.refuse(fmt::format("there is no {} '{}'", kind_, row.text(key)));
  return found->second;
}

Tables::Tables(std::string_view text, const std::string& file) {
  std::vector<model::Diagnostic> refused;
  std::string unknown;
  const Known* table = nullptr;
  bool started = false, ended = false, continued = false;
  int number = 0;
  for (std::string_view line : model::split(text, '\n')) {
    ++number;
    line = model::trim(line);
    if (line.empty() || line.starts_with(';') || ended) continue;
    if (model::same_word(line, "END TABLE DATA")) {
      ended = true;
    } else if (model::same_word(line.substr(0, 6), "TABLE:")) {
      std::string name(model::trim(replaced(line.substr(6), "\"", "")));
      std::ranges::transform(name, name.begin(),
                             [](char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 32) : c; });
      table = std::ranges::find(known_tables, name, &Known::name);
      if (table == known_tables.end()) table = nullptr;
      const bool safe =
          std::ranges::any_of(model::split(harmless, '|'), [&](auto start) { return name.starts_with(start); });
      unknown = table != nullptr || safe ? "" : fmt::format("\"{}\"", name);
      started = true;
      continued = false;
    } else if (table != nullptr) {
      std::vector<Row>& rows = tables_[std::string(table->name)];
      if (!continued) rows.push_back({&file, number});
      continued = read_fields(line, *table, rows.back());
      if (!continued && rows.back().fields.empty()) rows.pop_back();
    } else if (unknown.starts_with("\"FRAME HINGE")) {
      hinges_ = true;
    } else if (!unknown.empty()) {
      refused.push_back({file, number, "table " + unknown, "it is not supported, and could change the results"});
      unknown.clear();
    }
  }
  if (!started) refuse_file(file, 1, "this is not a SAP2000 text file of tables: no line starts with TABLE:");
  if (!ended) refuse_file(file, number, "the file is cut short: END TABLE DATA is missing");
  if (!refused.empty()) throw model::Error(model::Failure::input, std::move(refused));
  for (const auto& [name, rows] : tables_) {
    const std::string_view key = name.starts_with("CASE")          ? "Case"
                                 : name.starts_with("COMBINATION") ? "ComboName"
                                 : name.starts_with("MATERIAL")    ? "Material"
                                                                   : "Name";
    for (const Row& row : rows) {
      if (row.has(key) || key != "Name") by_name_[{name, model::lower(row.text(key))}].push_back(&row);
    }
  }
}

const std::vector<Row>& Tables::operator[](std::string_view name) const {
  static const std::vector<Row> empty;
  const auto found = tables_.find(name);
  return found == tables_.end() ? empty : found->second;
}

const std::vector<const Row*>& Tables::about(std::string_view table, std::string_view name) const {
  static const std::vector<const Row*> empty;
  const auto found = by_name_.find({std::string(table), model::lower(name)});
  return found == by_name_.end() ? empty : found->second;
}

}  // namespace portique::io::s2k
