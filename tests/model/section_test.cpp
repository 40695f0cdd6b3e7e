#include "support/solved.hpp"

namespace portique::tests {

using model::Shape;

TEST_CASE("Shapes give the properties of their outline") {
  const auto [outline, inside] = GENERATE(table<model::Outline, std::function<bool(double, double)>>({
      {{Shape::rectangle, 0.3, 0.5}, [](double, double) { return true; }},
      {{Shape::tee, 0.8, 0.5, 0.24, 0.1}, [](double y, double z) { return z > 0.15 || std::abs(y) < 0.12; }},
      {{Shape::i, 0.2, 0.4, 0.02, 0.02}, [](double y, double z) { return std::abs(z) > 0.18 || std::abs(y) < 0.01; }},
      {{Shape::box, 0.2, 0.4, 0.02, 0.02}, [](double y, double z) { return std::abs(z) > 0.18 || std::abs(y) > 0.08; }},
      {{Shape::circle, 0.4, 0.4}, [](double y, double z) { return std::hypot(y, z) < 0.2; }},
      {{Shape::tube, 0.4, 0.4, 0.05, 0.05},
       [](double y, double z) { return std::abs(std::hypot(y, z) - 0.175) < 0.025; }},
  }));
  constexpr int cells = 400;
  double area = 0, first = 0, zz = 0, yy = 0;
  for (int i = 0; i < cells; ++i) {
    for (int j = 0; j < cells; ++j) {
      const double y = outline.b * ((i + 0.5) / cells - 0.5), z = outline.h * ((j + 0.5) / cells - 0.5);
      const double cell = inside(y, z) ? outline.b * outline.h / (cells * cells) : 0;
      area += cell;
      first += cell * z;
      zz += cell * z * z;
      yy += cell * y * y;
    }
  }
  const model::Section section = make_section(outline);
  const double Iy = zz - first * first / area;
  CHECK(section.properties.A == near(area, 1e-3));
  CHECK(section.properties.Iy == near(Iy, 1e-3));
  CHECK(section.properties.Iz == near(yy, 1e-3));
  CHECK(section.Wy == near(Iy / (outline.h / 2 + first / area), 1e-3));
  CHECK(section.Wz == near(yy / (outline.b / 2), 1e-3));
}

TEST_CASE("Torsion constants match Saint-Venant's and Bredt's") {
  CHECK(model::make_section({Shape::rectangle, 1, 1}).properties.J == near(0.1406, 1e-3));
  CHECK(model::make_section({Shape::rectangle, 2, 1}).properties.J == near(0.229 * 2, 2e-3));
  CHECK(model::make_section({Shape::circle, 2, 2}).properties.J == near(M_PI / 2));
  CHECK(model::make_section({Shape::box, 1.01, 1.01, 0.01, 0.01}).properties.J == near(0.01));
}

TEST_CASE("The catalogue is built in and forgives spelling") {
  CHECK(model::catalogue_names().size() == 202);
  for (const char* name : {"HEB260", "HEB 260", "heb260", "HE 260 B"})
    CHECK(model::find_in_catalogue(name).value().properties.Iy == near(14920e-8));
  CHECK(model::find_in_catalogue("L70x7").value().Iv == near(17.4e-8));
  CHECK_FALSE(model::find_in_catalogue("HEB 261"));
  for (const std::string_view name : model::catalogue_names()) {
    const model::Properties p = model::find_in_catalogue(name).value().properties;
    CAPTURE(name);
    REQUIRE(std::min({p.A, p.Iy, p.Iz, p.J, p.Avy, p.Avz}) > 0);
  }
}

TEST_CASE("Yield stress falls with thickness") {
  const model::Material E36{.grade = 2};
  CHECK(yield_stress(E36, 0.025) == 355e6);
  CHECK(yield_stress(E36, 0.028) == 345e6);
  CHECK(yield_stress(E36, 0.04) == 335e6);
  CHECK(yield_stress(E36, 0.12) == 0);
}

}  // namespace portique::tests
