#include "support/random_frames.hpp"
#include "support/solved.hpp"

namespace portique::tests {
namespace {

using namespace elements;

/// A pin-jointed bay, 4 m by 3 m, with two tension diagonals.
const std::string bay = plane + R"(
nodes: {A: [0, 0], B: [0, 3], C: [4, 3], D: [4, 0]}
members:
  AB: {nodes: [A, B], section: s, material: m, type: truss}
  BC: {nodes: [B, C], section: s, material: m, type: truss}
  DC: {nodes: [D, C], section: s, material: m, type: truss}
  AC: {nodes: [A, C], section: s, material: m, type: tension, modifiers: {A: 0.01}}
  DB: {nodes: [D, B], section: s, material: m, type: tension, modifiers: {A: 0.01}}
supports: {A: pinned, D: pinned}
cases:
  G: {loads: [{node: [B, C], fz: -200}]}
  W: {loads: [{node: B, fx: 20}]}
)";

const std::string column =
    plane + "nodes: {A: [0, 0], B: [0, 5]}\nmembers: {AB: {nodes: [A, B], section: s, material: m}}\n";

}  // namespace

TEST_CASE("Gravity may slacken both diagonals of an X") {
  const Solved solved(
      bay +
      "combinations: {GW: {G: 1, W: 1}, GW2: {G: 1, W: 1}, G2: {G: 1}}\nsecond_order: [GW2, G2]\nbuckling: {of: G}");
  CHECK(solved.along("G", "AC", N, 0) == 0);
  CHECK(solved.along("G", "DB", N, 0) == 0);
  CHECK(solved.along("G", "AB", N, 0) == near(-200, 1e-12));
  CHECK(solved.along("GW", "AC", N, 0) == near(25, 1e-12));
  CHECK(solved.along("GW", "DB", N, 0) == 0);
  // One diagonal gives the bay a stiffness of (E A / L) cos^2 = 2560 kN/m, of which gravity takes 400 / 3.
  CHECK(solved.along("GW2", "AC", N, 0) == near(25 / (1 - 400.0 / 3 / 2560), 0.005));
  CHECK(solved.along("G2", "AB", N, 0) == near(-200, 1e-3));
  CHECK(solved.study.results.buckling[0].factors[0] == near(2560 / (400.0 / 3), 0.005));
  CHECK_THAT(refusal(bay + "combinations: {heavy: {G: 20}}\nsecond_order: heavy", unsolvable),
             Contains("combination 'heavy'") && Contains("critical"));
}

TEST_CASE("Pin-jointed towers with slack bracing lean to a stable state in second order") {
  for (unsigned seed = 1; seed <= 12; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    model::Model model = empty_frame();
    model::Loading gravity;
    const std::array<model::Vec3, 4> plan{{{0, 0, 0}, {5, 0, 0}, {5, 4, 0}, {0, 4, 0}}};
    for (std::size_t i = 0; i < 16; ++i) {
      const std::size_t level = i / 4, beside = 4 * level + (i + 1) % 4;
      add_node(model, plan[i % 4] + model::Vec3{0, 0, 3.0 * static_cast<double>(level)});
      if (level == 0) {
        model.supports.push_back({i, {true, true, true}});
        continue;
      }
      for (const std::size_t other : {i - 4, beside}) add_member(model, i, other).type = model::MemberType::truss;
      for (const auto& [a, b] : {std::pair{i, beside - 4}, {beside, i - 4}}) {
        model::Member& diagonal = add_member(model, a, b);
        diagonal.type = model::MemberType::tension;
        diagonal.modifiers.A = 0.05;
      }
      gravity.nodes.push_back({i, {0, 0, -dice.between(1e5, 4e5)}});
      if (i % 4 == 3 && seed % 2 == 0) model.diaphragms.push_back({"floor", {i - 3, i - 2, i - 1, i}});
    }
    model.cases.push_back({.name = "G", .loading = gravity, .second_order = true});
    const Solved solved(model);
    CHECK(solved.study.results.equilibrium(0).error() < 1e-8);
    for (const model::Member& member : model.members) {
      if (member.one_way()) REQUIRE(solved.along("G", member.name, N, 0) > -1e-6);
    }
  }
}

TEST_CASE("Under a spectrum an X has one diagonal's stiffness and its whole force") {
  const Solved solved(bay + R"(
  S: {spectrum: flat, direction: x}
spectra: {flat: {points: [[0, 0.2], [9, 0.2]]}}
mass: {nodes: {B: 5, C: 5}}
combinations: {plus: {G: 1, S: 1}, minus: {G: 1, S: -1}})");
  const double shear = 10 * 0.2 * 9.81;
  CHECK(solved.modes().list[0].omega_squared == near(2560 / 10.0, 0.005));
  CHECK(solved.along("S", "AC", N, 0) == near(shear * 5 / 4, 1e-3));
  CHECK(solved.along("S", "DC", N, 0) == near(shear * 3 / 4, 2e-3));
  CHECK(solved.reaction("S", "A", 0) == near(shear, 1e-3));
  CHECK(solved.along("plus", "DB", N, 0) == near(shear * 5 / 4, 1e-3));
  CHECK(solved.along("minus", "DB", N, 0) == 0);
}

