#include <portique/design/codes/bael/rules.hpp>

#include "support/solved.hpp"

namespace portique::tests {
namespace {

using design::Status;
namespace bael = design::bael;

std::string concrete_beam(const std::string& loads, const std::string& rest = "combinations: {ULS: {G: 1}}") {
  return R"(
portique: 1
space: 2d
materials: {B25: {type: concrete, fc28: 25 MPa, fe: 400 MPa}}
sections: {s: {shape: rectangle, b: 30 cm, h: 50 cm}}
nodes: {A: [0, 0], B: [4, 0]}
members: {AB: {nodes: [A, B], section: s, material: B25}}
supports: {A: pinned, B: [uz]}
cases: {E: {nature: seismic, loads: [{member: AB, point: 500, at: 2}]}, G: {loads: [)" +
         loads + "]}}\n" + rest;
}

}  // namespace

TEST_CASE("Simple bending gives the worked examples") {
  model::Steps steps;
  const bael::Bending support = bael::simple_bending({0.25, 0.45, 0.05, 120.51e3, {25e6, 500e6}}, &steps);
  CHECK(support.mu == near(0.16803, 5e-5));
  CHECK(support.As == near(6.7877e-4, 5e-5));
  CHECK(support.As_min == near(1.0868e-4, 5e-5));
  CHECK(steps.back().source == model::Source::recalled);

  const bael::Bending doubly = bael::simple_bending({0.3, 0.45, 0.05, 400e3, {25e6, 400e6}});
  CHECK(doubly.As == near(33.911e-4, 5e-5));
  CHECK(doubly.Asc == near(4.5250e-4, 5e-5));
  CHECK(bael::simple_bending({1, 0.07, 0.02, 868.13, {25e6, 400e6}}).As == near(0.35881e-4, 5e-5));
}

TEST_CASE("Centred compression gives the worked example and stops at its limit") {
  const bael::Column column = bael::centred_compression({0.25, 0.4, 3.1815, 854.4e3, {25e6, 500e6}});
  CHECK(column.lambda == near(44.084, 5e-5));
  CHECK(column.alpha == near(0.64526, 5e-5));
  CHECK(column.As == near(5.2e-4));
  // With the minimum steel it carries 1190.3 kN; each further kN needs 1 / (alpha fsu) of steel.
  CHECK(bael::centred_compression({0.25, 0.4, 3.1815, 1290.3e3, {25e6, 500e6}}).As ==
        near(5.2e-4 + 100e3 / 0.64526 / 434.78e6, 5e-4));
  CHECK_FALSE(bael::centred_compression({0.25, 0.4, 5.1, 1, {25e6, 500e6}}).covered);
}

TEST_CASE("A run designs each face under each kind of combination") {
  const Solved solved(concrete_beam("{member: AB, uniform: -200}", "combinations: {ULS: {G: 1}, quake: {G: 1, E: 1}}"));
  const design::Check& bottom = solved.check("AB", "sagging");
  CHECK(bottom.status == Status::pass);
  CHECK(bottom.x == near(2));
  CHECK(value_of(bottom, "As") == near(33.911e-4, 5e-5));
  const design::Check& top = solved.check("AB", "hogging_accidental");
  CHECK(value_of(top, "mu") == near(0.1 / (0.3 * 0.45 * 0.45 * 18.478), 5e-5));
  CHECK(solved.check("AB", "anchorage").reason.key == "reason.no_bearing");
}

TEST_CASE("A run gives a beam its stirrups, and more steel where service stresses govern") {
  std::string text = concrete_beam("{member: AB, uniform: -50}",
                                   "combinations: {ULS: {G: 1.5}, SLS: {factors: {G: 1}, limit_state: sls}}");
  const Solved indoors(text);
  CHECK(indoors.check("AB", "stirrups").ratio == near(1.1111 / (0.2 * 25 / 1.5), 5e-5));
  CHECK(value_of(indoors.check("AB", "stirrups"), "At") == near(150e3 * 1.15 / (0.9 * 0.45 * 400e6)));
  CHECK(value_of(indoors.check("AB", "sagging_service"), "sigma_s") > 201.63e6);

  const Solved exposed(text.insert(text.find("material: B25}"), "design: {cracking: FP}, "));
  const design::Check& service = exposed.check("AB", "sagging_service");
  // The cracked rectangle, at the real depth of the bars: with the steel that is needed, and with the steel provided.
  const double d = value_of(service, "d"), M = value_of(service, "Mser");
  const auto steel_stress = [d, M](double As) {
    const double y = 15 * As / 0.3 * (std::sqrt(1 + 0.6 * d / (15 * As)) - 1);
    return M / (As * (d - y / 3));
  };
  CHECK(steel_stress(value_of(service, "As")) == near(201.63e6, 5e-5));
  CHECK(value_of(service, "sigma_s") == near(steel_stress(value_of(service, "As_provided"))));
  CHECK(service.status == Status::pass);
  CHECK(Solved(concrete_beam("{member: AB, uniform: -50}")).check("AB", "service").status == Status::not_checked);
}

TEST_CASE("A run designs a T on its flange in the span, and on its web over a support") {
  std::string text = concrete_beam("{member: AB, uniform: -225}", "combinations: {down: {G: 1}, up: {G: -0.1}}");
  const std::string_view plain = "rectangle, b: 30 cm";
  const Solved solved(text.replace(text.find(plain), plain.size(), "T, b: 80 cm, tw: 25 cm, tf: 8 cm"));
  CHECK(value_of(solved.check("AB", "sagging"), "As") == near(32.739e-4, 5e-5));
  CHECK(value_of(solved.check("AB", "hogging"), "mu") == near(0.045 / (0.25 * 0.45 * 0.45 * 14.167), 5e-5));
}

TEST_CASE("A beam takes its axial force") {
  const auto under = [](const std::string& load, const std::string& force) {
    return Solved(concrete_beam("{member: AB, uniform: " + load + "}, {node: B, fx: " + force + "}"));
  };
  // The worked example of 400 kN of tension with 20 kN.m.
  CHECK(value_of(under("-10", "400").check("AB", "sagging"), "As") == near(7.1875e-4, 5e-5));
  CHECK(value_of(under("-10", "400").check("AB", "top_bars"), "As") >= 4.3125e-4);
  // Compression is never counted on to save steel, and a large one makes it a column, which may buckle sideways.
  CHECK(value_of(under("-50", "-200").check("AB", "sagging"), "As") >=
        value_of(under("-50", "0").check("AB", "sagging"), "As"));
  CHECK(under("-50", "-600").check("AB", "column").reason.key == "reason.no_buckling_length");
}

TEST_CASE("A beam that is too small or has no combination never passes") {
  CHECK(Solved(concrete_beam("{member: AB, uniform: -300}")).check("AB", "sagging").status == Status::fail);
  CHECK(Solved(concrete_beam("{member: AB, uniform: -300}")).check("AB", "bottom_bars").status == Status::fail);
  CHECK(Solved(concrete_beam("{member: AB, uniform: -50}", "")).check("AB", "all").reason.key ==
        "reason.no_combination");
}

}  // namespace portique::tests
