#include "support/solved.hpp"

namespace portique::tests {

namespace dim = model::dim;

TEST_CASE("A number may carry its own unit") {
  const auto [text, dimension, si] = GENERATE(table<std::string, model::Dimension, double>({
      {"12.5", dim::force, 12500},
      {"+3", dim::length, 3},
      {"30 cm", dim::length, 0.3},
      {"25MPa", dim::stress, 25e6},
      {"23130 cm4", dim::inertia, 2.313e-4},
      {"2 bar", dim::stress, 2e5},
      {"250 daN/m2", dim::stress, 2500},
      {"120.5 kN.m", dim::moment, 120500},
      {"3 kN·m/rad", dim::moment, 3000},
      {"−4 KN/ml", dim::line_load, -4000},
      {"2 N/mm²", dim::stress, 2e6},
      {"2 t", dim::force, 19613.3},
      {"2 t", dim::mass, 2000},
      {"2", dim::mass, 2000},
      {"2500 kg/m3", dim::unit_weight, 24516.625},
      {"9.81 m/s^2", dim::acceleration, 9.81},
      {"1.2e-5 /°C", dim::expansion, 1.2e-5},
      {"–2 kN⋅m⁻¹", dim::line_load, -2000},
      {"90", dim::angle, M_PI / 2},
      {"0.1 rad", dim::angle, 0.1},
      {"180 deg", dim::none, M_PI},
      {"1e3 mm", dim::length, 1},
  }));
  CAPTURE(text);
  CHECK(parse_quantity(text, dimension, {}) == near(si, 1e-14));
}

TEST_CASE("What is not plainly one number is refused with its cause") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>({
      {"5 kN", "wrong dimension: expected a force per length (kN/m)"},
      {"2,5", "decimals with a point"},
      {"1 000", "without spaces"},
      {"4/3", "arithmetic"},
      {"1.2.3", "not a number"},
      {"nan", "not a finite number"},
      {"inf", "not a finite number"},
      {"1e999", "not a finite number"},
      {"1e38", "not a finite number"},
      {".inf", "not a number"},
      {"", "not a number"},
      {"5 kNN/m", "did you mean 'kN'?"},
      {"5 mN/m", "unknown unit 'mN'"},
      {"0x10", "unknown unit"},
  }));
  CHECK_THROWS_WITH(parse_quantity(text, dim::line_load, {}), Contains(cause));
}

TEST_CASE("Units are named as they are read") {
  model::Units units;
  CHECK(units.name(dim::mass) == "t");
  units.set_force("kg");
  units.set_length("CM");
  for (const model::Dimension dimension :
       {dim::moment, dim::stress, dim::mass, dim::acceleration, dim::inertia, dim::expansion}) {
    CHECK(parse_quantity("1 " + units.name(dimension), dimension, {}) == near(units.scale(dimension), 1e-14));
  }
  CHECK(units.name(dim::stress) == "kgf/cm2");
}

}  // namespace portique::tests
