#include <portique/solver/assembly/mass.hpp>

#include <algorithm>
#include <map>
#include <numeric>

#include <portique/model/disjoint_sets.hpp>
#include <portique/solver/algebra/eigenpairs.hpp>

namespace portique::solver {
namespace {

constexpr const char* negative_mass = "its mass is negative: the mass cases load it upward more than downward";

/// The masses given at nodes, directly or as loads.
NodalValues nodal_masses(const model::Model& model, const model::Loading& loading) {
  NodalValues masses(model.nodes.size());
  for (const model::NodalMass& mass : model.mass.nodes) model::add(masses[mass.node], mass.values());
  for (const model::NodalLoad& load : loading.nodes)
    model::add(masses[load.node], {1, 1, 1}, -load.values[2] / model.gravity);
  return masses;
}

void add_to_ends(const model::Member& member, std::array<double, 2> shares, NodalValues& masses) {
  for (std::size_t end = 0; end < 2; ++end) model::add(masses[member.nodes[end]], {1, 1, 1}, shares[end]);
}

void refuse_negative(const model::Model& model, NodalValues& masses) {
  const double noise = 1e-12 * largest_linear(masses);
  for (std::size_t node = 0; node < masses.size(); ++node) {
    for (double& mass : std::span(masses[node]).first(3)) {
      if (mass < -noise) throw model::Error(model::Failure::input, model.about(model.nodes[node], negative_mass));
      if (mass <= noise) mass = 0;
    }
  }
}

/// The mass of a member that stays on the line between its ends, in the directions that its segments leave.
elements::Matrix12 straight_mass(const elements::Element& element, const elements::MemberMass& mass,
                                 const elements::Segmentation& cut) {
  const auto [total, first, second] = mass.moments(element.placement().length);
  const std::array<std::array<double, 2>, 2> between{
      {{total - 2 * first + second, first - second}, {first - second, second}}};
  model::Axes across = model::global_axes;
  for (const model::Vec3& free : cut.directions) {
    for (std::size_t i = 0; i < 3; ++i) across[i] = across[i] - free[i] * free;
  }
  elements::Matrix12 local{};
  for (std::size_t i = 0; i < 6; ++i) {
    for (std::size_t j = 0; j < 6; ++j)
      local[6 * (i / 3) + i % 3][6 * (j / 3) + j % 3] = between[i / 3][j / 3] * across[i % 3][j % 3];
  }
  elements::Matrix12 matrix = element.to_global(local);
  // Rounding must leave nothing in the free directions.
  for (std::size_t i = 0; i < 12; ++i) {
    if (matrix[i][i] > 1e-6 * between[i / 6][i / 6]) continue;
    for (std::size_t j = 0; j < 12; ++j) matrix[i][j] = matrix[j][i] = 0;
  }
  return matrix;
}

/// The force of loads along a member, and their moment about the origin.
model::Vec6 resultant_of(elements::LocalLoads loads, const model::Placement& placement) {
  move_to_ends(loads, placement.length);
  model::Vec6 sum{};
  for (std::size_t end = 0; end < 2; ++end) {
    const model::Vec3 force = to_global(placement.axes, loads.at_ends[end]);
    model::add(sum, join(force, cross(placement.start + (end == 0 ? 0 : placement.length) * placement.axes[0], force)));
  }
  return sum;
}

/// As few vectors v as possible whose v vT add up to a dense matrix; nothing if it is not positive semi-definite.
std::optional<std::vector<std::vector<double>>> square_root(std::vector<double> matrix, std::size_t size) {
  std::vector<double> scale(size);
  for (std::size_t i = 0; i < size; ++i) scale[i] = std::sqrt(std::abs(matrix[i * size + i]));
  const double noise = 1e-10 * largest_magnitude(scale);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < size; ++j)
      matrix[i * size + j] *= std::min(scale[i], scale[j]) > noise ? 1 / (scale[i] * scale[j]) : 0;
  }
  const Eigenpairs pairs = all_eigenpairs(matrix, size);
  if (pairs.values.back() < -1e-8) return std::nullopt;
  std::vector<std::vector<double>> vectors;
  for (std::size_t k = 0; k < size && pairs.values[k] > 1e-11; ++k) {
    vectors.emplace_back(size);
    for (std::size_t i = 0; i < size; ++i)
      vectors.back()[i] = std::sqrt(pairs.values[k]) * scale[i] * pairs.vectors[k * size + i];
  }
  return vectors;
}

