#include <algorithm>
#include <set>

#include <portique/solver/response.hpp>
#include <portique/validation/caquot.hpp>
#include <portique/validation/comparison.hpp>

namespace portique::validation {
namespace {

using model::Model;
using model::Phrase;
using model::Vec3;

constexpr Vec3 up{0, 0, 1};

/// Level beams in line, continuous in the vertical plane. Member i joins nodes i and i + 1.
struct Line {
  std::vector<std::size_t> nodes{}, members{};
  std::vector<BendingPlane> bending{};
  std::vector<double> positions{};
  std::vector<std::size_t> supports{};  // Indices into `nodes`.
  Phrase objection{};
};

class LineFinder {
 public:
  explicit LineFinder(const Model& model)
      : model_(model), at_(members_at_nodes(model)), grounded_(grounded_nodes(model)), support_(model.nodes.size()) {
    for (const model::Support& support : model.supports) support_[support.node] = &support;
    for (const model::WallArm& arm : model.wall_arms) on_wall_.insert(arm.nodes[1]);
  }

  std::vector<Line> all() const {
    std::vector<Line> lines;
    std::vector<bool> taken(model_.members.size());
    for (std::size_t m = 0; m < taken.size(); ++m) {
      if (taken[m] || !beam(m)) continue;
      taken[m] = true;
      Line line{{model_.members[m].nodes[1], model_.members[m].nodes[0]}, {m}};
      extend(line, taken);
      std::ranges::reverse(line.nodes);
      std::ranges::reverse(line.members);
      extend(line, taken);
      describe(line);
      if (line.supports.size() >= 3) lines.push_back(std::move(line));
    }
    return lines;
  }

 private:
  Vec3 along(std::size_t m) const { return place(model_, model_.members[m]).axes[0]; }
  std::size_t other_node(std::size_t m, std::size_t node) const {
    return model_.members[m].nodes[model_.members[m].nodes[0] == node ? 1 : 0];
  }

  std::optional<BendingPlane> beam(std::size_t m) const {
    return model_.members[m].type == model::MemberType::beam ? bending_plane(model_, model_.members[m], up)
                                                             : std::nullopt;
  }

  bool continuous(std::size_t m, std::size_t node) const {
    const auto plane = beam(m);
    return plane && model_.members[m].joint(model_.members[m].nodes[0] == node ? 0 : 1, plane->moment) > 0;
  }

  void extend(Line& line, std::vector<bool>& taken) const {
    while (continuous(line.members.back(), line.nodes.back())) {
      const std::size_t node = line.nodes.back();
      const Vec3 arrival = model_.nodes[node].position - model_.nodes[line.nodes[line.nodes.size() - 2]].position;
      const auto next = std::ranges::find_if(at_[node], [&](std::size_t m) {
        return !taken[m] && continuous(m, node) &&
               dot(unit(arrival), unit(model_.nodes[other_node(m, node)].position - model_.nodes[node].position)) >
                   0.9999;
      });
      if (next == at_[node].end()) return;
      taken[*next] = true;
      line.members.push_back(*next);
      line.nodes.push_back(other_node(*next, node));
    }
  }

  bool rests(std::size_t node) const {
    return on_wall_.contains(node) || (support_[node] != nullptr && support_[node]->held[2]) ||
           std::ranges::any_of(at_[node], [&](std::size_t m) {
             return std::abs(along(m).z) > 0.99 &&
                    model_.nodes[other_node(m, node)].position.z < model_.nodes[node].position.z;
           });
  }

  void describe(Line& line) const {
    const Vec3 origin = model_.nodes[line.nodes[0]].position, normal = cross(along(line.members[0]), up);
    for (const std::size_t m : line.members) {
      line.bending.push_back(beam(m).value_or(BendingPlane{}));
      if (!plain(model_.members[m])) line.objection = {"hand.member", {model_.members[m].name}};
    }
    for (std::size_t i = 0; i < line.nodes.size(); ++i) {
      const std::size_t node = line.nodes[i];
      const std::string& name = model_.nodes[node].name;
      const bool end = i == 0 || i == line.members.size();
      line.positions.push_back(norm(model_.nodes[node].position - origin));
      if (rests(node)) {
        line.supports.push_back(i);
        const bool clamped = support_[node] != nullptr && support_[node]->held[std::abs(normal.x) > 0.7 ? 3 : 4];
        if (clamped && continuous(line.members[std::min(i, line.members.size() - 1)], node))
          line.objection = {"hand.clamped", {name}};
      } else if (at_[node].size() > (end ? 1U : 2U)) {
        line.objection = {"hand.crossing", {name}};
      } else if (std::ranges::binary_search(grounded_, node)) {
        line.objection = {"hand.node", {name}};
      } else if (!end && line.bending[i - 1].EI != line.bending[i].EI) {
        line.objection = {"hand.member", {model_.members[line.members[i]].name}};
      }
    }
  }

