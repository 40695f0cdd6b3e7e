#pragma once

#include <span>
#include <vector>

#include <portique/design/basis/situations.hpp>
#include <portique/solver/analyses/moving_load.hpp>

// Where the trains of moving loads must stand for each member to be checked at its worst.
namespace portique::design {

struct PlacedTrain {
  std::size_t load = 0;
  double factor = 0;
  solver::TrainPosition position{};
};

struct TrainChoice {
  std::size_t base = 0;  ///< The combination that the trains are added to.
  std::vector<PlacedTrain> trains{};
  std::vector<std::size_t> members{};  ///< Those that it may govern.
  double effect = 0;                   ///< The largest share that the trains have in what it gives one of them.
};

/// The factor on a moving load in a combination. If no combination names it, it is a live load: it takes the factor of
/// the other live loads, or else 1.5, and 1 where the loads are not weighted.
double train_factor(const model::Model& model, const model::Combination& combination, std::size_t load);

/// For each member, force, section and limit state: the worst place of each train, with the combinations that are worst
/// there. Base i has the result cases.size() + i. Those where the trains matter most come first.
std::vector<TrainChoice> choose_positions(const solver::Structure& structure, const solver::Results& results,
                                          std::span<const framing::Role> roles, std::span<const Situation> bases);

}  // namespace portique::design
