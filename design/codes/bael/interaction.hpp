#pragma once

#include <portique/design/codes/bael/rules.hpp>

// The ultimate strength of a section by strain compatibility (A.4.3): the parabola-rectangle, steel that is elastic
// then plastic, and the three pivots. Compression is positive, and the bars' area is not taken from the concrete.
namespace portique::design::bael {

struct Reinforced {
  struct Point {
    double y = 0, z = 0;
  };
  struct Bar {
    Point at{};
    double area = 0;
  };

  std::vector<Point> outline{};  ///< Anticlockwise from y to z, about its centroid.
  std::vector<Bar> bars{};

  /// b along y and h along z, without bars.
  static Reinforced rectangle(double b, double h);
  /// With `along_b` bars on each face of width b and `along_h` on the others, corners counted, `inset` from the faces.
  static Reinforced rectangle(double b, double h, std::size_t along_b, std::size_t along_h, double diameter,
                              double inset);
  static Reinforced circle(double size, std::size_t count, double diameter, double inset);

  double steel() const;
};

/// My compresses the +z side, and Mz the +y side.
struct Resultant {
  double N = 0, My = 0, Mz = 0;
};

class Interaction {
 public:
  Interaction(Reinforced section, const Materials& materials);

  /// Negative.
  double greatest_tension() const { return curves_[0].front().N; }
  double greatest_compression() const { return curves_[0].back().N; }
  /// The moment resisted with this N, in the direction of the demand's. Both moments count as positive, so the section
  /// must be symmetric about any axis about which their sign can change. 0 if N is out of range.
  double resisted(const Resultant& demand) const;
  /// Above 1 where the section fails: the larger of M over that moment, and of N over its limit.
  double ratio(const Resultant& demand) const;
  /// Whether ratio() is at most 1. It is for a demand that ratio_at_most() has left in doubt.
  bool carries(const Resultant& demand) const;
  /// Quick, and a little under what is resisted about one axis alone.
  double resisted_at_least(std::size_t axis, double N) const;
  /// Traces more of the diagram, for a section that will be asked often.
  void refine();
  /// Quick, and never below ratio(): the sum of the ratios about each axis alone, or a few percent over once refined.
  double ratio_at_most(const Resultant& demand) const;
  /// Points of the diagram for bending about y (0) or z (1) alone, by increasing N.
  const std::vector<Resultant>& curve(std::size_t axis) const { return curves_[axis]; }

 private:
  /// `angle` turns the direction of greatest compression from +z to +y; `stage` runs from 0 to 3 through pivots A, B,
  /// C.
  Resultant at_failure(double angle, double stage) const;
  std::vector<Resultant> traced(double angle) const;
  Resultant with_force(double angle, double N) const;
  double axial_ratio(double N) const {
    return N >= 0 ? N / greatest_compression() : N / std::min(greatest_tension(), -1e-9);
  }

  Reinforced section_;
  double fbu_, fsu_;
  std::array<std::vector<Resultant>, 2> curves_;
  std::vector<std::vector<Resultant>> oblique_;  // At rising angles between those two.
};

}  // namespace portique::design::bael
