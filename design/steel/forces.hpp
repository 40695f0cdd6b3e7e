#pragma once

#include <map>
#include <span>

#include <portique/design/basis/context.hpp>
#include <portique/design/codes/cm66/rules.hpp>

namespace portique::design::cm66 {

/// The largest forces in one member under one combination, as magnitudes. In a tapered member, N and the moments are
/// those that would give its lightest section the same stresses.
struct Peaks {
  elements::Extreme compression{}, Mz{}, Vy{}, Vz{};
  std::array<elements::Extreme, 2> My{};  ///< That compresses the top flange, and the bottom one.
  std::array<double, 9> moments{};        ///< My at equal steps, without spectra.
  std::array<double, 2> end_shears{};
  elements::Extreme T{}, point_load{};  ///< The torque, and the largest jump in Vz.
  bool swings = false;  ///< A spectrum bends it about y, or it tapers, so its diagram has no simple shape.

  double largest_moment() const { return std::max(My[0].value, My[1].value); }
};

/// The same over members in line, taken as the first of them is turned.
struct Stretch {
  double compression = 0, Mz = 0;
  std::array<double, 2> My{};
};

/// The diagram of My over members in line.
struct Bending {
  double length = 0;
  Moments moments = Moments::other;
  std::optional<double> rho{};  ///< The smaller end moment over the larger, if the diagram is straight.
};

/// The forces that the check of one member reads, in it and in those in line with it, each recovered once.
/// `c` counts the ultimate combinations of that member.
class Forces {
 public:
  Forces(const Context& context, std::size_t member) : context_(context), combinations_(context.combinations(member)) {}

  const std::vector<std::size_t>& combinations() const { return combinations_; }
  /// Valid until the next call for that member.
  const solver::Response& response(std::size_t member, std::size_t result);
  const std::vector<Peaks>& peaks(std::size_t member);

  Stretch stretch(std::span<const std::size_t> members, std::size_t c);
  Bending bending(std::span<const std::size_t> members, std::size_t c);
  /// Whether any load but their own weight acts along local z between their ends.
  bool loaded(std::span<const std::size_t> members, std::size_t c);

 private:
  /// 1 if the two have their top flanges on the same side, else -1.
  double sense(std::size_t member, std::size_t like) const;

  const Context& context_;
  std::vector<std::size_t> combinations_;
  std::map<std::size_t, MemberForces> results_;
  std::map<std::size_t, std::vector<Peaks>> peaks_;
};

}  // namespace portique::design::cm66
