#include <fmt/core.h>

#include "support/random_frames.hpp"
#include "support/solved.hpp"

namespace portique::tests {
namespace {

using namespace elements;

/// A tripod on pinned feet, loaded at its apex, whose members all get these keys.
std::string tripod(const std::string& keys, const std::string& load = "fz: -30") {
  return space + fmt::format(R"(
nodes: {{A: [3, 0, 0], B: [-1.5, 2.598076211353316, 0], C: [-1.5, -2.598076211353316, 0], D: [0, 0, 4]}}
members:
  AD: {{nodes: [A, D], section: s, material: m, {0}}}
  BD: {{nodes: [B, D], section: s, material: m, {0}}}
  CD: {{nodes: [C, D], section: s, material: m, {0}}}
supports: {{A: pinned, B: pinned, C: pinned}}
cases: {{G: {{loads: [{{node: D, {1}}}]}}}})",
                             keys, load);
}

std::string cantilever(int pieces) {
  std::string nodes = "nodes:\n  n0: [0, 0]\n", members = "members:\n";
  for (int i = 1; i <= pieces; ++i) {
    nodes += fmt::format("  n{}: [{}, 0]\n", i, 10.0 * i / pieces);
    members += fmt::format("  m{0}: {{nodes: [n{1}, n{0}], section: s, material: m}}\n", i, i - 1);
  }
  return plane + nodes + members +
         fmt::format("supports: {{n0: fixed}}\ncases: {{G: {{loads: [{{node: n{}, fz: -3}}]}}}}", pieces);
}

}  // namespace

TEST_CASE("Hinged nodes are sound until a moment is put on them") {
  const std::string keys =
      GENERATE("type: truss", "releases: {start: [ry, rz], end: [ry, rz]}",
               "releases: {start: [rx, ry, rz], end: [ry, rz]}", "releases: {start: [rx, ry, rz], end: [rx, ry, rz]}");
  CAPTURE(keys);
  const Solved solved(tripod(keys));
  CHECK(solved.along("G", "BD", N, 1) == near(-12.5));
  CHECK(solved.warnings().empty());
  CHECK_THAT(refusal(tripod(keys, "fz: -30, mx: 2"), unsolvable), Contains("case 'G'") && Contains("nothing resists"));
}

TEST_CASE("A skew hinge leaves only its own direction idle") {
  const std::string beam = space + R"(
nodes: {A: [0, 0, 0], B: [3, 4, 0], C: [6, 8, 0]}
members:
  AB: {nodes: [A, B], section: s, material: m, releases: {end: [ry]}}
  BC: {nodes: [B, C], section: s, material: m, releases: {start: [ry]}}
supports: {A: fixed, C: fixed}
)";
  const Solved solved(beam + "cases: {G: {loads: [{node: B, fz: -10, mx: 3, my: 4}]}}");
  CHECK(solved.displacement("G", "B", 2) == near(-5 * 125 / (3 * 2e4)));
  CHECK(solved.along("G", "AB", T, 0) == near(2.5));
  CHECK_THAT(refusal(beam + "cases: {G: {loads: [{node: B, mx: 4, my: -3}]}}", unsolvable),
             Contains("node 'B'") && Contains("rx"));
}

