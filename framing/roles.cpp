#include <portique/framing/roles.hpp>

#include <algorithm>

#include <portique/framing/axial_states.hpp>
#include <portique/framing/stand_in.hpp>

namespace portique::framing {
namespace {

/// A brace slopes by 10 to 80 degrees.
constexpr double flattest_brace = 0.17, steepest_brace = 0.985;

class RoleFinder {
 public:
  RoleFinder(const model::Model& model, const Topology& topology, const solver::Results& results)
      : model_(model),
        topology_(topology),
        results_(results),
        loaded_members_(model.members.size()),
        loaded_nodes_(model.nodes.size()) {
    for (const model::LoadCase& load_case : model.cases) {
      if (load_case.nature == model::Nature::wind || load_case.nature == model::Nature::seismic) continue;
      for (const model::NodalLoad& load : load_case.loading.nodes) loaded_nodes_[load.node] = true;
      for (const model::MemberLoad& load : load_case.loading.members) {
        if (load.kind == model::MemberLoad::Kind::distributed || load.kind == model::MemberLoad::Kind::point)
          loaded_members_[load.member] = true;
      }
    }
    for (const model::MovingLoad& load : model.moving_loads) {
      for (const model::MovingLoad::Leg& leg : load.path) loaded_members_[leg.member] = true;
    }
  }

  Role role_of(std::size_t m) const {
    const model::Member& member = model_.members[m];
    if (member.role == model::Role::wall) return Role::wall;
    if (member.role == model::Role::brace) return Role::brace;
    if (member.role_given) return member.role == model::Role::column ? Role::column : Role::beam;
    const Chain& stretch = topology_.stretch(m);
    const double rise = topology_.rise(m);
    const bool hinged = hinged_at_both_ends(model_, topology_, stretch), bare = !carries_load(stretch);
    if (rise > flattest_brace && rise < steepest_brace && bare && (hinged || works_axially(stretch)))
      return Role::brace;
    if (rise <= standing_rise) return hinged && bare ? Role::tie : Role::beam;
    const bool wall = member.type == model::MemberType::beam &&
                      model_.materials[member.material].type != model::MaterialType::steel &&
                      blade_ratio(model_, member) > wall_ratio(model_) - 1e-9;
    return wall ? Role::wall : Role::column;
  }

 private:
  bool carries_load(const Chain& stretch) const {
    return std::ranges::any_of(stretch.members, [&](std::size_t m) { return loaded_members_[m]; }) ||
           std::any_of(stretch.nodes.begin() + 1, stretch.nodes.end() - 1,
                       [&](std::size_t node) { return loaded_nodes_[node]; });
  }

  /// Whether it stores more energy in stretching than in bending, under the wind and the earthquake.
  bool works_axially(const Chain& stretch) const {
    double balance = 0;
    const auto add = [&](std::size_t m, const elements::Vector12& f, double weight) {
      const model::Member& member = model_.members[m];
      double energy =
          f[0] * f[0] / (model_.materials[member.material].E * model_.sections[member.section].properties.A);
      for (std::size_t axis = 0; axis < 2; ++axis) {
        const double a = f[4 + axis], b = -f[10 + axis], EI = bending_stiffness(model_, member, axis, 0);
        if (EI > 0) energy -= (a * a + a * b + b * b) / (3 * EI);
      }
      balance += weight * topology_.length(m) * energy;
    };
    for (std::size_t c = 0; c < model_.cases.size(); ++c) {
      if (model_.cases[c].nature != model::Nature::wind && model_.cases[c].nature != model::Nature::seismic) continue;
      for (const std::size_t m : stretch.members) {
        for (const model::Factored& part : results_.list[c].statics)
          add(m, end_forces(model_, results_, results_.solutions[part.index], m), 1);
        for (const model::Factored& part : results_.list[c].spectra) {
          const solver::ModalMember shapes = in_modes(model_, results_, m);
          for (std::size_t k = 0; k < results_.modes.value().shape_count(); ++k)
            add(m, shapes.end_forces(k), results_.spectra[part.index].excitation_of(k));
        }
      }
    }
    return balance > 0;
  }

  const model::Model& model_;
  const Topology& topology_;
  const solver::Results& results_;
  std::vector<bool> loaded_members_, loaded_nodes_;
};

}  // namespace

double blade_ratio(const model::Model& model, const model::Member& member) {
  const model::Outline& outline = model.sections[member.section].outline;
  if (outline.shape != model::Shape::rectangle || !member.taper.empty()) return 0;
  return std::max(outline.b, outline.h) / std::min(outline.b, outline.h);
}

std::size_t wall_axis(const model::Model& model, const model::Member& member) {
  const model::Properties& p = model.sections[member.section].properties;
  return p.Iz > p.Iy ? 1 : 0;
}

bool hinged_at_both_ends(const model::Model& model, const Topology& topology, const Chain& stretch) {
  const auto hinged = [&](std::size_t m, std::size_t node) {
    const model::Axes& axes = topology.axes(m);
    return model.members[m].joint(topology.end_at(m, node), std::abs(axes[1].z) > std::abs(axes[2].z) ? 5 : 4) == 0;
  };
  return hinged(stretch.members.front(), stretch.nodes.front()) && hinged(stretch.members.back(), stretch.nodes.back());
}

std::vector<Role> find_roles(const model::Model& model, const Topology& topology, const solver::Results& results) {
  const RoleFinder finder(model, topology, results);
  std::vector<Role> roles(model.members.size());
  for (std::size_t m = 0; m < roles.size(); ++m) roles[m] = finder.role_of(m);
  return roles;
}

}  // namespace portique::framing
