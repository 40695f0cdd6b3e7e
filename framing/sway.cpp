#include <portique/framing/sway.hpp>

#include <algorithm>
#include <numbers>
#include <numeric>

#include <portique/framing/held_lengths.hpp>
#include <portique/framing/joint_modes.hpp>
#include <portique/framing/ramp.hpp>
#include <portique/model/parallel.hpp>

namespace portique::framing {
namespace {

/// Second order is negligible while the critical factor is over 10, as most codes have it.
constexpr Ramp second_order_matters{0.1, 0.15};
/// `braced` and a given length are believed while the critical factor is over 10, and not at all under 5.
constexpr Ramp claim_belied{0.1, 0.2};
/// A structure sways if the bending of its frames takes most of a mode's energy. If walls and bracing do, the mode
/// counts for buckling lengths only where its second order matters.
constexpr Ramp frame_energy{0.5, 0.7};
/// Near buckling, the forces depend on how far the concrete has cracked, which the bars decide later. So they are found
/// as if it kept only this share of its stiffness in the stand-in, by degrees as the critical factor goes from 10 to 3.
constexpr double deeply_cracked = 0.6;
constexpr Ramp cracking_matters{0.1, 0.35};
/// A mode can snap through if its own displacement causes this share of the compression that drives it.
constexpr Ramp self_compressed{0.25, 0.5};
/// Past this ratio the structure fails anyway, and the amplification stops growing.
constexpr double highest_amplified = 0.9;
constexpr std::size_t most_loading_modes = 24, most_leaders = 6;

/// What multiplies the P-Delta forces of first order in one mode. `concrete` is its share of the mode's energy.
double growth_of(double ratio, double snap_ratio, double concrete) {
  const double softer = std::lerp(1.0, 1 / deeply_cracked, concrete * cracking_matters(ratio)),
               nearness = std::max(softer * ratio, 1 - std::sqrt(std::max(1 - snap_ratio, 0.0)));
  return softer * second_order_matters(std::max(ratio, snap_ratio)) / (1 - std::min(nearness, highest_amplified));
}

/// Sorts the states into at most `most` families, each led by its most critical state. Returns the leader of each
/// state.
std::vector<std::size_t> find_leaders(const JointShapes& shapes, std::span<const Strut> struts,
                                      std::span<const AxialState> states, std::size_t most, std::size_t threads) {
  const RayleighRatios rayleigh(shapes, struts);
  std::vector<std::vector<double>> ratios(states.size());
  model::parallel_for(states.size(), threads, [&](std::size_t s) { ratios[s] = rayleigh.under(states[s].mean); });
  std::vector<double> highest(states.size(), 1e-300);
  for (std::size_t s = 0; s < states.size(); ++s) {
    for (const double ratio : ratios[s]) highest[s] = std::max(highest[s], ratio);
  }
  std::vector<std::size_t> order(states.size()), leader(states.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t s) { return highest[s]; });
  // What a state has that its leader, scaled to it, lacks.
  const auto excess = [&](std::size_t s, std::size_t of) {
    double found = 0;
    for (std::size_t k = 0; k < shapes.count; ++k)
      found = std::max(found, ratios[s][k] - std::max(ratios[of][k], 0.0) * highest[s] / highest[of]);
    return found;
  };
  for (double tolerance = 0.01;; tolerance *= 1.5) {
    std::vector<std::size_t> leaders;
    for (const std::size_t s : order) {
      const auto nearest = std::ranges::min_element(leaders, {}, [&](std::size_t of) { return excess(s, of); });
      const double allowed = tolerance * std::max(highest[s], 0.2 * highest[order[0]]);
      leader[s] = nearest != leaders.end() && excess(s, *nearest) <= allowed ? *nearest : leaders.emplace_back(s);
      if (leaders.size() > most) break;
    }
    if (leaders.size() <= most) return leader;
  }
}

}  // namespace

