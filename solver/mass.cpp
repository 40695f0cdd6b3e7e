#include <portique/solver/mass.hpp>

#include <algorithm>
#include <map>
#include <numeric>

#include <portique/model/disjoint_sets.hpp>
#include <portique/solver/eigenpairs.hpp>

namespace portique::solver {
namespace {

constexpr const char* negative_mass = "its mass is negative: the mass cases load it upward more than downward";

/// The masses given at nodes, directly or as loads.
std::vector<double> nodal_masses(const model::Model& model, const model::Loading& loading) {
  std::vector<double> masses(model.nodes.size());
  for (const model::NodalMass& mass : model.mass.nodes) masses[mass.node] += mass.mass;
  for (const model::NodalLoad& load : loading.nodes) masses[load.node] -= load.values[2] / model.gravity;
  return masses;
}

void refuse_negative(const model::Model& model, std::vector<double>& masses) {
  const double noise = 1e-12 * largest_magnitude(masses);
  for (std::size_t node = 0; node < masses.size(); ++node) {
    if (masses[node] < -noise) throw model::Error(model::Failure::input, model.about(model.nodes[node], negative_mass));
    if (masses[node] <= noise) masses[node] = 0;
  }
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

std::vector<double> lumped_masses(const model::Model& model) {
  const model::Loading loading = mass_loading(model);
  std::vector<double> masses = nodal_masses(model, loading);
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    const model::Placement placement = place(model, model.members[m]);
    const std::array<double, 2> shares = elements::member_mass(model, m, placement, loading).lumped(placement.length);
    for (std::size_t end = 0; end < 2; ++end) masses[model.members[m].nodes[end]] += shares[end];
  }
  refuse_negative(model, masses);
  return masses;
}

Mass::Mass(const Structure& structure) : structure_(structure), at_nodes_(lumped_masses(structure.model())) {
  const model::Model& model = structure.model();
  total_ = std::accumulate(at_nodes_.begin(), at_nodes_.end(), 0.0);
  SparseRows rows;
  const auto add_row = [&](std::span<const std::size_t> nodes, std::span<const double> values) {
    std::vector<Term> row;
    for (std::size_t i = 0; i < values.size(); ++i) {
      for (const Term& term : structure.numbering().terms(nodes[i / 6], i % 6))
        accumulate(row, term.index, values[i] * term.coefficient);
    }
    if (!row.empty()) rows.push(row);
  };
  if (model.mass.consistent) {
    const model::Loading loading = mass_loading(model);
    at_nodes_ = nodal_masses(model, loading);
    refuse_negative(model, at_nodes_);
    for (std::size_t m = 0; m < model.members.size(); ++m) {
      const elements::Element& element = structure.parts()->elements[m];
      of_members_.push_back(consistent_mass(element, elements::member_mass(model, m, element.placement(), loading)));
      std::vector<double> flat;
      for (const elements::Vector12& row : of_members_.back()) flat.insert(flat.end(), row.begin(), row.end());
      const auto vectors = square_root(std::move(flat), 12);
      if (!vectors) throw model::Error(model::Failure::input, model.about(model.members[m], negative_mass));
      for (const std::vector<double>& vector : *vectors) add_row(model.members[m].nodes, vector);
    }
  }
  for (std::size_t node = 0; node < at_nodes_.size(); ++node) {
    for (std::size_t k = 0; k < 3; ++k)
      add_row({&node, 1}, join(std::sqrt(at_nodes_[node]) * model::global_axes[k], {}));
  }
  factor_ = compress(rows, structure.numbering().size());
}

NodalValues Mass::times(const NodalValues& accelerations) const {
  NodalValues forces(accelerations.size());
  for (std::size_t node = 0; node < forces.size(); ++node)
    forces[node] = join(at_nodes_[node] * model::linear(accelerations[node]), {});
  for (std::size_t m = 0; m < of_members_.size(); ++m) {
    const elements::Element& element = structure_.parts()->elements[m];
    element.scatter(elements::multiply(of_members_[m], element.gather(accelerations)), forces);
  }
  return forces;
}

std::vector<double> Mass::shaking(std::size_t direction) const {
  std::vector<double> forces(structure_.numbering().size());
  if (!structure_.model().active(direction)) return forces;
  structure_.numbering().reduce(times(NodalValues(at_nodes_.size(), join(model::global_axes[direction], {}))), forces);
  return forces;
}

double Mass::free_to_move(std::size_t direction) const {
  // pT M^-1 p for the shaking forces p, by conjugate gradients: a mass matrix is close to its diagonal.
  std::vector<double> left = shaking(direction), inverse_diagonal(left.size()), step(left.size()), product(left.size());
  for (std::size_t r = 0; r < factor_.size(); ++r) {
    for (const Term& term : factor_[r]) inverse_diagonal[term.index] += term.coefficient * term.coefficient;
  }
  const double noise = 1e-20 * largest_magnitude(inverse_diagonal);
  for (double& value : inverse_diagonal) value = value > noise ? 1 / value : 0;
  double mass = 0, previous = 1;
  for (int iteration = 0; iteration < 2000; ++iteration) {
    double size = 0;
    for (std::size_t i = 0; i < left.size(); ++i) size += inverse_diagonal[i] * left[i] * left[i];
    if (size <= 1e-15 * total_) break;
    for (std::size_t i = 0; i < left.size(); ++i) step[i] = inverse_diagonal[i] * left[i] + size / previous * step[i];
    std::ranges::fill(product, 0.0);
    for (std::size_t r = 0; r < factor_.size(); ++r) factor_.add_to(r, factor_.dot(r, step), product);
    const double length = size / dot(step, product);
    for (std::size_t i = 0; i < left.size(); ++i) left[i] -= length * product[i];
    mass += length * size;
    previous = size;
  }
  return mass;
}

}  // namespace portique::solver
