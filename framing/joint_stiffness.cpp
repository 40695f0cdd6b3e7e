#include <portique/framing/joint_stiffness.hpp>

#include <portique/model/parallel.hpp>

namespace portique::framing {

JointStiffness::JointStiffness(const StandIn& stand_in, const Topology& topology)
    : topology_(topology), at_nodes_(stand_in.model().nodes.size()), at_ends_(stand_in.model().members.size()) {
  const solver::Structure& structure = stand_in.structure();
  solver::SymmetricMatrix inverse = structure.flexibilities();
  model::parallel_for(at_ends_.size(), structure.options().threads, [&](std::size_t m) {
    const std::array<std::size_t, 2> nodes = stand_in.model().members[m].nodes;
    elements::Matrix12 flexibility{};
    for (std::size_t i = 0; i < 12; ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        double sum = 0;
        for (const solver::Term& a : structure.numbering().terms(nodes[i / 6], i % 6)) {
          for (const solver::Term& b : structure.numbering().terms(nodes[j / 6], j % 6))
            sum += a.coefficient * b.coefficient * inverse.at(std::max(a.index, b.index), std::min(a.index, b.index));
        }
        flexibility[i][j] = flexibility[j][i] = sum;
      }
    }
    const elements::Matrix12 stiffness = stand_in.parts().elements[m].stiffness();
    for (std::size_t load = 0; load < 12; ++load) {
      const std::size_t end = load / 6, first = load / 3 * 3;
      const auto block = load % 6 < 3 ? &Blocks::force : &Blocks::moment;
      for (std::size_t i = 0; i < 3; ++i) {
        (at_ends_[m][end].*block)[i][load % 3] = solver::dot(stiffness[first + i], flexibility[load]);
        if (topology.members_at(nodes[end]).front() == m)
          (at_nodes_[nodes[end]].*block)[i][load % 3] = flexibility[first + i][load];
      }
    }
  });
}

double JointStiffness::force_held(const Chain& chain, std::size_t place, model::Vec3 direction) const {
  double share = 1;
  for (std::size_t i = place == 0 ? 0 : place - 1; i <= place && i < chain.members.size(); ++i)
    share -= force_taken(chain.members[i], chain.nodes[place], direction);
  return share;
}

double JointStiffness::moment_held(const Chain& chain, std::size_t place, model::Vec3 axis) const {
  double share = 1;
  for (std::size_t i = place == 0 ? 0 : place - 1; i <= place && i < chain.members.size(); ++i)
    share -= moment_taken(chain.members[i], chain.nodes[place], axis);
  return share;
}

}  // namespace portique::framing
