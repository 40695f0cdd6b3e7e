#include "support/solved.hpp"

namespace portique::tests {
namespace {

using namespace elements;

const std::string span = plane + R"(
nodes: {A: [0, 0], B: [10, 0]}
members: {AB: {nodes: [A, B], section: s, material: m}}
)";

/// Two cantilever columns 3 m high, tied at their tops by a diaphragm.
const std::string columns = space + R"(
nodes: {A: [0, 0, 0], B: [6, 0, 0], C: [0, 0, 3], D: [6, 0, 3], M: [2, 0, 3]}
members: {AC: {nodes: [A, C], section: s, material: m}, BD: {nodes: [B, D], section: s, material: m}}
diaphragms: {roof: {z: 3}}
)";

}  // namespace

TEST_CASE("At a point load the value is the one just past it") {
  const Solved solved(span +
                      "supports: {A: pinned, B: [uz]}\ncases: {G: {loads: [{member: AB, point: -10, at: 3}, {member: "
                      "AB, point: -7, at: 0}, {member: AB, point: -5, at: 10}]}}");
  CHECK(solved.along("G", "AB", Vz, 0) == near(7));
  CHECK(solved.along("G", "AB", Vz, station(10, 3, 11)) == near(-3));
  CHECK(solved.along("G", "AB", Vz, 10) == near(-3));
  CHECK(solved.reaction("G", "A", 2) == near(14));
  CHECK(solved.reaction("G", "B", 2) == near(8));
}

TEST_CASE("Signs follow hand practice in both planes") {
  const Solved solved(space + R"(
nodes: {A: [0, 0, 0], B: [2, 0, 0]}
members: {AB: {nodes: [A, B], section: s, material: m}}
supports: {A: fixed}
cases: {G: {loads: [{node: B, fx: 1, fy: 2, fz: 3, mx: 4}]}})");
  const std::array<double, 6> expected{1, -2, -3, 4, 6, 4};
  for (std::size_t q = 0; q < 6; ++q) CHECK(solved.along("G", "AB", static_cast<Quantity>(q), 0) == near(expected[q]));
  CHECK(solved.along("G", "AB", Uy, 2) == near(2 * 8 / (3 * 1e4)));
  CHECK(solved.along("G", "AB", Ry, 2) == near(-3 * 4 / (2 * 2e4)));
  CHECK(solved.along("G", "AB", Rx, 1) == near(4 / 8e3));
}

TEST_CASE("A member rolled by 90 degrees in a 2D model bends about its other axis") {
  const Solved solved(R"(
portique: 1
space: 2d
materials: {m: {E: 2e8}}
sections: {s: {A: 0.01, Iz: 5e-5}}
nodes: {A: [0, 0], B: [0, 3]}
members: {AB: {nodes: [A, B], section: s, material: m, roll: 90}}
supports: {A: fixed}
cases: {G: {loads: [{node: B, fx: 10}]}})");
  CHECK(solved.displacement("G", "B", 0) == near(10 * 27 / (3 * 1e4)));
  CHECK(std::abs(solved.along("G", "AB", Mz, 0)) == near(30));
}

TEST_CASE("The ground can settle under a spring") {
  const Solved solved(span +
                      "supports: {A: fixed}\nsprings: {B: {uz: 120}}\ncases: {D: {loads: [{node: B, uz: -0.03}]}}");
  CHECK(solved.displacement("D", "B", 2) == near(-0.03 * 120 / (120 + 60)));
  CHECK(solved.reaction("D", "B", 2) == near(-1.2));
}

TEST_CASE("A diaphragm can be loaded at a node of its own and can rest on supports") {
  const Solved free(columns + "supports: {A: fixed, B: fixed}\ncases: {W: {loads: [{node: M, fx: 12}]}}");
  CHECK(free.reaction("W", "B", 0) == near(-6));
  CHECK(free.displacement("W", "M", 0) == near(6 * 27 / (3 * 2e4)));

  const Solved held(columns +
                    "supports: {A: fixed, B: fixed, C: [uy], D: [uy]}\ncases: {W: {loads: [{node: M, fy: 12}]}, D: "
                    "{loads: [{node: D, uy: 0.006}]}}");
  CHECK(held.reaction("W", "C", 1) == near(-8));
  CHECK(held.reaction("W", "D", 1) == near(-4));
  CHECK(held.displacement("D", "M", 1) == near(0.002));
  CHECK(held.warnings().empty());

  const std::string twice = columns + "supports: {A: fixed, B: fixed, C: [ux], D: [ux]}\n";
  const Solved shared(twice + "cases: {W: {loads: [{node: M, fx: 12}]}}");
  CHECK(shared.reaction("W", "C", 0) == near(-6));
  CHECK_THAT(shared.warnings(), Contains("least squares"));
  CHECK_THAT(refusal(twice + "cases: {D: {loads: [{node: C, ux: 0.01}]}}", model::Failure::structure),
             Contains("cannot follow the settlements"));
}

TEST_CASE("Envelopes name the governing combination and the forces that act with each extreme") {
  const Solved solved(span + R"(
supports: {A: pinned, B: [uz]}
cases:
  G: {loads: [{member: AB, uniform: -4}]}
  W: {loads: [{member: AB, point: 30, at: 4}, {node: B, fx: 9}]}
combinations: {down: {G: 1.35}, up: {G: 0.5, W: 1.5}})");
  const auto& [least, greatest] = solved.study.member_envelopes[0][My];
  CHECK(greatest.result == solved.result("down"));
  CHECK(greatest.x == near(5));
  CHECK(greatest.forces[My] == near(67.5e3));
  CHECK(least.result == solved.result("up"));
  CHECK(least.x == near(4));
  CHECK(least.forces[My] == near((24 - 108) * 1e3));
  CHECK(least.forces[N] == near(13.5e3));
  const solver::Governing& uplift = solved.study.reaction_envelopes[0][2][0];
  CHECK(uplift.result == solved.result("up"));
  CHECK(uplift.forces[2] == near((10 - 27) * 1e3));
  CHECK(uplift.forces[0] == near(-13.5e3));
}

TEST_CASE("The equilibrium check sees a wrong reaction and a misplaced one") {
  const Solved solved(span + "supports: {A: pinned, B: [uz]}\ncases: {G: {loads: [{member: AB, linear: [-1, -4]}]}}");
  const auto checked = [&](double left, double right) {
    solver::Balance balance(solved.study.model);
    balance.apply(solved.study.model.cases[0].loading);
    balance.react({{0, 0, left}, {0, 0, right}});
    return balance.result(0);
  };
  CHECK(checked(10e3, 15e3).holds());
  CHECK(checked(10e3, 15.5e3).force_error == near(0.5 / 65.5, 0.1));
  CHECK(checked(15e3, 10e3).force_error == near(0));
  CHECK_FALSE(checked(15e3, 10e3).holds());
}

}  // namespace portique::tests
