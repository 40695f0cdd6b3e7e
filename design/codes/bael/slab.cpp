#include <portique/design/codes/bael/slab.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

#include <portique/design/codes/bael/flexure.hpp>
#include <portique/design/codes/values.hpp>

namespace portique::design::bael {

namespace dim = model::dim;
using model::Value;

std::array<double, 2> plate_coefficients(double alpha, double nu) {
  double x = 0, y = 0;
  for (int m = 1; m < 200; m += 2) {
    for (int n = 1; n < 200; n += 2) {
      const double a = m * m, b = n * n * alpha * alpha,
                   term = ((m + n) % 4 == 2 ? 1 : -1) / (m * n * (a + b) * (a + b));
      x += term * (a + nu * b);
      y += term * (nu * a + b);
    }
  }
  return {16 / std::pow(std::numbers::pi, 4) * x, y / x};
}

Slab slab(const SlabInput& in, model::Steps* steps) {
  const model::Recorder note{steps, "BAEL E.3"}, least{steps, "BAEL B.7.4"};
  const Materials& m = in.materials;
  const Value p{"p", in.p, dim::pressure}, lx{"lx", in.lx, dim::length};
  const Value alpha = note("slab.alpha", {"alpha", in.lx / in.ly}, "lx / ly", {lx, {"ly", in.ly, dim::length}});
  const bool two_way = alpha.value >= least_two_way - 1e-12;
  const std::array<double, 2> plate = two_way ? plate_coefficients(alpha.value, 0) : std::array{0.125, 0.0};
  const Value mu_x = note("bael.plate", {"mu_x", plate[0]}, "", {alpha}),
              mu_y = note("bael.plate", {"mu_y", two_way ? std::max(plate[1], 0.25) : 0}, "", {alpha});
  const Value M0x = note("bael.M0", {"M0x", mu_x.value * in.p * in.lx * in.lx, dim::moment_per_length}, "mu_x p lx^2",
                         {mu_x, p, lx}),
              M0y = note("bael.M0", {"M0y", mu_y.value * M0x.value, dim::moment_per_length}, "mu_y M0x", {mu_y, M0x});
  const std::array<double, 2> in_service = two_way && in.pser > 0 ? plate_coefficients(alpha.value, 0.2) : plate;
  const double Mser = in_service[0] * in.pser * in.lx * in.lx;
  const Flexure strip{.b = 1, .h = in.h, .materials = m, .exposure = in.exposure};
  Slab found;
  const auto steel = [&](const char* symbol, const Value& M0, double M0ser, double share, double d) {
    const Bending bending = simple_bending({.b = 1, .d = d, .Mu = share * M0.value, .materials = m});
    const double As = strip.for_service(bottom, in.h - d, bending.As, share * M0ser);
    found.bending_ratio = std::max(found.bending_ratio, bending.ratio_without_compression_steel());
    if (share * M0ser > 0)
      found.bending_ratio =
          std::max(found.bending_ratio,
                   strip.stresses(bottom, {in.h - d}, As, 0, share * M0ser, 0).concrete / concrete_limit(m));
    return note(As > bending.As ? "bael.service_steel" : "slab.steel", per_length(symbol, As), "",
                {{"k", share}, As > bending.As ? Value{"M0ser", M0ser, dim::moment_per_length} : M0, length("d", d)});
  };
  const Value x = steel("Ax_bending", M0x, Mser, in.span_share, in.d),
              y = steel("Ay_bending", M0y, in_service[1] * Mser, in.long_share > 0 ? in.long_share : in.span_share,
                        in.d - in.second),
              top = steel("top_bending", M0x, Mser, in.support_share, in.d);
  // Sources differ on the share for fe 500, so that of fe 400 is kept.
  const Value rho{"rho0", m.fe < 400 * model::MPa ? 0.0012 : 0.0008}, h{"h", in.h, dim::length};
  const Value brittle =
      least("bael.As_min", {"As_min", 0.23 * in.d * m.ft28() / m.fe, dim::area_per_length}, "0.23 d ft28 / fe",
            {{"d", in.d, dim::length}, {"ft28", m.ft28(), dim::stress}, {"fe", m.fe, dim::stress}});
  const Value Ax =
      least("bael.As",
            {"Ax", std::max({x.value, brittle.value, rho.value * in.h * (3 - alpha.value) / 2}), dim::area_per_length},
            "max(Ax_bending, As_min, rho0 h (3 - alpha) / 2)", {x, brittle, rho, h, alpha});
  found.Ax = Ax.value;
  found.Ay = least("bael.As",
                   {"Ay", std::max({y.value, rho.value * in.h, (in.span_share > 0 ? Ax : top).value / 4}),
                    dim::area_per_length},
                   in.span_share > 0 ? "max(Ay_bending, rho0 h, Ax / 4)" : "max(Ay_bending, rho0 h, top_bending / 4)",
                   {y, rho, h, in.span_share > 0 ? Ax : top})
                 .value;
  if (in.support_share > 0)
    found.top = least("bael.As", {"top", std::max(top.value, brittle.value), dim::area_per_length},
                      "max(top_bending, As_min)", {top, brittle})
                    .value;
  const model::Recorder web{steps, "BAEL A.5.2,2"};
  const Value tau =
      web("bael.tau_u", stress("tau_u", in.shear_share * in.p * in.lx / ((two_way ? 2 + alpha.value : 2) * in.d)),
          two_way ? "k p lx / ((2 + alpha) d)" : "k p lx / (2 d)",
          {{"k", in.shear_share}, p, lx, alpha, length("d", in.d)});
  found.shear_ratio = tau.value / web("bael.tau_max", {"tau_max", slab_shear_limit(m), dim::stress},
                                      "0.07 fc28 / gamma_b", {{"fc28", m.fc28, dim::stress}, {"gamma_b", m.gamma_b()}})
                                      .value;
  return found;
}

std::array<model::Mesh, 3> slab_meshes(const Slab& steel, double h, double thickest, model::Cracking cracking) {
  const auto row = static_cast<std::size_t>(cracking);
  const double main = std::array{std::min(3 * h, 0.33), std::min(2 * h, 0.25), std::min(1.5 * h, 0.20)}[row];
  return {choose_mesh(steel.Ax, 0.008, thickest, main), choose_mesh(steel.Ay, 0.008, thickest, main),
          choose_mesh(steel.top, 0.008, thickest, main)};
}

void describe_slab(Check& check, const Slab& steel, const std::array<model::Mesh, 3>& meshes) {
  check.values = {per_length("Ax", steel.Ax), per_length("Ay", steel.Ay), per_length("A_supports", steel.top)};
  check.choice = meshes[0].text() + ", " + meshes[1].text() + ", " + meshes[2].text();
  check.judge(
      std::max({steel.bending_ratio, steel.shear_ratio, std::ranges::any_of(meshes, &model::Mesh::empty) ? 2.0 : 0.0}),
      "reason.slab_too_thin");
}

double punching_limit(double a, double b, double h, const Materials& m, model::Steps* steps) {
  const model::Recorder note{steps, "BAEL A.5.2,4"};
  const Value H{"h", h, dim::length}, uc = note("bael.uc", {"uc", 2 * (a + b + 2 * h), dim::length}, "2 (a + b + 2 h)",
                                                {{"a", a, dim::length}, {"b", b, dim::length}, H});
  return note("bael.Qu_max", {"Qu_max", 0.045 * uc.value * h * m.fc28 / m.gamma_b(), dim::force},
              "0.045 uc h fc28 / gamma_b", {uc, H, {"fc28", m.fc28, dim::stress}, {"gamma_b", m.gamma_b()}})
      .value;
}

}  // namespace portique::design::bael
