#pragma once

#include <portique/io/exchange/foreign.hpp>
#include <portique/io/s2k/tables.hpp>

// The parts of the .s2k reader, in the order in which they run.
namespace portique::io::s2k {

struct Reading {
  /// What a member's frame has besides, per length.
  struct Frame {
    double weight = 0, mass = 0, added_mass = 0;
    model::MemberType limited = model::MemberType::beam;  ///< What it becomes in a nonlinear case.
  };
  struct Pattern {
    const Row* row = nullptr;
    model::Loading loading{};
  };

  const Tables& tables;
  model::Warnings& warnings;
  model::Model model{};
  double gravity = 0, kelvin = 1;  ///< Standard gravity, and one degree, in the file's units.
  std::array<bool, 6> active{true, true, true, true, true, true};
  Index joints{"joint"}, frames{"frame"}, pattern_names{"load pattern"};
  std::vector<model::Support> holds{};  ///< One for each joint, with its axes.
  std::vector<Frame> extras{};
  std::vector<Pattern> patterns{};
  std::string_view nonlinear_obstacle{};  ///< Why no nonlinear case can be solved.
  std::string_view modal_case{};
  bool weight_as_loads = false;  ///< The materials are left weightless, since they could not give both weight and mass.
};

void read_joints(Reading& reading);
void read_frames(Reading& reading);
void read_restraints(Reading& reading);
void read_patterns(Reading& reading);
/// Settles the one-way members and the modal case.
void choose_analyses(Reading& reading);
/// Settles gravity and the members' own weight, and returns the loads that stand for the rest of the mass.
model::Loading read_mass_source(Reading& reading);
void read_cases(Reading& reading);
/// Once the members are cut: makes releases of the stiffnesses that are zero, and truss bars of what is pinned.
void settle_members(model::Model& model);
/// Whether a member carries no moment at its ends, by its releases or for lack of inertia.
bool pinned(const model::Model& model, model::Member member);
/// Once the members are cut, and the last case holds the loads that stand for mass. That case is taken away.
void place_masses(Reading& reading);

/// Adds a load along a global axis over a whole member.
void add_uniform(const model::Model& model, model::Loading& loading, std::size_t member, double value,
                 std::size_t axis = 2);

}  // namespace portique::io::s2k
