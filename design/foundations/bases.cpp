#include <portique/design/foundations/bases.hpp>

#include <algorithm>
#include <cmath>
#include <set>

namespace portique::design::foundations {
namespace {

using bael::LoadKind;

void add_combinations(Bases& bases, const Context& context, double amplification) {
  const model::Model& model = context.model;
  std::set<std::size_t> shaken;
  for (std::size_t c = 0; c < model.cases.size(); ++c) {
    for (const model::Factored& part : context.results.list[c].statics) {
      if (model.cases[c].nature == model::Nature::seismic) shaken.insert(part.index);
      for (std::size_t i = 0; i < bases.actions.bases.size() && model.cases[c].nature == model::Nature::permanent; ++i)
        bases.permanent += part.factor * bases.actions.states[part.index][i].N;
    }
  }
  std::set<LoadKind> covered;
  for (const bool steel : {false, true}) {
    for (std::size_t r = model.cases.size(); r < context.results.list.size(); ++r) {
      if (const Situation* made = context.situation(r); made != nullptr && made->use == Situation::Use::sway) continue;
      const model::Scope scope = context.combination(r).scope;
      const LoadKind kind = context.combination(r).limit_state == model::LimitState::sls ? LoadKind::service
                            : context.accidental[r]                                      ? LoadKind::accidental
                                                                                         : LoadKind::durable;
      if (steel ? scope != model::Scope::steel || covered.contains(kind)
                : scope != model::Scope::all && scope != model::Scope::concrete)
        continue;
      if (!steel) covered.insert(kind);
      const solver::Result& result = context.results.list[r];
      Actions::Combination combination{kind, r, result.statics, result.spectra};
      for (model::Factored& part : combination.states) part.factor *= shaken.contains(part.index) ? amplification : 1;
      for (model::Factored& part : combination.spectra) part.factor *= context.seismic[r] ? amplification : 1;
      bases.amplified = bases.amplified && (amplification == 1 || result.superposed || !context.seismic[r]);
      bases.actions.combinations.push_back(std::move(combination));
    }
  }
}

void add_second_order(Actions& actions, const Context& context, const std::vector<std::size_t>& nodes) {
  for (std::size_t i = 0; i < nodes.size() && context.framing.measured(); ++i) {
    for (const Actions::Combination& combination : actions.combinations) {
      Plan& added = actions.bases[i].second_order.emplace_back();
      for (const std::size_t m : context.topology.members_at(nodes[i])) {
        const solver::Allowance forces =
            context.framing.second_order(m, combination.result, framing::Sway::Moments::all);
        const std::size_t end = context.topology.end_at(m, nodes[i]);
        const model::Axes& axes = context.placement(m).axes;
        for (std::size_t k = 0; k < 2; ++k)
          added[k] += std::abs(forces.My[end] * axes[1][1 - k]) + std::abs(forces.Mz[end] * axes[2][1 - k]);
      }
    }
  }
}

}  // namespace

Bases find_bases(const Context& context, double amplification) {
  const model::Model& model = context.model;
  const auto at = members_at_nodes(model);
  Bases bases;
  std::vector<std::size_t> nodes;
  for (const std::size_t node : grounded_nodes(model)) {
    const model::Vec3 position = model.nodes[node].position;
    Base base{model.nodes[node].name, {position.x, position.y}};
    for (const std::size_t m : at[node]) {
      const model::Member& member = model.members[m];
      const model::Axes& axes = context.placement(m).axes;
      const model::Outline& outline = model.sections[member.section].outline;
      if ((member.nodes[0] == node ? 1 : -1) * axes[0].z <= 0.71 || member.type != model::MemberType::beam) continue;
      const double b = outline.b > 0 ? outline.b : outline.h;
      for (std::size_t k = 0; k < 2; ++k)
        base.size[k] = std::max(base.size[k], std::abs(axes[1][k]) * b + std::abs(axes[2][k]) * outline.h);
      base.wall = base.wall || member.role == model::Role::wall;
    }
    if (std::ranges::min(base.size) < 1e-3) {
      bases.bare.push_back(node);
      continue;
    }
    if (nodes.empty()) bases.z = position.z;
    bases.level = bases.level && std::abs(position.z - bases.z) <= model::grid_tolerance;
    nodes.push_back(node);
    bases.actions.bases.push_back(std::move(base));
  }
  const auto add_state = [&](const solver::NodalValues& reactions) {
    std::vector<Push>& pushes = bases.actions.states.emplace_back();
    for (const std::size_t node : nodes) {
      const model::Vec6& r = reactions[node];
      pushes.push_back({r[2], {-r[4], r[3]}, {-r[0], -r[1]}});
    }
  };
  for (const solver::Solution& solution : context.results.solutions) add_state(solution.reactions);
  if (context.results.modes && !context.results.spectra.empty()) {
    bases.actions.modes = context.results.modes->shape_count();
    for (std::size_t k = 0; k < bases.actions.modes; ++k) add_state(context.results.modes->shape(k).reactions);
    bases.actions.spectra = &context.results.spectra;
  }
  add_combinations(bases, context, amplification);
  add_second_order(bases.actions, context, nodes);
  return bases;
}

}  // namespace portique::design::foundations
