#pragma once

#include <array>
#include <functional>
#include <memory>
#include <vector>

#include <portique/elements/series.hpp>

namespace portique::elements {

/// One behaviour of a member, between the joints at its two ends: H freedoms at the start, then H at the end.
///
/// The member is a chain of spans, each short enough for its series to converge; a member without a bed or an axial
/// force is one span. The inner nodes, and then the joints' releases and springs, are condensed out once, and that
/// one transformation serves stiffness, loads and recovery.
template <std::size_t H>
class Action {
 public:
  using Ends = std::array<double, 2 * H>;
  /// Receives the index of a piece and the solution on it.
  using Sink = std::function<void(std::size_t, const Series<H>&)>;

  /// `joints` are stiffnesses: infinite for a rigid joint, 0 for a release.
  Action(Law law, const Ends& joints);
  ~Action();

  /// False when the member can move or buckle between its joints. Nothing else may then be asked.
  bool stable() const;
  const Law& law() const;
  double stiffness(std::size_t row, std::size_t column) const;
  /// What the joints put on the member.
  Ends forces(const Ends& displacements, const ActionLoads& loads) const;

  /// Appends the points where the solution changes from one series to the next.
  void add_breaks(const ActionLoads& loads, std::vector<double>& breaks) const;
  /// The solution on each piece. `breaks` is tidy, and holds those of add_breaks.
  void trace(const Ends& displacements, const ActionLoads& loads, const std::vector<double>& breaks,
             const Sink& sink) const;

 private:
  class Chain;
  std::unique_ptr<const Chain> chain_;
};

extern template class Action<1>;
extern template class Action<2>;

}  // namespace portique::elements
