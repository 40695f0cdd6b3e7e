#pragma once

#include <functional>
#include <optional>
#include <vector>

#include <portique/solver/results.hpp>

namespace portique::solver {

/// One result along one member: a signed part from the static loads, and magnitudes from spectra.
class Response {
 public:
  double length() const { return steady_->length(); }
  bool has_spectrum() const { return !spectra_.empty(); }
  const elements::Diagram& steady() const { return *steady_; }
  /// How far the spectra can move the value either way.
  double swing(std::size_t quantity, double x, elements::Side side) const;
  /// With each spectrum taken with the sign of its factor.
  double value(std::size_t quantity, double x, elements::Side side = elements::Side::after) const;
  /// The same, as Diagram gives them.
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
    const elements::Diagram* squares;  // Null where the rule is not a sum of products, and `modal` is read instead.
    const std::vector<elements::Diagram>* modal;
    double added_axial;

    double magnitude(std::size_t quantity, double x, elements::Side side) const;
  };

  const elements::Diagram* steady_ = nullptr;
  std::vector<Spectral> spectra_;
  int axial_sense_ = 0;  // +1 or -1 where a spectrum must not give a one-way member the wrong sign.
};

/// Recovers one member's results. Each case is recovered once, however many combinations use it.
class MemberResults {
 public:
  MemberResults(const model::Model& model, const Results& results, std::size_t member);

  /// Valid until the next call.
  const Response& response(std::size_t result);

  const elements::Diagram& solved(std::size_t solution);
  const Results& results() const { return results_; }

 private:
  void recover_modes();
  const elements::Diagram* squares(std::size_t spectrum);

  const model::Model& model_;
  const Results& results_;
  std::size_t member_;
  std::vector<elements::Diagram> solved_, squares_, modal_;
  elements::Diagram sum_;
  Response response_;
};

}  // namespace portique::solver
