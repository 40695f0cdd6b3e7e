#pragma once

#include <portique/io/yaml/reading.hpp>

namespace portique::io::yaml {

/// The keys that steel adds under a member's `design`, and at the top of the file.
std::span<const std::string_view> steel_design_keys();
std::span<const std::string_view> steelwork_keys();

/// `member` has its section and material, if they are sound.
void read_steel_design(Reading& reading, const Fields& design, model::Member& member);
/// After everything else is read.
void read_steelwork(Reading& reading, const Fields& top);
void read_connections(Reading& reading, const Entry& all);

// What follows serves the calculators too.

/// A grade such as E24, or a yield stress.
model::Material read_steel(const Entry& entry);
/// A size of a part of a connection. One typed in millimetres without its unit is refused for being over `largest`.
double part_size(const Entry& entry, double fallback = 0, double largest = 2);
/// A thickness, a throat or a hole, up to 100 mm.
inline double thickness(const Entry& entry, double fallback = 0) { return part_size(entry, fallback, 0.1); }

model::Bolts read_bolts(const Fields& in);
model::Gusset read_gusset(const Fields& in);
model::EndPlate read_end_plate(const Fields& in);
model::Cleats read_cleats(const Fields& in);
model::Weld read_weld(const Fields& in);
model::Anchors read_anchors(const Fields& in);
model::BasePlate read_base_plate(const Fields& in);

}  // namespace portique::io::yaml
