#include <fmt/core.h>

#include <algorithm>
#include <numbers>

#include <portique/io/s2k/reading.hpp>
#include <portique/io/text_file.hpp>
#include <portique/model/text.hpp>

// Frames, with their materials and sections.
namespace portique::io::s2k {
namespace {

using model::Member;
using model::MemberType;
using model::Shape;
using model::Vec3;

/// The outline, where Portique has that shape; else only the outer sizes.
model::Outline outline_of(const Row& row) {
  const double h = row.amount("t3"), b = row.amount("t2"), tw = row.amount("tw"), tf = row.amount("tf");
  const auto is = [&](std::string_view shape) { return row.has("Shape") && row.is("Shape", shape) && h > 0; };
  const bool flanged = tw > 0 && tf > 0 && 2 * tw < b && 2 * tf < h;
  if (is("Rectangular") && b > 0) return {Shape::rectangle, b, h};
  if (is("Circle")) return {Shape::circle, h, h};
  if (is("Pipe") && tw > 0 && 2 * tw <= h) return {Shape::tube, h, h, tw, tw};
  if (is("Box/Tube") && flanged && tw == tf) return {Shape::box, b, h, tw, tf};
  if (is("Tee") && flanged) return {Shape::tee, b, h, tw, tf};
  if (is("I/Wide Flange") && flanged && row.number("t2b", b) == b && row.number("tfb", tf) == tf)
    return {Shape::i, b, h, tw, tf};
  return {Shape::general, b, h};
}

model::Section read_section(const Row& row) {
  if (row.has("Shape") && row.is("Shape", "Nonprismatic")) row.unsupported("a nonprismatic section");
  model::Section section = make_section(outline_of(row));
  section.name = row.text("SectionName");
  model::Properties& p = section.properties;
  for (std::size_t i = 0; i < 6; ++i) {
    const bool needed = section.outline.shape == Shape::general && i < 4;
    p.*properties[i] = row.amount(property_fields[i], needed ? row.number(property_fields[i]) : p.*properties[i]);
  }
  if (p.A == 0) row.refuse("its area is zero");
  return section;
}

class Frames {
 public:
  explicit Frames(Reading& reading) : reading_(reading), tables_(reading.tables), model_(reading.model) {}

  void read() {
    for (const Row& row : tables_["CONNECTIVITY - FRAME"]) connect(row);
    if (model_.members.empty()) refuse_file(model_.file, 1, "the file has no frames");
    sections_.resize(model_.members.size());
    angles_.resize(model_.members.size());
    for (const Row& row : tables_["FRAME SECTION PROPERTIES 01 - GENERAL"]) section_names_.add(row, "SectionName");
    each("FRAME SECTION ASSIGNMENTS", &Frames::assign);
    for (std::size_t m = 0; m < sections_.size(); ++m) {
      if (sections_[m] == nullptr) tables_["CONNECTIVITY - FRAME"][m].refuse("it has no section assigned");
      orient(m);
    }
    each("FRAME PROPERTY MODIFIERS", &Frames::modify);
    each("FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL", &Frames::turn);
    each("FRAME INSERTION POINT ASSIGNMENTS", &Frames::insert);
    each("FRAME RELEASE ASSIGNMENTS 1 - GENERAL", &Frames::release);
    each("FRAME RELEASE ASSIGNMENTS 2 - PARTIAL FIXITY", &Frames::fix_partly);
    each("FRAME OFFSET ALONG LENGTH ASSIGNMENTS", &Frames::stiffen_ends);
    each("FRAME SPRING ASSIGNMENTS", &Frames::bed);
    model_.planar = planar();
    for (std::size_t m = 0; m < sections_.size(); ++m) require_symmetry(*sections_[m], model_.members[m]);
    each("FRAME TENSION AND COMPRESSION LIMITS", &Frames::limit);
  }

 private:
  void each(std::string_view table, void (Frames::*apply)(const Row&, std::size_t)) {
    for (const Row& row : tables_[table]) (this->*apply)(row, reading_.frames(row, "Frame"));
  }

  void connect(const Row& row) {
    row.require("IsCurved", "No");
    reading_.frames.add(row, "Frame");
    model_.members.push_back(
        {std::string(row.text("Frame")), row.line, {reading_.joints(row, "JointI"), reading_.joints(row, "JointJ")}});
    reading_.extras.emplace_back();
    if (!(place(model_, model_.members.back()).length > 1e-9)) row.refuse("it has zero length");
  }

