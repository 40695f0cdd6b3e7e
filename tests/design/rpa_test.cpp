#include <fmt/core.h>

#include <portique/design/codes/rpa/rules.hpp>

#include "support/solved.hpp"

namespace portique::tests {
namespace {

namespace rpa = design::rpa;

/// A cantilever with 20 t at 10 m and 10 t at 20 m, and 5 t on its support.
std::string mast(double inertia, const std::string& method) {
  return fmt::format(R"(
portique: 1
space: 2d
materials: {{m: {{E: 2e8}}}}
sections: {{s: {{A: 1, Iy: {}}}}}
nodes: {{A: [0, 5], B: [0, 15], C: [0, 25]}}
members: {{AB: {{nodes: [A, B], section: s, material: m}}, BC: {{nodes: [B, C], section: s, material: m}}}}
supports: {{A: fixed}}
mass: {{nodes: {{A: 5, B: 20, C: 10}}}}
seismic: {{code: rpa99-2003, zone: III, group: 2, site: S3, damping: 5, R: 4, Q: 1.2, CT: 0.085, method: {}}}
combinations: {{minus: {{Ex: -1}}}})",
                     inertia, method);
}

const double mast_period = 0.085 * std::pow(20, 0.75);
const double mast_shear = 0.25 * 2.5 * std::pow(0.5 / mast_period, 2.0 / 3) * 1.2 * 30 * 9.81 / 4;

}  // namespace

TEST_CASE("The design spectrum and the base shear give the worked examples") {
  model::Seismic data{.zone = 1, .group = 2, .site = 2, .damping = 0.04, .R = 4, .Q = 1.2};
  rpa::set_ground(data);
  const auto [period, Sa_g] =
      GENERATE(table<double, double>({{0, 0.1875}, {0.1, 0.16376}, {0.3, 0.15189}, {1, 0.095686}, {4, 0.028480}}));
  CHECK(rpa::design_spectrum(data, period) == near(Sa_g, 5e-5));
  data.Q = 1;
  CHECK(rpa::base_shear(data, 0.40433, 911393, 2) == near(92289, 1e-5));
}

TEST_CASE("The static method spreads the base shear by weight and height, with a force at the top") {
  const Solved solved(mast(0.05, "static"));
  const double top = 0.07 * mast_period * mast_shear;
  CHECK(solved.study.earthquake.actions[0].weight == near(30e3 * 9.81));
  CHECK(solved.reaction("Ex", "A", 0) == near(-mast_shear));
  CHECK(solved.along("Ex", "BC", elements::Vz, 0) == near(top + (mast_shear - top) / 2));
}

TEST_CASE("A modal base shear under 80 % of the static one scales every response") {
  const Solved solved(mast(0.001, "modal"));
  const design::rpa::Action& action = solved.study.earthquake.actions[0];
  CHECK(action.scale > 1.2);
  CHECK(action.scale * action.modal_base_shear.value() == near(0.8e3 * mast_shear));
  CHECK(solved.reaction("Ex", "A", 0) == near(0.8 * mast_shear));
  CHECK(solved.reaction("minus", "A", 0) == near(-0.8 * mast_shear));
  CHECK(solved.along("Ex", "AB", elements::Vz, 3) == near(0.8 * mast_shear));
  CHECK(value_of(solved.check("AB", "drift_x"), "drift") == near(4 * solved.displacement("Ex", "B", 0)));
  // The second mode moves the two levels opposite ways, so the drift is more than the difference of the magnitudes.
  CHECK(value_of(solved.check("BC", "drift_x"), "drift") >
        4.001 * (solved.displacement("Ex", "C", 0) - solved.displacement("Ex", "B", 0)));
}

TEST_CASE("A seismic block without mass is refused") {
  std::string text = mast(1, "modal");
  text.erase(text.find("mass:"), text.find("seismic:") - text.find("mass:"));
  CHECK_THAT(refusal(text), Contains("seismic: no mass"));
}

}  // namespace portique::tests
