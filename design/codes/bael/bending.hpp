#pragma once

#include <portique/design/codes/bael/rules.hpp>

// Bending at the ultimate limit state beyond the plain rectangle. Compression is positive.
namespace portique::design::bael {

/// Of any section, whose stretched face is v from its centroid. Its step replaces that of the rectangle.
double minimum_steel(double I, double h, double v, const Materials& materials, model::Steps* steps = nullptr);

/// A T whose flange, `input.b` wide and `h0` deep, is in compression. `h` is for the minimum steel.
Bending tee_bending(const BendingInput& input, double b0, double h0, double h, model::Steps* steps = nullptr);

struct Slender {
  double Nu = 0, Mu = 0;  ///< Both positive.
  double h = 0;           ///< In the plane of bending.
  double length = 0, lf = 0;
  double alpha = 1;  ///< The permanent share of the moment; 1 is safe.
};

struct Eccentricity {
  double e1 = 0, e2 = 0;
  bool covered = false;  ///< False where a stability analysis is required.
};

/// The first-order eccentricity with the additional one, and that of second order (A.4.3,5).
Eccentricity eccentricity(const Slender& input, model::Steps* steps = nullptr);

/// What makes a section other than a rectangle `input.b` wide.
struct Tee {
  double b0 = 0, h0 = 0;  ///< h0 is 0 unless a flange is in compression.
  double centre = 0;      ///< From the compressed face to the centroid; 0 for half the depth.
};

/// A rectangle, or a T that is not wholly compressed, under Nu and `input.Mu` about its centre, for that sign of the
/// moment. The areas are before any minimum.
Bending combined_bending(const BendingInput& input, double h, double Nu, model::Steps* steps = nullptr,
                         const Tee& tee = {});

}  // namespace portique::design::bael
