#include <algorithm>
#include <numeric>

#include <portique/calculators/steel/inputs.hpp>
#include <portique/design/codes/cm66/presizing.hpp>
#include <portique/design/codes/cm66/section_rules.hpp>

namespace portique::calculators::steel {
namespace {

namespace cm66 = design::cm66;
using model::Shape;

Calculation buckling(const Fields& in, Log& log) {
  const double lambda = in.require("lambda").non_negative(dim::none),
               sigma_e = in.require("sigma_e").strength(100, 1500);
  const double E = in["E"].strength(1e5, 2.5e5, cm66::steel_modulus);
  log.finish();
  Calculation out;
  cm66::buckling_coefficient(lambda, sigma_e, E, &out.steps);
  give(out, {"k"});
  return out;
}

Calculation length(const Fields& in, Log& log) {
  Calculation out;
  const design::Working step{&out.steps};
  const auto restraint = [&](const char* symbol, std::string_view beams, std::string_view columns) -> double {
    if (in[symbol] && (in[beams] || in[columns])) in[symbol].fail("give K, or the bars that it comes from, not both");
    if (!in[beams] && !in[columns]) return in.require(symbol).between(0, 1);
    const auto sum = [&](std::string_view key) {
      const std::vector<double> values = numbers(in.require(key), &Entry::positive, dim::modulus);
      return std::reduce(values.begin(), values.end());
    };
    const design::Term b{"beams", sum(beams), dim::modulus}, c{"columns", sum(columns), dim::modulus};
    return step.recalled()("cm66.restraint", {symbol, b / (b + c)}, "beams / (beams + columns)", {b, c});
  };
  const double KA = restraint("KA", "beams_A", "columns_A"), KB = restraint("KB", "beams_B", "columns_B");
  const double l = in.require("l").positive(dim::length);
  const bool sway = in["sway"].flag(true);
  if (log.errors.empty() && sway && KA + KB < 1e-6)
    in["KA"].fail("a column that sways with both ends pinned is a mechanism");
  log.finish();
  const design::Term m{"m", cm66::length_ratio(KA, KB, sway, &out.steps)};
  step.derived()("cm66.length", {"lf", m * l, dim::length}, "m l", {m, {"l", l, dim::length}});
  give(out, {"m", "lf"});
  return out;
}

/// What the two calculators that find kd share.
struct Lateral {
  Lateral(const Fields& in, const Entry& ld)
      : section(with_properties(catalogue_section(in.require("section")), in)), steel(read_steel(in.require("steel"))) {
    const auto level = static_cast<model::LoadLevel>(in["load_level"].choice(model::load_level_names));
    const std::size_t loading =
        in["loading"].choice(std::array<std::string_view, 4>{"other", "uniform", "point", "ends"});
    input = {ld.non_negative(dim::length), yield_stress(steel, thickest_part(section.outline)),
             static_cast<cm66::Moments>(loading % 3),
             loading == 3 || level == model::LoadLevel::centroid ? 0.0
             : level == model::LoadLevel::top                    ? 1.0
                                                                 : -1.0};
    if (in["rho"]) input.rho = in["rho"].between(-1, 1);
    if (in["rho"] && loading != 3) in["rho"].fail("rho goes with loading=ends");
  }

  /// Where the case is not covered, it says so in `found`.
  double kd(design::Assessment& found, model::Steps& steps) const {
    if (input.l == 0) return design::Working{&steps}("cm66.held", {"kd", 1});
    if (section.outline.shape != Shape::i) {
      found.open = "reason.lateral_shape_calc";
      return 1;
    }
    if (input.moments == cm66::Moments::other && input.level > 0) found.open = "reason.lateral_load_calc";
    return lateral_coefficient(section, input, &steps);
  }

