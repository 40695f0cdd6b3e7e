#include <portique/solver/analyses/own_periods.hpp>

#include <algorithm>
#include <numbers>

#include <portique/solver/algebra/eigenpairs.hpp>

namespace portique::solver {
namespace {

using model::Vec3;
using std::numbers::pi;

/// The moments that it takes to turn each node while the others are held.
class JointRestraint {
 public:
  JointRestraint(const model::Model& model, const Parts& parts)
      : model_(model), parts_(parts), at_(members_at_nodes(model)), ground_(model.nodes.size()) {
    for (const model::Spring& spring : model.springs) ground_[spring.node] += model::angular(spring.stiffness);
    for (const model::Support& support : model.supports) {
      for (std::size_t k = 0; k < 3; ++k) ground_[support.node][k] += support.held[3 + k] ? as_rigid : 0;
    }
    for (const std::size_t node : linked_nodes(model)) ground_[node] = {as_rigid, as_rigid, as_rigid};
  }

  /// What the rest of the structure, and the member's own joint, offer against one of its ends turning about a local
  /// axis.
  double against(std::size_t m, std::size_t end, std::size_t local_axis) const {
    const std::size_t node = model_.members[m].nodes[end];
    const Vec3 about = parts_.elements[m].placement().axes[local_axis];
    double stiffness = 0;
    for (std::size_t k = 0; k < 3; ++k) stiffness += ground_[node][k] * about[k] * about[k];
    for (const std::size_t other : at_[node]) {
      if (other == m) continue;
      const std::size_t first = model_.members[other].nodes[0] == node ? 3 : 9;
      elements::Vector12 turn{};
      for (std::size_t k = 0; k < 3; ++k) turn[first + k] = about[k];
      stiffness += std::max(dot(turn, parts_.elements[other].forces(turn, {})), 0.0);
    }
    const double joint = model_.members[m].joint(end, 3 + local_axis);
    return stiffness > 0 && joint > 0 ? 1 / (1 / stiffness + 1 / joint) : 0;
  }

 private:
  static constexpr double as_rigid = 1e20;

  const model::Model& model_;
  const Parts& parts_;
  std::vector<std::vector<std::size_t>> at_;
  std::vector<Vec3> ground_;
};

/// The first period of a member alone, with the rest of the structure as springs against the turning of its ends.
double own_period(const model::Model& model, const Parts& parts, std::size_t m, const model::Loading& loading,
                  elements::Segmentation cut, const JointRestraint& joints) {
  const elements::Element& element = parts.elements[m];
  model::Member member = model.members[m];
  for (std::size_t end = 0; end < 2; ++end) {
    for (const std::size_t axis : {std::size_t{1}, std::size_t{2}})
      member.ends[end].joint[3 + axis] = member.ends[end].zone > 0 ? model::rigid : joints.against(m, end, axis);
  }
  const elements::Beam sprung(model, member, element.placement(),
                              parts.condition.members.empty() ? elements::MemberState{} : parts.condition.members[m]);
  // A member with a sliding end may not stand on such springs.
  const elements::Beam& beam = sprung.unstable_freedom() ? element.beam() : sprung;
  const double length = element.placement().length;
  cut.twists = false;
  const elements::InnerMass inner(without_uplift(elements::member_mass(model, m, element.placement(), loading), length),
                                  length, cut);
  double flexibility = 0;
  for (std::size_t motion = 0; motion < cut.motions(); ++motion) {
    const std::vector<elements::InnerMass::Shape> shapes = inner.shapes(motion);
    if (!shapes.empty())
      flexibility = std::max(flexibility, all_eigenpairs(inner.flexibility(beam, shapes), shapes.size()).values[0]);
  }
  return 2 * pi * std::sqrt(flexibility);
}

/// Whether an end can slide, so that the member may be slower than a simple span.
bool slides(const model::Member& member) {
  return std::ranges::any_of(member.ends, [](const model::MemberEnd& end) {
    return std::min({end.joint[0], end.joint[1], end.joint[2]}) != model::rigid;
  });
}

/// The period at which a member holds these radians of a wave, which is over `period`.
double period_at(const std::function<double(double)>& radians_at, double radians, double period) {
  double longer = 1e3 * period;
  for (int halving = 0; halving < 20; ++halving) {
    const double middle = std::sqrt(period * longer);
    (radians_at(middle) > radians ? period : longer) = middle;
  }
  return period;
}

}  // namespace

std::optional<SlowMembers> slow_members(const model::Model& model, const Parts& parts, const model::Loading& loading,
                                        const Segmentations& segmentations, double period) {
  // Each costs a small eigenvalue problem, so only the likeliest are tried.
  constexpr std::size_t most_tried = 1000;
  if (segments_of(model) == 0) return std::nullopt;
  const Segmentations cuts = segmentations.empty() ? segment_members(model, parts, loading, 0) : segmentations;
  const auto radians = [&](std::size_t m, double at) {
    return radians_along(model, parts, m, loading, cuts[m], std::pow(2 * pi / at, 2)) /
           static_cast<double>(cuts[m].segments);
  };
  // A simple span holds pi radians at its first period, and a member between stiff joints holds more.
  std::vector<std::pair<double, std::size_t>> suspects;
  for (std::size_t m = 0; m < cuts.size(); ++m) {
    if (cuts[m].coefficients() == 0) continue;
    const double held = segmentations.empty() && slides(model.members[m]) ? model::rigid : radians(m, period);
    if (held > pi) suspects.emplace_back(held, m);
  }
  if (suspects.empty()) return std::nullopt;
  std::ranges::stable_sort(suspects, std::greater(), &std::pair<double, std::size_t>::first);
  suspects.resize(std::min(suspects.size(), most_tried));

  const JointRestraint joints(model, parts);
  SlowMembers slow;
  for (const auto& suspect : suspects) {
    const std::size_t m = suspect.second;
    const double own = segmentations.empty() ? own_period(model, parts, m, loading, cuts[m], joints)
                                             : period_at([&](double at) { return radians(m, at); }, pi, period);
    if (own <= period) continue;
    ++slow.count;
    if (own > slow.period) std::tie(slow.slowest, slow.period) = std::pair{m, own};
  }
  return slow.count > 0 ? std::optional(slow) : std::nullopt;
}

}  // namespace portique::solver
