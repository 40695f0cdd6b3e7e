#pragma once

#include <array>
#include <optional>
#include <vector>

#include <portique/design/codes/bael/shear.hpp>
#include <portique/design/codes/rpa/detailing.hpp>
#include <portique/design/concrete/beam.hpp>

namespace portique::design::concrete {

/// The checks of one line, once its bars are chosen.
struct BeamChecks {
  /// Stations, both ends included.
  struct Range {
    std::size_t first = 0, last = 0;

    template <class Measure>
    std::size_t largest(const Measure& measure) const {
      std::size_t found = first;
      for (std::size_t i = first + 1; i <= last; ++i) {
        if (measure(i) > measure(found)) found = i;
      }
      return found;
    }
  };

  const Context& context;
  Beam& beam;
  const rpa::Seismicity& seismicity;
  const std::vector<bool>& record;
  const model::ConcreteData& given;
  const std::vector<Station>& stations;
  std::array<FaceCage, 2> cages;

  std::vector<bool> needs_ties;  ///< For each span, whether it counts on compression steel.
  const Line& line = beam.line;
  const bael::Flexure& section = beam.section;
  std::vector<Check> checks{};

  enum class Each { member, span };
  std::vector<Range> ranges(Each each) const;
  std::size_t span_of(std::size_t station) const { return line.parts[stations[station].part].span; }
  /// The depth to the steel, as a hand calculation takes it.
  double nominal_depth(const bael::Flexure& at) const { return given.d > 0 ? given.d + at.h - section.h : 0.9 * at.h; }
  bool recorded(std::size_t station) const { return record[line.parts[stations[station].part].member]; }
  void add(Check check, std::size_t station, std::optional<std::size_t> result, std::optional<double> x = {});
  Bars bars_at(Face face, std::size_t station) const;
  Station::Shear shear_over(Range some, bael::LoadKind kind) const;
  bael::ShearInput shear_input(const Station::Shear& most, bael::LoadKind kind, double depth) const;

  void bending(Range part, bael::LoadKind kind);
  void shear(Range part, bael::LoadKind kind);
  void bars(Range part, Face face);
  void service(Range part, Face face);

  /// After those of its members. Adds the span to the beam.
  void span(Range span);
  void stirrups(Range span, std::size_t index, double least);

  /// The support at an end of the line.
  void end(std::size_t station, const Line::Joint& joint);
  /// The sizes and the steel that RPA 99/2003 asks of a beam of a frame.
  void seismic(Range span, std::size_t index);
};

}  // namespace portique::design::concrete
