#include <portique/elements/shapes.hpp>

#include "support/solved.hpp"

namespace portique::tests {

using namespace elements;

TEST_CASE("A polynomial finds its sign changes in order") {
  const Polynomial p = Polynomial{-1, 1} * Polynomial{-2, 1} * Polynomial{-3.5, 1} * Polynomial{7, 1};
  const std::vector<double> roots = p.roots(3);
  REQUIRE(roots.size() == 2);
  CHECK(roots[0] == near(1, 1e-14));
  CHECK(roots[1] == near(2, 1e-14));
  CHECK(p.shifted(0.7)(1.1) == near(p(1.8), 1e-13));
}

TEST_CASE("One member has the textbook stiffness, mass and geometric matrices") {
  const model::Model model =
      read(plane + "nodes: {A: [0, 0], B: [4, 0]}\nmembers: {AB: {nodes: [A, B], section: s, material: m}}");
  const Element element(model, 0);
  const Matrix12 k = element.stiffness(), m = consistent_mass(element, {{420.0 / 4}}),
                 g = geometric_stiffness(element, {.axial = {30 * 4}});
  const double EI = 2e7, L = 4;
  // Rows uz and ry of the first node, against uz and ry of both.
  const std::array<std::size_t, 4> columns{2, 4, 8, 10};
  const std::array<std::array<double, 4>, 6> expected{{{12 * EI / 64, -6 * EI / 16, -12 * EI / 64, -6 * EI / 16},
                                                       {-6 * EI / 16, 4 * EI / L, 6 * EI / 16, 2 * EI / L},
                                                       {156, -22 * L, 54, 13 * L},
                                                       {-22 * L, 4 * L * L, -13 * L, -3 * L * L},
                                                       {36, -3 * L, -36, -3 * L},
                                                       {-3 * L, 4 * L * L, 3 * L, -L * L}}};
  for (std::size_t row = 0; row < 6; ++row) {
    for (std::size_t j = 0; j < 4; ++j)
      CHECK((row < 2 ? k : row < 4 ? m : g)[columns[row % 2]][columns[j]] == near(expected[row][j], 1e-12));
  }
}

TEST_CASE("Deflections between the nodes are exact") {
  const Solved solved(plane + R"(
nodes: {A: [0, 0], B: [6, 0]}
members: {AB: {nodes: [A, B], section: s, material: m, releases: {end: [ry]}}}
supports: {A: fixed, B: fixed}
cases: {G: {loads: [{member: AB, uniform: -10}]}})");
  solver::MemberResults member(solved.study.model, solved.study.results, 0);
  const Extreme sag = member.response(0).extremes(Uz).min;
  const double x = 6 * (15 - std::sqrt(33)) / 16;
  CHECK(sag.x == near(x));
  CHECK(sag.value == near(-10 * x * x * (3 * 36 - 5 * 6 * x + 2 * x * x) / (48 * 2e4)));
  CHECK(solved.along("G", "AB", Ry, 6) == near(-10 * 216 / (48 * 2e4)));
}

}  // namespace portique::tests
