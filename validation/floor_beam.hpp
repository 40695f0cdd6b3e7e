#pragma once

#include <portique/validation/beam.hpp>
#include <portique/validation/flat_rate.hpp>

namespace portique::validation {

/// A continuous beam with its permanent and live loads apart, so that they can be factored and patterned.
struct FloorBeam {
  struct Point {
    double x = 0;  ///< From the first support; negative on the left cantilever.
    double permanent = 0, live = 0;
  };
  struct Factors {
    double permanent = 1.35, live = 1.5;
    std::string tag{};  ///< Ends the symbols of the loads that they give.
  };

  std::vector<double> lengths{}, stiffnesses{}, g{}, q{};  ///< For each span. A cantilever has its neighbour's loads.
  std::array<double, 2> cantilevers{};                     ///< Their lengths.
  std::vector<Point> points{};
  std::vector<Beam::Columns> columns{};

  /// The spans, and the cantilevers that it has.
  std::size_t parts() const;
  /// `pattern` has a letter for each part: L where it carries its live load, U where it does not.
  Beam loaded(std::string_view pattern, const Factors& factors) const;
  /// Writes the factored loads, pL and pU, that loaded() refers to.
  void note_loads(const Factors& factors, const Working& working) const;
  FloorLoads totals() const;
};

/// The worst of every pattern. Moments that are least hog the most.
struct BeamEnvelope {
  BeamForces least{}, greatest{};  ///< The positions and zeros of each go with its span moments.
  model::Tableau patterns{};
};

/// Caquot's method under one pattern, or if that is empty under all that can govern. `reduction` is the share of the
/// permanent load that the support moments take. The steps are those that lead to the governing values.
BeamEnvelope caquot_envelope(const FloorBeam& beam, const FloorBeam::Factors& factors, double reduction,
                             const std::string& pattern, model::Steps& steps);

}  // namespace portique::validation
