#pragma once

#include <portique/validation/bar_loads.hpp>
#include <portique/validation/working.hpp>

// A continuous beam as the hand methods see it. Loads are positive downward, moments when sagging, and V = dM/dx.
namespace portique::validation {

struct Span {
  double length = 0;
  double stiffness = 1;       ///< E I, or anything in proportion to it.
  BarLoads loads{};           ///< Forces only.
  std::string load_symbol{};  ///< The step that gave its uniform load.

  /// The sum of the loads that are uniform over the whole span, as an input called p.
  model::Value uniform() const;
  /// The other loads.
  BarLoads others() const;
  bool only_uniform() const;
  /// Where the moment is largest, and its value, with these end moments.
  BarLoads::Point maximum(double west, double east) const;
  std::array<double, 2> shear_and_moment(double x, double west, double east) const;
};

struct Beam {
  /// What lies beyond an end support.
  struct Overhang {
    double force = 0, moment = 0;  ///< The moment is positive when it hogs.
  };
  /// I / h' of the columns at a support, on the scale of the spans' stiffness.
  struct Columns {
    double below = 0, above = 0;
  };

  std::vector<Span> spans{};
  std::array<Overhang, 2> overhangs{};
  std::vector<Columns> columns{};  ///< One a support; empty for simple supports.
};

struct BeamForces {
  std::vector<double> west{}, east{};    ///< The moment on each side of each support.
  std::vector<double> below{}, above{};  ///< The magnitudes in the columns, if there are any.
  std::vector<double> reactions{};
  std::vector<double> spans{}, positions{};          ///< The largest moment in each span, from its left support.
  std::vector<double> start_shears{}, end_shears{};  ///< Of each span.
  std::vector<double> first_zeros{}, last_zeros{};   ///< Where it starts and stops sagging; NaN if it never does.

  /// The more hogging side of each support.
  std::vector<double> supports() const;
};

/// The moments on the two sides of a support, as results of steps.
using SupportMoments = std::vector<std::array<model::Value, 2>>;

/// Everything that follows by statics from the support moments.
BeamForces beam_forces(const Beam& beam, const SupportMoments& moments, const Working& working);

/// Clapeyron's three-moment equation: the elastic solution on rigid simple supports.
BeamForces three_moment(const Beam& beam, const Working& working = {});

}  // namespace portique::validation
