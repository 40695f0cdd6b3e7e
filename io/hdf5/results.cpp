#include <portique/io/hdf5/results.hpp>

#include <algorithm>
#include <map>

#include <portique/io/fields.hpp>
#include <portique/io/hdf5/parts.hpp>
#include <portique/io/hdf5/state.hpp>
#include <portique/io/wording/wording.hpp>

namespace portique::io::hdf5 {
namespace {

namespace dim = model::dim;
using design::Check;

std::string result_name(const Study& study, std::optional<std::size_t> result) {
  return result ? study.results.list[*result].name : "";
}

void write_model(const Handle& group, const Study& study) {
  const model::Model& model = study.model;
  const double unit = model.units.length;
  group.text("text", model.text).note("file", std::filesystem::path(model.file).filename().string());

  const Handle nodes = group.group("nodes");
  std::vector<double> coordinates;
  for (const model::Node& node : model.nodes)
    coordinates.insert(coordinates.end(), {node.position.x / unit, node.position.y / unit, node.position.z / unit});
  nodes.texts("names", column<std::string>(model.nodes, &model::Node::name));
  nodes.numbers("coordinates", {model.nodes.size(), 3}, coordinates).describe("node, x y z", model.units.length_name);

  const std::vector<std::size_t> grounded = grounded_nodes(model);
  const Handle supports = group.group("supports");
  supports.texts("names", column<std::string>(grounded, [&](std::size_t n) { return model.nodes[n].name; }));
  supports.integers("nodes", {grounded.size()}, column<std::int64_t>(grounded, std::identity()))
      .describe("support")
      .note("indexes", "/model/nodes/names");

  const Handle members = group.group("members");
  const std::size_t count = model.members.size();
  std::vector<std::int64_t> ends;
  std::vector<double> axes, stations;
  axes.reserve(9 * count);
  stations.reserve(study.stations * count);
  for (std::size_t m = 0; m < count; ++m) {
    const model::Placement& placement = study.results.parts->elements[m].placement();
    for (const std::size_t node : model.members[m].nodes) ends.push_back(static_cast<std::int64_t>(node));
    for (const model::Vec3& axis : placement.axes) axes.insert(axes.end(), {axis.x, axis.y, axis.z});
    for (std::size_t i = 0; i < study.stations; ++i)
      stations.push_back(elements::station(placement.length, i, study.stations) / unit);
  }
  members.texts("names", column<std::string>(model.members, &model::Member::name));
  members.texts("sections", column<std::string>(
                                model.members, [&](const model::Member& m) { return model.sections[m.section].name; }));
  members.texts("materials", column<std::string>(model.members, [&](const model::Member& m) {
                  return model.materials[m.material].name;
                }));
  members.integers("nodes", {count, 2}, ends).describe("member, start end").note("indexes", "/model/nodes/names");
  members.numbers("axes", {count, 3, 3}, axes).describe("member, local x y z, global x y z");
  members.numbers("stations", {count, study.stations}, stations).describe("member, station", model.units.length_name);
}

void write_hand_methods(const Handle& group, const Study& study) {
  using validation::Comparison;
  const std::vector<Comparison>& all = study.hand_methods;
  group.texts("method", column<std::string>(all, &Comparison::method));
  group.texts("subject", column<std::string>(all, &Comparison::subject));
  group.texts("result", column<std::string>(all, [&](const Comparison& c) { return result_name(study, c.result); }));
  group.texts("reason", column<std::string>(all, [](const Comparison& c) { return english(c.reason); }));
  group.texts("quantity", column<std::string>(all, quantity_name));
  const auto share = [&](const char* name, const auto& measure) {
    write_column(
        group, name, study, all, [&](const Comparison& c) { return c.rows.empty() ? NAN : std::invoke(measure, c); },
        dim::none);
  };
  share("difference", &Comparison::difference);
  share("shortfall", &Comparison::shortfall);
  group.integers("flagged", {all.size()}, column<std::int64_t>(all, &Comparison::flagged));

  std::vector<Comparison::Row> rows;
  std::vector<std::int64_t> owners;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const double unit = study.model.units.scale(all[i].dimension);
    for (Comparison::Row row : all[i].rows) {
      row.hand /= unit;
      row.solver /= unit;
      for (double& cause : row.causes) cause /= unit;
      rows.push_back(row);
    }
    owners.resize(rows.size(), static_cast<std::int64_t>(i));
  }
  const Handle values = group.group("rows");
  values.integers("comparison", {rows.size()}, owners).note("indexes", "/hand_methods/method");
  values.texts("place", column<std::string>(rows, &Comparison::Row::kind));
  values.texts("member", column<std::string>(
                             rows, [&](const Comparison::Row& row) { return study.model.members[row.member].name; }));
  write_column(values, "x", study, rows, &Comparison::Row::x, dim::length);
  const auto mixed = [&](const char* name, const auto& field) {
    values.numbers(name, {rows.size()}, column<double>(rows, field)).describe("", "that of the comparison's quantity");
  };
  mixed("hand", &Comparison::Row::hand);
  mixed("solver", &Comparison::Row::solver);
  for (std::size_t k = 0; k < validation::cause_names.size(); ++k) {
    const std::string name(validation::cause_names[k]);
    share(name.c_str(), [k](const Comparison& c) { return c.share(static_cast<validation::Cause>(k)); });
    mixed(name.c_str(), [k](const Comparison::Row& row) { return row.causes[k]; });
  }
}

void write_checks(const Handle& group, const Study& study) {
  const std::vector<Check>& checks = study.checks;
  group.texts("member", column<std::string>(checks, [&](const Check& c) {
                return c.member ? study.model.members[*c.member].name : "";
              }));
  group.integers("storey", {checks.size()}, column<std::int64_t>(checks, &Check::storey));
  group.texts("subject", column<std::string>(checks, &Check::subject));
  group.texts("choice", column<std::string>(checks, &Check::choice));
  group.texts("code", column<std::string>(checks, &Check::code));
  group.texts("rule", column<std::string>(checks, &Check::rule));
  group.texts("combination", column<std::string>(checks, [&](const Check& c) { return result_name(study, c.result); }));
  group.texts("situation", column<std::string>(checks, &Check::situation));
  group.texts("status", column<std::string>(checks, [](const Check& c) {
                return design::status_names[static_cast<std::size_t>(c.status)];
              }));
  group.texts("reason", column<std::string>(checks, [](const Check& c) { return english(c.reason); }));
  group.texts("source", column<std::string>(checks, [](const Check& c) {
                return c.computed() ? model::source_names[static_cast<std::size_t>(c.source)] : "";
              }));
  write_column(
      group, "x", study, checks, [](const Check& c) { return c.member && c.computed() ? c.x : NAN; }, dim::length);
  write_column(
      group, "ratio", study, checks,
      [](const Check& c) { return c.status == design::Status::not_checked ? NAN : c.ratio; }, dim::none);

  struct Sparse {
    std::vector<std::int64_t> checks;
    std::vector<double> values;
    model::Dimension dimension;
  };
  std::map<std::string_view, Sparse> symbols;
  for (std::size_t i = 0; i < checks.size(); ++i) {
    for (const model::Value& value : checks[i].values) {
      Sparse& found = symbols[value.symbol];
      found.checks.push_back(static_cast<std::int64_t>(i));
      found.values.push_back(value.value / study.model.units.scale(value.dimension));
      found.dimension = value.dimension;
    }
  }
  const Handle values = group.group("values");
  for (const auto& [symbol, found] : symbols) {
    const Handle own = values.group(std::string(symbol));
    own.integers("check", {found.checks.size()}, found.checks).note("indexes", "/checks/rule");
    own.numbers("value", {found.values.size()}, found.values).describe("", study.model.units.name(found.dimension));
  }
}

void write_listings(const Handle& group, const Study& study) {
  for (const design::Listing& listing : study.listings) {
    const Handle table = group.group(std::string(listing.name()));
    for (const design::Listing::Column& values : listing.columns()) {
      const std::string name(values.name);
      if (values.texts.empty())
        write_column(table, name.c_str(), study, values.numbers, std::identity(), values.dimension);
      else
        table.texts(name.c_str(), values.texts);
    }
  }
}

}  // namespace

void write_results(const Study& study, StagedFile& file, std::size_t member_bytes, const MemberVisit& visit) try {
  const model::Model& model = study.model;
  Handle root = Handle::create_file(file.path());
  root.note("format", "portique-results")
      .note("format_version", format_version)
      .note("program_version", program_version());
  root.note("title", model.title).note("space", model.planar ? "2d" : "3d");
  root.note("force_unit", model.units.force_name)
      .note("length_unit", model.units.length_name)
      .note("mass_unit", model.units.name(dim::mass));
  write_static(root, file, study, member_bytes, visit, [&] {
    write_model(root.group("model"), study);
    write_dynamic(root, study);
    write_building(root, study);
    write_hand_methods(root.group("hand_methods"), study);
    write_checks(root.group("checks"), study);
    write_listings(root.group("listings"), study);
    write_state(root.group("state"), study);
    root.texts("warnings", column<std::string>(study.warnings,
                                               [](const model::Diagnostic& warning) { return to_string(warning); }));
  });
  root.close();
} catch (const model::Error& error) {
  if (!error.diagnostics()[0].file.empty()) throw;
  throw model::Error(error.failure(), model::Diagnostic{file.target().string(), 0, "", error.what()});
}

}  // namespace portique::io::hdf5