  const Model& model_;
  std::vector<std::vector<std::size_t>> at_;
  std::vector<std::size_t> grounded_;
  std::vector<const model::Support*> support_;
  std::set<std::size_t> on_wall_;
};

/// The downward loads between two nodes of a line, measured from the first. Forces on supports are left out.
BarLoads loads_between(const Model& model, const Line& line, const model::Loading& loading, std::size_t first,
                       std::size_t last) {
  const Vec3 normal = cross(place(model, model.members[line.members[0]]).axes[0], up);
  BarLoads loads;
  for (std::size_t i = first; i < last; ++i) {
    const bool forward = model.members[line.members[i]].nodes[0] == line.nodes[i];
    loads.add(bar_loads(model, line.members[i], loading, -1 * up, normal),
              line.positions[forward ? i : i + 1] - line.positions[first], forward ? 1 : -1);
  }
  for (const model::NodalLoad& load : loading.nodes) {
    const auto i = static_cast<std::size_t>(std::ranges::find(line.nodes, load.node) - line.nodes.begin());
    if (i < first || i > last) continue;
    const double x = line.positions[i] - line.positions[first], couple = dot(model::angular(load.values), normal);
    if (load.values[2] != 0 && std::ranges::count(line.supports, i) == 0) loads.forces.push_back({x, -load.values[2]});
    if (couple != 0) loads.couples.push_back({x, couple});
  }
  return loads;
}

void add_rows(Comparison& comparison, const Model& model, const Line& line, const CaquotMoments& hand,
              std::vector<solver::MemberResults>& members, std::size_t result) {
  for (std::size_t s = 0; s < line.supports.size(); ++s) {
    // A column takes some of the moment, so the two sides differ: the more hogging one is compared.
    const std::size_t at = line.supports[s];
    Comparison::Row support{"support", 0, 0, hand.supports[s], model::rigid};
    for (std::size_t i = at == 0 ? 0 : at - 1; i <= at && i < line.members.size(); ++i) {
      const solver::Response& response = members[i].response(result);
      const double x = model.members[line.members[i]].nodes[0] == line.nodes[at] ? 0 : response.length();
      const double moment = line.bending[i].sign * response.value(line.bending[i].moment, x);
      if (moment < support.solver - 1e-9 * std::abs(moment))
        support = {"support", line.members[i], x, hand.supports[s], moment};
    }
    comparison.rows.push_back(support);
    if (s + 1 == line.supports.size()) break;

    Comparison::Row span{"span", 0, 0, hand.spans[s], -model::rigid};
    for (std::size_t i = at; i < line.supports[s + 1]; ++i) {
      const elements::Extremes extremes = members[i].response(result).extremes(line.bending[i].moment);
      const elements::Extreme& peak = line.bending[i].sign > 0 ? extremes.max : extremes.min;
      if (const double moment = line.bending[i].sign * peak.value; moment > span.solver)
        span = {"span", line.members[i], peak.x, hand.spans[s], moment};
    }
    comparison.rows.push_back(span);
  }
}

/// Nothing when the line carries no load in this result.
std::optional<Comparison> compare(const Model& model, const Line& line, const StaticResult& load,
                                  std::vector<solver::MemberResults>& members) {
  const BarLoads all = loads_between(model, line, load.loading, 0, line.members.size());
  if (all.forces.empty() && all.spread.empty()) return std::nullopt;
  Comparison comparison{.method = "caquot", .result = load.result};
  if (!all.couples.empty() || !load.loading.settlements.empty() || imposes_strain(load.loading) ||
      pushes_sideways(model, load.loading)) {
    comparison.reason = {"hand.not_gravity"};
    return comparison;
  }
  std::vector<CaquotSpan> spans;
  for (std::size_t s = 1; s < line.supports.size(); ++s) {
    const std::size_t first = line.supports[s - 1], last = line.supports[s];
    spans.push_back({line.positions[last] - line.positions[first], line.bending[first].EI,
                     loads_between(model, line, load.loading, first, last)});
  }
  const double left = line.positions[line.supports.front()], right = line.positions[line.supports.back()];
  std::array<double, 2> cantilevers{};
  for (const auto& [x, force] : all.sampled(-model::rigid, left)) cantilevers[0] += force * (left - x);
  for (const auto& [x, force] : all.sampled(right)) cantilevers[1] += force * (x - right);
  add_rows(comparison, model, line, caquot(spans, cantilevers, &comparison.steps), members, load.result);
  return comparison;
}

}  // namespace

std::vector<Comparison> compare_caquot(const Model& model, const solver::Results& results,
                                       const std::vector<StaticResult>& loads) {
  std::vector<Comparison> comparisons;
  for (const Line& line : LineFinder(model).all()) {
    const std::string subject = model.nodes[line.nodes.front()].name + " - " + model.nodes[line.nodes.back()].name;
    if (!line.objection.key.empty()) {
      comparisons.push_back({.method = "caquot", .subject = subject, .reason = line.objection});
      continue;
    }
    std::vector<solver::MemberResults> members;
    members.reserve(line.members.size());
    for (const std::size_t m : line.members) members.emplace_back(model, results, m);
    for (const StaticResult& load : loads) {
      if (auto comparison = compare(model, line, load, members)) {
        comparison->subject = subject;
        comparisons.push_back(std::move(*comparison));
      }
    }
  }
  return comparisons;
}

}  // namespace portique::validation
