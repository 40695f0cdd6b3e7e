#pragma once

#include <portique/design/foundations/footings.hpp>

// Pile caps, tie beams and basement walls.
namespace portique::design::foundations {

/// The stress of the struts of a cap, over fc28. It is the limit for two piles, and is kept for three and four.
inline constexpr double strut_stress_limit = 0.9;

struct CapInput {
  std::size_t piles = 2;  ///< 2, 3 in an equilateral triangle, or 4 in a square.
  double spacing = 0, diameter = 0;
  double b = 0, d = 0;  ///< The side of a centred square column, and the cap's depth to its steel.
  double Nu = 0;
  bael::Materials materials{};
};

struct Cap {
  double angle = 0;  ///< Of the struts.
  double tie = 0;    ///< Steel along each side.
  double column_stress = 0, pile_stress = 0;
  Outcome outcome{};
};

/// By struts. The piles' own capacity is not checked.
Cap pile_cap(const CapInput& input, model::Steps* steps = nullptr);

/// The steel of a tie beam under RPA 99/2003, with its minimum. `alpha` is 0 where none is required.
double tie_beam(double N, double alpha, double area, const bael::Materials& materials, model::Steps* steps = nullptr);
/// Its least section over the one given.
double tie_beam_size(double b, double h, std::size_t site);
/// From table 10.1, by indices of zone and site. One source has 15 for S3 in zone IIa; this keeps the safer 12.
double tie_beam_alpha(std::size_t zone, std::size_t site);

struct BasementInput {
  double width = 0, height = 0;  ///< The clear panel.
  double h = 0, d = 0;           ///< Its thickness, and the depth to the steel, taken the same both ways.
  model::Earth earth{};
  bael::Materials materials{};
};

struct Basement {
  double short_way = 0, long_way = 0;  ///< On the inner face, per length.
  double supports = 0;                 ///< On the earth's face.
  double ratio = 0;  ///< Of the concrete in bending, in service and in shear, and of the least thickness.
};

/// A panel held on four sides, under the pressure at its foot, with harmful cracking.
Basement basement_wall(const BasementInput& input, model::Steps* steps = nullptr);

}  // namespace portique::design::foundations
