#pragma once

#include <portique/design/codes/bael/rules.hpp>
#include <portique/design/codes/check.hpp>
#include <portique/model/concrete.hpp>

namespace portique::design::bael {

/// Under this lx / ly, a panel spans one way.
inline constexpr double least_two_way = 0.4;

/// mu_x and mu_y of a simply supported plate of sides in the ratio alpha <= 1, by Navier's series. mu_y is not floored.
std::array<double, 2> plate_coefficients(double alpha, double nu);

struct SlabInput {
  double lx = 0, ly = 0;  ///< lx <= ly.
  double h = 0, d = 0;    ///< d is that of the bars along lx; those along ly lie `second` higher.
  double p = 0;           ///< Ultimate.
  double span_share = 1, support_share = 0;
  Materials materials{};
  double pser = 0;  ///< 0 leaves the service state out.
  model::Exposure exposure{};
  double second = 0.01;
  double long_share = 0;  ///< Of the span moment along ly, if that is not span_share.
  double shear_share = 1;
};

/// Per unit of width, minimums included.
struct Slab {
  double Ax = 0, Ay = 0, top = 0;
  double bending_ratio =
      0;  ///< Over the moment that it can take without compression steel, or its service stress over the limit.
  double shear_ratio = 0;  ///< Over the shear that it can take without links.
};

/// A solid panel on four sides under a uniform load (annex E.3). Under lx / ly = 0.4 it spans one way.
Slab slab(const SlabInput& input, model::Steps* steps = nullptr);

/// For Ax, Ay and the top. One is empty where no bars are enough.
std::array<model::Mesh, 3> slab_meshes(const Slab& steel, double h, double thickest, model::Cracking cracking);
void describe_slab(Check& check, const Slab& steel, const std::array<model::Mesh, 3>& meshes);

/// What a slab without links resists under a centred load on a x b, away from its edges (A.5.2,4).
double punching_limit(double a, double b, double h, const Materials& materials, model::Steps* steps = nullptr);

}  // namespace portique::design::bael
