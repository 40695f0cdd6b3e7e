#pragma once

#include <catch2/catch.hpp>
#include <string>

#include <portique/app/pipeline.hpp>

namespace portique::tests {

using Catch::Contains;
using elements::Quantity;

/// Within a relative tolerance, or within that much of zero.
Approx near(double value, double tolerance = 1e-9);

/// A 2D model's first lines: material m (E = 2e8 kN/m2) and section s, with E A = 2e6 kN and E I = 2e4 kN.m2.
inline const std::string plane =
    "portique: 1\nspace: 2d\nmaterials: {m: {E: 2e8, nu: 0.25, alpha: 1e-5}}\nsections: {s: {A: 0.01, Iy: 1e-4, h: "
    "0.4}}\n";
/// The same in 3D, with E Iz = 1e4 and G J = 8e3 kN.m2.
inline const std::string space =
    "portique: 1\nspace: 3d\nmaterials: {m: {E: 2e8, nu: 0.25}}\nsections: {s: {A: 0.01, Iy: 1e-4, Iz: 5e-5, J: "
    "1e-4}}\n";

model::Model read(const std::string& text);
/// The message with which a model is refused. The test fails if it is solved, or refused for another kind of fault.
std::string refusal(const std::string& text, model::Failure failure = model::Failure::input);
inline constexpr auto unsolvable = model::Failure::structure;

/// A model run through the whole pipeline. Values come back in kN and m.
struct Solved {
  explicit Solved(const std::string& text, solver::Backend backend = solver::Backend::automatic);
  explicit Solved(model::Model model, solver::Backend backend = solver::Backend::automatic);
  static Solved from_cases(const std::string& file);

  std::size_t result(const std::string& name) const;
  std::size_t member(const std::string& name) const;
  std::size_t node(const std::string& name) const;
  double displacement(const std::string& result, const std::string& node, std::size_t freedom) const;
  double reaction(const std::string& result, const std::string& node, std::size_t freedom) const;
  double along(const std::string& result, const std::string& member, Quantity quantity, double x) const;
  const solver::Modes& modes() const { return study.results.modes.value(); }
  /// The test fails if there is no such check.
  const design::Check& check(const std::string& member, std::string_view rule) const;
  std::string warnings() const;

  io::Study study;
};

/// In SI.
double value_of(const design::Check& check, std::string_view symbol);

}  // namespace portique::tests
