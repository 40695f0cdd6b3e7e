#include <portique/building/patterns.hpp>

#include <algorithm>
#include <set>

namespace portique::building {
namespace {

using model::global_axes;
using model::Grid;
using model::grid_tolerance;
using model::LoadCase;
using model::Loading;
using model::MemberLoad;
using model::Model;
using model::Placement;

std::vector<double> span_ends(const Model& model, std::size_t axis) {
  std::vector<double> ends;
  if (model.grid) {
    for (const Grid::Line& line : model.grid->lines[axis]) ends.push_back(line.position);
    return ends;
  }
  for (const std::size_t node : grounded_nodes(model)) ends.push_back(model.nodes[node].position[axis]);
  std::ranges::sort(ends);
  ends.erase(std::unique(ends.begin(), ends.end(), [](double a, double b) { return b - a < grid_tolerance; }),
             ends.end());
  return ends;
}

/// The number of a member's span, plus that of its storey; nothing for a member that is not patterned.
std::vector<std::optional<std::size_t>> span_numbers(const Model& model, const Loading& loading) {
  const std::array ends{span_ends(model, 0), span_ends(model, 1)};
  std::vector<double> levels;
  for (const MemberLoad& load : loading.members)
    levels.push_back(std::round(model.nodes[model.members[load.member].nodes[0]].position.z / grid_tolerance));
  const std::set<double> distinct(levels.begin(), levels.end());
  std::vector<std::optional<std::size_t>> numbers(levels.size());
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const Placement placement = place(model, model.members[loading.members[i].member]);
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (!collinear(placement.axes[0], global_axes[axis])) continue;
      const double middle = (placement.start + placement.length / 2 * placement.axes[0])[axis];
      numbers[i] = static_cast<std::size_t>((std::ranges::upper_bound(ends[axis], middle) - ends[axis].begin()) +
                                            std::distance(distinct.begin(), distinct.find(levels[i])));
    }
  }
  return numbers;
}

}  // namespace

std::vector<LoadCase> span_patterns(const Model& model, const LoadCase& whole) {
  struct Pattern {
    const char* suffix;
    std::size_t period, unloaded;
  };
  const auto numbers = span_numbers(model, whole.loading);
  std::set<std::vector<bool>> seen{std::vector<bool>(numbers.size(), true), std::vector<bool>(numbers.size(), false)};
  std::vector<LoadCase> cases;
  for (const Pattern& pattern : {Pattern{".odd", 2, 0}, Pattern{".even", 2, 1}, Pattern{".pairs1", 3, 0},
                                 Pattern{".pairs2", 3, 1}, Pattern{".pairs3", 3, 2}}) {
    LoadCase part = whole;
    part.name += pattern.suffix;
    part.pattern = true;
    part.loading.members.clear();
    std::vector<bool> loaded;
    for (const std::optional<std::size_t>& number : numbers) {
      if (!number || *number % pattern.period != pattern.unloaded)
        part.loading.members.push_back(whole.loading.members[loaded.size()]);
      loaded.push_back(!number || *number % pattern.period != pattern.unloaded);
    }
    if (seen.insert(loaded).second) cases.push_back(std::move(part));
  }
  return cases;
}

}  // namespace portique::building