/// Fills in one family and its states.
class SwayBuilder {
 public:
  const model::Model& model;
  const StandIn& stand_in;
  const Topology& topology;
  std::span<const Role> roles;
  std::span<const Strut> struts;
  const Sway& sway;
  const Participations& participations;
  const AxialState& leader;
  JointModes modes;

  Sway::Family family() const {
    Sway::Family found{std::vector<std::array<Sway::Entry, 2>>(topology.stretches().size())};
    std::size_t loading = 0;
    while (loading < modes.ratios.size() && modes.ratios[loading] > second_order_matters.from &&
           loading < most_loading_modes)
      loading = modes.end_of_set(loading);
    found.forces.resize(model.members.size() * loading);
    for (std::size_t first = 0, end = 0; first < modes.ratios.size(); first = end) {
      end = modes.end_of_set(first);
      const Participation taking = participations.in(modes, first, leader.mean);
      const double counted = std::max(frame_energy(frame_share(first, end)), second_order_matters(modes.ratios[first]));
      std::vector<std::array<double, 2>> weights(taking.parts.size());
      for (std::size_t s = 0; s < weights.size(); ++s) {
        for (std::size_t axis = 0; axis < 2; ++axis) {
          const double weight = weights[s][axis] = counted * taking.parts[s][axis].bows * taking.parts[s][axis].drives;
          Sway::Entry& entry = found.entries[s][axis];
          if (weight * modes.ratios[first] > entry.weight * modes.ratios[entry.mode])
            entry = {most_bent(s, axis, first, end), weight, 2 * length_at(s, axis, weight * modes.ratios[first]),
                     taking.parts[s][axis].resists};
        }
      }
      if (first == 0) found.leaders = leaders(end);
      if (first >= loading) continue;
      found.set_ends.resize(end, end);
      found.tilts.resize(end, taking.tilt);
      for (std::size_t k = first; k < end; ++k) keep_forces(k, weights, loading, found.forces);
    }
    return found;
  }

  /// The P-Delta forces of a state's first-order displacements, as work on the first modes.
  std::vector<double> pushes(const solver::Results& results, const AxialState& state, std::size_t count) const {
    std::vector<double> work(count);
    if (work.empty()) return work;
    const solver::Result& recipe = results.list[state.result];
    solver::NodalValues moved(model.nodes.size());
    for (const auto& [index, factor] : recipe.statics) {
      for (std::size_t node = 0; node < moved.size(); ++node)
        model::add(moved[node], results.solutions[index].displacements[node], factor);
    }
    for (const Chain& stretch : topology.stretches()) {
      for (std::size_t axis = 0; axis < 2; ++axis) {
        // Only the chord of the whole stretch counts, so that cutting a member changes nothing.
        const model::Vec3 drift =
            model::linear(moved[stretch.nodes.back()]) - model::linear(moved[stretch.nodes.front()]);
        for (std::size_t i = 0; i < stretch.members.size(); ++i) {
          const std::size_t m = stretch.members[i];
          const double way = topology.end_at(m, stretch.nodes[i]) == 0 ? 1 : -1,
                       push = state.mean[m] * struts[m].tilt_share[axis] * struts[m].length * way *
                              dot(drift, topology.axes(m)[2 - axis]) / stretch.length;
          for (std::size_t k = 0; k < work.size(); ++k) work[k] += push * modes.shapes.tilt(m, axis)[k];
        }
      }
    }
    return work;
  }

  /// A shallow arch or truss flattens under its load, which raises its thrust, which flattens it further. `moved` is
  /// the amplitude of the mode in first order. The limit is that of a potential with a cubic term, whose constant is
  /// set to give 1 / sqrt(27) of the linear load for a truss of two bars.
  double snap_ratio(std::size_t k, double ratio, double moved) const {
    double own = 0;
    for (std::size_t m = 0; m < struts.size(); ++m) {
      for (std::size_t axis = 0; axis < 2; ++axis)
        own -= moved * modes.shapes.of(m, JointShapes::tension)[k] * struts[m].length * struts[m].tilt_share[axis] *
               std::pow(modes.shapes.tilt(m, axis)[k], 2);
    }
    own = std::clamp(own, 0.0, ratio) * self_compressed(own / ratio);
    const double rest = ratio - own, half = rest + std::sqrt(27.0) * own / 2;
    return own > 0 ? half + std::sqrt(half * half - rest * rest) : 0;
  }

