#pragma once

#include <functional>
#include <span>
#include <vector>

#include <portique/framing/flanges.hpp>
#include <portique/framing/spans.hpp>
#include <portique/framing/stability.hpp>

namespace portique::framing {

/// The loads that a structure is read under, as indices into Results::list.
struct UltimateLoads {
  std::vector<std::size_t> all{};
  std::vector<std::size_t> of_structure{};  ///< Those that are not meant for one kind of member only. Rising.
  std::function<std::vector<std::size_t>(std::size_t member)> of_member{};
};

/// How a structure works: the one reading that every check, the seismic shares and the note use. It borrows nothing.
class Framing {
 public:
  /// Finds what is joined to what, and the roles.
  Framing(const model::Model& model, const solver::Results& results);
  /// Measures the rest with the stiffness matrix. Throws Error if its factor does not fit in memory.
  void measure(const model::Model& model, const solver::Results& results, const UltimateLoads& loads,
               const solver::Options& options);

  const Topology& topology() const { return topology_; }
  const std::vector<Role>& roles() const { return roles_; }
  Role role(std::size_t member) const { return roles_[member]; }
  /// Nothing below may be asked unless this is true.
  bool measured() const { return measured_; }

  const Spans& spans() const { return spans_; }
  const Flanges& flanges() const { return flanges_; }
  const Stability& stability() const { return stability_; }
  /// The line of members between the joints on each side of this one, for bending about an axis.
  const Run& between_joints(std::size_t member, std::size_t axis) const { return runs_[run_of_[member][axis]]; }
  /// The largest in the member, and in those like it in its stretch, under an ultimate result.
  double compression(std::size_t member, std::size_t result) const { return compressions_[result][member]; }
  /// While the joints stay where they are.
  const BucklingLength& held_length(std::size_t member, std::size_t axis) const { return held_[member][axis]; }
  /// The longer of that and of what the modes of the joints give, for the largest compression under this result.
  BucklingLength buckling_length(std::size_t member, std::size_t axis, std::size_t result) const;
  /// Whether the member is said to be braced, or is given a length, while the structure gives it one that is far
  /// longer.
  bool belied(std::size_t member, std::size_t axis) const;
  /// The forces of second order, and of the imperfection.
  solver::Allowance second_order(std::size_t member, std::size_t result,
                                 Sway::Moments which = Sway::Moments::beyond_lengths) const;
  const solver::HiddenAxialForce& collector_force(std::size_t member) const { return collectors_[member]; }

 private:
  /// The length from the modes; 0 if the member is in none.
  double modal_length(std::size_t member, std::size_t axis, std::size_t result, double Sway::Bow::*ratio) const;

  Topology topology_;
  std::vector<Role> roles_;
  bool measured_ = false;
  Spans spans_;
  Flanges flanges_;
  std::vector<Run> runs_;
  std::vector<std::array<std::size_t, 2>> run_of_;
  std::vector<BucklingLengths> held_;
  std::vector<std::array<double, 2>> least_EI_;
  std::vector<std::vector<std::size_t>> states_of_;  // For each result.
  std::vector<std::vector<float>> compressions_;  // For each result: of each member, with those alike in its stretch.
  Sway sway_;
  Stability stability_;
  std::vector<solver::HiddenAxialForce> collectors_;
};

/// The larger of two allowances, force by force.
solver::Allowance larger(const solver::Allowance& a, const solver::Allowance& b);

}  // namespace portique::framing
