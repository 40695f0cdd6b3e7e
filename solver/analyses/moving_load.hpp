#pragma once

#include <functional>
#include <vector>

#include <portique/solver/analyses/static.hpp>

namespace portique::solver {

/// The least and greatest value over every position of a train, the empty structure included.
struct Range {
  double min = 0, max = 0;
};

struct MovingSolution {
  struct MemberRanges {
    std::array<std::vector<Range>, elements::force_count> stations{};
    std::array<elements::Extremes, elements::force_count> extremes{};
  };

  std::vector<double> positions{};               ///< Of the unit load, from the start of the path.
  std::vector<std::vector<double>> influence{};  ///< For each probe and position, per newton of downward load.
  std::vector<MemberRanges> members{};           ///< Empty without a train, like the next two.
  std::vector<std::array<Range, 6>> displacements{}, reactions{};
};

/// A train at one place on its path.
struct TrainPosition {
  double head = 0;      ///< From the start of the path.
  bool turned = false;  ///< It runs the other way round.
};

/// The loads of a train that stands there.
model::Loading train_loading(const Structure& structure, const model::MovingLoad& load, TrainPosition position);

/// Solves the train, both ways round, with each axle on both sides of each station of the path.
void visit_positions(const Structure& structure, const model::MovingLoad& load, std::size_t stations,
                     const std::function<void(TrainPosition, const Solution&)>& visit);

/// First order, on the factor that the structure was built with. Besides the regular steps, each axle is put on both
/// sides of each station of the path, where the stations' envelopes have their corners.
/// Throws Error if a load would stand in too many positions, or with too many axles, for the run to end.
void refuse_endless_trains(const model::Model& model, std::size_t stations);

MovingSolution solve_moving_load(const Structure& structure, const model::MovingLoad& load, std::size_t stations);

}  // namespace portique::solver
