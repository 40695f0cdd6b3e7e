// What is read from modes once they are found.
#include <algorithm>
#include <numbers>

#include <portique/solver/analyses/modal.hpp>
#include <portique/solver/assembly/mass.hpp>

namespace portique::solver {
namespace {

using model::Vec3;

/// The mass as it turns about the vertical.
class TurningMass {
 public:
  TurningMass(const model::Model& model, const Modes& modes) : at_nodes(masses_by_freedom(model)) {
    std::vector<std::pair<Vec3, double>> centroids;
    for (std::size_t m = 0; m < modes.segmentations.size(); ++m) {
      // Mass between the nodes leaves them, and acts at its centroid with an inertia of its own.
      const model::Placement placement = place(model, model.members[m]);
      const auto [total, first, second] =
          segmented_mass(model, m, placement, modes.mass_loading, modes.segmentations[m])
              .inner.moments(placement.length);
      if (total == 0) continue;
      const Vec3 chord = placement.length * placement.axes[0];
      model::add(at_nodes[model.members[m].nodes[0]], {1, 1}, first - total);
      model::add(at_nodes[model.members[m].nodes[1]], {1, 1}, -first);
      centroids.emplace_back(placement.start + first / total * chord, total);
      inertia += (second - first * first / total) * (chord.x * chord.x + chord.y * chord.y);
    }
    for (const model::Support& support : model.supports) {
      if (support.held[0] && support.held[1]) at_nodes[support.node][0] = at_nodes[support.node][1] = 0;
      if (support.held[5]) at_nodes[support.node][5] = 0;
    }
    const auto for_each_mass = [&](const auto& visit) {
      for (std::size_t node = 0; node < at_nodes.size(); ++node)
        visit(model.nodes[node].position, at_nodes[node][0], at_nodes[node][1]);
      for (const auto& [at, mass] : centroids) visit(at, mass, mass);
    };
    // What moves along x sets the centre's y, and the other way round.
    double along_x = 0, along_y = 0;
    for_each_mass([&](Vec3 at, double mx, double my) {
      if (mx > 0) centre.y += mx / (along_x += mx) * (at.y - centre.y);
      if (my > 0) centre.x += my / (along_y += my) * (at.x - centre.x);
    });
    for_each_mass([&](Vec3 at, double mx, double my) {
      inertia += mx * std::pow(at.y - centre.y, 2) + my * std::pow(at.x - centre.x, 2);
    });
    for (const model::Vec6& at : at_nodes) inertia += at[5];
    if (inertia <= std::max(along_x, along_y) * model::grid_tolerance * model::grid_tolerance) inertia = 0;
  }

  NodalValues at_nodes;
  Vec3 centre;
  double inertia = 0;
};

}  // namespace

double Mode::period() const { return 2 * std::numbers::pi / std::sqrt(omega_squared); }

model::Vec6 Mode::acceleration_at(std::size_t node) const {
  if (!acceleration.empty()) return acceleration[node];
  model::Vec6 found{};
  model::add(found, shape[node], omega_squared);
  return found;
}

double Modes::mass_ratio(std::size_t mode, std::size_t direction) const {
  return free_mass[direction] > 0 ? std::pow(shape(mode).participation[direction], 2) / free_mass[direction] : 0;
}

double Modes::summed_ratio(std::size_t direction) const {
  double sum = 0;
  for (std::size_t mode = 0; mode < list.size(); ++mode) sum += mass_ratio(mode, direction);
  return sum;
}

bool Modes::takes_part(std::size_t k, std::size_t direction, model::MissingMass missing) const {
  return k < list.size() ||
         (residuals[k - list.size()].direction == direction && residuals[k - list.size()].kind == missing);
}

void Modes::set_segmentations(std::vector<elements::Segmentation> cuts) {
  segmentations = std::move(cuts);
  first_cubic.clear();
  std::size_t next = 0;
  for (const elements::Segmentation& cut : segmentations) {
    first_cubic.push_back(next);
    next += cut.coefficients();
  }
}

std::vector<double> torsional_mass_ratios(const model::Model& model, const Modes& modes) {
  std::vector<double> ratios(modes.list.size());
  if (model.planar) return ratios;
  const TurningMass mass(model, modes);
  for (std::size_t k = 0; k < ratios.size() && mass.inertia > 0; ++k) {
    const Mode& mode = modes.list[k];
    double participation = 0;
    if (!modes.segmentations.empty()) {
      const model::Vec6& forces = mode.equilibrium.applied;
      participation = (forces[5] - cross(mass.centre, model::linear(forces)).z) / mode.omega_squared;
    }
    for (std::size_t node = 0; node < mass.at_nodes.size() && modes.segmentations.empty(); ++node) {
      const Vec3 arm = model.nodes[node].position - mass.centre;
      const model::Vec6 &at = mass.at_nodes[node], &moved = mode.shape[node];
      participation += arm.x * at[1] * moved[1] - arm.y * at[0] * moved[0] + at[5] * moved[5];
    }
    ratios[k] = participation * participation / mass.inertia;
  }
  return ratios;
}

ModalMember::ModalMember(const model::Model& model, const elements::Element& element, std::size_t member,
                         const Modes& modes)
    : model_(model), element_(modes.loaded ? modes.loaded->elements[member] : element), member_(member), modes_(modes) {
  if (modes.segmentations.empty() || modes.segmentations[member].segments == 0) return;
  const elements::Segmentation& cut = modes.segmentations[member];
  inner_.emplace(segmented_mass(model, member, element_.placement(), modes.mass_loading, cut).inner,
                 element_.placement().length, cut);
}

elements::LocalLoads ModalMember::inner_loads(std::size_t k) const {
  return inner_ ? inner_->loads(std::span(modes_.shape(k).inner).subspan(modes_.first_cubic[member_]))
                : elements::LocalLoads{};
}

elements::Diagram ModalMember::diagram(std::size_t k) const {
  const Mode& mode = modes_.shape(k);
  const elements::Vector12 ends = element_.gather(mode.shape);
  if (inner_ || !model_.mass.consistent) return element_.diagram(ends, inner_loads(k));
  const elements::MemberMass mass = elements::member_mass(model_, member_, element_.placement(), modes_.mass_loading);
  elements::LocalLoads loads = mode.acceleration.empty()
                                   ? inertia_loads(element_, mass, ends, mode.omega_squared)
                                   : inertia_loads(element_, mass, element_.gather(mode.acceleration), 1);
  if (model_.members[member_].one_way()) move_to_ends(loads, element_.placement().length);
  return element_.diagram(ends, loads);
}

elements::Vector12 ModalMember::end_forces(std::size_t k) const {
  return element_.beam().forces(element_.to_local(element_.gather(modes_.shape(k).shape)), inner_loads(k));
}

elements::Diagram modal_diagram(const model::Model& model, const elements::Element& element, std::size_t member,
                                const Modes& modes, std::size_t mode) {
  return ModalMember(model, element, member, modes).diagram(mode);
}

}  // namespace portique::solver