  /// How much stiffer the analysis is than the stand-in, in one mode.
  double creep(std::size_t k) const {
    double factor = 1;
    for (std::size_t m = 0; m < model.members.size(); ++m) {
      const model::Properties &real = model.members[m].modifiers, &soft = stand_in.model().members[m].modifiers;
      if (real == soft) continue;
      const double tension = modes.shapes.of(m, JointShapes::tension)[k];
      factor += bending_energy(m, 0, k) * (real.Iy / soft.Iy - 1) + bending_energy(m, 1, k) * (real.Iz / soft.Iz - 1) +
                tension * tension * struts[m].length * (real.A / soft.A - 1) /
                    (model.materials[model.members[m].material].E *
                     model.sections[model.members[m].section].properties.A * soft.A);
    }
    return factor;
  }

 private:
  double bending_energy(std::size_t m, std::size_t axis, std::size_t k) const {
    const double a = modes.shapes.moment(m, axis, 0)[k], b = modes.shapes.moment(m, axis, 1)[k];
    return struts[m].EI[axis] > 0 ? struts[m].length * (a * a + a * b + b * b) / (3 * struts[m].EI[axis]) : 0;
  }

  double frame_share(std::size_t first, std::size_t end) const {
    double energy = 0;
    for (std::size_t m = 0; m < model.members.size(); ++m) {
      for (std::size_t axis = 0; axis < 2; ++axis) {
        if (roles[m] == Role::wall && axis == wall_axis(model, model.members[m])) continue;
        for (std::size_t k = first; k < end; ++k) energy += bending_energy(m, axis, k);
      }
    }
    return energy / static_cast<double>(end - first);
  }

  std::size_t most_bent(std::size_t stretch, std::size_t axis, std::size_t first, std::size_t end) const {
    const std::size_t m = topology.stretches()[stretch].members[0];
    std::size_t found = first;
    for (std::size_t k = first + 1; k < end; ++k) {
      if (bending_energy(m, axis, k) > bending_energy(m, axis, found)) found = k;
    }
    return found;
  }

  double length_at(std::size_t stretch, std::size_t axis, double ratio) const {
    double force = 1e-300, EI = 0;
    for (const std::size_t m : topology.stretches()[stretch].members) {
      force = std::max(force, leader.most[m]);
      EI = std::max(EI, struts[m].EI[axis]);
    }
    return std::numbers::pi * std::sqrt(EI * ratio / force);
  }

  std::vector<std::size_t> leaders(std::size_t end) const {
    std::vector<std::pair<double, std::size_t>> works;
    for (std::size_t s = 0; s < topology.stretches().size(); ++s) {
      double work = 0;
      for (const std::size_t m : topology.stretches()[s].members) {
        for (std::size_t k = 0; k < end; ++k)
          work += leader.mean[m] * struts[m].length *
                  (std::pow(modes.shapes.tilt(m, 0)[k], 2) + std::pow(modes.shapes.tilt(m, 1)[k], 2));
      }
      works.emplace_back(-work, s);
    }
    const auto kept = works.begin() + static_cast<std::ptrdiff_t>(std::min(most_leaders, works.size()));
    std::ranges::partial_sort(works, kept);
    std::vector<std::size_t> found;
    for (auto work = works.begin(); work != kept && work->first < 0.1 * works[0].first; ++work)
      found.push_back(work->second);
    return found;
  }

