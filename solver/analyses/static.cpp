#include <portique/solver/analyses/static.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace portique::solver {
namespace {

using model::Vec6;

std::size_t main_freedom(const Restraint& restraint) {
  const auto by_size = [](double a, double b) { return std::abs(a) < std::abs(b); };
  return static_cast<std::size_t>(std::ranges::max_element(restraint.direction, by_size) - restraint.direction.begin());
}

void refuse_loads_on_idle_directions(const Structure& structure, const Problem& problem, const NodalValues& forces) {
  const model::Model& model = structure.model();
  const double noise = 1e-12 * largest_angular(forces);
  for (const Restraint& restraint : structure.numbering().restraints()) {
    if (restraint.kind != Restraint::Kind::idle) continue;
    const std::size_t k = main_freedom(restraint);
    const Vec6& load = forces[restraint.node];
    const double allowed = k < 3 ? 1e-9 * norm(model::linear(load)) : 1e-4 * norm(model::angular(load)) + noise;
    if (std::abs(dot(restraint.direction, load)) <= allowed) continue;
    refuse(problem, fmt::format("nothing resists the load {} on node '{}' in {}: {}", model::load_names[k],
                                model.nodes[restraint.node].name, model::freedom_names[k],
                                k < 3 ? "no member is joined to the node" : "it has only truss bars or hinged ends"));
  }
}

/// What is left of the above once the loads have passed through rigid links and the torsion of hinged members.
void refuse_forces_in_idle_restraints(const Structure& structure, const Problem& problem, const NodalLoading& loads,
                                      const NodalValues& lacking) {
  const Numbering& numbering = structure.numbering();
  const std::vector<double> forces = numbering.restraint_forces(lacking);
  const double largest = std::max(largest_linear(loads.forces), largest_angular(loads.forces));
  const double allowed = 1e-4 * largest_angular(loads.forces) + 1e-6 * std::max(largest, largest_magnitude(forces));
  for (std::size_t r = 0; r < forces.size() && largest > 0; ++r) {
    const Restraint& restraint = numbering.restraints()[r];
    if (restraint.kind == Restraint::Kind::support || restraint.kind == Restraint::Kind::arm ||
        std::abs(forces[r]) <= allowed)
      continue;
    refuse(problem,
           fmt::format("nothing resists the load in {} on node '{}' and the hinged or linked nodes that move with it",
                       model::freedom_names[main_freedom(restraint)], structure.model().nodes[restraint.node].name));
  }
}

void subtract_fixed_end_forces(const model::Model& model, const Parts& parts, const Problem& problem,
                               NodalValues& forces) {
  const auto subtract = [&](std::size_t m) {
    const elements::Element& element = parts.elements[m];
    const elements::LocalLoads loads = elements::local_loads(model, m, element.placement(), problem.loading);
    if (!loads.actions[elements::twisting].empty() && !element.beam().resists_twist()) {
      refuse(problem, fmt::format("nothing resists the torque on member '{}': it turns freely in local rx",
                                  model.members[m].name));
    }
    element.scatter(element.forces({}, loads), forces, -1);
  };
  const std::vector<model::MemberLoad>& listed = problem.loading.members;
  if (problem.loading.self_weight != 0) {
    for (std::size_t m = 0; m < model.members.size(); ++m) subtract(m);
    return;
  }
  for (std::size_t i = 0; i < listed.size(); ++i) {
    if (i == 0 || listed[i].member != listed[i - 1].member) subtract(listed[i].member);
  }
}

}  // namespace

void refuse(const Problem& problem, std::string cause) {
  model::Diagnostic diagnostic = problem.subject;
  diagnostic.cause = std::move(cause);
  throw model::Error(model::Failure::structure, std::move(diagnostic));
}

NodalLoading load_nodes(const Structure& structure, const Parts& parts, const Problem& problem) {
  const model::Model& model = structure.model();
  NodalLoading loads{NodalValues(model.nodes.size()), NodalValues(model.nodes.size())};
  for (const model::NodalLoad& load : problem.loading.nodes) model::add(loads.forces[load.node], load.values);
  for (const model::NodalLoad& load : problem.loading.settlements) model::add(loads.ground[load.node], load.values);
  subtract_fixed_end_forces(model, parts, problem, loads.forces);
  for (std::size_t s = 0; s < model.springs.size(); ++s) {
    const std::size_t node = model.springs[s].node;
    const Vec6 stiffness = spring_stiffness(model, parts.condition, s);
    for (std::size_t k = 0; k < 6; ++k) loads.forces[node][k] += stiffness[k] * loads.ground[node][k];
  }
  refuse_loads_on_idle_directions(structure, problem, loads.forces);
  loads.imposed =
      problem.loading.settlements.empty() ? loads.ground : structure.numbering().follow_ground(model, loads.ground);
  return loads;
}

NodalValues lacking_forces(const Structure& structure, const Parts& parts, const NodalValues& loads,
                           const NodalValues& displacements) {
  const bool moved = std::ranges::any_of(displacements, [](const Vec6& at) { return at != Vec6{}; });
  NodalValues lacking = moved ? internal_forces(structure.model(), structure.numbering().ties(), parts, displacements)
                              : NodalValues(loads.size());
  for (std::size_t node = 0; node < loads.size(); ++node) model::add(lacking[node], loads[node], -1);
  return lacking;
}

