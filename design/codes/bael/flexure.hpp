#pragma once

#include <portique/design/codes/bael/bars.hpp>
#include <portique/design/codes/bael/service.hpp>
#include <portique/design/codes/check.hpp>

namespace portique::design::bael {

enum Face : std::size_t { bottom, top };

/// Where the steel of a face lies, and that of the other: each from its own face.
struct Insets {
  double own = 0, other = 0;
};

/// A rectangle, or a T whose flange is on top, bent so as to stretch one of its faces. Compression is positive.
struct Flexure {
  double b = 0, h = 0;  ///< b is the web.
  double flange = 0, h0 = 0;
  Materials materials{};
  model::Exposure exposure{};

  double gross_area() const { return b * h + std::max(flange - b, 0.0) * h0; }
  /// From the face to the centroid.
  double to_centre(Face face) const;
  Web web() const;
  Cracked cracked(Face face, Insets insets, double As, double Asc = 0) const;

  /// `M` may be negative under tension. Under compression, which must leave part of the section stretched, it has the
  /// eccentricities of a member this long, and the steel is never less than without it.
  Bending ultimate(Face face, Insets insets, double M, double N, double length, bool accidental,
                   model::Steps* steps = nullptr) const;
  /// `As`, or more where the steel's service stress asks for it.
  double for_service(Face face, double inset, double As, double Mser, double tension = 0) const;
  Stresses stresses(Face face, Insets insets, double As, double Asc, double Mser, double N,
                    model::Steps* steps = nullptr) const;
  double steel_stress_limit(model::Steps* steps = nullptr) const {
    return steel_limit(materials, exposure.cracking, exposure.revised_99, steps);
  }
  /// The moment at which this steel fails under accidental factors, with the larger lever arm that bars on the other
  /// face may give it.
  double resisting_moment(Face face, Insets insets, double As) const;
};

/// The largest moments on one face, of each kind.
struct FaceMoments {
  double durable = 0, accidental = 0, service = 0;
};

struct FaceBars {
  Bars bars{};
  double inset = 0;
  Check check{};
};

/// Chooses the bars of one face in simple bending, unless they are given, and checks it at their real depth. It counts
/// on no compression steel.
FaceBars reinforce_face(const Flexure& section, const Web& web, Face face, const FaceMoments& moments,
                        const Bars& given, bool record);

}  // namespace portique::design::bael
