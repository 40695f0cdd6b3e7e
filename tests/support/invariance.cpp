#include "invariance.hpp"

#include <algorithm>
#include <utility>

namespace portique::tests {
namespace {

using model::MemberLoad;
using model::Model;
using model::Vec3;
using Kind = MemberLoad::Kind;

/// Where a point of the original is in the changed model, and whether the member there runs the other way.
struct Image {
  std::size_t member;
  double x;
  bool reversed;
};
using Locate = std::function<Image(std::size_t, double)>;

Vec3 turned(Vec3 v, double angle) {
  return {std::cos(angle) * v.x - std::sin(angle) * v.y, std::sin(angle) * v.x + std::cos(angle) * v.y, v.z};
}

/// Force and moment on the face that looks along the original member, displacement and rotation, all global.
std::array<Vec3, 4> state(const Solved& solved, std::size_t result, Image at) {
  using namespace elements;
  solver::MemberResults member(solved.study.model, solved.study.results, at.member);
  const solver::Response& response = member.response(result);
  const auto value = [&](Quantity q) { return response.value(q, at.x); };
  const model::Axes axes = place(solved.study.model, solved.study.model.members[at.member]).axes;
  const double face = at.reversed ? -1 : 1;
  return {face * to_global(axes, {value(N), -value(Vy), -value(Vz)}),
          face * to_global(axes, {value(T), -value(My), value(Mz)}), to_global(axes, {value(Ux), value(Uy), value(Uz)}),
          to_global(axes, {value(Rx), value(Ry), value(Rz)})};
}

double change(const Solved& original, Model changed, const Locate& locate, double angle = 0) {
  for (model::LoadCase& load_case : changed.cases) load_case.loading.sort();
  const Solved other(std::move(changed));
  const Model& model = original.study.model;
  double worst = 0;
  for (const std::size_t r : original.study.results.solved()) {
    std::array<double, 4> largest{1, 1, 1e-7, 1e-7}, apart{};
    const auto compare = [&](const std::array<Vec3, 4>& before, const std::array<Vec3, 4>& after) {
      for (std::size_t k = 0; k < 4; ++k) {
        largest[k] = std::max(largest[k], norm(before[k]));
        apart[k] = solver::largest_magnitude(std::array{apart[k], norm(turned(before[k], angle) - after[k])});
      }
    };
    const auto at_node = [r](const Solved& solved, std::size_t n) {
      const model::Vec6 force = solved.study.results.reaction(r, n), move = solved.study.results.displacement(r, n);
      return std::array{model::linear(force), model::angular(force), model::linear(move), model::angular(move)};
    };
    for (std::size_t n = 0; n < model.nodes.size(); ++n) compare(at_node(original, n), at_node(other, n));
    for (std::size_t m = 0; m < model.members.size(); ++m) {
      for (const double fraction : {0.0, 0.2137, 0.5, 0.8319, 1.0}) {
        const double x = fraction * place(model, model.members[m]).length;
        compare(state(original, r, {m, x, false}), state(other, r, locate(m, x)));
      }
    }
    for (std::size_t k = 0; k < 4; ++k) worst = solver::largest_magnitude(std::array{worst, apart[k] / largest[k]});
  }
  return worst;
}

/// Rolls a member so that its local z is this direction.
void point_z(const Model& model, model::Member& member, Vec3 z) {
  member.roll = 0;
  const model::Axes axes = place(model, member).axes;
  member.roll = std::atan2(-dot(z, axes[1]), dot(z, axes[2]));
}

void cut_loads(model::Loading& loading, std::size_t first, std::size_t second, double at) {
  std::vector<MemberLoad> loads;
  for (const MemberLoad& load : loading.members) {
    MemberLoad before = load, after = load;
    const bool whole = load.kind == Kind::strain || load.kind == Kind::gradient,
               spread = load.kind == Kind::distributed;
    if (load.member == first && spread && load.from < at && at < load.to) {
      before.end_value = after.value = std::lerp(load.value, load.end_value, (at - load.from) / (load.to - load.from));
      before.to = after.from = at;
    }
    after.member = second;
    after.from -= at;
    after.to -= at;
    if (load.member != first || whole || load.from < at) loads.push_back(before);
    if (load.member == first && (whole || (spread ? load.to : load.from) > at)) loads.push_back(after);
  }
  loading.members = loads;
}

}  // namespace

double change_on_cutting(const Solved& original, std::size_t member, double fraction) {
  Model model = original.study.model;
  const model::Placement placement = place(model, model.members[member]);
  const double at = fraction * placement.length;
  const std::size_t second = model.members.size();
  model.nodes.push_back({"cut", placement.start + at * placement.axes[0]});
  model.members.push_back(model.members[member]);
  model.members[member].nodes[1] = model.members[second].nodes[0] = model.nodes.size() - 1;
  model.members[member].ends[1] = model.members[second].ends[0] = {};
  for (model::TaperPoint& point : model.members[second].taper) point.x -= at;
  for (model::LoadCase& load_case : model.cases) cut_loads(load_case.loading, member, second, at);
  return change(original, model, [&](std::size_t m, double x) {
    return m == member && x > at ? Image{second, x - at, false} : Image{m, x, false};
  });
}

double change_on_reversing(const Solved& original, std::size_t member) {
  Model model = original.study.model;
  model::Member& data = model.members[member];
  const model::Placement placement = place(model, data);
  std::swap(data.nodes[0], data.nodes[1]);
  std::swap(data.ends[0], data.ends[1]);
  point_z(model, data, placement.axes[2]);
  std::ranges::reverse(data.taper);
  for (model::TaperPoint& point : data.taper) point.x = placement.length - point.x;
  for (model::LoadCase& load_case : model.cases) {
    for (MemberLoad& load : load_case.loading.members) {
      if (load.member != member || load.kind == Kind::strain) continue;
      if (load.kind == Kind::distributed) {
        std::swap(load.from, load.to);
        std::swap(load.value, load.end_value);
      }
      load.from = placement.length - load.from;
      load.to = placement.length - load.to;
      const double sign = load.local && load.axis < 2 ? -1 : 1;
      load.value *= sign;
      load.end_value *= sign;
    }
  }
  return change(original, model, [&](std::size_t m, double x) {
    return Image{m, m == member ? placement.length - x : x, m == member};
  });
}

double change_on_turning(const Solved& original, double angle) {
  const Model& before = original.study.model;
  Model model = before;
  for (model::Node& node : model.nodes) node.position = turned(node.position, angle);
  for (model::Support& support : model.supports) {
    for (Vec3& axis : support.axes) axis = turned(axis, angle);
  }
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    for (model::MemberEnd& end : model.members[m].ends) end.offset = turned(end.offset, angle);
    point_z(model, model.members[m], turned(place(before, before.members[m]).axes[2], angle));
  }
  for (model::LoadCase& load_case : model.cases) {
    model::Loading& loading = load_case.loading;
    for (auto* loads : {&loading.nodes, &loading.settlements}) {
      for (model::NodalLoad& load : *loads)
        load.values = join(turned(model::linear(load.values), angle), turned(model::angular(load.values), angle));
    }
    for (const MemberLoad& load : std::exchange(loading.members, {})) {
      if (load.local || load.kind == Kind::strain) {
        loading.members.push_back(load);
        continue;
      }
      const Vec3 direction = turned(load_direction(load, place(before, before.members[load.member]).axes), angle);
      for (std::size_t k = 0; k < 3; ++k) {
        loading.members.push_back({load.member, load.kind, k, false, false, direction[k] * load.value,
                                   direction[k] * load.end_value, load.from, load.to});
      }
    }
  }
  return change(
      original, model,
      [](std::size_t m, double x) {
        return Image{m, x, false};
      },
      angle);
}

}  // namespace portique::tests
