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
  };
  struct Bar {
    std::array<std::size_t, 2> joints{};
    double EI = 0;
    std::array<bool, 2> hinged{};
  };

  std::vector<Joint> joints{};
  std::vector<Bar> bars{};
};

struct CrossLoads {
  std::vector<std::array<double, 3>> joints{}, settlements{};  ///< For each joint.
  std::vector<BarLoads> across{};                              ///< For each bar.
  std::vector<double> along{};                                 ///< For each bar, the total force along it.
};

/// The moments that the joints put on each bar.
using EndMoments = std::vector<std::array<double, 2>>;

/// Distributes once with the frame held against sway, and once for each way it can sway; virtual work then gives the
/// amount of each sway. The ways to sway are those of the frame with a hinge at every joint, so sloping bars,
/// cantilevers and any number of storeys need no special case.
class Cross {
 public:
  explicit Cross(CrossFrame frame);

  /// False if the frame is a mechanism. Nothing else may then be asked.
  bool stable() const { return stable_; }
  std::size_t sways() const { return sways_.size(); }
  /// Nothing if the settlements would stretch a bar.
  std::optional<EndMoments> solve(const CrossLoads& loads, model::Steps* steps = nullptr) const;

 private:
  using Translations = std::vector<double>;  // Two a joint.

  struct Sway {
    Translations shape;
    EndMoments moments;
  };

  double length(std::size_t bar) const;
  /// The movement of one end of a bar, along it and across it.
  std::array<double, 2> movement(std::size_t bar, std::size_t end, const Translations& shape) const;
  double chord_rotation(std::size_t bar, const Translations& shape) const;
  EndMoments locked_moments(const Translations& shape) const;
  /// Balances the joints in turn until nothing is left. Returns the number of cycles.
  std::size_t distribute(EndMoments& moments, const std::vector<double>& applied) const;
  double work_of_moments(const EndMoments& moments, const Translations& shape) const;
  double work_of_loads(const CrossLoads& loads, const Translations& shape) const;

  CrossFrame frame_;
  std::vector<std::vector<std::array<std::size_t, 2>>> rigid_ends_;  // For each joint: bar and end.
  std::vector<double> conditions_;  // On the translations, by rows: bars, then supports.
  std::vector<Sway> sways_;
  std::vector<double> sway_stiffness_;
  bool stable_ = false;
};

}  // namespace portique::validation
