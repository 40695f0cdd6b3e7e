#pragma once

#include <portique/design/codes/working.hpp>
#include <portique/model/steel.hpp>

// Bolts, fillet welds and anchor rods, in SI, under weighted forces. Each adds its limits to an assessment. The rules
// come from a design study, courses and memory; the standards' own texts were not available.
namespace portique::design::connections {

inline constexpr std::array<std::string_view, 11> bolt_names{"M10", "M12", "M14", "M16", "M18", "M20",
                                                             "M22", "M24", "M27", "M30", "M36"};
inline constexpr std::array<std::string_view, 10> class_names{"4.6", "4.8", "5.6",  "5.8",   "6.6",
                                                              "6.8", "8.8", "10.9", "HR8.8", "HR10.9"};

struct BoltSize {
  double d, As, hole;  ///< The hole is 0 where the table has none.
};
BoltSize bolt_size(std::size_t index);
/// Of a diameter in the table.
Term stress_area(double d);

bool preloaded(const model::Bolts& bolts);
/// The design stress of an ordinary bolt.
Term reduced_stress(const model::Bolts& bolts, model::Steps* steps);
Term preload(const model::Bolts& bolts, model::Steps* steps);

struct Ply {
  Term t, sigma_e;
};
Ply ply(double t, const model::Material& steel);
Ply weaker(const Ply& a, const Ply& b);

/// One bolt, under a tension N and a shear V that `planes` planes share. A preloaded bolt must not slip.
void check_bolt(Assessment& found, const model::Bolts& bolts, Term N, Term V, double planes, model::Steps* steps);
void check_bearing(Assessment& found, const model::Bolts& bolts, Term V, const Ply& ply, model::Steps* steps);
/// V is on one bolt. A distance of 0 is left out.
void check_spacing(Assessment& found, const model::Bolts& bolts, const model::Spacing& spacing, Term V, const Ply& ply,
                   model::Steps* steps);

void check_weld(Assessment& found, const model::Weld& weld, double force, double sigma_e, model::Steps* steps);
/// The steel and the bond of rods that share an uplift.
void check_anchors(Assessment& found, const model::Anchors& anchors, double uplift, model::Steps* steps);

}  // namespace portique::design::connections
