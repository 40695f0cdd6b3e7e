#include <algorithm>
#include <tuple>

#include <portique/io/s2k/writing.hpp>
#include <portique/model/text.hpp>

// The structure.
namespace portique::io::s2k {
namespace {

namespace dim = model::dim;
using model::degree;
using model::Member;
using model::Vec3;

/// The model's units where SAP2000 has that pair, and else kN and m.
void write_header(Writing& w) {
  static const std::map<std::string_view, std::string_view> forces{{"N", "N"},     {"kN", "KN"},   {"kgf", "Kgf"},
                                                                   {"tf", "Tonf"}, {"kip", "Kip"}, {"lbf", "lb"}};
  const std::string &force = w.model.units.force_name, &length = w.model.units.length_name;
  const bool imperial = force == "kip" || force == "lbf";
  if (forces.contains(force) &&
      (imperial ? length == "in" || length == "ft" : length == "m" || length == "cm" || length == "mm")) {
    w.units = w.model.units;
    w.kelvin = imperial ? 1.8 : 1;
  }
  w.out.row(Output::first_table)("ProgramName", "SAP2000")("Version", "21.0.0")(
      "CurrUnits",
      fmt::format("{}, {}, {}", forces.at(w.units.force_name), w.units.length_name, w.kelvin == 1 ? "C" : "F"));
  w.out.row("ACTIVE DEGREES OF FREEDOM");
  for (std::size_t k = 0; k < 6; ++k) w.out.flag(global_fields[k], w.model.active(k));
  w.out.row("COORDINATE SYSTEMS")("Name", "GLOBAL")("Type", "Cartesian")
      .six({"X", "Y", "Z", "AboutZ", "AboutY", "AboutX"}, {}, 1, 1);
  std::string title = w.model.title;
  std::ranges::replace_if(
      title, [](char c) { return c == '"' || c == '\n' || c == '\r' || c == '\t'; }, ' ');
  if (!title.empty()) w.out.row("PROJECT INFORMATION")("Item", "Model Name")("Data", title);
}

void write_joints(Writing& w) {
  const model::Model& model = w.model;
  for (const model::Node& node : model.nodes) {
    const Vec3 p = (1 / w.units.length) * node.position;
    w.out.row("JOINT COORDINATES")("Joint", w.define("node", node.name, node.line))("CoordSys", "GLOBAL")(
        "CoordType", "Cartesian")("XorR", p.x)("Y", p.y)("Z", p.z)("SpecialJt", "No");
  }
  for (const model::Support& support : model.supports) {
    w.out.row("JOINT RESTRAINT ASSIGNMENTS")("Joint", model.nodes[support.node].name);
    for (std::size_t k = 0; k < 6; ++k) w.out.flag(freedom_fields[k], support.held[k]);
    if (support.axes == model::global_axes) continue;
    // Its y is level, so two turns make its axes.
    const Vec3 y = support.axes[1];
    w.out.row("JOINT LOCAL AXES ASSIGNMENTS 1 - TYPICAL")("Joint", model.nodes[support.node].name)(
        "AngleA", std::atan2(-y.x, y.y) / degree)("AngleB", std::atan2(-support.axes[0].z, support.axes[2].z) / degree)(
        "AngleC", 0.0);
  }
  for (const model::Spring& spring : model.springs) {
    w.out.row("JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED")("Joint", model.nodes[spring.node].name)("CoordSys", "GLOBAL")
        .six(freedom_fields, spring.stiffness, w.units.scale(dim::line_load), w.units.scale(dim::moment));
  }
  const auto tie = [&](std::string_view table, const auto& item) -> Output& {
    const std::string name = w.fresh("constraint", item.name);
    for (const std::size_t n : item.nodes)
      w.out.row("JOINT CONSTRAINT ASSIGNMENTS")("Joint", model.nodes[n].name)("Constraint", name);
    return w.out.row(table)("Name", name)("CoordSys", "GLOBAL");
  };
  for (const model::Diaphragm& floor : model.diaphragms)
    tie("CONSTRAINT DEFINITIONS - DIAPHRAGM", floor)("Axis", "Z")("MultiLevel", "No");
  for (const model::RigidLink& link : model.links) {
    tie("CONSTRAINT DEFINITIONS - BODY", link);
    for (const std::string_view key : global_fields) w.out.flag(key, true);
  }
}

std::string write_material(Writing& w, const Member& user) {
  const model::Material& m = w.model.materials[user.material];
  std::string name = w.fresh("material", m.name);
  const double G = m.G > 0 ? m.G : m.E / 2.6, nu = m.E / (2 * G) - 1, stress = w.units.scale(dim::stress),
               weight = m.unit_weight / w.units.scale(dim::unit_weight);
  if (nu < -1e-12 || nu >= 0.5) w.refused.add("material", m.name, user.line, "a Poisson's ratio outside 0 to 0.5");
  constexpr std::array<std::string_view, 3> types{"Other", "Steel", "Concrete"};
  w.out.row("MATERIAL PROPERTIES 01 - GENERAL")("Material", name)("Type", types[static_cast<std::size_t>(m.type)])(
      "SymType", "Isotropic")("TempDepend", "No");
  w.out.row("MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES")("Material", name)("UnitWeight", weight)(
      "UnitMass", weight / (w.model.gravity / w.units.length))("E1", m.E / stress)("G12", G / stress)("U12", nu)(
      "A1", expansion(m) / w.kelvin);
  if (m.fc28 > 0) w.out.row("MATERIAL PROPERTIES 03B - CONCRETE DATA")("Material", name)("Fc", m.fc28 / stress);
  if (const double fy = m.type == model::MaterialType::steel ? yield_stress(m, 0) : 0; fy > 0)
    w.out.row("MATERIAL PROPERTIES 03A - STEEL DATA")("Material", name)("Fy", fy / stress);
  return name;
}

/// SAP2000 works out the properties of any other shape than General by itself.
std::string write_section(Writing& w, const Member& user, const std::string& material) {
  const model::Section& s = w.model.sections[user.section];
  const model::Outline& o = s.outline;
  std::string name = w.fresh("section", s.name);
  const bool plain = s.properties == make_section(o).properties;
  const double side = std::sqrt(s.properties.A), shear = w.model.deforms_in_shear(user) ? 1 : 0;
  w.out.row("FRAME SECTION PROPERTIES 01 - GENERAL")("SectionName", name)("Material", material)(
      "Shape", plain && o.shape == model::Shape::rectangle ? "Rectangular"
               : plain && o.shape == model::Shape::circle  ? "Circle"
                                                           : "General")("t3", (o.h > 0 ? o.h : side) / w.units.length)(
      "t2", (o.b > 0 ? o.b : side) / w.units.length);
  for (std::size_t i = 0; i < 6; ++i)
    w.out(property_fields[i], s.properties.*properties[i] / w.units.scale(i >= 1 && i <= 3 ? dim::inertia : dim::area));
  w.out.six({"AMod", "A2Mod", "A3Mod", "JMod", "I2Mod", "I3Mod"}, {1, shear, shear, 1, 1, 1}, 1, 1)("MMod", 1.0)("WMod",
                                                                                                                 1.0);
  return name;
}

void write_ends(Writing& w, const Member& member) {
  std::array<double, 12> joints{};
  for (std::size_t i = 0; i < 12; ++i) joints[i] = member.joint(i / 6, i % 6);
  // SAP2000 refuses a frame that can spin. One release already frees it of torsion.
  if (joints[3] == 0 && joints[9] == 0) joints[3] = model::rigid;
  const auto sprung = [](double k) { return k > 0 && k != model::rigid; };
  if (std::ranges::min(joints) != model::rigid) {
    w.out.row("FRAME RELEASE ASSIGNMENTS 1 - GENERAL")("Frame", member.name);
    for (std::size_t i = 0; i < 12; ++i) w.out.flag(release_fields[i / 6][i % 6], joints[i] != model::rigid);
  }
  if (std::ranges::any_of(joints, sprung))
    w.out.row("FRAME RELEASE ASSIGNMENTS 2 - PARTIAL FIXITY")("Frame", member.name);
  for (std::size_t i = 0; i < 12; ++i) {
    if (sprung(joints[i]))
      w.out(release_fields[i / 6][i % 6], joints[i] / w.units.scale(i % 6 < 3 ? dim::line_load : dim::moment));
  }
  const auto& [start, end] = member.ends;
  if (member.has_offsets()) {
    w.out
        .row("FRAME INSERTION POINT ASSIGNMENTS")("Frame", member.name)("CardinalPt", "10 (centroid)")("CoordSys",
                                                                                                       "Global")
        .six({"JtOffsetXI", "JtOffsetYI", "JtOffsetZI", "JtOffsetXJ", "JtOffsetYJ", "JtOffsetZJ"},
             join(start.offset, end.offset), w.units.length, w.units.length)("Transform", "Yes");
  }
  if (start.zone > 0 || end.zone > 0) {
    w.out.row("FRAME OFFSET ALONG LENGTH ASSIGNMENTS")("Frame", member.name)("Type", "User")(
        "LengthI", start.zone / w.units.length)("LengthJ", end.zone / w.units.length)("RigidFactor", 1.0);
  }
}

void write_frames(Writing& w) {
  const model::Model& model = w.model;
  std::vector<std::string> materials(model.materials.size());
  std::map<std::tuple<std::size_t, std::size_t, bool>, std::string> sections;
  for (const Member& member : model.members) {
    std::string &material = materials[member.material],
                &section = sections[{member.section, member.material, model.deforms_in_shear(member)}];
    if (material.empty()) material = write_material(w, member);
    if (section.empty()) section = write_section(w, member, material);
    const auto row = [&](std::string_view table) -> Output& { return w.out.row(table)("Frame", member.name); };
    w.define("member", member.name, member.line);
    row("CONNECTIVITY - FRAME")("JointI", model.nodes[member.nodes[0]].name)(
        "JointJ", model.nodes[member.nodes[1]].name)("IsCurved", "No");
    row("FRAME SECTION ASSIGNMENTS")("AutoSelect", "N.A.")("AnalSect", section)("MatProp", "Default");
    row("FRAME AUTO MESH ASSIGNMENTS")("AutoMesh", "No");
    const model::Axes axes = place(model, member).axes;
    const Vec3 two = default_axis_2(axes[0]);
    const double angle = std::atan2(dot(axes[2], cross(axes[0], two)), dot(axes[2], two)) / degree;
    if (std::abs(angle) > 1e-10) row("FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL")("Angle", angle);
    if (member.modifiers != Member{}.modifiers) {
      row("FRAME PROPERTY MODIFIERS");
      for (std::size_t i = 0; i < 6; ++i) w.out(modifier_fields[i], member.modifiers.*properties[i]);
      w.out("MassMod", 1.0)("WeightMod", 1.0);
    }
    if (const bool tie = member.type == model::MemberType::tension; member.one_way())
      row("FRAME TENSION AND COMPRESSION LIMITS")
          .flag("TensLimit", !tie)
          .flag("CompLimit", tie)(tie ? "Compression" : "Tension", 0.0);
    write_ends(w, member);
  }
}

}  // namespace

std::string_view Writing::define(std::string_view kind, std::string_view name, int line) {
  if (name.find_first_of("\"\r\n\t") != std::string_view::npos)
    refused.add(kind, name, line, "a name with a quote, a tab or a line break");
  if (!names.emplace(kind, model::lower(name)).second)
    refused.add(kind, name, line, "a name that differs from another only in letter case");
  return name;
}

std::string Writing::fresh(std::string_view kind, const std::string& name) {
  std::string candidate = name;
  for (int i = 2; names.contains({kind, model::lower(candidate)}); ++i) candidate = fmt::format("{} {}", name, i);
  define(kind, candidate, 0);
  return candidate;
}

std::string write(const exchange::Export& source) {
  Writing writing{source};
  write_header(writing);
  write_joints(writing);
  write_frames(writing);
  write_analyses(writing);
  writing.refused.finish();
  return writing.out.text();
}

}  // namespace portique::io::s2k
