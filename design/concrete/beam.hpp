#pragma once

#include <portique/design/codes/bael/bars.hpp>
#include <portique/design/codes/bael/flexure.hpp>
#include <portique/design/codes/rpa/detailing.hpp>
#include <portique/design/concrete/lines.hpp>

#include <functional>
#include <span>

namespace portique::design::concrete {

using bael::Bars;
using bael::Face;
using bael::Mesh;

constexpr Face opposite(Face face) { return face == bael::bottom ? bael::top : bael::bottom; }

/// Bars fit only if their centre is nearer their face than this share of the depth, as the rules of bending assume.
inline constexpr double deepest_inset = 0.45;

/// One combination at one section. M stretches the face that it is kept for; the rest are magnitudes.
struct Demand {
  std::size_t result = 0;
  double x = 0;
  bool accidental = false;
  double M = 0, tension = 0, compression = 0, sideways = 0, torque = 0;
  double buckling_length = 0;  ///< In the vertical plane, where it is compressed.

  bael::LoadKind kind() const { return bael::ultimate_kind(accidental); }
};

/// A section at which a line is designed.
struct Station {
  struct Shear {
    Peak V{};
    double sideways = 0, torque = 0, tension = 0;
    const bael::Flexure* section = nullptr;  ///< Where V is, once several stations have been compared.
  };
  struct Service {
    std::array<Peak, 2> M{};  ///< For each face.
    double tension = 0, compression = 0;
    double permanent = 0;  ///< Sagging; NaN where it cannot be told apart.
  };

  std::size_t part = 0;
  double x = 0, place = 0;
  elements::Side side = elements::Side::after;
  bool regular = false;
  bael::Flexure section{};
  std::array<std::vector<Demand>, 2> demands{};  ///< For each face, all that may govern.
  bael::PerUltimate<Shear> shears{};
  double seismic_shear = 0;
  double anchored = 0;  ///< The bottom steel that the shear needs here, were this a support.
  Service service{};

  /// The kind of load whose shear asks for more steel.
  bael::LoadKind governing_shear() const {
    return bael::ultimate_kind(!(shears.durable.V.result &&
                                 bael::durable_gamma_s * shears.durable.V.at.value >= shears.accidental.V.at.value));
  }
};

struct BeamForces {
  std::vector<Station> stations{};       ///< Along the line.
  bool like_a_column = false;            ///< Compression or sideways bending is too large for a beam's rules.
  double compression = 0, sideways = 0;  ///< The largest of each.
};

/// The section of a member at x, or else its shallowest.
bael::Flexure flexure_at(const Context& context, std::size_t member, std::optional<double> x = {});

/// Eleven stations a member, both sides of each point load, and every peak of moment that may govern.
BeamForces sample(const Context& context, const Line& line, const bael::Flexure& section);

/// The steel that a demand asks for on its face, sideways bending and torsion included.
bael::Bending steel_for(const bael::Flexure& section, Face face, bael::Insets insets, const Demand& demand, double span,
                        model::Steps* steps = nullptr);

/// The bars of one face of a line.
struct FaceCage {
  struct Extra {
    Bars bars{};
    double from = 0, to = 0;
    double inset = 0;  ///< Of these and the running bars together.
  };
  struct At {
    double needed = 0, provided = 0, inset = 0;
    double compression = 0;  ///< The steel that it needs on the other face.
    std::optional<std::size_t> extra{};
  };

  Bars running{};
  double inset = 0;  ///< 0 if no bars fit.
  std::vector<Extra> extras{};
  std::vector<At> at{};  ///< For each station.
};

/// The bars given, or else the lightest that pass at their real depth, in service too. Running bars have at least half
/// the largest area, and `least` on each face.
std::array<FaceCage, 2> choose_cages(const Line& line, const BeamForces& forces, const bael::Flexure& section,
                                     const bael::Web& web, const model::ConcreteData& given,
                                     std::array<double, 2> least);

/// What a member brings to the deflection of its span.
struct Flexed {
  /// Where the service moment stretches one face most.
  struct Section {
    std::optional<std::size_t> result{};
    double x = 0, M = 0;
    double permanent = 0;  ///< Sagging; NaN where it cannot be told apart.
    bael::Cracked section{};
    double h = 0;
  };

  std::array<Section, 2> faces{};
  std::array<double, 2> end_moments{};  ///< The most sagging in service, at its first node and at its second.
};

/// From the stations of one member. `steel` gives the area and the inset of the bars of a face at one of them.
Flexed flexure_along(std::span<const Station> stations, bool reversed,
                     const std::function<std::array<double, 2>(Face, std::size_t)>& steel);

/// A line as it is to be drawn.
struct Beam {
  struct Span {
    std::array<Mesh, 2> stirrups{};  ///< Near the ends, and between.
    double zone = 0;                 ///< The length of the first, from each face.
    Bars side{}, diagonal{};         ///< Both sides together; each diagonal of a lintel.
  };
  struct Steel {
    std::size_t member = 0;
    double x = 0, place = 0;
    std::array<double, 2> needed{}, provided{};
  };
  /// The moments that the bars resist where the line leaves a node in this direction.
  struct Strength {
    std::size_t node = 0;
    model::Vec3 away{};
    std::array<double, 2> moments{};
  };

  Line line{};
  std::array<double, 2> least{};  ///< The running bars that deflection asks of each face.
  bael::Flexure section{};        ///< The shallowest, if it varies.
  bael::Web web{};
  bool like_a_column = false;  ///< Nothing below is then filled in.
  std::array<Bars, 2> running{};
  std::array<std::vector<FaceCage::Extra>, 2> extras{};
  std::vector<Span> spans{};
  std::vector<Steel> steel{};
  std::vector<Strength> strengths{};
  std::vector<Flexed> flexed{};  ///< For each part.
};

/// Fills in the beam from its line, and gives its checks. Steps are recorded for the members marked in `record`.
std::vector<Check> design_beam(Beam& beam, const Context& context, const rpa::Seismicity& seismicity,
                               const std::vector<bool>& record);

}  // namespace portique::design::concrete
