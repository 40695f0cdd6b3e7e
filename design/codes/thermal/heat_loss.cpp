#include <portique/design/codes/thermal/heat_loss.hpp>

namespace portique::design::thermal {
namespace {

constexpr std::string_view code = "DTR C3-2";

}  // namespace

double wall_coefficient(std::span<const Layer> layers, double gaps, bool roof, model::Steps* steps) {
  const Working step{steps, code};
  Term R = step("thermal.surfaces", {"R", (roof ? 0.14 : 0.17) + gaps}, roof ? "0.14 + gaps" : "0.17 + gaps",
                {{"gaps", gaps}});
  for (const auto& [e, lambda] : layers)
    R = step("thermal.layer", {"R", R + e / lambda}, "R + e / lambda", {R, {"e", e}, {"lambda", lambda}});
  return step("thermal.K", {"K", 1 / R}, "1 / R", {R});
}

double window_coefficient(const Window& window, model::Steps* steps) {
  const Working step{steps, code};
  Term shutter{"R_shutter", 0};
  if (window.shutter) {
    const auto [e, lambda] = *window.shutter;
    shutter =
        step("thermal.shutter", {"R_shutter", 0.16 + e / lambda}, "0.16 + e / lambda", {{"e", e}, {"lambda", lambda}});
  }
  const Term net{"R_net", window.net_curtain ? 0.025 : 0}, curtain{"R_curtain", window.curtain ? 0.03 : 0};
  const Term R = step("thermal.resistance", {"R", 1 / window.bare + net + curtain + shutter},
                      "1 / K_bare + R_net + R_curtain + R_shutter", {{"K_bare", window.bare}, net, curtain, shutter});
  return step("thermal.K", {"K", 1 / R}, "1 / R", {R});
}

std::vector<HeatLoss> heat_losses(const Volume& v, std::span<const double> walls, model::Steps* steps) {
  const Working step{steps, code};
  const Term S1{"S1", v.roof.area}, S2{"S2", v.floor_area}, S3{"S3", v.wall.area}, S4{"S4", v.doors.area},
      S5{"S5", v.windows.area}, K1{"K1", v.roof.K}, K4{"K4", v.doors.K}, K5{"K5", v.windows.K},
      Sw{"Sw", v.unheated_wall}, Su{"Su", v.unheated.area}, Ku{"Ku", v.unheated.K}, tau{"tau", v.tau},
      Dsol{"Dsol", v.ground_loss}, ti{"ti", v.ti}, te{"te", v.te}, cin{"cin", v.cin}, cr{"cr", v.cr};
  const auto [a, b, c, d, e] = v.reference;
  const Term Dref =
      step("thermal.reference", {"Dref", a * S1 + b * S2 + c * S3 + d * S4 + e * S5},
           "a S1 + b S2 + c S3 + d S4 + e S5", {{"a", a}, S1, {"b", b}, S2, {"c", c}, S3, {"d", d}, S4, {"e", e}, S5});
  const Term Qv = step("thermal.ventilation", {"Qv", std::max(0.6 * v.Vh, (5 * v.Qvmin + v.Qvmax) / 6)},
                       "max(0.6 Vh, (5 Qvmin + Qvmax) / 6)", {{"Vh", v.Vh}, {"Qvmin", v.Qvmin}, {"Qvmax", v.Qvmax}});
  const Term Qs =
      step("thermal.infiltration", {"Qs", v.ev * v.permeability}, "ev PoA", {{"ev", v.ev}, {"PoA", v.permeability}});
  const Term DR = step("thermal.air", {"DR", 0.34 * (Qv + Qs)}, "0.34 (Qv + Qs)", {Qv, Qs});
  std::vector<HeatLoss> found;
  found.reserve(walls.size());
  for (const double wall : walls) {
    const Term K3{"K3", wall};
    const Term Ds = step("thermal.outside", {"Ds", K1 * S1 + K3 * S3 + K4 * S4 + K5 * S5},
                         "K1 S1 + K3 S3 + K4 S4 + K5 S5", {K1, S1, K3, S3, K4, S4, K5, S5});
    const Term Dlnc = step("thermal.unheated", {"Dlnc", 1.2 * tau * (K3 * Sw + Ku * Su)}, "1.2 tau (K3 Sw + Ku Su)",
                           {tau, K3, Sw, Ku, Su});
    const Term DT =
        step("thermal.transmission", {"DT", 1.2 * Ds + Dsol + Dlnc}, "1.2 Ds + Dsol + Dlnc", {Ds, Dsol, Dlnc});
    const Term ratio = step("thermal.compliance", {"ratio", DT / (1.05 * Dref)}, "DT / (1.05 Dref)", {DT, Dref});
    const Term DB = step("thermal.base", {"DB", (DT + DR) * (ti - te)}, "(DT + DR) (ti - te)", {DT, DR, ti, te});
    const Term Q = step.derived()("thermal.power", {"Q", (ti - te) * ((1 + std::fmax(cr, cin)) * DT + (1 + cr) * DR)},
                                  "(ti - te) ((1 + max(cr, cin)) DT + (1 + cr) DR)", {ti, te, cr, cin, DT, DR});
    found.push_back({Ds, Dlnc, DT, DB, Q, ratio});
  }
  return found;
}

}  // namespace portique::design::thermal
