#pragma once

#include <vector>

#include <portique/solver/algebra/options.hpp>
#include <portique/solver/analyses/modal.hpp>
#include <portique/solver/assembly/bracing.hpp>

namespace portique::solver {

/// The value of largest magnitude, with its sign, and when it came.
struct Peak {
  double value = 0, time = 0;
};

/// A linear response to ground motion, without the static loads. Displacements are relative to the ground.
struct HistorySolution {
  std::vector<double> times{};                ///< The record's, cut finer where the modes need it.
  std::vector<double> base_shear{};           ///< The sum of the reactions along the direction shaken.
  std::vector<std::vector<double>> probes{};  ///< For each probe and time.
  Peak peak_base_shear{};
  std::vector<std::array<Peak, 6>> displacements{}, reactions{};
  std::vector<std::array<std::vector<Peak>, elements::force_count>> members{};  ///< At the stations.
  std::vector<double> periods{}, spectrum{};                                    ///< The record's own Sa/g.
};

HistorySolution solve_history(const Structure& structure, const Modes& modes, const model::TimeHistory& history,
                              const std::vector<CrossBrace>& braces, const Options& options);

}  // namespace portique::solver
