#include <algorithm>

#include <portique/validation/isolated.hpp>

#include "support/random_frames.hpp"
#include "support/solved.hpp"

namespace portique::tests {
namespace {

using validation::Cause;
using validation::Comparison;

const Comparison& comparison(const Solved& solved, std::string_view method, const std::string& result) {
  const auto found = std::ranges::find_if(solved.study.hand_methods, [&](const Comparison& c) {
    return c.method == method && c.result == solved.result(result);
  });
  REQUIRE(found != solved.study.hand_methods.end());
  return *found;
}

/// Storeys, bays, a pitched roof and a cantilever, with hinges and every kind of load.
model::Model random_plane_frame(unsigned seed, double axial_factor) {
  Dice dice(seed);
  model::Model model = empty_frame();
  model.planar = true;
  const std::size_t lines = 2 + dice.below(3), levels = 2 + dice.below(4);
  std::vector<double> x{0};
  while (x.size() < lines) x.push_back(x.back() + dice.between(3, 7));
  for (std::size_t i = 0; i < lines * levels; ++i) {
    const std::size_t level = i / lines;
    add_node(model,
             {x[i % lines], 0,
              3.3 * static_cast<double>(level) + (level + 1 == levels || level == 0 ? dice.between(-0.8, 0.8) : 0)});
    if (level == 0) model.supports.push_back({i, {true, true, true, false, i == 0 || dice.one_in(2)}});
    if (level > 0) add_member(model, i, i - lines);
    if (level > 0 && i % lines > 0)
      add_member(model, i - 1, i).ends[dice.below(2)].joint[4] = dice.one_in(4) ? 0 : model::rigid;
  }
  add_member(model, lines, add_node(model, model.nodes[lines].position + model::Vec3{-1.5, 0, 0}));
  model::Loading& loading = model.cases.emplace_back(model::LoadCase{"G"}).loading;
  loading = {1, {{lines + 1, {2e4, 0, -1e4, 0, 3e4, 0}}}, {{0, {0.002, 0, -0.003, 0, 0.001, 0}}}};
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    model.members[m].section = dice.below(3);
    model.members[m].roll = static_cast<double>(dice.below(4)) * M_PI / 2;
    if (model.members[m].ends[0].joint[4] == 0 || model.members[m].ends[1].joint[4] == 0) model.members[m].roll = 0;
    model.members[m].modifiers.A = axial_factor;
    model::MemberLoad load = random_load(model, m, dice.below(5), dice);
    load.local = false;
    load.axis = load.kind == model::MemberLoad::Kind::moment ? 1 : 2 * dice.below(2);
    loading.members.push_back(load);
  }
  return model;
}

}  // namespace

TEST_CASE("Cross gives the end moments of the Guelma portal") {
  // Anticlockwise on the member, in kgf.m, recomputed from the study's data.
  const auto [member, end, gravity, lateral] = GENERATE(table<std::string, std::size_t, double, double>({
      {"AB", 1, -1535.7, 18975},
      {"BC", 0, -2354.6, -2225.4},
      {"BK", 0, 3890.3, -16749},
      {"BC", 1, -1637.7, 6164.7},
      {"CD", 1, -1753.6, -4956.9},
      {"KD", 1, 1174.7, 18079},
      {"DE", 0, 578.87, -13122},
      {"BK", 1, -4387.8, -12909},
      {"KD", 0, 1649.4, 14702},
      {"KI", 0, 1676.3, -31739},
      {"LK", 1, 1062.1, 29945},
  }));
  static const Solved solved = Solved::from_cases("guelma-portal.yaml");
  for (const auto& [result, expected] : {std::pair{"gravity", gravity}, {"lateral", lateral}}) {
    const Comparison::Row& row = comparison(solved, "cross", result).rows.at(2 * solved.member(member) + end);
    CHECK((end == 0 ? -row.hand : row.hand) / 9.80665 == near(expected, 5e-5));
  }
}

TEST_CASE("Cross matches the solver on random frames whose bars do not stretch") {
  for (unsigned seed = 1; seed <= 40; ++seed) {
    CAPTURE(seed);
    const Solved solved(random_plane_frame(seed, 1e7));
    const Comparison& cross = comparison(solved, "cross", "G");
    REQUIRE(cross.rows.size() > 6);
    CHECK(cross.difference() < 1e-6);
  }
}

TEST_CASE("What Cross leaves out is measured as axial and shear strain") {
  for (unsigned seed = 1; seed <= 40; ++seed) {
    CAPTURE(seed);
    model::Model model = random_plane_frame(seed, 1);
    model.shear_deformation = seed % 2 == 0;
    const Solved solved(model);
    const Comparison& cross = comparison(solved, "cross", "G");
    CHECK(cross.share(Cause::unexplained) < 1e-6);
    CHECK(cross.share(Cause::axial) > 1e-4);
    CHECK((cross.share(Cause::shear) > 1e-4) == model.shear_deformation);
    CHECK(cross.share(Cause::surroundings) == 0);
  }
}

