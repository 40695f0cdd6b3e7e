#pragma once

#include <portique/design/codes/bael/rules.hpp>
#include <portique/solver/analyses/spectrum.hpp>

// What a structure puts on its foundations. Index 0 is along x, and 1 along y.
namespace portique::design::foundations {

using Plan = std::array<double, 2>;

/// The foot of a column or a wall.
struct Base {
  std::string name{};
  Plan at{}, size{};
  bool wall = false;
  std::vector<Plan>
      second_order{};  ///< What the sway of the structure adds to its moments, for each combination; or none.
};

/// N is downward. A moment is positive when it presses on the side of increasing x, or y.
struct Push {
  double N = 0;
  Plan M{}, H{};
};

/// The same under one combination, with the magnitudes of the moments and of the horizontal forces.
struct Thrust : Push {
  bael::LoadKind kind = bael::LoadKind::durable;
  std::size_t result = 0;

  Plan at_depth(double h) const { return {M[0] + H[0] * h, M[1] + H[1] * h}; }
};

/// The loads as states that were solved, so that whatever is linear in them combines as the structure's own forces do.
struct Actions {
  struct Combination {
    bael::LoadKind kind = bael::LoadKind::durable;
    std::size_t result = 0;
    std::vector<model::Factored> states{}, spectra{};
  };
  /// A spectrum moves the value either way.
  struct Range {
    double steady = 0, swing = 0;

    double size() const { return std::abs(steady) + swing; }
  };

  std::vector<Base> bases{};
  std::vector<std::vector<Push>> states{};  ///< Each for every base. The last `modes` are mode shapes.
  std::size_t modes = 0;
  const std::vector<solver::SpectralSolution>* spectra = nullptr;
  std::vector<Combination> combinations{};

  /// A quantity under each combination, from its value in each state.
  std::vector<Range> combine(const std::vector<double>& by_state) const;
  /// With only these bases; if `turned`, with x and y exchanged.
  Actions on(const std::vector<std::size_t>& some, bool turned = false) const;
  /// Of all the bases together, about a point. A combination with a spectrum gives two.
  std::vector<Thrust> thrusts(Plan about) const;
};

}  // namespace portique::design::foundations
