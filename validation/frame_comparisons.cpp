#include <algorithm>

#include <portique/validation/isolated.hpp>
#include <portique/validation/muto.hpp>
#include <portique/validation/planes.hpp>

namespace portique::validation {
namespace {

using model::Model;
using model::Phrase;

/// Why a frame cannot be taken alone under these loads, if it cannot.
Phrase objection_to(const Model& model, const model::Loading& loading) {
  if (imposes_strain(loading)) return {"hand.strain"};
  return !model.planar && pushes_sideways(model, loading) ? Phrase{"hand.sideways"} : Phrase{};
}

/// The hand methods on one plane.
class FrameStudy {
 public:
  FrameStudy(const Model& model, const solver::Results& results, const Plane& plane, Comparisons& found)
      : model_(model), results_(results), plane_(plane), frame_(model, plane), found_(found) {}

  void cross(const std::vector<const StaticResult*>& loads) {
    if (!frame_.objection.key.empty()) return refuse("cross", frame_.objection);
    const Cross method(frame_.frame);
    if (!method.stable()) return refuse("cross", {"hand.unstable"});
    std::vector<model::Loading> loadings(loads.size());
    std::ranges::transform(loads, loadings.begin(), &StaticResult::loading);
    const Isolated alone(model_, {plane_.members, frame_.supports(), true, model_.planar && model_.diaphragms.empty()},
                         loadings);
    for (std::size_t i = 0; i < loads.size(); ++i) {
      Comparison comparison{"cross", plane_.name, loads[i]->result};
      const CrossLoads given = frame_.loads(loadings[i]);
      if (const auto solution = method.solve(given)) {
        comparison.rows = end_rows(given, solution->moments);
        // Loads that only shorten the bars bend nothing by hand, and leave nothing to compare.
        if (std::ranges::all_of(comparison.rows, [](const Comparison::Row& row) { return std::abs(row.hand) < 1e-3; }))
          continue;
        constexpr std::size_t most_bars_shown = 60;
        if (plane_.members.size() <= most_bars_shown) comparison.tables = method.tables(*solution, false);
      } else {
        comparison.reason = {"hand.strain"};
      }
      for (Comparison::Row& row : comparison.rows) {
        const auto bar =
            static_cast<std::size_t>(std::ranges::lower_bound(plane_.members, row.member) - plane_.members.begin());
        const auto moment = [&](const View& view) { return view.value(row.member, frame_.bending[bar].moment, row.x); };
        row.solver = moment({model_, results_, loads[i]->result});
        alone.explain(row, i, true, moment);
      }
      found_.push_back(std::move(comparison));
    }
  }

  /// Under each case that pushes along the plane, with the shears that the frame takes in the model.
  void muto(const std::vector<StaticResult>& loads) {
    std::vector<std::size_t> pushing;
    for (const StaticResult& load : loads) {
      const model::Vec3 applied = model::linear(results_.equilibrium(load.result).applied);
      if (load.result < model_.cases.size() && std::abs(dot(applied, plane_.horizontal)) > 1e-3 + 1e-6 * norm(applied))
        pushing.push_back(load.result);
    }
    if (pushing.empty()) return;
    if (!frame_.objection.key.empty()) return refuse("muto", frame_.objection);
    const Muto method(frame_.frame);
    if (!method.objection.key.empty()) return refuse("muto", method.objection);
    std::vector<std::vector<double>> shears;
    std::vector<model::Loading> loadings;
    for (const std::size_t result : pushing) {
      shears.emplace_back();
      for (const Muto::Storey& storey : method.storeys)
        shears.back().push_back(shear_in(storey, {model_, results_, result}));
      loadings.push_back(level_forces(method, shears.back()));
    }
    const Isolated alone(model_, {plane_.members, frame_.supports()}, loadings);
    for (std::size_t i = 0; i < pushing.size(); ++i) {
      Comparison& comparison = found_.emplace_back(Comparison{"muto", plane_.name, pushing[i], model::dim::length});
      const std::vector<double> drifts = method.drifts(shears[i], comparison.steps);
      for (std::size_t k = 0; k < drifts.size(); ++k) {
        const auto drift = [&](const View& view) { return drift_of(method.storeys[k], view); };
        Comparison::Row row{"storey", plane_.members[method.storeys[k].bars[0]], 0, drifts[k],
                            drift({model_, results_, pushing[i]})};
        alone.explain(row, i, false, drift);
        comparison.rows.push_back(row);
      }
    }
  }

