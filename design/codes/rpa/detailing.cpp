#include <portique/design/codes/rpa/detailing.hpp>

#include <algorithm>
#include <cmath>

#include <portique/design/codes/values.hpp>

namespace portique::design::rpa {
namespace {

/// IIb and III of RPA 99/2003; IV to VI of RPA 2024.
bool high_seismicity(const Seismicity& seismicity) { return seismicity.zone >= (seismicity.of_2003() ? 2U : 3U); }

}  // namespace

double least_lap(double diameter, const Seismicity& seismicity) {
  return seismicity.of_2003() ? (high_seismicity(seismicity) ? 50 : 40) * diameter : 0;
}

ColumnLimits column_limits(const Seismicity& seismicity) {
  if (!seismicity) return {};
  const std::size_t zone = seismicity.zone;
  if (seismicity.of_2024()) return {.least = zone < 2 ? 0.008 : zone == 2 ? 0.009 : 0.01, .nu = 0.35};
  return {.least = zone == 0   ? 0.007
                   : zone == 1 ? 0.008
                               : 0.009,
          .most = 0.04,
          .spacing = high_seismicity(seismicity) ? 0.20 : 0.25,
          .nu = 0.30};
}

Check column_size(std::array<double, 2> sizes, bool round, double clear_height, const Seismicity& seismicity,
                  bool record) {
  const auto [small, large] = std::minmax(sizes[0], sizes[1]);
  const bool circle = round && seismicity.of_2003();
  const Value a = length("a", small), he = length("he", clear_height),
              least = length("a_min",
                             (high_seismicity(seismicity) ? 0.30 : 0.25) + (circle && seismicity.zone > 0 ? 0.05 : 0));
  Check check{.code = "rpa", .rule = "column_size", .values = {a, he}};
  Conditions all(working(check, record, seismicity.of_2003() ? "RPA 99/2003 7.4.1" : "RPA 2024").recalled());
  all.add("rpa.least_size", least.value, small, "a_min / a", {least, a});
  all.add("rpa.height_over_size", clear_height, (circle ? 15 : 20) * small, circle ? "he / (15 a)" : "he / (20 a)",
          {he, a});
  if (seismicity.of_2003()) all.add("rpa.proportions", large, 4 * small, "b / (4 a)", {length("b", large), a});
  all.judge_conformity(check, "reason.enlarge");
  return check;
}

Check reduced_force(double Nd, double gross_area, double fc28, const Seismicity& seismicity, bool record) {
  Check check{.code = "rpa", .rule = "reduced_force"};
  const Value nu = working(check, record, "RPA")
                       .recalled()("rpa.nu", {"nu", std::max(Nd, 0.0) / (gross_area * fc28)}, "Nd / (B fc28)",
                                   {force("Nd", Nd), area("B", gross_area), stress("fc28", fc28)});
  check.values = {force("Nd", Nd), nu, {"nu_max", column_limits(seismicity).nu}};
  check.judge(nu.value / column_limits(seismicity).nu, "reason.enlarge");
  return check;
}

ColumnShear column_shear(const ColumnShearInput& in, model::Steps* steps) {
  const Recorder note = Recorder{steps, "RPA 99/2003 7.4.2.2"}.recalled();
  const Value h = length("h", in.h), b = length("b", in.b), V = force("Vu", in.Vu);
  const Value lambda = note("rpa.lambda_g", {"lambda_g", in.lf / in.h}, "lf / h", {length("lf", in.lf), h});
  const bool slender = lambda.value >= 5;
  const Value rho_a{"rho_a", slender ? 2.5 : 3.75}, rho_d{"rho_d", slender ? 0.075 : 0.04};
  // The least ties are 0.8 % up to a slenderness of 3, 0.3 % from 5, and linear between.
  const Value least{"rho_t", std::clamp(0.008 - 0.0025 * (lambda.value - 3), 0.003, 0.008)};
  const Value ties =
      note("rpa.ties", per_length("At_rpa", std::max(rho_a.value * in.Vu / (in.h * in.fe), least.value * in.b)),
           "max(rho_a Vu / (h fe), rho_t b)", {rho_a, V, h, stress("fe", in.fe), least, b});
  const Value ratio = Recorder{steps, "RPA 99/2003 7.4.3.2"}.recalled()(
      "rpa.column_shear", {"r_shear", in.Vu / (in.b * in.d * rho_d.value * in.fc28)}, "Vu / (b d rho_d fc28)",
      {V, b, length("d", in.d), rho_d, stress("fc28", in.fc28)});
  return {.steel = ties.value, .ratio = ratio.value};
}

Spacing tie_spacing(double smaller_side, double thinnest_bar, const Seismicity& seismicity) {
  if (high_seismicity(seismicity))
    return {.joint_zone = 0.10, .elsewhere = std::min(smaller_side / 2, 10 * thinnest_bar)};
  return {.joint_zone = std::min(10 * thinnest_bar, 0.15), .elsewhere = 15 * thinnest_bar};
}

Spacing stirrup_spacing(double h, double thinnest_bar) {
  return {.joint_zone = std::min(h / 4, 12 * thinnest_bar), .elsewhere = h / 2};
}

Check beam_detailing(const BeamSection& beam, const Seismicity& seismicity, bool record) {
  const double b = beam.b, h = beam.h;
  const Value B = length("b", b), H = length("h", h), shallowest = length("h_min", seismicity.walls ? 0.20 : 0.30),
              least{"rho_min", beam.least_steel / (b * h)}, most{"rho_max", beam.most_steel / (b * h)};
  Check check{.code = "rpa", .rule = "beam_detailing", .values = {least, most}};
  Conditions all(working(check, record, "RPA 99/2003 7.5").recalled());
  all.add("rpa.least_size", 0.20, b, "0.20 / b", {B});
  all.add("rpa.least_size", shallowest.value, h, "h_min / h", {shallowest, H});
  all.add("rpa.proportions", h, 4 * b, "h / (4 b)", {H, B});
  all.add("rpa.proportions", b, 1.5 * h + beam.column, "b / (1.5 h + b1)", {B, H, length("b1", beam.column)});
  const bool sized = all.worst() <= 1;
  all.add("rpa.least_steel", least_beam_steel, least.value, "0.005 / rho_min", {least});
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
  const double fc28 = in.fc28, least = least_lintel_steel * in.b * in.h;
  const Value b = length("b", in.b), h = length("h", in.h), V = force("V", in.V);
  const Value tau =
      note("rpa.tau_b", stress("tau_b", shear_magnifier * in.V / (0.9 * in.b * in.h)), "1.4 V / (0.9 b h)", {V, b, h});
  found.face = note("rpa.lintel_face", area("As_min", least), "0.0015 b h", {b, h}).value;
  found.web = note("rpa.lintel_web", area("A_web", 0.002 * in.b * in.h), "0.002 b h", {b, h}).value;
  const bool low = tau.value <= 0.025 * fc28;
  found.stirrups =
      note("bael.stirrups", per_length("At", (low ? 0.0015 : 0.0025) * in.b), low ? "0.0015 b" : "0.0025 b", {b}).value;
  // Past this stress, two diagonals of bars take the whole shear.
  if (tau.value > 0.06 * fc28) {
    const Value rise = length("rise", in.h - 2 * in.cover), l = length("l", in.span);
    const Value sine = note("rpa.diagonal_slope", {"s", rise.value / std::hypot(rise.value, in.span)},
                            "rise / sqrt(rise^2 + l^2)", {rise, l});
    found.diagonal =
        note("rpa.diagonal", area("A_diagonal", std::max(shear_magnifier * in.V / (2 * in.fe * sine.value), least)),
             "max(1.4 V / (2 fe s), 0.0015 b h)", {V, stress("fe", in.fe), sine, b, h})
            .value;
  }
  found.check.values = {tau, area("As_min", least), area("A_web", found.web), area("A_diagonal", found.diagonal),
                        per_length("At", found.stirrups)};
  found.check.judge(tau.value / (0.2 * fc28), "reason.enlarge");
  return found;
}

}  // namespace portique::design::rpa
