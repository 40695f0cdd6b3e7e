#include <portique/design/codes/cm66/rules.hpp>

#include <numbers>

#include "support/solved.hpp"

namespace portique::tests {
namespace {

using design::Status;
namespace cm66 = design::cm66;

constexpr double daN_cm2 = 1e5;

/// An HEB 180 post, 5 m high, in two members.
std::string steel_post(const std::string& supports, const std::string& design = "{}") {
  return R"(
portique: 1
materials: {E24: {type: steel, sigma_e: 240 MPa}}
nodes: {A: [0, 0, 0], M: [0, 0, 2], B: [0, 0, 5]}
members:
  AM: {nodes: [A, M], section: HEB 180, material: E24, design: )" +
         design + R"(}
  MB: {nodes: [M, B], section: HEB 180, material: E24}
cases: {G: {loads: [{node: B, fz: -183.6}]}}
combinations: {ULS: {G: 1}}
supports: )" +
         supports;
}

}  // namespace

TEST_CASE("The buckling coefficient gives the readings of the CM66 table") {
  const auto [lambda, k] = GENERATE(table<double, double>({{0, 1},
                                                           {20, 1.0146},
                                                           {35, 1.0492},
                                                           {36, 1.0525},
                                                           {38, 1.0596},
                                                           {61, 1.2015},
                                                           {80, 1.4536},
                                                           {100, 1.8939},
                                                           {109, 2.1480},
                                                           {150, 3.6788},
                                                           {200, 6.2843}}));
  CHECK(cm66::buckling_coefficient(lambda, 240e6) == near(k, 5e-5));
}

TEST_CASE("Buckling with bending gives the worked example of the eaves strut") {
  const cm66::Buckling found = cm66::flexural_buckling(
      {281.16 * daN_cm2, {446.16 * daN_cm2, 0}, {65.274, 109.41}, 240e6, 210e9, cm66::Moments::uniform_load, 1.0057});
  CHECK(found.k == near(2.1603, 1e-4));
  CHECK(found.envelope == near(1188.1 * daN_cm2, 1e-4));
  CHECK(found.exact == near(784.53 * daN_cm2, 1e-4));
  const cm66::Buckling past = cm66::flexural_buckling({150e6, {1e6, 0}, {50, 109.41}, 240e6});
  CHECK(past.ratio > 1);
  CHECK(std::isfinite(past.ratio));
}

TEST_CASE("A column in several members buckles as one") {
  const Solved pinned(steel_post("{A: [ux, uy, uz, rz], B: [ux, uy]}"));
  for (const char* member : {"AM", "MB"}) {
    CHECK(value_of(pinned.check(member, "buckling"), "lfz") == near(5));
    CHECK(pinned.check(member, "buckling").ratio == near(2.1603 * 281.16 / 2400, 1e-3));
  }
  CHECK(pinned.check("AM", "stress").ratio == near(281.16 / 2400, 1e-4));
  CHECK(value_of(Solved(steel_post("{A: fixed}")).check("MB", "buckling"), "lfy") == near(10));
  const Solved held(steel_post("{A: fixed, B: [ux, uy]}", "{braced: [y], lfz: 1.5}"));
  // The root of tan u = u is 4.49340946.

  CHECK(value_of(held.check("AM", "buckling"), "lfy") == near(5 * std::numbers::pi / 4.493409458));
  CHECK(value_of(held.check("AM", "buckling"), "lfz") == near(1.5));
}

TEST_CASE("A buckling length that the frame cannot give is not guessed") {
  const Solved solved(R"(
portique: 1
space: 2d
materials: {E24: {type: steel, grade: E24}}
nodes: {A: [0, 0], B: [0, 3]}
members: {AB: {nodes: [A, B], section: IPE 200, material: E24}}
supports: {A: fixed}
cases: {G: {loads: [{node: B, fz: -50, fx: 1}]}}
combinations: {ULS: {G: 1}})");
  CHECK(solved.check("AB", "buckling").status == Status::not_checked);
  CHECK(solved.check("AB", "lateral_torsional").status == Status::not_checked);
  CHECK(solved.check("AB", "shear").ratio == near(1.54 * 1e3 / (0.183 * 0.0056) / 235e6));
}

TEST_CASE("The Guelma offices show their real faults") {
  const Solved solved = Solved::from_cases("guelma-offices.yaml");
  CHECK(solved.check("brace-A5-A6.1", "stress").status == Status::fail);
  // What the columns leave of the base shear goes to four bays, each through one diagonal of cosine 5 / sqrt(41).
  double shear = solved.study.earthquake.actions[0].modal_base_shear.value();
  for (const model::Member& member : solved.study.model.members) {
    if (member.name.starts_with("col") && member.name.ends_with(".1"))
      shear -= 1e3 * solved.along("Ex", member.name, elements::Vy, 0);
  }
  CHECK(1e3 * solved.along("Ex", "brace-A5-A6.1", elements::N, 0) == near(shear / 4 * std::sqrt(41) / 5, 1e-3));
  CHECK(value_of(solved.check("brace-A5-A6.1", "stress"), "N") > 1.25 * shear / 4 * std::sqrt(41) / 5);
  CHECK(solved.check("col-A3.1", "drift_y").status == Status::fail);
  CHECK(solved.check("col-A3.2", "drift_y").status == Status::pass);
  CHECK(solved.study.earthquake.actions[0].period == near(0.10854, 1e-4));
  CHECK(solved.study.earthquake.actions[1].period == near(0.40433, 1e-4));
}

}  // namespace portique::tests
