#include <portique/validation/floor_beam.hpp>

#include <algorithm>
#include <functional>
#include <numeric>
#include <set>

#include <portique/validation/caquot.hpp>

namespace portique::validation {
namespace {

namespace dim = model::dim;
using Factors = FloorBeam::Factors;
using Values = std::vector<double> BeamForces::*;

std::string load_symbol(const FloorBeam& beam, std::size_t span, char letter, const Factors& factors) {
  const auto same = [](const std::vector<double>& values) {
    return std::ranges::min(values) == std::ranges::max(values);
  };
  return std::string{'p', letter} + (same(beam.g) && same(beam.q) ? "" : std::to_string(span + 1)) + factors.tag;
}

/// A span's moments depend on three spans and a reaction on four, and these hold the worst of each.
std::vector<std::string> governing_patterns(std::size_t parts) {
  std::vector<std::string> patterns;
  for (const std::string_view unit : {"L", "LU", "UL", "LLU", "ULL", "LUL", "UUL", "LUU", "ULU", "U"}) {
    std::string pattern;
    while (pattern.size() < parts) pattern += unit[pattern.size() % unit.size()];
    if (std::ranges::count(patterns, pattern) == 0) patterns.push_back(pattern);
  }
  return patterns;
}

/// Keeps the steps that give these symbols, and those that they use.
void keep_only(model::Steps& steps, std::set<std::string> wanted) {
  for (std::size_t i = steps.size(); i-- > 0;) {
    if (!wanted.contains(steps[i].result.symbol)) continue;
    for (const model::Value& input : steps[i].inputs) wanted.insert(input.from);
  }
  std::erase_if(steps, [&](const model::Step& step) { return !wanted.contains(step.result.symbol); });
}

struct Solved {
  std::string name;
  Working working;
  BeamForces forces;
};

/// The first pattern that no other beats by more than rounding.
const Solved& worst(const std::vector<Solved>& all, Values values, std::size_t i, double sign) {
  const Solved* found = all.data();
  for (const Solved& other : all) {
    const double best = (found->forces.*values)[i];
    if (sign * ((other.forces.*values)[i] - best) > 1e-12 * std::abs(best)) found = &other;
  }
  return *found;
}

BeamForces extreme(const std::vector<Solved>& all, double sign) {
  BeamForces found = all[0].forces;
  for (const Values values : {&BeamForces::west, &BeamForces::east, &BeamForces::below, &BeamForces::above,
                              &BeamForces::reactions, &BeamForces::start_shears, &BeamForces::end_shears}) {
    for (std::size_t i = 0; i < (found.*values).size(); ++i)
      (found.*values)[i] = (worst(all, values, i, sign).forces.*values)[i];
  }
  for (const Values values :
       {&BeamForces::spans, &BeamForces::positions, &BeamForces::first_zeros, &BeamForces::last_zeros}) {
    for (std::size_t i = 0; i < found.spans.size(); ++i)
      (found.*values)[i] = (worst(all, &BeamForces::spans, i, sign).forces.*values)[i];
  }
  return found;
}

}  // namespace

std::size_t FloorBeam::parts() const {
  return lengths.size() + (cantilevers[0] > 0 ? 1 : 0) + (cantilevers[1] > 0 ? 1 : 0);
}

Beam FloorBeam::loaded(std::string_view pattern, const Factors& factors) const {
  const std::size_t first = cantilevers[0] > 0 ? 1 : 0;
  const auto factored = [&](std::size_t part, double permanent, double live) {
    return factors.permanent * permanent + (pattern[part] == 'L' ? factors.live * live : 0);
  };
  Beam beam{.columns = columns};
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    const double p = factored(first + i, g[i], q[i]);
    beam.spans.push_back({lengths[i],
                          stiffnesses[i],
                          {.spread = {{0, lengths[i], p, p}}},
                          load_symbol(*this, i, pattern[first + i], factors)});
  }
  const auto overhang = [&](std::size_t side, double arm, double permanent, double live) {
    const double force = factored(side == 0 ? 0 : pattern.size() - 1, permanent, live);
    beam.overhangs[side] = {beam.overhangs[side].force + force, beam.overhangs[side].moment + force * arm};
  };
  overhang(0, cantilevers[0] / 2, g.front() * cantilevers[0], q.front() * cantilevers[0]);
  overhang(1, cantilevers[1] / 2, g.back() * cantilevers[1], q.back() * cantilevers[1]);
  for (const Point& point : points) {
    double x = point.x;
    std::size_t i = 0;
    while (i < lengths.size() && x > lengths[i]) x -= lengths[i++];
    if (point.x < 0 || i == lengths.size())
      overhang(point.x < 0 ? 0 : 1, std::abs(x), point.permanent, point.live);
    else
      beam.spans[i].loads.forces.push_back({x, factored(first + i, point.permanent, point.live)});
  }
  return beam;
}

