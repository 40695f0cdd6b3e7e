#include <portique/validation/flat_rate.hpp>

#include <algorithm>

namespace portique::validation {
namespace {

namespace dim = model::dim;
using model::Source;
using model::Value;

constexpr std::string_view annex = "BAEL E.1";
constexpr double slack = 1 + 1e-9;

void add_shears(BeamForces& found, const Beam& beam, const Working& working) {
  const std::size_t count = beam.spans.size();
  found.reactions.resize(count + 1);
  for (std::size_t i = 0; i < 2 * count; ++i) {
    const Span& span = beam.spans[i / 2];
    const std::size_t support = i / 2 + i % 2;
    const bool first_inner = support > 0 && support < count && (support == 1 || support + 1 == count);
    const Value V0{"V0", span.shear_and_moment(i % 2 == 0 ? 0 : span.length, 0, 0)[0], dim::force, span.load_symbol},
        k{"k", !first_inner ? 1
               : count == 2 ? 1.15
                            : 1.10};
    working.note({i % 2 == 0 ? "beam.start_shear" : "beam.end_shear",
                  {working.symbol(i % 2 == 0 ? "Vw" : "Ve", i / 2), k.value * V0.value, dim::force},
                  "k V0",
                  {k, V0},
                  annex,
                  Source::recalled});
    (i % 2 == 0 ? found.start_shears : found.end_shears).push_back(k.value * V0.value);
    found.reactions[support] += (i % 2 == 0 ? 1 : -1) * k.value * V0.value;
  }
}

}  // namespace

model::Phrase heavy_live_load(const FloorLoads& loads) {
  for (std::size_t i = 0; i < loads.live.size(); ++i) {
    if (loads.live[i] > 2 * loads.permanent[i] * slack) return {"flat.live_share", {std::to_string(i + 1)}};
  }
  return loads.live_per_area > 5e3 * slack ? model::Phrase{"flat.live_area"} : model::Phrase{};
}

model::Phrase flat_rate_objection(const Beam& beam, const FloorLoads& loads) {
  if (beam.spans.size() < 2) return {"flat.one_span"};
  if (model::Phrase heavy = heavy_live_load(loads); !heavy.key.empty()) return heavy;
  for (std::size_t i = 0; i < beam.spans.size(); ++i) {
    const Span &span = beam.spans[i], &before = beam.spans[i == 0 ? 0 : i - 1];
    const std::string number = std::to_string(i + 1);
    if (std::abs(span.stiffness / before.stiffness - 1) > 1e-9) return {"flat.inertia", {number}};
    if (std::max(span.length, before.length) > 1.25 * slack * std::min(span.length, before.length))
      return {"flat.spans", {number}};
    if (!span.loads.forces.empty()) return {"flat.point", {number}};
    if (std::ranges::any_of(span.loads.sampled(), [](const BarLoads::Point& load) { return load.value < 0; }))
      return {"flat.upward", {number}};
  }
  if (beam.overhangs[0].moment != 0 || beam.overhangs[1].moment != 0) return {"flat.cantilever"};
  return loads.harmful_cracking ? model::Phrase{"flat.cracking"} : model::Phrase{};
}

BeamForces flat_rate(const Beam& beam, const FloorLoads& loads, const Working& working) {
  const std::size_t count = beam.spans.size();
  std::vector<Value> M0, M;
  for (const Span& span : beam.spans) {
    model::Step step{"flat.M0", {working.symbol("M0_", M0.size()), span.maximum(0, 0).value, dim::moment}};
    if (span.only_uniform()) {
      step.formula = "p l^2 / 8";
      step.inputs = {span.uniform(), {"l", span.length, dim::length}};
    }
    M0.push_back(working.note(std::move(step)));
  }
  BeamForces found;
  for (std::size_t i = 0; i <= count; ++i) {
    const bool end = i == 0 || i == count,
               built_in = !beam.columns.empty() && beam.columns[i].below + beam.columns[i].above > 0;
    const Value west = as("M0w", M0[i == 0 ? 0 : i - 1]), east = as("M0e", M0[std::min(i, count - 1)]),
                k{"k", end                        ? (built_in ? 0.15 : 0)
                       : count == 2               ? 0.6
                       : i == 1 || i + 1 == count ? 0.5
                                                  : 0.4};
    const Value moment =
        working.note({"caquot.support",
                      {working.symbol("M", i), 0 - k.value * std::max(west.value, east.value), dim::moment},
                      "-k max(M0w, M0e)",
                      {k, west, east},
                      annex,
                      Source::secondary});
    found.west.push_back(moment.value);
    M.push_back(end ? Value{"", 0, dim::moment} : moment);
  }
  found.east = found.west;
  for (std::size_t i = 0; i < count; ++i) {
    const double G = loads.permanent[i], Q = loads.live[i];
    const Value alpha = working.note({"flat.alpha",
                                      {working.symbol("alpha", i), Q > 0 ? Q / (G + Q) : 0},
                                      "Q / (G + Q)",
                                      {{"Q", Q, dim::force}, {"G", G, dim::force}},
                                      annex,
                                      Source::secondary}),
                c{"c", i == 0 || i + 1 == count ? 1.2 : 1};
    found.spans.push_back(
        std::max(std::max(1.05, 1 + 0.3 * alpha.value) * M0[i].value + (M[i].value + M[i + 1].value) / 2,
                 (c.value + 0.3 * alpha.value) * M0[i].value / 2));
    working.note({"beam.span",
                  {working.symbol("Mt", i), found.spans.back(), dim::moment},
                  "max(max(1.05, 1 + 0.3 alpha) M0 + (Mw + Me) / 2, (c + 0.3 alpha) M0 / 2)",
                  {as("alpha", alpha), as("M0", M0[i]), as("Mw", M[i]), as("Me", M[i + 1]), c},
                  annex,
                  Source::secondary});
  }
  add_shears(found, beam, working);
  return found;
}

}  // namespace portique::validation
