#pragma once

#include <optional>
#include <vector>

#include <portique/model/steps.hpp>
#include <portique/validation/bar_loads.hpp>

// Hardy Cross's moment distribution for a plane frame whose bars neither stretch nor shear. The plane has a horizontal
// and a vertical axis; moments and rotations are anticlockwise, and "across" a bar is to its left.
namespace portique::validation {

struct CrossFrame {
  struct Joint {
    std::array<double, 2> position{};
    std::array<bool, 3> held{};  ///< Horizontally, vertically, in rotation.
    std::string name{};
  };
  struct Bar {
    std::array<std::size_t, 2> joints{};
    double EI = 0;
    std::array<bool, 2> hinged{};
  };

  std::vector<Joint> joints{};
  std::vector<Bar> bars{};
  double modulus = 0;  ///< If all bars share one, stiffnesses are shown as I / L in place of E I / L.
};

struct CrossLoads {
  std::vector<std::array<double, 3>> joints{}, settlements{};  ///< For each joint.
  std::vector<BarLoads> across{};                              ///< For each bar.
  std::vector<double> along{};                                 ///< For each bar, the total force along it.
};

/// The moments that the joints put on each bar.
using EndMoments = std::vector<std::array<double, 2>>;

struct Distribution {
  EndMoments fixed{};  ///< With the joints locked, but hinged and pinned ends let go.
  double largest = 0;  ///< Of those.
  /// What each cycle shares out at the joints, and carries over, down to a thousandth of the largest moment.
  std::vector<std::array<EndMoments, 2>> cycles{};
  EndMoments balanced{};
};

struct CrossSolution {
  Distribution held{};               ///< Without sway.
  std::vector<double> unbalanced{};  ///< The shear that each sway must make up.
  std::vector<double> drifts{};
  EndMoments moments{};
};

/// Distributes once with the frame held against sway, and once for each way it can sway; virtual work then gives the
/// amount of each sway. The ways to sway are those of the frame with a hinge at every joint, so sloping bars and any
/// number of storeys need no special case. In a rectangular frame they are the storeys' drifts, upward.
class Cross {
 public:
  explicit Cross(CrossFrame frame);

  /// False if the frame is a mechanism. Nothing else may then be asked.
  bool stable() const { return stable_; }
  /// Nothing if the settlements would stretch a bar.
  std::optional<CrossSolution> solve(const CrossLoads& loads) const;
  /// The working, as it is written by hand. `each_sway` adds the distribution of every sway.
  std::vector<model::Tableau> tables(const CrossSolution& solution, bool each_sway) const;

 private:
  using Translations = std::vector<double>;  // Two a joint.

  /// A pinned end is alone at a joint that turns, so its moment is known. So are those of a cantilever.
  enum class End { rigid, hinged, pinned, root, tip };

  struct Sway {
    Translations shape;
    Distribution moments;
  };

  /// False if a cantilever has nothing to hold it.
  bool classify_ends();
  void state_conditions();
  double length(std::size_t bar) const;
  double stiffness(std::size_t bar, std::size_t end) const;
  double share(std::size_t bar, std::size_t end) const;
  /// The movement of one end of a bar, along it and across it.
  std::array<double, 2> movement(std::size_t bar, std::size_t end, const Translations& shape) const;
  double chord_rotation(std::size_t bar, const Translations& shape) const;
  EndMoments locked_moments(const Translations& shape) const;
  std::array<double, 2> cantilever_moments(std::size_t bar, std::size_t tip, const CrossLoads& loads) const;
  /// Balances the joints in turn until nothing is left.
  Distribution distribute(EndMoments moments, std::vector<double> applied) const;
  double work_of_moments(const EndMoments& moments, const Translations& shape) const;
  double work_of_loads(const CrossLoads& loads, const Translations& shape) const;
  model::Tableau storey_equations(const CrossSolution& solution) const;

  CrossFrame frame_;
  std::vector<std::array<End, 2>> ends_;
  std::vector<std::vector<std::array<std::size_t, 2>>> rigid_ends_;  // For each joint: bar and end.
  std::vector<double> conditions_;  // On the translations, by rows: supports, then bars.
  std::vector<Sway> sways_;
  std::vector<double> sway_stiffness_;
  bool stable_ = false;
};

}  // namespace portique::validation
