#pragma once

#include <span>

#include <portique/design/codes/cm66/rules.hpp>
#include <portique/design/codes/working.hpp>
#include <portique/model/material.hpp>

// Sizing by hand, in SI. "Weighted" loads carry CM66's factors.
namespace portique::design::cm66 {

struct SimpleSpan {
  struct Point {
    double x = 0, P = 0, weighted = 0;
  };

  double L = 0, n = 300;  ///< The deflection is limited to L / n.
  double q = 0, weighted = 0;
  std::vector<Point> points{};
  /// Joists from both sides cut the span into this many equal bays, and each joist's end brings R.
  double bays = 0, R = 0, weighted_R = 0;
};

struct SpanDemand {
  Term I{}, M{}, V{};  ///< The least inertia, for the deflection at midspan; the largest weighted forces.
};

SpanDemand span_demand(const SimpleSpan& span, model::Steps* steps = nullptr);
/// Deflection, bending and shear, with the compressed flange held.
Assessment assess_span(const SimpleSpan& span, const SpanDemand& demand, const model::Section& section,
                       const model::Material& steel, model::Steps* steps = nullptr);

/// The first section of a list that passes; else the last.
template <class Assess>
const model::Section& lightest(const std::vector<model::Section>& sections, const Assess& assess) {
  for (const model::Section& section : sections) {
    if (assess(section).worst <= 1) return section;
  }
  return sections.back();
}

/// The inertia of each of a storey's columns, between rigid beams, that keeps `factor` times the drift under h / n.
double column_inertia(double V, double h, double n, double factor, double columns, bool pinned,
                      model::Steps* steps = nullptr);

/// A bay with an X of single angles.
struct BracedBay {
  double width = 0, height = 0, shear = 0;
  double holes = 0, lf = 0;  ///< Without lf, the whole diagonal.
  bool shared = false;       ///< The compressed diagonal takes half.
  bool seismic = false;      ///< The RPA's 1.25 is still to be put on the shear.
};

Assessment assess_bracing(const BracedBay& bay, const model::Section& angle, const model::Material& steel,
                          model::Steps* steps = nullptr);

}  // namespace portique::design::cm66
