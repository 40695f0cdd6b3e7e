#pragma once

#include <span>
#include <vector>

#include <portique/elements/shapes.hpp>

// The mass of a member as it vibrates between its nodes. The member is not cut. Its acceleration is a cubic on each of
// several equal segments, and the member bends exactly under the inertia of that acceleration.
namespace portique::elements {

/// The coefficients of a cubic in t, which runs from 0 to 1 along a segment.
inline constexpr std::size_t cubic_terms = 4;
using Cubic = std::array<double, cubic_terms>;

/// The ways in which one member's mass is free of its nodes. Square to them, it stays on the line between the nodes.
struct Segmentation {
  std::size_t segments = 0;               ///< 0 for a member whose mass has no freedom of its own.
  std::vector<model::Vec3> directions{};  ///< In local axes, and square to one another.
  bool twists = false;

  /// The directions, and then the twist.
  std::size_t motions() const { return directions.size() + (twists ? 1 : 0); }
  /// How many numbers describe an acceleration: a cubic for each motion and, within it, for each segment.
  std::size_t coefficients() const { return motions() * segments * cubic_terms; }
};

/// A member's mass gathered at the points that part equal segments, by the lever rule.
struct GatheredMass {
  MemberMass inner{};
  std::array<double, 2> ends{};
};
GatheredMass gather_mass(const MemberMass& mass, double length, std::size_t segments);

/// A load that lifts counts as a negative mass, which cannot vibrate. This takes it off the rest of the member's mass
/// in proportion, so that the total stays. Nothing is left if the total is not positive.
MemberMass without_uplift(MemberMass mass, double length);

class InnerMass {
 public:
  /// One motion on one segment.
  struct Shape {
    std::size_t motion = 0, segment = 0;
    Cubic cubic{};
  };

  InnerMass(const MemberMass& mass, double length, Segmentation segmentation);

  /// As many shapes of a motion as its mass can tell apart. Each has unit generalised mass, and they are orthogonal.
  std::vector<Shape> shapes(std::size_t motion) const;
  /// Where a shape's cubic stands among the coefficients of an acceleration.
  std::size_t place(const Shape& shape) const {
    return (shape.motion * segmentation_.segments + shape.segment) * cubic_terms;
  }
  /// The inertia forces of an acceleration.
  LocalLoads loads(std::span<const double> coefficients) const;
  LocalLoads loads(const Shape& shape) const;
  /// The work of each shape's inertia on the deflection that each other's causes, between joints that are held.
  std::vector<double> flexibility(const Beam& beam, std::span<const Shape> shapes) const;

 private:
  /// The mass of one segment.
  struct Segment {
    std::vector<Field::Patch> spread{}, polar{};  // They do not overlap.
    std::vector<MemberMass::Point> points{};
  };

  bool is_twist(std::size_t motion) const { return motion == segmentation_.directions.size(); }
  /// A cubic of a segment, in x - from.
  Polynomial from(double x, std::size_t segment, std::span<const double> cubic) const;
  double product(const Shape& a, const Shape& b) const;
  void add_loads(std::size_t segment, std::size_t behaviour, std::span<const double> cubic, LocalLoads& loads) const;

  Segmentation segmentation_;
  double step_;
  std::vector<Segment> segments_;
};

}  // namespace portique::elements