/// Replaces the rows that share a small set of unknowns, such as a rigid floor's, by as few as their rank.
SparseRows compress(const SparseRows& rows, std::size_t unknowns) {
  constexpr std::size_t largest_dense = 400;
  model::DisjointSets sets(unknowns);
  for (std::size_t r = 0; r < rows.size(); ++r) {
    for (const Term& term : rows[r]) sets.join(rows[r][0].index, term.index);
  }
  std::map<std::size_t, std::vector<std::size_t>> groups;
  for (std::size_t r = 0; r < rows.size(); ++r) groups[sets.find(rows[r][0].index)].push_back(r);

  SparseRows result;
  for (const auto& [root, group] : groups) {
    std::map<std::size_t, std::size_t> slot;
    for (std::size_t i = 0; group.size() > 1 && i < group.size() && slot.size() <= largest_dense; ++i) {
      for (const Term& term : rows[group[i]]) slot.try_emplace(term.index, slot.size());
    }
    if (group.size() == 1 || slot.size() > largest_dense) {
      for (const std::size_t r : group) result.push(rows[r]);
      continue;
    }
    std::vector<double> matrix(slot.size() * slot.size());
    for (const std::size_t r : group) {
      for (const Term& a : rows[r]) {
        for (const Term& b : rows[r])
          matrix[slot[a.index] * slot.size() + slot[b.index]] += a.coefficient * b.coefficient;
      }
    }
    const auto vectors = square_root(std::move(matrix), slot.size());
    for (const std::vector<double>& vector : vectors.value()) {
      std::vector<Term> row;
      row.reserve(slot.size());
      for (const auto& [unknown, i] : slot) row.push_back({unknown, vector[i]});
      result.push(row);
    }
  }
  return result;
}

}  // namespace

model::Loading mass_loading(const model::Model& model) {
  model::Loading loading;
  for (const model::Factored& term : model.mass.cases) loading.add(model.cases[term.index].loading, term.factor);
  return loading;
}

NodalValues masses_by_freedom(const model::Model& model, const Segmentations& segmentations) {
  const model::Loading loading = mass_loading(model);
  NodalValues masses = nodal_masses(model, loading);
  const elements::Segmentation whole;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    const bool free = !segmentations.empty() && segmentations[m].directions.size() > 1;
    add_to_ends(model.members[m],
                segmented_mass(model, m, place(model, model.members[m]), loading, free ? segmentations[m] : whole).ends,
                masses);
  }
  refuse_negative(model, masses);
  return masses;
}

std::vector<double> lumped_masses(const model::Model& model) {
  std::vector<double> masses;
  masses.reserve(model.nodes.size());
  for (const model::Vec6& at : masses_by_freedom(model)) masses.push_back(std::max(at[0], at[1]));
  return masses;
}

Mass::Mass(const Structure& structure, const Parts& parts, const Segmentations& segmentations)
    : structure_(structure), parts_(parts) {
  const model::Model& model = structure.model();
  for (const model::Vec6& at : masses_by_freedom(model)) total_ += std::max({at[0], at[1], at[2]});
  const model::Loading loading = mass_loading(model);
  at_nodes_ = nodal_masses(model, loading);
  const elements::Segmentation whole;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    const elements::Element& element = parts.elements[m];
    const elements::Segmentation& cut = segmentations.empty() ? whole : segmentations[m];
    if (cut.segments == 0 && model.mass.consistent) {
      of_members_.emplace_back(m,
                               consistent_mass(element, elements::member_mass(model, m, element.placement(), loading)));
      continue;
    }
    const elements::GatheredMass mass = segmented_mass(model, m, element.placement(), loading, cut);
    add_to_ends(model.members[m], mass.ends, at_nodes_);
    if (cut.segments == 0) continue;
    if (cut.directions.size() < 2) of_members_.emplace_back(m, straight_mass(element, mass.inner, cut));
    add_inner_shapes(m, mass.inner, cut);
  }
  refuse_negative(model, at_nodes_);
  build_factor();
}