  const Row& material_row(const Row& user, std::string_view name) const {
    const auto& rows = tables_.about("MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES", name);
    if (rows.empty()) user.refuse(fmt::format("there is no material '{}' with mechanical properties", name));
    if (rows.size() > 1) rows[1]->unsupported("a material that varies with temperature");
    return *rows[0];
  }

  void assign(const Row& row, std::size_t m) {
    if (sections_[m] != nullptr) row.refuse("its section is assigned twice");
    const Row& section = tables_["FRAME SECTION PROPERTIES 01 - GENERAL"][section_names_(row, "AnalSect")];
    sections_[m] = &section;
    if (made_.emplace(&section, model_.sections.size()).second) model_.sections.push_back(read_section(section));
    const Row& material = row.is("MatProp", "Default") ? material_row(section, section.text("Material"))
                                                       : material_row(row, row.text("MatProp"));
    const double weight = material.amount("UnitWeight", material.amount("UnitMass") * reading_.gravity);
    if (made_.emplace(&material, model_.materials.size()).second) {
      const double E = material.number("E1"), G = material.amount("G12", E / (2 + 2 * material.number("U12", 0)));
      if (E <= 0) material.refuse("E1 must be above zero");
      model_.materials.push_back(
          {std::string(material.text("Material")), {}, E, G, weight, material.number("A1", 0) * reading_.kelvin});
    }
    Member& member = model_.members[m];
    member.section = made_[&section];
    member.material = made_[&material];
    constexpr Six factors{"AMod", "I3Mod", "I2Mod", "JMod", "A3Mod", "A2Mod"};
    for (std::size_t i = 0; i < 6; ++i) member.modifiers.*properties[i] = section.amount(factors[i], 1);
    const double area = model_.sections[member.section].properties.A;
    reading_.extras[m] = {weight * area * section.amount("WMod", 1),
                          material.amount("UnitMass", weight / reading_.gravity) * area * section.amount("MMod", 1)};
  }

  void modify(const Row& row, std::size_t m) {
    for (std::size_t i = 0; i < 6; ++i) model_.members[m].modifiers.*properties[i] *= row.amount(modifier_fields[i], 1);
    reading_.extras[m].weight *= row.amount("WeightMod", 1);
    reading_.extras[m].mass *= row.amount("MassMod", 1);
  }

  void orient(std::size_t m) {
    Member& member = model_.members[m];
    const Vec3 x = place(model_, member).axes[0], two = default_axis_2(x);
    member.roll =
        exchange::roll_towards(model_, member, std::cos(angles_[m]) * two + std::sin(angles_[m]) * cross(x, two));
  }

  void turn(const Row& row, std::size_t m) {
    row.require("AdvanceAxes", "No");
    angles_[m] = row.number("Angle") * model::degree;
    orient(m);
  }

  /// How far the centroid lies along axis 2 from the cardinal point.
  double centroid_height(const Row& row, std::size_t m) const {
    const std::string_view point = model::split(row.text("CardinalPt", "10"), ' ')[0];
    const model::Outline& o = model_.sections[model_.members[m].section].outline;
    if (point == "10") return 0;
    const bool symmetric = o.shape != Shape::general && o.shape != Shape::tee;
    if (!symmetric || (point != "2" && point != "5" && point != "8" && point != "11"))
      row.unsupported(fmt::format("on this section, the cardinal point {}", row.text("CardinalPt")));
    return point == "2" ? o.h / 2 : point == "8" ? -o.h / 2 : 0;
  }

  void insert(const Row& row, std::size_t m) {
    Member& member = model_.members[m];
    const model::Axes own = place(model_, member).axes, numbered{own[0], own[2], -1 * own[1]};
    if (!row.is("CoordSys", "Local")) row.require("CoordSys", "GLOBAL");
    const model::Vec6 given =
        row.numbers({"JtOffsetXI", "JtOffsetYI", "JtOffsetZI", "JtOffsetXJ", "JtOffsetYJ", "JtOffsetZJ"});
    const bool transformed = row.yes("Transform", true);
    if (!transformed && given != model::Vec6{}) row.unsupported("a joint offset with Transform=No");
    const model::Axes& axes = row.is("CoordSys", "Local") ? numbered : model::global_axes;
    member.ends[0].offset = to_global(axes, model::linear(given));
    member.ends[1].offset = to_global(axes, model::angular(given));
    if (!(length_of(model_, member) > 1e-9)) row.refuse("its offsets leave it no length");
    orient(m);
    const Vec3 lift = (transformed ? centroid_height(row, m) : 0) * place(model_, member).axes[2];
    for (model::MemberEnd& end : member.ends) end.offset += lift;
  }

