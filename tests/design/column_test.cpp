#include <fmt/core.h>

#include <portique/design/codes/bael/bending.hpp>
#include <portique/design/codes/bael/interaction.hpp>

#include "support/random_frames.hpp"
#include "support/solved.hpp"

namespace portique::tests {
namespace {

namespace bael = design::bael;
using design::Status;

bael::Interaction two_layers(double b, double h, double d2, const bael::Bending& steel,
                             const bael::Materials& materials) {
  bael::Reinforced section = bael::Reinforced::rectangle(b, h);
  section.bars = {{{0, d2 - h / 2}, steel.As}, {{0, h / 2 - d2}, steel.Asc}};
  return {section, materials};
}

/// A cantilever of 40 by 40 cm and 2 m, whose bars of 16 mm lie 4 cm from its faces.
std::string post(const std::string& loads, const std::string& design = "lfy: 2, lfz: 2", const std::string& more = "") {
  return fmt::format(R"(
portique: 1
materials: {{B25: {{type: concrete, fc28: 25 MPa, fe: 400 MPa}}}}
sections: {{s: {{shape: rectangle, b: 40 cm, h: 40 cm}}}}
nodes: {{A: [0, 0, 0], B: [0, 0, 2]}}
members: {{AB: {{nodes: [A, B], section: s, material: B25, design: {{cover: 24 mm, {}}}}}}}
supports: {{A: fixed}}
cases: {{G: {{loads: [{{node: B, {}}}]}}}}
{})",
                     design, loads, more.empty() ? "combinations: {ULS: {G: 1}}" : more);
}

/// The forces of a failure plane through pivot B by another route: a grid of fibres.
void by_fibres(const bael::Reinforced& section, double b, double h, double angle, double depth, bael::Resultant& sum) {
  const double c = std::cos(angle), s = std::sin(angle), top = (h * c + b * s) / 2;
  const auto strain = [&](double y, double z) { return 3.5 * (1 - (top - z * c - y * s) / depth); };
  const auto add = [&](double force, double y, double z) {
    sum = {sum.N + force, sum.My + force * z, sum.Mz + force * y};
  };
  constexpr int cells = 200;
  for (int i = 0; i < cells; ++i) {
    for (int j = 0; j < cells; ++j) {
      const double y = b * ((i + 0.5) / cells - 0.5), z = h * ((j + 0.5) / cells - 0.5),
                   e = std::clamp(strain(y, z), 0.0, 2.0);
      add(0.85 * 25e6 / 1.5 * (e - e * e / 4) * b * h / (cells * cells), y, z);
    }
  }
  for (const auto& bar : section.bars)
    add(bar.area * std::clamp(2e8 * strain(bar.at.y, bar.at.z), -400e6 / 1.15, 400e6 / 1.15), bar.at.y, bar.at.z);
}

}  // namespace

TEST_CASE("Strain compatibility gives the moments of the worked examples") {
  const bael::Materials materials{25e6, 400e6};
  CHECK(two_layers(0.3, 0.5, 0.05, {.As = 6.8504e-4}, materials).resisted({500e3, 1}) == near(166.32e3, 5e-5));
  CHECK(two_layers(0.3, 0.5, 0.05, {.Asc = 11.324e-4}, materials).resisted({2400e3, 1}) == near(100e3, 5e-4));
  CHECK(two_layers(0.3, 0.5, 0.05, {.As = 2.5156e-4, .Asc = 16.891e-4}, materials).resisted({2799.9e3, 1}) ==
        near(100e3, 5e-4));
}

TEST_CASE("Biaxial strength agrees with a grid of fibres, and the quick bound is never unsafe") {
  Dice dice(7);
  for (int i = 0; i < 30; ++i) {
    const double b = dice.between(0.25, 0.6), h = dice.between(0.25, 0.9), angle = dice.between(0.05, 1.5);
    const bael::Reinforced section =
        bael::Reinforced::rectangle(b, h, 2 + dice.below(3), 2 + dice.below(4), 0.02, 0.045);
    bael::Resultant forces;
    by_fibres(section, b, h, angle, dice.between(0.3, 1) * (h * std::cos(angle) + b * std::sin(angle)), forces);
    const bael::Interaction diagram(section, {25e6, 400e6});
    CHECK(diagram.ratio(forces) == near(1, 2e-4));
    for (const double share : {-0.2, 0.3, 1.0}) {
      const bael::Resultant other{share * forces.N, forces.My / 2, dice.between(0, 1) * forces.Mz};
      CHECK(diagram.ratio_at_most(other) >= diagram.ratio(other) * (1 - 1e-6));
    }
  }
}

