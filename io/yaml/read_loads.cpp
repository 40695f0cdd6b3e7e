#include <fmt/core.h>

#include <algorithm>

#include <portique/io/yaml/reading.hpp>

namespace portique::io::yaml {
namespace {

namespace dim = model::dim;
using model::MemberLoad;
using Kind = MemberLoad::Kind;

constexpr std::string_view out_of_plane =
    "this acts out of the XZ plane of a 2d model, where forces are along x and z and moments about y";

/// Whether a support or a spring ties the node to the ground with some part along this global freedom.
bool feels_ground(const model::Model& model, std::size_t node, std::size_t k) {
  const auto support = std::ranges::find(model.supports, node, &model::Support::node);
  for (std::size_t i = 0; i < 3 && support != model.supports.end(); ++i) {
    if (support->held[k / 3 * 3 + i] && std::abs(support->axes[i][k % 3]) > 1e-9) return true;
  }
  const auto spring = std::ranges::find(model.springs, node, &model::Spring::node);
  return spring != model.springs.end() && spring->stiffness[k] > 0;
}

void read_nodal_load(Reading& reading, const Entry& entry, model::Loading& loading) {
  const Watch watch(reading.log);
  const Fields fields = entry.fields({"node", "fx", "fy", "fz", "mx", "my", "mz", "ux", "uy", "uz", "rx", "ry", "rz"});
  model::Vec6 force{}, movement{};
  bool any = false;
  for (std::size_t k = 0; k < 6; ++k) {
    if (!entry.has(model::load_names[k]) && !entry.has(model::freedom_names[k])) continue;
    const Entry load = fields[model::load_names[k]], settlement = fields[model::freedom_names[k]];
    force[k] = load.number(k < 3 ? dim::force : dim::moment);
    // A settlement is a displacement, so its rotations are in radians like those of the results.
    movement[k] = settlement.number(k < 3 ? dim::length : dim::none);
    if (!reading.model.active(k) && (force[k] != 0 || movement[k] != 0))
      (force[k] != 0 ? load : settlement).fail(std::string(out_of_plane));
    any = any || load || settlement;
  }
  if (!any && watch.clean())
    entry.fail("a load on a node needs one of fx, fy, fz, mx, my, mz, or a settlement ux to rz");
  for (const std::size_t node : select_nodes(reading, fields["node"])) {
    for (std::size_t k = 0; k < 6 && reading.sound_supports; ++k) {
      if (movement[k] == 0 || !reading.model.active(k) || feels_ground(reading.model, node, k)) continue;
      fields[model::freedom_names[k]].fail(fmt::format("node '{}' has no support or spring in {} to settle",
                                                       reading.model.nodes[node].name, model::freedom_names[k]));
    }
    if (force != model::Vec6{}) loading.nodes.push_back({node, force, entry.line()});
    if (movement != model::Vec6{}) loading.settlements.push_back({node, movement, entry.line()});
  }
}

/// A kind of member load: its key, and the other keys that go with it.
struct Form {
  std::string_view key;
  Kind kind;
  model::Dimension dimension;
  std::array<std::string_view, 5> options;
};

constexpr std::array<Form, 8> forms{{
    {"uniform", Kind::distributed, dim::line_load, {"direction", "axes", "from", "to", "projected"}},
    {"linear", Kind::distributed, dim::line_load, {"direction", "axes", "from", "to", "projected"}},
    {"point", Kind::point, dim::force, {"direction", "axes", "at"}},
    {"moment", Kind::moment, dim::moment, {"direction", "axes", "at"}},
    {"temperature", Kind::strain, dim::temperature, {}},
    {"gradient", Kind::gradient, dim::temperature, {"direction"}},
    {"strain", Kind::strain, dim::none, {}},
    {"elongation", Kind::strain, dim::length, {}},
}};

/// Sets what depends on the member: positions, and strains from temperatures or lengths.
void fit_to_member(Reading& reading, const Fields& fields, const Form& form, MemberLoad& load) {
  const model::Model& model = reading.model;
  const model::Member& member = model.members[load.member];
  const double length = length_of(model, member);
  const Entry value = fields[form.key];
  const Watch watch(reading.log);
  load.from = read_position(reading, fields[form.kind == Kind::distributed ? "from" : "at"], load.member, 0);
  load.to = read_position(reading, fields["to"], load.member, length);
  if (form.kind == Kind::distributed && watch.clean() && load.to - load.from <= 1e-9 * length) {
    value.fail(fmt::format("on member '{}', 'from' must be less than 'to'", member.name));
  }
  if (form.key == "elongation") load.value /= length;
  if (form.dimension == dim::temperature) {
    const model::Material& material = model.materials[member.material];
    if (material.alpha == 0)
      value.fail(fmt::format("material '{}' of member '{}' has no alpha", material.name, member.name));
    load.value *= material.alpha;
  }
  if (form.kind == Kind::gradient) {
    const auto sized = [&](std::size_t section) {
      return (load.axis == 1 ? model.sections[section].outline.b : model.sections[section].outline.h) > 0;
    };
    if (!sized(member.section) || !std::ranges::all_of(member.taper, sized, &model::TaperPoint::section)) {
      value.fail(fmt::format("the section of member '{}' has no size {} for the gradient to act across", member.name,
                             load.axis == 1 ? "b" : "h"));
    }
  }
  if (!model.planar) return;
  const double across = std::abs((load.local ? place(model, member).axes : model::global_axes)[load.axis].y);
  if (form.kind != Kind::strain && (form.kind == Kind::moment ? across < 0.5 : across > 0.5)) {
    value.fail(fmt::format("on member '{}', {}{}", member.name, out_of_plane,
                           form.kind == Kind::moment ? ": write direction: y" : ""));
  }
}

void read_member_load(Reading& reading, const Entry& entry, model::Loading& loading) {
  const Watch watch(reading.log);
  const Fields fields = entry.fields({"member", "uniform", "linear", "point", "moment", "temperature", "gradient",
                                      "strain", "elongation", "direction", "axes", "at", "from", "to", "projected"});
  const auto given = [&](const Form& form) { return entry.has(form.key); };
  if (std::ranges::count_if(forms, given) != 1) {
    if (watch.clean())
      entry.fail(
          "a load on a member has exactly one of uniform, linear, point, moment, temperature, gradient, strain or "
          "elongation");
    return;
  }
  const Form& form = *std::ranges::find_if(forms, given);
  for (const std::string_view option : {"direction", "axes", "at", "from", "to", "projected"}) {
    if (entry.has(option) && std::ranges::count(form.options, option) == 0)
      fields[option].fail(fmt::format("this key does not go with '{}'", form.key));
  }
  if (form.kind == Kind::point || form.kind == Kind::moment) fields.require("at");

  MemberLoad load{.kind = form.kind,
                  .axis = fields["direction"].choice(model::axis_names, 2),
                  .projected = fields["projected"].flag()};
  load.local =
      form.kind == Kind::gradient || fields["axes"].choice(std::array<std::string_view, 2>{"global", "local"}) == 1;
  if (load.projected && load.local) fields["projected"].fail("a projected load is given in global axes");
  if (form.kind == Kind::gradient && load.axis == 0) fields["direction"].fail("a gradient acts across local y or z");
  if (form.key != "linear") {
    load.value = load.end_value = fields[form.key].number(form.dimension);
  } else if (const std::vector<Entry> ends = fields["linear"].tuple(2, "two values, [at from, at to]"); !ends.empty()) {
    load.value = ends[0].number(form.dimension);
    load.end_value = ends[1].number(form.dimension);
  }
  const bool sound = watch.clean();
  for (const std::size_t member : select_members(reading, fields["member"])) {
    if (!sound || !reading.sound_members[member]) continue;
    loading.members.push_back(load);
    loading.members.back().member = member;
    fit_to_member(reading, fields, form, loading.members.back());
  }
}

}  // namespace

void read_loads(Reading& reading, const Entry& loads, model::Loading& loading) {
  for (const Entry& entry : loads.list()) {
    // One line of selectors can load every member.
    constexpr std::size_t most = 20'000'000;
    if (loading.nodes.size() + loading.members.size() + loading.settlements.size() > most)
      return loads.fail("these make over 20 million loads");
    if (entry.has("node")) {
      read_nodal_load(reading, entry, loading);
    } else if (entry.has("member")) {
      read_member_load(reading, entry, loading);
    } else {
      const Watch watch(reading.log);
      entry.fields({"member",   "node",      "uniform",    "linear",    "point", "moment", "temperature",
                    "gradient", "strain",    "elongation", "direction", "axes",  "at",     "from",
                    "to",       "projected", "fx",         "fy",        "fz",    "mx",     "my",
                    "mz",       "ux",        "uy",         "uz",        "rx",    "ry",     "rz"});
      if (watch.clean()) entry.fail("a load names its node or its member");
    }
  }
  loading.sort();
}

}  // namespace portique::io::yaml