TEST_CASE("A one-way member that must act the wrong way is a mechanism") {
  const std::string hanger = plane + R"(
nodes: {A: [0, 3], B: [0, 0]}
members: {AB: {nodes: [A, B], section: s, material: m, type: tension}}
supports: {A: pinned, B: [ux]}
cases: {G: {loads: [{node: B, fz: -10}]}, W: {loads: [{node: B, fz: 6}]}}
modal: {modes: 1}
mass: {nodes: {B: 1}}
)";
  CHECK_THAT(refusal(hanger, unsolvable), Contains("case 'W'") && Contains("B (uz)"));
  CHECK_THAT(refusal(hanger + "combinations: {storm: {G: 1, W: 2}}", unsolvable), Contains("combination 'storm'"));
  const Solved solved(hanger + "combinations: {breeze: {G: 1, W: 1}}");
  CHECK(solved.along("breeze", "AB", N, 1) == near(4));
  CHECK(solved.study.results.solved() == std::vector<std::size_t>{0, 2});
  CHECK_THAT(solved.warnings(), Contains("case 'W': it has results only within its combinations") &&
                                    Contains("member 'AB': it acts both ways"));
}

TEST_CASE("A slack member carries exactly nothing, whatever its weight and temperature") {
  const Solved solved(plane + R"(
nodes: {A: [0, 0], B: [4, 3]}
members: {AB: {nodes: [A, B], section: s, material: m, type: tension}}
supports: {A: pinned, B: pinned}
cases:
  hot: {loads: [{member: AB, temperature: 30}, {member: AB, uniform: -2}]}
  cold: {loads: [{member: AB, temperature: -30}]})");
  for (const Quantity q : {N, Vz, My}) CHECK(solved.along("hot", "AB", q, 1) == 0);
  CHECK(solved.reaction("hot", "A", 2) == near(5));
  CHECK(solved.along("cold", "AB", N, 1) == near(600));
}

TEST_CASE("A footing that overturns is refused") {
  const std::string footing = plane + R"(
nodes: {A: [0, 0], B: [2, 0]}
members: {AB: {nodes: [A, B], section: s, material: m, foundation: {z: 3e4, lift_off: true}}}
supports: {A: [ux]}
)";
  CHECK_THAT(
      refusal(footing + "cases: {W: {loads: [{member: AB, point: -100, at: 1}, {node: A, my: 120}]}}", unsolvable),
      Contains("case 'W'"));
  CHECK_THAT(refusal(footing + "cases: {W: {loads: [{member: AB, uniform: 5}]}}", unsolvable),
             Contains("case 'W'") && Contains("lifts off"));
}

TEST_CASE("A load past the critical one is refused even when no node moves") {
  // Clamped at both ends, the column buckles at 4 pi^2 E I / L^2 = 31583 kN.
  const std::string clamped =
      column + "supports: {A: fixed, B: [ux, ry]}\ncases: {G: {loads: [{node: B, fz: -1000}]}}\nsecond_order: [C]\n";
  CHECK(Solved(clamped + "combinations: {C: {G: 31.5}}").along("C", "AB", N, 0) == near(-31500));
  CHECK_THAT(refusal(clamped + "combinations: {C: {G: 31.7}}", unsolvable),
             Contains("combination 'C'") && Contains("member 'AB' buckles"));
}

TEST_CASE("Buckling says when there is no factor, or one below 1") {
  const std::string loaded = column + "supports: {A: fixed}\nbuckling: {of: G, modes: 2}\n";
  const Solved pulled(loaded + "cases: {G: {loads: [{node: B, fz: 100}]}}");
  CHECK(pulled.study.results.buckling[0].factors.empty());
  CHECK_THAT(pulled.warnings(), Contains("but it has 0"));
  CHECK_FALSE(pulled.study.failed());
  const Solved crushed(loaded + "cases: {G: {loads: [{node: B, fz: -4000}]}}");
  CHECK_THAT(crushed.warnings(), Contains("buckles at 0.493"));
  CHECK(crushed.study.failed());
  CHECK(crushed.study.results.buckling[0].shapes[0][1][0] == near(1));
}

TEST_CASE("Hinged members of a space truss buckle between their nodes") {
  const Solved solved(space + R"(
nodes: {A: [0, 0, 0], B: [3, 0, 4]}
members: {AB: {nodes: [A, B], section: s, material: m, releases: {start: [ry, rz], end: [ry, rz]}}}
supports: {A: pinned, B: [ux, uy]}
cases: {G: {loads: [{node: B, fz: -80}]}}
buckling: {of: G, modes: 2})");
  const solver::Buckling& buckling = solved.study.results.buckling[0];
  CHECK(buckling.factors[0] == near(M_PI * M_PI * 1e4 / 25 / 100, 2e-4));
  CHECK(buckling.factors[1] == near(M_PI * M_PI * 2e4 / 25 / 100, 2e-4));
  CHECK(buckling.lengths[0][1] == near(5, 1e-4));
}

}  // namespace portique::tests