TEST_CASE("Steel by the formulas has the strength that strain compatibility gives it") {
  Dice dice(11);
  for (int i = 0; i < 300; ++i) {
    const double b = dice.between(0.2, 0.5), h = dice.between(0.4, 0.9), d2 = 0.04;
    const bael::Materials materials{dice.between(20e6, 40e6), dice.one_in(2) ? 400e6 : 500e6, dice.one_in(3)};
    const double whole = b * h * materials.fbu(), N = dice.one_in(2) ? 0 : dice.between(-0.1, 0.6) * whole,
                 M = dice.between(0.08, 0.4) * whole * h;
    const bael::Bending steel = bael::combined_bending({b, h - d2, d2, M, materials}, h, N);
    CAPTURE(i, N / whole, M / (whole * h));
    // The rectangular block is not the parabola: its resultant acts at 0.400 y in place of 0.416 y, which is worth up
    // to 0.016 x 0.67 / (1 - 0.4 x 0.67) = 1.5 % of the moment about the steel.
    CHECK(two_layers(b, h, d2, steel, materials).resisted({N, 1}) > M - 0.015 * (M + N * (h / 2 - d2)));
  }
}

TEST_CASE("More moment never needs less steel") {
  for (const double b0 : {0.8, 0.25}) {
    bael::Bending before;
    for (int kNm = 0; kNm < 1500; kNm += 3) {
      const bael::Bending steel = bael::tee_bending({0.8, 0.45, 0.05, 1e3 * kNm, {25e6, 400e6}}, b0, 0.08, 0.5);
      REQUIRE(steel.As >= before.As);
      REQUIRE(steel.Asc >= before.Asc);
      before = steel;
    }
  }
}

TEST_CASE("A column gets bars that carry both moments with their eccentricities") {
  // Eight bars of 16 mm take 1000 kN with 108.2 kN.m about each axis. The eccentricities are 2 cm and 1.2 cm.
  const Solved solved(post("fz: -1000, fx: 38, fy: -38"));
  const design::Check& check = solved.check("AB", "column");
  CHECK(check.status == Status::pass);
  CHECK(value_of(check, "My") == near(108e3));
  CHECK(value_of(check, "Mz") == near(108e3));
  CHECK(value_of(check, "As") <= 16.09e-4);
  CHECK(value_of(check, "As") > 12e-4);
  CHECK(value_of(Solved(post("fz: -100")).check("AB", "column"), "As") >= 6.4e-4);
  CHECK(value_of(Solved(post("fz: 600")).check("AB", "column"), "As") >= 600e3 * 1.15 / 400e6);
}

TEST_CASE("Forces of different combinations are not mixed in a column") {
  const auto steel = [](const std::string& combinations) {
    std::string text = post("fz: -2200", "lfy: 2, lfz: 2", "combinations: " + combinations);
    return value_of(
        Solved(text.insert(text.find("G: {loads"), "H: {loads: [{node: B, fx: 50}]}, ")).check("AB", "column"), "As");
  };
  CHECK(steel("{a: {G: 1}, b: {H: 1}}") == std::max(steel("{a: {G: 1}}"), steel("{b: {H: 1}}")));
  CHECK(steel("{a: {G: 1}, b: {H: 1}}") < steel("{a: {G: 1, H: 1}}"));
}

TEST_CASE("A column that is too small or too slender never passes") {
  const design::Check small = Solved(post("fz: -6000")).check("AB", "column");
  CHECK(small.reason.key == "reason.column_too_small");
  CHECK(std::isfinite(small.ratio));
  // With 4 % of steel and a third of the modulus, Euler's load over 25 m is under 800 kN before any cracking.
  CHECK(Solved(post("fz: -800", "lfy: 2, lfz: 25")).check("AB", "column").status == Status::fail);
  // Centred compression stops at a slenderness of 70, which is 8.08 m for 40 cm. The verdict does not.
  CHECK(Solved(post("fz: -500", "lfy: 2, lfz: 8")).check("AB", "column").status == Status::pass);
  CHECK(Solved(post("fz: -500", "lfy: 2, lfz: 8.1")).check("AB", "column").status == Status::pass);
}

TEST_CASE("Under the RPA a column has its minimum steel and its reduced axial force") {
  const Solved solved(post("fz: -1300", "lfy: 2, lfz: 2", R"(mass: {nodes: {B: 0.1}}
seismic: {code: rpa99-2003, zone: III, group: 2, site: S3, damping: 5, R: 4, Q: 1.2, CT: 0.05, method: static}
combinations: {quake: {G: 1, Ex: 1}})"));
  CHECK(solved.check("AB", "reduced_force").ratio == near(1.3 / (0.16 * 25) / 0.30));
  CHECK(value_of(solved.check("AB", "column"), "As") >= 0.009 * 0.16);
  CHECK(value_of(solved.check("AB", "column"), "bars_b") >= 3);
}

}  // namespace portique::tests
