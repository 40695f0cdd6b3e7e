#include <portique/design/earthquake/whole_action.hpp>

#include <algorithm>

#include <portique/design/codes/rpa/tables.hpp>
#include <portique/solver/assembly/subdivision.hpp>

namespace portique::design::rpa {
namespace {

using framing::Role;

/// What the columns keep of their inertia, so that the structure stays stable where it has no wall.
constexpr double column_trace = 1e-4;

/// Under the forces that give the storeys their design shears.
solver::NodalValues sway_under(const solver::Structure& structure, const Levels& levels, const Action& action) {
  solver::NodalValues nodal(structure.model().nodes.size());
  for (std::size_t k = 0; k < levels.list.size(); ++k) {
    const double force = action.storeys[k].shear - (k + 1 < levels.list.size() ? action.storeys[k + 1].shear : 0);
    for (const std::size_t node : levels.list[k].nodes)
      nodal[node][action.direction] = force * levels.weights[node] / levels.list[k].weight;
  }
  std::vector<double> unknowns(structure.numbering().size());
  structure.numbering().reduce(nodal, unknowns);
  structure.solve(unknowns);
  std::ranges::fill(nodal, model::Vec6{});
  structure.numbering().expand(unknowns, nodal);
  return nodal;
}

elements::Vector12 forces_in(const solver::Parts& parts, std::size_t m, const solver::NodalValues& moved) {
  const elements::Element& element = parts.elements[m];
  elements::Vector12 forces = element.beam().forces(element.to_local(element.gather(moved)), {});
  // One diagonal of an X carries what both do here.
  if (!parts.condition.members.empty()) forces[0] /= parts.condition.members[m].axial_share;
  return forces;
}

}  // namespace

std::vector<std::array<solver::Allowance, 2>> whole_action(const model::Model& model, const solver::Results& results,
                                                           const framing::Framing& framing,
                                                           const Earthquake& earthquake,
                                                           const solver::Options& options) {
  std::vector<const Action*> actions;
  for (const Action& action : earthquake.actions) {
    const model::Seismic& data = model.seismic.value();
    if (!data.systems.empty() && !action.storeys.empty() &&
        systems(data.edition)[data.systems[action.direction]].whole_action)
      actions.push_back(&action);
  }
  if (actions.empty() || !framing.measured()) return {};

  const std::size_t count = model.members.size();
  solver::Condition condition = results.parts->condition;
  condition.members.resize(count);
  solver::Subdivision hinged = solver::subdivide(model, condition, std::vector<std::size_t>(count, 1));
  std::vector<bool> on_wall(model.nodes.size()), on_brace(model.nodes.size());
  for (const model::WallArm& arm : model.wall_arms) on_wall[arm.nodes[1]] = true;
  for (std::size_t m = 0; m < count; ++m) {
    model::Member& member = hinged.model.members[m];
    for (const std::size_t node : member.nodes) {
      on_wall[node] = on_wall[node] || framing.role(m) == Role::wall;
      on_brace[node] = on_brace[node] || framing.role(m) == Role::brace;
    }
    // Across its thickness, a wall that is drawn as a column is one.
    const bool blade = framing.role(m) == Role::wall && member.role != model::Role::wall;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (framing.role(m) == Role::column || (blade && axis != framing::wall_axis(model, member)))
        (axis == 0 ? member.modifiers.Iy : member.modifiers.Iz) *= column_trace;
    }
  }

  solver::Structure structure(model, {.threads = options.threads, .memory = options.memory}, condition);
  std::vector<solver::NodalValues> shared;
  shared.reserve(actions.size());
  for (const Action* action : actions) shared.push_back(sway_under(structure, earthquake.levels, *action));
  const solver::Parts without_frames(hinged.model, condition);
  if (!structure.refactorise(without_frames))
    throw model::Error(model::Failure::structure, "without the stiffness of its columns it is a mechanism");

  std::vector<std::array<solver::Allowance, 2>> gains(count);
  for (std::size_t a = 0; a < actions.size(); ++a) {
    const solver::NodalValues alone = sway_under(structure, earthquake.levels, *actions[a]);
    for (std::size_t m = 0; m < count; ++m) {
      const framing::Chain& stretch = framing.topology().stretch(m);
      const std::size_t first = stretch.nodes.front(), last = stretch.nodes.back();
      const bool whole = framing.role(m) == Role::wall || framing.role(m) == Role::brace ||
                         (framing.role(m) == Role::beam && on_wall[first] && on_wall[last]);
      if (!whole && !on_brace[first] && !on_brace[last]) continue;
      const elements::Vector12 before = forces_in(*structure.parts(), m, shared[a]),
                               after = forces_in(without_frames, m, alone);
      const auto gain = [&](std::size_t i) {
        return whole || i == 0 ? std::max(std::abs(after[i]) - std::abs(before[i]), 0.0) : 0;
      };
      gains[m][actions[a]->direction] = {
          .N = gain(0), .My = {gain(4), gain(10)}, .Mz = {gain(5), gain(11)}, .Vy = gain(1), .Vz = gain(2)};
    }
  }
  return gains;
}

}  // namespace portique::design::rpa
