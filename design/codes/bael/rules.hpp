#pragma once

#include <portique/model/bars.hpp>
#include <portique/model/steps.hpp>

// BAEL 91 revised 99, in SI. Formulas and clause numbers come from courses and other programs: the code's own text was
// not available.
namespace portique::design::bael {

/// The rules hold up to this concrete strength.
inline constexpr double highest_fc28 = 40e6;
inline constexpr double steel_modulus = 200e9;

using model::bar_area;

enum class LoadKind { service, durable, accidental };

struct Materials {
  double fc28 = 0, fe = 0;
  bool accidental = false;  ///< gamma_b = 1.15 and gamma_s = 1, in place of 1.5 and 1.15. Theta is 1 in both.

  Materials under(LoadKind kind) const { return {fc28, fe, kind == LoadKind::accidental}; }
  double gamma_b() const { return accidental ? 1.15 : 1.5; }
  double gamma_s() const { return accidental ? 1 : 1.15; }
  double fbu() const { return 0.85 * fc28 / gamma_b(); }
  double fsu() const { return fe / gamma_s(); }
  double ft28() const { return 0.6e6 + 0.06 * fc28; }
  /// The relative depth of the neutral axis at which the steel just yields.
  double alpha_l() const { return 3.5 / (3.5 + 1000 * fsu() / steel_modulus); }
};

struct BendingInput {
  double b = 0, d = 0;
  double d2 = 0;  ///< Depth of the compression steel, under 0.45 d.
  double Mu = 0;  ///< Not negative.
  Materials materials{};
};

struct Bending {
  double mu = 0;
  double As = 0;  ///< Tension steel, before the minimum.
  double Asc = 0, As_min = 0;
  /// Mu over the largest moment the section may take: the one at which compression steel carries 40 % of it.
  double ratio = 0;
};

/// A rectangle in simple bending at the ultimate limit state (A.4.3), with the minimum steel of A.4.2.
Bending simple_bending(const BendingInput& input, model::Steps* steps = nullptr);

struct ColumnInput {
  double a = 0, b = 0;
  double lf = 0;  ///< Taken about the weaker axis.
  double Nu = 0;  ///< Compression.
  Materials materials{};
  bool round = false;  ///< Both sides are then its diameter.
};

struct Column {
  double lambda = 0;
  bool covered = false;  ///< False past a slenderness of 70; the rest is then not computed.
  double alpha = 0;
  double As = 0;  ///< Minimum included.
  double As_max = 0;
};

/// Alpha and Br of B.8.4.
model::Value buckling_factor(const model::Value& lambda, const model::Recorder& note);
model::Value reduced_area(double a, double b, bool round, const model::Recorder& note);

/// A column in centred compression (B.8.4), loaded after 90 days, with the steel limits of A.8.1.
Column centred_compression(const ColumnInput& input, model::Steps* steps = nullptr);

}  // namespace portique::design::bael
