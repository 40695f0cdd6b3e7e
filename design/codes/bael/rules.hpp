#pragma once

#include <algorithm>
#include <array>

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

inline constexpr std::array ultimate_kinds{LoadKind::durable, LoadKind::accidental};
constexpr LoadKind ultimate_kind(bool accidental) { return accidental ? LoadKind::accidental : LoadKind::durable; }

/// One value for each kind of ultimate load.
template <class T>
struct PerUltimate {
  T durable, accidental;

  T& operator[](LoadKind kind) { return kind == LoadKind::accidental ? accidental : durable; }
  const T& operator[](LoadKind kind) const { return kind == LoadKind::accidental ? accidental : durable; }
};

/// The same with the service state. The members are in the order of LoadKind.
template <class T>
struct PerKind {
  T service, durable, accidental;

  T& operator[](LoadKind kind) {
    return kind == LoadKind::service ? service : kind == LoadKind::durable ? durable : accidental;
  }
  const T& operator[](LoadKind kind) const {
    return kind == LoadKind::service ? service : kind == LoadKind::durable ? durable : accidental;
  }
};

/// Gamma_s under durable loads. It is 1 under accidental ones.
inline constexpr double durable_gamma_s = 1.15;

struct Materials {
  double fc28 = 0, fe = 0;
  bool accidental = false;  ///< gamma_b = 1.15 and gamma_s = 1, in place of 1.5 and 1.15. Theta is 1 in both.

  Materials under(LoadKind kind) const { return {fc28, fe, kind == LoadKind::accidental}; }
  double gamma_b() const { return accidental ? 1.15 : 1.5; }
  double gamma_s() const { return accidental ? 1 : durable_gamma_s; }
  double fbu() const { return 0.85 * fc28 / gamma_b(); }
  double fsu() const { return fe / gamma_s(); }
  double ft28() const { return 0.6e6 + 0.06 * fc28; }
  /// The relative depth of the neutral axis at which the steel just yields.
  double alpha_l() const { return 3.5 / (3.5 + 1000 * fsu() / steel_modulus); }
};

/// The shear stress that a slab takes without links (A.5.2,2).
inline double slab_shear_limit(const Materials& m) { return 0.07 * m.fc28 / m.gamma_b(); }

/// The share of a moment that is left to the concrete when compression steel carries the most that it may.
inline constexpr double least_concrete_share = 0.6;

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

  /// Mu over the largest moment that needs no compression steel.
  double ratio_without_compression_steel() const { return ratio / least_concrete_share; }
  /// Raises the steel and the ratio to those of another load on the same section.
  void envelop(const Bending& other) {
    As = std::max(As, other.As);
    Asc = std::max(Asc, other.Asc);
    ratio = std::max(ratio, other.ratio);
  }
};

/// A rectangle in simple bending at the ultimate limit state (A.4.3), with the minimum steel of A.4.2.
Bending simple_bending(const BendingInput& input, model::Steps* steps = nullptr);

/// Centred compression goes no further than this slenderness (B.8.4).
inline constexpr double most_slender_column = 70;
/// The limits of A.8.1 on the steel of a column: 4 cm2 a metre of perimeter, and shares of the gross area.
inline constexpr double least_steel_per_perimeter = 4e-4, least_column_steel = 0.002, most_column_steel = 0.05;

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
