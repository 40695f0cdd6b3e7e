#include <portique/io/s2k/reading.hpp>

// In SAP2000 a property of zero means no stiffness, and a shear area of zero no shear strain.
namespace portique::io::s2k {
namespace {

using model::Member;
using model::MemberType;
using model::Model;

/// By the order of `properties`.
bool lacks(const Model& model, const Member& member, std::size_t i) {
  return model.sections[member.section].properties.*properties[i] * member.modifiers.*properties[i] == 0;
}

/// Whether a local freedom counts: in 2D, only those in the plane do.
bool acts(const Model& model, const Member& member, std::size_t k) {
  if (!model.planar || k == 0) return true;
  const std::size_t axis = model::bending_axis_in_plane(place(model, member).axes);
  return k == axis || k == 6 - axis;
}

void release_lacking(const Model& model, Member& member) {
  constexpr std::array<std::size_t, 4> freedom{0, 4, 5, 3};
  for (std::size_t i = 0; i < 4; ++i) {
    if (!lacks(model, member, i)) continue;
    member.ends[1].joint[freedom[i]] = 0;
    if (i > 0) member.ends[0].joint[freedom[i]] = 0;
  }
}

bool spins(const Member& member) { return member.joint(0, 3) == 0 || member.joint(1, 3) == 0; }

}  // namespace

bool pinned(const Model& model, Member member) {
  release_lacking(model, member);
  const auto both = [&](std::size_t k, double value) {
    return !acts(model, member, k) || (member.joint(0, k) == value && member.joint(1, k) == value);
  };
  return both(4, 0) && both(5, 0) && both(1, model::rigid) && both(2, model::rigid) && !member.on_bed() &&
         (model.planar || spins(member));
}

void settle_members(Model& model) {
  constexpr double endless = 1e12;
  for (const Member& member : model.members)
    model.shear_deformation = model.shear_deformation || !lacks(model, member, 4) || !lacks(model, member, 5);
  for (Member& member : model.members) {
    const bool bar = pinned(model, member) &&
                     (!model.planar || spins(member) || (lacks(model, member, 1) && lacks(model, member, 2)));
    release_lacking(model, member);
    for (std::size_t i = 0; i < 6; ++i) {
      double& factor = member.modifiers.*properties[i];
      if (factor == 0) factor = i >= 4 && model.shear_deformation ? endless : 1;
    }
    for (std::size_t i = 0; i < 12; ++i) {
      if (!acts(model, member, i % 6) || (bar && i % 6 >= 3)) member.ends[i / 6].joint[i % 6] = model::rigid;
    }
    if (bar && !member.one_way()) member.type = MemberType::truss;
  }
  for (const Member& member : model.members) {
    if (member.type != MemberType::beam) continue;
    // Released at both ends, a beam still needs some inertia for its own sag.
    model::Properties& p = model.sections[member.section].properties;
    if (p.Iy == 0 && acts(model, member, 4)) p.Iy = p.A * p.A / 12;
    if (p.Iz == 0 && acts(model, member, 5)) p.Iz = p.A * p.A / 12;
    for (double* area : {&p.Avy, &p.Avz}) *area = *area == 0 && model.shear_deformation ? endless * p.A : *area;
  }
}

}  // namespace portique::io::s2k