void FloorBeam::note_loads(const Factors& factors, const Working& working) const {
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    if (i > 0 && load_symbol(*this, i, 'L', factors) == load_symbol(*this, 0, 'L', factors)) break;
    const model::Value kg{"kg", factors.permanent}, G{"g", g[i], dim::line_load};
    working.note({"caquot.loaded",
                  {load_symbol(*this, i, 'L', factors), factors.permanent * g[i] + factors.live * q[i], dim::line_load},
                  "kg g + kq q",
                  {kg, G, {"kq", factors.live}, {"q", q[i], dim::line_load}},
                  "BAEL",
                  model::Source::secondary});
    working.note({"caquot.unloaded",
                  {load_symbol(*this, i, 'U', factors), factors.permanent * g[i], dim::line_load},
                  "kg g",
                  {kg, G},
                  "BAEL",
                  model::Source::secondary});
  }
}

FloorLoads FloorBeam::totals() const {
  FloorLoads found;
  const std::string all(parts(), 'L');
  for (const bool live : {false, true}) {
    for (const Span& span : loaded(all, {live ? 0.0 : 1.0, live ? 1.0 : 0.0}).spans) {
      double& total = (live ? found.live : found.permanent).emplace_back();
      for (const BarLoads::Point& load : span.loads.sampled()) total += load.value;
    }
  }
  return found;
}

BeamEnvelope caquot_envelope(const FloorBeam& beam, const Factors& factors, double reduction,
                             const std::string& pattern, model::Steps& steps) {
  std::vector<Factors> sets{factors};
  // A cantilever lifts the span behind it most when the permanent load is least.
  if (pattern.empty() && beam.parts() > beam.lengths.size() && factors.permanent > 1)
    sets.push_back({1, factors.live, "_G"});
  std::vector<Solved> all;
  for (const Factors& set : sets) {
    const Factors reduced{reduction * set.permanent, set.live, "_r" + set.tag};
    beam.note_loads(set, {&steps});
    if (reduction < 1) beam.note_loads(reduced, {&steps});
    for (const std::string& letters : pattern.empty() ? governing_patterns(beam.parts()) : std::vector{pattern}) {
      const std::string name = letters.substr(0, 6) + set.tag;
      const Working working{&steps, pattern.empty() ? "_" + name : ""};
      const Beam lighter = beam.loaded(letters, reduced);
      all.push_back({name, working, caquot(beam.loaded(letters, set), working, reduction < 1 ? &lighter : nullptr)});
    }
  }
  BeamEnvelope found{extreme(all, -1), extreme(all, 1), {{"caquot.title_patterns"}}};
  if (!pattern.empty()) return found;

  std::set<std::string> wanted;
  for (const Solved& solved : all) found.patterns.columns.push_back(solved.name);
  const auto show = [&](Values values, std::string_view key, std::string_view stem, model::Dimension dimension,
                        double sign) {
    for (std::size_t i = 0; i < (found.least.*values).size(); ++i) {
      model::Tableau::Row& row =
          found.patterns.rows.emplace_back(model::Tableau::Row{{key}, Working{}.symbol(stem, i), dimension});
      for (const Solved& solved : all) row.values.push_back((solved.forces.*values)[i]);
      wanted.insert(worst(all, values, i, sign).working.symbol(stem, i));
    }
  };
  show(&BeamForces::west, "caquot.support", beam.columns.empty() ? "M" : "Mw", dim::moment, -1);
  if (!beam.columns.empty()) show(&BeamForces::east, "caquot.support", "Me", dim::moment, -1);
  show(&BeamForces::below, "caquot.column", "Ms", dim::moment, 1);
  show(&BeamForces::spans, "beam.span", "Mt", dim::moment, 1);
  show(&BeamForces::reactions, "beam.reaction", "R", dim::force, 1);
  keep_only(steps, wanted);
  return found;
}

}  // namespace portique::validation
