#include <portique/solver/nonlinear.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/solver/contact.hpp>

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
  }
  std::vector<double> tension(arms.size());
  for (std::size_t a = arms.size(); a-- > 0;) {
    tension[a] = -dot(model::linear(carried[arms[a].child]),
                      model.nodes[arms[a].child].position - model.nodes[arms[a].parent].position);
    model::add(carried[arms[a].parent], carried[arms[a].child]);
  }
  return tension;
}

/// Gravity can slacken both diagonals of an X. The frame then leans until one is taut, which is its stable state.
bool engage_slack_braces(Condition& condition, const std::vector<CrossBrace>& braces) {
  bool engaged = false;
  for (const CrossBrace& brace : braces) {
    double& first = condition.members[brace.members[0]].axial_share;
    if (first > 0 || condition.members[brace.members[1]].axial_share > 0) continue;
    first = 1;
    engaged = true;
  }
  return engaged;
}

void refuse_buckled_members(const model::Model& model, const Parts& parts, const Problem& problem, bool second_order) {
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    if (!parts.elements[m].beam().unstable_freedom()) continue;
    refuse(problem,
           fmt::format(
               fmt::runtime(second_order ? "the load is past the critical one: member '{}' buckles between its ends"
                                         : "mechanism: member '{}' lifts off its bed"),
               model.members[m].name));
  }
}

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

Solution solve_nonlinear(Structure& structure, const Problem& problem, bool second_order,
                         const std::vector<CrossBrace>& braces) {
  const model::Model& model = structure.model();
  Condition condition{std::vector<MemberState>(model.members.size()),
                      std::vector<std::array<bool, 3>>(model.springs.size())};
  ContactSearch contact;
  bool bending_under_axial = false;
  for (std::size_t iteration = 1; iteration <= most_iterations; ++iteration) {
    const Parts parts(model, condition);
    refuse_buckled_members(model, parts, problem, bending_under_axial);
    if (!structure.refactorise(parts)) {
      if (!bending_under_axial) refuse(problem, "mechanism: the structure lifts off or overturns");
      if (engage_slack_braces(condition, braces)) continue;
      refuse(problem, "the load is past the critical one: the structure buckles");
    }
    const NodalLoading loads = load_nodes(structure, parts, problem);
    NodalValues displacements = loads.imposed;
    correct(structure, parts, loads, displacements);

    const bool settled = contact.update(model, parts, problem.loading, loads, displacements, condition);
    // Axial forces come in once contact has settled in first order, so that a first guess is never taken for buckling.
    bending_under_axial = second_order && (bending_under_axial || settled);
    const double change =
        bending_under_axial ? take_axial_forces(structure, parts, problem, displacements, condition) : 0;
    if (!settled || change > axial_tolerance) continue;

    Solution solution = finish(structure, parts, problem, loads, std::move(displacements), true);
    if (!(solution.equilibrium.error() < 1e-5) && has_one_way_parts(model)) {
      refuse(problem,
             fmt::format("mechanism once the one-way members, springs or beds let go. These nodes move most: {}",
                         describe_motion(model, solution.displacements).text));
    }
    solution.condition = parts.condition;
    solution.iterations = iteration;
    return solution;
  }
  refuse(problem,
         fmt::format("no convergence in {} iterations: the load may be at the critical one, or overturn the structure",
                     most_iterations));
}

}  // namespace portique::solver
