#include <portique/solver/analyses/moving_load.hpp>

#include <algorithm>
#include <functional>

#include <fmt/core.h>

namespace portique::solver {
namespace {

using model::MovingLoad;
using Train = std::vector<MovingLoad::Axle>;

/// The path as one line, measured along its members' flexible parts.
class Track {
 public:
  Track(const Structure& structure, const MovingLoad& load, std::size_t stations) : structure_(structure), load_(load) {
    for (const MovingLoad::Leg& leg : load.path) {
      const double length = structure.parts()->elements[leg.member].placement().length, start = ends_.back();
      const auto mark = [&](double x) {
        for (const double side : {-1e-8, 1e-8})
          marks_.push_back(start + (leg.reversed ? length - x : x) + side * length);
      };
      for (std::size_t i = 0; i < stations; ++i) mark(elements::station(length, i, stations));
      for (const model::Probe& probe : load.influence) {
        if (probe.kind == model::Probe::Kind::force && probe.index == leg.member) mark(probe.x);
      }
      ends_.push_back(start + length);
    }
  }

  /// Positions of the head, in order, while some of the train is on the path: at the marks, and at regular steps.
  std::vector<double> positions(const Train& train, bool stepped = true) const {
    std::vector<double> heads;
    double run = ends_.back();
    for (const MovingLoad::Axle& axle : train) {
      run = std::max(run, ends_.back() + axle.behind);
      for (const double mark : marks_) heads.push_back(mark + axle.behind);
    }
    const double step = load_.step > 0 ? load_.step : ends_.back() / static_cast<double>(100 * load_.path.size());
    const auto steps = static_cast<std::size_t>(std::ceil(run / step - 1e-9));
    for (std::size_t i = 0; i <= steps && stepped; ++i) heads.push_back(elements::station(run, i, steps + 1));
    elements::tidy_breaks(heads, run);
    heads.erase(std::unique(heads.begin(), heads.end(), [run](double a, double b) { return b - a < 1e-13 * run; }),
                heads.end());
    return heads;
  }

  void run(const Train& train, const std::vector<double>& heads,
           const std::function<void(const Solution&)>& visit) const {
    constexpr std::size_t batch = 16;
    for (std::size_t first = 0; first < heads.size(); first += batch) {
      std::vector<Problem> problems;
      for (std::size_t i = first; i < std::min(first + batch, heads.size()); ++i) {
        problems.push_back(
            {structure_.model().about("moving load", load_.name, load_.line, ""), loading(train, heads[i])});
      }
      const std::vector<Solution> solutions = solve_linear(structure_, problems);
      for (const Solution& solution : solutions) {
        if (!(solution.equilibrium.error() < 1e-3)) refuse(problems[0], "the solution is not in equilibrium");
        visit(solution);
      }
    }
  }

  model::Loading loading(const Train& train, double head) const {
    model::Loading result;
    for (const MovingLoad::Axle& axle : train) {
      const double s = head - axle.behind;
      if (s < 0 || s > ends_.back()) continue;
      const auto leg =
          static_cast<std::size_t>(std::upper_bound(ends_.begin(), ends_.end() - 1, s) - ends_.begin()) - 1;
      result.members.push_back({.member = load_.path[leg].member,
                                .kind = model::MemberLoad::Kind::point,
                                .value = axle.load,
                                .from = load_.path[leg].reversed ? ends_[leg + 1] - s : s - ends_[leg]});
    }
    result.sort();
    return result;
  }

