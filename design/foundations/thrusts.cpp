#include <portique/design/foundations/thrusts.hpp>

#include <cmath>

namespace portique::design::foundations {

using namespace bael;

std::vector<Actions::Range> Actions::combine(const std::vector<double>& by_state) const {
  std::vector<double> magnitudes(modes > 0 ? spectra->size() : 0);
  for (std::size_t i = 0; i < magnitudes.size(); ++i)
    magnitudes[i] = (*spectra)[i].combine(std::span(by_state).last(modes));
  std::vector<Range> found(combinations.size());
  for (std::size_t c = 0; c < found.size(); ++c) {
    for (const auto& [state, factor] : combinations[c].states) found[c].steady += factor * by_state[state];
    for (const auto& [spectrum, factor] : combinations[c].spectra)
      found[c].swing += std::abs(factor) * magnitudes[spectrum];
  }
  return found;
}

Actions Actions::on(const std::vector<std::size_t>& some, bool turned) const {
  const auto turn = [turned](Plan plan) { return turned ? Plan{plan[1], plan[0]} : plan; };
  Actions part{{}, std::vector<std::vector<Push>>(states.size()), modes, spectra, combinations};
  for (const std::size_t i : some) {
    part.bases.push_back({bases[i].name, turn(bases[i].at), turn(bases[i].size), bases[i].wall});
    for (const Plan& moments : bases[i].second_order) part.bases.back().second_order.push_back(turn(moments));
    for (std::size_t s = 0; s < states.size(); ++s)
      part.states[s].push_back({states[s][i].N, turn(states[s][i].M), turn(states[s][i].H)});
  }
  return part;
}

std::vector<Thrust> Actions::thrusts(Plan about) const {
  const auto total = [&](const auto& of) {
    std::vector<double> sums(states.size());
    for (std::size_t s = 0; s < states.size(); ++s) {
      for (std::size_t i = 0; i < bases.size(); ++i) sums[s] += of(states[s][i], bases[i]);
    }
    return combine(sums);
  };
  const std::vector<Range> N = total([](const Push& push, const Base&) { return push.N; });
  std::array<std::vector<Range>, 2> M, H;
  for (std::size_t k = 0; k < 2; ++k) {
    M[k] = total([&](const Push& push, const Base& base) { return push.M[k] + push.N * (base.at[k] - about[k]); });
    for (const Base& base : bases) {
      for (std::size_t c = 0; c < base.second_order.size(); ++c) M[k][c].swing += base.second_order[c][k];
    }
    H[k] = total([&](const Push& push, const Base&) { return push.H[k]; });
  }
  std::vector<Thrust> found;
  for (std::size_t c = 0; c < combinations.size(); ++c) {
    for (const double sign : {1, -1}) {
      if (sign < 0 && N[c].swing == 0) continue;
      found.push_back(
          {{N[c].steady + sign * N[c].swing, {M[0][c].size(), M[1][c].size()}, {H[0][c].size(), H[1][c].size()}},
           combinations[c].kind,
           combinations[c].result});
    }
  }
  return found;
}

}  // namespace portique::design::foundations
