#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include <portique/calculators/families.hpp>
#include <portique/validation/muto.hpp>

// Rectangular frames. Column lines are A, B, ... and levels 0, 1, ...; a beam without storeys has only letters.
namespace portique::calculators {
namespace {

namespace dim = model::dim;
using io::Calculation;
using io::yaml::Entry;
using io::yaml::Fields;
using io::yaml::Log;
using model::Safer;

constexpr std::array<std::string_view, 2> fixities{"fixed", "pinned"};

struct Frame {
  std::vector<double> spans{}, heights{};
  validation::CrossFrame frame{};  // Its bars: the beams level by level, then the columns, then any cantilevers.

  std::size_t lines() const { return spans.size() + 1; }
  std::size_t floors() const { return std::max<std::size_t>(heights.size(), 1); }
  /// The joint at the left of a floor; the first floor is 0.
  std::size_t first_joint(std::size_t floor) const { return heights.empty() ? 0 : (floor + 1) * lines(); }
};

/// A value for each of `across` on each level: from one for all, one a level, or all of them level by level.
std::vector<double> by_levels(const Entry& list, Reader read, model::Dimension dimension, std::size_t levels,
                              std::size_t across) {
  const std::vector<double> given = numbers(list, read, dimension);
  std::vector<double> values(levels * across);
  if (given.size() > 1 && given.size() != levels && given.size() != values.size()) {
    list.fail(fmt::format("give one value, {}or all {}; there are {}",
                          levels > 1 ? fmt::format("one for each of the {} levels, ", levels) : "", values.size(),
                          given.size()));
    return values;
  }
  for (std::size_t i = 0; i < values.size() && !given.empty(); ++i)
    values[i] = given[given.size() == 1 ? 0 : given.size() == levels ? i / across : i];
  return values;
}

Frame read_frame(const Fields& in, const Entry& heights, const Entry& modulus, Log& log) {
  Frame made{numbers(in.require("spans"), &Entry::positive, dim::length),
             numbers(heights, &Entry::positive, dim::length)};
  const std::size_t lines = made.lines(), storeys = made.heights.size();
  if (lines > 24 || lines * (storeys + 1) > 200)
    in["spans"].fail("a frame has at most 23 spans and 200 joints; write a model for a larger one");
  const std::vector<double> Ib = by_levels(in.require("Ib"), &Entry::positive, dim::inertia, made.floors(), lines - 1),
                            Ic = by_levels(storeys > 0 ? in.require("Ic") : in["Ic"], &Entry::positive, dim::inertia,
                                           storeys, lines);
  const double E = made.frame.modulus = modulus.strength(1e3, 3e5, 210e9);
  const bool fixed = storeys > 0 && in.require("base").choice(fixities) == 0;
  log.finish();
  for (std::size_t k = 0; k <= storeys; ++k) {
    for (std::size_t i = 0; i < lines; ++i) {
      const auto sum = [](const std::vector<double>& values, std::size_t count) {
        return std::accumulate(values.data(), values.data() + count, 0.0);
      };
      made.frame.joints.push_back({{sum(made.spans, i), sum(made.heights, k)},
                                   {k == 0, k == 0, k == 0 && fixed},
                                   static_cast<char>('A' + i) + (storeys > 0 ? std::to_string(k) : "")});
    }
  }
  for (std::size_t floor = 0; floor < made.floors(); ++floor) {
    for (std::size_t i = 0, left = made.first_joint(floor); i + 1 < lines; ++i, ++left)
      made.frame.bars.push_back({{left, left + 1}, E * Ib[made.frame.bars.size()]});
  }
  for (std::size_t i = 0; i < Ic.size(); ++i) made.frame.bars.push_back({{i, i + lines}, E * Ic[i]});
  return made;
}

void add_cantilevers(const Fields& in, Frame& made, validation::CrossLoads& loads) {
  const std::vector<Entry> lengths = in["cantilevers"].tuple(2, "the lengths on the left and on the right");
  for (std::size_t side = 0; side < lengths.size(); ++side) {
    const double length = lengths[side].non_negative(dim::length);
    for (std::size_t floor = 0; floor < made.floors() && length > 0; ++floor) {
      const std::size_t root = made.first_joint(floor) + side * made.spans.size(), tip = made.frame.joints.size(),
                        beam = floor * made.spans.size() + side * (made.spans.size() - 1);
      const auto [x, z] = made.frame.joints[root].position;
      const double p = loads.across[beam].spread[0].start;
      made.frame.joints.push_back({{x + (side == 0 ? -length : length), z}, {}, "tip"});
      made.frame.bars.push_back(
          {{side == 0 ? tip : root, side == 0 ? root : tip}, made.frame.bars[beam].EI, {side == 0, side == 1}});
      loads.across.push_back({.spread = {{0, length, p, p}}});
    }
  }
}

void add_point_loads(const Fields& in, const Frame& made, validation::CrossLoads& loads) {
  const std::vector<double> forces =
                                numbers(in["at"] ? in.require("points") : in["points"], &Entry::number, dim::force),
                            at = one_or_each(forces.empty() ? in["at"] : in.require("at"), &Entry::number, dim::length,
                                             forces.size()),
                            levels = one_or_each(in["levels"], &Entry::positive, dim::none, forces.size(), 1);
  for (std::size_t i = 0; i < forces.size(); ++i) {
    bool placed = false;
    for (std::size_t b = 0; b < made.frame.bars.size() && !placed; ++b) {
      const auto &start = made.frame.joints[made.frame.bars[b].joints[0]].position,
                 &end = made.frame.joints[made.frame.bars[b].joints[1]].position;
      for (std::size_t floor = 0; floor < made.floors(); ++floor) {
        const double z = made.frame.joints[made.first_joint(floor)].position[1];
        placed = placed || (levels[i] == static_cast<double>(floor + 1) && start[1] == z && end[1] == z &&
                            at[i] > start[0] - 1e-9 && at[i] < end[0] + 1e-9);
      }
      if (placed) loads.across[b].forces.push_back({at[i] - start[0], -forces[i]});
    }
    if (!placed)
      in["at"].fail(fmt::format("point load {} is on no beam; positions run from line A, and levels from 1", i + 1));
  }
}

Calculation cross(const Fields& in, Log& log) {
  Frame made = read_frame(in, in["heights"], in["settlements"] ? in.require("E") : in["E"], log);
  const bool beam = made.heights.empty();
  for (const std::string_view key : {"Ic", "base", "H", "sway", "ends"}) {
    if (in[key] && beam != (key == "ends"))
      in[key].fail(beam ? "this key is for a frame, which has heights" : "this key is for a beam; a frame has base");
  }
  const std::vector<Entry> ends = in["ends"].tuple(2, "fixed or pinned for the left end and for the right");
  for (std::size_t side = 0; side < ends.size(); ++side)
    made.frame.joints[side * made.spans.size()].held[2] = ends[side].choice(fixities) == 0;
  validation::CrossLoads loads;
  const std::vector<double> p = by_levels(in["p"], &Entry::number, dim::line_load, made.floors(), made.spans.size()),
                            H = one_or_each(in["H"], &Entry::number, dim::force, made.floors()),
                            settlements = one_or_each(in["settlements"], &Entry::number, dim::length, made.lines());
  for (std::size_t b = 0; b < p.size(); ++b)
    loads.across.push_back({.spread = {{0, made.spans[b % made.spans.size()], -p[b], -p[b]}}});
  loads.across.resize(made.frame.bars.size());
  add_cantilevers(in, made, loads);
  add_point_loads(in, made, loads);
  loads.along.resize(made.frame.bars.size());
  loads.joints = loads.settlements = std::vector<std::array<double, 3>>(made.frame.joints.size());
  for (std::size_t i = 0; i < settlements.size(); ++i) loads.settlements[i][1] = -settlements[i];
  const bool sways = in["sway"].flag(true);
  if (!sways && in["H"]) in["H"].fail("a frame that is held against sway takes no moment from these");
  log.finish();
  for (std::size_t floor = 0; floor < made.heights.size(); ++floor) {
    loads.joints[made.first_joint(floor)][0] = H[floor];
    made.frame.joints[made.first_joint(floor)].held[0] = !sways;
  }
  const validation::Cross method(made.frame);
  const auto solution = method.stable() ? method.solve(loads) : std::nullopt;
  if (!solution) return {.status = design::Status::not_checked, .reason = {"hand.unstable"}};
  Calculation out{.tables = method.tables(*solution, true)};
  out.outputs = {{"end_moments", dim::moment, out.tables.back().rows.back().values, true}};
  if (in["E"] && !solution->drifts.empty())
    out.outputs.push_back({"drifts", dim::length, solution->drifts, true, Safer::larger});
  // Without a modulus, the drifts would be those of an arbitrary one.
  for (model::Tableau& table : out.tables)
    std::erase_if(table.rows, [&](const model::Tableau::Row& row) { return !in["E"] && row.symbol == "Delta"; });
  return out;
}

Calculation muto(const Fields& in, Log& log) {
  const Frame made = read_frame(in, in.require("heights"), in.require("E"), log);
  std::vector<double> shears = one_or_each(in.require("H"), &Entry::number, dim::force, made.floors());
  log.finish();
  std::partial_sum(shears.rbegin(), shears.rend(), shears.rbegin());
  const validation::Muto method(made.frame);
  if (!method.objection.key.empty()) return {.status = design::Status::not_checked, .reason = method.objection};
  Calculation out;
  out.outputs = {{"sum_a", dim::none, {}, true, Safer::smaller},
                 {"stiffnesses", dim::line_load, {}, true, Safer::smaller},
                 {"column_shears", dim::force, {}, true},
                 {"drifts", dim::length, method.drifts(shears, out.steps), true, Safer::larger}};
  for (std::size_t k = 0; k < shears.size(); ++k) {
    out.outputs[0].values.push_back(method.storeys[k].sum_a);
    out.outputs[1].values.push_back(method.storeys[k].stiffness);
    for (const double share : method.storeys[k].shares) out.outputs[2].values.push_back(share * shears[k]);
  }
  return out;
}

}  // namespace

std::vector<Calculator> frame_calculators() {
  constexpr Calculator::Key spans{"spans", "m", "", "bay widths, from the left", true},
      Ib{"Ib", "m4", "", "inertia of the beams: one, one a level, or each, level by level", true};
  return {
      {"cross",
       "Moment distribution of a continuous beam or a rectangular frame, with sway",
       {spans,
        {"heights", "m", "a beam", "storey heights, upward", true},
        Ib,
        {"Ic", "m4", "none", "that of the columns, likewise; required with heights", true},
        {"base", "", "none", "fixed or pinned; required with heights"},
        {"ends", "", "pinned", "of a beam, such as fixed,pinned", true},
        {"cantilevers", "m", "none", "lengths on the left and on the right of each level, loaded like the next span",
         true},
        {"p", "kN/m", "0", "downward load on the beams: one, one a level, or each", true},
        {"points", "kN", "none", "downward point loads", true},
        {"at", "m", "none", "their positions from line A", true},
        {"levels", "", "1", "their levels", true, true},
        {"H", "kN", "0", "force at each level, to the right", true},
        {"settlements", "m", "0", "of each support, downward", true},
        {"sway", "", "true", "false if every level is held"},
        {"E", "kN/m2", "none", "modulus, for settlements and drifts"}},
       cross},
      {"muto",
       "Storey stiffness and drift of a rectangular frame by Muto's method",
       {spans,
        {"heights", "m", "", "storey heights, upward", true},
        Ib,
        {"Ic", "m4", "", "that of the columns, likewise", true},
        {"base", "", "", "fixed or pinned"},
        {"E", "kN/m2", "", "modulus, such as 210GPa"},
        {"H", "kN", "", "force at each level, upward", true}},
       muto},
  };
}

}  // namespace portique::calculators
