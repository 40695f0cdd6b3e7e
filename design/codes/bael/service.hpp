#pragma once

#include <portique/design/codes/bael/rules.hpp>
#include <portique/design/codes/check.hpp>
#include <portique/model/concrete.hpp>

// The serviceability limit state: stresses of the cracked section with n = 15 (A.4.5), and deflection (B.6.5).
namespace portique::design::bael {

inline constexpr double modular_ratio = 15;

/// A rectangle has b0 = b.
struct Cracked {
  double b = 0, b0 = 0, h0 = 0, d = 0, d2 = 0;
  double As = 0, Asc = 0;
};

struct Stresses {
  double y = 0, I = 0, concrete = 0, steel = 0;
};

Stresses service_stresses(const Cracked& section, double Mser, model::Steps* steps = nullptr);

inline double concrete_limit(const Materials& materials) { return 0.6 * materials.fc28; }
/// For ribbed bars of 6 mm or more. Where cracking is not harmful the rules set none, and this gives fe.
double steel_limit(const Materials& materials, model::Cracking cracking, bool revised_99,
                   model::Steps* steps = nullptr);

/// The least tension steel that keeps its own stress to `limit`.
double service_steel(Cracked section, double Mser, double limit);

struct DeflectionInput {
  Cracked section{};
  double h = 0, span = 0;
  double Mj = 0, Mg = 0, Mp = 0;  ///< Before the partitions, under all permanent load, and with live load.
  Materials materials{};
  bool cantilever = false;
  double divisor = 0;  ///< The k of f = M l^2 / (k E I), where it has been measured; no span is then exempt.
};

inline constexpr double span_divisor = 10, cantilever_divisor = 4;

struct Deflection {
  double harmful = 0, limit = 0;
};

/// By fictitious inertias. A cantilever over 2.5 m has the limit of a span twice as long, which is Portique's own
/// reading.
Deflection deflection(const DeflectionInput& input, model::Steps* steps = nullptr);

enum class Spanner { beam, joist, slab };
/// Passes a span whose proportions exempt it, and computes the deflection of any other. `M0` is the moment that Mp
/// would be on simple supports.
Check deflection_check(const DeflectionInput& input, Spanner kind, double M0, bool record);

}  // namespace portique::design::bael