  model::Section section;
  model::Material steel;
  cm66::LateralInput input;
};

Calculation lateral(const Fields& in, Log& log) {
  const Lateral beam(in, in.require("ld"));
  log.finish();
  Calculation out;
  design::Assessment found;
  beam.kd(found, out.steps);
  give(out, {"sigma_d"}, Safer::smaller);
  give(out, {"kd"});
  out.require(found.outcome());
  return out;
}

Calculation member(const Fields& in, Log& log) {
  const auto magnitude = [&](std::string_view key, model::Dimension dimension) {
    return std::abs(in[key].number(dimension));
  };
  const double N = in["N"].number(dim::force), psi = in["psi"].between(1, 1.25, 1), holes = part_size(in["holes"]);
  const std::array M{magnitude("My", dim::moment), magnitude("Mz", dim::moment)},
      V{magnitude("V", dim::force), magnitude("Vy", dim::force)};
  const Lateral beam(in, M[0] > 0 ? in.require("ld") : in["ld"]);
  const model::Section& section = beam.section;
  const auto given = [&](std::string_view key) {
    return (N > 0 ? in.require(key) : in[key]).non_negative(dim::length);
  };
  const std::array lf{given("lfy"), given("lfz")};
  const std::array radii{part_size(in["radius_y"], cm66::gyration_radius(section, 0), 0.5),
                         part_size(in["radius_z"], cm66::gyration_radius(section, 1), 0.5)};
  const double sigma_e = beam.input.sigma_e, net = cm66::net_area(section, {.holes = holes});
  if (log.errors.empty() && net <= 0) in["holes"].fail("the holes leave nothing of the section");
  log.finish();

  Calculation out;
  design::Assessment found;
  const bool angle = section.outline.shape == Shape::angle;
  const std::array W = cm66::bending_moduli(section, in["ld"] && beam.input.l == 0);
  const double area = N < 0 ? net : section.properties.A;
  found.note("rule.stress",
             {"r_stress", cm66::stress_ratio({std::abs(N), area, M, W, sigma_e, angle && N < 0, psi}, &out.steps)});
  if (V[0] + V[1] > 0) found.note("rule.shear", {"r_shear", cm66::shear_ratio(section, V, sigma_e, &out.steps)});
  if (cm66::has_rolled_web(section)) {
    // Its first term is a limit on the web's proportions, which would hide a lower ratio of strength.
    if (const double web = cm66::web_ratio(section, std::max(N, 0.0), M[0], V[0], &out.steps); web > 1)
      found.note("rule.web_slenderness", {"r_web", web});
  }
  const std::array sigma_f = cm66::bending_stresses(M, W);
  const double kd = M[0] > 0 ? beam.kd(found, out.steps) : 1;
  if (kd > 1)
    found.note("rule.lateral_torsional", {"r_lateral", cm66::lateral_ratio(kd, sigma_f, sigma_e, &out.steps)});
  if (N > 0) {
    const std::array lambda{cm66::slenderness(lf[0], radii[0], 0, &out.steps),
                            cm66::slenderness(lf[1], radii[1], 1, &out.steps)};
    found.note("rule.buckling", {"r_buckling", cm66::flexural_buckling({N / area, sigma_f, lambda, sigma_e,
                                                                        cm66::steel_modulus, beam.input.moments, kd},
                                                                       &out.steps)
                                                   .ratio});
  } else if (angle && lf[0] + lf[1] > 0) {
    found.note("rule.tie_slenderness",
               {"r_slenderness", cm66::tie_slenderness_ratio(std::ranges::max(lf), radii[0], &out.steps)});
  }
  found.conclude({&out.steps});
  give(out, {"stress", "tau", "kd", "k", "envelope", "exact"});
  conclude(out, found);
  return out;
}

Calculation bracing(const Fields& in, Log& log) {
  const model::Section angle = catalogue_section(in.require("section"), {Shape::angle}, "an angle");
  const cm66::BracedBay bay{in.require("width").positive(dim::length),
                            in.require("height").positive(dim::length),
                            in.require("H").non_negative(dim::force),
                            in["holes"].is("0") ? 0 : part_size(in.require("holes")),
                            in["lf"].positive(dim::length),
                            in["shared"].flag(),
                            in["seismic"].flag()};
  const model::Material steel = read_steel(in.require("steel"));
  if (log.errors.empty() && cm66::net_area(angle, {.holes = bay.holes}) <= 0)
    in["holes"].fail("the holes leave nothing of the section");
  if (bay.shared && bay.seismic) in["shared"].fail("under the RPA, only the diagonal in tension counts");
  log.finish();
  Calculation out;
  const design::Assessment found = assess_bracing(bay, angle, steel, &out.steps);
  give(out, {"N", "An_min", "i_min", "lambda"});
  give(out, {"An", "N_max"}, Safer::smaller);
  conclude(out, found);
  return out;
}

}  // namespace

std::vector<Calculator> member_calculators() {
  const Keys beam{
      section_key,
      steel_key,
      {"ld", "m", "",
       "between restraints of the compressed flange, where there is a moment My; 0 if it is held throughout"},
      {"loading", "", "other", "uniform or point (at midspan) on a simple span; ends, for end moments alone; other"},
      {"load_level", "", "top", "top (the compressed flange), centroid or bottom"},
      {"rho", "", "1", "with loading=ends: the smaller end moment over the larger, positive in single curvature"}};
  return {
      {"cm66-buckling",
       "Buckling coefficient k of CM66",
       {{"lambda", "", "", "slenderness"},
        {"sigma_e", "kN/m2", "", "yield stress, such as 235MPa"},
        {"E", "kN/m2", "210GPa", "modulus of elasticity"}},
       buckling},
      {"cm66-length",
       "Buckling length of a column in a frame",
       {{"l", "m", "", "length of the column"},
        {"KA", "", "", "restraint at one end: 0 pinned, 1 fixed; or give the next two"},
        {"beams_A", "m3", "none", "I / L of each beam rigidly joined there; halve it if its far end is pinned", true},
        {"columns_A", "m3", "none", "I / L of each column there, this one included", true},
        {"KB", "", "", "likewise at the other end"},
        {"beams_B", "m3", "none", "likewise", true},
        {"columns_B", "m3", "none", "likewise", true},
        {"sway", "", "true", "false if the frame is braced"}},
       length},
      {"cm66-lateral", "Lateral-torsional buckling coefficient kd of an I or H section",
       joined({beam, property_keys()}), lateral},
      {"cm66-member",
       "Stress, shear, web, flexural and lateral-torsional buckling of a steel member under weighted forces",
       joined({beam,
               {{"N", "kN", "0", "compression; negative in tension"},
                {"My", "kN.m", "0", "largest moment about the strong axis"},
                {"Mz", "kN.m", "0", "about the weak axis"},
                {"V", "kN", "0", "shear along the web"},
                {"Vy", "kN", "0", "shear along the flanges"},
                {"lfy", "m", "none", "buckling length about the strong axis, required in compression"},
                {"lfz", "m", "none", "about the weak axis"},
                {"holes", "m", "none", "summed diameters of the holes in one cross-section, for tension"},
                {"psi", "", "1", "plastic adaptation about the strong axis"}},
               property_keys(),
               {{"radius_y", "m", "computed", "radius of gyration, likewise"},
                {"radius_z", "m", "computed", "likewise"}}}),
       member},
      {"cm66-bracing",
       "Diagonal of an X of single angles, bolted by one leg",
       {{"section", "", "", "an angle, such as L70x70x7"},
        steel_key,
        {"width", "m", "", "of the bay"},
        {"height", "m", "", "of the storey"},
        {"H", "kN", "", "weighted shear in the bay"},
        {"holes", "m", "", "diameter of the hole, such as 20mm; 0 if it is welded"},
        {"lf", "m", "diagonal", "length between restraints"},
        {"shared", "", "false", "the compressed diagonal takes half, and must not buckle"},
        {"seismic", "", "false", "H is a seismic shear, to be raised by the RPA's 1.25"}},
       bracing},
  };
}

}  // namespace portique::calculators::steel
