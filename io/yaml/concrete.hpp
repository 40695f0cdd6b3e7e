#pragma once

#include <portique/io/yaml/reading.hpp>

// Concrete's data, as models and calculators both give it.
namespace portique::io::yaml {

std::span<const std::string_view> concrete_design_keys();
/// `member` has its section and material, if they are sound.
void read_concrete_design(Reading& reading, const Fields& design, model::Member& member);
/// The `slab` or `joists` of a floor, if it has one.
std::optional<model::Slab> read_slab(Reading& reading, const Fields& floor);

std::size_t concrete_material(const Reading& reading, const Entry& name);

/// One typed in centimetres without its unit would give a plausible, unsafe answer, so it must be under `largest`.
double read_size(const Entry& entry, double fallback = 0, double largest = 10);
model::Bars read_bars(const Entry& entry);
model::Mesh read_mesh(const Entry& entry);
/// One for the whole length, or one near the ends and one between.
std::array<model::Mesh, 2> read_stirrups(const Entry& entry);
/// The keys bars and faces.
void read_column_bars(const Fields& fields, bool round, model::ConcreteData& data);
/// The keys cover, cracking and code.
model::Exposure read_exposure(const Fields& fields, model::Exposure fallback = {});
/// The keys depth, topping, web and spacing.
void read_joists(const Fields& fields, model::Slab& slab);
/// The keys soil, soil_state, soil_seismic and K; for piles, capacity, soil_state and seismic_capacity.
model::Soil read_soil(const Fields& fields);
model::Soil read_capacity(const Fields& fields);
/// The keys earth, gamma, phi, q and thrust.
model::Earth read_earth(const Fields& fields);

}  // namespace portique::io::yaml
