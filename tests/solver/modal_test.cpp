#include <fmt/core.h>

#include <portique/solver/algebra/eigenpairs.hpp>
#include <portique/solver/assembly/mass.hpp>

#include "support/random_frames.hpp"
#include "support/solved.hpp"

namespace portique::tests {
namespace {

using namespace elements;

/// Identical round posts, 3 m high, with 2 t on top: every period is repeated.
std::string posts(int count) {
  std::string nodes = "nodes:\n", members = "members:\n", supports = "supports:\n", masses = "mass:\n  nodes:\n";
  for (int i = 0; i < count; ++i) {
    nodes += fmt::format("  f{0}: [{0}, 0, 0]\n  t{0}: [{0}, 0, 3]\n", i);
    members += fmt::format("  c{0}: {{nodes: [f{0}, t{0}], section: s, material: m, modifiers: {{Iz: 2}}}}\n", i);
    supports += fmt::format("  f{}: fixed\n", i);
    masses += fmt::format("    t{}: 2\n", i);
  }
  return space + nodes + members + supports + masses;
}

constexpr double post_omega_squared = 3 * 2e4 / 27 / 2;

}  // namespace

TEST_CASE("Lanczos finds every copy of a repeated eigenvalue") {
  const std::size_t copies = GENERATE(2, 5, 13), size = 600;
  std::vector<double> diagonal;
  for (std::size_t i = 0; i < size; ++i) {
    const std::size_t group = i / copies;
    diagonal.push_back(1e-4 / static_cast<double>((1 + group) * (1 + group)));
  }
  const solver::Operator apply = [&](std::span<double> x) {
    for (std::size_t i = 0; i < x.size(); ++i) x[i] *= diagonal[i % size];
  };
  const solver::Eigenpairs pairs = solver::largest_eigenpairs(apply, size, 2 * copies + 1);
  REQUIRE(pairs.values.size() == 3 * copies);
  for (std::size_t i = 0; i < pairs.values.size(); ++i) CHECK(pairs.values[i] == near(diagonal[i]));
}

TEST_CASE("Lanczos stops at the eigenvalues that are positive") {
  constexpr std::size_t size = 500;
  const solver::Operator apply = [](std::span<double> x) {
    for (std::size_t i = 0; i < x.size(); ++i)
      x[i] *= i % size < 3 ? 1.0 + static_cast<double>(i % size) : i % size < 9 ? -20 : 0;
  };
  const solver::Eigenpairs pairs = solver::largest_eigenpairs(apply, size, 6);
  REQUIRE(pairs.values.size() == 3);
  CHECK(pairs.values[2] == near(1));
}

TEST_CASE("A period repeated hundreds of times is found as often as asked, and the cut is reported") {
  const Solved solved(posts(150) + "modal: {modes: 20}");
  REQUIRE(solved.modes().list.size() == 20);
  for (const solver::Mode& mode : solved.modes().list) CHECK(mode.omega_squared == near(post_omega_squared));
  CHECK_THAT(solved.warnings(), Contains("mode 20 has the same period as mode 21"));
}

TEST_CASE("Repeated modes are turned to the axes, so that SRSS does not depend on how they were mixed") {
  const Solved solved(posts(3) +
                      "modal: {modes: 6}\nspectra: {flat: {points: [[0, 0.3], [9, 0.3]]}}\ncases: {S: {spectrum: flat, "
                      "direction: y, combine: srss}}");
  CHECK(solved.modes().mass_ratio(0, 0) == near(1));
  CHECK(solved.modes().mass_ratio(1, 1) == near(1));
  CHECK(solved.reaction("S", "f2", 1) == near(2 * 0.3 * 9.81));
  CHECK(solved.reaction("S", "f2", 0) == near(0, 1e-6));
}

TEST_CASE("Asking for more modes than there are masses gives the real ones and says so") {
  const Solved solved(posts(2) + "modal: {modes: 50}");
  CHECK(solved.modes().list.size() == 6);
  CHECK_THAT(solved.warnings(), Contains("50 modes were asked for, but the masses allow only 6"));
  // Two masses on a rigid floor: three freedoms in its plane, and two vertical.
  CHECK(Solved(posts(2) + "modal: {modes: 50}\ndiaphragms: {top: {z: 3}}").modes().list.size() == 5);
}

TEST_CASE("Modes of random frames are orthonormal, in equilibrium, and together carry the free mass") {
  for (unsigned seed = 1; seed <= 8; ++seed) {
    CAPTURE(seed);
    model::Model model = random_frame(seed, false);
    model.mass.consistent = seed % 2 == 0;
    model.mass.nodes = {{model.nodes.size() - 1, 4000}};
    model.modal = {0, 1000};
    const Solved solved(model);
    const solver::Structure structure(model, {.threads = 1});
    const solver::Mass mass(structure, *structure.parts(), {});
    const auto& modes = solved.modes().list;
    double worst = 0;
    for (std::size_t i = 0; i < 8; ++i) {
      const solver::NodalValues inertia = mass.times(modes[i].shape);
      for (std::size_t j = 0; j < 8; ++j) {
        double product = i == j ? -1 : 0;
        for (std::size_t n = 0; n < inertia.size(); ++n) product += solver::dot(inertia[n], modes[j].shape[n]);
        worst = std::max({worst, std::abs(product), modes[i].equilibrium.error()});
      }
    }
    CHECK(worst < 1e-9);
    for (std::size_t d = 0; d < 3; ++d) CHECK(solved.modes().summed_ratio(d) == near(1, 1e-7));
  }
}

TEST_CASE("Own weight counts once, and loads turn into mass") {
  const std::string frame = R"(
portique: 1
space: 2d
analysis: {gravity: 10}
materials: {c: {E: 3e7, unit_weight: 25}}
sections: {s: {shape: rectangle, b: 0.4, h: 0.5}}
nodes: {A: [0, 0], B: [0, 4], C: [6, 4]}
members: {AB: {nodes: [A, B], section: s, material: c}, BC: {nodes: [B, C], section: s, material: c}}
supports: {A: fixed, C: [uz]}
modal: {modes: 1}
cases:
  G: {nature: permanent, self_weight: true, loads: [{member: BC, uniform: -10}]}
  Q: {loads: [{member: BC, point: -60, at: 1}, {node: B, fx: 99}]}
  up: {loads: [{node: B, fz: 500}]}
)";
  const Solved listed(frame + "mass: {cases: {G: 1, Q: 0.5}}"), bare(frame);
  CHECK(listed.modes().total_mass == near(5000 + 6000 + 3000));
  CHECK(listed.modes().free_mass.x == near(13000));
  CHECK(listed.modes().free_mass.y == 0);
  CHECK(listed.modes().free_mass.z == near(1000 + 1500 + 3000 + 2500));
  CHECK(bare.modes().total_mass == near(5000));
  CHECK_THAT(bare.warnings(), Contains("'G' is not listed under mass"));
  CHECK_THAT(refusal(frame + "mass: {cases: {up: 1}}"), Contains("node 'B': its mass is negative"));
  CHECK_THAT(refusal(plane + "nodes: {A: [0, 0], B: [0, 4]}\nmembers: {AB: {nodes: [A, B], section: s, material: "
                             "m}}\nsupports: {A: fixed}\nmodal: {modes: 1}"),
             Contains("no mass is free to move"));
}

