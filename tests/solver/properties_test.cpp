#include <algorithm>

#include <portique/solver/analyses/nonlinear.hpp>

#include "support/invariance.hpp"
#include "support/random_frames.hpp"

namespace portique::tests {
namespace {

using model::MemberLoad;
using model::Model;
using model::Vec3;

double worst_equilibrium(const Solved& solved) {
  double worst = 0;
  for (const std::size_t r : solved.study.results.solved())
    worst = std::max(worst, solved.study.results.equilibrium(r).error());
  return worst;
}

/// The work of one case's loads in the displacements of another. An imposed strain works against that one's forces.
double work(const Solved& solved, std::size_t loads, std::size_t displacements) {
  using namespace elements;
  const Model& model = solved.study.model;
  double sum = 0;
  for (const model::NodalLoad& load : model.cases[loads].loading.nodes)
    sum += solver::dot(load.values, solved.study.results.displacement(displacements, load.node));
  for (const MemberLoad& load : model.cases[loads].loading.members) {
    const model::Placement placement = place(model, model.members[load.member]);
    solver::MemberResults member(model, solved.study.results, load.member);
    const Diagram& diagram = member.response(displacements).steady();
    const Vec3 direction = to_local(placement.axes, load_direction(load, placement.axes));
    const model::Outline& outline = model.sections[model.members[load.member].section].outline;
    const auto integral = [&](std::size_t q) { return diagram.field(q).moments(placement.length)[0]; };
    if (load.kind == MemberLoad::Kind::strain) sum += load.value * integral(N);
    if (load.kind == MemberLoad::Kind::gradient)
      sum -= load.value * (load.axis == 1 ? integral(Mz) / outline.b : integral(My) / outline.h);
    for (std::size_t k = 0; k < 3; ++k) {
      if (load.kind == MemberLoad::Kind::point) sum += load.value * direction[k] * diagram.value(Ux + k, load.from);
      if (load.kind == MemberLoad::Kind::moment) sum += load.value * direction[k] * diagram.value(Rx + k, load.from);
      if (load.kind != MemberLoad::Kind::distributed) continue;
      const auto [area, moment] = diagram.field(Ux + k).slice(load.from, load.to).moments(load.to - load.from);
      sum += direction[k] * (load.value * area + (load.end_value - load.value) / (load.to - load.from) * moment);
    }
  }
  return sum;
}

}  // namespace

TEST_CASE("Cutting, reversing and turning change nothing in random frames with every feature mixed") {
  for (unsigned seed = 1; seed <= 40; ++seed) {
    const bool one_way = seed % 4 == 0;
    CAPTURE(seed);
    const Solved solved(random_frame(seed, one_way));
    Dice dice(seed);
    CHECK(solved.study.results.solved().size() == 4);
    CHECK(worst_equilibrium(solved) < 1e-9);
    CHECK(change_on_cutting(solved, dice.below(16), dice.between(0.25, 0.75)) < 1e-6);
    CHECK(change_on_reversing(solved, dice.below(19)) < 1e-6);
    CHECK(change_on_turning(solved, dice.between(0, 6)) < 1e-6);
  }
}

TEST_CASE("Every load type works with every release, shear strain, offset, end spring and orientation") {
  const std::array<std::array<std::vector<std::size_t>, 2>, 7> releases{
      {{}, {{{4}, {}}}, {{{}, {3, 4, 5}}}, {{{4, 5}, {4, 5}}}, {{{2}, {1}}}, {{{0}, {}}}, {{{1, 4}, {2, 5}}}}};
  const std::array<Vec3, 4> chords{{{5, 0, 0}, {0, 0, 4}, {0, 0, -4}, {-3, 2.5, 1.7}}};
  for (unsigned seed = 0; seed < load_types * 7 * 8 * 4; ++seed) {
    const std::size_t type = seed % load_types, release = seed / 8 % 7, switches = seed / 56 % 8,
                      orientation = seed / 448;
    CAPTURE(seed, type, release, switches, orientation);
    Dice dice(seed);
    Model model = empty_frame();
    model.shear_deformation = (switches & 1U) != 0;
    for (const Vec3 position : {Vec3{}, chords[orientation], Vec3{-1, 2, -2}, chords[orientation] + Vec3{2, 1.5, -1}})
      add_node(model, position);
    model::Member& member = add_member(model, 0, 1);
    member.roll = dice.one_in(2) ? 0 : dice.between(-3, 3);
    for (std::size_t e = 0; e < 2; ++e) {
      // Sometimes along the chord, so that a vertical member with offsets can stay vertical.
      if ((switches & 2U) != 0)
        member.ends[e].offset = seed % 3 == 0 ? (e == 0 ? 0.05 : -0.08) * chords[orientation] : dice.vector(0.25);
      for (std::size_t k = 0; k < 6 && (switches & 4U) != 0; ++k) {
        if (dice.one_in(2)) member.ends[e].joint[k] = dice.between(1e7, 1e8);
      }
      for (const std::size_t k : releases[release][e]) member.ends[e].joint[k] = 0;
    }
    add_member(model, 2, 0);
    add_member(model, 1, 3);
    model.supports = {{2, {true, true, true, true, true, true}}, {3, {true, true, true, true, true, true}}};
    model.cases = {{.name = "load"}, {.name = "other"}};
    model.cases[0].loading.members = {random_load(model, 0, type, dice)};
    model.cases[1].loading.members = {random_load(model, 0, 3, dice), random_load(model, 0, 4, dice)};
    model.cases[1].loading.nodes = {{1, join(dice.vector(1e4), dice.vector(1e4))}};

    const Solved solved(model);
    const double scale = std::sqrt(work(solved, 1, 1) * std::max(std::abs(work(solved, 0, 0)), 1.0));
    const std::array errors{worst_equilibrium(solved), std::abs(work(solved, 0, 1) - work(solved, 1, 0)) / scale,
                            change_on_cutting(solved, 0, dice.between(0.25, 0.75)), change_on_reversing(solved, 0),
                            change_on_turning(solved, dice.between(0, 6))};
    CAPTURE(errors);
    REQUIRE(solver::largest_magnitude(errors) < 1e-8);
  }
}

TEST_CASE("The default back end agrees with Eigen's") {
  Model model = random_frame(7, false);
  model.modal = {0, 5};
  model.buckling = {0, {2}, 2};
  const Solved usual(model), eigen(model, solver::Backend::eigen);
  for (std::size_t k = 0; k < 6; ++k)
    CHECK(usual.displacement("second", "n10", k) == near(eigen.displacement("second", "n10", k), 1e-8));
  for (std::size_t k = 0; k < 5; ++k) CHECK(usual.modes().list[k].period() == near(eigen.modes().list[k].period()));
  for (std::size_t k = 0; k < 2; ++k)
    CHECK(usual.study.results.buckling[0].factors[k] == near(eigen.study.results.buckling[0].factors[k], 1e-8));
}

TEST_CASE("Second order gives way at the buckling factor in random frames") {
  // Two routes to one number: series with exact stiffness on whole members, and cubic shapes on cut ones.
  for (unsigned seed = 1; seed <= 12; ++seed) {
    CAPTURE(seed);
    Model model = random_frame(seed, false);
    model.combinations.pop_back();
    model.buckling = {0, {2}, 1};
    const double critical = Solved(model).study.results.buckling[0].factors.at(0);
    solver::Structure structure(model, {.threads = 1});
    const auto stable_at = [&](double factor) {
      solver::Problem problem;
      for (const model::Factored& term : model.combinations[0].cases)
        problem.loading.add(model.cases[term.index].loading, factor * term.factor);
      structure.refactorise(*structure.parts());
      solver::Condition condition;
      take_axial_forces(structure, *structure.parts(), problem, solve_linear(structure, {&problem, 1})[0].displacements,
                        condition);
      const solver::Parts parts(model, condition);
      return std::ranges::none_of(parts.elements,
                                  [](const auto& element) { return element.beam().unstable_freedom().has_value(); }) &&
             structure.refactorise(parts);
    };
    CHECK(stable_at(0.9997 * critical));
    CHECK_FALSE(stable_at(1.0001 * critical));
  }
}

TEST_CASE("Extremes bound the diagrams and are reached where they say") {
  Model model = random_frame(3, false);
  model.modal = {0, 6};
  model.mass.consistent = true;
  model.spectra = {{"site", 0, 0.05, {{0, 0.2}, {5, 0.1}}}};
  model.cases.push_back({.name = "S", .spectrum = model::SpectrumAction{}});
  model.combinations.push_back({"quake", 0, {{0, 1}, {2, -1}}});
  const Solved solved(model);
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    solver::MemberResults member(solved.study.model, solved.study.results, m);
    for (const std::size_t r : solved.study.results.solved()) {
      const solver::Response& response = member.response(r);
      for (std::size_t q = 0; q < elements::Rx; ++q) {
        const auto [min, max] = response.extremes(q);
        double outside = std::max(std::abs(response.value(q, min.x, min.side) - min.value),
                                  std::abs(response.value(q, max.x, max.side) - max.value));
        for (std::size_t i = 0; i < 101; ++i) {
          const double value = response.value(q, elements::station(response.length(), i, 101));
          outside = std::max({outside, value - max.value, min.value - value});
        }
        CAPTURE(m, r, q);
        REQUIRE(outside <= 1e-9 * std::max(max.value, -min.value) + (q < elements::Ux ? 1e-6 : 1e-15));
      }
    }
  }
}

}  // namespace portique::tests
