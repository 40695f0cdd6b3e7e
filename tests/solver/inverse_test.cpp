#include <portique/solver/algebra/sparse.hpp>
#include <portique/solver/assembly/structure.hpp>

#include "support/random_frames.hpp"
#include "support/solved.hpp"

namespace portique::tests {
namespace {

/// The largest difference from the columns that unit loads give, over the geometric mean of the two diagonal entries.
double inverse_error(const model::Model& model, std::size_t threads, std::size_t stride) {
  const solver::Structure structure(model, {.backend = solver::Backend::panels, .threads = threads});
  solver::SymmetricMatrix inverse = structure.flexibilities();
  REQUIRE(inverse.size() == structure.numbering().size());
  double error = 0;
  for (std::size_t j = 0; j < inverse.size(); j += stride) {
    std::vector<double> column(inverse.size());
    column[j] = 1;
    structure.solve(column);
    for (auto k = static_cast<std::size_t>(inverse.starts[j]); k < static_cast<std::size_t>(inverse.starts[j + 1]);
         ++k) {
      const auto i = static_cast<std::size_t>(inverse.rows[k]);
      error = std::max(error, std::abs(inverse.values[k] - column[i]) / std::sqrt(column[j] * inverse.diagonal(i)));
    }
  }
  return error;
}

}  // namespace

TEST_CASE("The selected inverse is that of unit loads") {
  for (unsigned seed = 1; seed <= 12; ++seed) CHECK(inverse_error(random_frame(seed, false), 1, 1) < 1e-8);
}

TEST_CASE("The selected inverse holds across wide panels and threads") {
  const Solved building(R"(portique: 1
materials: {m: {E: 30 GPa, nu: 0.2}}
sections: {s: {shape: rectangle, b: 0.3, h: 0.5}}
grid: {x: [0, 4, 8, 12, 16, 20, 24, 28, 32], y: [0, 5, 10, 15, 20, 25, 30, 35, 40], storeys: [{count: 9, height: 3}], supports: fixed}
columns: {section: s, material: m}
beams: {section: s, material: m}
cases: {G: {loads: [{node: A1.9, fx: 1}]}}
)");
  for (const std::size_t threads : {1U, 3U}) CHECK(inverse_error(building.study.model, threads, 37) < 1e-8);
}

}  // namespace portique::tests
