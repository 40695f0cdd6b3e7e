#include <portique/solver/recovery/envelope.hpp>

#include <portique/solver/recovery/contenders.hpp>

#include <algorithm>

namespace portique::solver {
namespace {

bool beats(double value, double known, std::size_t greatest) {
  return (greatest == 1 ? value - known : known - value) > 1e-12 * std::abs(known);
}

bool same_but_for_signs(const Result& a, const Result& b) {
  const auto same_size = [](const model::Factored& p, const model::Factored& q) {
    return p.index == q.index && std::abs(p.factor) == std::abs(q.factor);
  };
  const auto same = [](const model::Factored& p, const model::Factored& q) {
    return p.index == q.index && p.factor == q.factor;
  };
  return std::ranges::equal(a.spectra, b.spectra, same_size) && std::ranges::equal(a.statics, b.statics, same);
}

/// Widens one side of an envelope by a result that holds a spectrum.
void widen_by_spectra(const Response& response, std::size_t result, std::size_t greatest, bool first,
                      Envelope& envelope) {
  const double sense = greatest == 1 ? 1 : -1;
  for (std::size_t q = 0; q < elements::force_count; ++q) {
    const elements::Extreme found =
        response.maximise([&](double x, elements::Side side) { return sense * response.bound(q, x, side, sense); });
    Governing& known = envelope[q][greatest];
    if (!first && !beats(sense * found.value, known.forces[q], greatest)) continue;
    known = {result, found.x};
    for (std::size_t i = 0; i < elements::force_count; ++i)
      known.forces[i] = response.bound(i, found.x, found.side, sense);
  }
}

}  // namespace

std::vector<std::size_t> toward(const Results& results, std::span<const std::size_t> among, double sense) {
  const auto agrees = [&](std::size_t r) {
    return std::ranges::all_of(results.list[r].spectra,
                               [sense](const model::Factored& part) { return sense * part.factor >= 0; });
  };
  std::vector<std::size_t> kept;
  std::ranges::copy_if(among, std::back_inserter(kept), agrees);
  for (const std::size_t r : among) {
    const auto twin = [&](std::size_t other) { return same_but_for_signs(results.list[r], results.list[other]); };
    if (!agrees(r) && std::ranges::none_of(kept, twin)) kept.push_back(r);
  }
  return kept;
}

Envelope member_envelope(MemberResults& member, std::span<const std::size_t> among) {
  std::vector<std::size_t> steady, shaken;
  for (const std::size_t r : contenders(member, among))
    (member.results().list[r].spectra.empty() ? steady : shaken).push_back(r);
  Envelope envelope{};
  for (const std::size_t result : steady) {
    const Response& response = member.response(result);
    for (std::size_t q = 0; q < elements::force_count; ++q) {
      const elements::Extremes extremes = response.extremes(q);
      for (std::size_t greatest = 0; greatest < 2; ++greatest) {
        const elements::Extreme& found = greatest == 1 ? extremes.max : extremes.min;
        Governing& known = envelope[q][greatest];
        if (result != steady[0] && !beats(found.value, known.forces[q], greatest)) continue;
        known = {result, found.x, response.forces(found.x, found.side)};
        known.forces[q] = found.value;
      }
    }
  }
  for (std::size_t greatest = 0; greatest < 2; ++greatest) {
    const std::vector<std::size_t> over = toward(member.results(), shaken, greatest == 1 ? 1 : -1);
    for (const std::size_t result : over)
      widen_by_spectra(member.response(result), result, greatest, steady.empty() && result == over[0], envelope);
  }
  return envelope;
}

Envelope reaction_envelope(const Results& results, std::size_t node, std::span<const std::size_t> over) {
  Envelope envelope{};
  for (std::size_t greatest = 0; greatest < 2; ++greatest) {
    const double sense = greatest == 1 ? 1 : -1;
    const std::vector<std::size_t> tried = toward(results, over, sense);
    for (const std::size_t result : tried) {
      const model::Vec6 reaction = results.reaction_bound(result, node, sense);
      for (std::size_t k = 0; k < reaction.size(); ++k) {
        Governing& known = envelope[k][greatest];
        if (result == tried[0] || beats(reaction[k], known.forces[k], greatest)) known = {result, 0, reaction};
      }
    }
  }
  return envelope;
}

}  // namespace portique::solver
