#include <portique/framing/topology.hpp>

#include <algorithm>
#include <limits>

namespace portique::framing {

Topology::Topology(const model::Model& model)
    : at_(members_at_nodes(model)),
      grounded_(model.nodes.size()),
      linked_(model.nodes.size()),
      diaphragm_(model.nodes.size()) {
  bars_.reserve(model.members.size());
  for (const model::Member& member : model.members) {
    bars_.push_back({member.nodes, place(model, member).axes,
                     norm(model.nodes[member.nodes[1]].position - model.nodes[member.nodes[0]].position)});
  }
  for (const std::size_t node : grounded_nodes(model)) grounded_[node] = true;
  for (const std::size_t node : linked_nodes(model)) linked_[node] = true;
  for (std::size_t d = 0; d < model.diaphragms.size(); ++d) {
    for (const std::size_t node : model.diaphragms[d].nodes) diaphragm_[node] = d;
  }
  const auto whole = [&](std::size_t m, std::size_t node) {
    const model::Member& member = model.members[m];
    return member.type == model::MemberType::beam && member.ends[end_at(m, node)].joint == model::MemberEnd{}.joint;
  };
  stretches_ = chains([](std::size_t) { return true; },
                      [&](std::size_t a, std::size_t b, std::size_t node) {
                        return at_[node].size() == 2 && !grounded_[node] && !linked_[node] && !diaphragm_[node] &&
                               next_in_line(a, node) == b && collinear(axes(a)[1], axes(b)[1]) && whole(a, node) &&
                               whole(b, node);
                      });
  for (std::size_t s = 0; s < stretches_.size(); ++s) {
    for (const std::size_t m : stretches_[s].members) bars_[m].stretch = s;
  }
}

std::optional<std::size_t> Topology::next_in_line(std::size_t member, std::size_t node) const {
  for (const std::size_t other : at_[node]) {
    if (collinear(axes(other)[0], axes(member)[0]) && straightness(member, other, node) > 0) return other;
  }
  return std::nullopt;
}

bool Topology::straight(const Chain& chain) const {
  return std::ranges::all_of(chain.members,
                             [&](std::size_t m) { return collinear(axes(m)[0], axes(chain.members[0])[0]); });
}

std::vector<Chain> Topology::chains(const std::function<bool(std::size_t)>& picked, const Continues& continues) const {
  constexpr std::size_t none = std::numeric_limits<std::size_t>::max();
  std::vector<bool> left(bars_.size());
  for (std::size_t m = 0; m < left.size(); ++m) left[m] = picked(m);
  std::vector<std::array<std::size_t, 2>> next(bars_.size(), {none, none});
  std::vector<std::tuple<double, std::size_t, std::size_t>> pairs;
  for (std::size_t node = 0; node < at_.size(); ++node) {
    pairs.clear();
    for (const std::size_t a : at_[node]) {
      for (const std::size_t b : at_[node]) {
        if (a < b && left[a] && left[b] && continues(a, b, node)) pairs.emplace_back(-straightness(a, b, node), a, b);
      }
    }
    std::ranges::sort(pairs);
    for (const auto& [bend, a, b] : pairs) {
      std::size_t &after_a = next[a][end_at(a, node)], &after_b = next[b][end_at(b, node)];
      if (after_a == none && after_b == none) std::tie(after_a, after_b) = std::pair{b, a};
    }
  }

  std::vector<Chain> found;
  for (std::size_t seed = 0; seed < left.size(); ++seed) {
    if (!left[seed]) continue;
    // Back to the start of the chain, or once round a ring.
    std::size_t member = seed, node = bars_[seed].nodes[0];
    while (next[member][end_at(member, node)] != none && next[member][end_at(member, node)] != seed) {
      member = next[member][end_at(member, node)];
      node = other_node(member, node);
    }
    Chain& chain = found.emplace_back(Chain{.nodes = {node}});
    for (; member != none && left[member]; member = next[member][end_at(member, node)]) {
      left[member] = false;
      chain.members.push_back(member);
      chain.nodes.push_back(node = other_node(member, node));
      chain.length += length(member);
    }
  }
  return found;
}

std::vector<Run> Topology::split(const Chain& chain, const std::function<bool(std::size_t)>& holds) const {
  std::vector<Run> runs{{{.nodes = {chain.nodes[0]}}, {holds(0), false}}};
  for (std::size_t i = 0; i < chain.members.size(); ++i) {
    Run& run = runs.back();
    run.members.push_back(chain.members[i]);
    run.nodes.push_back(chain.nodes[i + 1]);
    run.length += length(chain.members[i]);
    run.held[1] = holds(i + 1);
    if (run.held[1] && i + 1 < chain.members.size()) runs.push_back({{.nodes = {chain.nodes[i + 1]}}, {true, false}});
  }
  return runs;
}

bool rigidly_joined(const model::Model& model, const Topology& topology, std::size_t member, std::size_t node,
                    model::Vec3 axis) {
  for (std::size_t k = 1; k < 3; ++k) {
    if (std::abs(dot(topology.axes(member)[k], axis)) > 0.1 &&
        model.members[member].joint(topology.end_at(member, node), 3 + k) != model::rigid)
      return false;
  }
  return true;
}

std::vector<std::size_t> alike_in(const model::Model& model, const Topology& topology, const Chain& chain,
                                  std::size_t member) {
  const model::Member& own = model.members[member];
  const auto alike = [&](std::size_t m) {
    const model::Member& other = model.members[m];
    return other.section == own.section && other.material == own.material && other.taper.empty() && own.taper.empty() &&
           collinear(topology.axes(m)[1], topology.axes(member)[1]);
  };
  std::vector<std::size_t> found{member};
  const auto place = static_cast<std::size_t>(std::ranges::find(chain.members, member) - chain.members.begin());
  for (std::size_t i = place; i-- > 0 && alike(chain.members[i]);) found.push_back(chain.members[i]);
  for (std::size_t i = place + 1; i < chain.members.size() && alike(chain.members[i]); ++i)
    found.push_back(chain.members[i]);
  return found;
}

}  // namespace portique::framing
