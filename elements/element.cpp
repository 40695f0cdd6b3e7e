#include <portique/elements/element.hpp>

#include <algorithm>
#include <map>

namespace portique::elements {
namespace {

using model::Vec3;

Vec3 part(const Vector12& v, std::size_t first) { return {v[first], v[first + 1], v[first + 2]}; }

void add_part(Vector12& v, std::size_t first, Vec3 values) {
  for (std::size_t i = 0; i < 3; ++i) v[first + i] += values[i];
}

bool shareable(const model::Member& member, const MemberState& state) {
  return member.taper.empty() && state.axial.empty() && state.lifted.empty() &&
         state.arm_tension == std::array<double, 2>{};
}

/// Everything that the Beam of a shareable member depends on.
using Signature = std::array<double, 30>;

Signature signature(const model::Model& model, const model::Member& member, const MemberState& state) {
  const model::Placement placement = place(model, member);
  const model::Properties& m = member.modifiers;
  const auto number = [](auto value) { return static_cast<double>(value); };
  Signature key{placement.length,
                number(member.section),
                number(member.material),
                number(member.type),
                number(model.planar ? model::bending_axis_in_plane(placement.axes) : 0),
                state.axial_share,
                number(model.deforms_in_shear(member)),
                m.A,
                m.Iy,
                m.Iz,
                m.J,
                m.Avy,
                m.Avz,
                member.bed.x,
                member.bed.y,
                member.bed.z,
                member.ends[0].zone,
                member.ends[1].zone};
  std::ranges::copy(member.ends[0].joint, key.end() - 12);
  std::ranges::copy(member.ends[1].joint, key.end() - 6);
  return key;
}

}  // namespace

Element::Element(const model::Model& model, std::size_t member, const MemberState& state)
    : placement_(place(model, model.members[member])),
      nodes_(model.members[member].nodes),
      offsets_{model.members[member].ends[0].offset, model.members[member].ends[1].offset},
      arm_tension_(state.arm_tension),
      beam_(std::make_shared<Beam>(model, model.members[member], placement_, state)) {}

Element::Element(const model::Model& model, std::size_t member, const Element& twin)
    : placement_(place(model, model.members[member])),
      nodes_(model.members[member].nodes),
      offsets_{model.members[member].ends[0].offset, model.members[member].ends[1].offset},
      beam_(twin.beam_) {}

Vector12 Element::gather(std::span<const model::Vec6> at_nodes) const {
  Vector12 values{};
  for (std::size_t i = 0; i < 12; ++i) values[i] = at_nodes[nodes_[i / 6]][i % 6];
  return values;
}

void Element::scatter(const Vector12& values, std::span<model::Vec6> at_nodes, double factor) const {
  for (std::size_t i = 0; i < 12; ++i) at_nodes[nodes_[i / 6]][i % 6] += factor * values[i];
}

Vector12 Element::to_local(const Vector12& displacements) const {
  Vector12 local{};
  for (std::size_t end = 0; end < 2; ++end) {
    const Vec3 rotation = part(displacements, 6 * end + 3);
    add_part(local, 6 * end,
             model::to_local(placement_.axes, part(displacements, 6 * end) + cross(rotation, offsets_[end])));
    add_part(local, 6 * end + 3, model::to_local(placement_.axes, rotation));
  }
  return local;
}

Vector12 Element::to_global(const Vector12& forces) const {
  Vector12 global{};
  for (std::size_t end = 0; end < 2; ++end) {
    const Vec3 force = model::to_global(placement_.axes, part(forces, 6 * end));
    add_part(global, 6 * end, force);
    add_part(global, 6 * end + 3,
             model::to_global(placement_.axes, part(forces, 6 * end + 3)) + cross(offsets_[end], force));
  }
  return global;
}

Matrix12 Element::to_global(const Matrix12& local) const {
  // What each local force is at its node. Most of `local` is zero, and often most of these.
  std::array<model::Vec6, 12> units;
  for (std::size_t i = 0; i < 12; ++i) {
    const Vec3 axis = placement_.axes[i % 3];
    units[i] = i % 6 < 3 ? join(axis, cross(offsets_[i / 6], axis)) : join({}, axis);
  }
  Matrix12 result{};
  for (std::size_t i = 0; i < 12; ++i) {
    Vector12 row{};
    for (std::size_t j = 0; j < 12; ++j) {
      if (local[i][j] == 0) continue;
      for (std::size_t k = 0; k < 6; ++k) row[j / 6 * 6 + k] += local[i][j] * units[j][k];
    }
    for (std::size_t k = 0; k < 6; ++k) {
      if (units[i][k] == 0) continue;
      for (std::size_t j = 0; j < 12; ++j) result[i / 6 * 6 + k][j] += units[i][k] * row[j];
    }
  }
  return result;
}

Matrix12 Element::stiffness(double slack_share) const {
  Matrix12 k = to_global(beam_->stiffness(slack_share));
  if (arm_tension_ == std::array<double, 2>{}) return k;
  const Matrix12 arms = arm_stiffness(arm_tension_);
  for (std::size_t i = 0; i < 12; ++i) {
    for (std::size_t j = 0; j < 12; ++j) k[i][j] += arms[i][j];
  }
  return k;
}

Matrix12 Element::arm_stiffness(const std::array<double, 2>& tension) const {
  Matrix12 k{};
  for (std::size_t end = 0; end < 2; ++end) {
    for (std::size_t i = 0; i < 3; ++i) {
      add_part(k[6 * end + 3 + i], 6 * end + 3, arm_moment(offsets_[end], tension[end], model::global_axes[i]));
    }
  }
  return k;
}

std::array<double, 2> Element::arm_tension(const Vector12& forces) const {
  return {-dot(part(forces, 0), offsets_[0]), -dot(part(forces, 6), offsets_[1])};
}

Vector12 Element::forces(const Vector12& displacements, const LocalLoads& loads) const {
  Vector12 f = to_global(beam_->forces(to_local(displacements), loads));
  for (std::size_t end = 0; end < 2; ++end) {
    add_part(f, 6 * end + 3, arm_moment(offsets_[end], arm_tension_[end], part(displacements, 6 * end + 3)));
  }
  return f;
}

std::vector<Element> make_elements(const model::Model& model, std::span<const MemberState> states) {
  const MemberState linear;
  std::map<Signature, std::size_t> first_of_kind;
  std::vector<Element> elements;
  elements.reserve(model.members.size());
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    const MemberState& state = states.empty() ? linear : states[m];
    const std::size_t twin = shareable(model.members[m], state)
                                 ? first_of_kind.try_emplace(signature(model, model.members[m], state), m).first->second
                                 : m;
    elements.push_back(twin == m ? Element(model, m, state) : Element(model, m, elements[twin]));
  }
  return elements;
}

Vec3 arm_moment(Vec3 arm, double tension, Vec3 rotation) {
  if (tension == 0) return {};
  return tension * (rotation - (dot(arm, rotation) / dot(arm, arm)) * arm);
}

Vector12 multiply(const Matrix12& matrix, const Vector12& vector) {
  Vector12 product{};
  for (std::size_t i = 0; i < 12; ++i) {
    for (std::size_t j = 0; j < 12; ++j) product[i] += matrix[i][j] * vector[j];
  }
  return product;
}

}  // namespace portique::elements
