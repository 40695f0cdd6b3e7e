#include <algorithm>

#include <portique/validation/caquot.hpp>
#include <portique/validation/flat_rate.hpp>
#include <portique/validation/isolated.hpp>
#include <portique/validation/lines.hpp>

namespace portique::validation {
namespace {

using model::Model;
using model::Phrase;
using model::Vec3;

/// The hand methods on one continuous beam.
class LineStudy {
 public:
  LineStudy(const Model& model, const solver::Results& results, const Lines& lines, const Line& line,
            Comparisons& found)
      : model_(model),
        results_(results),
        lines_(lines),
        line_(line),
        found_(found),
        along_(direction_of(model, line)),
        subject_(model.nodes[line.nodes.front()].name + " - " + model.nodes[line.nodes.back()].name),
        part_{line.members, {}, false} {
    for (std::size_t i = 0; i < line.nodes.size(); ++i) {
      const bool rests = std::ranges::count(line.supports, i) > 0, joined = takes_moment(i);
      const bool walled = rests && joined && lines.in_plane_of_wall(line.nodes[i], along_);
      hold(line.nodes[i], rests, walled);
      if (!rests) continue;
      // A wall in the beam's plane is a column that does not bend.
      columns_.push_back({walled ? 1e9 * line.bending[0].EI : 0, 0});
      if (joined && !walled) columns_.back() = {add_column(line.nodes[i], 0), add_column(line.nodes[i], 1)};
      if (columns_.back().below + columns_.back().above > 0) built_in_ = model.nodes[line.nodes[i]].name;
    }
    if (built_in_.empty()) columns_.clear();
  }

  void run(const std::vector<StaticResult>& loads) {
    if (!line_.objection.key.empty()) {
      for (const std::string_view method : {"three_moment", "caquot", "flat_rate"}) refuse(method, line_.objection);
      return;
    }
    std::vector<const StaticResult*> usable;
    std::vector<model::Loading> loadings;
    for (const StaticResult& load : loads) {
      const BarLoads all = lines_.loads_between(line_, load.loading, 0, line_.members.size());
      if (all.forces.empty() && all.spread.empty()) continue;
      bool gravity = all.couples.empty() && load.loading.settlements.empty() && !imposes_strain(load.loading) &&
                     !pushes_sideways(model_, load.loading);
      for (std::size_t s = 1; s + 1 < line_.supports.size(); ++s)
        gravity = gravity && couple_at(line_.supports[s], load.loading) == 0;
      if (!gravity) {
        for (const std::string_view method : {"three_moment", "caquot"})
          refuse(method, {"hand.not_gravity"}, load.result);
        continue;
      }
      usable.push_back(&load);
      loadings.push_back(load.loading);
    }
    if (usable.empty()) return;
    if (!built_in_.empty()) refuse("three_moment", {"hand.built_in", {built_in_}});
    const Isolated alone(model_, part_, loadings);
    for (std::size_t i = 0; i < usable.size(); ++i) {
      const StaticResult& load = *usable[i];
      const Beam beam = beam_under(load.loading);
      const auto compare = [&](std::string_view method, const auto& solve) {
        Comparison comparison{method, subject_, load.result};
        const BeamForces hand = solve(Working{&comparison.steps});
        add_rows(comparison, hand, {model_, results_, load.result}, alone, i);
        if (method == "caquot") add_curve(comparison, beam, hand, load.result);
        found_.push_back(std::move(comparison));
      };
      if (built_in_.empty())
        compare("three_moment", [&](const Working& working) { return three_moment(beam, working); });
      compare("caquot", [&](const Working& working) { return caquot(beam, working); });
      if (!load.parts) continue;
      const FloorLoads floor{totals((*load.parts)[0]), totals((*load.parts)[1]), load.live_per_area};
      const bool concrete =
          model_.materials[model_.members[line_.members[0]].material].type == model::MaterialType::concrete;
      if (const Phrase objection = concrete ? flat_rate_objection(beam, floor) : Phrase{"flat.concrete"};
          objection.key.empty())
        compare("flat_rate", [&](const Working& working) { return flat_rate(beam, floor, working); });
      else
        refuse("flat_rate", objection, load.result);
    }
  }

 private:
  void refuse(std::string_view method, Phrase reason, std::optional<std::size_t> result = {}) {
    found_.push_back({.method = method, .subject = subject_, .result = result, .reason = std::move(reason)});
  }

  bool takes_moment(std::size_t i) const {
    return lines_.takes_moment(line_.members[std::min(i, line_.members.size() - 1)], line_.nodes[i], up);
  }

  void hold(std::size_t node, bool vertically, bool in_rotation) {
    model::Support& support =
        part_.supports.emplace_back(model::Support{node, {true, true, vertically, true, in_rotation, true}});
    if (!model_.planar) support.axes = {along_, cross(up, along_), up};
  }

  /// Takes a column into the part, with its far end held, and gives its E I / h'.
  double add_column(std::size_t node, std::size_t side) {
    const auto column = lines_.column(node, side);
    if (!column || !lines_.takes_moment(*column, node, along_) || !plain(model_.members[*column])) return 0;
    const std::size_t far = lines_.other_node(*column, node);
    const model::Member& member = model_.members[*column];
    const bool alone = lines_.members_at(far).size() == 1;
    if (alone && !lines_.grounded(far)) return 0;
    const bool pinned = !lines_.takes_moment(*column, far, along_) || (alone && !lines_.clamped(far, along_));
    part_.members.push_back(*column);
    hold(far, true, !pinned);
    const double height = length_of(model_, member);
    return bending_plane(model_, member, along_).value_or(BendingPlane{}).EI /
           (side == 0 ? fictitious_below(height, pinned) : fictitious_above(height, !lines_.column(far, 1)));
  }

