#include <fmt/core.h>

#include <portique/calculators/steel/inputs.hpp>
#include <portique/design/codes/cm66/connections/joints.hpp>
#include <portique/design/codes/cm66/section_rules.hpp>

namespace portique::calculators {
namespace {

using namespace steel;
namespace joints = design::connections;
using design::Assessment;
using design::Term;
using model::Shape;

Calculation finished(Calculation out, Assessment found, std::string_view note = {}) {
  conclude(out, found.conclude({&out.steps, ""}), {note});
  return out;
}

/// That of the member, then that of the plates.
std::array<model::Material, 2> steels(const Fields& in) {
  const model::Material own = read_steel(in.require("steel"));
  return {own, in["plate_steel"] ? read_steel(in["plate_steel"]) : own};
}

model::Section i_section(const Entry& name) { return catalogue_section(name, {Shape::i}, "an I or H section"); }

Calculation bolts(const Fields& in, Log& log) {
  const model::Bolts data = io::yaml::read_bolts(in);
  const Term n{"n", static_cast<double>(in["count"].count(1000, 1))},
      N{"N", in["N"].non_negative(dim::force), dim::force},
      V{"V", (in["N"] ? in["V"] : in.require("V")).non_negative(dim::force), dim::force};
  const model::Spacing spacing{part_size(in["pitch"]), part_size(in["end"]), part_size(in["edge"])};
  const bool plied = in["t"] || in["steel"] || in["end"];
  const joints::Ply ply =
      plied ? joints::ply(thickness(in.require("t")), read_steel(in.require("steel"))) : joints::Ply{};
  const auto planes = static_cast<double>(in["planes"].count(10, 1));
  log.finish();
  Calculation out;
  const design::Working step = design::Working{&out.steps, ""}.derived();
  const Term N1 = step("joint.bolt_force", {"N1", N / n, dim::force}, "N / n", {N, n}),
             V1 = step("joint.bolt_force", {"V1", V / n, dim::force}, "V / n", {V, n});
  Assessment found;
  joints::check_bolt(found, data, N1, V1, planes, &out.steps);
  if (plied) joints::check_bearing(found, data, V1, ply, &out.steps);
  joints::check_spacing(found, data, spacing, V1, ply, &out.steps);
  give(out, {"As_min", "torque", "p", "end_min"});
  give(out, {"Pv", "V_max"}, Safer::smaller);
  return finished(std::move(out), found, plied && in["end"] && in["edge"] ? "" : "reason.bolts_rest");
}

Calculation gusset(const Fields& in, Log& log) {
  const model::Section section = catalogue_section(in.require("section"), {Shape::angle}, "an angle");
  const model::Gusset data = io::yaml::read_gusset(in);
  const auto [own, plate] = steels(in);
  const double N = in.require("N").non_negative(dim::force),
               net = design::cm66::net_area(section, {.holes = data.bolts.hole});
  if (log.errors.empty() && net <= 0) in["bolt"].fail("the hole leaves nothing of the angle");
  log.finish();
  Calculation out;
  const joints::Part angle{section, own};
  Assessment found = assess_gusset(data, angle, plate, N, &out.steps);
  found.note("cm66.net_section",
             {"r_stress", design::cm66::stress_ratio(
                              {.N = N, .area = net, .sigma_e = angle.sigma_e(), .angle_tie = true}, &out.steps)});
  give(out, {"n_min", "As_min", "p", "end_min"});
  return finished(std::move(out), found, joints::uncovered[0]);
}

Calculation end_plate(const Fields& in, Log& log) {
  const model::Section beam = with_properties(i_section(in.require("section")), in);
  const Entry against = in.require("column");
  const bool splice = against.is("none");
  const model::Section column = splice ? beam : i_section(against);
  model::EndPlate data = io::yaml::read_end_plate(in);
  const auto [own, plate] = steels(in);
  const joints::BeamEnd forces{in["N"].number(dim::force), in.require("V").number(dim::force),
                               in.require("M").number(dim::moment)};
  const std::vector<Entry> toes = in["toes"].tuple(3, "ca, cs and ce");
  for (std::size_t i = 0; i < toes.size(); ++i) data.toes[i] = part_size(toes[i]);
  for (const Entry& lever : in["levers"].list()) data.levers.push_back(part_size(lever));
  if (const std::size_t rows = data.rows + (data.te[forces.M >= 0 ? 0 : 1] > 0 ? 1 : 0);
      log.errors.empty() && in["levers"] && data.levers.size() != rows)
    in["levers"].fail(fmt::format("give one for each of the {} rows", rows));
  log.finish();
  Calculation out;
  const joints::Part flange{column, own};
  const Assessment found = assess_end_plate(data, {beam, own}, splice ? nullptr : &flange, plate, forces, &out.steps);
  give(out, {"Pv", "MR", "V_max"}, Safer::smaller);
  give(out, {"V1", "torque", "F_corner", "t_first"});
  return finished(std::move(out), found, joints::uncovered[1]);
}

Calculation cleats(const Fields& in, Log& log) {
  const model::Section joist = i_section(in.require("section"));
  const model::Cleats data = io::yaml::read_cleats(in);
  const auto [own, plate] = steels(in);
  const double V = in.require("V").non_negative(dim::force), opposite = in["V2"].non_negative(dim::force),
               t = thickness(in.require("support_t"));
  log.finish();
  Calculation out;
  const Assessment found = assess_cleats(data, {joist, own}, joints::ply(t, own), plate, V, opposite, &out.steps);
  give(out, {"V1", "As_joist", "As_support", "sigma_notch"});
  give(out, {"V_web", "V_cleats", "V_max", "V_support"}, Safer::smaller);
  return finished(std::move(out), found, joints::uncovered[2]);
}

Calculation weld(const Fields& in, Log& log) {
  const model::Weld data = io::yaml::read_weld(in);
  const double F = in.require("F").non_negative(dim::force);
  const model::Material material = read_steel(in.require("steel"));
  const double t = thickness(in["t"]);
  log.finish();
  Calculation out;
  Assessment found;
  joints::check_weld(found, data, F, yield_stress(material, t), &out.steps);
  give(out, {"F_max"}, Safer::smaller);
  return finished(std::move(out), found, joints::uncovered[3]);
}

Calculation base_plate(const Fields& in, Log& log) {
  const model::Section column = catalogue_section(in.require("section"));
  const model::BasePlate data = io::yaml::read_base_plate(in);
  const model::Material material = read_steel(in.require("steel"));
  const double N = in.require("N").non_negative(dim::force), U = in["U"].non_negative(dim::force);
  log.finish();
  Calculation out;
  const Assessment found = joints::assess_base_plate(data, column, material, N, U, &out.steps);
  give(out, {"area_min", "p", "t_min", "t_uplift", "As_min"});
  give(out, {"N_adm"}, Safer::smaller);
  return finished(std::move(out), found, joints::uncovered[4]);
}

Calculation anchors(const Fields& in, Log& log) {
  const model::Anchors data = io::yaml::read_anchors(in);
  const double U = in.require("U").non_negative(dim::force);
  log.finish();
  Calculation out;
  Assessment found;
  joints::check_anchors(found, data, U, &out.steps);
  give(out, {"N1", "As_min", "l_min"});
  give(out, {"N_adm"}, Safer::smaller);
  return finished(std::move(out), found);
}

}  // namespace

std::vector<Calculator> connection_calculators() {
  using Key = Calculator::Key;
  const Keys bolt{{"bolt", "", "", "M10 to M36"},
                  {"class", "", "", "4.6, 4.8, 5.6, 5.8, 6.6, 6.8, 8.8 or 10.9; preloaded: HR8.8 or HR10.9"},
                  {"hole", "m", "table", "diameter of the holes; required for M36"},
                  {"friction", "", "0.3", "under preloaded bolts: 0.3 brushed, 0.45 blasted"},
                  {"bearing", "", "3", "bearing pressure over yield stress; 2 where deformation matters"},
                  {"shank", "", "false", "no shear plane crosses the thread"},
                  {"exposed", "", "false", "to the weather, which shortens the greatest pitch"}};
  const Keys member{section_key, steel_key, {"plate_steel", "", "steel", "of the plates or cleats"}};
  const auto spacing = [](std::string_view fallback) {
    return Keys{{"pitch", "m", fallback, "between bolts"},
                {"end", "m", fallback, "to the end of a ply, along the force"},
                {"edge", "m", fallback, "to its edge, across the force"}};
  };
  const auto fillets = [](std::string_view fallback) {
    return Keys{{"throat", "m", fallback, "of the fillets"},
                {"lengths", "m", fallback, "of each fillet, as laid", true},
                {"frontal", "", "false", "all the fillets lie across the force"},
                {"method", "", "cm66", "or nfp22-470"}};
  };
  const auto rods = [](std::string_view fallback) {
    return Keys{{"U", "kN", fallback, "weighted uplift"},
                {"rod", "", fallback, "M10 to M36"},
                {"rods", "", "2", "how many"},
                {"l1", "m", fallback, "straight embedment"},
                {"r", "m", "3 diameters", "radius of the hook; 0 for none"},
                {"l2", "m", "2 diameters", "return of the hook"},
                {"d1", "m", fallback, "least distance to a face of the concrete or to another rod"},
                {"cement", "", "350", "kg per m3 of concrete"},
                {"rod_steel", "", "E24", "a grade or a yield stress"}};
  };
  constexpr Key t{"t", "m", "", "thickness of the plate or of a cleat"}, V{"V", "kN", "", "weighted shear"};
  return {
      {"bolts", "Ordinary or preloaded bolts that share a shear and a tension, with bearing and spacing",
       joined({bolt,
               {V,
                {"N", "kN", "0", "weighted tension"},
                {"count", "", "1", "how many bolts"},
                {"planes", "", "1", "shear or friction planes of each"},
                {"t", "m", "none", "of the ply that bears all of a bolt's shear"},
                {"steel", "", "none", "its grade or yield stress"}},
               spacing("none")}),
       bolts},
      {"gusset", "An angle bolted by one leg to a gusset",
       joined({member,
               {{"N", "kN", "", "weighted force in the angle; under the RPA, with 1.5 times the seismic part"},
                {"count", "", "", "bolts, in one line"},
                t,
                {"width", "m", "ample", "of the gusset at the last bolt"}},
               bolt,
               spacing(""),
               fillets("none")}),
       gusset},
      {"end-plate", "Moment end plate with two columns of preloaded bolts",
       joined(
           {member,
            {{"column", "", "", "the section whose flange takes the plate; none at a splice"},
             {"stiffened", "", "false", "the column has stiffeners in line with both flanges"},
             {"M", "kN.m", "", "weighted moment, positive if it stretches the top flange"},
             V,
             {"N", "kN", "0", "tension; negative in compression"},
             t,
             {"throat", "m", "", "of the welds"},
             {"gauge", "m", "", "between the two columns of bolts"},
             {"rows", "", "", "between the flanges"},
             {"pitch", "m", "", "of those rows"},
             {"ts", "m", "", "from the inner face of the top flange to the first of them"},
             {"te", "m", "none", "from the top of the beam to a row above it"},
             {"te_bottom", "m", "none", "likewise under it"},
             {"toes", "m", "computed", "ca, cs, ce: from the bolts to the toes of the welds, to follow a drawing",
              true},
             {"levers", "m", "computed", "of the rows, the farthest from the compressed flange first, likewise", true}},
            bolt,
            property_keys()}),
       end_plate},
      {"web-cleats", "Two angle cleats that join a joist's web to its support",
       joined({member,
               {V,
                {"V2", "kN", "0", "shear of a joist that shares the bolts through the support"},
                t,
                {"height", "m", "", "of the cleats"},
                {"count", "", "", "bolts through the joist"},
                {"support_count", "", "2 count", "bolts through the support, in all"},
                {"support_t", "m", "", "thickness of the support"},
                {"ex", "m", "", "from the support to the joist's bolts"},
                {"ha", "m", "no notch", "height of web that a notch leaves"},
                {"notch", "m", "no notch", "from the support to the end of the notch"}},
               bolt,
               spacing("")}),
       cleats},
      {"fillet-weld", "Fillet welds that share a force",
       joined({{{"F", "kN", "", "weighted force"},
                steel_key,
                {"t", "m", "thin", "of the thickest part, which may lower its yield stress"}},
               fillets("")}),
       weld},
      {"base-plate", "Pinned base plate, with its anchor rods if it lifts",
       joined({{section_key,
                steel_key,
                fc28_key,
                {"N", "kN", "", "weighted compression, with what bracing brings"},
                {"length", "m", "", "of the plate, along the column's depth"},
                {"width", "m", "", "of the plate"},
                t,
                {"rod_offset", "m", "none", "from the web to each of two rods between the flanges"}},
               rods("none")}),
       base_plate},
      {"anchor-rods", "Steel and bond of smooth hooked rods", rods(""), anchors},
  };
}

}  // namespace portique::calculators
