#include <portique/solver/assembly/parts.hpp>

#include <algorithm>

namespace portique::solver {
namespace {

using model::Vec3;
using model::Vec6;

constexpr double slack_share = 1e-8;

Vec3 arm_vector(const model::Model& model, const Ties::Arm& arm) {
  return model.nodes[arm.child].position - model.nodes[arm.parent].position;
}

template <class Entry>
void add_entries(SymmetricMatrix& matrix, const Numbering& numbering, std::span<const std::size_t> nodes,
                 const Entry& entry) {
  for (std::size_t j = 0; j < 6 * nodes.size(); ++j) {
    for (const Term& column : numbering.terms(nodes[j / 6], j % 6)) {
      for (std::size_t i = 0; i < 6 * nodes.size(); ++i) {
        const double value = entry(i, j) * column.coefficient;
        if (value == 0) continue;
        for (const Term& row : numbering.terms(nodes[i / 6], i % 6)) {
          if (row.index >= column.index) matrix.at(row.index, column.index) += row.coefficient * value;
        }
      }
    }
  }
}

}  // namespace

Vec6 spring_stiffness(const model::Model& model, const Condition& condition, std::size_t spring, double open_share) {
  Vec6 stiffness = model.springs[spring].stiffness;
  for (std::size_t k = 0; k < 3 && !condition.open_springs.empty(); ++k) {
    if (condition.open_springs[spring][k]) stiffness[k] *= open_share;
  }
  return stiffness;
}

NodalValues internal_forces(const model::Model& model, const Ties& ties, const Parts& parts,
                            const NodalValues& displacements) {
  NodalValues forces(model.nodes.size());
  const elements::LocalLoads unloaded;
  for (const elements::Element& element : parts.elements)
    element.scatter(element.forces(element.gather(displacements), unloaded), forces);
  for (std::size_t s = 0; s < model.springs.size(); ++s) {
    const std::size_t node = model.springs[s].node;
    const Vec6 stiffness = spring_stiffness(model, parts.condition, s);
    for (std::size_t k = 0; k < 6; ++k) forces[node][k] += stiffness[k] * displacements[node][k];
  }
  for (std::size_t a = 0; a < parts.condition.link_tension.size(); ++a) {
    const std::size_t node = ties.arms[a].child;
    const Vec3 moment = elements::arm_moment(arm_vector(model, ties.arms[a]), parts.condition.link_tension[a],
                                             model::angular(displacements[node]));
    model::add(forces[node], join({}, moment));
  }
  return forces;
}

void add_element(SymmetricMatrix& matrix, const Numbering& numbering, std::span<const std::size_t> nodes,
                 const elements::Matrix12& values) {
  add_entries(matrix, numbering, nodes, [&](std::size_t i, std::size_t j) { return values[i][j]; });
}

void add_links(SymmetricMatrix& matrix, const model::Model& model, const Numbering& numbering,
               std::span<const double> tension) {
  for (std::size_t a = 0; a < tension.size(); ++a) {
    const Ties::Arm& arm = numbering.ties().arms[a];
    add_entries(matrix, numbering, {&arm.child, 1}, [&](std::size_t i, std::size_t j) {
      return i < 3 || j < 3
                 ? 0
                 : elements::arm_moment(arm_vector(model, arm), tension[a], model::global_axes[j - 3])[i - 3];
    });
  }
}

std::vector<double> assemble(SymmetricMatrix& matrix, const model::Model& model, const Numbering& numbering,
                             const Parts& parts, Share share) {
  std::ranges::fill(matrix.values, 0.0);
  std::vector<std::array<double, 2>> traces(model.nodes.size());
  // Members mostly come in runs of one or two kinds, so the last two stiffnesses are kept.
  std::array<std::pair<const elements::Element*, elements::Matrix12>, 2> recent{};
  std::size_t last = 0;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    if (!share.holds(m, model.members.size())) continue;
    const elements::Element& element = parts.elements[m];
    const auto known = [&] { return recent[last].first != nullptr && element.stiff_as(*recent[last].first); };
    if (!known()) last = 1 - last;
    if (!known()) recent[last] = {&element, element.stiffness(slack_share)};
    const elements::Matrix12& stiffness = recent[last].second;
    add_element(matrix, numbering, model.members[m].nodes, stiffness);
    for (std::size_t i = 0; i < 12; ++i) traces[model.members[m].nodes[i / 6]][i % 6 / 3] += std::abs(stiffness[i][i]);
  }
  for (std::size_t s = 0; s < model.springs.size() && share.rank == 0; ++s) {
    const Vec6 stiffness = spring_stiffness(model, parts.condition, s, slack_share);
    add_entries(matrix, numbering, {&model.springs[s].node, 1},
                [&](std::size_t i, std::size_t j) { return i == j ? stiffness[i] : 0; });
  }
  if (share.rank == 0) add_links(matrix, model, numbering, parts.condition.link_tension);

  std::vector<double> typical(numbering.size());
  for (std::size_t row = 0; row < 6 * model.nodes.size(); ++row) {
    for (const Term& term : numbering.terms(row / 6, row % 6)) {
      typical[term.index] += term.coefficient * term.coefficient * traces[row / 6][row % 6 / 3];
    }
  }
  return typical;
}

}  // namespace portique::solver
