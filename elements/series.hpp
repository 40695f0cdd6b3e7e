#pragma once

#include <array>

#include <portique/elements/field.hpp>
#include <portique/elements/local_loads.hpp>

// The differential equations of a member, solved as power series on one piece at a time. For a prismatic member in
// first order the series end after a few terms and are the usual polynomials.
//
//   stretching, twisting (H = 1)   u' = flexibility F + strain        F' = bed u - spread
//   bending (H = 2)                w' = phi - shear M'                phi' = flexibility M + strain
//                                  M' = axial w' - F                  F' = bed w - spread
//
// The state is the H displacements and then the H forces on the face whose normal is +x: (u, F) or (w, phi, F, M).
namespace portique::elements {

struct Law {
  double length = 0;
  Field flexibility{};  ///< 1/EA, 1/GJ or 1/EI.
  Field shear{};        ///< 1/(G Av); empty without shear deformation.
  Field bed{};
  Field axial{};                  ///< The axial force, tension positive; empty in first order.
  std::array<double, 2> zones{};  ///< Lengths at the ends where both flexibilities are zero.

  /// Whether a rigid-body motion causes no force.
  bool free_body() const { return bed.empty() && axial.empty(); }
};

template <std::size_t H>
using State = std::array<double, 2 * H>;

/// The state along one piece, in x - from.
template <std::size_t H>
struct Series {
  std::size_t terms = 0;
  std::array<std::array<double, Polynomial::capacity>, 2 * H> c;

  std::span<const double> operator[](std::size_t component) const { return {c[component].data(), terms}; }
};

/// The number of terms that carry the solution to double precision.
std::size_t series_terms(const Law& law, const ActionLoads& loads, std::size_t half);

/// The solution from a known state at `from`. No field may break between `from` and `to`.
Series<1> expand(const Law& law, const ActionLoads& loads, double from, double to, const State<1>& start);
Series<2> expand(const Law& law, const ActionLoads& loads, double from, double to, const State<2>& start);

}  // namespace portique::elements
