#include <portique/solver/assembly/equilibrium.hpp>

#include <algorithm>

#include <portique/elements/profile.hpp>
#include <portique/elements/shapes.hpp>

namespace portique::solver {

using model::Vec3;
using model::Vec6;
using Kind = model::MemberLoad::Kind;

double Equilibrium::error() const { return largest_magnitude(std::array{force_error, moment_error, nodal_error}); }

Balance::Balance(const model::Model& model) : model_(model) {
  const model::Box box = bounds(model);
  centre_ = box.centre();
  size_ = box.diagonal() > 0 ? box.diagonal() : 1;
}

void Balance::add(Vec6& sum, Vec3 at, Vec3 force, Vec3 moment) {
  model::add(sum, join(force, moment + cross(at - centre_, force)));
  magnitude_ += norm(force) + norm(moment) / size_;
  largest_ = std::max({largest_, norm(force), norm(moment)});
}

void Balance::add_spread(Vec6& sum, const model::Placement& placement, Vec3 direction, std::array<double, 2> moments) {
  add(sum, placement.start, moments[0] * direction, moments[1] * cross(placement.axes[0], direction));
}

void Balance::measure_imposed(const model::Loading& loading) {
  const auto restrained = [&](const model::Member& member, double strain) {
    constexpr double share = 1e-4;
    const double force =
        share * std::abs(strain) * model_.materials[member.material].E * model_.sections[member.section].properties.A;
    magnitude_ += force;
    largest_ = std::max(largest_, force);
  };
  for (const model::MemberLoad& load : loading.members) {
    if (load.kind == Kind::strain || load.kind == Kind::gradient) restrained(model_.members[load.member], load.value);
  }
  if (loading.settlements.empty()) return;
  std::vector<double> strains(model_.nodes.size());
  for (const model::NodalLoad& load : loading.settlements)
    strains[load.node] += norm(model::linear(load.values)) / size_ + norm(model::angular(load.values));
  for (const model::Member& member : model_.members)
    restrained(member, strains[member.nodes[0]] + strains[member.nodes[1]]);
}

void Balance::apply(const model::Loading& loading) {
  measure_imposed(loading);
  for (const model::NodalLoad& load : loading.nodes) {
    add(applied_, model_.nodes[load.node].position, model::linear(load.values), model::angular(load.values));
  }
  for (std::size_t m = 0; m < model_.members.size() && loading.self_weight != 0; ++m) {
    const model::Placement placement = place(model_, model_.members[m]);
    add_spread(applied_, placement, {0, 0, -loading.self_weight},
               elements::weight_per_length(model_, model_.members[m], placement.length).moments(placement.length));
  }
  for (const model::MemberLoad& load : loading.members) {
    const model::Placement placement = place(model_, model_.members[load.member]);
    const Vec3 direction = load_direction(load, placement.axes);
    const double a = load.from, b = load.to;
    if (load.kind == Kind::point) add(applied_, placement.start + a * placement.axes[0], load.value * direction, {});
    if (load.kind == Kind::moment) add(applied_, placement.start, {}, load.value * direction);
    if (load.kind == Kind::distributed) {
      add_spread(applied_, placement, direction,
                 {(b - a) * (load.value + load.end_value) / 2,
                  (b - a) * (load.value * (2 * a + b) + load.end_value * (a + 2 * b)) / 6});
    }
  }
}

void Balance::apply(const NodalValues& forces) {
  for (std::size_t n = 0; n < forces.size(); ++n)
    add(applied_, model_.nodes[n].position, model::linear(forces[n]), model::angular(forces[n]));
}

void Balance::react(const NodalValues& forces) {
  for (std::size_t n = 0; n < forces.size(); ++n)
    add(reactions_, model_.nodes[n].position, model::linear(forces[n]), model::angular(forces[n]));
}

void Balance::add_deflected(const Ties& ties, const Parts& parts, const model::Loading& loading,
                            const NodalValues& displacements) {
  const elements::MemberState linear;
  for (std::size_t m = 0; m < model_.members.size(); ++m) {
    const model::Member& member = model_.members[m];
    if (parts.condition.members.empty() && !member.on_bed()) continue;
    const elements::MemberState& state = parts.condition.members.empty() ? linear : parts.condition.members[m];
    for (std::size_t end = 0; end < 2; ++end) {
      const Vec3 rotation = model::angular(displacements[member.nodes[end]]);
      model::add(couples_, join({}, elements::arm_moment(member.ends[end].offset, state.arm_tension[end], rotation)));
    }
    if (!member.on_bed() && state.axial.empty()) continue;
    const elements::Element& element = parts.elements[m];
    const model::Placement& placement = element.placement();
    const elements::Diagram diagram =
        element.diagram(element.gather(displacements), elements::local_loads(model_, m, placement, loading));
    for (std::size_t i = 0; i < 3; ++i) {
      add_spread(reactions_, placement, placement.axes[i], diagram.field(elements::Px + i).moments(placement.length));
      const double couple = integral_of_slope(diagram, elements::Ux + i, state.axial);
      model::add(couples_, join({}, couple * cross(placement.axes[0], placement.axes[i])));
    }
  }
  for (std::size_t a = 0; a < parts.condition.link_tension.size(); ++a) {
    const auto [parent, child] = ties.arms[a];
    const Vec3 arm = model_.nodes[child].position - model_.nodes[parent].position;
    model::add(couples_, join({}, elements::arm_moment(arm, parts.condition.link_tension[a],
                                                       model::angular(displacements[child]))));
  }
}

void Balance::measure(const NodalValues& forces) {
  double most = 0;
  for (const Vec6& at : forces) {
    most = std::max(most, norm(model::linear(at)) + norm(model::angular(at)) / size_);
    largest_ = std::max(largest_, largest_magnitude(at));
  }
  magnitude_ += most;
}

Equilibrium Balance::result(double residual) const {
  const auto about_origin = [&](const Vec6& v) {
    return join(model::linear(v), model::angular(v) + cross(centre_, model::linear(v)));
  };
  const auto share = [](double part, double whole) { return part == 0 ? 0 : part / whole; };
  Vec6 left = applied_;
  model::add(left, reactions_);
  model::add(left, couples_, -1);
  return {about_origin(applied_), about_origin(reactions_), share(norm(model::linear(left)), magnitude_),
          share(norm(model::angular(left)), magnitude_ * size_), share(residual, largest_)};
}

}  // namespace portique::solver
