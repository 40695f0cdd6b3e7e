#pragma once

#include <vector>

#include <portique/elements/element.hpp>
#include <portique/solver/assembly/numbering.hpp>

namespace portique::solver {

/// What an iteration has found out about the structure. Empty vectors stand for the linear structure.
struct Condition {
  std::vector<elements::MemberState> members{};
  std::vector<std::array<bool, 3>> open_springs{};  ///< For each spring, the directions in which it has lost contact.
  std::vector<double> link_tension{};               ///< For each arm of the ties, tension times length.
};

/// Everything that resists, in one condition.
struct Parts {
  Parts(const model::Model& model, Condition state)
      : condition(std::move(state)), elements(elements::make_elements(model, condition.members)) {}

  Condition condition;
  std::vector<elements::Element> elements;
};

/// The run of members that one of several processes assembles. The first has the springs and links too.
struct Share {
  std::size_t rank = 0, ranks = 1;

  bool holds(std::size_t member, std::size_t members) const { return member * ranks / members == rank; }
};

/// A spring's stiffness, with `open_share` of it where it has lost contact.
model::Vec6 spring_stiffness(const model::Model& model, const Condition& condition, std::size_t spring,
                             double open_share = 0);

/// The forces it takes to hold the nodes at these displacements when nothing is loaded.
NodalValues internal_forces(const model::Model& model, const Ties& ties, const Parts& parts,
                            const NodalValues& displacements);

/// Adds a global matrix between two nodes.
void add_element(SymmetricMatrix& matrix, const Numbering& numbering, std::span<const std::size_t> nodes,
                 const elements::Matrix12& values);

/// Adds the geometric stiffness of the rigid links.
void add_links(SymmetricMatrix& matrix, const model::Model& model, const Numbering& numbering,
               std::span<const double> tension);

/// Fills the matrix. Slack members and open springs keep a trace of their stiffness, so that it can be factorised
/// while they take up their slack. Returns, for each unknown, a stiffness typical of the members around it.
std::vector<double> assemble(SymmetricMatrix& matrix, const model::Model& model, const Numbering& numbering,
                             const Parts& parts, Share share = {});

}  // namespace portique::solver
