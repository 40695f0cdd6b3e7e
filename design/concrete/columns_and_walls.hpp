#pragma once

#include <portique/design/concrete/beam.hpp>
#include <portique/design/concrete/sections/wall.hpp>

// Columns and walls, and whatever else takes symmetric bars.
namespace portique::design::concrete {

struct Column {
  std::size_t member = 0;
  ColumnData data{};  ///< Without its loads.
  ColumnDesign design{};
};

struct Wall {
  std::size_t member = 0;
  double a = 0, L = 0;
  WallDesign design{};
};

/// The resisting moments of the beams at the joints that the RPA's rule of strong columns concerns.
class Joints {
 public:
  Joints(const Context& context, const Neighbours& neighbours, const rpa::Seismicity& seismicity,
         const std::vector<Beam::Strength>& beams);

  /// A column's share, by its section, of what the columns at its two ends must resist about an axis.
  double wanted(std::size_t member, std::size_t axis) const;
  /// At the top of a column, in the worse direction. `resisted` is for every member, and 0 where it has no bars.
  std::optional<Check> check(std::size_t member, const std::vector<std::array<double, 2>>& resisted, bool record) const;

 private:
  /// For sway along this direction, in the worse sense.
  double of_beams(std::size_t node, model::Vec3 sway) const;
  /// The sum of about(member, axis) over the columns that turn with the node under that sway.
  template <class About>
  double of_columns(std::size_t node, model::Vec3 sway, const About& about) const;

  const Context& context_;

  std::vector<std::vector<Beam::Strength>> at_;
};

/// `joints` is null for a member that does not stand. A tapered one gets the bars that its worst section needs.
Column design_column(const Context& context, const Joints* joints, const rpa::Seismicity& seismicity,
                     std::size_t member, const LeastBars& least, bool record);

/// Of a beam that is designed as a column: adds what it resists at its ends.
void add_strengths(const Context& context, const Column& column, std::vector<Beam::Strength>& strengths);

/// Of a member with symmetric bars that lies in a span.
std::optional<Flexed> flexure_of(const Context& context, const Neighbours& neighbours, const Column& column);

Wall design_wall(const Context& context, const rpa::Seismicity& seismicity, std::size_t member, bool record);

}  // namespace portique::design::concrete