  void keep_forces(std::size_t k, const std::vector<std::array<double, 2>>& weights, std::size_t loading,
                   std::vector<Sway::ModeForces>& forces) const {
    for (std::size_t m = 0; m < model.members.size(); ++m) {
      auto& [own, covered] = forces[m * loading + k];
      const std::size_t s = topology.stretch_index(m);
      // The stand-in shares the force between one-way members, of which only one acts.
      const double acting = std::max(stand_in.parts().condition.members[m].axial_share, 0.5);
      own[0] = static_cast<float>(modes.shapes.of(m, JointShapes::tension)[k] / acting);
      for (std::size_t i = 0; i < 4; ++i) own[1 + i] = static_cast<float>(modes.shapes.moment(m, i / 2, i % 2)[k]);
      for (std::size_t axis = 0; axis < 2; ++axis)
        covered[axis] =
            static_cast<float>(weights[s][axis] * (sway.claimed_[s][axis] ? claim_belied(modes.ratios[k]) : 1));
    }
  }
};

Sway::Sway(const model::Model& model, const StandIn& stand_in, const Topology& topology, std::span<const Role> roles,
           std::span<const Strut> struts, const solver::Results& results, std::span<const AxialState> states)
    : states_(states.size()), claimed_(topology.stretches().size()) {
  std::vector<double> envelope(model.members.size());
  for (std::size_t m = 0; m < envelope.size(); ++m) {
    for (const AxialState& state : states) envelope[m] = std::max(envelope[m], state.mean[m]);
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (model.members[m].design.braced[axis] || declared_length(model, topology, m, axis))
        claimed_[topology.stretch_index(m)][axis] = true;
    }
    lengths_.push_back(length_of(model, model.members[m]));
  }
  const JointShapes shapes = find_joint_shapes(stand_in, topology, struts, envelope);
  const std::size_t threads = stand_in.structure().options().threads;
  const std::size_t most = std::clamp<std::size_t>(1'000'000 / (shapes.count * envelope.size() + 1), 2, 24);
  const std::vector<std::size_t> leader_of = find_leaders(shapes, struts, states, most, threads);
  std::vector<std::size_t> leaders = leader_of;
  std::ranges::sort(leaders);
  leaders.erase(std::unique(leaders.begin(), leaders.end()), leaders.end());
  families_.resize(leaders.size());
  const Participations participations(topology, struts);
  model::parallel_tasks(leaders.size(), threads, [&](std::size_t f, std::size_t) {
    const AxialState& leader = states[leaders[f]];
    const SwayBuilder builder{model,          stand_in, topology,
                              roles,          struts,   *this,
                              participations, leader,   find_joint_modes(shapes, struts, leader.mean)};
    families_[f] = builder.family();
    std::vector<double> creep(families_[f].tilts.size());
    for (std::size_t k = 0; k < creep.size(); ++k) {
      creep[k] = builder.creep(k);
      families_[f].concrete.push_back(std::clamp((creep[k] - 1) / (1 / long_term_share - 1), 0.0, 1.0));
    }
    const RayleighRatios rayleigh(builder.modes.shapes, struts);
    for (std::size_t s = 0; s < states.size(); ++s) {
      if (leader_of[s] != leaders[f]) continue;
      State& state = states_[s] = {f, rayleigh.under(states[s].mean), builder.pushes(results, states[s], creep.size())};
      // A result of second order already has the forces of its own displacements.
      const double included = results.list[states[s].result].second_order ? 1 : 0;
      for (std::size_t k = 0; k < creep.size(); ++k) {
        const double ratio = state.ratios[k];
        state.snaps.push_back(
            ratio > 0 ? builder.snap_ratio(k, ratio,
                                           creep[k] * state.pushes[k] / ratio * (1 - included * std::min(ratio, 1.0)))
                      : 0);
        state.pushes[k] *= creep[k] - included;
      }
      amplify(state);
    }
  });
}

double Sway::snap_ratio(std::size_t state) const { return solver::largest_magnitude(states_[state].snaps); }

double Sway::highest_ratio(std::size_t state) const {
  const std::vector<double>& ratios = states_[state].ratios;
  return ratios.empty() ? 0 : std::max(std::ranges::max(ratios), 0.0);
}

