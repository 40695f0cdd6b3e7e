#include <portique/elements/beam.hpp>

#include <algorithm>

#include <portique/elements/profile.hpp>

namespace portique::elements {
namespace {

using model::Member;
using model::Properties;

/// Where the freedoms of a behaviour stand among a node's six, and their signs: a rising slope along z turns about -y.
struct Slots {
  std::array<std::size_t, 2> freedom;
  std::array<double, 2> sign;
};
constexpr std::array<Slots, 4> slots{{{{0, 0}, {1, 1}}, {{1, 5}, {1, 1}}, {{2, 4}, {1, -1}}, {{3, 3}, {1, 1}}}};

template <std::size_t H>
std::size_t slot(std::size_t behaviour, std::size_t i) {
  return 6 * (i / H) + slots[behaviour].freedom[i % H];
}

template <std::size_t H>
double sign(std::size_t behaviour, std::size_t i) {
  return slots[behaviour].sign[i % H];
}

template <std::size_t H>
std::array<double, 2 * H> gather(std::size_t behaviour, const Vector12& all) {
  std::array<double, 2 * H> part{};
  for (std::size_t i = 0; i < 2 * H; ++i) part[i] = sign<H>(behaviour, i) * all[slot<H>(behaviour, i)];
  return part;
}

template <std::size_t H>
std::array<double, 2 * H> joints(const Member& member, std::size_t behaviour) {
  std::array<double, 2 * H> result{};
  for (std::size_t i = 0; i < 2 * H; ++i) result[i] = member.joint(i / H, slots[behaviour].freedom[i % H]);
  return result;
}

/// 1 / (modulus * property) along the member, and zero in its rigid zones.
Field flexibility(const model::Model& model, const Member& member, const Law& law, double modulus,
                  double Properties::*property) {
  const double factor = modulus * member.modifiers.*property, from = law.zones[0], to = law.length - law.zones[1];
  Field field =
      along(model, member, from, to, [=](const model::Section& s) { return 1 / (factor * s.properties.*property); });
  if (field.patches.empty() && (from > 0 || to < law.length)) return {0, {{from, to, {field.constant}}}};
  return field;
}

Law bending_law(const model::Model& model, const Member& member, std::size_t axis, double length,
                const MemberState& state) {
  const model::Material& material = model.materials[member.material];
  const Properties& given = model.sections[member.section].properties;
  const auto inertia = axis == bending_y ? &Properties::Iz : &Properties::Iy;
  const auto shear_area = axis == bending_y ? &Properties::Avy : &Properties::Avz;
  Law law{.length = length, .zones = {member.ends[0].zone, member.ends[1].zone}};
  // A pinned bar needs no inertia. Without one it is given so much that it stays straight.
  law.flexibility = given.*inertia > 0 ? flexibility(model, member, law, material.E, inertia)
                                       : Field{1e-12 / (material.E * given.A * length * length)};
  if (member.type != model::MemberType::beam) return law;
  if (model.deforms_in_shear(member)) law.shear = flexibility(model, member, law, material.G, shear_area);
  law.axial = state.axial;
  law.bed.constant = member.bed[axis];
  if (axis == bending_z) {
    for (const auto& [from, to] : state.lifted) law.bed.patches.push_back({from, to, {-member.bed.z}});
  }
  return law;
}

void put(std::span<double> target, std::span<const double> source, double factor) {
  for (std::size_t i = 0; i < source.size(); ++i) target[i] = factor * source[i];
}

}  // namespace

template <class Visit>
void Beam::for_each_action(const Visit& visit) const {
  if (stretching_) visit(*stretching_, stretching);
  for (const std::size_t axis : {bending_y, bending_z}) {
    if (const auto& action = bending_[axis - 1]) visit(*action, axis);
  }
  if (twisting_) visit(*twisting_, twisting);
}

Beam::Beam(const model::Model& model, const Member& member, const model::Placement& placement, const MemberState& state)
    : length_(placement.length), axial_share_(state.axial_share) {
  const model::Material& material = model.materials[member.material];
  const Law whole{.length = length_};
  stretching_.emplace(Law{.length = length_,
                          .flexibility = flexibility(model, member, whole, material.E, &Properties::A),
                          .bed = {member.bed.x}},
                      joints<1>(member, stretching));
  for (const std::size_t axis : {bending_y, bending_z}) {
    if (model.planar && axis != model::bending_axis_in_plane(placement.axes)) continue;
    bending_[axis - 1].emplace(bending_law(model, member, axis, length_, state), joints<2>(member, axis));
  }
  if (!model.planar && (member.joint(0, 3) > 0 || member.joint(1, 3) > 0)) {
    twisting_.emplace(Law{length_, flexibility(model, member, whole, material.G, &Properties::J)},
                      joints<1>(member, twisting));
  }
  if (member.type != model::MemberType::beam) string_stiffness_ = state.axial.moments(length_)[0] / (length_ * length_);
}

std::optional<std::size_t> Beam::unstable_freedom() const {
  std::optional<std::size_t> freedom;
  for_each_action([&](const auto& action, std::size_t behaviour) {
    if (!action.stable()) freedom = slots[behaviour].freedom[0];
  });
  return freedom;
}

Matrix12 Beam::stiffness(double slack_share) const {
  Matrix12 k{};
  for_each_action([&]<std::size_t H>(const Action<H>& action, std::size_t behaviour) {
    const double share = behaviour == stretching ? std::max(axial_share_, slack_share) : 1;
    for (std::size_t i = 0; i < 2 * H; ++i) {
      for (std::size_t j = 0; j < 2 * H; ++j) {
        k[slot<H>(behaviour, i)][slot<H>(behaviour, j)] =
            share * sign<H>(behaviour, i) * sign<H>(behaviour, j) * action.stiffness(i, j);
      }
    }
  });
  for (const std::size_t i : {bending_y, bending_z}) {
    for (const std::size_t end : {std::size_t{0}, std::size_t{6}}) {
      k[i + end][i + end] += string_stiffness_;
      k[i + end][i + 6 - end] -= string_stiffness_;
    }
  }
  return k;
}

Vector12 Beam::forces(const Vector12& displacements, const LocalLoads& loads) const {
  Vector12 f{};
  for_each_action([&]<std::size_t H>(const Action<H>& action, std::size_t behaviour) {
    const double share = behaviour == stretching ? axial_share_ : 1;
    const auto part = action.forces(gather<H>(behaviour, displacements), loads.actions[behaviour]);
    for (std::size_t i = 0; i < 2 * H; ++i) f[slot<H>(behaviour, i)] = share * sign<H>(behaviour, i) * part[i];
  });
  for (std::size_t i = 0; i < 3; ++i) {
    const double pull = i == 0 ? 0 : string_stiffness_ * (displacements[6 + i] - displacements[i]);
    f[i] -= loads.at_ends[0][i] + pull;
    f[6 + i] -= loads.at_ends[1][i] - pull;
  }
  return f;
}

double Beam::taut_force(const Vector12& displacements, const LocalLoads& loads) const {
  return stretching_ ? -stretching_->forces(gather<1>(stretching, displacements), loads.actions[stretching])[0] : 0;
}

Diagram Beam::diagram(const Vector12& displacements, const LocalLoads& loads) const {
  std::vector<double> breaks;
  breaks.reserve(8);
  std::size_t terms = 0;
  for_each_action([&]<std::size_t H>(const Action<H>& action, std::size_t behaviour) {
    action.add_breaks(loads.actions[behaviour], breaks);
    terms = std::max(terms, series_terms(action.law(), loads.actions[behaviour], H));
  });
  tidy_breaks(breaks, length_);
  Diagram result(std::move(breaks), terms);

  for_each_action([&]<std::size_t H>(const Action<H>& action, std::size_t behaviour) {
    const auto [translation, rotation] = slots[behaviour].freedom;
    const auto store = [&, translation = translation, rotation = rotation](std::size_t piece, const Series<H>& series) {
      put(result.coefficients(piece, Ux + translation), series[0], 1);
      if constexpr (H == 1) {
        if (behaviour == twisting || axial_share_ > 0) put(result.coefficients(piece, translation), series[1], 1);
      } else {
        put(result.coefficients(piece, Ux + rotation), series[1], slots[behaviour].sign[1]);
        put(result.coefficients(piece, rotation), series[3], 1);
        const std::span<double> shear = result.coefficients(piece, translation);
        for (std::size_t i = 1; i < series.terms; ++i) shear[i - 1] = static_cast<double>(i) * series[3][i];
      }
      if (const Field& bed = action.law().bed; !bed.empty()) {
        put(result.coefficients(piece, Px + translation), series[0],
            -bed.on(result.breaks()[piece], result.breaks()[piece + 1])[0]);
      }
    };
    action.trace(gather<H>(behaviour, displacements), loads.actions[behaviour], result.breaks(), std::cref(store));
  });
  return result;
}

}  // namespace portique::elements
