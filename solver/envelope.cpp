#include <portique/solver/envelope.hpp>

#include <portique/solver/screen.hpp>

namespace portique::solver {
namespace {

bool beats(double value, double known, std::size_t greatest) {
  return (greatest == 1 ? value - known : known - value) > 1e-12 * std::abs(known);
}

}  // namespace

Envelope member_envelope(MemberResults& member, std::span<const std::size_t> among) {
  const std::vector<std::size_t> over = contenders(member, among);
  Envelope envelope{};
  for (const std::size_t result : over) {
    const Response& response = member.response(result);
    for (std::size_t q = 0; q < elements::force_count; ++q) {
      const elements::Extremes extremes = response.extremes(q);
      for (std::size_t greatest = 0; greatest < 2; ++greatest) {
        const elements::Extreme& found = greatest == 1 ? extremes.max : extremes.min;
        Governing& known = envelope[q][greatest];
        if (result != over[0] && !beats(found.value, known.forces[q], greatest)) continue;
        known = {result, found.x, response.forces(found.x, found.side)};
        known.forces[q] = found.value;
      }
    }
  }
  return envelope;
}

Envelope reaction_envelope(const Results& results, std::size_t node, std::span<const std::size_t> over) {
  Envelope envelope{};
  for (const std::size_t result : over) {
    const model::Vec6 reaction = results.reaction(result, node);
    for (std::size_t i = 0; i < 12; ++i) {
      Governing& known = envelope[i / 2][i % 2];
      if (result == over[0] || beats(reaction[i / 2], known.forces[i / 2], i % 2)) known = {result, 0, reaction};
    }
  }
  return envelope;
}

}  // namespace portique::solver
