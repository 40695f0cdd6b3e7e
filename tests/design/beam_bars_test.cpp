#include <fmt/core.h>

#include <portique/design/codes/bael/elastic.hpp>
#include <portique/design/concrete/structure.hpp>

#include "support/random_frames.hpp"
#include "support/solved.hpp"

namespace portique::tests {
namespace {

namespace bael = design::bael;
using design::concrete::Beam;

/// Some members run backward, and each span has a point load, a pull and its own live load.
std::string random_beam(Dice& dice) {
  const std::size_t spans = 1 + dice.below(4);
  std::string nodes = "n0: [0, 0]", members, supports = "n0: fixed", permanent, live;
  double x = 0;
  for (std::size_t i = 1; i <= spans; ++i) {
    const double l = dice.between(3, 7);
    const bool backward = dice.one_in(3);
    nodes += fmt::format(", n{}: [{}, 0]", i, x += l);
    members += fmt::format("m{}: {{nodes: [n{}, n{}], section: s, material: c}}, ", i, backward ? i : i - 1,
                           backward ? i - 1 : i);
    supports += fmt::format(", n{}: [uz]", i);
    permanent += fmt::format("{{member: m{0}, uniform: {1}}}, {{member: m{0}, point: {2}, at: {3}}}, ", i,
                             -dice.between(5, 45), -dice.between(0, 80), dice.between(0.1, 0.9) * l);
    live += fmt::format("{{member: m{}, uniform: {}}}, ", i, -dice.between(0, 25));
  }
  return fmt::format(R"(
portique: 1
space: 2d
design: {{cracking: {}}}
materials: {{c: {{type: concrete, fc28: {} MPa, fe: {} MPa}}}}
sections: {{s: {{shape: rectangle, b: {}, h: {}}}}}
nodes: {{{}}}
members: {{{}}}
supports: {{{}}}
cases:
  G: {{nature: permanent, loads: [{} {{node: n{}, fx: {}}}]}}
  Q: {{nature: live, pattern: true, loads: [{}]}}
combinations: auto
)",
                     dice.one_in(3) ? "FP" : "FPP", dice.between(20, 35), dice.one_in(2) ? 400 : 500,
                     dice.between(0.25, 0.4), dice.between(0.45, 0.7), nodes, members, supports, permanent, spans,
                     dice.between(-100, 200), live);
}

/// The bars that cross a place, less those that have not yet run 0.8 h, with the stretched face below.
bael::Reinforced bars_at(const Beam& beam, double place, bael::Face stretched) {
  const double h = beam.section.h;
  bael::Reinforced section = bael::Reinforced::rectangle(beam.section.b, h);
  for (const bael::Face face : {bael::bottom, bael::top}) {
    model::Bars bars = beam.running[face];
    for (const auto& extra : beam.extras[face]) {
      if ((extra.from <= 0 || place >= extra.from + 0.8 * h) &&
          (extra.to >= beam.line.joints.back().at || place <= extra.to - 0.8 * h))
        bars = bars + extra.bars;
    }
    for (const bael::Layer& layer : lay(beam.web, bars))
      section.bars.push_back({{0, (face == stretched ? -1 : 1) * (h / 2 - layer.depth)}, layer.bars.area()});
  }
  return section;
}

}  // namespace

TEST_CASE("The bars drawn for a beam pass strain compatibility all along it") {
  Dice dice(23);
  int passing = 0;
  for (int trial = 0; trial < 25; ++trial) {
    const Solved solved(random_beam(dice));
    const io::Study& study = solved.study;
    if (study.count(design::Status::fail) > 0 || study.concrete->beams.empty()) continue;
    ++passing;
    const Beam& beam = study.concrete->beams.at(0);
    REQUIRE(beam.line.parts.size() == study.model.members.size());
    double worst = 0;
    for (const auto& part : beam.line.parts) {
      solver::MemberResults results(study.model, study.results, part.member);
      for (int i = 0; i <= 23; ++i) {
        const double x = part.length * i / 23;
        std::array<double, 2> moments{};
        double N = 0;
        for (std::size_t c = 0; c < study.model.combinations.size(); ++c) {
          const model::Combination& combination = study.model.combinations[c];
          if (combination.limit_state != model::LimitState::uls || combination.cases[0].factor < 1.3) continue;
          const solver::Response& response = results.response(study.model.cases.size() + c);
          const double M = response.value(elements::My, x);
          moments = {std::max(moments[0], M), std::max(moments[1], -M)};
          N = -response.value(elements::N, x);
        }
        for (const bael::Face face : {bael::bottom, bael::top}) {
          const double resisted =
              bael::Interaction(bars_at(beam, part.place(x), face), beam.section.materials).resisted({N, 1});
          worst = std::max(worst, moments[face] / resisted);
        }
      }
    }
    CAPTURE(trial);
    // The rectangular block is worth up to 1.5 % more than the parabola.
    CHECK(worst <= 1.015);
    CHECK(worst > 0.3);
  }
  CHECK(passing >= 15);
}

TEST_CASE("Bars keep their cover and their gaps") {
  const bael::Web web{0.25, 0.03, 0.008};
  const std::vector<bael::Layer> layers = lay(web, model::parse_bars("3T14 + 2HA12"));
  REQUIRE(layers.size() == 2);
  CHECK(layers[0].depth == near(0.045));
  CHECK(layers[1].depth == near(0.038 + 0.014 + 0.025 + 0.006));
  CHECK(lay(web, model::parse_bars("4T14")).size() == 1);  // 4 x 1.4 + 3 x 3.75 = 16.85 cm, of 17.4.
  CHECK(lay(web, model::parse_bars("4T16")).size() == 2);
  CHECK(lay(web, model::parse_bars("10T25")).empty());
  for (const char* text : {"3T15", "T14", "3T14 +", "3x14", "0T12", "3H12", ""})
    CHECK_THROWS_AS(model::parse_bars(text), model::Error);
  for (const char* text : {"T10", "T10/0.2", "T10/20/5", "T10/nan"})
    CHECK_THROWS_AS(model::parse_mesh(text), model::Error);
}

TEST_CASE("Elastic stresses agree with the closed forms") {
  bael::Reinforced beam = bael::Reinforced::rectangle(0.25, 0.5);
  beam.bars = {{{0, -0.2}, 6.8801e-4}};
  CHECK(elastic_stresses(beam, {0, 88.167e3}).concrete == near(11.370e6, 5e-5));
  CHECK(elastic_stresses(beam, {0, 88.167e3}).steel == near(321.94e6, 5e-5));
  const bael::Reinforced base = bael::Reinforced::rectangle(2, 2);
  CHECK(elastic_stresses(base, {900e3, 450e3}).concrete == near(600e3, 1e-6));
  // Near a corner, the pressure is a pyramid on a triangle whose sides are four times the load's distances.
  CHECK(elastic_stresses(base, {900e3, 540e3, 630e3}).concrete == near(6 * 900e3 / (1.6 * 1.2), 1e-6));
}

}  // namespace portique::tests
