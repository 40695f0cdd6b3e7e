#include <portique/framing/spans.hpp>

#include <algorithm>

namespace portique::framing {
namespace {

/// Of two equal beams that cross, each takes half, and neither carries the other.
constexpr double supporting_share = 2.0 / 3;
/// A support is stiff if it gives less than this share of what the most flexible one of the same beam does.
constexpr double stiff_support = 0.1;
/// Steeper than 72 degrees, a member takes a vertical load to its foot by axial force.
constexpr double prop_rise = 0.95;
constexpr model::Vec3 upward{0, 0, 1};

/// The nodes that columns, walls and their arms join to the ground from above.
std::vector<bool> propped_nodes(const model::Model& model, const Topology& topology) {
  std::vector<std::vector<std::size_t>> arms(model.nodes.size());
  for (const model::WallArm& arm : model.wall_arms) arms[arm.nodes[0]].push_back(arm.nodes[1]);
  std::vector<std::size_t> reached;
  for (const model::Support& support : model.supports) {
    for (std::size_t k = 0; k < 3; ++k) {
      if (support.held[k] && std::abs(support.axes[k].z) > prop_rise) reached.push_back(support.node);
    }
  }
  for (const model::Spring& spring : model.springs) {
    if (spring.stiffness[2] > 0) reached.push_back(spring.node);
  }
  for (const model::Member& member : model.members) {
    if (member.on_bed()) reached.insert(reached.end(), member.nodes.begin(), member.nodes.end());
  }
  std::vector<bool> propped(model.nodes.size());
  const auto reach = [&](std::size_t node) {
    if (!propped[node]) reached.push_back(node);
    propped[node] = true;
  };
  for (std::size_t done = 0; done < reached.size();) {
    const std::size_t node = reached[done++];
    for (const std::size_t end : arms[node]) reach(end);
    for (const std::size_t m : topology.members_at(node)) {
      const model::Member& member = model.members[m];
      if (topology.away(m, node).z > prop_rise && member.type != model::MemberType::tension &&
          member.joint(0, 0) == model::rigid && member.joint(1, 0) == model::rigid)
        reach(topology.other_node(m, node));
    }
  }
  return propped;
}

}  // namespace

bool continues_beam(const Topology& topology, std::size_t a, std::size_t b, std::size_t node) {
  const auto in_plan = [&](std::size_t m) {
    const model::Vec3 along = topology.away(m, node);
    return unit(model::Vec3{along.x, along.y, 0});
  };
  constexpr double widest_turn = 0.71;  // The cosine of 45 degrees.
  return -dot(in_plan(a), in_plan(b)) > widest_turn;
}

double span_length(const model::Model& model, const Run& span) {
  const model::Vec3 root = model.nodes[span.held[0] ? span.nodes.front() : span.nodes.back()].position;
  double length = 0;
  for (const std::size_t node : span.nodes) length = std::max(length, norm(model.nodes[node].position - root));
  return length;
}

Spans find_spans(const model::Model& model, const Topology& topology, std::span<const Role> roles,
                 const JointStiffness& joints) {
  const std::vector<bool> propped = propped_nodes(model, topology);
  const std::vector<Chain> beams =
      topology.chains([&](std::size_t m) { return topology.rise(m) <= spanning_rise; },
                      [&](std::size_t a, std::size_t b, std::size_t node) {
                        const bool braces = roles[a] == Role::brace || roles[b] == Role::brace;
                        return braces ? roles[a] == roles[b] && topology.next_in_line(a, node) == b
                                      : continues_beam(topology, a, b, node);
                      });
  Spans spans{.of_member = std::vector<Spans::Of>(model.members.size())};
  for (const Chain& beam : beams) {
    const std::size_t count = beam.nodes.size();
    std::vector<bool> supports(count);
    for (std::size_t i = 0; i < count; ++i)
      supports[i] = propped[beam.nodes[i]] || joints.force_held(beam, i, upward) >= supporting_share;
    // A short link between two flexible beams is stiffer than they are, and still spans between them.
    if (std::ranges::count(supports, true) == 0) {
      for (const std::size_t i : {std::size_t{0}, count - 1})
        supports[i] = topology.members_at(beam.nodes[i]).size() > 1 || topology.grounded(beam.nodes[i]);
    }
    double most_flexible = 0;
    for (std::size_t i = 0; i < count; ++i) {
      if (!supports[i]) continue;
      most_flexible = std::max(most_flexible, joints.flexibility(beam.nodes[i], upward));
      for (std::size_t k = i == 0 ? 0 : i - 1; k <= i && k + 1 < count; ++k)
        spans.of_member[beam.members[k]].supported[topology.end_at(beam.members[k], beam.nodes[i])] = true;
    }

    for (Run& span : topology.split(beam, [&](std::size_t i) -> bool { return supports[i]; })) {
      for (const std::size_t m : span.members) spans.of_member[m].own = spans.list.size();
      spans.list.push_back(std::move(span));
    }
    const auto stiff = [&](std::size_t i) {
      return supports[i] &&
             (propped[beam.nodes[i]] || joints.flexibility(beam.nodes[i], upward) <= stiff_support * most_flexible);
    };
    for (Run& span : topology.split(beam, stiff)) {
      if (!span.held[0] || !span.held[1] ||
          spans.of_member[span.members.front()].own == spans.of_member[span.members.back()].own)
        continue;
      for (const std::size_t m : span.members) spans.of_member[m].overall = spans.list.size();
      spans.list.push_back(std::move(span));
    }
  }
  return spans;
}

}  // namespace portique::framing
