#pragma once

#include <portique/validation/working.hpp>

// Loads on their way down: from a slab to its beams, and from the roof to the foot of a column.
namespace portique::validation {

/// Uniform loads that stand for one panel's share on a beam: for the same span moment, and the same end shear.
struct SlabLoads {
  double long_moment = 0, long_shear = 0, short_moment = 0, short_shear = 0;
};

/// `lx` is the side that a one-way slab spans, and the shorter side of a two-way one.
SlabLoads slab_loads(double lx, double ly, double p, bool two_way, const Working& working = {});

struct Degression {
  enum class Form {
    none,
    any_loads,   ///< The sum of the floors above, times a factor.
    equal_loads  ///< Each floor in turn, times a factor.
  };

  Form form = Form::none;
  double kept = 0;            ///< The part of each floor's load that is never reduced: 1 kN/m2 in offices.
  std::size_t unreduced = 0;  ///< How many of the lowest levels are added whole.
};

/// The live load per area under each level, from the roof down. The roof's is never reduced.
std::vector<model::Value> degress(const std::vector<double>& live, const Degression& rule, const Working& working = {});

/// Lists run from the roof down.
struct ColumnLoads {
  model::Value area{};
  std::vector<double> g{}, q{};    ///< Per area.
  std::vector<double> Pg{}, Pq{};  ///< Beams, walls, the column itself; never degressed.
  Degression degression{};
  double continuity = 1;
};

/// Under each level.
struct TakeDown {
  std::vector<double> G{}, Q{}, Nu{}, Nser{};
};

TakeDown take_down(const ColumnLoads& loads, const Working& working = {});

}  // namespace portique::validation
