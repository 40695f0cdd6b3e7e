#include <portique/model/material.hpp>

#include <cmath>

#include <portique/model/units.hpp>

namespace portique::model {

double yield_stress(const Material& material, double thickness) {
  if (material.sigma_e > 0 || !material.grade) return material.sigma_e;
  // Columns: up to 25 mm, up to 30 mm, up to 100 mm.
  constexpr std::array<std::array<double, 3>, 3> yields{{{235, 235, 215}, {275, 275, 255}, {355, 345, 335}}};
  const double mm = std::round(thickness * 1e6) / 1e3;
  if (mm > 100) return 0;
  return MPa * yields[*material.grade % 3][mm <= 25 ? 0 : mm <= 30 ? 1 : 2];
}

double concrete_modulus(double fc28) { return 11000 * MPa * std::cbrt(fc28 / MPa); }

}  // namespace portique::model
