#include <algorithm>

#include <portique/io/s2k/writing.hpp>

// Loads, masses, cases and combinations.
namespace portique::io::s2k {
namespace {

namespace dim = model::dim;
using model::LoadCase;
using model::MemberLoad;
using Kind = MemberLoad::Kind;

void write_member_load(Writing& w, const std::string& pattern, const MemberLoad& load) {
  const model::Member& member = w.model.members[load.member];
  const auto row = [&](std::string_view table) -> Output& {
    return w.out.row(table)("Frame", member.name)("LoadPat", pattern);
  };
  const double length = length_of(w.model, member), sign = load.local && load.axis == 1 ? -1 : 1;
  if (load.kind == Kind::strain || load.kind == Kind::gradient) {
    const model::Outline& outline = w.model.sections[member.section].outline;
    const double degrees = load.value / expansion(w.model.materials[member.material]) * w.kelvin;
    row("FRAME LOADS - TEMPERATURE");
    if (load.kind == Kind::strain)
      w.out("Type", "Temperature")("Temp", degrees);
    else if (load.axis == 2)
      w.out("Type", "Gradient2")("TempGrad2", degrees / outline.h * w.units.length);
    else
      w.out("Type", "Gradient3")("TempGrad3", -degrees / outline.b * w.units.length);
    w.out("JtPattern", "None");
    return;
  }
  row(load.kind == Kind::distributed ? "FRAME LOADS - DISTRIBUTED" : "FRAME LOADS - POINT")(
      "CoordSys", load.local ? "Local" : "GLOBAL")("Type", load.kind == Kind::moment ? "Moment" : "Force")(
      "Dir", fmt::format("{}{}", (load.local ? "132" : "XYZ")[load.axis], load.projected ? " Proj" : ""))("DistType",
                                                                                                          "RelDist");
  if (load.kind == Kind::distributed) {
    const double unit = sign * w.units.scale(dim::line_load);
    w.out("RelDistA", load.from / length)("RelDistB", load.to / length)("AbsDistA", load.from / w.units.length)(
        "AbsDistB", load.to / w.units.length)("FOverLA", load.value / unit)("FOverLB", load.end_value / unit);
  } else {
    const bool force = load.kind == Kind::point;
    w.out("RelDist", load.from / length)("AbsDist", load.from / w.units.length)(
        force ? "Force" : "Moment", sign * load.value / w.units.scale(force ? dim::force : dim::moment));
  }
}

void write_pattern(Writing& w, const LoadCase& c) {
  const auto nature = static_cast<std::size_t>(c.nature);
  w.out.row("LOAD PATTERN DEFINITIONS")("LoadPat", c.name)(
      "DesignType", design_types[nature < design_types.size() ? nature : 0])("SelfWtMult", c.loading.self_weight);
  const auto row = [&](std::string_view table, const model::NodalLoad& load) -> Output& {
    return w.out.row(table)("Joint", w.model.nodes[load.node].name)("LoadPat", c.name)("CoordSys", "GLOBAL");
  };
  for (const model::NodalLoad& load : c.loading.nodes)
    row("JOINT LOADS - FORCE", load).six(load_fields, load.values, w.units.force, w.units.scale(dim::moment));
  for (const model::NodalLoad& load : c.loading.settlements)
    row("JOINT LOADS - GROUND DISPLACEMENT", load).six(freedom_fields, load.values, w.units.length, 1);
  for (const MemberLoad& load : c.loading.members) write_member_load(w, c.name, load);
}

Output& define_case(Writing& w, std::string_view name, std::string_view type) {
  return w.out.row("LOAD CASE DEFINITIONS")("Case", name)("Type", type)("RunCase", "Yes");
}

void write_static(Writing& w, std::string_view name, const std::vector<model::Factored>& terms, bool nonlinear,
                  bool second_order) {
  define_case(w, name, nonlinear ? "NonStatic" : "LinStatic")("InitialCond", "Zero");
  for (const model::Factored& term : terms)
    w.out.row("CASE - STATIC 1 - LOAD ASSIGNMENTS")("Case", name)("LoadType", "Load pattern")(
        "LoadName", w.model.cases[term.index].name)("LoadSF", term.factor);
  if (!nonlinear) return;
  w.out.row("CASE - STATIC 2 - NONLINEAR LOAD APPLICATION")("Case", name)("LoadApp", "Full Load")("MonitorDOF", "U1")(
      "MonitorJt", w.model.nodes.back().name);
  w.out.row("CASE - STATIC 4 - NONLINEAR PARAMETERS")("Case", name)("GeoNonLin", second_order ? "P-Delta" : "None")(
      "ResultsSave", "Final State");
}

void write_spectrum(Writing& w, const std::string& name, const model::SpectrumAction& action,
                    const std::string& modal_case) {
  const model::Spectrum& spectrum = w.model.spectra[action.spectrum];
  define_case(w, name, "LinRespSpec")("ModalCase", modal_case);
  w.out.row("CASE - RESPONSE SPECTRUM 1 - GENERAL")("Case", name)("ModalCombo", action.srss ? "SRSS" : "CQC")(
      "GMCf1", 1.0)("GMCf2", 0.0)("PerRigid", "SRSS")("DirCombo", "SRSS")("ConstDamp", spectrum.damping)("EccenRatio",
                                                                                                         0.0);
  w.out.row("CASE - RESPONSE SPECTRUM 2 - LOAD ASSIGNMENTS")("Case", name)(
      "LoadName", freedom_fields[action.direction])("CoordSys", "GLOBAL")("Function", name)("Angle", 0.0)(
      "TransAccSF", action.factor * w.model.gravity / w.units.length);
  for (const auto& point : spectrum.points) {
    w.out.row("FUNCTION - RESPONSE SPECTRUM - USER")("Name", name)("Period", point.first)("Accel", point.second);
    if (&point == spectrum.points.data()) w.out("FuncDamp", spectrum.damping);
  }
}

/// The mass of loads goes to the joints, since SAP2000 would count a pattern's self-weight a second time.
void write_masses(Writing& w) {
  w.out.row("MASS SOURCE")("MassSource", "MSSSRC1")("Elements", "Yes")("Masses", "Yes")("Loads", "No")("IsDefault",
                                                                                                       "Yes");
  const std::vector<model::Vec6> masses = w.source.masses(false);
  for (std::size_t n = 0; n < masses.size(); ++n) {
    if (masses[n] == model::Vec6{}) continue;
    const bool alike = masses[n] == model::Vec6{masses[n][0], masses[n][0], masses[n][0]};
    w.out
        .row("JOINT ADDED MASS ASSIGNMENTS")("Joint", w.model.nodes[n].name)("CoordSys",
                                                                             alike ? "Joint Local" : "GLOBAL")
        .six({"Mass1", "Mass2", "Mass3", "MMI1", "MMI2", "MMI3"}, masses[n], w.units.scale(dim::mass),
             w.units.scale(dim::mass) * w.units.length * w.units.length);
  }
}

/// Only linear results can be added, so any other combination becomes a case of its own.
void write_combination(Writing& w, const model::Combination& c, bool one_way) {
  if (one_way || c.second_order ||
      std::ranges::any_of(c.cases, [&](const model::Factored& term) { return w.model.cases[term.index].second_order; }))
    return write_static(w, c.name, c.cases, one_way || c.second_order, c.second_order);
  for (const model::Factored& term : c.cases) {
    w.out.row("COMBINATION DEFINITIONS")("ComboName", c.name);
    if (&term == c.cases.data()) w.out("ComboType", "Linear Add")("AutoDesign", "No");
    w.out("CaseName", w.model.cases[term.index].name)("ScaleFactor", term.factor);
  }
}

}  // namespace

void write_analyses(Writing& w) {
  const model::Model& model = w.model;
  for (const LoadCase& c : model.cases) w.define("case", c.name, c.line);
  for (const model::Combination& c : model.combinations) w.define("case", c.name, c.line);
  const std::string modal_case = w.fresh("case", "MODAL");
  write_masses(w);
  if (w.source.modes > 0) {
    define_case(w, modal_case, "LinModal")("InitialCond", "Zero");
    w.out.row("CASE - MODAL 1 - GENERAL")("Case", modal_case)("ModeType", "Eigen")(
        "MaxNumModes", static_cast<double>(w.source.modes))("MinNumModes", 1.0)("EigenShift", 0.0)("EigenCutoff", 0.0)(
        "EigenTol", 1e-9)("AutoShift", "Yes");
  }
  const bool one_way = has_one_way_parts(model);
  for (std::size_t i = 0; i < model.cases.size(); ++i) {
    const LoadCase& c = model.cases[i];
    if (!w.source.kept[i]) continue;
    if (c.spectrum) {
      write_spectrum(w, c.name, *c.spectrum, modal_case);
    } else {
      write_pattern(w, c);
      write_static(w, c.name, {{i, 1}}, one_way || c.second_order, c.second_order);
    }
  }
  for (std::size_t i = 0; i < model.combinations.size(); ++i) {
    if (w.source.kept[model.cases.size() + i]) write_combination(w, model.combinations[i], one_way);
  }
}

}  // namespace portique::io::s2k