 private:
  void refuse(std::string_view method, Phrase reason) {
    found_.push_back({.method = method, .subject = plane_.name, .reason = std::move(reason)});
  }

  std::vector<Comparison::Row> end_rows(const CrossLoads& loads, const EndMoments& moments) const {
    std::vector<Comparison::Row> rows;
    for (std::size_t i = 0; i < 2 * moments.size(); ++i) {
      const std::size_t b = i / 2, end = i % 2;
      if (frame_.frame.bars[b].hinged[end]) continue;
      const double length = length_of(model_, model_.members[plane_.members[b]]), x = end == 0 ? 0 : length;
      double on_end = moments[b][end];
      for (const BarLoads::Point& couple : loads.across[b].couples) {
        if (std::abs(couple.x - x) < 1e-9 * length) on_end += couple.value;
      }
      rows.push_back({"end", plane_.members[b], x, frame_.bending[b].sign * (end == 0 ? -on_end : on_end)});
    }
    return rows;
  }

  /// The foot and the head of a column.
  std::array<std::size_t, 2> upward(std::size_t bar) const {
    const auto [a, b] = model_.members[plane_.members[bar]].nodes;
    return model_.nodes[a].position.z < model_.nodes[b].position.z ? std::array{a, b} : std::array{b, a};
  }

  double shear_in(const Muto::Storey& storey, const View& view) const {
    double sum = 0;
    for (const std::size_t b : storey.bars) {
      const auto moment = [&](double x) {
        return frame_.bending[b].sign * view.value(plane_.members[b], frame_.bending[b].moment, x);
      };
      const double length = length_of(model_, model_.members[plane_.members[b]]);
      sum += (moment(length) - moment(0)) / length;
    }
    return sum;
  }

  double drift_of(const Muto::Storey& storey, const View& view) const {
    double sum = 0;
    for (const std::size_t b : storey.bars)
      sum += dot(view.translation(upward(b)[1]) - view.translation(upward(b)[0]), plane_.horizontal);
    return sum / static_cast<double>(storey.bars.size());
  }

  model::Loading level_forces(const Muto& method, const std::vector<double>& shears) const {
    model::Loading loading;
    for (std::size_t k = 0; k < shears.size(); ++k) {
      const Muto::Storey& storey = method.storeys[k];
      const double force = shears[k] - (k + 1 < shears.size() ? shears[k + 1] : 0);
      for (std::size_t i = 0; i < storey.bars.size(); ++i)
        loading.nodes.push_back({upward(storey.bars[i])[1], join(force * storey.shares[i] * plane_.horizontal, {})});
    }
    return loading;
  }

  const Model& model_;
  const solver::Results& results_;
  const Plane& plane_;
  PlaneFrame frame_;
  Comparisons& found_;
};

}  // namespace

void compare_frames(const Model& model, const solver::Results& results, const std::vector<StaticResult>& loads,
                    Comparisons& found) {
  const std::vector<Plane> planes = find_planes(model);
  std::vector<const StaticResult*> usable;
  for (const StaticResult& load : loads) {
    const Phrase objection = objection_to(model, load.loading);
    if (objection.key.empty()) usable.push_back(&load);
    if (!objection.key.empty() && !planes.empty())
      found.push_back({.method = "cross", .result = load.result, .reason = objection});
  }
  for (const Plane& plane : planes) {
    FrameStudy study(model, results, plane, found);
    if (!usable.empty()) study.cross(usable);
    study.muto(loads);
  }
}

}  // namespace portique::validation
