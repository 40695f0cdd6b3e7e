#include <portique/validation/caquot.hpp>

#include <algorithm>

namespace portique::validation {
namespace {

namespace dim = model::dim;
using model::Source;
using model::Value;

constexpr std::string_view clause = "BAEL E.2";

double column_stiffness(const Beam& beam, std::size_t support) {
  return beam.columns.empty() ? 0 : beam.columns[support].below + beam.columns[support].above;
}

/// One side of a support.
struct Side {
  Value reference;  // M'
  double K = 0;
};

/// The span or the overhang on the west (side 0) or the east of a support.
Side side_of(const Beam& beam, std::size_t support, std::size_t side, const Working& working) {
  const std::string symbol = working.symbol(side == 0 ? "M'w" : "M'e", support);
  const std::size_t count = beam.spans.size();
  if (support == side * count) return {{symbol, beam.overhangs[side].moment, dim::moment}};
  const Span& span = beam.spans[support + side - 1];
  double share = 0.8, relief = 0;
  if (const std::size_t far = side == 0 ? support - 1 : support + 1; far == side * count) {
    // An end span is the longer, and feels its overhang the more, the less its end support holds it.
    const double K = span.stiffness / (0.8 * span.length), columns = column_stiffness(beam, far);
    share = std::max(0.8, 1 - columns / (7.5 * K));
    relief = K / (K + columns) * beam.overhangs[side].moment / 2.125;
  }
  const Value p = span.uniform(), l{"l'", share * span.length, dim::length};
  double others = 0;
  for (const auto& [x, load] :
       side == 0 ? span.others().sampled(span.length - l.value, span.length) : span.others().sampled(0, l.value)) {
    const double a = (side == 0 ? span.length - x : x) / l.value;
    others += load * l.value * a * (1 - a) * (2 - a) / 2.125;
  }
  model::Step step{"caquot.reference",
                   {symbol, p.value * l.value * l.value / 8.5 + others - relief, dim::moment},
                   "p l'^2 / 8.5",
                   {p, l},
                   clause,
                   relief != 0 || !beam.columns.empty() ? Source::recalled : Source::secondary};
  if (others != 0 || relief != 0) {
    step.formula = "p l'^2 / 8.5 + Mp - Mc', Mp = l' sum(k P), Mc' from the cantilever";
    step.inputs.insert(step.inputs.end(), {{"Mp", others, dim::moment}, {"Mc'", relief, dim::moment}});
  }
  return {working.note(std::move(step)), span.stiffness / l.value};
}

}  // namespace

BeamForces caquot(const Beam& beam, const Working& working, const Beam* lighter) {
  Beam bent = lighter != nullptr ? *lighter : beam;
  bent.overhangs = beam.overhangs;
  SupportMoments moments;
  std::vector<double> below, above;
  for (std::size_t i = 0; i <= beam.spans.size(); ++i) {
    const double columns = column_stiffness(beam, i);
    std::array<double, 2> in_columns{};
    if (columns == 0 && (i == 0 || i == beam.spans.size())) {
      const Value M{working.symbol("M", i), 0 - beam.overhangs[i == 0 ? 0 : 1].moment, dim::moment};
      if (M.value != 0) working.note({"caquot.overhang", M});
      moments.push_back({M, M});
    } else {
      const Side west = side_of(bent, i, 0, working), east = side_of(bent, i, 1, working);
      const double D = west.K + east.K + columns, Mw = west.reference.value, Me = east.reference.value;
      const auto note = [&](std::string_view key, std::string_view stem, double value, std::string_view formula,
                            double K) {
        return working.note({key,
                             {working.symbol(stem, i), value, dim::moment},
                             formula,
                             {as("M'w", west.reference), as("M'e", east.reference), {"k", K / D}},
                             clause,
                             columns > 0 ? Source::recalled : Source::secondary});
      };
      const Value M = note("caquot.support", columns > 0 ? "Mw" : "M", -std::lerp(Mw, Me, west.K / D),
                           "-(M'w (1 - k) + M'e k), k = Kw / sum(K), K = I / l'", west.K);
      moments.push_back({M, M});
      if (columns > 0) {
        moments.back()[1] = note("caquot.support", "Me", -std::lerp(Me, Mw, east.K / D),
                                 "-(M'e (1 - k) + M'w k), k = Ke / sum(K)", east.K);
        const auto column = [&](std::string_view stem, double K) {
          return K == 0 ? 0
                        : note("caquot.column", stem, std::abs(Me - Mw) * K / D,
                               "abs(M'e - M'w) k, k = (I / h') / sum(K)", K)
                              .value;
        };
        in_columns = {column("Ms", beam.columns[i].below), column("Mn", beam.columns[i].above)};
      }
    }
    if (beam.columns.empty()) continue;
    below.push_back(in_columns[0]);
    above.push_back(in_columns[1]);
  }
  BeamForces found = beam_forces(beam, moments, working);
  found.below = std::move(below);
  found.above = std::move(above);
  return found;
}

}  // namespace portique::validation
