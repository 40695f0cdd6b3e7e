#pragma once

#include <functional>
#include <optional>
#include <vector>

#include <portique/solver/analyses/results.hpp>

namespace portique::solver {

/// Forces that a design rule adds to a result. They have no sign: like a spectrum, they act the worse way.
struct Allowance {
  double N = 0;
  std::array<double, 2> My{}, Mz{};  ///< At the two ends. Ends of opposite signs make a moment that passes through 0.
  double Vy = 0, Vz = 0;

  bool operator==(const Allowance&) const = default;
  /// The magnitude at a share `t` of the member's length.
  double at(std::size_t quantity, double t) const;
};

/// An axial force that the analysis does not show, at the two ends of a member. Empty lists add nothing.
struct HiddenAxialForce {
  std::vector<std::array<double, 2>> solutions{}, modes{};
};

/// One result along one member: a signed part from the static loads, and magnitudes from spectra.
class Response {
 public:
  double length() const { return steady_->length(); }
  bool has_spectrum() const { return !spectra_.empty(); }
  const elements::Diagram& steady() const { return *steady_; }
  /// Whether swing() can be other than 0.
  bool swings() const { return has_spectrum() || allowed_; }
  double allowance(std::size_t quantity, double x) const {
    return allowed_ ? allowance_.at(quantity, x / length()) : 0;
  }
  /// How far the spectra, and any allowance, can move the value either way.
  double swing(std::size_t quantity, double x, elements::Side side) const;
  /// With each spectrum taken with the sign of its factor.
  double value(std::size_t quantity, double x, elements::Side side = elements::Side::after) const;
  /// With every spectrum taken the same way, whatever the sign of its factor. `sense` is +1 or -1.
  double bound(std::size_t quantity, double x, elements::Side side, double sense) const;
  /// The values, as Diagram gives them.
  model::Vec6 forces(double x, elements::Side side) const;
  void sample(std::size_t first, std::span<const double> units, std::span<double> found) const;
  /// Exact without a spectrum; with one, found by search.
  elements::Extremes extremes(std::size_t quantity) const;
  /// The largest value along the member of a function that is smooth between its loads.
  elements::Extreme maximise(const std::function<double(double, elements::Side)>& f) const;

 private:
  friend class MemberResults;

  struct Spectral {
    double factor;
    const SpectralSolution* solution;
    // For each direction. Empty where the rule is not a sum of products, and `modal` is read instead.
    std::span<const elements::Diagram> squares;
    const std::vector<elements::Diagram>* modal;
    double added_axial;

    double magnitude(std::size_t quantity, double x, elements::Side side) const;
  };

  const elements::Diagram* steady_ = nullptr;
  std::vector<Spectral> spectra_;
  Allowance allowance_;
  bool allowed_ = false;
  int axial_sense_ = 0;       // +1 or -1 where a spectrum must not give a one-way member the wrong sign.
  bool clips_value_ = false;  // A spectrum case alone shows its magnitude, on a compression-only member too.
};

/// Recovers one member's results. Each case is recovered once, however many combinations use it.
class MemberResults {
 public:
  MemberResults(const model::Model& model, const Results& results, std::size_t member, HiddenAxialForce hidden = {});

  /// Valid until the next call.
  const Response& response(std::size_t result) { return response_with(result, {}); }
  const Response& response_with(std::size_t result, const Allowance& allowance);

  const elements::Diagram& solved(std::size_t solution);
  const Results& results() const { return results_; }

 private:
  void recover_modes();
  std::span<const elements::Diagram> squares(std::size_t spectrum);

  const model::Model& model_;
  const Results& results_;
  std::size_t member_;
  HiddenAxialForce hidden_;
  std::vector<elements::Diagram> solved_, modal_;
  std::vector<std::vector<elements::Diagram>> squares_;
  elements::Diagram sum_;
  Response response_;
};

}  // namespace portique::solver
