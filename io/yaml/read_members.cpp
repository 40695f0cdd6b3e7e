#include <fmt/core.h>

#include <algorithm>
#include <numbers>
#include <utility>

#include <portique/io/yaml/concrete.hpp>
#include <portique/io/yaml/drafts.hpp>
#include <portique/io/yaml/steel.hpp>
#include <portique/model/rigid_zones.hpp>

namespace portique::io::yaml {
namespace {

namespace dim = model::dim;
using model::Member;
using model::MemberType;

constexpr std::array<std::string_view, 2> end_names{"start", "end"};

double zone_share(const Entry& entry, double fallback) {
  return entry.is("true") ? 1 : entry.is("false") ? 0 : entry.between(0, 1, fallback);
}

void read_ends(const Reading& reading, const Fields& fields, Member& member) {
  if (!fields["releases"] && !fields["end_springs"] && !fields["offsets"]) return;
  const Fields releases = fields["releases"].fields(end_names), springs = fields["end_springs"].fields(end_names),
               offsets = fields["offsets"].fields(end_names);
  for (std::size_t e = 0; e < 2; ++e) {
    model::MemberEnd& end = member.ends[e];
    if (const Entry given = springs[end_names[e]]) read_stiffnesses(given.fields(model::freedom_names), end.joint);
    const std::array<bool, 6> released = read_freedoms(releases[end_names[e]]);
    for (std::size_t k = 0; k < 6; ++k) {
      if (released[k] && end.joint[k] != model::rigid)
        releases[end_names[e]].fail(fmt::format("{} is released and has a spring too", model::freedom_names[k]));
      if (released[k]) end.joint[k] = 0;
    }
    if (const Entry offset = offsets[end_names[e]]) end.offset = read_vector(reading, offset, dim::length);
  }
}

void read_bed(const Entry& entry, Member& member) {
  const Fields fields = entry.fields({"z", "y", "x", "lift_off"});
  for (std::size_t i = 0; i < 3; ++i) member.bed[i] = fields[model::axis_names[i]].non_negative(dim::stress);
  member.lift_off = fields["lift_off"].flag();
  if (member.lift_off && member.bed.z == 0) entry.fail("lift_off needs a bed along z");
}

void read_modifiers(const Entry& entry, model::Properties& factors) {
  const Fields fields = entry.fields({"Iy", "Iz", "A", "J", "Avy", "Avz"});
  const auto factor = [&](std::string_view key) { return fields[key].positive(dim::none, 1); };
  factors = {factor("A"), factor("Iy"), factor("Iz"), factor("J"), factor("Avy"), factor("Avz")};
}

/// The file's own `design` and those of selectors serve both materials. A member's own is meant for its material.
void warn_of_foreign_keys(const Reading& reading, const Fields& own, const Member& member) {
  if (!reading.log.errors.empty()) return;
  const model::MaterialType type = reading.model.materials[member.material].type;
  if (type == model::MaterialType::general) return;
  const bool steel = type == model::MaterialType::steel;
  for (const std::string_view key : steel ? concrete_design_keys() : steel_design_keys()) {
    if (!own[key] || key == "span" || key == "restraints" || key == "laterally_held") continue;
    const std::string cause =
        fmt::format("'{}' is for {} members, so nothing is checked by it here", key, steel ? "concrete" : "steel");
    const auto told = [&](const model::Diagnostic& warning) { return warning.cause.ends_with(cause); };
    if (std::ranges::none_of(reading.log.warnings, told)) own[key].warn(cause);
  }
}

/// The file's own `design`, then that of each layer, key by key.
void read_design(Reading& reading, const Entry& defaults, const Draft& draft, Member& member) {
  static const std::vector<std::string_view> keys =
      keys_of({"lfy", "lfz", "braced"}, concrete_design_keys(), steel_design_keys());
  std::vector<Fields> layers;
  layers.reserve(draft.layers.size() + 1);
  const Node* last = nullptr;
  const auto add = [&](const Entry& entry) {
    if (!entry || std::exchange(last, entry.node()) == entry.node()) return;
    layers.push_back(layers.empty() ? entry.fields(keys) : entry.fields(keys).over(layers.back()));
  };
  add(defaults);
  for (const Fields& layer : draft.layers) add(layer["design"]);
  if (layers.empty()) return;
  const Fields& fields = layers.back();
  model::DesignData& design = member.design;
  design.buckling_length = {fields["lfy"].positive(dim::length), fields["lfz"].positive(dim::length)};
  for (const Entry& axis : fields["braced"].list())
    design.braced[axis.choice(std::span(model::axis_names).subspan(1))] = true;
  read_steel_design(reading, fields, member);
  read_concrete_design(reading, fields, member);
  if (!draft.layers.empty() && draft.layers[0]["design"])
    warn_of_foreign_keys(reading, draft.layers[0]["design"].fields(keys), member);
  if (defaults) reading.revised_99 = read_exposure(layers[0]).revised_99;
}

/// `length` is 0 when it is not known.
void read_taper(Reading& reading, const Fields& fields, Member& member, double length) {
  const auto other_section = [&](const Entry& name) {
    const std::size_t section = find_section(reading, name).value_or(member.section);
    if (length > 0 && reading.sound_sections[section] &&
        reading.model.sections[section].outline.shape != reading.model.sections[member.section].outline.shape) {
      name.fail("the sections of one member must have the same shape");
    }
    return section;
  };
  if (fields["end_section"] && fields["haunches"])
    return fields["haunches"].fail("a member has haunches or an end_section, not both");
  if (fields["end_section"]) member.taper = {{0, member.section}, {length, other_section(fields["end_section"])}};
  if (!fields["haunches"]) return;
  const Fields haunches = fields["haunches"].fields(end_names);
  std::array<model::TaperPoint, 2> ends{{{0, member.section}, {0, member.section}}};
  for (std::size_t e = 0; e < 2; ++e) {
    if (!haunches[end_names[e]]) continue;
    const Fields haunch = haunches[end_names[e]].fields({"section", "length"});
    ends[e] = {haunch.require("length").positive(dim::length), other_section(haunch.require("section"))};
  }
  if (length > 0 && ends[0].x + ends[1].x > length * (1 + 1e-9))
    fields["haunches"].fail("the haunches are longer than the member");
  const double tiny = 1e-9 * length;
  member.taper = {{0, ends[0].section}};
  for (const double x : {ends[0].x, length - ends[1].x}) {
    if (x > member.taper.back().x + tiny && x < length - tiny) member.taper.push_back({x, member.section});
  }
  member.taper.push_back({length, ends[1].section});
}

/// The properties that the analysis of this member reads must have been given.
void require_properties(Reading& reading, const Entry& entry, const Member& member, const model::Placement& placement) {
  if (member.type != MemberType::beam) return;
  const model::Model& model = reading.model;
  const auto lacks = [&](std::string_view kind, std::string_view name, std::string_view what, std::string_view why) {
    std::string cause = fmt::format("{} '{}' has no {}, which {}", kind, name, what, why);
    if (reading.reported.insert(cause).second) entry.fail(cause);
  };
  const bool twists = !model.planar && (member.joint(0, 3) > 0 || member.joint(1, 3) > 0);
  const auto require_of = [&](std::size_t index) {
    if (!reading.sound_sections[index]) return;
    const model::Section& section = model.sections[index];
    const model::Properties& p = section.properties;
    for (std::size_t axis = 1; axis < 3; ++axis) {
      if (model.planar && axis != model::bending_axis_in_plane(placement.axes)) continue;
      if ((axis == 2 ? p.Iy : p.Iz) == 0)
        lacks("section", section.name, axis == 2 ? "Iy" : "Iz", "a beam needs to bend");
      if (model.deforms_in_shear(member) && (axis == 2 ? p.Avz : p.Avy) == 0)
        lacks("section", section.name, axis == 2 ? "Avz" : "Avy", "shear_deformation needs");
    }
    if (twists && p.J == 0)
      lacks("section", section.name, "J", "a beam in 3d needs unless rx is released at both ends");
  };
  require_of(member.section);
  for (const model::TaperPoint& point : member.taper) require_of(point.section);
  const model::Material& material = model.materials[member.material];
  if ((twists || model.deforms_in_shear(member)) && material.G == 0)
    lacks("material", material.name, "nu or G", "torsion and shear deformation need");
}

void check_in_plane(const Entry& entry, const Fields& fields, const Member& member, const model::Placement& placement) {
  if (std::abs(std::remainder(member.roll, std::numbers::pi / 2)) > 1e-12)
    return fields["roll"].fail("in a 2d model, roll is a multiple of 90 degrees");
  const std::size_t axis = model::bending_axis_in_plane(placement.axes), turn = 6 - axis, other_turn = 3 + axis;
  for (const model::MemberEnd& end : member.ends) {
    if (end.joint[other_turn] == model::rigid || end.joint[turn] != model::rigid) continue;
    entry.warn(fmt::format("{} has no effect in this 2d model, where the member bends about {}",
                           model::freedom_names[other_turn], model::freedom_names[turn]));
  }
  if (member.bed[3 - axis] > 0 && member.bed[axis] == 0)
    fields["foundation"].warn(
        fmt::format("a bed along {} has no effect in this 2d model", model::axis_names[3 - axis]));
}

/// Returns whether the member is fit for checks that depend on it.
bool read_member(Reading& reading, const Draft& draft, const Fields& fields, const Entry& design, Member& member) {
  const Watch watch(reading.log);
  const Entry& entry = draft.entry;
  bool sound = draft.placed;
  read_ends(reading, fields, member);
  member.roll = fields["roll"].number(dim::angle, member.roll);
  sound = sound && watch.clean();
  const model::Placement placement = sound ? place(reading.model, member) : model::Placement{};
  if (sound) {
    const model::Vec3 a = reading.model.nodes[member.nodes[0]].position,
                      b = reading.model.nodes[member.nodes[1]].position;
    if (member.nodes[0] == member.nodes[1] || placement.length <= 1e-9 + 1e-12 * norm(a)) {
      entry.fail(fmt::format("it has zero length: its ends, at nodes '{}' and '{}', are the same point",
                             reading.model.nodes[member.nodes[0]].name, reading.model.nodes[member.nodes[1]].name));
      sound = false;
    } else if (a != b && dot(placement.axes[0], b - a) <= 0) {
      fields["offsets"].fail("the offsets overlap, and leave a flexible part of negative length");
    }
  }

  const auto section = draft.has_section && !fields["section"] ? std::optional(member.section)
                                                               : find_section(reading, fields.require("section"));
  const auto material = fields.require("material").lookup(reading.materials);
  member.section = section.value_or(0);
  member.material = material.value_or(0);
  sound = sound && section && reading.sound_sections[*section] && material && reading.sound_materials[*material];
  member.type = static_cast<MemberType>(
      fields["type"].choice(std::array<std::string_view, 4>{"beam", "truss", "tension", "compression"},
                            static_cast<std::size_t>(member.type)));
  if (fields["foundation"]) read_bed(fields["foundation"], member);
  if (fields["modifiers"]) read_modifiers(fields["modifiers"], member.modifiers);
  read_design(reading, design, draft, member);
  read_taper(reading, fields, member, sound ? placement.length : 0);
  if (!sound || !watch.clean()) return false;

  if (member.type != MemberType::beam) {
    if (member.on_bed()) fields["foundation"].fail("only a member of type beam can rest on a bed");
    for (const model::MemberEnd& end : member.ends) {
      const bool turns =
          std::any_of(end.joint.begin() + 3, end.joint.end(), [](double k) { return k > 0 && k != model::rigid; });
      if (turns || end.joint[1] != model::rigid || end.joint[2] != model::rigid)
        entry.fail("a pinned bar takes an end spring or release along ux only");
    }
  }
  if (reading.model.planar) check_in_plane(entry, fields, member, placement);
  require_properties(reading, entry, member, placement);
  return true;
}

}  // namespace

void read_drafts(Reading& reading, std::vector<Draft>& drafts, const Entry& rigid_zones, const Entry& design) {
  const double usual_share = zone_share(rigid_zones, 0);
  std::vector<double> shares;
  // Those of the grid are there already.
  reading.model.members.resize(drafts.size());
  for (std::size_t m = 0; m < drafts.size(); ++m) {
    Draft& draft = drafts[m];
    for (std::size_t i = 1; i < draft.layers.size(); ++i) draft.layers[i] = draft.layers[i].over(draft.layers[i - 1]);
    const Fields& fields = draft.layers.back();
    Member& member = reading.model.members[m];
    member.name = draft.entry.name();
    member.line = draft.entry.line();
    member.nodes = draft.nodes;
    member.role = draft.role;
    member.role_given = draft.role_given;
    reading.sound_members.push_back(read_member(reading, draft, fields, design, member));
    shares.push_back(zone_share(fields["rigid_zones"], usual_share));
  }
  if (reading.log.errors.empty()) reading.log.errors = set_rigid_zones(reading.model, shares);
}

double read_position(const Reading& reading, const Entry& entry, std::size_t member, double fallback) {
  const double x = entry.number(dim::length, fallback);
  if (!entry || !reading.sound_members[member]) return x;
  const model::Model& model = reading.model;
  const double length = length_of(model, model.members[member]);
  if (x < 0 || x > length * (1 + 1e-4)) {
    entry.fail(fmt::format("{:g} is outside member '{}', whose length is {:g} {}", x / model.units.length,
                           model.members[member].name, length / model.units.length, model.units.length_name));
  }
  return std::clamp(x, 0.0, length);
}

}  // namespace portique::io::yaml