TEST_CASE("Axial and shear strain in a portal have their closed forms") {
  // Pinned feet: the thrust is the spread of the free feet over its own flexibility, to which each strain adds.
  const Solved solved(R"(
portique: 1
space: 2d
analysis: {shear_deformation: true}
materials: {m: {E: 2e8, nu: 0.25}}
sections: {s: {A: 0.01, Iy: 1e-4, Avz: 0.004}}
grid: {x: [0, 6], storeys: [4], supports: pinned}
columns: {section: s, material: m}
beams: {section: s, material: m}
cases: {G: {loads: [{member: {role: beam}, uniform: -10}]}})");
  const double spread = 4 * 10 * 216 / 12.0 / 2e4, bending = (2 * 64 / 3.0 + 16 * 6) / 2e4, axial = 6 / 2e6,
               shear = 8 / 3.2e5;
  const auto corner = [&](double flexibility) { return -4e3 * spread / flexibility; };
  Comparison::Row row = comparison(solved, "cross", "G").rows.at(2 * solved.member("beam-A-B.1"));
  CHECK(row.hand == near(corner(bending)));
  CHECK(row[Cause::axial] == near(corner(bending + axial) - corner(bending), 1e-6));
  CHECK(row[Cause::shear] == near(corner(bending + axial + shear) - corner(bending + axial), 1e-6));
}

TEST_CASE("A result that the hand methods cannot account for is flagged") {
  Solved solved = Solved::from_cases("guelma-portal.yaml");
  CHECK(std::ranges::none_of(solved.study.hand_methods, &Comparison::flagged));
  solved.study.results.solutions[0].displacements[solved.node("K")][4] *= 1.001;
  model::Warnings warnings;
  solved.study.hand_methods = validation::compare_hand_methods(solved.study.model, solved.study.results, warnings);
  CHECK(comparison(solved, "cross", "gravity").flagged());
  CHECK(!comparison(solved, "cross", "lateral").flagged());
  CHECK(solved.study.failed());
  CHECK_THAT(to_string(warnings.at(0)), Contains("nothing explains"));
}

TEST_CASE("Caquot gives the moments of the Agadir beam beside the three-moment solution") {
  const Solved solved = Solved::from_cases("agadir-beam.yaml");
  const std::array<double, 7> ultimate{0, 42.785, -68.862, 21.095, -120.51, 109.88, 0},
      service{0, 31.303, -50.381, 15.433, -88.167, 80.393, 0};
  for (std::size_t i = 0; i < 7; ++i) {
    CHECK(comparison(solved, "caquot", "ULS").rows.at(i).hand / 1e3 == near(ultimate[i], 5e-5));
    CHECK(comparison(solved, "caquot", "SLS").rows.at(i).hand / 1e3 == near(service[i], 5e-5));
  }
  // 18 M2 + 5 M3 = -p (4^3 + 5^3) / 4 and 5 M2 + 22 M3 = -p (5^3 + 6^3) / 4.
  const double p = 1.35 * 23.765 + 1.5 * 3, M3 = -p / 4 * (18 * 341 - 5 * 189) / (18 * 22 - 25);
  CHECK(comparison(solved, "caquot", "ULS").rows[4].solver / 1e3 == near(M3));
  CHECK(comparison(solved, "cross", "ULS").difference() < 1e-10);
  CHECK(comparison(solved, "three_moment", "ULS").rows[4].hand / 1e3 == near(M3));
  Comparison::Row support = comparison(solved, "caquot", "ULS").rows[4];
  CHECK(support[Cause::design] / 1e3 == near(M3 + 120.508, 1e-4));
  CHECK(support.shortfall() / 1e3 == near(-M3 - 120.508, 1e-4));
  CHECK(comparison(solved, "caquot", "ULS").rows[2].shortfall() == 0);
  CHECK(comparison(solved, "flat_rate", "ULS").rows[4].hand / 1e3 == near(-0.5 * p * 36 / 8));
}

TEST_CASE("Caquot finds spans and cantilevers however their members run") {
  const Solved solved(plane + R"(
nodes: {T: [-1.5, 0], A: [0, 0], M: [2, 0], B: [5, 0], C: [10, 0]}
members:
  CB: {nodes: [C, B], section: s, material: m}
  AT: {nodes: [A, T], section: s, material: m}
  AM: {nodes: [A, M], section: s, material: m}
  MB: {nodes: [M, B], section: s, material: m}
supports: {A: pinned, B: [uz], C: [uz]}
cases: {G: {loads: [{member: [AT, AM, MB, CB], uniform: -30}]}})");
  CHECK(comparison(solved, "caquot", "G").rows.at(2).hand / 1e3 == near(-80.294, 1e-5));
  CHECK(comparison(solved, "caquot", "G").rows.at(4).hand / 1e3 == near(-33.75));
}

TEST_CASE("A hand method that does not apply says why") {
  const Solved solved(plane + R"(
nodes: {A: [0, 0], B: [5, 0], C: [9, 0]}
members: {AB: {nodes: [A, B], section: s, material: m}, BC: {nodes: [B, C], section: s, material: m}}
supports: {A: fixed, B: [uz], C: [uz]}
springs: {C: {ry: 100}}
cases: {G: {loads: [{member: AB, uniform: -3}]}})");
  REQUIRE(solved.study.hand_methods.size() == 4);
  for (const Comparison& refused : solved.study.hand_methods)
    CHECK(refused.reason.key == (refused.method == "cross" ? "hand.node" : "hand.clamped"));
}

}  // namespace portique::tests
