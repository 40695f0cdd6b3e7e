#include <portique/design/codes/cm66/presizing.hpp>

#include <algorithm>

#include <portique/design/codes/cm66/section_rules.hpp>

namespace portique::design::cm66 {
namespace {

namespace dim = model::dim;

constexpr Term E{"E", steel_modulus, dim::stress};
constexpr model::Dimension times_EI{1, 3};

/// Under a load, or where the shear changes sign between two.
double largest_moment(const SimpleSpan& span, double q, double left) {
  const auto moment = [&](double x) {
    double sum = left * x - q * x * x / 2;
    for (const SimpleSpan::Point& point : span.points) sum -= point.weighted * std::max(x - point.x, 0.0);
    return sum;
  };
  const auto where_shear_ends = [&](double past) {
    double shear = left;
    for (const SimpleSpan::Point& point : span.points) shear -= point.x <= past ? point.weighted : 0;
    return q > 0 ? std::clamp(shear / q, 0.0, span.L) : 0;
  };
  double most = moment(where_shear_ends(-1));
  for (const SimpleSpan::Point& point : span.points)
    most = std::max({most, moment(point.x), moment(where_shear_ends(point.x))});
  return most;
}

}  // namespace

SpanDemand span_demand(const SimpleSpan& span, model::Steps* steps) {
  const Working step{steps};
  const Term L{"L", span.L, dim::length}, n{"n", span.n};
  Term w{"w", span.q, dim::line_load}, wu{"wu", span.weighted, dim::line_load};
  if (span.bays > 0) {
    // The joists give the moment c R L.
    const Term c = step.derived()("cm66.joists", {"c", std::floor(span.bays * span.bays / 4) / span.bays});
    w = step("cm66.equivalent", {"w", w + 8 * c * span.R / L, dim::line_load}, "q + 8 c R / L",
             {{"q", w, dim::line_load}, c, {"R", span.R, dim::force}, L});
    wu = step("cm66.equivalent", {"wu", wu + 8 * c * span.weighted_R / L, dim::line_load}, "qu + 8 c Ru / L",
              {{"qu", wu, dim::line_load}, c, {"Ru", span.weighted_R, dim::force}, L});
  }
  if (span.points.empty()) {
    return {step("cm66.inertia", {"I_min", 5 * n * w * std::pow(L, 3) / (384 * E), dim::inertia}, "5 n w L^3 / (384 E)",
                 {n, w, L, E}),
            step("cm66.moment", {"M", wu * L * L / 8, dim::moment}, "wu L^2 / 8", {wu, L}),
            step("cm66.end_shear", {"V", wu * L / 2, dim::force}, "wu L / 2", {wu, L})};
  }
  double sag = 0, left = wu * L / 2, right = left;
  for (const SimpleSpan::Point& point : span.points) {
    const Term P{"P", point.P, dim::force}, a{"a", std::min(point.x, L - point.x), dim::length};
    sag += step.derived()("cm66.point_sag", {"EIf", P * a * (3 * L * L - 4 * a * a) / 48, times_EI},
                          "P a (3 L^2 - 4 a^2) / 48", {P, a, L});
    left += point.weighted * (1 - point.x / L);
    right += point.weighted * point.x / L;
  }
  return {step("cm66.inertia", {"I_min", n * (5 * w * std::pow(L, 4) / 384 + sag) / (E * L), dim::inertia},
               "n (5 w L^4 / 384 + EIf_sum) / (E L)", {n, w, L, {"EIf_sum", sag, times_EI}, E}),
          step.derived()("cm66.moment", {"M", largest_moment(span, wu, left), dim::moment}),
          step.derived()("cm66.end_shear", {"V", std::max(left, right), dim::force})};
}

Assessment assess_span(const SimpleSpan& span, const SpanDemand& demand, const model::Section& section,
                       const model::Material& steel, model::Steps* steps) {
  const Working step{steps};
  const Term sigma_e{"sigma_e", yield_stress(steel, thickest_part(section.outline)), dim::stress},
      L{"L", span.L, dim::length}, n{"n", span.n}, Iy{"Iy", section.properties.Iy, dim::inertia},
      Wy{"Wy", section.Wy, dim::modulus};
  Assessment found;
  step("cm66.modulus", {"W_min", demand.M / sigma_e, dim::modulus}, "M / sigma_e", {demand.M, sigma_e});
  const Term sigma = step("cm66.sigma_f", {"sigma", demand.M / Wy, dim::stress}, "M / Wy", {demand.M, Wy});
  found.limit(step, "rule.stress", {"r_stress", sigma / sigma_e}, "sigma / sigma_e", {sigma, sigma_e});
  const Term f =
      step("cm66.sag", {"f", demand.I / Iy * L / n, dim::length}, "(I_min / Iy) L / n", {demand.I, Iy, L, n});
  found.note("rule.span_deflection", {"r_deflection", deflection_ratio(f, L, n, steps)});
  found.note("rule.shear", {"r_shear", shear_ratio(section, {demand.V, 0}, sigma_e, steps)});
  return found.conclude(step);
}

double column_inertia(double V, double h, double n, double factor, double columns, bool pinned, model::Steps* steps) {
  const Working step{steps};
  const Term height{"h", h, dim::length};
  const Term K = step("cm66.storey_stiffness", {"K_min", factor * V * n / h, dim::line_load}, "factor V n / h",
                      {{"factor", factor}, {"V", V, dim::force}, {"n", n}, height});
  const Term sum = (pinned ? step.derived() : step)(
      "cm66.inertias", {"I_sum", K * h * h * h / ((pinned ? 3 : 12) * E), dim::inertia},
      pinned ? "K_min h^3 / (3 E)" : "K_min h^3 / (12 E)", {K, height, E});
  return step("cm66.inertia", {"I_min", sum / columns, dim::inertia}, "I_sum / columns", {sum, {"columns", columns}});
}

Assessment assess_bracing(const BracedBay& bay, const model::Section& angle, const model::Material& steel,
                          model::Steps* steps) {
  const Working step{steps};
  const Term b{"b", bay.width, dim::length}, h{"h", bay.height, dim::length}, t{"t", angle.outline.tf, dim::length},
      A{"A", angle.properties.A, dim::area}, sigma_e{"sigma_e", yield_stress(steel, t), dim::stress};
  Term H{"H", bay.shear, dim::force};
  if (bay.seismic)
    H = Working{steps, "RPA 99/2003"}.recalled()("cm66.seismic_shear", {"H", 1.25 * H, dim::force}, "1.25 HE",
                                                 {{"HE", H, dim::force}});
  const Term L = step.derived()("cm66.diagonal", {"L", std::hypot(b, h), dim::length}, "sqrt(b^2 + h^2)", {b, h});
  const Term N = step.derived()("cm66.diagonal_force", {"N", H * L / ((bay.shared ? 2 : 1) * b), dim::force},
                                bay.shared ? "H L / (2 b)" : "H L / b", {H, L, b});
  const Term An = step.derived()("cm66.net_area", {"An", A - bay.holes * t, dim::area}, "A - holes t",
                                 {A, {"holes", bay.holes, dim::length}, t});
  const Term needed =
      step("cm66.area_needed", {"An_min", N / (0.8 * sigma_e), dim::area}, "N / (0.8 sigma_e)", {N, sigma_e});
  Assessment found;
  found.limit(step, "cm66.net_section", {"r_stress", An > 0 ? needed / An : INFINITY}, "An_min / An", {needed, An});
  const Term lf{"lf", bay.lf > 0 ? bay.lf : L.value, dim::length};
  const double radius = gyration_radius(angle, 0);
  step("cm66.radius", {"i_min", lf / 350, dim::length}, "lf / 350", {lf});
  found.note("rule.tie_slenderness", {"r_slenderness", tie_slenderness_ratio(lf, radius, steps)});
  if (bay.shared) {
    const Term k{"k", buckling_coefficient(lf / radius, sigma_e, E, steps)};
    const Term most =
        step("cm66.buckling_load", {"N_max", A * sigma_e / k, dim::force}, "A sigma_e / k", {A, sigma_e, k});
    found.limit(step, "rule.buckling", {"r_buckling", N / most}, "N / N_max", {N, most});
  }
  return found.conclude(step);
}

}  // namespace portique::design::cm66
