#pragma once

#include <portique/design/codes/bael/bars.hpp>
#include <portique/design/codes/check.hpp>

// Where a beam's bars stop.
namespace portique::design::bael {

struct Curtailment {
  double shift = 0;   ///< Of the moment diagram, toward the unfavourable side.
  double top = 0;     ///< The least length of top bars, from the face of a support.
  double bottom = 0;  ///< The farthest from a support that extra bottom bars may stop.
};
/// `span` is the longer of the two at the support, and `end_span` says whether one of them ends the beam.
Curtailment curtailment(double span, double h, bool end_span, model::Steps* steps = nullptr);

struct EndSupport {
  double Vu = 0;
  double b = 0, d = 0;
  double width = 0, cover = 0;            ///< Of the support.
  double As = 0, diameter = 0;            ///< The bottom bars that reach it.
  double top_diameter = 0, top_used = 0;  ///< The top bars, and the share of their strength that the moment takes.
  Materials materials{};
};
/// The strut, the steel that ties it, and room for the hooks of both faces.
Check end_support(const EndSupport& input, bool record);

}  // namespace portique::design::bael
