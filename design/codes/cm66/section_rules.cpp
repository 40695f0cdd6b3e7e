#include <portique/design/codes/cm66/section_rules.hpp>

#include <algorithm>

#include <portique/design/codes/working.hpp>

namespace portique::design::cm66 {

namespace dim = model::dim;
using model::Shape;

std::array<double, 2> bending_moduli(const model::Section& section, bool laterally_held) {
  if (section.Iv == 0 || laterally_held) return {section.Wy, section.Wz};
  // From the centroid, with the legs along +y and +z; the product of inertia is then negative.
  const double I = section.properties.Iy, product = I - section.Iv, tip = I / section.Wy;
  const double back = tip - section.outline.h, face = back + section.outline.tf;
  double most = 0;
  for (const auto& [y, z] : {std::pair{back, back}, {back, tip}, {face, tip}, {tip, back}, {tip, face}})
    most = std::max(most, std::abs(I * z + product * y));
  const double W = (I * I - product * product) / most;
  return {W, W};
}

double net_area(const model::Section& section, const model::SteelData& data) {
  return data.net_area > 0 ? data.net_area : section.properties.A - data.holes * thickest_part(section.outline);
}

std::array<double, 2> bending_stresses(std::array<double, 2> M, std::array<double, 2> W, model::Steps* steps) {
  const std::array found{W[0] > 0 ? M[0] / W[0] : 0, W[1] > 0 ? M[1] / W[1] : 0};
  if (steps == nullptr) return found;
  const Working step{steps};
  if (W[0] > 0)
    step("cm66.sigma_f", {"sigma_fy", found[0], dim::stress}, "My / Wy",
         {{"My", M[0], dim::moment}, {"Wy", W[0], dim::modulus}});
  if (W[1] > 0)
    step.recalled()("cm66.sigma_f", {"sigma_fz", found[1], dim::stress}, "Mz / Wz",
                    {{"Mz", M[1], dim::moment}, {"Wz", W[1], dim::modulus}});
  return found;
}

double stress_ratio(const StressInput& input, model::Steps* steps) {
  const auto [fy, fz] = bending_stresses(input.M, input.W);
  const double axial = input.N / ((input.angle_tie ? 0.8 : 1) * input.area), total = axial + fy / input.psi + fz;
  // A run calls this at many points of every member.
  if (steps == nullptr) return total / input.sigma_e;
  const Working step{steps};
  const Term sigma = step("cm66.sigma", {"sigma", axial, dim::stress}, input.angle_tie ? "N / (0.8 A)" : "N / A",
                          {{"N", input.N, dim::force}, {"A", input.area, dim::area}});
  bending_stresses(input.M, input.W, steps);
  const Term stress =
      step.recalled()("cm66.stress", {"stress", total, dim::stress}, "sigma + sigma_fy / psi + sigma_fz",
                      {sigma, {"sigma_fy", fy, dim::stress}, {"psi", input.psi}, {"sigma_fz", fz, dim::stress}});
  return step("rule.stress", {"r_stress", total / input.sigma_e}, "stress / sigma_e",
              {stress, {"sigma_e", input.sigma_e, dim::stress}});
}

namespace {

/// The web then takes the shear evenly.
bool heavy_flanges(const model::Section& section) {
  return section.outline.shape == Shape::i && section.outline.b * section.outline.tf >= 0.15 * section.properties.A;
}

}  // namespace

std::array<double, 2> shear_areas(const model::Section& section) {
  const model::Outline& o = section.outline;
  const model::Properties& p = section.properties;
  // Each is I t / S at the neutral axis: of plates that run out to a free edge, or of webs between flanges.
  const auto outstand = [](double I, double W) { return I > 0 && W > 0 ? 2 * W * W / I : 0; };
  const auto webs = [](double I, double h, double b, double tw, double tf) {
    return I * tw / (b * tf * (h - tf) / 2 + tw * std::pow(h / 2 - tf, 2) / 2);
  };
  switch (o.shape) {
    case Shape::general:
      return {};
    case Shape::circle:
      return {0.75 * p.A, 0.75 * p.A};
    case Shape::tube:
      return {0.5 * p.A, 0.5 * p.A};
    case Shape::box:
      return {webs(p.Iy, o.h, o.b, 2 * o.tw, o.tf), webs(p.Iz, o.b, o.h, 2 * o.tf, o.tw)};
    case Shape::i:
    case Shape::channel:
      return {heavy_flanges(section) ? (o.h - 2 * o.tf) * o.tw : webs(p.Iy, o.h, o.b, o.tw, o.tf),
              outstand(p.Iz, section.Wz)};
    default:
      return {outstand(p.Iy, section.Wy), outstand(p.Iz, section.Wz)};
  }
}

double shear_ratio(const model::Section& section, std::array<double, 2> V, double sigma_e, model::Steps* steps) {
  const Working step{steps};
  const std::array<double, 2> areas = shear_areas(section);
  const Term Vz{"V", V[0], dim::force}, Vy{"Vy", V[1], dim::force}, Aw{"Aw", areas[0], dim::area},
      Af{"Af", areas[1], dim::area};
  const bool apart = section.outline.shape == Shape::i || section.outline.shape == Shape::channel;
  const double web = Vz / Aw, flanges = Vy > 0 ? Vy / Af : 0;
  const Term tau =
      flanges == 0 || (apart && web >= flanges)
          ? (heavy_flanges(section) ? step : step.derived())("cm66.tau", {"tau", web, dim::stress}, "V / Aw", {Vz, Aw})
      : apart ? step.derived()("cm66.tau", {"tau", flanges, dim::stress}, "Vy / Af", {Vy, Af})
              : step.derived()("cm66.tau", {"tau", std::hypot(web, flanges), dim::stress},
                               "sqrt((V / Aw)^2 + (Vy / Af)^2)", {Vz, Aw, Vy, Af});
  return step("rule.shear", {"r_shear", 1.54 * tau / sigma_e}, "1.54 tau / sigma_e",
              {tau, {"sigma_e", sigma_e, dim::stress}});
}

double torsional_modulus(const model::Section& section) {
  const model::Outline& o = section.outline;
  const double thin = std::min(o.b, o.h), wide = std::max(o.b, o.h);
  switch (o.shape) {
    case Shape::general:
      return 0;
    case Shape::circle:
    case Shape::tube:
      return 2 * section.properties.J / o.h;
    case Shape::rectangle:
      return wide * thin * thin / (3 + 1.8 * thin / wide);
    case Shape::box:
      return 2 * (o.b - o.tw) * (o.h - o.tf) * std::min(o.tw, o.tf);
    default:
      return section.properties.J / std::max(o.tw, o.tf);
  }
}

double torsion_ratio(const model::Section& section, double T, std::array<double, 2> V, double sigma_e,
                     model::Steps* steps) {
  const Working step = Working{steps}.derived();
  const Term Wt{"Wt", torsional_modulus(section), dim::modulus},
      tau{"tau", shear_ratio(section, V, sigma_e) * sigma_e / 1.54, dim::stress};
  const Term twist = step("cm66.tau_T", {"tau_T", T / Wt, dim::stress}, "T / Wt", {{"T", T, dim::moment}, Wt});
  return step("rule.torsion", {"r_torsion", 1.54 * (tau + twist) / sigma_e}, "1.54 (tau + tau_T) / sigma_e",
              {tau, twist, {"sigma_e", sigma_e, dim::stress}});
}

double equivalent_ratio(const model::Section& section, double N, std::array<double, 2> M, double T, double sigma_e,
                        model::Steps* steps) {
  const Working step = Working{steps}.derived();
  const auto [fy, fz] = bending_stresses(M, {section.Wy, section.Wz});
  const bool round = section.outline.shape == Shape::circle || section.outline.shape == Shape::tube;
  const Term sigma{"sigma", N / section.properties.A + (round ? std::hypot(fy, fz) : fy + fz), dim::stress},
      Wt{"Wt", torsional_modulus(section), dim::modulus};
  const Term twist = step("cm66.tau_T", {"tau_T", T / Wt, dim::stress}, "T / Wt", {{"T", T, dim::moment}, Wt});
  return step("rule.equivalent_stress", {"r_equivalent", std::sqrt(sigma * sigma + 3 * twist * twist) / sigma_e},
              "sqrt(sigma^2 + 3 tau_T^2) / sigma_e", {sigma, twist, {"sigma_e", sigma_e, dim::stress}});
}

double plate_ratio(const model::Section& section, double N, std::array<double, 2> M, double Vz, double sigma_e,
                   model::Steps* steps) {
  const Working step{steps, "Eurocode 3", model::Source::recalled};
  const model::Outline& o = section.outline;
  const Term epsilon{"epsilon", std::sqrt(235 * model::MPa / sigma_e)};
  if (o.shape == Shape::tube) {
    return step("cm66.plate", {"r_plate", o.h / o.tw / (90 * epsilon * epsilon)}, "D / (90 epsilon^2 t)",
                {{"D", o.h, dim::length}, {"t", o.tw, dim::length}, epsilon});
  }
  const double direct = N / section.properties.A, about_y = section.Wy > 0 ? M[0] / section.Wy : 0,
               about_z = section.Wz > 0 ? M[1] / section.Wz : 0;
  // A plate that is held along both edges, under a uniform stress and one that changes sign across it.
  const auto inner = [](double uniform, double bending) {
    const double psi = uniform + bending > 0 ? (uniform - bending) / (uniform + bending) : -1;
    return 42.0 / (0.67 + 0.33 * psi);
  };
  constexpr double outstand = 14;
  const bool box = o.shape == Shape::box, tee = o.shape == Shape::tee;
  const auto plate = [&](const char* symbol, double width, double thickness, double limit) {
    return step("cm66.plate", {symbol, width / thickness / (limit * epsilon)}, "c / (k epsilon t)",
                {{"c", width, dim::length}, {"k", limit}, epsilon, {"t", thickness, dim::length}});
  };
  const double web =
      plate("r_web", o.h - (tee ? 1 : 2) * o.tf, o.tw, tee ? outstand : inner(direct + (box ? about_z : 0), about_y));
  const double flange = box ? plate("r_flange", o.b - 2 * o.tw, o.tf, inner(direct + about_y, about_z))
                            : plate("r_flange", (o.b - o.tw) / (o.shape == Shape::channel ? 1 : 2), o.tf, outstand);
  // In shear a web reaches its limit up to a slenderness of 69 epsilon, and a thinner one a stress that falls as its
  // square.
  const double used = shear_ratio(section, {Vz, 0}, sigma_e);
  const double shear =
      used > 0 ? plate("r_shear", o.h - 2 * o.tf, o.tw, 69.0 / std::sqrt(std::min(used, 1.0))).value : 0;
  return std::max({web, flange, shear});
}

bool has_rolled_web(const model::Section& section) {
  return !section.family.empty() && section.outline.shape != Shape::angle;
}

double web_ratio(const model::Section& section, double N, double My, double Vz, model::Steps* steps) {
  const Working step = Working{steps}.recalled();
  const model::Outline& o = section.outline;
  const Term hw{"hw", o.h - 2 * o.tf, dim::length}, tw{"tw", o.tw, dim::length}, V{"V", Vz, dim::force},
      A{"A", section.properties.A, dim::area}, Iy{"Iy", section.properties.Iy, dim::inertia};
  const Term edge =
      step.derived()("cm66.web_stress", {"sigma_w", N / A + My * hw / (2 * Iy), dim::stress}, "N / A + My hw / (2 Iy)",
                     {{"N", N, dim::force}, A, {"My", My, dim::moment}, hw, Iy});
  // The rule is in daN/mm2, which is 1e7 Pa.
  const double stressed = std::hypot(edge / 7, V / (hw * tw)) / (1e7 * std::sqrt(0.015) * std::pow(1000 * tw / hw, 2));
  return step("rule.web_slenderness", {"r_web", std::max(0.006 * hw / tw, stressed)},
              "max(0.006 hw / tw, sqrt(((sigma_w / 7)^2 + (V / (hw tw))^2) / 0.015) / (1e7 (1000 tw / hw)^2))",
              {hw, tw, edge, V});
}

double tie_slenderness_ratio(double lf, double radius, model::Steps* steps) {
  const Working step{steps};
  const Term lambda = step.derived()("step.slenderness", {"lambda", lf / radius}, "lf / iv",
                                     {{"lf", lf, dim::length}, {"iv", radius, dim::length}});
  return step("rule.tie_slenderness", {"r_slenderness", lambda / 350}, "lambda / 350", {lambda});
}

double deflection_ratio(double f, double span, double n, model::Steps* steps) {
  const Working step{steps};
  const Term limit =
      step("cm66.limit", {"f_max", span / n, dim::length}, "L / n", {{"L", span, dim::length}, {"n", n}});
  return step("cm66.displacement", {"r_deflection", f / limit}, "f / f_max", {{"f", f, dim::length}, limit});
}

}  // namespace portique::design::cm66
