#include <portique/solver/recovery/contenders.hpp>

#include <algorithm>
#include <cmath>

namespace portique::solver {
namespace {

using elements::force_count;
using model::Vec6;

constexpr std::size_t points_in_piece = 5;

/// A solution's six forces at points along the member, and how far each can stray from the line between two of them.
struct Sampled {
  std::vector<Vec6> values;
  Vec6 stray{};
};

Sampled sample(const elements::Diagram& diagram, const std::vector<double>& breaks) {
  Sampled result;
  result.values.reserve(points_in_piece * (breaks.size() - 1));
  for (std::size_t b = 1; b < breaks.size(); ++b) {
    const std::size_t piece = diagram.piece_at((breaks[b - 1] + breaks[b]) / 2, elements::Side::after);
    const double from = breaks[b - 1] - diagram.breaks()[piece], width = breaks[b] - breaks[b - 1];
    const double step = width / (points_in_piece - 1);
    for (std::size_t i = 0; i < points_in_piece; ++i) {
      Vec6& at = result.values.emplace_back();
      for (std::size_t q = 0; q < force_count; ++q)
        at[q] = elements::evaluate(diagram.coefficients(piece, q), from + step * static_cast<double>(i));
    }
    for (std::size_t q = 0; q < force_count; ++q) {
      const std::span<const double> c = diagram.coefficients(piece, q);
      double curvature = 0;
      for (std::size_t k = c.size(); k-- > 2;)
        curvature = curvature * (from + width) + static_cast<double>(k * (k - 1)) * std::abs(c[k]);
      result.stray[q] = std::max(result.stray[q], curvature * step * step / 8);
    }
  }
  return result;
}

/// The greatest value of each force, and then of its opposite, lies from `reached` to `possible`.
struct Bounds {
  std::array<double, 2 * force_count> reached, possible;
};

Bounds bound(const std::vector<model::Factored>& parts, const std::vector<Sampled>& solutions, std::size_t points) {
  Vec6 least, most, stray{};
  least.fill(INFINITY);
  most.fill(-INFINITY);
  for (std::size_t i = 0; i < points; ++i) {
    Vec6 sum{};
    for (const model::Factored& part : parts) {
      const Vec6& values = solutions[part.index].values[i];
#pragma GCC unroll 6
      for (std::size_t q = 0; q < force_count; ++q) sum[q] += part.factor * values[q];
    }
#pragma GCC unroll 6
    for (std::size_t q = 0; q < force_count; ++q) {
      least[q] = std::min(least[q], sum[q]);
      most[q] = std::max(most[q], sum[q]);
    }
  }
  for (const model::Factored& part : parts) model::add(stray, solutions[part.index].stray, std::abs(part.factor));
  Bounds bounds;
  for (std::size_t q = 0; q < force_count; ++q) {
    bounds.reached[q] = most[q];
    bounds.possible[q] = most[q] + stray[q];
    bounds.reached[force_count + q] = -least[q];
    bounds.possible[force_count + q] = stray[q] - least[q];
  }
  return bounds;
}

}  // namespace

std::vector<std::size_t> contenders(MemberResults& member, std::span<const std::size_t> over) {
  const Results& results = member.results();
  const auto is_sum = [&](std::size_t r) { return results.list[r].superposed && results.list[r].spectra.empty(); };
  constexpr std::ptrdiff_t few = 16;
  if (std::ranges::count_if(over, is_sum) <= few) return {over.begin(), over.end()};

  std::vector<char> used(results.solutions.size());
  for (const std::size_t r : over) {
    if (!is_sum(r)) continue;
    for (const model::Factored& part : results.list[r].statics) used[part.index] = 1;
  }
  std::vector<double> breaks;
  for (std::size_t s = 0; s < used.size(); ++s) {
    if (used[s] != 0) breaks.insert(breaks.end(), member.solved(s).breaks().begin(), member.solved(s).breaks().end());
  }
  if (breaks.empty()) return {over.begin(), over.end()};
  elements::tidy_breaks(breaks, breaks.back());
  std::vector<Sampled> solutions(used.size());
  for (std::size_t s = 0; s < used.size(); ++s) {
    if (used[s] != 0) solutions[s] = sample(member.solved(s), breaks);
  }

  std::vector<Bounds> all(over.size());
  std::array<double, 2 * force_count> best{}, so_far{};
  best.fill(-INFINITY);
  so_far.fill(-INFINITY);
  for (std::size_t i = 0; i < over.size(); ++i) {
    if (!is_sum(over[i])) continue;
    all[i] = bound(results.list[over[i]].statics, solutions, points_in_piece * (breaks.size() - 1));
    for (std::size_t k = 0; k < best.size(); ++k) best[k] = std::max(best[k], all[i].reached[k]);
  }
  std::vector<std::size_t> kept;
  for (std::size_t i = 0; i < over.size(); ++i) {
    bool may = !is_sum(over[i]);
    for (std::size_t k = 0; k < best.size() && is_sum(over[i]); ++k) {
      // Of equal extremes the first governs, so one that can at most equal an earlier one is out too.
      if (all[i].possible[k] < best[k] - 1e-9 * std::abs(best[k]) || all[i].possible[k] <= so_far[k]) continue;
      so_far[k] = std::max(so_far[k], all[i].reached[k]);
      may = true;
    }
    if (may) kept.push_back(over[i]);
  }
  return kept;
}

}  // namespace portique::solver