void Mass::add_inner_shapes(std::size_t member, const elements::MemberMass& mass, const elements::Segmentation& cut) {
  const model::Model& model = structure_.model();
  const elements::Element& element = parts_.elements[member];
  const elements::InnerMass inner(mass, element.placement().length, cut);
  for (std::size_t motion = 0; motion < cut.motions(); ++motion) {
    const std::vector<elements::InnerMass::Shape> shapes = inner.shapes(motion);
    blocks_.push_back({inner_.size(), shapes.size(), inner.flexibility(element.beam(), shapes)});
    for (const elements::InnerMass::Shape& shape : shapes) {
      const elements::LocalLoads loads = inner.loads(shape);
      elements::Vector12 on_nodes = element.forces({}, loads);
      for (double& force : on_nodes) force = -force;
      model::Vec6 left = resultant_of(loads, element.placement());
      const model::Vec3 resultant = model::linear(left);
      for (std::size_t end = 0; end < 2; ++end) {
        const double* f = &on_nodes[6 * end];
        const model::Vec3 force{f[0], f[1], f[2]}, at = model.nodes[model.members[member].nodes[end]].position;
        model::add(left, join(force, model::Vec3{f[3], f[4], f[5]} + cross(at, force)), -1);
      }
      const bool bedded = model.members[member].on_bed() && motion < cut.directions.size();
      inner_.push_back({member, coefficients_ + inner.place(shape), shape.cubic, on_nodes, resultant,
                        bedded ? left : model::Vec6{}});
    }
  }
  coefficients_ += cut.coefficients();
}

void Mass::build_factor() {
  const model::Model& model = structure_.model();
  const auto row_of = [&](std::span<const std::size_t> nodes, std::span<const double> values) {
    std::vector<Term> row;
    for (std::size_t i = 0; i < values.size(); ++i) {
      for (const Term& term : structure_.numbering().terms(nodes[i / 6], i % 6))
        accumulate(row, term.index, values[i] * term.coefficient);
    }
    return row;
  };
  SparseRows rows;
  const auto add_row = [&](const std::vector<Term>& row) {
    if (!row.empty()) rows.push(row);
  };
  for (const auto& [m, matrix] : of_members_) {
    std::vector<double> flat;
    for (const elements::Vector12& row : matrix) flat.insert(flat.end(), row.begin(), row.end());
    const auto vectors = square_root(std::move(flat), 12);
    if (!vectors) throw model::Error(model::Failure::input, model.about(model.members[m], negative_mass));
    for (const std::vector<double>& vector : *vectors) add_row(row_of(model.members[m].nodes, vector));
  }
  for (std::size_t node = 0; node < at_nodes_.size(); ++node) {
    for (std::size_t k = 0; k < 6; ++k) {
      model::Vec6 root{};
      root[k] = std::sqrt(at_nodes_[node][k]);
      if (root[k] > 0) add_row(row_of({&node, 1}, root));
    }
  }
  factor_ = compress(rows, structure_.numbering().size());
  for (const Inner& shape : inner_) factor_.push(row_of(model.members[shape.member].nodes, shape.on_nodes));
}

NodalValues Mass::times(const NodalValues& accelerations) const {
  NodalValues forces(accelerations.size());
  for (std::size_t node = 0; node < forces.size(); ++node) {
    for (std::size_t k = 0; k < 6; ++k) forces[node][k] = at_nodes_[node][k] * accelerations[node][k];
  }
  for (const auto& [m, matrix] : of_members_) {
    const elements::Element& element = parts_.elements[m];
    element.scatter(elements::multiply(matrix, element.gather(accelerations)), forces);
  }
  return forces;
}

Movement Mass::with_the_ground(std::size_t direction) const {
  Movement movement{NodalValues(at_nodes_.size()), std::vector<double>(inner_.size())};
  if (!structure_.model().active(direction)) return movement;
  for (model::Vec6& at : movement.nodes) at[direction] = 1;
  for (std::size_t i = 0; i < inner_.size(); ++i) movement.inner[i] = inner_[i].resultant[direction];
  return movement;
}