Sway::Bow Sway::bow(std::size_t state, std::size_t stretch, std::size_t axis) const {
  const Entry& entry = families_[family(state)].entries[stretch][axis];
  if (entry.weight == 0) return {};
  const double ratio = std::max(states_[state].ratios[entry.mode], 0.0), measured = entry.weight * ratio;
  return {measured * (claimed_[stretch][axis] ? claim_belied(ratio) : 1), entry.resists ? measured : 0, entry.longest};
}

solver::Allowance Sway::second_order(std::size_t s, std::size_t member, Moments which) const {
  const State& state = states_[s];
  const Family& modes = families_[state.family];
  const std::size_t count = modes.tilts.size();
  // The displacements add up over the modes. The imperfection has the shape of whichever set is worst for each force.
  // N, My at both ends, Mz at both ends, Vz and Vy.
  using Forces = std::array<double, 7>;
  Forces sum{}, imperfect{};
  // For each axis: the largest end moments of the imperfection, and their product, which says whether they reverse.
  std::array<std::pair<double, double>, 2> curvature{};
  for (std::size_t first = 0; first < count; first = modes.set_ends[first]) {
    Forces squares{};
    std::array<double, 2> products{};
    for (std::size_t k = first; k < modes.set_ends[first]; ++k) {
      const auto [pushed, lean] = state.amplitudes[k];
      const ModeForces& own = modes.forces[member * count + k];
      Forces forces{own.forces[0]};
      for (std::size_t axis = 0; axis < 2; ++axis) {
        const double share = which == Moments::all ? 1 : 1 - own.covered[axis],
                     start = share * own.forces[1 + 2 * axis], end = share * own.forces[2 + 2 * axis];
        forces[1 + 2 * axis] = start;
        forces[2 + 2 * axis] = end;
        forces[5 + axis] = (end - start) / lengths_[member];
        products[axis] += lean * start * end;
      }
      for (std::size_t i = 0; i < forces.size(); ++i) {
        sum[i] += pushed * forces[i];
        squares[i] += std::pow(lean * forces[i], 2);
      }
    }
    for (std::size_t i = 0; i < squares.size(); ++i) imperfect[i] = std::max(imperfect[i], std::sqrt(squares[i]));
    for (std::size_t axis = 0; axis < 2; ++axis)
      curvature[axis] = std::max(curvature[axis], {squares[1 + 2 * axis] + squares[2 + 2 * axis], products[axis]});
  }
  const auto size = [&](std::size_t i) { return std::abs(sum[i]) + imperfect[i]; };
  const auto ends = [&](std::size_t axis) {
    const std::size_t i = 1 + 2 * axis;
    const bool reverses = sum[i] * sum[i + 1] <= 0 && curvature[axis].second <= 0;
    return std::array{size(i), (reverses ? -1 : 1) * size(i + 1)};
  };
  return {size(0), ends(0), ends(1), size(6), size(5)};
}

void Sway::amplify(State& state) const {
  const Family& modes = families_[state.family];
  state.amplitudes.clear();
  for (std::size_t k = 0; k < modes.tilts.size(); ++k) {
    const double growth = growth_of(state.ratios[k], state.snaps[k], modes.concrete[k]),
                 ratio = std::min(state.ratios[k], highest_amplified);
    state.amplitudes.push_back(
        {growth * state.pushes[k], modes.tilts[k] > 0 ? growth * ratio * imperfect_tilt / modes.tilts[k] : 0});
  }
}

void Sway::correct(std::size_t family, double factor) {
  for (std::array<Entry, 2>& entries : families_[family].entries) {
    for (Entry& entry : entries) entry.longest *= std::sqrt(factor);
  }
  for (State& state : states_) {
    if (state.family != family) continue;
    for (double& ratio : state.ratios) ratio *= factor;
    amplify(state);
  }
}

}  // namespace portique::framing
