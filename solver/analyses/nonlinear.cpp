#include <portique/solver/analyses/nonlinear.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/solver/analyses/contact.hpp>

namespace portique::solver {
namespace {

using elements::MemberState;

constexpr std::size_t most_iterations = 300;
constexpr double axial_tolerance = 1e-9;

std::vector<double> link_tension(const Structure& structure, const Parts& parts, const Problem& problem,
                                 const NodalValues& displacements) {
  const model::Model& model = structure.model();
  const std::vector<Ties::Arm>& arms = structure.numbering().ties().arms;
  if (arms.empty()) return {};
  NodalValues carried = lacking_forces(structure, parts, load_nodes(structure, parts, problem).forces, displacements);
  const std::vector<double> held = structure.numbering().restraint_forces(carried);
  for (std::size_t r = 0; r < held.size(); ++r) {
    const Restraint& restraint = structure.numbering().restraints()[r];
    model::add(carried[restraint.node], restraint.direction, -held[r]);
    model::add(carried[restraint.other], restraint.other_direction, -held[r]);
  }
  std::vector<double> tension(arms.size());
  for (std::size_t a = arms.size(); a-- > 0;) {
    tension[a] = -dot(model::linear(carried[arms[a].child]),
                      model.nodes[arms[a].child].position - model.nodes[arms[a].parent].position);
    model::add(carried[arms[a].parent], carried[arms[a].child]);
  }
  return tension;
}

/// The iterations on one problem.
class Iteration {
 public:
  Iteration(Structure& structure, const Problem& problem)
      : structure_(structure), model_(structure.model()), problem_(problem) {}

  Solution first_order() {
    Condition condition = everything_acting();
    NodalValues displacements = settle(condition, {});
    return accept(Parts(model_, condition), std::move(displacements));
  }

  /// Slack can leave a frame unstable where it stands, as when gravity shortens both diagonals of an X, and yet stable
  /// once it has leaned on one of them. So an unstable state is not final: the frame is nudged, and its P-Delta forces
  /// are applied as loads in first order, which lowers the energy at each step, until a stable state is found.
  Solution second_order() {
    constexpr int most_leans = 200;
    Condition contact = everything_acting();
    NodalValues displacements = settle(contact, {});
    double nudge = 0.01;
    for (int lean = 0;; ++lean, nudge /= 3) {
      const Parts straight(model_, contact);
      Condition loaded = contact;
      take_axial_forces(structure_, straight, problem_, displacements, loaded);
      if (auto solution = bend(loaded)) return std::move(*solution);
      const bool fallen = largest_linear(displacements) > bounds(model_).diagonal();
      if (!has_one_way_parts(model_) || fallen || lean == most_leans)
        refuse(problem_, "the load is past the critical one: the structure buckles");

      NodalValues extra = internal_forces(model_, structure_.numbering().ties(), straight, displacements);
      const NodalValues bent =
          internal_forces(model_, structure_.numbering().ties(), Parts(model_, loaded), displacements);
      const NodalValues loads = load_nodes(structure_, straight, problem_).forces;
      for (std::size_t node = 0; node < extra.size(); ++node) {
        model::add(extra[node], bent[node], -1);
        model::add(extra[node], {0.8, 0.6}, nudge * std::abs(loads[node][2]));
      }
      displacements = settle(contact, extra);
    }
  }

 private:
  Condition everything_acting() const {
    return {std::vector<MemberState>(model_.members.size()), std::vector<std::array<bool, 3>>(model_.springs.size())};
  }

  std::optional<std::string> unstable_member(const Parts& parts) const {
    for (std::size_t m = 0; m < model_.members.size(); ++m) {
      if (parts.elements[m].beam().unstable_freedom()) return model_.members[m].name;
    }
    return std::nullopt;
  }

  /// Finds which parts act in first order, under the loads and any extra nodal forces, and leaves their factor.
  NodalValues settle(Condition& condition, const NodalValues& extra) {
    ContactSearch search;
    for (std::size_t i = 0; i < most_iterations; ++i) {
      const Parts parts(model_, condition);
      if (const auto name = unstable_member(parts))
        refuse(problem_, fmt::format("mechanism: member '{}' lifts off its bed", *name));
      if (!structure_.refactorise(parts)) refuse(problem_, "mechanism: the structure lifts off or overturns");
      NodalLoading loads = load_nodes(structure_, parts, problem_);
      for (std::size_t node = 0; node < extra.size(); ++node) model::add(loads.forces[node], extra[node]);
      NodalValues displacements = loads.imposed;
      correct(structure_, parts, loads, displacements);
      if (!search.update(model_, parts, problem_.loading, loads, displacements, condition)) continue;
      condition = parts.condition;
      return displacements;
    }
    refuse(problem_,
           fmt::format("no convergence in {} iterations: the loads may overturn the structure", most_iterations));
  }

