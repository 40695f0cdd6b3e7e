#pragma once

#include <portique/design/codes/cm66/connections/fasteners.hpp>
#include <portique/model/section.hpp>

// Whole connections, in SI, under weighted forces.
namespace portique::design::connections {

/// A member at a connection.
struct Part {
  const model::Section& section;
  const model::Material& steel;

  double sigma_e() const { return yield_stress(steel, thickest_part(section.outline)); }
};

/// For each kind of model::ConnectionDetail, what its rules leave out.
inline constexpr std::array<std::string_view, 5> uncovered{
    "reason.gusset_rest", "reason.end_plate_rest", "reason.cleats_rest", "reason.weld_rest", "reason.base_plate_rest"};

/// Under an axial force of either sign. The angle's own net section is a check of the member.
Assessment assess_gusset(const model::Gusset& gusset, const Part& angle, const model::Material& plate, double N,
                         model::Steps* steps = nullptr);

struct BeamEnd {
  double N = 0, V = 0, M = 0;  ///< Tension is positive, and so is a moment that stretches the top flange.
};

/// Without a column, the plate is bolted to its like.
Assessment assess_end_plate(const model::EndPlate& plate, const Part& beam, const Part* column,
                            const model::Material& steel, const BeamEnd& forces, model::Steps* steps = nullptr);

/// `opposite` is the shear of a joist that shares the bolts through the support.
Assessment assess_cleats(const model::Cleats& cleats, const Part& joist, const Ply& support,
                         const model::Material& steel, double V, double opposite, model::Steps* steps = nullptr);

/// A pinned foot, under its greatest compression N and uplift U.
Assessment assess_base_plate(const model::BasePlate& plate, const model::Section& column, const model::Material& steel,
                             double N, double U, model::Steps* steps = nullptr);

}  // namespace portique::design::connections
