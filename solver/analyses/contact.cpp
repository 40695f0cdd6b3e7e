#include <portique/solver/analyses/contact.hpp>

#include <algorithm>
#include <utility>

namespace portique::solver {
namespace {

using Stretches = std::vector<std::array<double, 2>>;

/// A one-way member, or one direction of a spring.
struct Switch {
  std::size_t index;
  std::optional<std::size_t> spring_direction;
  bool on;
  double force;  // What it would carry if it acted, positive in the sense it can carry.
};

std::vector<Switch> switches(const model::Model& model, const Parts& parts, const model::Loading& loading,
                             const NodalLoading& loads, const NodalValues& displacements) {
  std::vector<Switch> found;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    if (!model.members[m].one_way()) continue;
    const elements::Element& element = parts.elements[m];
    const double force = element.beam().taut_force(element.to_local(element.gather(displacements)),
                                                   elements::local_loads(model, m, element.placement(), loading));
    found.push_back({m, std::nullopt, parts.condition.members[m].axial_share > 0,
                     model.members[m].type == model::MemberType::tension ? force : -force});
  }
  for (std::size_t s = 0; s < model.springs.size(); ++s) {
    const model::Spring& spring = model.springs[s];
    for (std::size_t k = 0; k < 3; ++k) {
      if (spring.pushes[k] == 0) continue;
      found.push_back(
          {s, k, !parts.condition.open_springs[s][k],
           spring.pushes[k] * spring.stiffness[k] * (loads.ground[spring.node][k] - displacements[spring.node][k])});
    }
  }
  return found;
}

/// Where the member has risen by more than `noise`.
Stretches risen(const elements::Diagram& diagram, double noise) {
  Stretches found;
  for (std::size_t piece = 0; piece < diagram.pieces(); ++piece) {
    const double start = diagram.breaks()[piece], end = diagram.breaks()[piece + 1];
    elements::Polynomial rise(diagram.coefficients(piece, elements::Uz));
    rise.add({-noise});
    std::vector<double> points = rise.roots(end - start);
    for (double& point : points) point += start;
    points.push_back(end);
    double from = start;
    for (const double to : points) {
      if (rise((from + to) / 2 - start) > 0) {
        if (found.empty() || found.back()[1] != from) found.push_back({from, to});
        found.back()[1] = to;
      }
      from = to;
    }
  }
  return found;
}

bool update_beds(const model::Model& model, const Parts& parts, const model::Loading& loading,
                 const NodalValues& displacements, Condition& condition) {
  const double noise = 1e-12 * largest_linear(displacements);
  bool settled = true;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    if (!model.members[m].lift_off) continue;
    const elements::Element& element = parts.elements[m];
    const elements::Diagram diagram =
        element.diagram(element.gather(displacements), elements::local_loads(model, m, element.placement(), loading));
    const Stretches now = risen(diagram, noise);
    // Settled when the bed no longer pulls, and the member no longer sinks where it is taken as lifted.
    const elements::Extremes sink = diagram.extremes(elements::Uz);
    const double allowed = 1e-8 * std::max(-sink.min.value, sink.max.value) + 2 * noise;
    std::vector<double> edges;
    for (const Stretches* stretches : {&now, &std::as_const(condition.members[m].lifted)}) {
      for (const auto& stretch : *stretches) edges.insert(edges.end(), stretch.begin(), stretch.end());
    }
    elements::tidy_breaks(edges, diagram.length());
    for (std::size_t i = 1; i < edges.size(); ++i) {
      const double x = (edges[i - 1] + edges[i]) / 2, rise = diagram.value(elements::Uz, x);
      const bool lifted =
          std::ranges::any_of(condition.members[m].lifted, [x](const auto& s) { return s[0] <= x && x <= s[1]; });
      if ((lifted ? -rise : rise) > allowed) settled = false;
    }
    condition.members[m].lifted = now;
  }
  return settled;
}

}  // namespace

bool ContactSearch::update(const model::Model& model, const Parts& parts, const model::Loading& loading,
                           const NodalLoading& loads, const NodalValues& displacements, Condition& condition) {
  const std::vector<Switch> all = switches(model, parts, loading, loads, displacements);
  double scale = largest_linear(loads.forces);
  std::vector<bool> pattern;
  for (const Switch& part : all) {
    pattern.push_back(part.on);
    if (part.on) scale = std::max(scale, std::abs(part.force));
  }
  const double allowed = 1e-9 * scale + rounding_force(model, parts, displacements);
  const auto wrong = [allowed](const Switch& part) { return (part.on ? -part.force : part.force) > allowed; };
  const bool settled = std::ranges::none_of(all, wrong);
  if (!settled && !visited_.insert(pattern).second) one_at_a_time_ = true;
  for (const Switch& part : all) {
    if (!wrong(part)) continue;
    if (part.spring_direction) {
      condition.open_springs[part.index][*part.spring_direction] = part.on;
    } else {
      condition.members[part.index].axial_share = part.on ? 0 : 1;
    }
    if (one_at_a_time_) break;
  }
  return update_beds(model, parts, loading, displacements, condition) && settled;
}

double rounding_force(const model::Model& model, const Parts& parts, const NodalValues& displacements) {
  double largest = 0;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    const elements::Element& element = parts.elements[m];
    const double move = norm(model::linear(displacements[model.members[m].nodes[0]])) +
                        norm(model::linear(displacements[model.members[m].nodes[1]]));
    largest = std::max(largest, std::abs(element.beam().taut_force({move}, {})));
  }
  return 1e-14 * largest;
}

}  // namespace portique::solver
