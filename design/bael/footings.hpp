#pragma once

#include <portique/design/bael/rules.hpp>
#include <portique/design/check.hpp>
#include <portique/model/member.hpp>

// Shallow foundations. Settlement and sliding are not covered.
namespace portique::design::bael {

/// From the soil report, with the limit state of the loads that it is to be set against.
struct Soil {
  double limit = 0;
  bool ultimate = false;
};

/// A vertical force, compression positive, and the magnitude of its moment.
struct Thrust {
  double N = 0, M = 0;
};

/// The pressure at three quarters of the contact under a rigid base, whose side `along` lies in the plane of the
/// moment. The force must be a compression that falls within the base.
double reference_pressure(const Thrust& thrust, double along, double across);

struct PadInput {
  double a = 0, b = 0;         ///< The column. The moment acts along b.
  double A = 0, B = 0, d = 0;  ///< 0 to have them chosen.
  Thrust ultimate{}, service{};
  Soil soil{};
  double backfill = 0;  ///< Its weight per area, on top of the pad.
  Materials materials{};
  model::Cracking cracking{};
};

struct PadFooting {
  double A = 0, B = 0, d = 0, h = 0;
  double pressure = 0;    ///< With its own weight and the backfill.
  double Aa = 0, Ab = 0;  ///< The total bottom steel parallel to each side.
  Outcome outcome{};
};

/// By struts, or with a large moment by bending. A pad that is chosen has the column's proportions, sides in steps of
/// 5 cm, and no lifting.
PadFooting pad_footing(const PadInput& input, model::Steps* steps = nullptr);

struct StripInput {
  double L = 0, B = 0, h = 0, d = 0;
  double b = 0;    ///< Of the wall or the columns.
  double bay = 0;  ///< The longest.
  /// For each column, from the middle of the strip. A single one stands for a wall, which needs no beam under it.
  std::vector<double> x{}, Nu{}, Nser{};
  double Mu = 0, Mser = 0;  ///< Sums, positive when they press on the +x end.
  double weight = 0;        ///< Its own and the backfill's.
  double K = 0;             ///< The subgrade modulus.
  Soil soil{};
  Materials materials{};
};

struct StripFooting {
  double pressure = 0;
  double across = 0;  ///< Steel per length.
  double top = 0, bottom = 0, stirrups = 0;
  Outcome outcome{};
};

/// A rigid strip. Along it, the moments are the larger of those of an inverted beam, and of the free body under the
/// columns and a linear pressure.
StripFooting strip_footing(const StripInput& input, model::Steps* steps = nullptr);

}  // namespace portique::design::bael