TEST_CASE("A mechanism is refused whatever the loads and names what moves") {
  SECTION("a beam that spins about its axis") {
    CHECK_THAT(refusal(space + "nodes: {A: [0, 0, 0], B: [5, 0, 0]}\nmembers: {AB: {nodes: [A, B], section: s, "
                               "material: m}}\nsupports: {A: pinned, B: pinned}",
                       unsolvable),
               Contains("mechanism") && Contains("A (rx), B (rx)"));
  }
  SECTION("two bars in line to within rounding") {
    CHECK_THAT(refusal(plane + R"(
nodes: {A: [0, 0.3], B: [2, 0.30000000000000004], C: [5, 0.3]}
members: {AB: {nodes: [A, B], section: s, material: m, type: truss}, BC: {nodes: [B, C], section: s, material: m, type: truss}}
supports: {A: pinned, C: pinned})",
                       unsolvable),
               Contains("model.yaml:6: node 'B'") && Contains("B (uz)"));
  }
  SECTION("a part joined to nothing") {
    CHECK_THAT(refusal(plane + R"(
nodes: {A: [0, 0], B: [2, 0], C: [5, 1], D: [7, 1]}
members: {AB: {nodes: [A, B], section: s, material: m}, CD: {nodes: [C, D], section: s, material: m}}
supports: {A: fixed})",
                       unsolvable),
               (Contains("C (") || Contains("D (")) && !Contains("B ("));
  }
  SECTION("a member loose between its own releases") {
    const std::string releases =
        GENERATE("{start: [ux], end: [ux]}", "{start: [uz], end: [uz]}", "{start: [uz, ry], end: [ry]}");
    CHECK_THAT(refusal(plane +
                           "nodes: {A: [0, 0], B: [5, 0]}\nsupports: {A: fixed, B: fixed}\nmembers: {AB: {nodes: [A, "
                           "B], section: s, material: m, releases: " +
                           releases + "}}",
                       unsolvable),
               Contains("member 'AB': mechanism"));
  }
  SECTION("a torque on a member released at both ends") {
    CHECK_THAT(refusal(space + R"(
nodes: {A: [0, 0, 0], B: [5, 0, 0]}
members: {AB: {nodes: [A, B], section: s, material: m, type: truss}}
supports: {A: fixed, B: fixed}
cases: {G: {loads: [{member: AB, moment: 1, at: 2, direction: x}]}})",
                       unsolvable),
               Contains("torque on member 'AB'"));
  }
  SECTION("a load on an unused node") {
    CHECK_THAT(refusal(plane + R"(
nodes: {A: [0, 0], B: [2, 0], C: [9, 9]}
members: {AB: {nodes: [A, B], section: s, material: m}}
supports: {A: fixed}
cases: {G: {loads: [{node: C, fz: -1}]}})",
                       unsolvable),
               Contains("node 'C'") && Contains("uz"));
  }
}

TEST_CASE("Random frames left free to slide are always refused") {
  for (unsigned seed = 1; seed <= 30; ++seed) {
    CAPTURE(seed);
    model::Model model = random_frame(seed, false);
    model.cases.clear();
    model.combinations.clear();
    model.springs.clear();
    for (model::Member& member : model.members) member.bed = {};
    model.supports.clear();
    for (std::size_t node = 0; node < 4; ++node)
      model.supports.push_back({node, {true, false, true, true, true, true}});
    CHECK_THROWS_WITH(Solved(model, seed % 2 == 0 ? solver::Backend::panels : solver::Backend::eigen),
                      Contains("mechanism") && Contains("(uy)"));
  }
}

TEST_CASE("Badly conditioned but sound structures are solved with a warning") {
  SECTION("a cantilever in a thousand pieces") {
    const Solved solved(cantilever(1000));
    CHECK(solved.displacement("G", "n1000", 2) == near(-3 * 1000 / (3 * 2e4), 1e-9));
    CHECK_THAT(solved.warnings(), Contains("digits are lost"));
    CHECK(Solved(cantilever(20)).warnings().empty());
  }
  SECTION("an arm ten thousand million times stiffer than its column") {
    const Solved solved(R"(
portique: 1
space: 2d
materials: {m: {E: 2e8}, stiff: {E: 2e18}}
sections: {s: {A: 0.01, Iy: 1e-4}}
nodes: {A: [0, 0], B: [0, 4], C: [2, 4]}
members: {AB: {nodes: [A, B], section: s, material: m}, BC: {nodes: [B, C], section: s, material: stiff}}
supports: {A: fixed}
cases: {G: {loads: [{node: C, fz: -10}]}})");
    CHECK(solved.displacement("G", "B", 0) == near(20.0 * 16 / (2 * 2e4), 1e-4));
    CHECK_THAT(solved.warnings(), Contains("digits are lost"));
  }
}

}  // namespace portique::tests
