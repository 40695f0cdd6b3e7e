#include <random>

#include <portique/model/node_tree.hpp>

#include "support/solved.hpp"

namespace portique::tests {

TEST_CASE("The tree finds the nodes that a look at each one finds") {
  // With few values a coordinate, most nodes share them, and many coincide.
  const unsigned values = GENERATE(1U, 2U, 7U, 1000U);
  std::mt19937 random(values);
  const auto point = [&] {
    const auto coordinate = [&] { return static_cast<double>(random() % values); };
    return model::Vec3{coordinate(), coordinate(), coordinate()};
  };
  std::vector<model::Node> nodes(500);
  for (model::Node& node : nodes) node.position = point();
  const model::NodeTree tree(nodes);
  for (int trial = 0; trial < 100; ++trial) {
    const model::Vec3 a = point(), b = trial % 2 == 0 ? a : point();
    const double margin = trial % 3 / 2.0;
    std::vector<std::size_t> expected, found;
    for (std::size_t n = 0; n < nodes.size(); ++n) {
      const auto within = [&](std::size_t i) {
        return std::abs(2 * nodes[n].position[i] - a[i] - b[i]) <= std::abs(a[i] - b[i]) + 2 * margin;
      };
      if (within(0) && within(1) && within(2)) expected.push_back(n);
    }
    tree.near(a, b, margin, found);
    REQUIRE(found == expected);
  }
}

}  // namespace portique::tests