  void release(const Row& row, std::size_t m) {
    for (std::size_t i = 0; i < 12; ++i) {
      if (row.yes(release_fields[i / 6][i % 6])) model_.members[m].ends[i / 6].joint[i % 6] = 0;
    }
  }

  void fix_partly(const Row& row, std::size_t m) {
    for (std::size_t i = 0; i < 12; ++i) {
      double& joint = model_.members[m].ends[i / 6].joint[i % 6];
      if (joint == 0) joint = row.amount(release_fields[i / 6][i % 6]);
    }
  }

  void stiffen_ends(const Row& row, std::size_t m) {
    const double share = row.amount("RigidFactor");
    for (std::size_t e = 0; e < 2; ++e) {
      model::MemberEnd& end = model_.members[m].ends[e];
      const std::string_view key = e == 0 ? "LengthI" : "LengthJ";
      const double length = row.amount(key, share > 0 && !row.is("Type", "User") ? row.number(key) : 0);
      // SAP2000 then moves the release to the face, and makes the end fully rigid in that plane alone.
      if (length > 0 && std::min({end.joint[1], end.joint[2], end.joint[4], end.joint[5]}) != model::rigid)
        row.unsupported("an end offset at a released end");
      end.zone = share * length;
    }
  }

  void bed(const Row& row, std::size_t m) {
    row.require("Type", "Simple");
    row.require("SimpleType", "Tension and Compression");
    row.require("Dir1Type", "Object Axes");
    const double axis = std::abs(row.number("Dir"));
    if (axis != 1 && axis != 2 && axis != 3) row.refuse("Dir is 1, 2 or 3");
    model_.members[m].bed[axis == 1 ? 0 : axis == 2 ? 2 : 1] += row.amount("Stiffness", row.number("Stiffness"));
    if (&row == tables_["FRAME SPRING ASSIGNMENTS"].data())
      reading_.warnings.push_back(
          row.remark("line springs become a continuous bed, where SAP2000 lumps them at its mesh"));
  }

  bool planar() const {
    const auto flat = [](const Member& m) {
      return std::abs(std::remainder(m.roll, std::numbers::pi / 2)) < 1e-12 && m.ends[0].offset.y == 0 &&
             m.ends[1].offset.y == 0;
    };
    return reading_.active == std::array{true, false, true, false, true, false} &&
           std::ranges::all_of(model_.members, flat) &&
           std::ranges::all_of(model_.nodes, [](const model::Node& node) { return node.position.y == 0; }) &&
           std::ranges::all_of(reading_.holds, [](const model::Support& joint) { return joint.axes[1].y == 1; });
  }

  /// A frame that is hinged both ways at both ends gives its joints the same forces whatever its shape.
  void require_symmetry(const Row& section, const Member& member) const {
    if (std::max({member.joint(0, 4), member.joint(0, 5), member.joint(1, 4), member.joint(1, 5)}) == 0) return;
    const model::Properties& p = model_.sections[member.section].properties;
    if (std::abs(section.number("I23", 0)) > 1e-9 * std::max(p.Iy, p.Iz))
      section.unsupported("in a frame that bends, a product of inertia I23");
    if (section.yes("IncludeSCAn") &&
        std::hypot(section.number("EccV2", 0), section.number("EccV3", 0)) > 1e-9 * std::sqrt(p.A))
      section.unsupported("in a frame that bends, a shear centre away from the centroid");
  }

  void limit(const Row& row, std::size_t m) {
    const bool tension = row.yes("TensLimit"), compression = row.yes("CompLimit");
    if (!tension && !compression) return;
    reading_.extras[m].limited = tension ? MemberType::compression : MemberType::tension;
    if ((tension && compression) || row.number(tension ? "Tension" : "Compression", 0) != 0 ||
        !pinned(model_, model_.members[m]))
      reading_.nonlinear_obstacle = "a frame has a force limit that is not zero, or is not pinned";
  }

  Reading& reading_;
  const Tables& tables_;
  model::Model& model_;
  Index section_names_{"frame section"};
  std::map<const Row*, std::size_t> made_;  // Sections and materials.
  std::vector<const Row*> sections_;
  std::vector<double> angles_;
};

}  // namespace

void read_frames(Reading& reading) { Frames(reading).read(); }

}  // namespace portique::io::s2k
