#include <portique/elements/shapes.hpp>

#include <algorithm>

#include <portique/elements/profile.hpp>

namespace portique::elements {
namespace {

/// Calls visit(from, to) on each interval where the diagram and the field are both one polynomial.
template <class Visit>
void for_each_interval(const Diagram& diagram, const Field& field, const Visit& visit) {
  if (field.empty()) return;
  std::vector<double> breaks = diagram.breaks();
  field.add_breaks(breaks);
  tidy_breaks(breaks, diagram.length());
  for (std::size_t i = 1; i < breaks.size(); ++i) visit(breaks[i - 1], breaks[i]);
}

Polynomial part(const Diagram& diagram, std::size_t quantity, double from) {
  const auto& breaks = diagram.breaks();
  const auto piece =
      static_cast<std::size_t>(std::upper_bound(breaks.begin(), breaks.end() - 1, from) - breaks.begin()) - 1;
  return Polynomial(diagram.coefficients(piece, quantity)).shifted(from - breaks[piece]);
}

using Shapes = std::array<Diagram, 12>;

Shapes unit_shapes(const Beam& beam) {
  Shapes shapes;
  for (std::size_t i = 0; i < 12; ++i) {
    Vector12 displacements{};
    displacements[i] = 1;
    shapes[i] = beam.diagram(displacements, {});
  }
  return shapes;
}

/// Adds the integrals of weight * shape i * shape j, or of their slopes.
void integrate(Matrix12& sum, const Shapes& shapes, std::size_t quantity, const Field& weight, bool slopes) {
  for_each_interval(shapes[0], weight, [&](double from, double to) {
    std::array<Polynomial, 12> parts;
    for (std::size_t i = 0; i < 12; ++i) {
      parts[i] = part(shapes[i], quantity, from);
      if (slopes) parts[i] = parts[i].derivative();
    }
    const Polynomial density = weight.on(from, to);
    for (std::size_t i = 0; i < 12; ++i) {
      if (parts[i].size() == 0) continue;
      const Polynomial weighted = density * parts[i];
      for (std::size_t j = 0; j < 12; ++j) {
        if (parts[j].size() > 0) sum[i][j] += (weighted * parts[j]).integral(to - from);
      }
    }
  });
}

}  // namespace

std::array<double, 2> MemberMass::lumped(double length) const {
  auto [total, moment] = spread.moments(length);
  for (const Point& point : points) {
    total += point.mass;
    moment += point.mass * point.x;
  }
  return {total - moment / length, moment / length};
}

std::array<double, 3> MemberMass::moments(double length) const {
  const auto [total, first] = spread.moments(length);
  std::array<double, 3> sums{total, first / length, spread.constant * length / 3};
  for (const Field::Patch& patch : spread.patches) {
    const Polynomial t{patch.from / length, 1 / length};
    sums[2] += (patch.shape * t * t).integral(std::min(patch.to, length) - patch.from);
  }
  for (const Point& point : points) {
    const double t = point.x / length;
    sums = {sums[0] + point.mass, sums[1] + point.mass * t, sums[2] + point.mass * t * t};
  }
  return sums;
}

MemberMass member_mass(const model::Model& model, std::size_t member, const model::Placement& placement,
                       const model::Loading& loading) {
  const model::Member& data = model.members[member];
  const double density = model.materials[data.material].unit_weight / model.gravity;
  MemberMass mass;
  mass.spread.add(weight_per_length(model, data, placement.length), 1 / model.gravity);
  // A member hinged at both ends may spin freely with its nodes. That idle motion must carry no mass.
  const auto hinged = [&](std::size_t end) { return data.joint(end, 4) == 0 || data.joint(end, 5) == 0; };
  if (density > 0 && !(hinged(0) && hinged(1))) {
    mass.polar = along(model, data, 0, placement.length,
                       [=](const model::Section& s) { return density * (s.properties.Iy + s.properties.Iz); });
  }
  for (const model::MemberLoad& load : loading.on_member(member)) {
    const double share = -load_direction(load, placement.axes).z / model.gravity;
    if (std::abs(share) < 1e-14) continue;
    if (load.kind == model::MemberLoad::Kind::point) mass.points.push_back({load.from, share * load.value});
    if (load.kind == model::MemberLoad::Kind::distributed) {
      const Polynomial shape{load.value, (load.end_value - load.value) / (load.to - load.from)};
      mass.spread.patches.push_back({load.from, load.to, shape.scaled(share)});
    }
  }
  return mass;
}

Matrix12 consistent_mass(const Element& element, const MemberMass& mass) {
  const Shapes shapes = unit_shapes(element.beam());
  Matrix12 local{};
  for (const Quantity quantity : {Ux, Uy, Uz}) {
    integrate(local, shapes, quantity, mass.spread, false);
    for (const MemberMass::Point& point : mass.points) {
      for (std::size_t i = 0; i < 12; ++i) {
        for (std::size_t j = 0; j < 12; ++j) {
          local[i][j] += point.mass * shapes[i].value(quantity, point.x) * shapes[j].value(quantity, point.x);
        }
      }
    }
  }
  integrate(local, shapes, Rx, mass.polar, false);
  return element.to_global(local);
}

LocalLoads inertia_loads(const Element& element, const MemberMass& mass, const Vector12& displacements,
                         double omega_squared) {
  const Diagram shape = element.diagram(displacements, {});
  LocalLoads loads;
  for (std::size_t behaviour = 0; behaviour < 4; ++behaviour) {
    const std::size_t quantity = Ux + behaviour;
    const Field& density = behaviour == twisting ? mass.polar : mass.spread;
    ActionLoads& action = loads.actions[behaviour];
    for_each_interval(shape, density, [&](double from, double to) {
      const Polynomial load = (density.on(from, to) * part(shape, quantity, from)).scaled(omega_squared);
      if (load.size() > 0) action.spread.patches.push_back({from, to, load});
    });
    if (behaviour == twisting) continue;
    for (const MemberMass::Point& point : mass.points) {
      action.points.push_back({point.x, 0, omega_squared * point.mass * shape.value(quantity, point.x)});
    }
  }
  return loads;
}

double work(const LocalLoads& loads, const Diagram& diagram) {
  double sum = 0;
  for (std::size_t behaviour = 0; behaviour < loads.actions.size(); ++behaviour) {
    const ActionLoads& action = loads.actions[behaviour];
    for_each_interval(diagram, action.spread, [&](double from, double to) {
      if (const Polynomial load = action.spread.on(from, to); load.size() > 0)
        sum += (load * part(diagram, Ux + behaviour, from)).integral(to - from);
    });
    for (const ActionLoads::Point& point : action.points) sum += point.value * diagram.value(Ux + behaviour, point.x);
  }
  return sum;
}

Matrix12 geometric_stiffness(const Element& element, const MemberState& under) {
  Matrix12 local{};
  if (!under.axial.empty()) {
    const Shapes shapes = unit_shapes(element.beam());
    for (const Quantity quantity : {Uy, Uz}) {
      Field acting;
      acting.add(under.axial, under.buckling_share[quantity == Uz ? 0 : 1]);
      integrate(local, shapes, quantity, acting, true);
    }
  }
  Matrix12 k = element.to_global(local);
  const Matrix12 arms = element.arm_stiffness(under.arm_tension);
  for (std::size_t i = 0; i < 12; ++i) {
    for (std::size_t j = 0; j < 12; ++j) k[i][j] += arms[i][j];
  }
  return k;
}

double integral_of_slope(const Diagram& diagram, std::size_t displacement, const Field& weight) {
  double sum = 0;
  for_each_interval(diagram, weight, [&](double from, double to) {
    sum += (weight.on(from, to) * part(diagram, displacement, from).derivative()).integral(to - from);
  });
  return sum;
}

}  // namespace portique::elements
