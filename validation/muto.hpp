#pragma once

#include <portique/validation/cross.hpp>

namespace portique::validation {

/// Muto's storey stiffness, for a frame of level beams and upright columns that are rigidly joined.
class Muto {
 public:
  struct Storey {
    double height = 0, sum_a = 0, stiffness = 0;
    std::vector<std::size_t> bars{};  ///< Its columns,
    std::vector<double> shares{};     ///< and their shares of its shear.
  };

  explicit Muto(const CrossFrame& frame);

  /// Upward, one for each of `shears`.
  std::vector<double> drifts(const std::vector<double>& shears, model::Steps& steps) const;

  model::Phrase objection;  ///< Why the frame is not of that kind. The rest is then incomplete.
  std::vector<Storey> storeys;

 private:
  /// The sum of E I / L of the beams at each joint.
  std::vector<double> beam_stiffnesses(const CrossFrame& frame);
  void add_column(const CrossFrame& frame, std::size_t bar, const std::vector<double>& beams, std::size_t storey);

  model::Steps steps_;
};

}  // namespace portique::validation
