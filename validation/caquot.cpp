#include <portique/validation/caquot.hpp>

#include <algorithm>

namespace portique::validation {
namespace {

namespace dim = model::dim;
using model::Source;
using model::Value;

constexpr std::string_view clause = "BAEL E.2";

double fictitious_length(std::span<const CaquotSpan> spans, std::size_t i) {
  return (i == 0 || i + 1 == spans.size() ? 1 : 0.8) * spans[i].length;
}

/// M' at one end of a span. A uniform load gives p l'^2 / 8.5.
double reference_moment(const CaquotSpan& span, double fictitious, bool at_right) {
  double moment = 0;
  for (const auto& [x, load] :
       at_right ? span.loads.sampled(span.length - fictitious, span.length) : span.loads.sampled(0, fictitious)) {
    const double a = (at_right ? span.length - x : x) / fictitious;
    moment += load * fictitious * a * (1 - a) * (2 - a) / 2.125;
  }
  return moment;
}

/// The largest moment in a span with these end moments, and its position.
BarLoads::Point span_maximum(const CaquotSpan& span, double west, double east) {
  const double l = span.length;
  double first_shear = (east - west) / l;
  for (const auto& [x, load] : span.loads.sampled(0, l)) first_shear += load * (1 - x / l);
  const auto shear_and_moment = [&](double at) {
    std::array<double, 2> found{first_shear, west + first_shear * at};
    for (const auto& [x, load] : span.loads.sampled(0, at)) found = {found[0] - load, found[1] - load * (at - x)};
    return found;
  };
  BarLoads::Point best = west >= east ? BarLoads::Point{0, west} : BarLoads::Point{l, east};
  constexpr int intervals = 40;
  for (int i = 0; i < intervals; ++i) {
    double a = l * i / intervals, b = l * (i + 1) / intervals;
    if (shear_and_moment(a)[0] <= 0 || shear_and_moment(b)[0] > 0) continue;
    for (int halving = 0; halving < 48; ++halving) (shear_and_moment((a + b) / 2)[0] > 0 ? a : b) = (a + b) / 2;
    if (const double moment = shear_and_moment(b)[1]; moment > best.value) best = {b, moment};
  }
  return best;
}

std::vector<double> support_moments(std::span<const CaquotSpan> spans, std::array<double, 2> cantilevers,
                                    model::Steps* steps) {
  std::vector<double> moments{-cantilevers[0]};
  for (std::size_t i = 1; i < spans.size(); ++i) {
    const double lw = fictitious_length(spans, i - 1), le = fictitious_length(spans, i);
    const double Mw = reference_moment(spans[i - 1], lw, true) - (i == 1 ? cantilevers[0] / 2.125 : 0);
    const double Me = reference_moment(spans[i], le, false) - (i + 1 == spans.size() ? cantilevers[1] / 2.125 : 0);
    const double Kw = spans[i - 1].stiffness / lw, Ke = spans[i].stiffness / le;
    moments.push_back(-(Ke * Mw + Kw * Me) / (Kw + Ke));
    if (steps == nullptr) continue;
    const Source source = cantilevers == std::array<double, 2>{} ? Source::secondary : Source::recalled;
    steps->push_back({"caquot.support",
                      {"M" + std::to_string(i + 1), moments.back(), dim::moment},
                      "-(M'w (1 - kw) + M'e kw), kw = (Iw / l'w) / (Iw / l'w + Ie / l'e)",
                      {{"l'w", lw, dim::length},
                       {"l'e", le, dim::length},
                       {"M'w", Mw, dim::moment},
                       {"M'e", Me, dim::moment},
                       {"kw", Kw / (Kw + Ke)}},
                      clause,
                      source});
  }
  moments.push_back(-cantilevers[1]);
  return moments;
}

void add_span(CaquotMoments& result, const CaquotSpan& span, double west, double east, model::Steps* steps) {
  const auto [x, moment] = span_maximum(span, west, east);
  result.spans.push_back(moment);
  result.positions.push_back(x);
  if (steps == nullptr) return;
  steps->push_back(
      {"caquot.span",
       {"Mt" + std::to_string(result.spans.size()), moment, dim::moment},
       "M0(x) + Mw (1 - x / l) + Me x / l",
       {{"x", x, dim::length}, {"l", span.length, dim::length}, {"Mw", west, dim::moment}, {"Me", east, dim::moment}},
       clause,
       Source::secondary});
}

}  // namespace

CaquotMoments caquot(std::span<const CaquotSpan> spans, std::array<double, 2> cantilevers, model::Steps* steps) {
  CaquotMoments result{support_moments(spans, cantilevers, steps)};
  for (std::size_t i = 0; i < spans.size(); ++i)
    add_span(result, spans[i], result.supports[i], result.supports[i + 1], steps);
  return result;
}

CaquotMoments caquot_envelope(std::span<const double> lengths, double g, double q, model::Steps* steps) {
  const double unloaded = 1.35 * g, loaded = unloaded + 1.5 * q;
  if (steps != nullptr) {
    const Value G{"g", g, dim::line_load};
    steps->push_back({"caquot.loaded",
                      {"pL", loaded, dim::line_load},
                      "1.35 g + 1.5 q",
                      {G, {"q", q, dim::line_load}},
                      clause,
                      Source::secondary});
    steps->push_back({"caquot.unloaded", {"pU", unloaded, dim::line_load}, "1.35 g", {G}, clause, Source::secondary});
  }
  const auto pattern = [&](double even, double odd) {
    std::vector<CaquotSpan> spans;
    for (const double length : lengths) {
      const double p = spans.size() % 2 == 0 ? even : odd;
      spans.push_back({length, 1, {.spread = {{0, length, p, p}}}});
    }
    return spans;
  };
  CaquotMoments result{support_moments(pattern(loaded, loaded), {}, steps)};
  const std::array alternate{pattern(loaded, unloaded), pattern(unloaded, loaded)};
  const std::array moments{support_moments(alternate[0], {}, nullptr), support_moments(alternate[1], {}, nullptr)};
  for (std::size_t i = 0; i < lengths.size(); ++i)
    add_span(result, alternate[i % 2][i], moments[i % 2][i], moments[i % 2][i + 1], steps);
  return result;
}

}  // namespace portique::validation
