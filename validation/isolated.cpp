#include <portique/validation/isolated.hpp>

#include <algorithm>

namespace portique::validation {
namespace {

using model::Model;

/// The same with every bar much stiffer along its axis, though not so much that digits are lost. Weights stay.
Model stiffened(Model model, double factor) {
  for (model::Member& member : model.members) {
    const model::Properties& p = model.sections[member.section].properties;
    const double length = length_of(model, member),
                 I = std::max(p.Iy * member.modifiers.Iy, p.Iz * member.modifiers.Iz);
    const double axial_over_bending = I > 0 ? p.A * member.modifiers.A * length * length / (12 * I) : 1;
    member.modifiers.A *= factor * std::clamp(1e7 / axial_over_bending, 1.0, 1e4);
  }
  return model;
}

}  // namespace

double View::value(std::size_t member, std::size_t quantity, double x) const {
  return solver::MemberResults(model, results, members != nullptr ? members->at(member) : member)
      .response(result)
      .value(quantity, x);
}

elements::Extremes View::extremes(std::size_t member, std::size_t quantity) const {
  return solver::MemberResults(model, results, members != nullptr ? members->at(member) : member)
      .response(result)
      .extremes(quantity);
}

model::Vec3 View::translation(std::size_t node) const {
  return model::linear(results.displacement(result, nodes != nullptr ? nodes->at(node) : node));
}

Isolated::Isolated(const Model& model, const Part& part, const std::vector<model::Loading>& loadings)
    : whole_(part.whole) {
  Model alone{.planar = model.planar, .materials = model.materials, .sections = model.sections};
  for (const std::size_t m : part.members) {
    members_.emplace(m, alone.members.size());
    model::Member& member = alone.members.emplace_back(model.members[m]);
    member.role = model::Role::other;
    for (std::size_t& node : member.nodes) {
      const auto [entry, added] = nodes_.try_emplace(node, alone.nodes.size());
      if (added) alone.nodes.push_back(model.nodes[node]);
      node = entry->second;
    }
  }
  for (model::Support support : part.supports) {
    support.node = nodes_.at(support.node);
    alone.supports.push_back(support);
  }
  for (const model::Loading& loading : loadings)
    alone.cases.push_back({.name = std::to_string(alone.cases.size()), .loading = restricted(loading, alone)});
  try {
    // What is left of axial strain goes as 1 / factor, so three factors extrapolate it away (Richardson).
    for (const auto& [factor, weight] : {std::pair{1.0, 1.0 / 3}, {2.0, -2.0}, {4.0, 8.0 / 3}}) {
      if (part.stretches) add_variant(stiffened(alone, factor), {weight, 0, 0});
    }
    add_variant(alone, {part.stretches ? 0.0 : 1.0, 1, model.shear_deformation ? 0.0 : 1.0});
    alone.shear_deformation = model.shear_deformation;
    if (model.shear_deformation) add_variant(alone, {0, 0, 1});
  } catch (const model::Error&) {
    variants_.clear();
  }
}

model::Loading Isolated::restricted(const model::Loading& loading, const Model& part) const {
  model::Loading kept{loading.self_weight};
  for (const auto list : {&model::Loading::nodes, &model::Loading::settlements}) {
    for (model::NodalLoad load : loading.*list) {
      if (!nodes_.contains(load.node)) continue;
      load.node = nodes_.at(load.node);
      (kept.*list).push_back(load);
    }
  }
  // A moment on a node where every end is hinged goes to members outside the part.
  const auto at = members_at_nodes(part);
  for (model::NodalLoad& load : kept.nodes) {
    const auto hinged = [&](std::size_t m) {
      const std::size_t end = part.members[m].nodes[0] == load.node ? 0 : 1;
      return part.members[m].joint(end, 4) == 0;
    };
    if (std::ranges::all_of(at[load.node], hinged) && !whole_) load.values = join(model::linear(load.values), {});
  }
  for (const auto& [member, index] : members_) {
    for (const model::MemberLoad& load : loading.on_member(member)) kept.members.emplace_back(load).member = index;
  }
  kept.sort();
  return kept;
}

void Isolated::add_variant(Model model, std::array<double, 3> weights) {
  Variant& variant = variants_.emplace_back(Variant{.model = std::move(model), .weights = weights});
  model::Warnings unused;
  variant.results = solver::solve(variant.model, {solver::Backend::eigen, 1}, unused);
}

void Isolated::explain(Comparison::Row& row, std::size_t loading, bool exact,
                       const std::function<double(const View&)>& measure) const {
  if (variants_.empty()) {
    row[Cause::unexplained] = row.solver - row.hand;
    return;
  }
  std::array<double, 3> values{};
  for (const Variant& variant : variants_) {
    const double value = measure({variant.model, variant.results, loading, &members_, &nodes_});
    for (std::size_t k = 0; k < 3; ++k) values[k] += variant.weights[k] * value;
  }
  row[exact ? Cause::unexplained : Cause::design] = values[0] - row.hand;
  row[Cause::axial] = values[1] - values[0];
  row[Cause::shear] = values[2] - values[1];
  row[whole_ ? Cause::unexplained : Cause::surroundings] += row.solver - values[2];
}

}  // namespace portique::validation