  /// Iterates on the axial forces and on contact together. Nothing if that meets an unstable state.
  std::optional<Solution> bend(Condition condition) {
    ContactSearch search;
    for (std::size_t i = 0; i < most_iterations; ++i) {
      const Parts parts(model_, condition);
      if (const auto name = unstable_member(parts)) {
        refuse(problem_, fmt::format("the load is past the critical one: member '{}' buckles between its ends", *name));
      }
      if (!structure_.refactorise(parts)) return std::nullopt;
      const NodalLoading loads = load_nodes(structure_, parts, problem_);
      NodalValues displacements = loads.imposed;
      correct(structure_, parts, loads, displacements);
      const bool settled = search.update(model_, parts, problem_.loading, loads, displacements, condition);
      if (take_axial_forces(structure_, parts, problem_, displacements, condition) <= axial_tolerance && settled)
        return accept(parts, std::move(displacements));
    }
    refuse(problem_,
           fmt::format("no convergence in {} iterations: the load may be at the critical one", most_iterations));
  }

  /// The factor must be that of `parts`.
  Solution accept(const Parts& parts, NodalValues displacements) const {
    Solution solution =
        finish(structure_, parts, problem_, load_nodes(structure_, parts, problem_), std::move(displacements), true);
    if (!(solution.equilibrium.error() < 1e-5) && has_one_way_parts(model_)) {
      refuse(problem_,
             fmt::format("mechanism once the one-way members, springs or beds let go. These nodes move most: {}",
                         describe_motion(model_, solution.displacements).text));
    }
    solution.condition = parts.condition;
    return solution;
  }

  Structure& structure_;
  const model::Model& model_;
  const Problem& problem_;
};

}  // namespace

double take_axial_forces(const Structure& structure, const Parts& parts, const Problem& problem,
                         const NodalValues& displacements, Condition& condition) {
  const model::Model& model = structure.model();
  double largest = 0, change = 0;
  const auto note = [&](double now, double before) {
    largest = std::max(largest, std::abs(now));
    change = std::max(change, std::abs(now - before));
  };
  condition.members.resize(model.members.size());
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    const elements::Element& element = parts.elements[m];
    const double length = element.placement().length;
    const elements::LocalLoads loads = elements::local_loads(model, m, element.placement(), problem.loading);
    const elements::Vector12 ends = element.gather(displacements), forces = element.forces(ends, loads);
    MemberState& state = condition.members[m];
    const double before = state.axial.moments(length)[0] / length;
    state.axial = element.diagram(ends, loads).field(elements::N);
    const double mean = state.axial.moments(length)[0] / length;
    if (model.members[m].type != model::MemberType::beam) state.axial = {mean};
    note(mean, before);
    // Shears and moments count in the scale, so that axial forces that are only rounding do not have to settle.
    largest = std::max(largest, largest_magnitude(forces) / std::max(length, 1.0));
    const std::array<double, 2> arms = element.arm_tension(forces);
    for (std::size_t end = 0; end < 2; ++end) note(arms[end] / length, state.arm_tension[end] / length);
    state.arm_tension = arms;
  }
  const std::vector<double> links = link_tension(structure, parts, problem, displacements);
  condition.link_tension.resize(links.size());
  for (std::size_t a = 0; a < links.size(); ++a) note(links[a], condition.link_tension[a]);
  condition.link_tension = links;

  const double noise = rounding_force(model, parts, displacements);
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    elements::Field& axial = condition.members[m].axial;
    if (axial.peak(parts.elements[m].placement().length) <= 1e-12 * largest) axial = {};
  }
  return change <= noise ? 0 : change / largest;
}

Solution solve_nonlinear(Structure& structure, const Problem& problem, bool second_order) {
  Iteration iteration(structure, problem);
  return second_order ? iteration.second_order() : iteration.first_order();
}

}  // namespace portique::solver