NodalValues reactions(const Structure& structure, const Condition& condition, const NodalValues& lacking,
                      const NodalValues& displacements, const NodalValues& ground) {
  const model::Model& model = structure.model();
  NodalValues result(model.nodes.size());
  const std::vector<double> forces = structure.numbering().restraint_forces(lacking);
  for (std::size_t r = 0; r < forces.size(); ++r) {
    const Restraint& restraint = structure.numbering().restraints()[r];
    if (restraint.kind == Restraint::Kind::support) model::add(result[restraint.node], restraint.direction, forces[r]);
  }
  for (std::size_t s = 0; s < model.springs.size(); ++s) {
    const std::size_t node = model.springs[s].node;
    const Vec6 stiffness = spring_stiffness(model, condition, s);
    for (std::size_t k = 0; k < 6; ++k) result[node][k] += stiffness[k] * (ground[node][k] - displacements[node][k]);
  }
  return result;
}

double residual(const Structure& structure, const NodalValues& lacking) {
  std::vector<double> left(structure.numbering().size());
  structure.numbering().reduce(lacking, left);
  return largest_magnitude(left);
}

double correct(const Structure& structure, const Parts& parts, const NodalLoading& loads, NodalValues& displacements) {
  std::vector<double> change(structure.numbering().size());
  structure.numbering().reduce(lacking_forces(structure, parts, loads.forces, displacements), change);
  structure.solve(change);
  for (double& value : change) value = -value;
  structure.numbering().expand(change, displacements);
  return largest_magnitude(change);
}

Solution finish(const Structure& structure, const Parts& parts, const Problem& problem, const NodalLoading& loads,
                NodalValues displacements, bool refine) {
  double previous = model::rigid;
  for (int step = 0; refine && step < 20; ++step) {
    const double change = correct(structure, parts, loads, displacements);
    refine = change > 0 && change < previous / 2;
    previous = change;
  }
  const NodalValues lacking = lacking_forces(structure, parts, loads.forces, displacements);
  refuse_forces_in_idle_restraints(structure, problem, loads, lacking);
  Solution solution{.loading = problem.loading,
                    .reactions = reactions(structure, parts.condition, lacking, displacements, loads.ground)};

  Balance balance(structure.model());
  balance.apply(problem.loading);
  balance.react(solution.reactions);
  balance.add_deflected(structure.numbering().ties(), parts, problem.loading, displacements);
  balance.measure(loads.forces);
  if (!problem.loading.settlements.empty())
    balance.measure(lacking_forces(structure, parts, loads.forces, loads.imposed));
  solution.equilibrium = balance.result(residual(structure, lacking));
  solution.displacements = std::move(displacements);
  return solution;
}

elements::Diagram static_diagram(const model::Model& model, const Parts& parts, const Solution& solution,
                                 std::size_t member) {
  const auto recover = [&](const elements::Element& element) {
    return element.diagram(element.gather(solution.displacements),
                           elements::local_loads(model, member, element.placement(), solution.loading));
  };
  return solution.condition.members.empty()
             ? recover(parts.elements[member])
             : recover(elements::Element(model, member, solution.condition.members[member]));
}

std::vector<Solution> solve_linear(const Structure& structure, std::span<const Problem> problems, bool announced) {
  // A solve is bound by memory, so sixteen right-hand sides cost little more than one.
  constexpr std::size_t batch = 16;
  const Parts& parts = *structure.parts();
  const std::size_t size = structure.numbering().size();
  const Options& options = structure.options();
  const auto announce = [&](std::string_view phase) {
    if (announced) options.announce(phase);
  };
  const std::size_t threads = structure.busy_threads();
  // Refining solves again, which one thread at a time may do.
  const bool refine = structure.lost_digits() > 7;
  std::vector<Solution> solutions(problems.size());
  for (std::size_t first = 0; first < problems.size(); first += batch) {
    const std::size_t count = std::min(batch, problems.size() - first);
    std::vector<NodalLoading> loads(count);
    std::vector<double> columns(count * size);
    const auto column = [&](std::size_t i) { return std::span(columns).subspan(i * size, size); };
    announce("loads and reactions");
    model::parallel_tasks(count, threads, [&](std::size_t i, std::size_t) {
      loads[i] = load_nodes(structure, parts, problems[first + i]);
      structure.numbering().reduce(lacking_forces(structure, parts, loads[i].forces, loads[i].imposed), column(i));
    });
    announce("solving the cases");
    structure.solve(columns);
    if (!refine) announce("loads and reactions");
    for (double& value : columns) value = -value;
    model::parallel_tasks(count, refine ? 1 : threads, [&](std::size_t i, std::size_t) {
      NodalValues displacements = loads[i].imposed;
      structure.numbering().expand(column(i), displacements);
      solutions[first + i] = finish(structure, parts, problems[first + i], loads[i], std::move(displacements), refine);
    });
  }
  return solutions;
}

}  // namespace portique::solver