std::vector<double> Mass::shaking(std::size_t direction) const {
  const Movement ground = with_the_ground(direction);
  std::vector<double> forces(structure_.numbering().size());
  structure_.numbering().reduce(times(ground.nodes), forces);
  forces.insert(forces.end(), ground.inner.begin(), ground.inner.end());
  return forces;
}

NodalValues Mass::inertia(const Movement& acceleration) const {
  NodalValues forces = times(acceleration.nodes);
  for (std::size_t i = 0; i < inner_.size(); ++i)
    parts_.elements[inner_[i].member].scatter(inner_[i].on_nodes, forces, acceleration.inner[i]);
  return forces;
}

model::Vec6 Mass::inertia_on_beds(std::span<const double> accelerations) const {
  model::Vec6 sum{};
  for (std::size_t i = 0; i < inner_.size(); ++i) model::add(sum, inner_[i].on_bed, accelerations[i]);
  return sum;
}

void Mass::add_inner_deflection(std::span<const double> accelerations, std::span<double> deflection) const {
  for (const Block& block : blocks_) {
    for (std::size_t i = 0; i < block.size; ++i) {
      deflection[block.first + i] +=
          dot(accelerations.subspan(block.first, block.size), std::span(block.values).subspan(i * block.size));
    }
  }
}

Movement Mass::deflect(const Movement& acceleration) const {
  std::vector<double> unknowns(structure_.numbering().size());
  structure_.numbering().reduce(inertia(acceleration), unknowns);
  structure_.solve(unknowns);
  Movement moved{NodalValues(at_nodes_.size()), std::vector<double>(inner_.size())};
  structure_.numbering().expand(unknowns, moved.nodes);
  for (std::size_t i = 0; i < inner_.size(); ++i)
    moved.inner[i] = factor_.dot(factor_.size() - inner_.size() + i, unknowns);
  add_inner_deflection(acceleration.inner, moved.inner);
  return moved;
}

std::vector<double> Mass::cubics(std::span<const double> amplitudes) const {
  std::vector<double> coefficients(coefficients_);
  for (std::size_t i = 0; i < inner_.size(); ++i) {
    for (std::size_t k = 0; k < elements::cubic_terms; ++k)
      coefficients[inner_[i].place + k] += amplitudes[i] * inner_[i].cubic[k];
  }
  return coefficients;
}

double Mass::free_to_move(std::size_t direction) const {
  // pT M^-1 p for the shaking forces p, by conjugate gradients: a mass matrix is close to its diagonal.
  const std::size_t rows = factor_.size() - inner_.size();
  std::vector<double> left = shaking(direction);
  const std::span<const double> inner = std::span(left).last(inner_.size());
  double mass = dot(inner, inner), previous = 1;
  left.resize(structure_.numbering().size());
  std::vector<double> inverse_diagonal(left.size()), step(left.size()), product(left.size());
  for (std::size_t r = 0; r < rows; ++r) {
    for (const Term& term : factor_[r]) inverse_diagonal[term.index] += term.coefficient * term.coefficient;
  }
  const double noise = 1e-20 * largest_magnitude(inverse_diagonal);
  for (double& value : inverse_diagonal) value = value > noise ? 1 / value : 0;
  for (int iteration = 0; iteration < 2000; ++iteration) {
    double size = 0;
    for (std::size_t i = 0; i < left.size(); ++i) size += inverse_diagonal[i] * left[i] * left[i];
    if (size <= 1e-15 * total_) break;
    for (std::size_t i = 0; i < left.size(); ++i) step[i] = inverse_diagonal[i] * left[i] + size / previous * step[i];
    std::ranges::fill(product, 0.0);
    for (std::size_t r = 0; r < rows; ++r) factor_.add_to(r, factor_.dot(r, step), product);
    const double length = size / dot(step, product);
    for (std::size_t i = 0; i < left.size(); ++i) left[i] -= length * product[i];
    mass += length * size;
    previous = size;
  }
  return mass;
}

}  // namespace portique::solver