TEST_CASE("With consistent mass the inertia acts along the member") {
  // The free end carries nothing, and the root carries the reaction.
  const Solved solved(R"(
portique: 1
space: 2d
materials: {m: {E: 2e8, unit_weight: 78.5}}
sections: {s: {A: 0.01, Iy: 1e-4}}
nodes: {A: [0, 0], B: [0, 6]}
members: {AB: {nodes: [A, B], section: s, material: m}}
supports: {A: fixed}
mass: {matrix: consistent}
modal: {modes: 1}
spectra: {flat: {points: [[0, 1], [9, 1]]}}
cases: {S: {spectrum: flat, direction: x}})");
  CHECK(solved.along("S", "AB", Vz, 6) == near(0, 1e-6));
  CHECK(solved.along("S", "AB", My, 0) == near(solved.reaction("S", "A", 4)));
  // The first mode of a cantilever carries 61.3 % of its mass; one cubic gives that to about 1 %.
  CHECK(solved.reaction("S", "A", 0) == near(0.6131 * 6 * 0.785, 0.015));
  CHECK_THAT(solved.warnings(), Contains("carry only"));
}

TEST_CASE("A member that spins freely between hinges adds no mode") {
  const Solved solved(R"(
portique: 1
materials: {m: {type: steel}}
nodes: {A: [0, 0, 0], B: [3, 0, 4]}
members: {AB: {nodes: [A, B], section: IPE 200, material: m, releases: {start: [ry, rz], end: [ry, rz]}}}
supports: {A: pinned, B: [ux, uy]}
mass: {matrix: consistent}
modal: {modes: 5})");
  CHECK(solved.modes().list.size() == 1);
}

TEST_CASE("The CQC coefficient is the correlation of two oscillators under white noise") {
  // The covariance is the integral of the product of the two impulse responses.
  const double ratio = GENERATE(0.5, 0.9, 1.25), damping = 0.05;
  const auto impulse = [=](double omega, double t) {
    return std::exp(-damping * omega * t) * std::sin(omega * std::sqrt(1 - damping * damping) * t);
  };
  std::array<double, 3> sums{};
  for (int step = 0; step < 60000; ++step) {
    const double a = impulse(1, 0.01 * step), b = impulse(ratio, 0.01 * step);
    sums = {sums[0] + a * a, sums[1] + a * b, sums[2] + b * b};
  }
  CHECK(solver::cqc_correlation(ratio, damping) == near(sums[1] / std::sqrt(sums[0] * sums[2]), 1e-6));
}

}  // namespace portique::tests
