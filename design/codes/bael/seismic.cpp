#include <portique/design/codes/bael/seismic.hpp>

#include <algorithm>

#include <portique/design/codes/bael/values.hpp>

namespace portique::design::bael {
namespace {

/// IIb and III of RPA 99/2003; IV to VI of RPA 2024.
bool strong(const Quake& quake) { return quake.zone >= (quake.of_2003() ? 2U : 3U); }

}  // namespace

double lap_length(double diameter, const Materials& materials, const Quake& quake) {
  return std::max(anchorage(diameter, materials).straight, !quake.of_2003() ? 0 : (strong(quake) ? 50 : 40) * diameter);
}

ColumnLimits column_limits(const Quake& quake) {
  if (!quake) return {};
  const std::size_t zone = quake.zone;
  if (quake.of_2024()) return {.least = zone < 2 ? 0.008 : zone == 2 ? 0.009 : 0.01, .nu = 0.35};
  return {zone == 0 ? 0.007 : zone == 1 ? 0.008 : 0.009, 0.04, strong(quake) ? 0.20 : 0.25, 0.30};
}

Check column_size(std::array<double, 2> sizes, bool round, double clear_height, const Quake& quake, bool record) {
  const auto [small, large] = std::minmax(sizes[0], sizes[1]);
  const bool circle = round && quake.of_2003();
  const Value a = length("a", small), he = length("he", clear_height),
              least = length("a_min", (strong(quake) ? 0.30 : 0.25) + (circle && quake.zone > 0 ? 0.05 : 0));
  Check check{.code = "rpa", .rule = "column_size", .values = {a, he}};
  Conditions all(working(check, record, quake.of_2003() ? "RPA 99/2003 7.4.1" : "RPA 2024").recalled());
  all.add("rpa.least_size", least.value, small, "a_min / a", {least, a});
  all.add("rpa.height_over_size", clear_height, (circle ? 15 : 20) * small, circle ? "he / (15 a)" : "he / (20 a)",
          {he, a});
  if (quake.of_2003()) all.add("rpa.proportions", large, 4 * small, "b / (4 a)", {length("b", large), a});
  all.judge_conformity(check, "reason.enlarge");
  return check;
}

Check reduced_force(double Nd, double gross_area, double fc28, const Quake& quake, bool record) {
  Check check{.code = "rpa", .rule = "reduced_force"};
  const Value nu = working(check, record, "RPA")
                       .recalled()("rpa.nu", {"nu", std::max(Nd, 0.0) / (gross_area * fc28)}, "Nd / (B fc28)",
                                   {force("Nd", Nd), area("B", gross_area), stress("fc28", fc28)});
  check.values = {force("Nd", Nd), nu, {"nu_max", column_limits(quake).nu}};
  check.judge(nu.value / column_limits(quake).nu, "reason.enlarge");
  return check;
}

ColumnShear column_shear(double Vu, double width, double depth, double d, double lf, const Materials& m,
                         model::Steps* steps) {
  const Recorder note = Recorder{steps, "RPA 99/2003 7.4.2.2"}.recalled();
  const Value h = length("h", depth), b = length("b", width), V = force("Vu", Vu);
  const Value lambda = note("rpa.lambda_g", {"lambda_g", lf / depth}, "lf / h", {length("lf", lf), h});
  const bool slender = lambda.value >= 5;
  const Value rho_a{"rho_a", slender ? 2.5 : 3.75}, rho_d{"rho_d", slender ? 0.075 : 0.04},
      least{"rho_t", std::clamp(0.008 - 0.0025 * (lambda.value - 3), 0.003, 0.008)};
  return {note("rpa.ties", per_length("At_rpa", std::max(rho_a.value * Vu / (depth * m.fe), least.value * width)),
               "max(rho_a Vu / (h fe), rho_t b)", {rho_a, V, h, stress("fe", m.fe), least, b})
              .value,
          Recorder{steps, "RPA 99/2003 7.4.3.2"}
              .recalled()("rpa.column_shear", {"r_shear", Vu / (width * d * rho_d.value * m.fc28)},
                          "Vu / (b d rho_d fc28)", {V, b, length("d", d), rho_d, stress("fc28", m.fc28)})
              .value};
}

std::array<double, 2> tie_spacing(double smaller_side, double thinnest_bar, const Quake& quake) {
  if (strong(quake)) return {0.10, std::min(smaller_side / 2, 10 * thinnest_bar)};
  return {std::min(10 * thinnest_bar, 0.15), 15 * thinnest_bar};
}

std::array<double, 2> stirrup_spacing(double h, double thinnest_bar) {
  return {std::min(h / 4, 12 * thinnest_bar), h / 2};
}

Check beam_detailing(double b, double h, double column, std::array<double, 2> steel, const Quake& quake, bool record) {
  const Value B = length("b", b), H = length("h", h), shallowest = length("h_min", quake.walls ? 0.20 : 0.30),
              least{"rho_min", steel[0] / (b * h)}, most{"rho_max", steel[1] / (b * h)};
  Check check{.code = "rpa", .rule = "beam_detailing", .values = {least, most}};
  Conditions all(working(check, record, "RPA 99/2003 7.5").recalled());
  all.add("rpa.least_size", 0.20, b, "0.20 / b", {B});
  all.add("rpa.least_size", shallowest.value, h, "h_min / h", {shallowest, H});
  all.add("rpa.proportions", h, 4 * b, "h / (4 b)", {H, B});
  all.add("rpa.proportions", b, 1.5 * h + column, "b / (1.5 h + b1)", {B, H, length("b1", column)});
  const bool sized = all.worst() <= 1;
  all.add("rpa.least_steel", 0.005, least.value, "0.005 / rho_min", {least});
  all.add("rpa.most_steel", most.value, 0.04, "rho_max / 0.04", {most});
  all.judge_conformity(check, sized ? "reason.beam_steel" : "reason.beam_size");
  return check;
}

Check strong_column(double columns, double beams, bool record) {
  Check check{
      .code = "rpa", .rule = "strong_column", .values = {moment("M_columns", columns), moment("M_beams", beams)}};
  const Value ratio = working(check, record, "RPA 99/2003 7.6.2")
                          .recalled()("step.ratio", {"ratio", overstrength * beams / std::max(columns, beams / 50)},
                                      "1.25 M_beams / M_columns", {check.values[1], check.values[0]});
  check.judge(ratio.value, "reason.weak_column");
  return check;
}

Lintel lintel(const LintelInput& in, bool record) {
  Lintel found{.check = {.code = "rpa", .rule = "lintel"}};
  const Recorder note = working(found.check, record, "RPA 99/2003 7.7.3").recalled();
  const double fc28 = in.materials.fc28, least = 0.0015 * in.b * in.h;
  const Value b = length("b", in.b), h = length("h", in.h), V = force("V", in.V);
  const Value tau =
      note("rpa.tau_b", stress("tau_b", 1.4 * in.V / (0.9 * in.b * in.h)), "1.4 V / (0.9 b h)", {V, b, h});
  found.face = note("rpa.lintel_face", area("As_min", least), "0.0015 b h", {b, h}).value;
  found.web = note("rpa.lintel_web", area("A_web", 0.002 * in.b * in.h), "0.002 b h", {b, h}).value;
  const bool low = tau.value <= 0.025 * fc28;
  found.stirrups =
      note("bael.stirrups", per_length("At", (low ? 0.0015 : 0.0025) * in.b), low ? "0.0015 b" : "0.0025 b", {b}).value;
  if (tau.value > 0.06 * fc28) {
    const Value rise = length("rise", in.h - 2 * in.cover), l = length("l", in.span);
    const Value sine = note("rpa.diagonal_slope", {"s", rise.value / std::hypot(rise.value, in.span)},
                            "rise / sqrt(rise^2 + l^2)", {rise, l});
    found.diagonal =
        note("rpa.diagonal", area("A_diagonal", std::max(1.4 * in.V / (2 * in.materials.fe * sine.value), least)),
             "max(1.4 V / (2 fe s), 0.0015 b h)", {V, stress("fe", in.materials.fe), sine, b, h})
            .value;
  }
  found.check.values = {tau, area("As_min", least), area("A_web", found.web), area("A_diagonal", found.diagonal),
                        per_length("At", found.stirrups)};
  found.check.judge(tau.value / (0.2 * fc28), "reason.enlarge");
  return found;
}

}  // namespace portique::design::bael
