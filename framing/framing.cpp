#include <portique/framing/framing.hpp>

#include <algorithm>
#include <numbers>

#include <portique/framing/collectors.hpp>
#include <portique/framing/slender_bars.hpp>

namespace portique::framing {
namespace {

double largest_moment(const model::Model& model, const solver::Results& results, std::size_t member,
                      const std::vector<std::size_t>& of) {
  constexpr std::size_t stations = 5;
  solver::MemberResults own(model, results, member);
  double largest = 0;
  for (const std::size_t result : of) {
    const solver::Response& response = own.response(result);
    for (std::size_t i = 0; i < stations; ++i) {
      const double x = elements::station(response.length(), i, stations);
      largest = std::max(largest, std::abs(response.steady().value(elements::My, x)) +
                                      response.swing(elements::My, x, elements::Side::after));
    }
  }
  return largest;
}

}  // namespace

Framing::Framing(const model::Model& model, const solver::Results& results)
    : topology_(model), roles_(find_roles(model, topology_, results)) {}

void Framing::measure(const model::Model& model, const solver::Results& results, const UltimateLoads& loads,
                      const solver::Options& options) {
  const std::size_t count = model.members.size();
  const std::vector<AxialState> states = find_axial_states(model, results, loads.all, options.threads);
  std::vector<double> envelope(count);
  std::vector<bool> counts;
  states_of_.resize(results.list.size());
  compressions_.resize(results.list.size());
  for (std::size_t s = 0; s < states.size(); ++s) {
    states_of_[states[s].result].push_back(s);
    compressions_[states[s].result].resize(count);
    counts.push_back(std::ranges::binary_search(loads.of_structure, states[s].result));
  }
  for (std::size_t m = 0; m < count; ++m) {
    const std::vector<std::size_t> alike = alike_in(model, topology_, topology_.stretch(m), m);
    for (const AxialState& state : states) {
      float& most = compressions_[state.result][m];
      for (const std::size_t other : alike) most = std::max(most, static_cast<float>(state.most[other]));
      envelope[m] = std::max<double>(envelope[m], most);
    }
  }

  std::vector<double> moments(count, -1);
  const auto moment_of = [&](std::size_t m) {
    return moments[m] >= 0 ? moments[m] : moments[m] = largest_moment(model, results, m, loads.of_member(m));
  };
  const StandIn stand_in(model, topology_, results, states, pushing_shares(model, topology_, envelope, moment_of),
                         options);
  for (const model::Member& member : stand_in.model().members) {
    least_EI_.push_back(
        {least_bending_stiffness(stand_in.model(), member, 0), least_bending_stiffness(stand_in.model(), member, 1)});
  }
  {
    const JointStiffness joints(stand_in, topology_);
    spans_ = find_spans(model, topology_, roles_, joints);
    run_of_.resize(count);
    for (std::size_t axis = 0; axis < 2; ++axis) {
      for (Run& run : runs_between_joints(model, topology_, joints, axis)) {
        for (const std::size_t m : run.members) run_of_[m][axis] = runs_.size();
        runs_.push_back(std::move(run));
      }
    }
    held_ = find_held_lengths(model, stand_in, topology_, joints, envelope, states);
    flanges_ = find_flanges(model, stand_in, topology_, joints, moment_of);
  }
  const std::vector<Strut> struts = make_struts(model, stand_in, topology_);
  sway_ = Sway(model, stand_in, topology_, roles_, struts, results, states);
  stability_ = find_stability({model, results, topology_, stand_in, struts, held_, states}, counts, sway_);
  collectors_ = find_collector_forces(model, topology_, results, options.threads);
  measured_ = true;
}

double Framing::modal_length(std::size_t member, std::size_t axis, std::size_t result, double Sway::Bow::*ratio) const {
  double length = 0;
  for (const std::size_t state : states_of_[result]) {
    const Sway::Bow bow = sway_.bow(state, topology_.stretch_index(member), axis);
    // Under 1 N, a force is rounding.
    if (const double force = compressions_[result][member]; force > 1 && bow.*ratio > 0) {
      length = std::max(
          length, std::min(std::numbers::pi * std::sqrt(least_EI_[member][axis] * bow.*ratio / force), bow.longest));
    }
  }
  return length;
}

BucklingLength Framing::buckling_length(std::size_t member, std::size_t axis, std::size_t result) const {
  const double modal = modal_length(member, axis, result, &Sway::Bow::ratio);
  // The two agree to rounding for a cantilever.
  return modal > 1.001 * held_[member][axis].length ? BucklingLength{modal, BucklingLength::Basis::sway}
                                                    : held_[member][axis];
}

bool Framing::belied(std::size_t member, std::size_t axis) const {
  constexpr double far_longer = 1.25;
  if (!sway_.claimed(topology_.stretch_index(member), axis)) return false;
  std::size_t heaviest = 0;
  for (std::size_t result = 0; result < states_of_.size(); ++result) {
    if (states_of_[result].empty()) continue;
    if (states_of_[heaviest].empty() || compression(member, result) > compression(member, heaviest)) heaviest = result;
  }
  return modal_length(member, axis, heaviest, &Sway::Bow::measured) > far_longer * held_[member][axis].length;
}

solver::Allowance Framing::second_order(std::size_t member, std::size_t result, Sway::Moments which) const {
  solver::Allowance found;
  for (const std::size_t state : states_of_[result]) found = larger(found, sway_.second_order(state, member, which));
  return found;
}

solver::Allowance larger(const solver::Allowance& a, const solver::Allowance& b) {
  const auto moments = [](std::array<double, 2> p, std::array<double, 2> q) {
    return std::abs(p[0]) + std::abs(p[1]) >= std::abs(q[0]) + std::abs(q[1]) ? p : q;
  };
  return {std::max(a.N, b.N), moments(a.My, b.My), moments(a.Mz, b.Mz), std::max(a.Vy, b.Vy), std::max(a.Vz, b.Vz)};
}

}  // namespace portique::framing