  /// Anticlockwise, on a node that passes it to the beam.
  double couple_at(std::size_t i, const model::Loading& loading) const {
    double sum = 0;
    for (const model::NodalLoad& load : loading.nodes) {
      if (load.node == line_.nodes[i] && takes_moment(i)) sum += dot(model::angular(load.values), cross(along_, up));
    }
    return sum;
  }

  Beam beam_under(const model::Loading& loading) const {
    Beam beam{.columns = columns_};
    for (std::size_t s = 1; s < line_.supports.size(); ++s) {
      const std::size_t first = line_.supports[s - 1], last = line_.supports[s];
      beam.spans.push_back({line_.positions[last] - line_.positions[first], line_.bending[first].EI,
                            lines_.loads_between(line_, loading, first, last)});
    }
    for (std::size_t side = 0; side < 2; ++side) {
      const std::size_t support = side == 0 ? line_.supports.front() : line_.supports.back();
      Beam::Overhang& overhang = beam.overhangs[side];
      overhang.moment = (side == 0 ? 1 : -1) * couple_at(support, loading);
      const BarLoads beyond =
          lines_.loads_between(line_, loading, side == 0 ? 0 : support, side == 0 ? support : line_.members.size());
      for (const auto& [x, force] : beyond.sampled())
        overhang = {overhang.force + force, overhang.moment + force * (side == 0 ? line_.positions[support] - x : x)};
    }
    return beam;
  }

  std::vector<double> totals(const model::Loading& loading) const {
    std::vector<double> sums;
    for (const Span& span : beam_under(loading).spans) {
      double& sum = sums.emplace_back();
      for (const BarLoads::Point& load : span.loads.sampled()) sum += load.value;
    }
    return sums;
  }

  /// The largest sagging moment of a span, as a row without its hand value.
  Comparison::Row peak(std::size_t span, const View& view) const {
    Comparison::Row row{"span", 0, 0, 0, -model::rigid};
    for (std::size_t i = line_.supports[span]; i < line_.supports[span + 1]; ++i) {
      const elements::Extremes extremes = view.extremes(line_.members[i], line_.bending[i].moment);
      const elements::Extreme& top = line_.bending[i].sign > 0 ? extremes.max : extremes.min;
      if (const double moment = line_.bending[i].sign * top.value; moment > row.solver)
        row = {"span", line_.members[i], top.x, 0, moment};
    }
    return row;
  }

  void add_curve(Comparison& comparison, const Beam& beam, const BeamForces& hand, std::size_t result) const {
    for (std::size_t s = 0; s < beam.spans.size(); ++s) {
      const double start = line_.positions[line_.supports[s]];
      comparison.peaks.insert(comparison.peaks.end(), {{start, hand.east[s]},
                                                       {start + hand.positions[s], hand.spans[s]},
                                                       {start + beam.spans[s].length, hand.west[s + 1]}});
      for (std::size_t i = line_.supports[s]; i < line_.supports[s + 1]; ++i) {
        solver::MemberResults member(model_, results_, line_.members[i]);
        const solver::Response& response = member.response(result);
        const Station first = station(model_, line_, i, i), last = station(model_, line_, i, i + 1);
        constexpr std::size_t count = 17;
        for (std::size_t k = 0; k < count; ++k) {
          const double t = elements::station(1, k, count),
                       place = std::lerp(line_.positions[i], line_.positions[i + 1], t);
          comparison.curve.push_back({place,
                                      beam.spans[s].shear_and_moment(place - start, hand.east[s], hand.west[s + 1])[1],
                                      first.sign * response.value(first.quantity, std::lerp(first.x, last.x, t))});
        }
      }
    }
  }

  void add_rows(Comparison& comparison, const BeamForces& hand, const View& whole, const Isolated& alone,
                std::size_t loading) const {
    const bool exact = comparison.method == "three_moment";
    const auto support = [&](std::size_t member, std::size_t at, double value) {
      const Station place = station(model_, line_, member, at);
      const auto moment = [&](const View& view) {
        return place.sign * view.value(place.member, place.quantity, place.x);
      };
      alone.explain(
          comparison.rows.emplace_back(Comparison::Row{"support", place.member, place.x, value, moment(whole)}),
          loading, exact, moment);
    };
    for (std::size_t s = 0; s < hand.spans.size(); ++s) {
      // Without columns, the two sides of a support are the same.
      if (s == 0 || !columns_.empty()) support(line_.supports[s], line_.supports[s], hand.east[s]);
      Comparison::Row& span = comparison.rows.emplace_back(peak(s, whole));
      span.hand = hand.spans[s];
      alone.explain(span, loading, exact, [&](const View& view) { return peak(s, view).solver; });
      support(line_.supports[s + 1] - 1, line_.supports[s + 1], hand.west[s + 1]);
    }
  }

  const Model& model_;
  const solver::Results& results_;
  const Lines& lines_;
  const Line& line_;
  Comparisons& found_;
  Vec3 along_;
  std::string subject_, built_in_;
  Isolated::Part part_;
  std::vector<Beam::Columns> columns_;
};

}  // namespace

void compare_lines(const Model& model, const solver::Results& results, const Lines& lines,
                   const std::vector<StaticResult>& loads, Comparisons& found) {
  for (const Line& line : lines.continuous()) LineStudy(model, results, lines, line, found).run(loads);
}

}  // namespace portique::validation
