#include <portique/framing/stand_in.hpp>

#include <algorithm>

#include <portique/framing/ramp.hpp>
#include <portique/solver/assembly/bracing.hpp>

namespace portique::framing {
namespace {

/// What a part that cannot be counted on keeps, so that the matrix can still be factorised.
constexpr double trace_share = 1e-6;
/// A one-way part stays loaded while the members that it holds bow, if it carries this share of their compression.
constexpr double bracing_force = 0.02;

/// The mean stress over fc28 that keeps a level member closed, as in an arch. It ends where the rules of columns start.
constexpr Ramp closing_stress{0.04, 0.11};

void soften_concrete(model::Model& model, const Topology& topology, std::span<const AxialState> states) {
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    model::Member& member = model.members[m];
    if (model.materials[member.material].type != model::MaterialType::concrete) continue;
    const double crushing = model.sections[member.section].properties.A * model.materials[member.material].fc28;
    double like_a_column = std::pow(topology.rise(m), 2);
    for (const AxialState& state : states)
      like_a_column = std::max(like_a_column, crushing > 0 ? closing_stress(state.mean[m] / crushing) : 0);
    const double cracked = std::lerp(cracked_beam_share, 1.0, like_a_column);
    model::Properties& share = member.modifiers;
    // A modifier under 1 already stands for cracking.
    for (double* inertia : {&share.Iy, &share.Iz}) *inertia = std::min(*inertia, cracked * std::max(*inertia, 1.0));
    for (double* any : {&share.A, &share.Iy, &share.Iz, &share.J, &share.Avy, &share.Avz}) *any *= long_term_share;
  }
}

/// From 0 to 1, as a force in a one-way part at this node goes from nothing to enough.
double loaded_share(const Topology& topology, const AxialState& state, std::size_t node, double force,
                    std::optional<std::size_t> own = {}) {
  double held = 0;
  for (const std::size_t m : topology.members_at(node)) held = std::max(held, m == own ? 0 : state.most[m]);
  return std::clamp(force / (bracing_force * held + 1), 0.0, 1.0);
}

/// A vertical spring is a bearing, and counts if it ever bears. A sideways one counts if it always does.
void loosen_springs(model::Model& model, const Topology& topology, const solver::Results& results,
                    std::span<const AxialState> states) {
  for (model::Spring& spring : model.springs) {
    for (std::size_t k = 0; k < 3; ++k) {
      if (spring.pushes[k] == 0) continue;
      double least = 1, most = 0;
      for (const AxialState& state : states) {
        const double push = spring.pushes[k] * results.reaction(state.result, spring.node)[k];
        const double share = loaded_share(topology, state, spring.node, push);
        least = std::min(least, share);
        most = std::max(most, share);
      }
      spring.stiffness[k] *= std::max(k == 2 ? most : least, trace_share);
    }
  }
}

/// The members that act one way, and are not diagonals of an X.
class LoneMembers {
 public:
  LoneMembers(const solver::Structure& structure, const Topology& topology, std::vector<std::size_t> members)
      : structure_(structure), model_(structure.model()), topology_(topology), members_(std::move(members)) {}

  double sense(std::size_t m) const { return model_.members[m].type == model::MemberType::compression ? -1 : 1; }

  double always_loaded(std::size_t m, std::span<const AxialState> states) const {
    double share = 1;
    for (const AxialState& state : states) {
      const Chain& stretch = topology_.stretch(m);
      for (const std::size_t node : {stretch.nodes.front(), stretch.nodes.back()})
        share = std::min(share, loaded_share(topology_, state, node, -sense(m) * state.mean[m], m));
    }
    return share;
  }

  /// Tightens the member, and sees what resists. If other one-way members do, one side or the other acts whichever
  /// way the structure moves, and each counts for half of the softer side.
  double opposed(std::size_t m) const {
    solver::NodalValues nodal(model_.nodes.size());
    for (const std::size_t node : model_.members[m].nodes) nodal[node] = join(sense(m) * topology_.away(m, node), {});
    std::vector<double> unknowns(structure_.numbering().size());
    structure_.numbering().reduce(nodal, unknowns);
    structure_.solve(unknowns);
    std::ranges::fill(nodal, model::Vec6{});
    structure_.numbering().expand(unknowns, nodal);

    const double kept = 1 + load(m, nodal), own = kept * kept / stiffness(m), rest = kept / stiffness(m) - own;
    double others = 0, softest = 0;
    for (const std::size_t other : members_) {
      const double energy = other == m ? 0 : std::pow(std::max(load(other, nodal), 0.0), 2) / stiffness(other);
      others += energy;
      softest = std::max(softest, energy);
    }
    return others > 0 && rest > 0 ? 0.5 * std::min(own / softest, 1.0) * std::min(others / rest, 1.0) : 0;
  }

 private:
  double stiffness(std::size_t m) const { return structure_.parts()->elements[m].beam().stiffness(0)[0][0]; }
  /// Positive in the way that it can act.
  double load(std::size_t m, const solver::NodalValues& moved) const {
    const elements::Element& element = structure_.parts()->elements[m];
    const elements::Vector12 ends = element.to_local(element.gather(moved));
    return sense(m) * stiffness(m) * (ends[6] - ends[0]);
  }

  const solver::Structure& structure_;
  const model::Model& model_;
  const Topology& topology_;
  std::vector<std::size_t> members_;
};

}  // namespace

StandIn::StandIn(const model::Model& model, const Topology& topology, const solver::Results& results,
                 std::span<const AxialState> states, std::span<const double> pushing, const solver::Options& options) {
  solver::Condition condition = results.parts->condition;
  condition.members.resize(model.members.size());
  copy_ = solver::subdivide(model, condition, std::vector<std::size_t>(model.members.size(), 1));
  soften_concrete(copy_.model, topology, states);
  loosen_springs(copy_.model, topology, results, states);
  structure_ = std::make_unique<solver::Structure>(
      copy_.model,
      solver::Options{.backend = solver::Backend::panels, .threads = options.threads, .memory = options.memory},
      condition);
  parts_ = structure_->parts();

  std::vector<std::size_t> lone;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    if ((model.members[m].one_way() || pushing[m] < 1) && condition.members[m].axial_share == 1) lone.push_back(m);
  }
  if (lone.empty()) return;
  const LoneMembers members(*structure_, topology, lone);
  for (const std::size_t m : lone) {
    const double loaded = members.always_loaded(m, states);
    condition.members[m].axial_share = std::max(
        {loaded, loaded < 0.5 ? members.opposed(m) : 0, model.members[m].one_way() ? 0 : pushing[m], trace_share});
  }
  parts_ = std::make_shared<solver::Parts>(copy_.model, std::move(condition));
  if (!structure_->refactorise(*parts_))
    throw model::Error(model::Failure::structure, "it is a mechanism without its one-way members");
}

double bending_stiffness(const model::Model& model, const model::Member& member, std::size_t axis, double x) {
  const model::Properties p =
      member.taper.empty() ? model.sections[member.section].properties : section_at(model, member, x).properties;
  return model.materials[member.material].E * (axis == 0 ? p.Iy * member.modifiers.Iy : p.Iz * member.modifiers.Iz);
}

double least_bending_stiffness(const model::Model& model, const model::Member& member, std::size_t axis) {
  double least = bending_stiffness(model, member, axis, 0);
  for (const model::TaperPoint& point : member.taper)
    least = std::min(least, bending_stiffness(model, member, axis, point.x));
  return least;
}

}  // namespace portique::framing
