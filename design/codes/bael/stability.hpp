#pragma once

#include <optional>
#include <vector>

#include <portique/design/codes/bael/interaction.hpp>

// Second order in a column or a wall: the eccentricities of A.4.3,5, and the stability of the model column of A.4.4.
namespace portique::design::bael {

/// The moment that a section carries at each curvature and axial force, about one axis. Under durable loads creep
/// stretches the strains of the concrete by 1 + alpha phi = 3. It keeps what it has computed, so each thread needs its
/// own.
class MomentCurvature {
 public:
  MomentCurvature(const Reinforced& section, const Materials& materials, std::size_t axis);

  /// The model column bows as a sine, so its moment of second order is `stiffness` = N lf^2 / pi^2 times its curvature.
  /// This is the strength of the section over the largest moment of first order that the column can then carry.
  double amplification(double N, double stiffness);

 private:
  static constexpr std::size_t levels = 40, curvatures = 32;
  using Curve = std::array<double, curvatures>;
  struct Fibre {
    double place, area;
  };

  const Curve& curve(std::size_t level);
  /// N and M, for this strain at the centroid and this curvature.
  std::array<double, 2> resultant(double strain, double curvature) const;

  std::vector<Fibre> concrete_, steel_;
  double fbu_, fsu_, creep_, half_depth_ = 0, squash_ = 0;
  Curve curvatures_{};
  std::array<std::optional<Curve>, levels + 1> curves_;
};

/// A member in one plane of bending.
struct Plane {
  double h = 0;
  double length = 0;
  double held_length = 0;  ///< Its buckling length while its ends stay where they are.
};

/// The buckling length that the sway of the structure gives, and the compression that it goes with.
struct SwayLength {
  double length = 0, N = 0;
};

/// The moment that a compressed section is designed for, about one axis.
struct SlenderMoment {
  double simplified = 0;   ///< By A.4.3,5, with the held length, or with the longest length that this clause covers.
  double first_order = 0;  ///< With the imperfection.
  double stiffness =
      0;  ///< N lf^2 / pi^2 where A.4.4 applies: the member sways, or is too slender for A.4.3,5. Else 0.

  /// The larger of the two methods' moments. `section` is called only if A.4.4 applies.
  template <class Section>
  double design(double N, const Section& section) const {
    return stiffness == 0 ? simplified : std::max(simplified, first_order * section().amplification(N, stiffness));
  }
};

SlenderMoment slender_moment(double N, double M, const Plane& plane, const SwayLength& sway,
                             model::Steps* steps = nullptr);

/// Records how a design moment was found. Its symbols end in the name of the axis.
void record_slender_moment(double N, double M, double design, const Plane& plane, const SwayLength& sway, char axis,
                           model::Steps& steps);

/// The moment about the axis across `depth` that asks of the bars what a torque does (A.5.4). A torque that would not
/// crack the member is left to the concrete.
double torsion_as_moment(double T, double depth, double width);

}  // namespace portique::design::bael