 private:
  const Structure& structure_;
  const MovingLoad& load_;
  std::vector<double> ends_{0}, marks_;
};

Train turned_round(Train train) {
  const double length = std::ranges::max(train, {}, &MovingLoad::Axle::behind).behind;
  for (MovingLoad::Axle& axle : train) axle.behind = length - axle.behind;
  return train;
}

void widen(Range& range, double value) { range = {std::min(range.min, value), std::max(range.max, value)}; }

void widen(MovingSolution& result, const Structure& structure, const Solution& solution, std::size_t stations) {
  for (std::size_t node = 0; node < result.displacements.size(); ++node) {
    for (std::size_t k = 0; k < 6; ++k) {
      widen(result.displacements[node][k], solution.displacements[node][k]);
      widen(result.reactions[node][k], solution.reactions[node][k]);
    }
  }
  for (std::size_t m = 0; m < result.members.size(); ++m) {
    const elements::Diagram diagram = static_diagram(structure.model(), *structure.parts(), solution, m);
    for (std::size_t q = 0; q < elements::force_count; ++q) {
      std::vector<Range>& ranges = result.members[m].stations[q];
      ranges.resize(stations);
      for (std::size_t i = 0; i < stations; ++i)
        widen(ranges[i], diagram.value(q, elements::station(diagram.length(), i, stations)));
      elements::Extremes& known = result.members[m].extremes[q];
      const elements::Extremes found = diagram.extremes(q);
      if (found.min.value < known.min.value) known.min = found.min;
      if (found.max.value > known.max.value) known.max = found.max;
    }
  }
}

}  // namespace

void refuse_endless_trains(const model::Model& model, std::size_t stations) {
  // The longest goods trains have a few hundred axles.
  constexpr std::size_t most_axles = 1000;
  constexpr double most_positions = 2e6, most_work = 2e8;
  for (const MovingLoad& load : model.moving_loads) {
    const auto fail = [&](std::string cause) {
      throw model::Error(model::Failure::input, model.about("moving load", load.name, load.line, std::move(cause)));
    };
    if (load.train.size() > most_axles)
      fail(fmt::format("the train has {} axles, and the most is {}", load.train.size(), most_axles));
    double length = 0, run = 0, at_once = 1;
    for (const MovingLoad::Leg& leg : load.path) length += length_of(model, model.members[leg.member]);
    for (const MovingLoad::Axle& head : load.train) {
      const auto follows = [&](const MovingLoad::Axle& axle) {
        return axle.behind >= head.behind && axle.behind <= head.behind + length;
      };
      at_once = std::max(at_once, static_cast<double>(std::ranges::count_if(load.train, follows)));
      run = std::max(run, head.behind);
    }
    const std::size_t marks = 2 * stations * load.path.size() * std::max<std::size_t>(load.train.size(), 1);
    const double positions = static_cast<double>(marks) + (load.step > 0 ? (length + run) / load.step : 0);
    // Each axle on a member parts its diagram, and acts on every part.
    if (positions <= most_positions && positions * at_once * at_once <= most_work) continue;
    fail(
        fmt::format("it would stand in {:.0f} positions, with up to {:.0f} axles on the path, since each axle stops at "
                    "each station; give fewer axles, a shorter path, a longer step or fewer --stations",
                    positions, at_once));
  }
}

model::Loading train_loading(const Structure& structure, const MovingLoad& load, TrainPosition position) {
  return Track(structure, load, 2).loading(position.turned ? turned_round(load.train) : load.train, position.head);
}

void visit_positions(const Structure& structure, const MovingLoad& load, std::size_t stations,
                     const std::function<void(TrainPosition, const Solution&)>& visit) {
  const Track track(structure, load, stations);
  for (const bool turned : {false, true}) {
    const Train train = turned ? turned_round(load.train) : load.train;
    const std::vector<double> heads = track.positions(train, false);
    std::size_t next = 0;
    track.run(train, heads, [&](const Solution& solution) { visit({heads[next++], turned}, solution); });
  }
}

MovingSolution solve_moving_load(const Structure& structure, const MovingLoad& load, std::size_t stations) {
  const Track track(structure, load, stations);
  MovingSolution result;
  if (!load.influence.empty()) {
    const Train unit{{0, -1}};
    result.positions = track.positions(unit);
    result.influence.resize(load.influence.size());
    track.run(unit, result.positions, [&](const Solution& solution) {
      for (std::size_t p = 0; p < load.influence.size(); ++p) {
        const model::Probe& probe = load.influence[p];
        const NodalValues& nodal =
            probe.kind == model::Probe::Kind::reaction ? solution.reactions : solution.displacements;
        result.influence[p].push_back(probe.kind == model::Probe::Kind::force
                                          ? static_diagram(structure.model(), *structure.parts(), solution, probe.index)
                                                .value(probe.component, probe.x)
                                          : nodal[probe.index][probe.component]);
      }
    });
  }
  if (load.train.empty()) return result;

  result.members.resize(structure.model().members.size());
  result.displacements.resize(structure.model().nodes.size());
  result.reactions.resize(structure.model().nodes.size());
  for (const Train& train : {load.train, turned_round(load.train)}) {
    track.run(train, track.positions(train),
              [&](const Solution& solution) { widen(result, structure, solution, stations); });
  }
  return result;
}

}  // namespace portique::solver
