#include <portique/validation/beam.hpp>

#include <algorithm>
#include <cmath>

namespace portique::validation {
namespace {

namespace dim = model::dim;
using model::Value;

bool covers(const BarLoads::Spread& load, double length) {
  return load.start == load.end && load.from < 1e-9 && load.to > length - 1e-9;
}

/// Where `test` turns false, between a place where it is true and one where it is not.
template <class Test>
double bisect(double inside, double outside, const Test& test) {
  for (int halving = 0; halving < 52; ++halving)
    (test((inside + outside) / 2) ? inside : outside) = (inside + outside) / 2;
  return outside;
}

/// Adds one span's results, and returns its end shears.
std::array<Value, 2> add_span(BeamForces& found, const Span& span, const Value& Mw, const Value& Me,
                              const Working& working) {
  const std::size_t i = found.spans.size();
  const double length = span.length;
  const Value p = span.uniform(), l{"l", length, dim::length};
  std::array<double, 2> others{};
  for (const auto& [x, load] : span.others().sampled(0, length))
    others = {others[0] + load * (1 - x / length), others[1] - load * x / length};
  const auto shear = [&](std::size_t end) {
    constexpr std::array formulas{"p l / 2 + (Me - Mw) / l", "-p l / 2 + (Me - Mw) / l", "p l / 2 + V0 + (Me - Mw) / l",
                                  "-p l / 2 + V0 + (Me - Mw) / l"};
    std::vector inputs{p, l, Mw, Me};
    if (!span.only_uniform()) inputs.push_back({"V0", others[end], dim::force});
    const double value = (end == 0 ? 0.5 : -0.5) * p.value * length + others[end] + (Me.value - Mw.value) / length;
    return working.note({end == 0 ? "beam.start_shear" : "beam.end_shear",
                         {working.symbol(end == 0 ? "Vw" : "Ve", i), value, dim::force},
                         formulas[end + (span.only_uniform() ? 0 : 2)],
                         inputs});
  };
  std::array shears{shear(0), shear(1)};

  const auto [x, moment] = span.maximum(Mw.value, Me.value);
  const Value Mt{working.symbol("Mt", i), moment, dim::moment}, at{working.symbol("x", i), x, dim::length};
  if (span.only_uniform() && x > 0 && x < length) {
    working.note({"beam.position", at, "Vw / p", {as("Vw", shears[0]), p}});
    working.note({"beam.span", Mt, "Mw + p x^2 / 2", {Mw, p, as("x", at)}});
  } else {
    working.note({"beam.span",
                  Mt,
                  "M0 + Mw (1 - x / l) + Me x / l",
                  {{"M0", span.shear_and_moment(x, 0, 0)[1], dim::moment, p.from}, {"x", x, dim::length}, l, Mw, Me}});
  }
  const auto sags = [&](double place) { return span.shear_and_moment(place, Mw.value, Me.value)[1] > 0; };
  found.spans.push_back(moment);
  found.positions.push_back(x);
  found.start_shears.push_back(shears[0].value);
  found.end_shears.push_back(shears[1].value);
  found.first_zeros.push_back(moment <= 0 ? NAN : Mw.value >= 0 ? 0 : bisect(x, 0, sags));
  found.last_zeros.push_back(moment <= 0 ? NAN : Me.value >= 0 ? length : bisect(x, length, sags));
  return shears;
}

/// Six times the rotation at one end of the span on simple supports, times its stiffness.
double load_term(const Span& span, bool at_right) {
  double term = 0;
  for (const auto& [x, load] : span.loads.sampled(0, span.length)) {
    const double far = at_right ? x : span.length - x;
    term += load * far * (span.length * span.length - far * far) / span.length;
  }
  return term;
}

}  // namespace

Value Span::uniform() const {
  double sum = 0;
  for (const BarLoads::Spread& load : loads.spread) sum += covers(load, length) ? load.start : 0;
  return {"p", sum, dim::line_load, load_symbol};
}

BarLoads Span::others() const {
  BarLoads rest = loads;
  std::erase_if(rest.spread, [&](const BarLoads::Spread& load) { return covers(load, length); });
  return rest;
}

bool Span::only_uniform() const { return others().sampled().empty(); }

std::array<double, 2> Span::shear_and_moment(double x, double west, double east) const {
  double shear = (east - west) / length;
  for (const auto& [at, load] : loads.sampled(0, length)) shear += load * (1 - at / length);
  std::array<double, 2> found{shear, west + shear * x};
  for (const auto& [at, load] : loads.sampled(0, x)) found = {found[0] - load, found[1] - load * (x - at)};
  return found;
}

BarLoads::Point Span::maximum(double west, double east) const {
  BarLoads::Point best = west >= east ? BarLoads::Point{0, west} : BarLoads::Point{length, east};
  const auto rising = [&](double x) { return shear_and_moment(x, west, east)[0] > 0; };
  constexpr int intervals = 40;
  for (int i = 0; i < intervals; ++i) {
    const double a = length * i / intervals, b = length * (i + 1) / intervals;
    if (!rising(a) || rising(b)) continue;
    const double x = bisect(a, b, rising), moment = shear_and_moment(x, west, east)[1];
    if (moment > best.value) best = {x, moment};
  }
  return best;
}

std::vector<double> BeamForces::supports() const {
  std::vector<double> worse(west.size());
  std::ranges::transform(west, east, worse.begin(), [](double a, double b) { return std::min(a, b); });
  return worse;
}

BeamForces beam_forces(const Beam& beam, const SupportMoments& moments, const Working& working) {
  BeamForces found;
  std::vector<Value> shears{{"", -beam.overhangs[0].force, dim::force}};
  for (std::size_t i = 0; i < beam.spans.size(); ++i) {
    const auto ends = add_span(found, beam.spans[i], as("Mw", moments[i][1]), as("Me", moments[i + 1][0]), working);
    shears.insert(shears.end(), ends.begin(), ends.end());
  }
  shears.push_back({"", beam.overhangs[1].force, dim::force});
  for (std::size_t i = 0; i < moments.size(); ++i) {
    const Value left = as("Vleft", shears[2 * i]), right = as("Vright", shears[2 * i + 1]);
    found.west.push_back(moments[i][0].value);
    found.east.push_back(moments[i][1].value);
    found.reactions.push_back(right.value - left.value);
    working.note({"beam.reaction",
                  {working.symbol("R", i), found.reactions.back(), dim::force},
                  "Vright - Vleft",
                  {right, left}});
  }
  return found;
}

BeamForces three_moment(const Beam& beam, const Working& working) {
  const std::size_t count = beam.spans.size();
  const auto softness = [&](std::size_t i) { return beam.spans[0].stiffness / beam.spans[i].stiffness; };
  const auto f = [&](std::size_t i) { return beam.spans[i].length * softness(i); };
  // Forward elimination leaves M[i] = known[i] - next[i] M[i + 1].
  std::vector<double> known{-beam.overhangs[0].moment}, next{0};
  std::vector<Value> terms(1);
  for (std::size_t i = 1; i < count; ++i) {
    const Span &west = beam.spans[i - 1], &east = beam.spans[i];
    const Value B{working.symbol("B", i),
                  -load_term(west, true) * softness(i - 1) - load_term(east, false) * softness(i),
                  {1, 2}};
    const bool simple = west.only_uniform() && east.only_uniform();
    Value pw = west.uniform(), pe = east.uniform();
    pw.symbol = "pw";
    pe.symbol = "pe";
    terms.push_back(working.note({"beam.load_term",
                                  B,
                                  simple ? "-(pw lw^2 fw + pe le^2 fe) / 4" : "-6 E I1 (rotation w + rotation e)",
                                  {pw,
                                   pe,
                                   {"lw", west.length, dim::length},
                                   {"le", east.length, dim::length},
                                   {"fw", f(i - 1), dim::length},
                                   {"fe", f(i), dim::length}}}));
    const double pivot = 2 * (f(i - 1) + f(i)) - f(i - 1) * next.back();
    known.push_back((B.value - f(i - 1) * known.back()) / pivot);
    next.push_back(f(i) / pivot);
  }
  known.push_back(-beam.overhangs[1].moment);
  for (std::size_t i = count; i-- > 1;) known[i] -= next[i] * known[i + 1];
  SupportMoments moments;
  for (std::size_t i = 0; i <= count; ++i) {
    const Value M{working.symbol("M", i), known[i], dim::moment};
    moments.push_back({M, M});
    if (i > 0 && i < count) {
      working.note({"beam.three_moment",
                    M,
                    "fw Mw + 2 (fw + fe) M + fe Me = B, f = l I1 / I",
                    {{"fw", f(i - 1), dim::length}, {"fe", f(i), dim::length}, as("B", terms[i])}});
    }
  }
  return beam_forces(beam, moments, working);
}

}  // namespace portique::validation
