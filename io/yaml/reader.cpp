#include <portique/io/yaml/reader.hpp>

#include <fmt/core.h>

#include <utility>

#include <portique/building/diaphragms.hpp>
#include <portique/io/document/emit.hpp>
#include <portique/io/text_file.hpp>
#include <portique/io/yaml/claims.hpp>
#include <portique/io/yaml/drafts.hpp>
#include <portique/io/yaml/includes.hpp>
#include <portique/io/yaml/steel.hpp>
#include <portique/io/yaml/translated.hpp>
#include <portique/model/survey.hpp>
#include <portique/model/tally.hpp>

namespace portique::io::yaml {
namespace {

/// What the meaning of everything else depends on.
void read_header(Reading& reading, const Fields& top) {
  model::Model& model = reading.model;
  model.title = read_heading(top, reading.log);
  model.units = reading.log.units;
  const Watch watch(reading.log);
  model.planar = top["space"].choice(std::array<std::string_view, 2>{"3d", "2d"}) == 1;
  if (!watch.clean()) reading.log.finish();
}

/// A few lines of grid can ask for more than any memory holds.
void read_bounded_grid(Reading& reading, const Entry& entry) {
  constexpr std::size_t most_storey_rows = 1000, most_members = 2'000'000;
  const Watch watch(reading.log);
  if (const Entry storeys = entry.fields(grid_keys)["storeys"]; storeys.list().size() > most_storey_rows)
    storeys.fail("the list is over 1000 long");
  if (watch.clean()) read_grid(reading, entry);
  if (const auto& grid = reading.model.grid;
      grid && grid->lines[0].size() * grid->lines[1].size() * grid->levels.size() * (reading.model.planar ? 2 : 3) >
                  most_members)
    entry.fail("its columns and beams would be over two million members");
  if (!watch.clean()) reading.log.finish();
}

void read_end_zones(Reading& reading, const Entry& zones) {
  for (const Entry& entry : zones.named("end zone")) {
    const auto index = entry.lookup_key(reading.members);
    const std::vector<Entry> lengths = entry.tuple(2, "two lengths, [at the start, at the end]");
    if (!index || lengths.empty() || !reading.sound_members[*index]) continue;
    model::Member& member = reading.model.members[*index];
    for (std::size_t e = 0; e < 2; ++e) {
      member.ends[e].zone = lengths[e].non_negative(model::dim::length);
      const auto held = [&](std::size_t k) { return member.joint(e, k) == model::rigid; };
      if (member.ends[e].zone > 0 && !(held(1) && held(2) && held(4) && held(5)))
        entry.fail("an end that is pinned, released or on a spring cannot have a rigid zone");
    }
    if (member.ends[0].zone + member.ends[1].zone > 0.99 * length_of(reading.model, member))
      entry.fail("the zones fill the member's whole length");
  }
}

void read_all(Reading& reading, const Entry& root) {
  model::Model& model = reading.model;
  if (!root.is_map()) {
    root.fail("this is not a model: a model is a map of keys that starts with 'portique: 1'");
    return;
  }
  if (root.has("sheet")) return root.fail("this is a sheet, not a model; use portique verify");
  const Fields top = root.fields(
      keys_of({"portique",    "title",      "units",        "space",        "analysis",       "materials",
               "sections",    "nodes",      "members",      "supports",     "springs",        "diaphragms",
               "rigid_links", "cases",      "combinations", "second_order", "buckling",       "mass",
               "modal",       "spectra",    "seismic",      "moving_loads", "time_histories", "grid",
               "columns",     "beams",      "braces",       "walls",        "groups",         "assign",
               "floors",      "line_loads", "cantilevers",  "wind",         "snow",           "generate_combinations",
               "claims",      "design",     "foundations",  "end_zones",    "$schema"},
              steelwork_keys()));
  read_header(reading, top);
  const Fields analysis = top["analysis"].as("analysis").fields({"shear_deformation", "gravity", "rigid_zones"});
  model.shear_deformation = analysis["shear_deformation"].flag();
  model.gravity = analysis["gravity"].positive(model::dim::acceleration, model.gravity);
  if (model.gravity > 0 && (model.gravity < 9 || model.gravity > 10.5)) {
    analysis["gravity"].warn(
        fmt::format("this is {:g} m/s2; a bare number is in the file's length unit", model.gravity));
  }

  read_materials(reading, top["materials"]);
  read_sections(reading, top["sections"]);
  if (top["grid"]) read_bounded_grid(reading, top["grid"].as("grid"));
  read_nodes(reading, top["grid"] ? top["nodes"] : top.require("nodes"));
  std::vector<Draft> drafts = draft_from_grid(reading, top);
  draft_listed_members(reading, top["grid"] ? top["members"] : top.require("members"), drafts);
  assign(reading, top, drafts);
  read_drafts(reading, drafts, analysis["rigid_zones"], top["design"].as("design"));
  if (reading.log.errors.empty() && model.members.empty()) top["members"].fail("the model has no members");
  read_end_zones(reading, top["end_zones"]);
  read_restraints(reading, top);
  for (const Entry& load :
       top["moving_loads"].is_map() ? top["moving_loads"].named("moving load") : std::vector<Entry>())
    reading.moving_loads.push_back(load.name());
  read_cases(reading, top);
  read_dynamics(reading, top);
  if (const Entry wanted = top["grid"].as("grid").fields(grid_keys)["diaphragms"];
      model.grid && wanted.flag() && reading.log.errors.empty())
    building::add_grid_diaphragms(reading.expansion);
  read_moving_loads(reading, top["moving_loads"]);
  read_claims(reading, top["claims"]);
  read_steelwork(reading, top);
  read_foundations(reading, top["foundations"].as("foundations"));
}

/// Leaves out those that are given already, as by the reader of a drawing.
void add_new_warnings(const model::Warnings& found, model::Warnings& warnings) {
  std::set<std::array<std::string, 3>> given;
  for (const model::Diagnostic& warning : warnings) given.insert({warning.file, warning.item, warning.cause});
  for (const model::Diagnostic& warning : found) {
    if (!given.contains({warning.file, warning.item, warning.cause})) warnings.push_back(warning);
  }
}

model::Model read_document(Document& document, std::string text, const std::filesystem::path& file,
                           model::Warnings& warnings, model::Warnings* forgiven = nullptr) {
  Reading reading;
  reading.log.file = reading.model.file = file.string();
  reading.log.forgiven = forgiven;
  const Node& root = include_files(document, reading.log);
  // What is said of a table's code page may explain the errors that follow.
  reading.log.finish();
  add_new_warnings(std::exchange(reading.log.warnings, {}), warnings);
  read_all(reading, Entry(reading.log, root));
  if (const auto fault = reading.log.errors.empty() ? impossible_sections(reading.model) : std::nullopt)
    reading.log.reject(*fault);
  reading.log.finish();
  reading.model.text = &root == &document.root() ? std::move(text) : to_yaml(root);
  warnings.insert(warnings.end(), reading.log.warnings.begin(), reading.log.warnings.end());
  add_new_warnings(survey(reading.model), warnings);
  return std::move(reading.model);
}

}  // namespace

building::Source source_of(const Entry& entry) {
  model::Diagnostic place = entry.remark({});
  return {.file = std::move(place.file), .line = place.line, .item = std::move(place.item)};
}

std::string read_heading(const Fields& top, Log& log) {
  if (const Entry version = top.require("portique");
      version && version.number(model::dim::none, model_format_version) != model_format_version) {
    version.fail(fmt::format("this program reads format version {}, not {}", model_format_version, version.text()));
    log.finish();
  }
  const Watch watch(log);
  const Fields units = top["units"].as("units").fields({"force", "length"});
  if (const Entry force = units["force"]) force.attempt([&] { log.units.set_force(force.text()); });
  if (const Entry length = units["length"]) length.attempt([&] { log.units.set_length(length.text()); });
  if (!watch.clean()) log.finish();
  return std::string(top["title"].list().empty() ? "" : top["title"].text());
}

model::Model parse_model(std::string text, const std::filesystem::path& file, model::Warnings& warnings) {
  Document document(text, file.string());
  return read_document(document, std::move(text), file, warnings);
}

model::Model parse_stored_model(std::string text, const std::filesystem::path& file, model::Warnings& warnings,
                                model::Warnings& faults) {
  Document document(text, file.string());
  model::Warnings forgiven;
  model::Model model = read_document(document, std::move(text), file, warnings, &forgiven);
  model::Tally tally;
  for (model::Diagnostic& fault : forgiven) {
    fault.cause = "the stored model would now be refused, so doubt these results: " + fault.cause;
    tally.add(std::move(fault));
  }
  tally.move_to(faults);
  return model;
}

model::Model read_translated(const Value& translated, const std::filesystem::path& file, model::Warnings& warnings) {
  Document document(translated);
  return read_document(document, to_yaml(document.root()), file, warnings);
}

}  // namespace portique::io::yaml
